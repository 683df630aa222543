"""The pages' script against the reader and the marker.

cases.csv is model-written. Its `read` is empty where the page must not claim a reading.
"""

import json
import math
import random
from decimal import Decimal
from pathlib import Path

import pytest

from examgen.marking.rules import POWER_OF_TEN, SIGN, general_mistakes, is_correct
from examgen.pages.resources import asset
from examgen.pages.typed_units import typed_units
from examgen.reading.answers import read_answer
from examgen.records.record import Key
from tests.sitting import rows

CASES = rows(Path(__file__).with_name("cases.csv"))


def number_key(unit, value=1.0, tolerance=0.0):
    return Key("x", "number", float(value), unit, float(tolerance), Decimal(1), "")


@pytest.fixture(scope="module")
def script(chromium):
    page = chromium.new_page()
    page.add_script_tag(content="\n".join(map(asset, ("numbers.js", "formulas.js", "verdict.js"))))
    units = typed_units(number_key(case["unit"]) for case in CASES)
    data = {"units": units, "sign": SIGN.name, "power": POWER_OF_TEN.name}
    page.evaluate("(data) => { window.DATA = data; }", data)
    yield page.evaluate
    page.close()


def expected(cases):
    return {(c["typed"], c["key"]): c["read"] and (float(c["read"]), c["verdict"]) for c in cases}


def test_the_script_on_the_table(script):
    found = script(
        """(cases) => cases.map(({ typed, unit, key, tolerance }) => {
            const reading = readNumber(typed, DATA.units[unit]);
            if (reading.problem) return "";
            const check = { key: [Number(key)], tolerance: Number(tolerance), mistakes: [] };
            const mistakes = mistakesIn(reading, check, unit);
            return [reading.value, mistakes ? (mistakes[0] ?? "wrong") : "correct"];
        })""",
        CASES,
    )
    pairs = zip(CASES, found, strict=True)
    assert {(c["typed"], c["key"]): f and tuple(f) for c, f in pairs} == expected(CASES)


def test_the_reader_and_marker_on_the_table():
    def marked(case):
        key = number_key(case["unit"], case["key"], case["tolerance"])
        [value] = read_answer(case["typed"].strip(), key).readings
        mistakes = [mistake.name for mistake in general_mistakes(value, key)]
        return value, "correct" if is_correct(value, key) else [*mistakes, "wrong"][0]

    claimed = [case for case in CASES if case["read"]]
    assert {(case["typed"], case["key"]): marked(case) for case in claimed} == expected(claimed)


def jumbles(seed, pieces, longest, count):
    draw = random.Random(seed)
    texts = ("".join(draw.choices(pieces, k=draw.randint(1, longest))) for _ in range(count))
    return sorted({text.strip() for text in texts})


@pytest.mark.parametrize("unit", ["N", "degC", ""])
def test_whatever_number_the_script_reads_the_reader_reads_alike(script, unit):
    pieces = [*"0112359..,,  -+−e/E²", "234", "000", "10", "x10^", "e-", " kN", "N", "K", "%", "C"]
    texts, key = jumbles(unit, pieces, 6, 12_000), number_key(unit)
    read = (
        "([texts, unit]) => JSON.stringify(texts.map((text) => readNumber(text, DATA.units[unit])))"
    )
    found = json.loads(script(read, [texts, unit]))
    claimed = [(text, own) for text, own in zip(texts, found, strict=True) if "value" in own]
    assert len(claimed) > 500
    for text, own in claimed:
        answer = read_answer(text, key)
        assert answer.readings == (pytest.approx(own["value"], rel=1e-12),), text
        assert answer.figures == own["figures"], text
        # As it is saved where commas are about.
        assert read_answer(own.get("safe", text), key, "comma").readings == answer.readings, text


@pytest.mark.parametrize("symbols", [("P", "L", "E", "A"), ("P", "E", "A1", "rho", "g", "dT")])
def test_whatever_formula_the_script_reads_the_reader_reads_alike(script, symbols):
    pieces = [*symbols, *symbols, *"123**///+-^() ep", "0.5", "(P+E)", "sqrt(", "pi", "²", "ρ"]
    texts, at = jumbles(1, pieces, 8, 20_000), {name: 1.1 + n / 7 for n, name in enumerate(symbols)}
    read = """([texts, at]) => JSON.stringify(texts.map((text) => {
        const reading = readFormula(text, Object.fromEntries(Object.keys(at).map((s) => [s, s])));
        return reading.problem ? null : [reading.at(at), reading.rounded];
    }))"""
    found = json.loads(script(read, [texts, at]))
    claimed = [(text, own) for text, own in zip(texts, found, strict=True) if own]
    assert len(claimed) > 1000
    key = Key("x", "formula", "P", "", 0.01, Decimal(1), "", allowed=symbols)
    for text, (value, rounded) in claimed:
        readings = read_answer(text, key).readings
        assert readings, text
        for formula in readings:
            same = pytest.approx(math.nan if value is None else value, rel=1e-9, nan_ok=True)
            assert (formula.evaluate(at), formula.rounded) == (same, rounded), text
