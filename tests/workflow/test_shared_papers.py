"""Versions, joined to a class by `grade --roster`."""

import pytest

from examgen.adjusting.decisions import Owner
from examgen.workflow.grading.open_exam import open_exam
from tests.sitting import Sitting, pdf_text, questions, rows, run

QUICK = ("--no-pdf", "--jobs", 1)
IDS = [str(n) for n in range(7001, 7025)]


@pytest.fixture
def exam(tmp_path):
    sitting = Sitting.generated(tmp_path, questions("thermal", "stepped_bar"), 2)
    sitting.roster = tmp_path / "class.csv"
    sitting.roster.write_text("student_id,name\n" + "".join(f"{n},Invented {n}\n" for n in IDS))
    return sitting


def form(exam, name, sheets):
    """`sheets` gives each id a paper and answers."""
    lines = [",".join(["student_id", "paper", *exam.keys()])]
    lines += [",".join([who, paper, *own.values()]) for who, (paper, own) in sheets.items()]
    (exam.folder / name).write_text("\n".join(lines))
    return exam.folder / name


def test_students_share_papers_by_code_or_name_and_the_roster_is_remembered(exam, tmp_path):
    code = exam.table("handout/sheets/S002.csv")[0]["paper"]
    first = {"7001": ("S001", exam.keys()), "7002": (code, exam.keys("S002"))}
    run("grade", exam.out, form(exam, "a.csv", first), "--roster", exam.roster, *QUICK)
    exam.roster.unlink()
    exam.override("7002,total,,-1,", "7004,1,,3,")
    late = form(
        exam, "b.csv", {"7003": ("S002", exam.keys("S002")), "X": (code, exam.keys("S002"))}
    )
    run("grade", exam.out, "--add", late, "--jobs", 1)
    marks = [(row["total"], row["paper"] == code) for row in exam.table("results/marks.csv")]
    assert marks[:5] == [("14", False), ("13", True), ("14", True), ("3", False), ("", False)]
    text = pdf_text(exam.out / "results/feedback/7003.pdf")
    assert "Invented 7003" in text and code in text
    run("export", exam.out, "--to", "moodle-grades", "--out", tmp_path / "book.csv")
    assert [row["Test"] for row in rows(tmp_path / "book.csv")][:3] == ["14", "13", "14"]
    opened = open_exam(exam.out, jobs=1)
    opened.decide(Owner(late.as_posix(), 3, "7005"))
    assert (opened.papers["7005"].total, opened.papers["7005"].paper.code) == (14, code)


def test_sharing_a_paper_is_no_match_but_the_other_paper_s_key_is(exam):
    sheets = {who: (p := f"S00{n % 2 + 1}", exam.keys(p)) for n, who in enumerate(IDS)}
    for who in IDS[2:8]:  # one ordinary mistake, on both papers
        paper, own = sheets[who]
        sheets[who] = paper, {label: str(-float(key)) for label, key in own.items()}
    run("grade", exam.out, form(exam, "a.csv", sheets), "--roster", exam.roster, *QUICK)
    assert exam.table("results/similarity.csv") == []
    sheets["7001"] = "S001", exam.keys("S002")
    run("grade", exam.out, form(exam, "a.csv", sheets), *QUICK)
    [row] = exam.table("results/similarity.csv")
    code = exam.table("handout/sheets/S002.csv")[0]["paper"]
    assert (row["student_id"], row["other_id"]) == ("7001", f"paper {code}")


def test_a_roster_is_refused_for_papers_with_names(exam):
    exam.generate(["7001,Ida Invented"], "--force", "--seed", "named")
    assert "--count" in run("grade", exam.out, "--roster", exam.roster, status=2).stderr
