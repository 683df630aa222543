"""A typed numerical answer: its sign, number and unit, and the words around them."""

import math
import re
from typing import NamedTuple

from examgen.reading.limits import UnreadableError
from examgen.reading.numerals import DecimalMark, plain_signs, read_numeral
from examgen.reading.units import Conversion, conversion, converts
from examgen.records.record import Key

MAX_LENGTH = 200

# Most answers are like this, and need none of the rest.
_PLAIN = re.compile(r"-?([0-9]{1,20})(?:\.([0-9]{1,20}))?")
_LEAD = re.compile(
    r"'?(?:[^\W\d][\w,()]* ?(?=[=≈≃≅:]))?[=≈≃≅:~ ]*(?:(?:approx(?:imately|\.)?|about|ca\.) ?)?",
    re.IGNORECASE,
)
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(
    rf"\d+[-./ ]+{_MONTH}\b|{_MONTH}[-./ ]+\d|\d{{1,4}}([-/])\d\d?\1\d|\d\d?\.\d\d?\.|\d+:\d\d",
    re.IGNORECASE,
)
_SENSE = re.compile(
    r"(?:^|[ ,(\[]+)(?:in )?(?:(t|tens|tension|tensile)|(c|comp|compr|compression|compressive))"
    r"\.?[)\]]?$",
    re.IGNORECASE,
)
# Tension says nothing of the sign of a reaction or a displacement, which goes by the axes.
_ALONG_AXES = re.compile(r"(?:R[xym]?|u[xy]?|rz)\d")
_MORE_NUMBERS = re.compile(r"(?:or|and|to|[,;/&±+-]) ?[-+]?\d|\d(?! ?/)|[-*/(). ]+$")
_AXIAL_UNITS = ("MPa", "N")


class Quantity(NamedTuple):
    values: dict[DecimalMark, float]  # in the key's unit, under each decimal mark that fits
    figures: int


def read_quantity(typed: str, unit_cell: str, key: Key) -> Quantity:
    """A unit in the answer wins over the unit column as we filled it in."""
    if unit_cell in ("", key.unit) and (plain := _PLAIN.fullmatch(typed)):
        return _plain_quantity(typed, plain[1], plain[2] or "")
    if max(len(typed), len(unit_cell)) > MAX_LENGTH:
        raise UnreadableError(f"it is longer than {MAX_LENGTH} characters")
    sign, text = _signed(plain_signs(typed))
    numeral = read_numeral(text)
    unit, sense = _unit_and_sense(numeral.rest, key)
    column_unit, column_sense = _unit_and_sense(plain_signs(unit_cell), key)
    if len({sign, sense, column_sense} - {""}) > 1:
        raise UnreadableError("its sign contradicts the word for tension or compression")
    convert = _conversion(unit, column_unit, key.unit)
    factor = -1 if "-" in (sign, sense, column_sense) else 1
    values = {mark: convert(factor * value) + 0.0 for mark, value in numeral.values.items()}
    if not all(map(math.isfinite, values.values())):
        raise UnreadableError("it is too large or too small to be an answer")
    return Quantity(values, numeral.figures)


def _plain_quantity(typed: str, whole: str, decimals: str) -> Quantity:
    values: dict[DecimalMark, float] = {"point": float(typed)}
    if not decimals or (len(decimals) == 3 and len(whole) <= 3 and whole[0] != "0"):
        values["comma"] = float(typed.replace(".", ""))  # the point may group thousands
    return Quantity(values, min(len((whole + decimals).lstrip("0")) or 1, 15))


def _signed(text: str) -> tuple[str, str]:
    """The sign as written, and the text from the first digit on."""
    if text.startswith(("#", "Err:")):
        raise UnreadableError("it is a spreadsheet's error message")
    if _DATE.match(text):
        raise UnreadableError("the spreadsheet turned it into a date or a time")
    text = re.sub(r"(?i)^zero\b", "0", _LEAD.sub("", text, count=1))
    return (text[0], text[1:].lstrip()) if text.startswith(("-", "+")) else ("", text)


def _unit_and_sense(text: str, key: Key) -> tuple[str, str]:
    """The unit, and "+" for tension or "-" for compression."""
    text, sense = text.strip(), ""
    if (found := _SENSE.search(text)) and _is_axial(key):
        text, sense = text[: found.start()], "+" if found[1] else "-"
    text = text.removesuffix(".").strip()
    if text[:1] + text[-1:] in ("()", "[]") and text[1:-1].strip("- "):
        text = text[1:-1].strip()
    return text, sense


def _is_axial(key: Key) -> bool:
    if key.unit in ("MPa", "GPa", "Pa", "psi", "ksi"):
        return True
    if _ALONG_AXES.match(key.part) or key.unit.startswith("deg"):
        return False
    return key.unit in ("N", "kN", "lbf", "kip", "") or any(
        converts(unit, key.unit) for unit in _AXIAL_UNITS
    )


def _conversion(in_answer: str, in_column: str, asked: str) -> Conversion:
    if _MORE_NUMBERS.match(in_answer):
        raise UnreadableError("it is not one number")
    try:
        from_column = conversion(in_column, asked)
    except UnreadableError as error:
        raise UnreadableError(f"in the unit column, {error}") from None
    if not in_answer:
        return from_column
    from_answer = conversion(in_answer, asked)
    if from_column not in (Conversion(), from_answer):
        raise UnreadableError(f"it says {in_answer}, but the unit column says {in_column}")
    return from_answer
