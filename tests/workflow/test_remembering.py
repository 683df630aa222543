"""The folder keeps the submissions and the rules last used."""

import shutil

import pandas as pd
import pytest

import examgen
from tests.sitting import FIXED_THERMAL, Sitting, questions, run

QUICK = ("--no-pdf", "--jobs", 1)


@pytest.fixture
def exam(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Sitting.generated(tmp_path, FIXED_THERMAL + questions("shape_function"), 3)


def hand_in(path, student, u2):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"student_id,question,part,answer\n{student},1,u2,{u2}\n")
    return path


def u2(exam):
    rows = exam.table("results/parts.csv")
    return {row["student_id"]: row["status"] for row in rows if row["part"] == "u2"}


def test_batches_join_under_the_rules_last_used_with_the_originals_gone(exam, tmp_path):
    first, late = tmp_path / "first", tmp_path / "late"
    hand_in(first / "a.csv", "S001", 0.225)
    hand_in(late / "a.csv", "S002", 0.226)
    copy = tmp_path / "wider.toml"
    copy.write_text(exam.exam.read_text().replace('"thermal"', '"thermal"\ntolerance = "3%"'))
    run("grade", exam.out, first, "--exam", copy, *QUICK)
    shutil.rmtree(first)
    copy.unlink()
    added = run("grade", exam.out, "--add", late, *QUICK)
    assert "As in the last run: --exam" in added.stdout
    shutil.rmtree(late)
    exam.out = exam.out.rename(tmp_path / "moved")
    assert "Warning" not in run("grade", exam.out, *QUICK).stderr
    assert u2(exam) == {"S001": "correct", "S002": "correct"}
    assert exam.table("results/changes.csv") == []
    # Files without --add are all the submissions, under the rules as issued.
    again = run("grade", exam.out, hand_in(late / "b.csv", "S003", 0.225), *QUICK)
    assert u2(exam) == {"S003": "wrong"}
    assert "S001, S002 had a submission" in again.stderr
    run("grade", exam.out, "--add", *exam.out.glob("private/submissions/*/*/a.csv"), *QUICK)
    assert set(u2(exam)) == {"S001", "S002", "S003"}


def test_one_name_for_two_batches_loses_neither_and_a_repeat_adds_nothing(exam, tmp_path):
    file = tmp_path / "download.csv"
    for student in ("S001", "S002", "S002"):
        run("grade", exam.out, "--add", hand_in(file, student, 0.22), *QUICK)
    assert u2(exam) == {"S001": "correct", "S002": "correct"}
    assert exam.table("results/review.csv") == []
    assert len(list(exam.out.glob("private/submissions/*/*"))) == 2


def test_a_mended_or_new_original_is_noticed(exam, tmp_path):
    run("grade", exam.out, hand_in(tmp_path / "in/a.csv", "S001", 7).parent, *QUICK)
    hand_in(tmp_path / "in/a.csv", "S001", 0.22)
    hand_in(tmp_path / "in/b.csv", "S002", 0.22)
    warning = run("grade", exam.out, *QUICK).stderr
    assert "a.csv" in warning and "b.csv" in warning
    assert u2(exam) == {"S001": "wrong"}
    warning = run("grade", exam.out, "--add", "in", *QUICK).stderr
    assert "other content" in warning and "New or changed" not in warning
    assert u2(exam) == {"S001": "correct", "S002": "correct"}


def test_the_folder_is_not_its_own_submission(exam):
    for _ in range(2):
        run("grade", exam.out, exam.out / "private", *QUICK)
    assert not list(exam.out.glob("private/submissions/*/private/submissions"))


def test_a_failed_run_remembers_nothing(exam, tmp_path):
    assert "keeps no submissions" in run("grade", exam.out, *QUICK, status=2).stderr
    run("grade", exam.out, hand_in(tmp_path / "a.csv", "S001", 0.22), *QUICK)
    exam.override("S999,1,u2,1,")
    run("grade", exam.out, hand_in(tmp_path / "b.csv", "S002", 0.22), *QUICK, status=2)
    exam.override()
    run("grade", exam.out, *QUICK)
    assert u2(exam) == {"S001": "correct"}


def test_new_papers_forget_the_answers_to_the_old(exam):
    exam.grade({"S001": exam.keys()})
    exam.generate(3, "--force", "--seed", "other")
    assert "keeps no submissions" in run("grade", exam.out, *QUICK, status=2).stderr


def test_tables_from_python_are_kept_too(exam):
    for student in ("S001", "S002"):
        table = pd.DataFrame({"student_id": [student], "Q1.u2": [0.2203]})
        examgen.grade(exam.out, table, add=True, pdf=False, jobs=1)
    hand = pd.DataFrame({"student_id": ["S001", "S003"], "Q2": [1.5, None]})
    marks = examgen.grade(exam.out, marks=hand, pdf=False).marks
    assert (list(marks["submitted"]), marks["Q2"][0]) == (["yes", "yes", "no"], 1.5)


def test_a_folder_that_kept_no_copies_goes_on_from_its_results(exam, tmp_path):
    (tmp_path / "old.csv").write_text(
        "student_id,question,part,answer,unit\n"
        "S001,1,u2,0.0002203,m\nS001,1,sigma1,12.71,kg\nS001,1,sigma2,-1234,kPa\n"
        "S001,1,R1,1 or 2,\nS001,1,R3,5,\nS002,1,u2,,\n"
    )
    run("grade", exam.out, "old.csv", *QUICK)
    before = [(r["student_id"], r["value"], r["status"]) for r in exam.table("results/parts.csv")]
    assert [status for *_, status in before[:3]] == ["correct", "unreadable", "wrong"]
    (exam.out / "private/grading.json").unlink()
    shutil.rmtree(exam.out / "private/submissions")
    run("grade", exam.out, "--add", hand_in(tmp_path / "late.csv", "S003", 0.22), *QUICK)
    after = [(r["student_id"], r["value"], r["status"]) for r in exam.table("results/parts.csv")]
    assert after[: len(before)] == before
    assert u2(exam)["S003"] == "correct"


def test_someone_whose_file_was_not_read_is_not_called_absent(exam, tmp_path):
    hand_in(tmp_path / "in/a.csv", "S001", 0.22)
    (tmp_path / "in/S002.pdf").write_bytes(b"%PDF-1.4")
    run("grade", exam.out, "in", *QUICK)
    assert [row["submitted"] for row in exam.table("results/marks.csv")] == ["yes", "unread", "no"]
    said = run("export", exam.out, "--to", "moodle-grades", "--out", "book.csv").stderr
    assert "No total for S002, whose file could not be read" in said
