"""Invented students' answers to papers that the first release made, as a careful examiner marks."""

import shutil
from pathlib import Path

import pytest

import examgen
from tests.sitting import rows


@pytest.fixture
def opened(tmp_path):
    def open_case(name):
        case = shutil.copytree(Path(__file__).parent / "released" / name, tmp_path / name)
        (case / "out/private").mkdir(parents=True)
        shutil.move(case / "record.json", case / "out/private")
        return case

    return open_case


def graded(case, **keywords):
    return examgen.grade(case / "out", case / "answers.csv", pdf=False, jobs=1, **keywords)


def parts_of(marked, student):
    own = marked.parts[marked.parts.student_id == student]
    return {(row.question, row.part): row for row in own.itertuples()}


def test_a_sheet_written_without_reading_the_paper_earns_nothing(opened):
    assert list(graded(opened("blind_sheet")).marks.total) == [0, 0]


def test_an_invented_displacement_earns_less_and_is_reported(opened):
    case = opened("invented")
    marked = graded(case)
    # Four parts worth 5.5 follow from u2.
    assert list(marked.marks.total) == pytest.approx([0.4 * 5.5] * 2)
    assert "no known slip explains your u2" in parts_of(marked, "S001")[1, "sigma1"].note
    assert "2 first errors that nothing explains" in (case / "out/results/report.html").read_text()


def test_ignoring_the_wall_earns_nothing_for_what_it_skipped(opened):
    parts = parts_of(graded(opened("wall_ignored")), "S001")
    marks = {part: row.marks for (_, part), row in parts.items()}
    assert marks == {"u3_free": 1, "u2": 0, "u3": 0, "R3": 0} | dict.fromkeys(
        ("sigma1", "sigma2", "R1"), 0.4
    )
    assert "the wall ignored" in parts[1, "u3"].note


def test_one_unit_slip_is_charged_once_and_invented_numbers_earn_nothing(opened):
    marked = graded(opened("one_unit_slip"))
    parts = parts_of(marked, "S001")
    assert [name for name, row in parts.items() if row.status == "wrong"] == [
        (1, "tip1"),
        (2, "w1"),
    ]
    assert "1000 times too large" in parts[1, "tip1"].note
    assert "L1 = 5 ft" in parts[2, "w1"].note
    assert "your paper says 60 ft" in parts[2, "w1"].note
    first, second = marked.marks.percent
    assert (80 <= first < 100, second) == (True, 0)


def test_no_mistake_is_named_that_the_other_answers_rule_out(opened):
    marked = graded(opened("false_diagnosis"))
    for student in ("S001", "S002"):
        parts = parts_of(marked, student)
        assert (parts[1, "sigma1"].status, parts[1, "force1"].status) == ("wrong", "follow_through")
        assert not any("sine" in row.note for row in parts.values())


def test_late_students_and_regrading_keep_the_marks_that_were_issued(opened):
    case = opened("invented")
    examgen.generate(case / "exam.toml", count=3, out=case / "out", pdf=False, jobs=1)
    key = rows(case / "out/private/key.csv")
    issued = ["1.5", "1.5", "1.5", "1.5", "1"]
    assert [row["marks"] for row in key if row["student_id"] == "S003"] == issued
    graded(case, exam=case / "exam.toml")
    parts = rows(case / "out/results/parts.csv")
    assert [row["max_marks"] for row in parts if row["student_id"] == "S001"] == issued
