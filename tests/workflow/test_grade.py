import json
import shutil
from pathlib import Path

import pytest

from tests.sitting import FIXED_THERMAL, Sitting, pdf_text, questions, rows, run

TWO = FIXED_THERMAL + questions("shape_function")


@pytest.fixture
def exam(tmp_path):
    sitting = Sitting(tmp_path, TWO)
    sitting.generate(3)
    return sitting


def test_no_submission_is_not_a_zero(exam):
    exam.grade({"S001": exam.keys(), "S002": {"Q1.u2": "7"}})
    found = [(row["submitted"], row["total"]) for row in exam.table("results/marks.csv")]
    assert found == [("yes", "12"), ("yes", "0"), ("no", "")]
    assert list(exam.marks()) == [
        "student_id",
        "name",
        "submitted",
        "Q1",
        "Q2",
        "total",
        "max",
        "percent",
    ]


def test_a_bad_cell_is_listed_and_the_rest_marked(exam):
    exam.grade({"S001": exam.keys() | {"Q1.sigma1": "12 or 13"}, "S777": {"Q1.u2": "1"}})
    review = {row["student_id"]: row for row in exam.table("results/review.csv")}
    assert (Path(review["S001"]["file"]).name, review["S001"]["row"]) == ("answers.csv", "3")
    assert "S777" in review
    assert exam.marks()["total"] == "11"


def test_an_ambiguous_number_gets_its_right_reading_and_a_review(exam):
    assert exam.statuses({"Q1.sigma1": "12,707"}) == {"Q1.sigma1": "correct"}
    assert "ambiguous" in exam.table("results/review.csv")[0]["problem"]


def test_feedback_shows_typed_text_as_text(exam):
    typed = r"\input{/etc/passwd} 50% & $x_1"
    exam.grade({"S001": {"Q1.u2": "0.3", "Q1.sigma1": "40.6", "Q1.R1": typed}}, pdf=True)
    text = pdf_text(exam.out / "results/feedback/S001.pdf")
    assert typed.replace(" ", "") in text.replace(" ", "")
    assert "Follows correctly from your u2." in text
    assert "Equilibrium check" in text
    exam.grade({"S001": {"Q1.u2": "0.22"}})
    assert not (exam.out / "results/feedback/S001.pdf").exists()


def test_overrides_apply_on_every_run_and_are_left_alone(exam):
    exam.override("S001,1,u2,0.5,Method is right", "S003,2,xi,1,On paper")
    before = (exam.out / "overrides.csv").read_bytes()
    for _ in range(2):
        exam.grade({"S001": {"Q1.u2": "7"}})
        part = exam.parts()["Q1.u2"]
        assert (part["status"], part["marks"], part["note"]) == (
            "override",
            "0.5",
            "Method is right",
        )
        assert exam.marks("S003")["total"] == "1"
    exam.generate(4)
    assert (exam.out / "overrides.csv").read_bytes() == before


@pytest.mark.parametrize("line", ["S999,1,u2,1,", "S001,1,u9,1,", "S001,1,u2,99,"])
def test_a_bad_override_is_an_error_with_its_row(exam, line):
    exam.override("S002,1,u2,1,", line)
    assert "row 3" in exam.grade({"S001": exam.keys()}, status=2).stderr


def test_regrading_lists_changes_and_keeps_earlier_results(exam):
    answers = {"S001": {"Q1.u2": "0.225"}}
    exam.grade(answers)
    record, marks = (
        (exam.out / n).read_bytes() for n in ("private/record.json", "results/marks.csv")
    )
    exam.edit('"thermal"', '"thermal"\ntolerance = "3%"\nmarks = 10')
    exam.grade(answers, "--exam", exam.exam)
    assert (exam.marks()["total"], exam.marks()["max"]) == ("4", "15")
    changes = [tuple(row.values()) for row in exam.table("results/changes.csv")]
    assert ("S001", "1", "u2", "status", "wrong", "correct") in changes
    assert ("S001", "", "", "total", "0", "4") in changes
    assert (exam.out / "private/record.json").read_bytes() == record
    assert (exam.out / "results/history/0001/marks.csv").read_bytes() == marks
    assert "last run used --exam" in exam.grade(answers).stderr
    exam.grade(answers)
    assert exam.table("results/changes.csv") == []


@pytest.mark.parametrize(
    ("rule", "total", "most"), [("drop", "1", "5"), ("give_to_all", "8", "12")]
)
def test_a_question_dropped_or_given_to_all(exam, rule, total, most):
    exam.edit('"thermal"', f'"thermal"\n{rule} = true')
    exam.grade({"S001": {"Q1.u2": "0.22", "Q2.xi": exam.keys()["Q2.xi"]}}, "--exam", exam.exam)
    assert (exam.marks()["total"], exam.marks()["max"]) == (total, most)
    assert exam.marks("S002")["total"] == ""


def test_regrading_never_draws_again(exam):
    exam.edit("P2 = 300", "P2 = 200")
    assert "givens.P2" in exam.grade({"S001": exam.keys()}, "--exam", exam.exam, status=2).stderr


def test_a_lost_submission_is_a_warning(exam):
    exam.grade({"S001": exam.keys(), "S002": exam.keys("S002")})
    assert "S002 had a submission" in exam.grade({"S001": exam.keys()}).stderr


def test_the_best_alternatives_count(tmp_path):
    body = questions("thermal", "truss", "gap", "penalty", "stepped_bar")
    exam = Sitting(
        tmp_path, f"{body}[[choice]]\nbetween = [1, 2]\n[[choice]]\nbetween = [3, 4, 5]\nanswer = 2"
    )
    exam.generate()
    exam.grade({"S001": exam.keys() | {"Q1.u2": "", "Q3.u2": ""}})
    marks = exam.marks()
    assert [marks[c] for c in ("Q1", "Q2", "Q3", "Q4", "Q5", "total", "max")] == [
        "0",
        "7",
        "0",
        "7",
        "7",
        "21",
        "21",
    ]
    assert exam.parts()["Q1.sigma1"]["status"] == "not_counted"


def test_choices_in_any_style(tmp_path):
    (tmp_path / "own.toml").write_text(
        "[[choice]]\nname='n'\ntext='?'\nright=['x','y']\nwrong=['z']"
    )
    exam = Sitting(
        tmp_path, 'bank = "own.toml"\n' + questions("own") + "givens = { order1 = 'acb' }"
    )
    exam.generate()
    for typed, status in {
        "a, c": "correct",
        "(C) (A)": "correct",
        "a": "wrong",
        "q": "unreadable",
    }.items():
        assert exam.statuses({"Q1.choice": typed}) == {"Q1.choice": status}


def test_written_answers_are_pending_until_marked(tmp_path):
    exam = Sitting(tmp_path, TWO + questions("written"))
    exam.generate(["00412345,Ilka Invented"])
    answers = {"00412345": exam.keys("00412345")}
    exam.grade(answers)
    export = ("export", exam.out, "--to", "moodle-grades", "--out", tmp_path / "book.csv")
    assert exam.parts("00412345")["Q3.answer"]["status"] == "pending"
    assert "--allow-pending" in run(*export, status=2).stderr
    run(*export, "--allow-pending")
    assert rows(tmp_path / "book.csv")[0]["Test"] == "12"
    blank = (exam.out / "results/overrides_blank.csv").read_bytes()
    (exam.out / "overrides.csv").write_bytes(blank.replace(b"answer,", b"answer,2.5"))
    exam.grade(answers)
    run(*export)
    assert rows(tmp_path / "book.csv")[0]["Test"] == "14.5"


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: text.replace("0.2203", "0.2303"), "damaged"),
        (lambda text: "[]", "damaged"),
        (lambda text: json.dumps(json.loads(text) | {"format": 99}), "newer examgen"),
    ],
)
def test_a_spoilt_record_is_refused(exam, spoil, message):
    record = exam.out / "private/record.json"
    record.write_text(spoil(record.read_text()))
    assert message in exam.grade({"S001": {"Q1.u2": "1"}}, status=2).stderr
    assert message in exam.generate(3, status=2).stderr


def test_a_read_only_result_is_named_and_nothing_changes(exam):
    exam.grade({"S001": exam.keys()})
    (exam.out / "results/parts.csv").chmod(0o444)
    error = exam.grade({"S001": {"Q1.u2": "7"}}, status=1).stderr
    assert "parts.csv" in error
    assert "read-only" in error
    assert exam.marks()["total"] == "12"


OWN = """
from examgen import Given, Question, Step, template

@template(title="Own", marks=2)
def own(given: Given) -> Question:
    x = given("x", 10, 90)
    steps = [Step("y", "First", lambda: 2 * x), Step("z", "Second", lambda y: y + 100)]
    return Question("Double {x}, then add 100.", steps=steps, ask=["y", "z"])
"""


@pytest.fixture
def own(tmp_path):
    sitting = Sitting(
        tmp_path / "course", 'bank = "mine"\n' + questions("own") + "givens = { x = 10 }"
    )
    sitting.template = sitting.folder / "mine/own.py"
    sitting.template.parent.mkdir()
    sitting.template.write_text(OWN)
    sitting.generate()
    return sitting


def test_a_changed_template_is_noticed_and_rekey_uses_it(own):
    answers = {"S001": {"Q1.y": "30", "Q1.z": "130"}}
    own.template.write_text(OWN.replace("2 * x", "3 * x"))
    assert "--rekey" in own.grade(answers).stderr
    assert [row["status"] for row in own.parts().values()] == ["wrong", "follow_through"]
    assert "no longer gives the keys" in own.generate(2, status=2).stderr
    own.grade(answers, "--rekey", pdf=True)
    assert own.keys() == {"Q1.y": "30", "Q1.z": "130"}
    assert "130" in pdf_text(own.out / "private/solutions/S001.pdf")
    assert "Warning" not in own.grade(answers).stderr
    assert own.marks()["total"] == "2"


def test_without_its_template_an_exam_is_marked_against_the_stored_keys(own):
    shutil.rmtree(own.out / "private/bank")
    result = own.grade({"S001": {"Q1.y": "20", "Q1.z": "7"}}, pdf=True)
    assert "stored keys" in result.stderr
    assert own.marks()["total"] == "1"


def test_a_moved_folder_still_grades(own, tmp_path):
    moved = Sitting(tmp_path / "elsewhere", "")
    shutil.move(own.out, moved.out)
    shutil.rmtree(own.folder)
    assert "Warning" not in moved.grade({"S001": {"Q1.y": "30", "Q1.z": "130"}}).stderr
    assert moved.parts()["Q1.z"]["status"] == "follow_through"


def test_the_jobs_change_no_result(tmp_path):
    # Enough students for the workers to be started ahead of the marking.
    exam = Sitting(tmp_path, questions("thermal"))
    exam.generate(120)
    answers = {}
    for n, row in enumerate(exam.table("private/key.csv")):
        typed = float(row["value"]) * (1, 1, -1, 1, 1.2, 1, 1000)[n % 7]
        answers.setdefault(row["student_id"], {})[f"Q1.{row['part']}"] = f"{typed:.4g}"
    results = []
    for jobs in (1, 2):
        exam.grade(answers, "--jobs", jobs)
        results.append([exam.table(f"results/{n}.csv") for n in ("parts", "marks", "similarity")])
    assert results[0] == results[1]
    assert len(results[0][1]) == 120


def test_an_edit_of_the_rules_that_is_not_used_gets_a_warning(exam):
    answers = {"S001": exam.keys()}
    assert "edited" not in exam.grade(answers).stderr
    exam.edit('template = "shape_function"', 'template = "shape_function"\ndrop = true')
    assert "question 2, drop was not set and is now true" in exam.grade(answers).stderr
    assert "edited" not in exam.grade(answers, "--exam", exam.exam).stderr


def test_a_problem_with_a_whole_sheet_is_shown_on_the_screen(exam):
    assert "To review: answers.csv: The id 'S999'" in exam.grade({"S999": exam.keys()}).stdout
