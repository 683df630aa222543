import math
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from examgen.quantities.formulas import FormulaError, formula_readings, parse_formula

P, L, E, A, rho, g, A1, alpha, dT = 2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0, 23.0
VALUES = {"P": P, "L": L, "E": E, "A": A, "rho": rho, "g": g, "A1": A1, "alpha": alpha, "dT": dT}
THIRD = P * L / (3 * E * A)


def readings(text, values=VALUES):
    return [formula.evaluate(values) for formula in formula_readings(text, list(values))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[
            (text, THIRD)
            for text in (
                "PL/3EA",
                "P*L/(3*A*E)",
                "(1/3) PL/(AE)",
                "1/3 PL/EA",
                "1/3*P*L/A/E",
                "u2 = PL/3EA",
                "u₂=PL/3AE",
                "pl/3ea",
                "P L / 3 E A",
                "⅓PL/EA",
                "P x L ÷ [3·E·A]",
                r"$\frac{PL}{3EA}$",
                "PL(3EA)^-1",
            )
        ],
        ("3ρgL²/8E", 3 * rho * g * L**2 / (8 * E)),
        ("rho*g*L**2/(2*E)", rho * g * L**2 / (2 * E)),
        ("P/A/3", P / A / 3),
        ("P*L/E*A", P * L / E * A),
        ("2E", 2 * E),
        ("2e-3P", 0.002 * P),
        ("3.33E-01*P", 0.333 * P),
        ("0,5P", P / 2),
        ("1½P", 1.5 * P),
        ("−L^2", -9),
        ("L^2g", 9 * g),
        ("P/A_1 + P/A₁ - P/a1", P / A1),
        ("EαΔT", E * alpha * dT),
        ("√2P", 2**0.5 * P),
        ("4*P*log(2)/(pi*E)", 4 * P * math.log(2) / (math.pi * E)),
        ("0", 0),
    ],
)
def test_one_reading(text, expected):
    assert readings(text) == pytest.approx([expected])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1/2EA", [1 / (2 * E * A), E * A / 2]),
        ("1/2 EA", [E * A / 2, 1 / (2 * E * A)]),
        ("P/E(L/A + L/A1)", [P / E / (L / A + L / A1), P / E * (L / A + L / A1)]),
        ("P/3A L/E", [THIRD, P / (3 * A * L * E)]),
        ("pgL", [rho * g * L, P * g * L]),
        ("P/2E-3A", [P / (2 * E) - 3 * A, P / (0.002 * A)]),
    ],
)
def test_two_honest_readings(text, expected):
    assert readings(text) == pytest.approx(expected)


def test_case_is_kept_where_it_tells_symbols_apart():
    assert readings("l/L", {"l": 1.0, "L": 4.0}) == [0.25]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("9^9^9^9", "power"),
        ("9**(9**9)", "power"),
        ("(9^99)^99", "too large"),
        ("1e999P", "too large"),
        ("P/0", "zero"),
        ("PL2/E", "needs"),
        ("(P", "brackets"),
        ("P)", "brackets"),
        ("(" * 50 + "P" + ")" * 50, "deep"),
        ("P+", "missing"),
        ("", "missing"),
        ("FL/EA", "'F' is not"),
        ("__import__('os')", "is not"),
        ("u2 = P, u3 = L", "is not"),
    ],
)
def test_refused(text, reason):
    with pytest.raises(FormulaError, match=reason):
        parse_formula(text, list(VALUES))


def test_decimals_are_noticed():
    assert parse_formula("0.333P", "P").rounded
    assert not parse_formula("P/3", "P").rounded


@pytest.mark.parametrize("text", ["1/(P - 2)", "sqrt(-P)", "(-P)^0.5", "P^(P*9999)"])
def test_undefined_is_nan(text):
    assert math.isnan(parse_formula(text, "P").evaluate(VALUES))


def test_survives_pickling():
    formula = parse_formula("PL/3EA", list(VALUES))
    assert pickle.loads(pickle.dumps(formula)) == formula


@given(st.lists(st.lists(st.integers(-3, 3), min_size=6, max_size=6), min_size=1, max_size=3))
@settings(derandomize=True, max_examples=100, deadline=None)
def test_whatever_sympy_prints_reads_back(terms):
    import sympy

    names = ("P", "E", "A1", "rho")
    symbols = sympy.symbols(names, positive=True)
    total = sum(
        sympy.Rational(above, 4 + below)
        * sympy.prod(
            s ** sympy.Rational(n, 1 + (s.name == "rho"))
            for s, n in zip(symbols, powers, strict=True)
        )
        for above, below, *powers in terms
    )
    for form in (total, sympy.together(total)):
        expected = float(form.subs({s: VALUES[s.name] for s in symbols}))
        assert readings(str(form)) == pytest.approx([expected])
