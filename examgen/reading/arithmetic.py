"""A sum left for us to do, such as 70000*500/350, worked out by the grammar of formulas."""

import re

from examgen.quantities.formulas import FormulaError, formula_readings
from examgen.reading.limits import UnreadableError
from examgen.reading.numerals import DecimalMark, Numeral, read_numeral

_NUMBER = re.compile(r"(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?")
# Angles and logarithms are left out: a spreadsheet and a calculator mean different things by them.
_SUM = re.compile(
    rf"(?:{_NUMBER.pattern}|[-+*/^() √π]|x(?= ?[\d(])|sqrt|pi(?:\(\))?(?![a-z]))+", re.IGNORECASE
)
_OPERATION = re.compile(r"[\d)iπ] ?[+*/^xX] ?[-+ ]*[\d.(sSpP√π]|sqrt|√|pi|π", re.IGNORECASE)
_SUBTRACTION = re.compile(r"[\d)] ?- ?[\d.(]")
_LOST_POWER = re.compile(r"[x*] ?10(?:[1-9]|1\d)(?![\d.,])", re.IGNORECASE)


def read_sum(text: str, is_formula: bool) -> Numeral | None:
    """The signed value that the text starts with, if that is a sum and not just a number.

    12-13 may be a range, so a lone minus makes a sum only in a formula that starts with =.
    """
    found = _SUM.match(text)
    written = re.sub(r"[ (/-]+$", "", found[0]) if found else ""
    if not (_OPERATION.search(written) or (is_formula and _SUBTRACTION.search(written))):
        return None
    if _LOST_POWER.search(written):
        raise UnreadableError("a power of ten seems to have lost its raised digits")
    if re.search(r"\+ ?/ ?-|\+-", written):
        raise UnreadableError("it is not one number")
    numbers = [read_numeral(number).values for number in _NUMBER.findall(written)]
    marks: list[DecimalMark] = ["point", "comma"]
    values = {
        mark: _value(written, [number[mark] for number in numbers])
        for mark in marks
        if all(mark in number for number in numbers)
    }
    if not values:
        raise UnreadableError("it mixes decimal points and decimal commas")
    return Numeral(values, 15, text[len(written) :])


def _value(written: str, numbers: list[float]) -> float:
    each = iter(numbers)
    plain = _NUMBER.sub(lambda _: repr(next(each)), written).lower().replace("pi()", "pi")
    try:
        values = {reading.evaluate({}) for reading in formula_readings(plain, ())}
    except FormulaError as error:
        raise UnreadableError(str(error)) from None
    if len(values) > 1:
        raise UnreadableError("it needs brackets to show what is divided by what")
    return float(f"{values.pop():.15g}")
