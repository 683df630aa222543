"""A typed numerical answer: its sign, number and unit, and the words around them."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from examgen.reading.arithmetic import read_sum
from examgen.reading.cells import Uncomputed
from examgen.reading.directions import arrow_last, split_direction
from examgen.reading.limits import UnreadableError
from examgen.reading.numerals import POWER, DecimalMark, Numeral, plain_signs, read_numeral
from examgen.reading.units import Conversion, conversion, is_course_unit
from examgen.records.record import Key

MAX_LENGTH = 200

# Most answers are like this, and need none of the rest.
_PLAIN = re.compile(r"-?([0-9]{1,20})(?:\.([0-9]{1,20}))?")
_SCIENTIFIC = re.compile(r"-?[1-9]\.([0-9]{1,20})[eE][-+]?[0-9]{1,2}")
_LEAD = re.compile(
    r"'?(?:[^\W\d][\w,()]* ?(?=:))?[:~ ]*(?:(?:approx(?:imately|\.)?|about|ca\.) ?)?",
    re.IGNORECASE,
)
_EQUALS = re.compile("[=≈≃≅]")
_SECOND_STATEMENT = re.compile(r"[,;&] |;|\b(?:or|and|if|not)\b|[<>!]$", re.IGNORECASE)
_NUMBERED = re.compile(r"([^\W\d_]+)_?(\d{1,4})")
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(
    rf"\d+[-./ ]+{_MONTH}\b|{_MONTH}[-./ ]+\d|\d{{4}}-\d\d-\d\d|\d+:\d\d"
    r"|\d\d?([-/])\d\d?\1(?:\d\d|\d{4})(?![\d.])|\d{4}/\d\d?/\d\d?(?![\d.])|\d\d?\.\d\d?\.\d"
    r"|(?:0[1-9]|[12]\d|3[01])\.(?:0[1-9]|1[0-2])\.$",
    re.IGNORECASE,
)
_MORE_NUMBERS = re.compile(r"(?:or|and|to|\+ ?/ ?-|[,;/&±+-]) ?[-+]?\d|\d(?! ?/)|[-*/(). ]+$")
_UNDECIDED_SLASH = re.compile("(?<![۰-۹٠-٩])([۱-۹١-٩])/([۱-۹١-٩])(?![۰-۹٠-٩])")
_SCALE = re.compile(
    rf"(?:(?:[x*] ?)?(?:10 ?\^ ?|1?e ?){POWER}|[x*] ?10(?=-){POWER}|[x*] ?1((?:[ ,]?000)+)(?!\d))"
    r"[ *]*",
    re.IGNORECASE,
)
_GOES_ON = re.compile(r" ?(?:[-+*/^x)π√]|pi|sqrt)", re.IGNORECASE)
_WITHOUT_PREFIX = re.compile(r"(?:N|Pa|W)\b|$")


class Quantity(NamedTuple):
    values: dict[DecimalMark, float]  # in the key's unit, under each decimal mark that fits
    figures: int


class Qualifier(NamedTuple):
    """What is said of a number, after it or in another cell: "x10^3 N/mm (C)"."""

    power: int = 0
    unit: str = ""
    sign: str = ""


def read_quantity(typed: str, unit_cell: str, key: Key, beside: Sequence[str] = ()) -> Quantity:
    """A unit in the answer, or in a cell `beside` it, wins over the one that we filled in."""
    if not beside and unit_cell in ("", key.unit) and (plain := _PLAIN.fullmatch(typed)):
        return _plain_quantity(typed, plain[1], plain[2] or "")
    if not beside and unit_cell in ("", key.unit) and (plain := _SCIENTIFIC.fullmatch(typed)):
        return Quantity({"point": float(typed)}, min(len(plain[1]) + 1, 15))
    if max(map(len, (typed, unit_cell, *beside))) > MAX_LENGTH:
        raise UnreadableError(f"it is longer than {MAX_LENGTH} characters")
    try:
        sign, numeral, own = _stated(typed, key)
    except UnreadableError:
        if isinstance(typed, Uncomputed):
            raise UnreadableError(
                "it is a formula that was never computed; open the file and save it again"
            ) from None
        raise
    try:
        column = read_qualifier(unit_cell, key)
    except UnreadableError as error:
        raise UnreadableError(f"in the unit column, {error}") from None
    if conversion(column.unit, key.unit) == Conversion() and not column.power:
        column = column._replace(unit="")
    others = [column, *(read_qualifier(text, key) for text in beside)]
    signs = {sign, own.sign, *(other.sign for other in others)} - {""}
    if len(signs) > 1:
        raise UnreadableError("its sign contradicts its direction, or tension or compression")
    convert, power = _agreed(own, others, key)
    if key.difference:
        convert = Conversion(convert.scale)
    factor = -1 if "-" in signs else 1
    values = {
        mark: convert(factor * _shifted(value, power)) + 0.0
        for mark, value in numeral.values.items()
    }
    if not all(map(math.isfinite, values.values())):
        raise UnreadableError("it is too large or too small to be an answer")
    return Quantity(values, numeral.figures)


def read_qualifier(text: str, key: Key, *, course_units: bool = False) -> Qualifier:
    """Any of a power of ten, a unit that suits the key, and a direction, and nothing else."""
    text, sign = split_direction(_unbracketed(plain_signs(text)), key)
    text, power = _unbracketed(text.rstrip(" ,")), 0
    if scale := _SCALE.match(text):
        written = next(filter(None, scale.groups()[:-1]), "").replace(" ", "")
        power = int(written[:5]) if written else scale[scale.re.groups].count("0")
        text = _unbracketed(text[scale.end() :])
    if _MORE_NUMBERS.match(text) and (text not in ("-", "1", "(-)") or key.unit):
        raise UnreadableError("it is not one number")
    if re.match(r"in (?!lb|kip|pound)", text) and is_course_unit(text[3:]):
        text = text[3:]
    if course_units and text not in ("", key.unit) and not is_course_unit(text):
        raise UnreadableError(f"'{text}' is not a unit")
    conversion(text, key.unit)
    return Qualifier(power, text, sign)


def _plain_quantity(typed: str, whole: str, decimals: str) -> Quantity:
    values: dict[DecimalMark, float] = {"point": float(typed)}
    if not decimals or (len(decimals) == 3 and len(whole) <= 3 and whole[0] != "0"):
        values["comma"] = float(typed.replace(".", ""))  # the point may group thousands
    return Quantity(values, min(len((whole + decimals).lstrip("0")) or 1, 15))


def _stated(typed: str, key: Key) -> tuple[str, Numeral, Qualifier]:
    """The sign, the number and what follows it. In a chain of equals signs, the last counts."""
    if (slash := _UNDECIDED_SLASH.search(typed)) and slash[1] < slash[2]:
        raise UnreadableError("its slash may be a decimal point or a fraction")
    *before, text = (step.strip() for step in _EQUALS.split(typed))
    if any(map(_SECOND_STATEMENT.search, before)):
        raise UnreadableError("it is not one number")
    _check_label(before, key)
    if before and _differ(before[-1], text):
        raise UnreadableError("it is not one number")
    text = arrow_last(plain_signs(text))
    if text.startswith(("#", "Err:")):
        raise UnreadableError("it is a spreadsheet's error message")
    if before != [""] and _DATE.match(text):
        raise UnreadableError("the spreadsheet turned it into a date or a time")
    text = re.sub(r"(?i)^zero\b", "0", _LEAD.sub("", text, count=1))
    sign, digits = (text[0], text[1:].lstrip()) if text.startswith(("-", "+")) else ("", text)
    try:
        numeral = read_numeral(digits)
    except UnreadableError:
        if digits[:1].isdigit() or not (worked := read_sum(text, before == [""])):
            raise
        return _signed_sum(worked, key)
    worked = read_sum(text, before == [""]) if _GOES_ON.match(numeral.rest) else None
    if worked and len(worked.rest) < len(numeral.rest):
        return _signed_sum(worked, key)
    if thousands := re.match(r"[kK](?![^\W\d])", numeral.rest):
        unit = numeral.rest[thousands.end() :].strip()
        if _WITHOUT_PREFIX.match(unit or key.unit):
            after = read_qualifier(unit, key)
            return sign, numeral, after._replace(power=after.power + 3)
        if not unit and not key.unit.startswith(("deg", "delta", "K")):
            raise UnreadableError(f"its k may mean thousands of {key.unit}, or be part of a unit")
    return sign, numeral, _after_number(numeral.rest, key)


def _signed_sum(worked: Numeral, key: Key) -> tuple[str, Numeral, Qualifier]:
    signs = {"-" * (value < 0) for value in worked.values.values()}
    if len(signs) > 1:
        raise UnreadableError("its sign depends on whether its commas are decimal marks")
    sizes = {mark: abs(value) for mark, value in worked.values.items()}
    return signs.pop(), worked._replace(values=sizes), _after_number(worked.rest, key)


def _after_number(text: str, key: Key) -> Qualifier:
    if _MORE_NUMBERS.match(text.strip().removesuffix(".")):
        raise UnreadableError("it is not one number")
    return read_qualifier(text, key)


def _check_label(labels: list[str], key: Key) -> None:
    """Refuse "u3 = 0.85" where u2 is asked."""
    asked = _NUMBERED.fullmatch(key.part)
    named = _NUMBERED.fullmatch(labels[0]) if labels and key.part not in labels else None
    if asked and named and named[1] == asked[1] and int(named[2]) != int(asked[2]):
        raise UnreadableError(f"it is labelled {labels[0]}, but stands under {key.part}")


def _differ(first: str, second: str) -> bool:
    """Whether they are two plain numbers in one unit, and the second is not the first rounded."""
    (a, _, unit), (b, _, other) = first.partition(" "), second.partition(" ")
    plain = _PLAIN.fullmatch(a) and _PLAIN.fullmatch(b) and unit == other
    return bool(plain) and not math.isclose(float(a), float(b), rel_tol=0.05)


def _unbracketed(text: str) -> str:
    text = text.strip().removesuffix(".").strip()
    inside = text[1:-1].strip()
    whole = text[:1] + text[-1:] in ("()", "[]") and not re.match(r"[^(\[]*[)\]]", inside)
    return inside if whole and inside.strip("- ") else text


def _shifted(value: float, power: int) -> float:
    """Times a power of ten, with no binary noise."""
    return float(Decimal(repr(value)).scaleb(power)) if power else value


def _agreed(own: Qualifier, others: list[Qualifier], key: Key) -> tuple[Conversion, int]:
    """The one conversion and power of ten that all of them allow."""
    units = {conversion(q.unit, key.unit): q.unit for q in (*others, own) if q.unit}
    if len(units) > 1:
        *_, theirs, ours = units.values()
        raise UnreadableError(f"it says {ours}, but another column says {theirs}")
    powers = {q.power for q in (own, *others)} - {0}
    if len(powers) > 1 or (own.unit and not own.power and powers):
        raise UnreadableError("the power of ten in another column may or may not apply to it")
    return next(iter(units), Conversion()), sum(powers)
