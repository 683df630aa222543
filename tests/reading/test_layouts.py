from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from examgen.reading.submissions import read_submissions
from examgen.records.record import Student
from tests.reading.invented import CLASS, ILKA, key, paper, read, said, sheet, values, workbook

# Our sheet, opened and filled in by LibreOffice 7.4 with German settings. In "one_column" it was
# opened with a semicolon for the delimiter, and the answers were typed into column B.
SAVED = Path(__file__).parent / "saved"
LONG = "student_id,question,part,answer,unit\n00412345,1,u2,0.22,mm\n00412345,1,sigma1,-8.1,MPa\n"
MICROSOFT = ["ID", "Start time", "Completion time", "Email", "Name"]
LAYOUTS = {
    "our sheet": sheet(ILKA, u2="0.22", sigma1="-8.1"),
    **{name: LONG.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "code page": LONG.replace("0.22,mm", "220,µm").replace("-", "–").encode("cp1252"),
    "old Mac": LONG.replace("\n", "\r"),
    "sep line": "sep=;\n" + LONG.replace(",", ";").replace(".", ","),
    "tabs and title": "Midterm, ME 301\n\n" + LONG.replace(",", "\t").replace("\n", "\n\t\t\n"),
    "padded": "".join(f", {line.replace(',', ' , ')},\n" for line in LONG.splitlines()),
    "reworded": "Your Answer,PART,Question No.,Student #\n"
    "0.22,U2,Q1,00412345\n-8.1,σ₁,1.0,00412345",
    "labels": "id,question,answer\n00412345,Q1.u2,0.22\n00412345,Q1b,-8.1\n",
    "merged cells": "id,question,part,answer\n00412345,1,u2,0.22\n,,sigma1,-8.1\n",
    "unquoted commas": LONG.replace(".", ","),
    "joined files": LONG.replace("mm\n", "mm\n\ufeffstudent_id,question,part,answer,unit\n"),
    "wide": "student_id,Q1.u2,Q1.sigma1,Q1.R1\n00412345,0.22,-8.1,\n",
    "wide, with units": "id,Q1 u2 (m),Q1.sigma1,Q1.sigma1 unit\n00412345,0.00022,-8100,kPa\n",
    "units in words": "id,Q1.u2 / m,Q1.sigma1 in kPa (3 figures)\n00412345,0.00022,-8100\n",
    "google": "Timestamp,Email Address,Score,Student ID,Q1.u2 (2 marks), Q1 (b) Stress in kPa\n"
    "10/2/2026 9:14:55,ivarga@example.edu,0 / 5,00412345,0.22,-8100\n",
    "google, direct": '"Timestamp","Username","Q1.u2","Q1.u2 [Score]","Q1.sigma1"\n'
    '"2026/10/04 10:15:00 AM GMT+5:30","IVarga@example.edu","0.22","0.00 / 1","-8.1"\n',
    "microsoft": workbook(
        [
            [*MICROSOFT, "Q1\xa0u2", "Points - Q1 u2", "Q1 sigma1"],
            [1, "", "", "ivarga@example.edu", "Ilka", 0.22, 0, "-8.1"],
        ]
    ),
    "microsoft, anonymous": workbook(
        [
            [*MICROSOFT, "ID2", "Q1.u2", "Q1.sigma1"],
            [1, "", "", "anonymous", "", "00412345", 0.22, -8.1],
        ]
    ),
    "moodle quiz": '"Last name","Email address",Status,"Question 1","Response 1","Question 2",'
    '"Response 2"\nVarga,ivarga@example.edu,Finished,Q1.u2 in mm,0.22,Q1.sigma1,\'-8.1\n',
    "canvas quiz": "name,id,sis_id,section_id,submitted,88101: Q1.u2,2.0,88102: Q1.sigma1,2.0\n"
    "Ilka Varga,7301,,55,2026-10-02 09:40:11 UTC,0.22,2.0,-8.1,2.0\n",
    "canvas new quiz": "Name,ID,SISID,ItemID,Q1.u2,EarnedPoints,ItemID,Q1.sigma1,EarnedPoints\n"
    "Ilka Varga,7301,00412345,5,0.22,0,6,-8.1,0\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(tmp_path, layout):
    found = read(tmp_path, LAYOUTS[layout])
    assert values(found) == {"00412345": {"u2": 0.22, "sigma1": -8.1}}
    assert found.review == []


@pytest.mark.parametrize(
    "name",
    [
        *(f"german.{kind}" for kind in ("csv", "xlsx", "xls", "ods")),
        "german_one_column.csv",
        "german_one_column.xlsx",
    ],
)
def test_saved_by_libreoffice(name):
    found = read_submissions([SAVED / name], CLASS)
    read = values(found)["00412345"]
    assert read.pop("u3").text == "PL/3EA"
    # -1,302E5 was typed. The cell shows -1,30E+05, and a CSV file holds what is shown.
    assert read.pop("R1") == (-130000 if name.endswith("csv") else -130200)
    assert read == {
        "u2": 1.234,
        "sigma1": -47.2,
        "N1": 0.375,
        "error": 2.5,
        "K_2_3": -18500,
        "choice": "a,c",
    }
    assert found.answers["00412345"][5, "essay"].typed == "Größere Elemente; weniger Knoten"


@pytest.mark.parametrize("kind", ["csv", "xlsx", "xls", "ods"])
def test_errors_dates_and_truth_values_are_unreadable_not_blank(kind):
    found = read_submissions([SAVED / f"german_spoilt.{kind}"], CLASS)
    assert values(found) == {"00412345": dict.fromkeys(["u2", "sigma1", "R1"], "unreadable")}


def test_a_numeric_cell_is_never_ambiguous(tmp_path):
    book = workbook([["id", "Q1.u2", "Q1.R1"], ["ab77", 1.234, "3,75"]])
    assert values(read(tmp_path, book, decimal="comma")) == {"ab77": {"u2": 1.234, "R1": 3.75}}


def test_a_stray_quote_spoils_only_its_row(tmp_path):
    found = read(tmp_path, LONG.replace("0.22", '"0.22'))
    assert values(found) == {"00412345": {"u2": "unreadable", "sigma1": -8.1}}
    assert found.answers["00412345"][1, "sigma1"].row == 3


@pytest.mark.parametrize(
    "content",
    [
        "id,question,part,answer,unit\nab77,1,u2,,mm 0.22",
        "id,question,part,answer,unit\nab77,1,u2,,mm,0.22",
        "id,question,part,answer,unit\nab77,1,u2,0,22",
        "id,Q1.u2\nab77,0,22",
        "id,Q1.u2,Q1 u2\nab77,1,2",
    ],
)
def test_an_answer_in_the_wrong_place_is_unreadable(tmp_path, content):
    assert values(read(tmp_path, content)) == {"ab77": {"u2": "unreadable"}}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "id,question,part,answer\nab77,1,u9,4",
            "'4' in D2. Their paper has no part '1 u9'. It was not marked. The parts of their",
        ),
        ("id,question,part,answer\nab77,9,u2,4", "Their questions are 1, 2, 3, 4, 5"),
        ("id,Q1.u9\nab77,4\n00412345,5", "holds '4' in B2, '5' in B3. Their paper has no"),
        ("id,Q1 (a) sigma1\nab77,4", "no part 'Q1 (a) sigma1'"),
        ("Seat,Q1.u2\nab77,4", "among 'Seat', 'Q1.u2'. Name it with --id-column"),
        ("Email address,Response 1\ntreyes@example.edu,part 1: 12.5", "such as Q1.u2"),
    ],
)
def test_what_is_not_marked_is_reported(tmp_path, content, message):
    found = read(tmp_path, content)
    assert not any(values(found).values())
    assert message in said(found)


def test_the_id_column_can_be_named(tmp_path):
    assert values(read(tmp_path, "Seat,Q1.u2\nab77,4", id_column="seat")) == {"ab77": {"u2": 4}}


def test_pools_and_names_that_differ_only_in_case(tmp_path):
    papers = [
        paper(Student("s1"), "AAA", [(key("k1"), key("K1"), key("M1_i"))]),
        paper(Student("s2"), "BBB", [(key("K1"), key("u3"), key("u3_free"))]),
    ]
    table = "id,Q1.k1,Q1.K1,Q1.M1_i,Q1.u3_free,Q1.u3\ns1,1,2,3,,\ns2,9,4,,5,6\n"
    found = read(tmp_path, table, papers=papers)
    assert values(found) == {
        "s1": {"k1": 1, "K1": 2, "M1_i": 3},
        "s2": {"K1": 4, "u3_free": 5, "u3": 6},
    }
    assert [(item.student_id, item.row) for item in found.review] == [("s2", 3)]


def test_part_c_is_not_the_penalty_number(tmp_path):
    papers = [paper(Student("s1"), "AAA", [(key("C"), key("u1"), key("u2"))])]
    found = read(tmp_path, "id,Q1 (c),Q1.C,Q1.c\ns1,1,2,3", papers=papers)
    assert values(found) == {"s1": {"u2": 1, "C": 2}}
    assert "no part 'Q1.c'" in said(found)


@given(
    st.sampled_from(sorted(LAYOUTS)),
    st.lists(
        st.tuples(
            st.integers(0, 5000), st.binary(max_size=3) | st.sampled_from([b'"', b",", b"\n", b";"])
        ),
        max_size=4,
    ),
)
@settings(derandomize=True, max_examples=300, deadline=None)
def test_a_damaged_file_is_read_or_reported(tmp_path_factory, layout, damage):
    content = LAYOUTS[layout]
    data = bytearray(content.encode() if isinstance(content, str) else content)
    for at, replacement in damage:
        data[at % len(data) : at % len(data) + 1] = replacement
    found = read(tmp_path_factory.getbasetemp(), bytes(data))
    assert found.answers or found.review
