from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from examgen.reading.answers import Entry, read_answers
from examgen.reading.cells import tidy
from tests.reading.invented import key

CASES = [
    ("−47.2", "MPa", -47.2),
    ("–47.2", "MPa", -47.2),
    ("- 47.2", "MPa", -47.2),
    ("'-8.1", "kN", -8.1),
    ("+3", "mm", 3),
    (".5", "mm", 0.5),
    ("4.25\u202c", "mm", 4.25),
    ("6.4 x 10^5", "N", 640000),
    ("472*10^-3", "mm", 0.472),
    ("2.5×10³", "N", 2500),
    ("2.5×10⁻³", "mm", 0.0025),
    ("4.7 E3", "N", 4700),
    ("2E+11", "Pa", 200000000000.0),
    ("3,75", "mm", 3.75),
    ("18 500", "N", 18500),
    ("21'400.5", "N", 21400.5),
    ("1,234.5", "N", 1234.5),
    ("1.234,5", "N", 1234.5),
    ("1,30,230", "N", 130230),
    ("18,500", "N", (18500, 18.5)),
    ("7/8", "", 0.875),
    ("1 3/4", "in", 1.75),
    ("1½", "in", 1.5),
    ("54.3 MPa", "MPa", 54.3),
    ("54.3N/mm2", "MPa", 54.3),
    ("54.3 N/mm²", "MPa", 54.3),
    ("54.3 Mpa", "MPa", 54.3),
    ("5.43e7 Pa", "MPa", 54.3),
    ("-130.2 KN", "N", -130200),
    ("35 µm", "mm", 0.035),
    ("35 μm", "mm", 0.035),
    ("35 um", "mm", 0.035),
    ("2.04e-4 m", "mm", 0.204),
    ("3126 lb", "lbf", 3126),
    ("20 ksi", "psi", 20000),
    ("55 °C", "degC", 55),
    ("55 C", "degC", 55),
    ("0 GPa", "Pa", 0),
    ("85 MPa (T)", "MPa", 85),
    ("85 MPa (C)", "MPa", -85),
    ("85 compression", "MPa", -85),
    ("-85 MPa (C)", "MPa", -85),
    ("u2 = 0.22 mm", "mm", 0.22),
    ("≈ 0.22", "mm", 0.22),
    ("", "mm", "blank"),
    ("-", "mm", "blank"),
    ("n/a", "mm", "blank"),
    ("-85 MPa (T)", "MPa", "unreadable"),
    ("12 kN", "MPa", "unreadable"),
    ("5/0", "mm", "unreadable"),
    ("nan", "mm", "unreadable"),
    ("inf", "mm", "unreadable"),
    ("1e999", "mm", "unreadable"),
    ("12 or 13", "mm", "unreadable"),
    ("#VALUE!", "mm", "unreadable"),
    ("02-Jan", "", "unreadable"),
    *[
        (typed, "mm", "unreadable")
        for typed in (
            "12 13",
            "12-13",
            "1.2.3",
            "47.2-",
            "(47.2)",
            "±3",
            "1e",
            "2.5x103",
            "1,2,3",
            "3 mm 4",
            "?47.2",
            "1e-999",
            "5 1",
            "10₃",
            "1 5/4",
        )
    ],
    *[
        (typed, "", "unreadable")
        for typed in (
            "01.02.2026",
            "1/2/26",
            "Jan-50",
            "01/02",
            "2. Mrz",
            "12:30",
            "3 deg",
            "3 mm",
            "1.5 2.5",
            "Err:502",
            "__import__('os')",
        )
    ],
    ("u2 = 0.2, u3 = 0.4", "mm", "unreadable"),
    ("3 dB", "", "unreadable"),
    ("12 k", "N", "unreadable"),
    ("12 kg", "N", "unreadable"),
    ("5 mn", "N", "unreadable"),
    ("5 %", "rad", "unreadable"),
    ("5 Hz", "rad/s", "unreadable"),
    ("+85 (C)", "MPa", "unreadable"),
    ("0.2 (C)", "mm", "unreadable"),
    ("0,500", "mm", 0.5),
    ("1234,567", "mm", 1234.567),
    ("1.234", "mm", 1.234),
    ("1.234.567", "N", 1234567),
    ("1,234e5", "N", 123400),
    ("0.000 125", "mm", 0.000125),
    ("2.5x10-3", "mm", 0.0025),
    ("2.5·10^(−3)", "mm", 0.0025),
    ("10³", "N", 1000),
    ("－４７．２", "N", -47.2),
    ("-½", "", -0.5),
    ("zero", "N", 0),
    ("σ₁ ≈ 85 MPa.", "MPa", 85),
    ("85 MPa C", "MPa", -85),
    ("12 kN in compression", "N", -12000),
    ("2 MN", "kN", 2000),
    ("2 mN", "N", 0.002),
    ("3 kips", "lbf", 3000),
    ('2"', "mm", 50.8),
    ("18 in", "ft", 1.5),
    ("2 cm2", "mm^2", 200),
    ("1 cm⁴", "mm^4", 10000),
    ("5 kN/mm", "N/mm", 5000),
    ("5 N/mm", "kN/m", 5),
    ("2 kips per inch", "lbf/in", 2000),
    ("12 Nm", "N*mm", 12000),
    ("12 nm", "mm", 0.000012),
    ("12 kN-m", "N*m", 12000),
    ("12 kN.m", "kN*m", 12),
    ("3 kNm²", "kN*m^2", 3),
    ("3e9 N mm^2", "kN*m^2", 3),
    ("2 Nm/rad", "N*mm/rad", 2000),
    ("2 N*mm", "N*mm/rad", 2),
    ("2 ft-lb", "lbf*in", 24),
    ("24 kip-in", "kip*ft", 2),
    ("212 °F", "degC", 100),
    ("300 K", "degC", 26.85),
    ("100 deg C", "degF", 212),
    ("55°", "degC", 55),
    ("55 (C)", "degC", 55),
    ("18 degF", "delta_degC", 10),
    ("180°", "rad", 3.141592653589793),
    ("5 mrad", "rad", 0.005),
    ("2 kW/m2", "W/m^2", 2000),
    ("7 W/K", "W/degC", 7),
    ("7 BTU/hr·ft²", "Btu/(h*ft^2)", 7),
    ("7 Btu/h/°F", "Btu/(h*degF)", 7),
    ("5 1/m", "1/mm", 0.005),
    ("0.005 mm⁻¹", "1/mm", 0.005),
    ("1/200 1/mm", "1/mm", 0.005),
    ("0.5/in", "1/in", 0.5),
    ("2.5 %", "%", 2.5),
    ("2.5%", "", 0.025),
    ("350 µε", "", 0.00035),
    ("0.002 mm/mm", "", 0.002),
    ("2 kJ", "J", 2000),
    ("2 bar", "MPa", 0.2),
]


def answer(typed, asked, unit_cell=None, decimal=None, others=(), semicolons=False):
    unit = asked.unit if unit_cell is None else unit_cell
    entries = {(2, str(n)): Entry(key("x"), text, "", "f", 3) for n, text in enumerate(others)}
    entries[1, "it"] = Entry(asked, typed, unit, "f", 2, semicolons=semicolons)
    return read_answers(entries, decimal)[1, "it"]


def outcome(read):
    if read.problem or not read.readings:
        return "unreadable" if read.problem else "blank"
    return read.readings if read.readings[1:] else read.readings[0]


@pytest.mark.parametrize(("typed", "unit", "expected"), CASES)
def test_typed_number(typed, unit, expected):
    if not isinstance(expected, str):
        expected = pytest.approx(expected, rel=1e-13, abs=0)
    assert outcome(answer(tidy(typed), key("x", unit))) == expected


@pytest.mark.parametrize(
    ("typed", "unit_cell", "expected"),
    [
        ("2", "kN", 2000),
        ("2", "", 2),
        ("2 kN", "N", 2000),
        ("2 kN", "KN", 2000),
        ("2", "kN (C)", -2000),
        ("2 N", "kN", "unreadable"),
        ("2", "MPa", "unreadable"),
    ],
)
def test_unit_column(typed, unit_cell, expected):
    assert outcome(answer(typed, key("force1", "N"), unit_cell)) == expected


def test_compression_does_not_give_a_reaction_its_sign():
    assert outcome(answer("5 (C)", key("R1", "kN"))) == "unreadable"


@pytest.mark.parametrize(
    ("typed", "context", "expected"),
    [
        ("18,500", {"decimal": "point"}, 18500),
        ("18,500", {"decimal": "comma"}, 18.5),
        ("18,500", {"others": ["0.22"]}, 18500),
        ("18,500", {"others": ["3,75"]}, 18.5),
        ("18,500", {"others": ["12", "7/8", "21,400"]}, (18500, 18.5)),
        ("18,500", {"others": ["0.22", "3,75"]}, (18500, 18.5)),
        ("18,500", {"others": ["0.22"], "decimal": "comma"}, (18500, 18.5)),
        ("18.500", {"others": ["3,75"]}, 18500),
        ("18.500", {"semicolons": True}, (18.5, 18500)),
        ("0.22", {"decimal": "comma"}, 0.22),
    ],
)
def test_what_settles_an_ambiguous_number(typed, context, expected):
    assert outcome(answer(typed, key("x", "N"), **context)) == expected


@pytest.mark.parametrize(
    ("typed", "figures"),
    [("0.0220", 3), ("-47.2 MPa", 3), ("6.4e5", 2), ("18 500", 5), ("1/3", 15)],
)
def test_figures(typed, figures):
    assert answer(typed, key("x", "MPa")).figures == figures


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        *[(typed, "b") for typed in ("b", "B", "(b)", "b)", "B.", "Option B")],
        *[(typed, "a,c") for typed in ("a, c", "C;A", "(a) and (c)", "ac", "a c", "a & c")],
        *[(typed, "unreadable") for typed in ("e", "a or c", "a/c", "bad", "2", "not b")],
        ("-", "blank"),
    ],
)
def test_choice(typed, expected):
    assert outcome(answer(typed, key("x", kind="choice", allowed=tuple("abcd")))) == expected


@given(
    digits=st.integers(1, 10**10),
    places=st.integers(0, 7),
    marks=st.sampled_from([".", ".,", ". ", ".'", ".\u202f", ",", ",.", ", ", ",\xa0"]),
    sign=st.sampled_from(["", "+", "-", "−", "– "]),
    power=st.integers(-12, 12),
    style=st.sampled_from(["", "e{}", " E{:+03}", " x 10^{}", "*10**({})", "×10{}"]),
    unit=st.sampled_from([("", 0), (" N", 0), ("kN", 3), (" MN", 6)]),
)
@settings(derandomize=True, max_examples=500, deadline=None)
def test_any_number_in_any_style_reads_back(digits, places, marks, sign, power, style, unit):
    number = Decimal(digits).scaleb(-places)
    written = f"{number:,f}".translate({ord("."): marks[0], ord(","): "" if style else marks[1:]})
    tail = style.format(power)
    if style.startswith("×"):
        tail = "×10" + str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    expected = float(number.scaleb((power if style else 0) + unit[1]))
    decimal = "point" if marks[0] == "." else "comma"
    read = answer(sign + written + tail + unit[0], key("x", "N"), decimal=decimal)
    assert pytest.approx(expected if sign in "+" else -expected, rel=1e-13) == outcome(read)


PIECES = [
    *"0159.,' -+/*^()eEx=%°²⁻½",
    "10",
    "999",
    "mm",
    "kN",
    "deg",
    "C",
    "dB",
    "nan",
    "P",
    "sqrt",
]


@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
@settings(derandomize=True, max_examples=500, deadline=None)
def test_any_text_is_read_or_refused(text):
    keys = [key("x", unit) for unit in ("N", "degC", "")]
    keys += [key("x", kind=kind, allowed=("P", "E")) for kind in ("formula", "choice")]
    for asked in keys:
        for read in (answer(text, asked), answer("1" + text, asked), answer("1", asked, text)):
            assert not (read.problem and read.readings)
            assert all(abs(x) < float("inf") for x in read.readings if isinstance(x, float))


@pytest.mark.parametrize("piece", ["1", "1,", "1 ", "(", "9^", "-", "m/", "= ", "a"])
def test_the_longest_cell_is_refused(piece):
    for kind in ("number", "formula"):
        assert answer(piece * 10_000 + "1", key("x", kind=kind, allowed=("a",))).problem


@pytest.mark.parametrize(
    ("typed", "part", "unit", "expected"),
    [
        ("2+3", "x", "mm", 5),
        ("=13-12", "x", "mm", 1),
        ("70000*500/350", "x", "N/mm", 100000),
        ("(40+60)/400 mm", "x", "mm", 0.25),
        ("-(40+60) kN", "x", "N", -100000),
        ("1e5/4e5", "x", "mm", 0.25),
        ("200 x 800 / 400", "x", "N/mm", 400),
        ("1,5*3", "x", "mm", 4.5),
        ("70,000*2", "x", "N", (140000, 140)),
        ("3*sqrt(4)", "x", "mm", 6),
        ("3√4", "x", "mm", 6),
        ("70·500/350", "x", "mm", 100),
        ("F/A = 100000/800 = 125 MPa", "sigma1", "MPa", 125),
        ("u2 = u3 = 0.25", "u3", "mm", 0.25),
        ("124·9", "x", "MPa", 124.9),
        ("1·25×10^5", "x", "N", 125000),
        ("2·10^3", "x", "N", 2000),
        ("−۱۲/۵", "x", "N", -12.5),
        ("400k N/mm", "x", "N/mm", 400000),
        ("300K", "x", "degC", 26.85),
        ("120 N per square mm", "x", "MPa", 120),
        ("0,12 ГПа", "x", "MPa", 120),
        ("400 кН/мм", "x", "N/mm", 400000),
        ("0.4 MN mm⁻¹", "x", "N/mm", 400000),
        ("0.25 mm (left)", "u2", "mm", -0.25),
        ("0.25→", "u2", "mm", 0.25),
        ("← 100 kN", "R1", "kN", -100),
        ("-100 kN to the left", "R1", "kN", -100),
        ("100 kN upwards", "R1", "kN", -100),  # on a bar that hangs
        ("3 mm ↓", "uy2", "mm", -3),
        ("3 kNm clockwise", "Rm1", "kN*m", -3),
        ("0.002 rad CCW", "rz2", "rad", 0.002),
    ],
)
def test_what_leaves_a_person_in_no_doubt(typed, part, unit, expected):
    asked = key(part, unit, description="Value at node 1")
    assert outcome(answer(typed, asked)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("typed", "part", "unit", "reason"),
    [
        ("0.25 to the left", "uy2", "mm", "does not say which sign"),
        ("5 →", "force1", "kN", "does not say which sign"),
        ("-0.25 →", "ux2", "mm", "contradicts"),
        ("100k", "x", "kN", "thousands of kN"),
        ("u3 = 0.85", "u2", "mm", "labelled u3"),
        ("0/25", "x", "mm", "decimal point"),
        ("۱/۲", "x", "mm", "decimal point or a fraction"),
        ("2*1/2(3)", "x", "mm", "needs brackets"),
        ("5 +/- 0.1", "x", "mm", "not one number"),
        ("2.5x103", "x", "mm", "raised digits"),
        ("1.5*2,5", "x", "mm", "mixes"),
        ("9^9^9", "x", "mm", "power"),
        ("0.25 = 0.85", "x", "mm", "not one number"),
        ("u2 >= 0.25", "u2", "mm", "not one number"),
    ],
)
def test_a_doubt_gets_its_true_reason(typed, part, unit, reason):
    assert reason in answer(typed, key(part, unit)).problem


@pytest.mark.parametrize("typed", ["40", "40 K", "72 °F"])
def test_a_difference_of_temperature_has_no_offset(typed):
    assert outcome(answer(typed, replace(key("dT", "degC"), difference=True))) == pytest.approx(40)
