from decimal import Decimal

import pytest

from examgen.adjusting.class_list import ClassList
from examgen.adjusting.decisions import Mark
from examgen.adjusting.overrides import Overrides
from examgen.errors import InputError
from tests.reading.invented import CLASS, save, workbook

HEADER = "student_id,question,part,marks,comment\n"
FILES = {
    "plain": HEADER + '00412345,1,u2,1.5,"- sign, again"\nab77,5,essay,,\n',
    "unquoted comment": HEADER + "00412345,Q1,U2,1.5,'- sign, again\n",
    "scientific": HEADER + '00412345,1E+00,u2,1.5E+00,"- sign, again"',
    "german": HEADER.replace(",", ";") + "412345;1;u2;1,500;'- sign, again\n",
    "one column": HEADER[:-1] + ';;\n00412345,1,u2,,;1,5;"- sign, again"\nab77,5,essay,,;;\n',
    "workbook": workbook([HEADER.strip().split(","), [412345, 1, "u2", 1.5, "- sign, again"]]),
}


def read_overrides(path, papers):
    return list(Overrides(path, ClassList(papers)).decisions.values())


@pytest.mark.parametrize("kind", FILES)
def test_saved_in_any_way(tmp_path, kind):
    expected = [Mark("00412345", 1, "u2", Decimal("1.5"), "- sign, again")]
    assert read_overrides(save(tmp_path, FILES[kind]), CLASS) == expected


def test_no_file_and_no_rows_mean_no_overrides(tmp_path):
    assert read_overrides(tmp_path / "overrides.csv", CLASS) == []
    assert read_overrides(save(tmp_path, HEADER), CLASS) == []


def test_zero_and_full_marks_count(tmp_path):
    found = read_overrides(save(tmp_path, HEADER + "ab77,1,u2,0,\nab77,1,R1,2,\n"), CLASS)
    assert [override.marks for override in found] == [0, 2]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("zz,1,u2,1,", "row 2.*not on the roster"),
        ("2.02612E+11,1,u2,1,", "row 2.*digits are lost"),
        ("ab77,1,u9,1,", "row 2.*u2, sigma1, R1"),
        ("ab77,1,u2,-1,", "row 2.*from 0 to 2"),
        ("ab77,1,u2,2.01,", "row 2.*from 0 to 2"),
        ("ab77,1,u2,01. Mai,", "row 2.*must be a number"),
        ("ab77,1,u2,1,5,Good", "row 2.*decimal comma"),
        ("ab77,1,u2,,2", "row 2.*not under marks"),
        ("ab77,1,u2,1,\nab77,1,u2,2,", "row 3.*row 2"),
    ],
)
def test_refusal(tmp_path, rows, message):
    with pytest.raises(InputError, match=message):
        read_overrides(save(tmp_path, HEADER + rows), CLASS)
