"""A misread given or a slip of units is named, and charged once. Answers are worked by hand."""

import math

import pytest

from tests.marking.test_evidence import BAR, heated, marked
from tests.sitting import FIXED_THERMAL, questions

OWN = """
from examgen import Question, Step, template

@template(title="Tie", marks=10)
def tie(given):
    P, d = given("P", 40, unit="kN"), given("d", 26, unit="mm")
    L, E = given("L", 1800, unit="mm"), given("E", 200, unit="GPa")
    if d > 60:
        raise RuntimeError("no such bar")
    steps = [
        Step("stress", "Stress", lambda: 4 * P / 3.14159265 / d**2, unit="MPa"),
        Step("stretch", "Stretch", lambda: 4 * P * L / 3.14159265 / d**2 / E, unit="mm"),
        Step("energy", "Energy", lambda stretch: P * stretch / 2, unit="N*mm"),
    ]
    return Question("A tie.", steps=steps, ask=["stress", "stretch", "energy"])
"""


def bar(E1=200e3, E2=70e3, A1=800, A2=500, L1=400, L2=350, P2=40e3, P3=60e3):
    k1, k2 = E1 * A1 / L1, E2 * A2 / L2
    values = {"k1": k1, "k2": k2, "u2": (P2 + P3) / k1, "u3": (P2 + P3) / k1 + P3 / k2}
    values |= {"sigma1": (P2 + P3) / A1, "sigma2": P3 / A2, "R1": -(P2 + P3) / 1e3}
    return {f"Q1.{part}": f"{value:.4g}" for part, value in values.items()}


def lost(parts):
    losses = {name[3:]: float(p["max_marks"]) - float(p["marks"]) for name, p in parts.items()}
    return {name: round(loss, 9) for name, loss in losses.items() if loss}


@pytest.mark.parametrize(
    ("misread", "charged", "said"),
    [
        ({"L2": 530}, "k2", "right for L2 = 530 mm; your paper says 350 mm."),
        ({"A1": 600}, "k1", "right for A1 = 600 mm²; your paper says 800 mm²."),
        ({"P3": 90e3}, "u2", "right for P3 = 90 kN; your paper says 60 kN."),
        ({"P2": -40e3}, "u2", "right for P2 = -40 kN"),
        ({"P2": 40}, "u2", "right for P2 = 0.04 kN; your paper says 40 kN. Check your units."),
        ({"E1": 200, "E2": 70}, "k1", "E1 = 0.2 GPa and E2 = 0.07 GPa"),
    ],
)
def test_it_is_named_and_charged_once(tmp_path, misread, charged, said):
    parts = marked(tmp_path, BAR, bar(**misread))
    assert said in parts[f"Q1.{charged}"]["note"]
    assert lost(parts).keys() == {charged}
    assert 0 < lost(parts)[charged] <= 0.15 * 7


def test_answers_in_another_unit_are_one_cause(tmp_path):
    parts = marked(tmp_path, BAR, bar() | {"Q1.sigma1": "1.25e8", "Q1.sigma2": "1.2e8"})
    assert lost(parts).keys() == {"sigma1"}
    assert "1000000 times too large" in parts["Q1.sigma1"]["note"]


def test_without_follow_through_it_is_named_but_earns_nothing(tmp_path):
    parts = marked(tmp_path, BAR + "follow_through = 0", bar(L2=530))
    assert "L2 = 530 mm" in parts["Q1.k2"]["note"]
    assert (parts["Q1.k2"]["marks"], parts["Q1.u3"]["marks"]) == ("0", "0")


def test_a_value_that_fits_only_one_answer_is_no_cause(tmp_path):
    # Some load gives any u2 whatever, and all that follows from it.
    parts = marked(tmp_path, FIXED_THERMAL, heated(0.7137))
    assert not any("right for" in part["note"] for part in parts.values())


def test_a_likely_misreading_needs_no_second_witness(tmp_path):
    u2 = (800e3 + 57960 - 112320) / 1115e3
    assert "P2 = 800 kN" in marked(tmp_path, FIXED_THERMAL, heated(u2))["Q1.u2"]["note"]


def test_a_lecturers_own_template_needs_nothing_more(tmp_path):
    (tmp_path / "tie.py").write_text(OWN)
    stress = 40e3 / (math.pi * 36**2 / 4)
    stretch = stress * 1800 / 200e3
    values = {"stress": stress, "stretch": stretch, "energy": 20e3 * stretch}
    answers = {f"Q1.{part}": f"{value:.4g}" for part, value in values.items()}
    parts = marked(tmp_path, 'bank = "tie.py"\n' + questions("tie"), answers)
    assert "right for d = 36 mm; your paper says 26 mm" in parts["Q1.stress"]["note"]
    assert lost(parts) == {"stress": 1.5}


def test_a_load_left_out_does_not_pass_for_a_slip_of_units(tmp_path):
    slipped, left_out = (
        marked(tmp_path / str(P3), BAR, bar(P3=P3))["Q1.u2"]["note"] for P3 in (60, 0)
    )
    assert "P3 = 0.06 kN" in slipped and "P3" not in left_out
