"""What follows from a first error earns only where it shows work. Answers are worked by hand."""

import pytest

from tests.sitting import FIXED_THERMAL, Sitting, questions

# k1 = 400000 N/mm and k2 = 100000 N/mm, so u2 = 0.25 mm, u3 = 0.85 mm and R1 = -100 kN.
BAR = questions("stepped_bar") + (
    "givens = { E1 = 200, E2 = 70, A1 = 800, A2 = 500, L1 = 400, L2 = 350, P2 = 40, P3 = 60 }\n"
)


def heated(u2):
    """The heated bar's answers from this displacement. Each stress and reaction has 1 mark."""
    sigma1, sigma2 = 70e3 * (u2 / 200 - 23e-6 * 40), 200e3 * (-u2 / 300 - 11.7e-6 * 40)
    values = {"u2": u2, "sigma1": sigma1, "sigma2": sigma2, "R1": -0.9 * sigma1, "R3": 1.2 * sigma2}
    return {f"Q1.{part}": f"{value:.4g}" for part, value in values.items()}


def marked(tmp_path, body, answers):
    exam = Sitting(tmp_path, body)
    exam.generate()
    exam.grade({"S001": answers})
    return exam.parts()


@pytest.mark.parametrize(
    ("u2", "marks", "note"),
    [
        (0.2713, "1", "Follows correctly"),  # near
        (-0.2203, "1", "Follows correctly"),
        (0.4406, "1", "Follows correctly"),
        (220.3, "1", "Follows correctly"),
        (0.7137, "0.4", "earns 40 % of its marks, as no known slip explains your u2"),
        (7.137, "0", "so far out"),  # it drowns the thermal term
        (0.003137, "0", "so far out"),  # it vanishes beside the thermal term
    ],
)
def test_the_first_error_decides_what_follows(tmp_path, u2, marks, note):
    part = marked(tmp_path, FIXED_THERMAL, heated(u2))["Q1.sigma2"]
    assert (part["marks"], note in part["note"]) == (marks, True)


def test_the_exam_sets_the_share_after_an_unexplained_error(tmp_path):
    parts = marked(tmp_path, "[marking]\nunexplained = 1\n" + FIXED_THERMAL, heated(0.7137))
    assert (parts["Q1.sigma2"]["marks"], parts["Q1.u2"]["note"]) == ("1", "")


def test_two_unexplained_errors_cost_more_than_one(tmp_path):
    answers = {"Q1.u2": "0.713", "Q1.u3": "2.91", "Q1.sigma1": "356.5", "Q1.sigma2": "439.4"}
    parts = marked(tmp_path, BAR, answers)
    assert "earns 40 %" in parts["Q1.sigma1"]["note"]
    assert "earns 16 %" in parts["Q1.sigma2"]["note"]


def test_a_step_that_is_the_same_on_every_paper_needs_a_source_from_this_one(tmp_path):
    answers = {"Q1.u2": "0.713", "Q1.R1": "-285.2"}
    assert marked(tmp_path, BAR, answers | {"Q1.k1": "400000"})["Q1.R1"]["marks"] != "0"
    part = marked(tmp_path / "b", BAR, answers | {"Q1.k1": "137000", "Q1.R1": "-97.681"})["Q1.R1"]
    assert (part["marks"], "the same on any paper" in part["note"]) == ("0", True)


def test_one_agreement_among_many_first_errors_is_taken_for_chance(tmp_path):
    values = {
        "k1": 471e3,
        "k2": 83e3,
        "u2": 0.29,
        "u3": 0.71,
        "sigma1": 145,
        "sigma2": 51,
        "R1": -77,
    }
    parts = marked(tmp_path, BAR, {f"Q1.{part}": value for part, value in values.items()})
    assert {part["marks"] for part in parts.values()} == {"0"}
    assert "from chance" in parts["Q1.sigma1"]["note"]
