"""Answers that belong to another paper. benchmarks/similarity.py measures the rates."""

import pytest

from examgen.workflow.folder import Folder
from examgen.workflow.simulate import simulated_answers
from tests.reporting.page import section
from tests.sitting import FIXED_THERMAL, Sitting, questions

STUDENTS = [f"S{n:03}" for n in range(1, 41)]


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    body = questions("stepped_bar", "thermal", "truss", "spring_cluster")
    exam = Sitting(tmp_path_factory.mktemp("similar"), body)
    exam.generate(len(STUDENTS))
    return exam


def honest(exam, seed=""):
    """Each student's own work, with ordinary mistakes."""
    record, setup = Folder(exam.out).load()
    return {
        paper.student.id: {
            f"Q{number}.{part}": text
            for (number, part), text in simulated_answers(setup, paper, seed).items()
        }
        for paper in record.papers
    }


def keys(exam, student, *numbers, factor=1):
    return {
        label: f"{factor * float(value):.3g}"
        for label, value in exam.keys(student).items()
        if int(label[1]) in numbers
    }


def listed(exam, answers):
    exam.grade(answers)
    return [(row["student_id"], row["other_id"]) for row in exam.table("results/similarity.csv")]


@pytest.mark.parametrize("seed", "abc")
def test_an_honest_class_is_clean(exam, seed):
    assert listed(exam, honest(exam, seed)) == []
    assert sum(row["status"] == "wrong" for row in exam.table("results/parts.csv")) > 50
    assert "No student’s wrong answers fit another paper" in section(exam, "similar")


def test_two_copied_questions_are_found(exam):
    answers, taken = honest(exam), keys(exam, "S020", 1, 3)
    answers["S005"] |= taken
    assert listed(exam, answers) == [("S005", "S020")]
    (row,) = exam.table("results/similarity.csv")
    assert list(row) == ["student_id", "other_id", "parts", "probability"]
    statuses = {label: part["status"] for label, part in exam.parts("S005").items()}
    expected = {label for label in taken if statuses[label] != "correct" and float(taken[label])}
    assert set(row["parts"].split()) == expected
    assert 0 < float(row["probability"]) < 0.05
    assert "of S005 fit the paper of S020 They are in Q1 and Q3." in section(exam, "similar")


@pytest.mark.parametrize("guessed", [False, True])
def test_the_same_wrong_answers_are_found(exam, guessed):
    answers, shared = honest(exam), keys(exam, "S020", 1, 2, factor=1.37)
    if guessed:
        shared = {label: str(10 * n) for n, label in enumerate(shared, start=1)}
    answers["S005"] |= shared
    answers["S020"] |= shared
    assert [set(pair) for pair in listed(exam, answers)] == [{"S005", "S020"}]


def test_swapped_sheets_are_found_from_both_sides(exam):
    answers = honest(exam)
    answers["S005"], answers["S020"] = (keys(exam, s, 1, 2, 3, 4) for s in ("S020", "S005"))
    assert sorted(listed(exam, answers)) == [("S005", "S020"), ("S020", "S005")]


def test_the_paper_of_an_absent_student_is_compared_too(exam):
    answers = honest(exam)
    del answers["S020"]
    answers["S005"] = keys(exam, "S020", 1, 2, 3, 4)
    assert listed(exam, answers) == [("S005", "S020")]


def test_one_question_is_not_enough_however_many_parts_it_has(exam):
    answers = honest(exam)
    answers["S005"] |= keys(exam, "S020", 3)
    assert listed(exam, answers) == []


def test_one_number_in_every_box_is_no_match(exam):
    lazy = {student: dict.fromkeys(exam.keys(student), "123") for student in ("S005", "S020")}
    assert listed(exam, honest(exam) | lazy) == []


def test_the_same_mistake_on_the_same_numbers_is_no_match(tmp_path):
    exam = Sitting(tmp_path, FIXED_THERMAL + FIXED_THERMAL.replace("dT = 40", "dT = 55"))
    exam.generate(len(STUDENTS))
    answers = {student: keys(exam, student, 1, 2) for student in STUDENTS}
    answers["S005"] = answers["S020"] = keys(exam, "S020", 1, 2, factor=1.37)
    assert listed(exam, answers) == []


def test_being_listed_changes_no_mark(exam, monkeypatch):
    answers = honest(exam)
    answers["S005"] |= keys(exam, "S020", 1, 3)
    assert listed(exam, answers)
    before = [exam.table(f"results/{name}.csv") for name in ("marks", "parts")]
    monkeypatch.setattr("examgen.reporting.similarity.similar_pairs", lambda papers: [])
    assert listed(exam, answers) == []
    assert [exam.table(f"results/{name}.csv") for name in ("marks", "parts")] == before
