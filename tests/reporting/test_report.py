"""What the report says, for the demo and for unusual classes and exams."""

import re

from tests.reporting.page import figures, section, source
from tests.sitting import FIXED_THERMAL, ROOT, Sitting, questions


def test_the_demo_shows_every_kind_of_finding(demo):
    assert re.search(r'<section id="(\w+)"', source(demo))[1] == "review"
    review = section(demo, "review")
    for finding in ("'99999' is not on the roster", "'see my paper' is unreadable", "nothing in"):
        assert finding in review
    kinds = set(re.findall(r'data-kind="(\w+)"', source(demo)))
    assert kinds == {"too_hard", "strongest", "near_misses"}
    assert "With only 29 students" in section(demo, "marks")
    assert "The wrong sign" in section(demo, "mistakes")
    assert "fit the paper of" in section(demo, "similar")
    assert "a swapped sheet" in section(demo, "similar")
    assert not re.search("cheat|plagiar|collu|copied|guilt", section(demo, "similar"))


def test_the_lines_for_overrides_settle_what_needs_a_person(tmp_path):
    exam = Sitting(tmp_path, FIXED_THERMAL + questions("written"))
    exam.generate(2)
    answers = {"S001": {"Q1.u2": "see my paper"}, "S002": {"Q1.u2": "0.2203"}}
    exam.grade(answers)
    assert "Q2: 2 written answers to mark" in section(exam, "review")
    assert "Totals are provisional" in source(exam)
    lines = "\n".join(re.findall(r"<pre>(S00.*?)</pre>", source(exam), re.DOTALL)).split()
    assert lines == ["S001,1,u2,,", "S001,2,answer,,", "S002,2,answer,,"]
    exam.override(*(line.replace(",,", ",1,") for line in lines))
    exam.grade(answers)
    assert exam.marks()["total"] == "2"
    assert "Nothing to settle" in section(exam, "review")
    assert "provisional" not in source(exam)
    assert figures(exam, "Q2") == [["4", "25%", *"–––––"]]


def test_a_class_of_one(tmp_path):
    exam = Sitting(tmp_path, questions("thermal", "truss"))
    exam.generate(1)
    exam.grade({"S001": exam.keys()})
    assert figures(exam, "Q1") == [["7", "100%", "–", "100%", "0%", "0%", "0%"]]
    assert "too few students" in section(exam, "warnings")
    assert not re.search(r"\bnan\b", section(exam, "marks"), re.IGNORECASE)


def test_nobody_hands_in(tmp_path):
    exam = Sitting(tmp_path, FIXED_THERMAL)
    exam.generate(3)
    exam.grade({})
    assert re.findall(r'<section id="(\w+)"', source(exam)) == ["review", "students"]
    assert "3 students handed nothing in" in section(exam, "review")
    assert exam.table("results/similarity.csv") == []


def test_a_pool_a_dropped_question_and_one_given_to_all(tmp_path):
    pool = '[[question]]\npool = ["thermal", "penalty"]\n'
    exam = Sitting(tmp_path, pool + questions("gap", "truss"))
    exam.generate(8)
    exam.edit('"gap"\n', '"gap"\ndrop = true\n')
    exam.edit('"truss"\n', '"truss"\ngive_to_all = true\n')
    students = [f"S00{n}" for n in range(1, 9)]
    keys = {s: {k: v for k, v in exam.keys(s).items() if k.startswith("Q1")} for s in students}
    exam.grade(keys, "--exam", exam.exam)
    assert [row[1] for row in figures(exam, "Q1")] == ["100%", "100%"]
    assert figures(exam, "Q2") == [["7", *"––––––"]]
    assert figures(exam, "Q3") == [["7", "100%", *"–––––"]]
    assert "dropped" in section(exam, "questions")
    assert "No part defeated the class" in section(exam, "warnings")


def test_a_multiple_choice_item_is_judged_wherever_it_was_asked(tmp_path):
    body = '[[question]]\ntemplate = "concepts"\noptions = { topics = ["steps"], count = 4 }\n'
    exam = Sitting(tmp_path, body)
    exam.generate(20)
    drawn = [row for row in exam.table("private/givens.csv") if row["name"].startswith("item")]
    names = [row["value"] for row in drawn]
    missed = max(names, key=names.count)
    answers = {row["student_id"]: exam.keys(row["student_id"]) for row in drawn}
    for row in drawn:
        if row["value"] == missed:
            own, label = answers[row["student_id"]], f"Q1.choice{row['name'][-1]}"
            own[label] = "b" if own[label] == "a" else "a"
    exam.grade(answers)
    facilities = {name: figures(exam, f"Q1.{name}")[0][1] for name in names}
    assert facilities == dict.fromkeys(names, "100%") | {missed: "0%"}
    assert f"nearly everyone got this wrong {missed}." in section(exam, "warnings")


def test_an_exam_of_alternatives_and_written_answers(tmp_path):
    text = (ROOT / "examples/university.toml").read_text(encoding="utf-8")
    exam = Sitting(tmp_path, text, head='seed = "s"\n')
    exam.generate(3)
    chosen = ("Q1.", "Q4.", "Q8.", "Q9.", "Q10.", "Q14.", "Q15.", "Q16.")
    students = ("S001", "S002", "S003")
    exam.grade(
        {s: {k: v for k, v in exam.keys(s).items() if k.startswith(chosen)} for s in students}
    )
    assert [figures(exam, f"Q{n}")[0][1] for n in (2, 3, 4, 6, 9)] == [
        "–", "–", "100%", "–", "100%",
    ]  # fmt: skip
    assert "Alpha waits for the pending marks" in section(exam, "marks")
