from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from examgen.exam.split import split
from examgen.marking.rules import within
from tests.sitting import FIXED_THERMAL, Sitting

TWO_BAR = """
[[question]]
template = "truss"
givens = { a = 4, h = 3, E = 200, A1 = 200, A2 = 200, Py2 = -10 }
ask = ["ux2", "sigma1", "Rx1", "Ry1"]
"""


@pytest.mark.parametrize(
    ("answer", "key", "tolerance", "inside"),
    [
        (2.6, 2.5, 0.1, True),
        (2.4, 2.5, 0.1, True),
        (2.6000001, 2.5, 0.1, False),
        (-101, -100, 1, True),
        (-98.999, -100, 1, False),
        (0, 1.5e-15, 1.5e-17, False),
    ],
)
def test_the_boundary_is_inside(answer, key, tolerance, inside):
    assert within(answer, key, tolerance) is inside


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.integers(1, 4000), st.lists(st.floats(0.1, 5), min_size=1, max_size=30))
def test_marks_add_up_exactly(hundredths, weights):
    marks = Decimal(hundredths) / 100
    assert sum(split(marks, tuple(weights))) == marks


def test_like_parts_get_equal_marks_and_solving_gets_more():
    shares = split(Decimal(7), (1.5, 1.5, 1.5, 1, 1, 1, 1, 0.75))
    assert len(set(shares[:3])) == len(set(shares[3:7])) == 1
    assert shares[0] > shares[3] > shares[7]


def test_marks_that_cannot_be_equal_differ_by_a_hundredth():
    assert split(Decimal(7), (1, 1, 1)) == (Decimal("2.34"), Decimal("2.33"), Decimal("2.33"))
    stresses_and_a_force = split(Decimal(7), (1, 1, 1), ("MPa", "MPa", "kN"))
    assert stresses_and_a_force[0] == stresses_and_a_force[1]


def test_parts_of_tenths_make_full_marks(tmp_path):
    rules = """marks = 1
ask = ["u2", "sigma1", "sigma2"]
parts = { u2 = { marks = 0.7 }, sigma1 = { marks = 0.2 }, sigma2 = { marks = 0.1 } }"""
    exam = Sitting(tmp_path, FIXED_THERMAL + rules)
    exam.generate()
    exam.grade({"S001": exam.keys()})
    assert [exam.marks()[column] for column in ("total", "max", "percent")] == ["1", "1", "100"]


def test_tolerances_nest_and_the_wider_of_two_holds(tmp_path):
    rules = """tolerance = "2%"
parts.sigma1.tolerance = ["1%", "500 kPa"]
parts.sigma2.tolerance = ["1%", "0.5 MPa"]
"""
    exam = Sitting(tmp_path, '[marking]\ntolerance = "5%"\n' + FIXED_THERMAL + rules + TWO_BAR)
    exam.generate()
    found = {
        (r["question"], r["part"]): float(r["tolerance"]) for r in exam.table("private/key.csv")
    }
    assert found["1", "u2"] == pytest.approx(0.02 * 0.22030493)
    assert found["1", "sigma1"] == 0.5
    assert found["1", "sigma2"] == pytest.approx(2.4046996)
    assert found["2", "ux2"] == pytest.approx(0.05 * 4 / 3)


def test_a_zero_key_is_zero_with_a_share_of_the_largest_force(tmp_path):
    exam = Sitting(tmp_path, TWO_BAR)
    exam.generate()
    key = exam.table("private/key.csv")[-1]
    assert (key["part"], key["value"], key["unit"]) == ("Ry1", "0", "kN")
    assert float(key["tolerance"]) == pytest.approx(0.001 * 50 / 3)
    assert exam.statuses({"Q1.Ry1": "0.016"}) == {"Q1.Ry1": "correct"}
    assert exam.statuses({"Q1.Ry1": "0.017"}) == {"Q1.Ry1": "wrong"}


def test_zero_is_wrong_for_a_small_key(tmp_path):
    exam = Sitting(tmp_path, '[[question]]\ntemplate = "penalty"')
    exam.generate()
    assert exam.statuses(exam.keys() | {"Q1.u1": "0"})["Q1.u1"] == "wrong"
    assert sum(row["status"] == "correct" for row in exam.parts().values()) == 7
