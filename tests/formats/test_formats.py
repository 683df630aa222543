"""What users stored with a release opens whole. The numbered folders must never be edited."""

import shutil
from pathlib import Path

import pytest

from tests.sitting import pdf_text, rows, run

FORMATS = sorted(Path(__file__).parent.glob("[0-9]*"))


@pytest.fixture(params=FORMATS, ids=lambda folder: folder.name)
def stored(request, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(request.param, tmp_path / "stored"))


def assert_graded_as_before():
    for name in ("marks.csv", "parts.csv"):
        expected = rows(f"expected/{name}")
        students = {row["student_id"] for row in expected}
        found = [row for row in rows(f"folder/results/{name}") if row["student_id"] in students]
        assert [{column: row[column] for column in expected[0]} for row in found] == expected


@pytest.mark.parametrize("flags", [[], ["--exam", "exam.toml"], ["--rekey"]], ids=str)
def test_a_record_grades_identically(stored, flags):
    result = run("grade", "folder", "answers.csv", "--no-pdf", "--jobs", 1, *flags)
    assert "has changed" not in result.stderr
    assert_graded_as_before()


def test_a_late_student_joins_and_the_others_keep_their_papers(stored):
    with Path("roster.csv").open("a", encoding="utf-8") as roster:
        roster.write("005,Late Invented,\n")
    run("generate", "exam.toml", "--roster", "roster.csv", "--out", "folder", "--jobs", 1)
    assert "Late Invented" in pdf_text("folder/handout/papers/005.pdf")
    run("grade", "folder", "answers.csv", "--no-pdf", "--jobs", 1)
    assert_graded_as_before()


def test_an_exam_file_and_its_questions_make_a_new_exam(stored):
    run("generate", "exam.toml", "--count", 1, "--out", "new", "--no-pdf", "--jobs", 1)
    before, now = (
        {r["question"] for r in rows(f)} for f in ("expected/parts.csv", "new/private/key.csv")
    )
    assert now == before


@pytest.mark.parametrize("stored", FORMATS[1:], indirect=True, ids=lambda folder: folder.name)
def test_kept_submissions_and_decisions_grade_identically(stored):
    Path("answers.csv").unlink()
    assert "Warning" not in run("grade", "folder", "--no-pdf", "--jobs", 1).stderr
    assert_graded_as_before()
    # Ben loses a mark by hand and two for two days begun, and Cy half a mark.
    lost = [float(row["max"]) - float(row["total"]) for row in rows("folder/results/marks.csv")]
    assert lost == pytest.approx([0, 3, 0.5])
