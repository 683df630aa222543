"""With the instructor's own givens, parts and tolerances, the paper must still fit its key."""

import pytest

from tests.sitting import Sitting, pdf_text, questions

EITHER = questions("thermal", "truss") + "[[choice]]\nbetween = [1, 2]\n"


def tolerances(exam):
    return {row["part"]: row for row in exam.table("private/key.csv")}


@pytest.mark.parametrize(
    ("template", "settings", "said", "unsaid"),
    [
        ("quadratic_bar", "givens = { q = -20 }", "shown, which is uniform", "acts along"),
        ("truss", "options = { settlement = true }\ngivens = { uy3 = 3 }", "3 rises", "settles"),
        ("penalty", "ask = ['K', 'F']", "before any support is applied and without", None),
        ("thermal", "ask = ['u2']", "Give only the results that are listed", "as assembled"),
        ("thermal", "", "Find the nodal", "Give only"),
        ("heat_conduction", "ask = ['flow1']", "at its middle", None),
        (
            "heat_conduction",
            "options = { body = 'wall_between_fluids' }\nask = ['Qc', 'T1']",
            "Net heat lost",
            None,
        ),
        ("quad_mapping", "givens = { x3 = '0.12 m', y3 = 100 }", "(0.12, 0.1)", None),
    ],
)
def test_the_words_fit_the_key(tmp_path, template, settings, said, unsaid):
    exam = Sitting(tmp_path, questions(template) + settings)
    exam.generate(pdf=True)
    paper = pdf_text(exam.out / "handout/papers/S001.pdf")
    assert said in paper
    assert unsaid is None or unsaid not in paper


def test_a_negative_gap_is_refused(tmp_path):
    exam = Sitting(tmp_path, questions("gap") + "givens = { gap = -0.3 }")
    assert "cannot be negative" in exam.generate(status=2).stderr


@pytest.mark.parametrize(
    ("head", "template", "part", "amount"),
    [
        ('units = "US"\n[marking]\ntolerance = "5 lb"\n', "spring_cluster", "R1", 5),
        ('[marking]\ntolerance = "0.1 deg"\n', "torsion", "phi2", 0.00174533),
    ],
)
def test_a_tolerance_that_the_paper_prints_is_used(tmp_path, head, template, part, amount):
    exam = Sitting(tmp_path, head + questions(template))
    exam.generate()
    assert float(tolerances(exam)[part]["tolerance"]) == pytest.approx(amount, rel=1e-5)


def test_a_parts_tolerance_is_its_own(tmp_path):
    exam = Sitting(tmp_path, questions("gap") + "parts = { u3 = { tolerance = '3%' } }")
    exam.generate()
    shares = {
        p: float(r["tolerance"]) / float(r["value"])
        for p, r in tolerances(exam).items()
        if p.startswith("u3")
    }
    assert shares == pytest.approx({"u3": 0.03, "u3_free": 0.01})


@pytest.mark.parametrize(
    ("template", "settings", "warning"),
    [
        ("thermal", "givens = { E1 = 200000, E2 = 70000 }", "E1 is 200000 GPa, which is far"),
        ("self_weight", "tolerance = ['1%', '5 MPa']", "sigma1 is so wide that 0 passes"),
    ],
)
def test_a_likely_slip_gets_a_warning(tmp_path, template, settings, warning):
    assert warning in Sitting(tmp_path, questions(template) + settings).generate().stderr


def test_one_alternative_cannot_be_dropped_alone(tmp_path):
    exam = Sitting(tmp_path, questions("shape_function") + EITHER.replace("1, 2", "2, 3"))
    exam.generate()
    answers = {"S001": exam.keys()}
    exam.edit('"thermal"', '"thermal"\ndrop = true')
    refusal = exam.grade(answers, "--exam", exam.exam, status=2).stderr
    assert "dropping question 2 would cost marks only to those who chose it" in refusal
    exam.edit('"truss"', '"truss"\ndrop = true')
    exam.grade(answers, "--exam", exam.exam)
    assert (exam.marks()["total"], exam.marks()["max"]) == ("5", "5")


def test_an_override_of_a_question_given_to_all_holds_and_is_pointed_out(tmp_path):
    exam = Sitting(tmp_path, questions("thermal"))
    exam.generate()
    exam.override("S001,1,u2,0,")
    exam.edit('"thermal"', '"thermal"\ngive_to_all = true')
    assert "Those rows hold" in exam.grade({"S001": exam.keys()}, "--exam", exam.exam).stderr
    assert exam.marks()["total"] == "4"  # u2 carries 3 of the 7
