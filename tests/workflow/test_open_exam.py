"""One decision at a time, as a page makes them, gives what a full run gives."""

import random
import zipfile
from decimal import Decimal

import pytest

import examgen
from examgen.adjusting.decisions import TOTAL, Correction, Mark, Owner
from examgen.workflow.folder import Folder
from examgen.workflow.grading.open_exam import open_exam
from examgen.workflow.grading.standing import standing
from tests.adjusting.test_adjustments import BODY, CLASS
from tests.sitting import Sitting


@pytest.fixture
def exam(tmp_path):
    sitting = Sitting.generated(tmp_path, BODY, CLASS)
    sitting.grade(
        {"007": {"Q1.u2": "0.2 or so?"}, "008": {"Q1.u2": "0.225"}, "X": {"Q1.u2": ".22"}}
    )
    return sitting


def totals(papers):
    return [float(marked.total) if marked.submitted else None for marked in papers.values()]


def test_decisions_are_saved_marked_and_undone(exam):
    (exam.out / "overrides.csv").write_text("marker;student_id;question;part;marks\nJo;8;2;;1,5\n")
    opened = open_exam(exam.out, jobs=1)
    assert [marked.paper.student.id for marked in opened.missing] == ["009"]
    [unknown] = [item for item in opened.review if item.student_id == "X"]
    steps = [
        (Correction("007", 1, "u2", "0.22"), [2, 1.5, None]),
        (Mark("008", 2, "", Decimal("4.5"), "=Good"), [2, 4.5, None]),
        (Mark("007", TOTAL, "", Decimal(-1), "No name"), [1, 4.5, None]),
        (Owner(unknown.file, unknown.row, "009"), [1, 4.5, 2]),
    ]
    undo = []
    for decision, expected in steps:
        undo.append((opened.decide(decision), expected))
        assert totals(opened.papers) == expected
    assert "Jo;008;2;answer;4,5" in (exam.out / "overrides.csv").read_text("utf-8-sig")
    assert len(standing(Folder(exam.out)).stale) == 3
    assert examgen.grade(exam.out, pdf=False, jobs=1).papers == list(opened.papers.values())
    assert not standing(Folder(exam.out)).stale
    for decisions, expected in reversed(undo):
        assert totals(opened.papers) == expected
        opened.decide(*decisions)
    assert totals(opened.papers) == totals(open_exam(exam.out, jobs=1).papers) == [0, 1.5, None]


def test_a_bad_decision_saves_nothing(exam):
    with pytest.raises(examgen.InputError, match="from 0 to 10"):
        open_exam(exam.out, jobs=1).decide(Mark("007", 1, "", Decimal(11)))
    assert exam.table("overrides.csv") == []


def test_an_owner_does_not_pass_to_another_file_of_the_same_name(exam):
    opened = open_exam(exam.out, jobs=1)
    opened.decide(Owner((exam.folder / "answers.csv").as_posix(), 4, "009"))
    said = exam.grade({"008": {"Q1.u2": "1", "Q1.R1": "1"}, "007": {"Q1.u2": "0.22"}}).stderr
    assert "That row was not used" in said
    assert (exam.marks("007")["total"], exam.marks("009")["total"]) == ("2", "")
    assert opened.outdated


def test_the_effect_of_other_rules_is_seen_before_they_are_used(exam):
    opened, text = open_exam(exam.out, jobs=1), exam.exam.read_text()
    exam.edit('"thermal"', '"thermal"\ntolerance = "3%"')
    assert totals(opened.under(exam.exam, jobs=1)) == [0, 2, None]
    exam.exam.write_text(text.replace('"written"', '"written"\ngive_to_all = true'))
    assert totals(opened.under(exam.exam, jobs=1)) == [10, 10, None]
    assert totals(opened.papers) == [0, 0, None]
    assert not standing(Folder(exam.out)).stale


def test_any_run_of_owners_gives_what_reading_everything_gives(exam, tmp_path):
    chance, ids = random.Random(1), ["007", "008", "009"]
    (folder := tmp_path / "in").mkdir()
    with zipfile.ZipFile(folder / "all.zip", "w") as archive:
        for n, who in enumerate([*ids, "X", "Y", "007"]):
            rows = f"student_id,question,part,answer\n{who},1,{['u2', 'R1'][n % 2]},{n}\n"
            archive.writestr(f"{n}.csv", rows) if n < 3 else (folder / f"{n}.csv").write_text(rows)
    examgen.grade(exam.out, folder, pdf=False, jobs=1)
    opened = open_exam(exam.out, jobs=1)
    names = [f"{folder.as_posix()}/{'all.zip/' * (n < 3)}{n}.csv" for n in range(6)]
    for _ in range(20):
        owner = chance.choice([*ids, "", None, None])
        opened.decide(Owner(chance.choice(names), chance.choice([None, 2]), owner))
        whole = open_exam(exam.out, jobs=1)
        assert opened.answers == whole.answers
        assert opened.papers == whole.papers
        assert set(opened.review) == set(whole.review)
