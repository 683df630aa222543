"""What the instructor typed, annotated or corrected outlives the next command."""

import pytest

from tests.sitting import FIXED_THERMAL, Sitting, pdf_text, questions, rows, run

WRITTEN = questions("written") + "marks = 4\noptions = { text = 'Why is K singluar?' }\n"
QUICK = ("--no-pdf", "--jobs", 1)
ROD = """
title = "Rod"
text = "Find the strech."
ask = ["u2"]
[model]
kind = "bar"
nodes = ["0 mm", "500 mm"]
elements = [{ nodes = [1, 2], E = "200 GPa", A = "100 mm^2" }]
supports = [{ node = 1, ux = 0 }]
loads = [{ node = 2, fx = { from = 5, to = 20, step = 1, unit = "kN" } }]
"""


@pytest.fixture
def exam(tmp_path):
    sitting = Sitting.generated(tmp_path, FIXED_THERMAL + WRITTEN, 3)
    sitting.grade({"S001": {"Q1.u2": "0.22"}, "S002": {"Q1.u2": "0.22"}})
    return sitting


def type_into(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new, 1))
    return path.read_bytes()


def test_marks_typed_into_the_blank_count_and_stay(exam, tmp_path):
    blank = exam.out / "results/overrides_blank.csv"
    typed = type_into(blank, b"S001,2,answer,,", b"S001,2,answer,3,Good")
    export = ("export", exam.out, "--to", "moodle-grades", "--out", tmp_path / "book.csv")
    assert "overrides_blank.csv has changed" in run(*export, "--allow-pending", status=2).stderr
    run("grade", exam.out, *QUICK)
    assert (exam.marks()["Q2"], blank.read_bytes()) == ("3", typed)
    assert [r["student_id"] for r in rows(blank.with_stem("overrides_blank-2"))] == ["S002"]
    type_into(blank, b"S002,2,answer,,", b"S002,2,answer,1,")
    type_into(blank, b"answer,3", b"answer,3.5")
    assert "Warning" not in run("grade", exam.out, *QUICK).stderr
    assert (exam.marks()["Q2"], exam.marks("S002")["Q2"]) == ("3.5", "1")
    run(*export)
    # What is done in overrides.csv afterwards is the last word.
    exam.override("S001,2,answer,2,")
    run("grade", exam.out, *QUICK)
    assert (exam.marks()["Q2"], exam.parts("S002")["Q2.answer"]["status"]) == ("2", "pending")


@pytest.mark.parametrize("known", [True, False], ids=["ledger", "older folder"])
@pytest.mark.parametrize("name", ["results/marks.csv", "results/review.csv", "private/key.csv"])
def test_an_edited_table_is_kept(exam, name, known):
    if not known:
        (exam.out / "private/.written.json").unlink()
    mine = type_into(exam.out / name, b"S001", b"S001 see me")
    said = exam.generate(4).stderr + run("grade", exam.out, *QUICK).stderr
    assert mine in [path.read_bytes() for path in exam.out.glob(f"private/backups/*/{name}")]
    assert said.count("You had edited") == (known or "results" in name)


def test_an_annotated_pdf_is_kept_and_a_changed_comment_outdates_feedback(exam):
    exam.override("S002,2,answer,1,Thin")
    run("grade", exam.out, "--jobs", 1)
    pdf = exam.out / "results/feedback/S001.pdf"
    mine = type_into(pdf, b"%%EOF", b"%%EOF\n% a note")
    exam.override("S002,2,answer,1,Too thin")
    run("grade", exam.out, *QUICK)
    assert [path.name for path in pdf.parent.iterdir()] == ["S001.pdf"]
    exam.override("S001,2,answer,1,")
    assert "You had edited" in run("grade", exam.out, *QUICK).stderr
    assert [p.read_bytes() for p in exam.out.glob("private/backups/*/*/feedback/*")] == [mine]


@pytest.mark.parametrize("rule", ["drop", "give_to_all"])
def test_generate_does_not_issue_a_rule_for_regrading(exam, rule):
    before = exam.marks()
    exam.edit('"thermal"', f'"thermal"\n{rule} = true')
    assert "for regrading" in exam.generate(4).stderr
    assert rule in run("grade", exam.out, *QUICK).stderr
    assert exam.marks() == before
    run("grade", exam.out, "--exam", exam.exam, *QUICK)
    assert exam.marks() != before


def test_a_value_corrected_in_a_question_file_is_a_warning_until_all_have_it(tmp_path):
    (rod := tmp_path / "rod.toml").write_text(ROD)
    exam = Sitting(tmp_path, 'bank = "rod.toml"\n' + questions("rod"))
    exam.generate(2)
    rod.write_text(ROD.replace("200 GPa", "210 GPa"))

    def moduli():
        return [r["value"] for r in exam.table("private/givens.csv") if r["name"] == "E1"]

    assert "rod.toml changed E1" in exam.generate(3).stderr
    assert "rod.toml changed E1" in exam.generate(4).stderr
    assert moduli() == ["200", "200", "210", "210"]
    assert "changed E1" not in exam.generate(4, "--force").stderr
    assert moduli() == ["210"] * 4


def test_mended_wording_is_typeset_again_with_the_same_numbers(tmp_path):
    (rod := tmp_path / "rod.toml").write_text(ROD)
    exam = Sitting(tmp_path, 'bank = "rod.toml"\n' + questions("rod") + WRITTEN)
    exam.generate(pdf=True)
    before = exam.keys(), exam.table("handout/sheets/S001.csv")
    rod.write_text(ROD.replace("strech", "stretch"))
    exam.edit("singluar", "singular")
    assert "changed" not in exam.generate(pdf=True).stderr
    text = pdf_text(exam.out / "handout/papers/S001.pdf")
    assert "stretch" in text and "singular" in text
    assert (exam.keys(), exam.table("handout/sheets/S001.csv")) == before


def test_a_resit_with_the_same_seed_is_a_warning(tmp_path):
    exam = Sitting(tmp_path, questions("shape_function"))
    assert "seed" not in exam.generate(2).stderr
    exam.out = tmp_path / "resit"
    assert "2 of these papers repeat numbers" in exam.generate(3).stderr
    assert "seed" not in exam.generate(3, "--force", "--seed", "resit").stderr
    (tmp_path / "copy.toml").write_text(exam.exam.read_text().replace("Test", "Resit"))
    exam.exam, exam.out = tmp_path / "copy.toml", tmp_path / "far/away"
    assert "same seed as" in exam.generate(["77,Ida Invented"]).stderr


def test_a_class_past_the_limit_is_refused_before_anything_is_made(tmp_path):
    exam = Sitting(tmp_path, questions("thermal"))
    assert "at most 20,000 papers" in exam.generate(10**9, status=2).stderr
    assert not exam.out.exists()
