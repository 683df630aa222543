from decimal import Decimal

import pytest

from examgen.errors import InputError
from examgen.exporting.gradebooks import gradebook
from examgen.reading.roster import read_roster
from examgen.records.record import Student
from tests.reading.invented import save
from tests.reading.test_roster import BLACKBOARD, BRIGHTSPACE, CANVAS, MOODLE


def export(platform, *students, title="Midterm"):
    book = gradebook(platform, title, Decimal("50.0"), [(s, Decimal("41.50")) for s in students])
    return book.content.decode("utf-8-sig").splitlines(), " ".join(book.notes)


@pytest.mark.parametrize(
    ("platform", "roster", "expected"),
    [
        (
            "canvas",
            CANVAS,
            [
                "Student,ID,SIS User ID,SIS Login ID,Section,Midterm",
                "    Points Possible,,,,,50",
                '"Varga, Ilka",7301,00412345,ivarga,ENGR 210-01,41.5',
            ],
        ),
        ("moodle", MOODLE, ["ID number,Email address,Midterm", "00412345,ivarga@example.edu,41.5"]),
        ("blackboard", BLACKBOARD, ['"Username","Midterm"', '"ivarga","41.5"']),
        (
            "brightspace",
            BRIGHTSPACE,
            [
                "OrgDefinedId,Username,Midterm Points Grade,End-of-Line Indicator",
                "#00412345,#ivarga,41.5,#",
            ],
        ),
    ],
    ids=["canvas", "moodle", "blackboard", "brightspace"],
)
def test_from_the_platforms_own_roster(tmp_path, platform, roster, expected):
    lines, notes = export(platform, *read_roster(save(tmp_path, roster)).students)
    assert lines == expected
    assert "roster had no" not in notes


def test_our_id_is_never_put_under_canvas_id():
    lines, notes = export("canvas", Student("7301", "=Ada"))
    assert lines[2] == "'=Ada,,7301,,,41.5"
    assert "no Canvas 'ID'" in notes


def test_a_title_that_canvas_would_drop_is_changed():
    lines, notes = export("canvas", Student("1"), title="Exam Final Score")
    assert lines[0].endswith(",Exam Final-Score")
    assert "ignores" in notes


def test_moodle_gets_only_keys_that_everyone_has():
    lines, notes = export("moodle", Student("1", email="a@example.edu"), Student("b@example.edu"))
    assert lines == ["Email address,Midterm", "a@example.edu,41.5", "b@example.edu,41.5"]
    assert "map from 'Email address'" in notes


def test_blackboard_warns_unless_the_column_has_its_number():
    student = Student("1", identity={"username": "ada"})
    assert "text column" in export("blackboard", student)[1]
    assert export("blackboard", student, title="Midterm [Total Pts: 50 Score] |918273")[1] == ""


@pytest.mark.parametrize(
    ("platform", "column"), [("blackboard", "Username"), ("brightspace", "OrgDefinedId")]
)
def test_a_missing_identity_column_is_named(platform, column):
    with pytest.raises(InputError, match=f"'{column}'.*ada@example.edu"):
        export(platform, Student("ada@example.edu"))


def test_a_zero_is_sent_and_an_absence_is_not():
    book = gradebook(
        "moodle", "Quiz", Decimal(5), [(Student("1"), Decimal(0)), (Student("2"), None)]
    )
    assert book.content.decode().splitlines()[1:] == ["1,0"]
    assert book.notes[-1].endswith("handed nothing in: 2.")
