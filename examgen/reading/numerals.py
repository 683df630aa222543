"""The number at the start of a text, in any of the ways that people write one."""

import math
import re
import unicodedata
from typing import Literal, NamedTuple

from examgen.reading.limits import UnreadableError

DecimalMark = Literal["point", "comma"]

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_SIGNS = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width forms
    | dict.fromkeys("−–—‐‑‒―﹣", "-")
    | dict.fromkeys("’‘´`ʼ٬", "'")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("×✕✖⋅·∙•∗", "*")
    | {"٫": ".", "÷": "/"}
)
# 0·85 is a decimal, as in older British books, but 2·10³ and 70·500/350 are products.
_RAISED_POINT = re.compile(r"(?<=\d)[·⋅∙•](?=\d)(?!10 ?[-^⁺⁻⁰¹²³⁴-⁹])")
_OPERATOR = re.compile(r"\d ?[/+] ?[\d(]|[.,]\d+[·⋅∙•]|\d[·⋅∙•]\d+(?:[.,]\d|[·⋅∙•](?!10))")
# Persian writes decimals with a slash. Between two single digits it may as well be a fraction.
_PERSIAN_POINT = re.compile("([۰-۹٠-٩]+)/([۰-۹٠-٩]+)")
_GROUPED = r"(?:[1-9]\d{0,2}(?:G\d{3})+|[1-9]\d?(?:G\d\d)+G\d{3})"  # in threes, or as in India


def _style(mark: str, separators: str) -> re.Pattern[str]:
    whole = "|".join(_GROUPED.replace("G", re.escape(separator)) for separator in separators)
    decimals = r"\d*|(?:\d{3} )+\d{1,3}"
    return re.compile(rf"({whole}|\d*)(?:{re.escape(mark)}({decimals}))?")


_STYLES: dict[DecimalMark, re.Pattern[str]] = {
    "point": _style(".", ", '"),
    "comma": _style(",", ". '"),
}
POWER = r"(?:\(([-+]?\d+)\)|\{([-+]?\d+)\}|([-+]? ?\d+))(?![.,]?\d)"
_TEN = rf"10 ?(?:\^ ?|(?=-\d)){POWER}"
_EXPONENT = re.compile(rf" ?(?:[eE] ?{POWER}|[xXх*] ?{_TEN})")
_POWER_OF_TEN = re.compile(rf"10 ?\^ ?{POWER}")
_FRACTION = re.compile(r"(?:(\d+) )?(\d+(?:\.\d+)?) ?/ ?(\d+(?:\.\d+)?)(?![\d.,])")
# The 1 of a unit such as 1/mm is not one of the digits.
_DIGITS = re.compile(r"[.,]?\d(?:[\d.,']| (?=\d)(?!1 ?/))*")


class Numeral(NamedTuple):
    values: dict[DecimalMark, float]  # what it is to a reader who expects that mark
    figures: int
    rest: str  # the text after it


def plain_signs(text: str) -> str:
    """The text with ASCII digits and signs. NFKC will not do: it turns 10³ into 103."""
    if not text.isascii():
        text = _RAISED_POINT.sub(".", text) if not _OPERATOR.search(text) else text
        text = _PERSIAN_POINT.sub(r"\1.\2", text)
        text = re.sub("[⁺⁻−-]?[⁰¹²³⁴-⁹]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
        text = re.sub("[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
        text = re.sub(r"\d", lambda digit: str(int(digit[0])), text).translate(_SIGNS)
    return " ".join(text.replace("**", "^").replace("\\times", "*").replace("^^", "^").split())


def read_numeral(text: str) -> Numeral:
    """Read an unsigned number from the start of text that has been through `plain_signs`."""
    if power := _POWER_OF_TEN.match(text):
        value = _finite("1", _exponent(power))
        return Numeral({"point": value, "comma": value}, 15, text[power.end() :])
    if fraction := _FRACTION.match(text):
        value = _fraction(*fraction.groups())
        return Numeral({"point": value, "comma": value}, 15, text[fraction.end() :])
    if not (digits := _DIGITS.match(text)):
        raise UnreadableError("it is not a number")
    if digits[0][-1] in ".," and re.search("[.,]", digits[0][:-1]):  # it ends a sentence
        digits = _DIGITS.match(text, 0, digits.end() - 1) or digits
    power = _EXPONENT.match(text, digits.end())
    values: dict[DecimalMark, float] = {}
    for mark, style in _STYLES.items():
        if found := style.fullmatch(digits[0]):
            whole, decimals = (re.sub(r"\D", "", group or "") for group in found.groups())
            values[mark] = _finite(f"{whole}.{decimals}", _exponent(power) if power else "0")
    if not values:
        raise UnreadableError("its digits do not make one number")
    if power and len(values) == 2 and re.fullmatch(r"\d[.,]\d+", digits[0]):
        mark = "point" if "." in digits[0] else "comma"  # nobody groups 1,234e5
        values = {mark: values[mark]}
    figures = len(re.sub(r"\D", "", digits[0]).lstrip("0"))
    return Numeral(values, min(max(figures, 1), 15), text[(power or digits).end() :])


def _exponent(power: re.Match[str]) -> str:
    return next(group for group in power.groups() if group).replace(" ", "")


def _finite(digits: str, exponent: str) -> float:
    value = float(f"{digits}e{exponent}")
    if not math.isfinite(value) or (value == 0 and float(digits) != 0):
        raise UnreadableError("it is too large or too small to be an answer")
    return value


def _fraction(whole: str | None, above: str, below: str) -> float:
    if float(below) == 0:
        raise UnreadableError("it divides by zero")
    if above == "0":
        raise UnreadableError("its slash may stand for a decimal point")
    if re.match(r"0\d", above) or re.match(r"0\d", below):
        raise UnreadableError("it looks like a date")
    if whole and not (above.isdigit() and below.isdigit() and int(above) < int(below)):
        raise UnreadableError("its digits do not make one number")
    return float(whole or 0) + float(above) / float(below)
