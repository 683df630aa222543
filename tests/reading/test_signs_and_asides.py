"""Directions in headings, what a workbook shows besides values, and receipts read again."""

import io
from functools import partial

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from examgen.reading.files import HandedIn
from examgen.reading.submissions import read_submissions
from examgen.workflow.grading.rereading import reread
from tests.reading.invented import CLASS, TOMAS, key, paper, read, said, values, zipped

TRUSS = [paper(TOMAS.student, "P3D-W9H", [(key("uy2", "mm"), key("Rx1", "N"), key("s1", "MPa"))])]


@pytest.mark.parametrize(
    ("heading", "typed", "value"),
    [
        ("uy2 (downward)", 2, -2),
        ("uy2 (downward)", -2, -2),
        ("uy2 ↓", 2, -2),
        ("uy2 (m, downward)", 2, -2000),
        ("uy2 [m down]", 2, -2000),
        ("uy2 (upward)", -2, -2),
        ("uy2 (positive upwards)", -2, -2),
        ("uy2 (positive downwards)", -2, "unreadable"),
        ("uy2 downward deflection", 2, "unreadable"),
        ("uy2 under the downward load", 2, 2),
        ("Rx1 (to the left)", 2, -2),
        ("Rx1 (left)", 2, "unreadable"),
        ("Rx1 at the left support", 2, 2),
        ("s1 (compression)", 2, -2),
        ("s1 (tension positive, compression negative)", 2, 2),
        ("s1 (negative if compressive)", 2, 2),
        ("s1 (tension or compression)", 2, 2),
        ("s1 (compression +ve)", 2, "unreadable"),
    ],
)
def test_a_direction_in_a_heading(tmp_path, heading, typed, value):
    wide = f'id,"Q1 {heading}"\nab77,{typed}'
    for table in (wide, f'id,question,part,answer\nab77,1,"{heading}",{typed}'):
        assert list(values(read(tmp_path, table, papers=TRUSS))["ab77"].values()) == [value]


@pytest.mark.parametrize(
    ("value", "setting", "to", "listed"),
    [
        (9, "comment", Comment("should be 0.17", "T"), "'should be 0.17' in B2"),
        (9, "font", Font(strike=True), "struck through"),
        (86.14, "number_format", '"-"0.00', "another sign or size"),
        (-86.14, "number_format", "0.00;[Red]0.00", "another sign or size"),
        (26142, "number_format", "0.00,", "another sign or size"),
        (-26142, "number_format", "#,##0.00_);[Red](#,##0.00)", ""),
        (-26142, "number_format", "0.00E-00", ""),
        (-2, "number_format", '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-', ""),
    ],
)
def test_what_a_cell_shows_besides_its_value_is_listed(tmp_path, value, setting, to, listed):
    book = openpyxl.Workbook()
    book.active.append(["id", "Q1.u2"])
    book.active.append(["ab77", value])
    setattr(book.active["B2"], setting, to)
    book.save(data := io.BytesIO())
    found = read(tmp_path, data.getvalue())
    assert values(found) == {"ab77": {"u2": value}}
    assert listed in said(found)
    assert len(found.review) == bool(listed)


@pytest.mark.parametrize(("shown", "entries"), [("26.14", 2), ("-26142", 2), ("26,142.00", 1)])
def test_the_same_in_ods(tmp_path, shown, entries):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    text = "<table:table-cell><text:p>{}</text:p></table:table-cell>".format
    content = (
        f"<table:table {spaces}><table:table-row>{text('id')}{text('Q1.u2')}</table:table-row>"
        f'<table:table-row>{text("ab77")}<table:table-cell office:value-type="float" '
        'office:value="26142"><office:annotation><text:p>or 3</text:p></office:annotation>'
        f"<text:p>{shown}</text:p></table:table-cell></table:table-row></table:table>"
    )
    found = read(tmp_path, zipped({"content.xml": content}))
    assert "'or 3' in B2" in said(found)
    assert len(found.review) == entries


def test_an_owner_keeps_the_time_from_a_receipt():
    home, stray = "Quiz/Reyes, Tomás(ab77)", {("stray.csv", None): "ab77"}
    files = [
        HandedIn(f"{home}/Submission attachment(s)/a.csv", b"id,Q1.u2\nab77,1"),
        HandedIn(f"{home}/timestamp.txt", b"20260304130500000"),
        HandedIn("stray.csv", b"id,Q1.R1\nwho,2"),
    ]
    again = partial(read_submissions, papers=CLASS, owners=stray)
    found = reread(again, files, read_submissions(files, CLASS), ({}, stray))
    assert found.times["ab77"].isoformat() == "2026-03-04T13:05:00+00:00"
