"""Weighted residuals and Rayleigh-Ritz, against the classical examples."""

import math

import pytest

from examgen import RayleighRitz, WeightedResidual
from examgen.fem.model import ModelError
from tests.fem.problems import worked
from tests.sitting import Sitting

# u'' + u + x = 0 with u(0) = u(1) = 0, whose solution is sin x / sin 1 - x.
CLASSIC = {"length": 1, "c": 1, "f": [0, 1], "at": 0.5}


@pytest.mark.parametrize(
    ("method", "coefficients"),
    [
        ("galerkin", [5 / 18]),
        ("collocation", [2 / 7]),
        ("subdomain", [3 / 11]),
        ("least_squares", [55 / 202]),
        ("galerkin", [71 / 369, 7 / 41]),
        ("collocation", [81 / 416, 9 / 52]),
        ("subdomain", [97 / 517, 8 / 47]),
    ],
)
def test_the_classical_example(method, coefficients):
    found = worked(WeightedResidual(**CLASSIC, methods=[method], terms=len(coefficients)))
    assert [found[f"a{i + 1}"] for i in range(len(coefficients))] == pytest.approx(coefficients)
    assert found["u_exact"] == pytest.approx(math.sin(0.5) / math.sin(1) - 0.5)


def test_every_method_finds_a_solution_that_its_trial_function_holds():
    # u = 3x + x²(2 - x), put into ((2 + x) u')' + f = 0.
    methods = ["galerkin", "collocation", "subdomain", "least_squares"]
    found = worked(
        WeightedResidual(length=2, p=[2, 1], f=[-11, 4, 9], end=6, at=1, terms=2, methods=methods)
    )
    assert (found["u_exact"], found["slope_exact"]) == pytest.approx((4, 3))
    for method in methods:
        assert (found[f"a1_{method}"], found[f"a2_{method}"]) == pytest.approx((0, 1), abs=1e-12)


def test_a_problem_at_resonance_is_refused():
    with pytest.raises(ModelError, match="no single solution"):
        worked(WeightedResidual(**CLASSIC | {"c": math.pi**2}))


@pytest.mark.parametrize(
    ("form", "loads", "expected"),
    [
        (
            ("simple", "sine", 1),
            {"P": 1},
            {"v": 2 / math.pi**4, "v_exact": 1 / 48, "M_exact": -1 / 4},
        ),
        (("simple", "sine", 1), {"q": 1}, {"v": 4 / math.pi**5, "M": -4 / math.pi**3}),
        (("simple", "polynomial", 2), {"q": 1}, {"v": 5 / 384, "v_exact": 5 / 384, "M": -1 / 8}),
        (("cantilever", "sine", 1), {"P": 1}, {"v": 32 / math.pi**4, "v_exact": 1 / 3}),
        (("cantilever", "polynomial", 2), {"q": 1}, {"v": 1 / 8, "M": 5 / 12, "M_exact": 1 / 2}),
        (("bar", "polynomial", 2), {"q": 1}, {"a1": 7 / 12, "a2": -1 / 4, "u_exact": 1 / 3}),
        (("bar", "polynomial", 1), {"P": 2}, {"u": 2, "S": 2, "Pi": -2}),
    ],
)
def test_rayleigh_ritz(form, loads, expected):
    found = worked(RayleighRitz(*form, E=1, section=1, length=1, **loads))
    assert {name: found[name] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    "own",
    [
        'options = { equation = "source" }\ngivens = { f2 = 0, f0 = [50, 80, 100] }',
        "givens = { L = 1, c = 1, f0 = 0, f1 = { from = -9, to = -2, step = 0.5 } }",
    ],
)
def test_a_textbooks_equation_can_be_set_though_all_methods_agree_on_it(tmp_path, own):
    exam = Sitting(tmp_path, f'[[question]]\ntemplate = "weighted_residual"\n{own}\n')
    exam.generate(2)
    assert exam.keys("S001") != exam.keys("S002")
