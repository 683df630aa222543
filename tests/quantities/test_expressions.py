import math

import pytest

from examgen.quantities.expression_tex import Typeset
from examgen.quantities.expression_units import UnitCheck
from examgen.quantities.expressions import evaluate, parse
from examgen.quantities.formulas import FormulaError
from examgen.quantities.units import Units

GIVENS = {
    "L": (2, "m"), "d": (1, "in"), "P": (30, "kN"), "E": (200, "GPa"), "A": (500, "mm^2"),
    "theta": (30, "deg"), "phi": (0.5, "rad"), "n": (8, ""), "e": (5, "%"), "m": (4, "kg"),
    "k": (100, "N/m"), "w": (10, "rad/s"), "dT": (18, "degF"), "alpha": (1e-5, "1/degC"),
}  # fmt: skip


def value(text, unit, units, condition=False):
    known = {name: own for name, (_, own) in GIVENS.items()}
    tree = UnitCheck(known, units).converted(parse(text, known, condition=condition), unit)
    found = evaluate(tree, lambda name: GIVENS[name][0] * units.size(GIVENS[name][1]))
    return found / units.size(unit)


@pytest.mark.parametrize("units", [Units(), Units("US"), Units("SI", "kN-m"), Units("US", "W-m")])
@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("P*L/(A*E)", "mm", 0.6),
        ("P*L/A*E/E^2", "mm", 0.6),
        ("L + d + 100 mm", "mm", 2125.4),
        ("-n^2 + 2^-1", "", -63.5),
        ("sqrt(A + 400 mm^2)", "mm", 30),
        ("(L^3)^(1/3)", "m", 2),
        ("max(L, 3 ft, 0)", "m", 2),
        ("L*sin(theta)", "m", 1),
        ("L*sin(theta*pi/180)", "m", 1),
        ("L*sin(theta/57.2957795)", "m", 1),
        ("cos(90 - theta)", "", 0.5),
        ("cos(pi/2 - theta)", "", 0.5),
        ("cos(2*theta + 30°)", "", 0),
        ("theta + phi", "rad", math.pi / 6 + 0.5),
        ("L*theta", "m", math.pi / 3),
        ("pi*L^2*theta/360", "m^2", math.pi / 3),
        ("atan2(L, 2000 mm)", "deg", 45),
        ("atan(1)*180/pi", "deg", 45),
        ("phi", "deg", 28.64788976),
        ("360/n", "deg", 45),
        ("(L - 1500 mm)/L", "%", 25),
        ("100*(L - 1500 mm)/L", "%", 25),
        ("100*L/(1600 mm) - 100", "%", 25),
        ("L*(1 + e)", "m", 2.1),
        ("L*(1 + e/100)", "m", 2.1),
        ("100 - e", "%", 95),
        ("sqrt(k/m)", "rad/s", 5),
        ("w/(2*pi)", "Hz", 5 / math.pi),
        ("alpha*dT*L", "mm", 0.2),
        ("dT", "K", 10),
        ("ceil(L/(100 mm))", "", 20),
    ],
)
def test_units_are_converted_once(text, unit, expected, units):
    assert value(text, unit, units) == pytest.approx(expected, rel=1e-8, abs=0)


@pytest.mark.parametrize(
    ("text", "holds"),
    [("1 ft < L <= 2000 mm", True), ("e < 4 or theta > 45", False), ("e > 4 and P > 0", True)],
)
def test_conditions(text, holds):
    assert value(text, "", Units(), condition=True) == holds


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        ("P/A", "mm", "it gives MPa, where mm is wanted"),
        ("L", "", "it gives mm, where a plain number"),
        ("L + P", "mm", "it adds mm and N"),
        ("L + 1", "mm", "it adds mm and a plain number"),
        ("sin(L)", "", "needs a plain number"),
        ("cos(30)", "", "30 deg"),
        ("L^n", "mm", "a power that varies"),
        ("w", "Hz", "2*pi"),
        ("P/EA", "", "write E*A"),
        ("P/2L", "", "write *"),
        ("l", "mm", "Did you mean 'L'"),
        ("(L", "mm", "brackets"),
        ("", "", "missing"),
        ("1,5", "", "Use a point"),
        ("__import__('os')", "", "cannot stand here"),
        ("open(L)", "", "no function"),
        ("L.real", "", "cannot stand here"),
        ("9^9^9", "", "power of a power"),
        ("9^999", "", "above 100"),
        ("1e999", "", "too large"),
        ("(" * 30 + "1" + ")" * 30, "", "20 deep"),
        ("1+" * 300 + "1", "", "400 characters"),
    ],
)
def test_what_is_refused(text, unit, message):
    with pytest.raises(FormulaError) as error:
        value(text, unit, Units())
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("text", "in_symbols", "in_numbers"),
    [
        ("a - (b - a)", r"a-\left(b-a\right)", r"2-\left(-3-2\right)"),
        ("a - b*b", r"a-b b", r"2-\left(-3\right)\times \left(-3\right)"),
        ("b^2/(a + b)", r"\frac{b^{2}}{a+b}", r"\frac{\left(-3\right)^{2}}{2+\left(-3\right)}"),
        ("1/a*3", r"\frac{3}{a}", r"\frac{3}{2}"),
    ],
)
def test_typesetting_keeps_the_meaning(text, in_symbols, in_numbers):
    assert Typeset(str).tex(parse(text)) == in_symbols
    assert Typeset({"a": "2", "b": "-3"}.get, numbers=True).tex(parse(text)) == in_numbers
