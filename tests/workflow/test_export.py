"""A gradebook holds today's marks, and costs no other file."""

import pytest

from tests.sitting import Sitting, questions, rows, run


@pytest.fixture
def exam(tmp_path):
    sitting = Sitting(tmp_path, questions("thermal"))
    sitting.generate(["007,Ilka Invented"])
    sitting.grade({"007": sitting.keys("007")})
    return sitting


def export(exam, name="book.csv", to="moodle-grades", status=0):
    return run("export", exam.out, "--to", to, "--out", exam.folder / name, status=status)


def test_an_override_must_be_graded_before_it_is_exported(exam):
    exam.override("007,1,u2,0,")
    assert "overrides.csv has changed" in export(exam, status=2).stderr
    exam.grade({"007": exam.keys("007")})
    export(exam)
    others = sum(float(key["marks"]) for key in exam.table("private/key.csv")[1:])
    assert float(rows(exam.folder / "book.csv")[0]["Test"]) == others < 7


def test_the_marks_of_replaced_papers_are_kept_and_not_exported(exam):
    exam.override("007,1,u2,0,")
    result = exam.generate(["007,Ilka Invented"], "--seed", "other", "--force")
    assert "overrides.csv will apply to the new papers" in result.stderr
    assert "no marks yet" in export(exam, status=2).stderr
    [kept] = exam.out.glob("private/backups/*/results/marks.csv")
    assert rows(kept)[0]["total"] == "7"


def test_a_file_that_is_replaced_is_kept(exam):
    roster = (exam.folder / "roster.csv").read_bytes()
    assert "has been replaced" in export(exam, "roster.csv").stderr
    assert "has been replaced" not in export(exam, "roster.csv").stderr
    assert [path.read_bytes() for path in exam.out.glob("private/backups/*/*")] == [roster]


def test_nobodys_marks_are_no_gradebook(exam):
    assert "No student's answers were found" in exam.grade({}).stderr
    assert "no marks yet" in export(exam, status=2).stderr


def test_a_doubtful_format_is_refused(exam):
    assert "Name it book.csv" in export(exam, "book.xlsx", status=2).stderr
    assert "canvas-grades" in export(exam, to="canvas", status=2).stderr
