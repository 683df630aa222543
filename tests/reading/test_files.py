import pytest

from examgen.errors import InputError
from examgen.reading import limits
from examgen.reading.submissions import read_submissions
from tests.reading.invented import (
    CLASS,
    ILKA,
    TOMAS,
    read,
    said,
    save,
    sheet,
    values,
    workbook,
    zipped,
)

GOOD = sheet(ILKA, u2="1")
ONLY_GOOD = {"00412345": {"u2": 1}}
LITTER = [".DS_Store", "Thumbs.db", "~$a.xlsx", ".~lock.a.csv#", "__MACOSX/a.csv", "x/._a.csv"]


def nested(depth):
    return zipped({"inner.zip": nested(depth - 1)}) if depth else sheet(TOMAS, u2="2")


def ods(rows):
    space = "urn:oasis:names:tc:opendocument:xmlns"
    names = " ".join(f'xmlns:{name}="{space}:{name}:1.0"' for name in ("table", "text"))
    return zipped({"content.xml": f"<table:table {names}>{rows}</table:table>"})


def test_litter_is_skipped_in_folders_and_zips(tmp_path):
    files = dict.fromkeys(LITTER, b"\x00\x01") | {"deep/er/a.csv": GOOD}
    for name, content in files.items():
        save(tmp_path / "in", content, name)
    for path in (tmp_path / "in", save(tmp_path, zipped(files), "in.zip")):
        found = read_submissions([path], CLASS)
        assert (values(found), found.review) == (ONLY_GOOD, [])


def test_copies_are_taken_in_the_order_they_were_numbered(tmp_path):
    for name, answer in (("a (10).csv", "1"), ("a (2).csv", "2"), ("a.csv", "3")):
        save(tmp_path, sheet(ILKA, u2=answer), name)
    assert values(read_submissions([tmp_path], CLASS)) == ONLY_GOOD


def test_a_file_given_twice_is_read_once(tmp_path):
    assert read_submissions([save(tmp_path, GOOD), tmp_path], CLASS).review == []


def test_a_missing_path_stops_the_run(tmp_path):
    with pytest.raises(InputError, match="nowhere does not exist"):
        read_submissions([save(tmp_path, GOOD), tmp_path / "nowhere"], CLASS)


def test_zips_inside_zips(tmp_path):
    assert values(read(tmp_path, nested(3))) == {"ab77": {"u2": 2}}


BAD = {
    "it is empty": b"",
    "PDF or a picture": b"%PDF-1.7",
    "not a CSV file": bytes(range(256)),
    "damaged or incomplete": nested(1)[:-30],
    "not a spreadsheet": zipped({"[Content_Types].xml": "<a/>", "word/document.xml": "<a/>"}),
    "has a password": b"\xd0\xcf\x11\xe0" + bytes(600),
    "Apple Numbers": zipped({"Index/Document.iwa": "x"}),
    "3 zips": nested(4),
    "32,767 characters": "id,Q1.u2\nab77," + "1" * 40_000,
    "in row 2 is longer": "id,Q1.u2\nab77," + "1" * 200_000,
    "do not pair up": 'a","b\n' * 2000,
    "4,000,000 cells": ods(
        '<table:table-row table:number-rows-repeated="99999">'
        '<table:table-cell table:number-columns-repeated="9999"><text:p>1</text:p>'
        "</table:table-cell></table:table-row>"
    ),
}


@pytest.mark.parametrize("message", BAD)
def test_a_bad_file_is_named_and_the_rest_are_read(tmp_path, message):
    found = read(tmp_path, BAD[message], GOOD)
    assert values(found) == ONLY_GOOD
    assert ["file1.csv" in item.file for item in found.review] == [True]
    assert message in said(found)


@pytest.mark.parametrize(
    ("limit", "value", "content"),
    [
        ("MAX_FILE_BYTES", 6000, b"1" * 7000),
        ("MAX_FILE_BYTES", 6000, zipped({"big.csv": b"1" * 7000})),
        ("MAX_FILE_BYTES", 6000, workbook([["id"]])),
        ("MAX_UNPACKED_BYTES", 100, nested(1)),
        ("MAX_ZIP_BYTES", 100, nested(1)),
        ("MAX_ENTRIES", 2, zipped(dict.fromkeys("abc", ""))),
        ("MAX_ROWS", 20, b"1\n" * 21),
        ("MAX_CELLS", 100, workbook([["x"] * 101])),
    ],
    ids=["file", "entry", "workbook", "unpacked", "zip", "entries", "rows", "cells"],
)
def test_limit(tmp_path, monkeypatch, limit, value, content):
    monkeypatch.setattr(limits, limit, value)
    found = read(tmp_path, content, GOOD)
    assert values(found) == ONLY_GOOD
    assert "the limit of" in said(found)


def test_a_refused_upload_is_listed_under_its_student(tmp_path):
    found = read(tmp_path, zipped({"reyestomas_7302_99_scan.pdf": "%PDF-1.7"}))
    assert [item.student_id for item in found.review] == ["ab77"]
