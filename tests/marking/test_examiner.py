"""Follow-through and diagnoses on one bar, with answers worked by hand."""

import pytest

from tests.sitting import FIXED_THERMAL, Sitting, questions

RIGHT = {"Q1.u2": "0.2203", "Q1.sigma1": "12.71", "Q1.sigma2": "-240.5", "Q1.R1": "-11.44"}
# From u2 = 0.3: 70000 (0.3/200 - 23e-6 x 40), 200000 (-0.3/300 - 11.7e-6 x 40), and -sigma1 A1.
SLIPPED = {"Q1.u2": "0.3", "Q1.sigma1": "40.6", "Q1.sigma2": "-293.6", "Q1.R1": "-36.54"}


@pytest.fixture
def exam(tmp_path):
    sitting = Sitting(tmp_path, "[marking]\n" + FIXED_THERMAL)
    sitting.generate()
    return sitting


def regraded(exam, marking, answers):
    exam.edit("[marking]\n", f"[marking]\n{marking}\n")
    exam.grade({"S001": answers}, "--exam", exam.exam)
    return exam.parts()


def test_a_slip_costs_only_its_own_part(exam):
    assert list(exam.statuses(SLIPPED).values()) == ["wrong"] + ["follow_through"] * 3
    assert exam.parts()["Q1.sigma1"]["note"] == "Follows correctly from your u2."
    assert exam.marks()["total"] == "3"


@pytest.mark.parametrize(
    ("share", "status", "marks"), [(0.5, "follow_through", "0.5"), (0, "wrong", "0")]
)
def test_the_exam_sets_the_share(exam, share, status, marks):
    part = regraded(exam, f"follow_through = {share}", SLIPPED)["Q1.sigma1"]
    assert (part["status"], part["marks"]) == (status, marks)


def test_three_figures_written_and_more_carried(exam):
    # 0.2004 gives 5.74, and 0.200 would give 5.6.
    answers = {"Q1.u2": "0.200", "Q1.sigma1": "5.74"}
    assert exam.statuses(answers)["Q1.sigma1"] == "follow_through"
    assert exam.statuses(answers | {"Q1.u2": "0.200000"})["Q1.sigma1"] == "wrong"


def test_a_reaction_from_equilibrium(exam):
    statuses = exam.statuses(RIGHT | {"Q1.R1": "11.44", "Q1.R3": "-311.44"})
    assert (statuses["Q1.R1"], statuses["Q1.R3"]) == ("wrong", "follow_through")
    assert "R1" in exam.parts()["Q1.R3"]["note"]


def test_right_answers_do_not_widen_a_later_tolerance(exam):
    assert exam.statuses(RIGHT | {"Q1.sigma2": "-242.9"})["Q1.sigma2"] == "wrong"


def test_nothing_follows_from_a_zero(exam):
    assert set(exam.statuses({"Q1.u2": "0", "Q1.sigma1": "-64.4"}).values()) == {"wrong"}


@pytest.mark.parametrize(
    ("label", "answer", "note"),
    [
        ("Q1.sigma2", "240.5", "wrong sign"),
        ("Q1.u2", "0.0002203", "power of ten"),
        ("Q1.u2", "0.2691", "thermal load left out"),  # 300000 / 1115000
        ("Q1.u2", "0.3178", "thermal load reversed"),
        ("Q1.sigma1", "77.11", "thermal term left out of the stress"),
        ("Q1.R1", "-69.40", "load at a support left out"),
    ],
)
def test_a_mistake_is_named_and_earns_nothing(exam, label, answer, note):
    exam.grade({"S001": RIGHT | {label: answer}})
    part = exam.parts()[label]
    assert note in part["note"]
    assert (part["status"], part["marks"]) == ("wrong", "0")


def test_an_unexplained_answer_gets_no_guess(exam):
    exam.grade({"S001": RIGHT | {"Q1.u2": "0.71"}})
    assert exam.parts()["Q1.u2"]["note"] == ""


def test_a_mistake_can_be_given_a_share(exam):
    part = regraded(exam, "mistakes = { sign = 0.5 }", RIGHT | {"Q1.sigma2": "240.5"})["Q1.sigma2"]
    assert (part["status"], part["marks"]) == ("wrong", "0.5")


def test_several_fitting_mistakes_are_all_named(exam):
    # With u2 = 0.3, leaving the thermal load out of the reaction gives -315000 x 0.3.
    exam.grade({"S001": {"Q1.u2": "0.3", "Q1.R1": "-94.5"}})
    note = exam.parts()["Q1.R1"]["note"]
    assert note.startswith("More than one mistake")
    assert "thermal load left out" in note
    assert "load at a support" in note


@pytest.mark.parametrize(
    ("typed", "status"),
    [
        ("PL/3EA", "correct"),
        ("P*L/(3*A*E)", "correct"),
        ("(1/3) PL/(AE)", "correct"),
        ("0.333PL/(EA)", "correct"),
        ("PL/2EA", "wrong"),
        ("100PL/301EA", "wrong"),
        ("P/3EA", "wrong"),
        ("0.22", "wrong"),
        ("9^9^9^9", "unreadable"),
        ("__import__('os')", "unreadable"),
    ],
)
def test_formulas(tmp_path, typed, status):
    givens = "givens = { A1 = 2, A2 = 1, L1 = 1, L2 = 1, P2 = 1 }"
    exam = Sitting(tmp_path, questions("symbolic_bar") + givens)
    exam.generate()
    assert exam.statuses({"Q1.u2": typed}) == {"Q1.u2": status}


def test_formulas_follow_through(tmp_path):
    givens = "givens = { A1 = 2, A2 = 1, L1 = 1, L2 = 1, P2 = 1 }"
    exam = Sitting(tmp_path, questions("symbolic_bar") + givens)
    exam.generate()
    answers = {"Q1.u2": "PL/2EA", "Q1.sigma1": "P/2A", "Q1.sigma2": "P/3A", "Q1.R1": "-P"}
    assert list(exam.statuses(answers).values()) == ["wrong", "follow_through"] * 2
    assert "wrong sign" in exam.parts()["Q1.sigma2"]["note"]


def test_a_matrix_is_marked_entry_by_entry(tmp_path):
    exam = Sitting(tmp_path, questions("stiffness_matrix"))
    exam.generate()
    statuses = exam.statuses(exam.keys() | {"Q1.K_2_2": "5"})
    assert [label for label, status in statuses.items() if status != "correct"] == ["Q1.K_2_2"]


def test_a_mistake_is_not_named_if_another_unknown_shows_that_it_was_not_made(tmp_path):
    # k1 = k2 = 100 kN/mm with 30 kN at the tip: u2 = 0.3 and u3 = 0.6, and a quarter of each if
    # the diameter is used as the radius.
    givens = "E1 = 200, E2 = 200, d1 = 20, d2 = 20, L1 = 628.3185, L2 = 628.3185, P2 = 0, P3 = 30"
    body = f'options = {{ section = "diameter" }}\nask = ["u2", "u3"]\ngivens = {{ {givens} }}\n'
    exam = Sitting(tmp_path, questions("stepped_bar") + body)
    exam.generate()
    for u2, named in (("0.075", True), ("0.3", False)):
        exam.grade({"S001": {"Q1.u2": u2, "Q1.u3": "0.15"}})
        assert any("radius" in part["note"] for part in exam.parts().values()) == named
