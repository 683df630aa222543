"""Whole questions, totals, hand marks, corrections and lateness, through the command line."""

from decimal import Decimal

import pytest

import examgen
from tests.sitting import FIXED_THERMAL, Sitting, questions, rows, run

QUICK = ("--no-pdf", "--jobs", 1)
# Out of 10 and 10.
BODY = (
    FIXED_THERMAL
    + "marks = 10\nparts = { u2 = { marks = 2 }, sigma1 = { marks = 2 } }\n"
    + questions("written")
    + "marks = 10\noptions = { text = 'Why?', scheme = [{ marks = 1, for = 'Says why' }] }\n"
)
CLASS = ["007,Ada Invented", "008,Ben Invented", "009,Cy Invented"]


@pytest.fixture
def exam(tmp_path):
    return Sitting.generated(tmp_path, BODY, CLASS)


def write(path, *lines):
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def column(exam, name):
    return [row[name] for row in exam.table("results/marks.csv")]


@pytest.mark.parametrize("marks", ["0", "3.333", "10"])
def test_a_whole_question_adds_up_within_its_parts(exam, marks):
    exam.override(f"007,1,,{marks},From the script")
    exam.grade({"007": {"Q1.u2": "0.22", "Q1.sigma1": "12 or 13"}})
    parts = [row for label, row in exam.parts("007").items() if label.startswith("Q1")]
    assert exam.marks("007")["Q1"] == marks
    assert all(0 <= Decimal(row["marks"]) <= Decimal(row["max_marks"]) for row in parts)
    assert {row["status"] for row in parts} == {"override"}
    assert "From the script" in parts[0]["note"]


def test_adjustments_add_to_the_total_which_stays_above_zero(exam):
    exam.override(
        "007,total,,1.5,Spotted a misprint", "007,Total,,-0.25,No name", "008,total,,-5,",
        "009,total,,2,",
    )  # fmt: skip
    said = exam.grade({"007": {"Q1.u2": "0.22"}, "008": {"Q1.u2": "0.22"}}).stderr
    assert column(exam, "total") == ["3.25", "0", ""]
    assert column(exam, "adjustment") == ["1.25", "-5", ""]
    assert "total of 009, who handed nothing in" in said


def test_hand_marks_from_two_assistants_are_kept_as_overrides(exam, tmp_path):
    blank = rows(exam.out / "private/marks_blank.csv")[0]
    assert (blank["name"], blank["Q2 max"]) == ("Ada Invented", "10")
    assert blank["Q2 scheme"] == "Says why [10]"
    assert blank["Q1 scheme"].startswith("u2 = 0.2203 mm [2]")
    exam.override("008,2,answer,9,Second marking")
    one = write(tmp_path / "one.csv", "student_id,Q1,Q2,Room", "7,6.5,,A", "8,0,,B", "9,abs,,")
    two = write(tmp_path / "two.csv", "Name;ID;Question 2 (10)", "Ada Invented;7;2,5", ";8;4")
    said = run("grade", exam.out, "--marks", one, "--marks", two, *QUICK).stderr
    assert column(exam, "total") == ["9", "9", ""]
    assert "'Room' was not used" in said
    assert "overrides.csv gives 9, which was used" in said
    one.write_text("student_id,Q1\n007,7\n008,0\n")
    assert "Warning" not in run("grade", exam.out, "--marks", one, *QUICK).stderr
    three = write(tmp_path / "three.csv", "student_id,Q2", "007,3")
    assert "replaces 2.5" in run("grade", exam.out, "--marks", three, *QUICK).stderr
    exam.grade({"009": {"Q1.u2": "0.22"}})
    assert column(exam, "total") == ["10", "9", "2"]
    assert exam.table("overrides.csv")[0]["comment"] == "Second marking"


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["student_id,Q1", "007,11"], "row 2, column 'Q1'.*from 0 to 10"),
        (["student_id,Q1 (20)", "007,8"], "from 0 to 10, not '8/20'"),
        (["student_id,Q3", "007,1"], "Their questions are 1, 2"),
        (["student_id,Q1", "070,1"], "not on the roster"),
        (["student_id,Q1", "007,1,5"], "write 1.5"),
        (["student_id,Q1", "007,1", "007,2"], "row 3.*row 2"),
        (["student_id,name,Q1", "007,Ben Invented,1"], "the name is Ben"),
        (["student_id,mark", "007,1"], "need the columns"),
    ],
)
def test_doubtful_hand_marks_stop_the_run_and_none_is_kept(exam, tmp_path, lines, message):
    with pytest.raises(examgen.InputError, match=message):
        examgen.grade(exam.out, marks=write(tmp_path / "hand.csv", *lines), pdf=False)
    assert exam.table("overrides.csv") == []


def test_a_correction_is_marked_as_if_typed(exam):
    # sigma1 = E1 (u2 / L1 - alpha1 dT) = 70000 (0.3 / 200 - 0.00092) = 40.6
    write(
        exam.out / "corrections.csv", "student_id,question,part,answer",
        "007,1,u2,0,3", "008,1,u2,0.0002203 m", "009,1,u2,",
    )  # fmt: skip
    exam.grade({"007": {"Q1.u2": "O.3 I think", "Q1.sigma1": "40.6"}})
    own = exam.parts("007")
    assert (own["Q1.u2"]["value"], own["Q1.sigma1"]["status"]) == ("0.3", "follow_through")
    assert "O.3 I think" in own["Q1.u2"]["note"]
    assert column(exam, "total")[1:] == ["2", ""]
    assert not [row for row in exam.table("results/review.csv") if "Q1" in row["problem"]]
    assert "replaces a correct answer of 007" in exam.grade({"007": {"Q1.u2": "0.22"}}).stderr


LATE = 'due = 2026-10-09T17:00:00+01:00\n[marking]\nlate = "10% per day"\n'


def test_each_day_begun_costs_a_share_of_the_maximum(tmp_path):
    cases = [
        ("2026-10-09 17:00:00", "", "10"),
        ("2026-10-09 17:00:01", "", "8"),
        ("2026-10-09T16:30:00Z", "", "8"),
        ("2026-10-09T18:30:00+03:00", "", "10"),
        ("2026-10-10 17:00:00", "", "8"),
        ("2026-10-10 17:01:00", "", "6"),
        ("2026-11-30 09:00:00", "", "0"),
        ("2026-10-12 23:00:00", "2026-10-12", "10"),
        ("2026-10-13 18:00:00", "13/10/2026 17:00", "8"),
        ("2026-10-12 18:00:00", "12/10/2026 17:00", "8"),
        ("", "", "10"),
    ]
    times, extensions, totals = zip(*cases, strict=True)
    ids = [f"S{n + 1:03}" for n in range(len(cases))]
    exam = Sitting(tmp_path, LATE + BODY)
    exam.generate(len(cases))
    write(exam.out / "extensions.csv", "student_id,due", *map("{},{}".format, ids, extensions))
    keys = {label: key for label, key in exam.keys().items() if key}
    lines = (",".join([time, who, *keys.values()]) for time, who in zip(times, ids, strict=True))
    form = write(tmp_path / "form.csv", ",".join(["Timestamp", "student_id", *keys]), *lines)
    said = run("grade", exam.out, form, *QUICK).stderr
    assert column(exam, "total") == list(totals)
    assert "when S011 handed in. Taken as on time" in said


@pytest.mark.parametrize("due", ["10/11/2026 17:00", "Monday", "12 October", "3 days"])
def test_a_doubtful_extension_is_refused(exam, due):
    write(exam.out / "extensions.csv", "student_id,due", f"007,{due}")
    assert "extensions.csv, row 2" in exam.grade({"007": {"Q1.u2": "1"}}, status=2).stderr


def test_the_worksheet_gives_the_time_and_is_remembered(tmp_path):
    exam = Sitting(tmp_path, LATE + BODY)
    exam.generate(CLASS[:1])
    (upload := tmp_path / "in/Ada Invented_51_assignsubmission_file").mkdir(parents=True)
    write(
        upload / "mine.csv", "student_id,question,part,answer", "007,1,u2,0.22", "007,1,sigma1,12.7"
    )
    sheet = write(
        tmp_path / "worksheet.csv", "Identifier,Full name,Status,Grade,Last modified (submission)",
        'Participant 51,Ada Invented,Submitted for grading,,"Friday, 9 October 2026, 5:20 PM"',
    )  # fmt: skip
    run("grade", exam.out, tmp_path / "in", "--worksheet", sheet, *QUICK)
    sheet.unlink()
    run("grade", exam.out, *QUICK)
    assert (column(exam, "total"), column(exam, "late_penalty")) == (["2"], ["2"])


@pytest.mark.parametrize(
    ("after", "totals", "words"),
    [
        ("student_id,Q1\n007,\n008,5", ["", "5", ""], "Withdrawn"),
        ("student_id,Q1\n007,abs", ["", "", ""], "Withdrawn"),
        ("student_id,question,part,marks\n007,1,,", ["", "", ""], "Withdrawn"),
        ("student_id,Q1\n008,5", ["5", "5", ""], "no longer has a row"),
    ],
)
def test_a_hand_mark_that_leaves_its_table(exam, tmp_path, after, totals, words):
    table = write(tmp_path / "ta.csv", "student_id,Q1", "007,5")
    run("grade", exam.out, "--marks", table, *QUICK)
    said = run("grade", exam.out, "--marks", write(table, after), *QUICK).stderr
    assert column(exam, "total") == totals
    assert words in said
    assert "007's 5 for Q1" in said


def test_clearing_a_blank_withdraws_its_mark_and_deleting_it_does_not(exam):
    exam.grade({"009": {"Q1.u2": "0.22"}})
    blank = exam.out / "private/marks_blank.csv"
    fresh = blank.read_bytes()
    typed = fresh.replace(b",,10,", b",5,10,", 1)
    for content, total in [(typed, "5"), (fresh, ""), (typed, "5"), (None, "5")]:
        blank.write_bytes(content) if content else blank.unlink()
        for _ in range(2):
            run("grade", exam.out, *QUICK)
            assert column(exam, "total")[0] == total


def test_clearing_a_table_leaves_the_lecturers_own_mark(exam, tmp_path):
    table = write(tmp_path / "ta.csv", "student_id,Q1", "007,5")
    run("grade", exam.out, "--marks", table, *QUICK)
    exam.override("007,1,,6,", "007,1,u2,0,Copied")
    write(table, "student_id,Q1,Q1 comment", "007,,See me")
    said = run("grade", exam.out, "--marks", table, *QUICK).stderr
    assert column(exam, "total")[0] == "6"
    assert "0 for Q1.u2, but also 6 for all of Q1, which holds" in said
    assert "'See me' was not used" in said


def test_our_own_tables_are_not_marked_among_answers(exam, tmp_path):
    assert "only file given" in run("grade", exam.out, exam.out / "private/key.csv", *QUICK).stderr
    assert column(exam, "submitted") == ["yes"] * 3
    own = write(tmp_path / "own.csv", "student_id,question,part,answer", "007,1,u2,0.22")
    names = [
        "private/key",
        "private/givens",
        "private/marks_blank",
        "results/parts",
        "results/marks",
    ]
    copies = [tmp_path / f"copy{letter}.csv" for letter in "abcde"]
    for name, copy in zip(names, copies, strict=True):
        copy.write_bytes((exam.out / f"{name}.csv").read_bytes())
    said = run("grade", exam.out, own, *copies, *QUICK).stderr
    assert column(exam, "total") == ["2", "", ""]
    assert said.count("not a student's work") == 5
