"""Reading the number in a comb, without sight of the key.

The recogniser drops points and signs with confidence, so it is shown only the digits. The rest is
told by size and place, and whatever does not fit the pattern of a number is a doubt.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
from statistics import median
from typing import NamedTuple, Self

import numpy as np

from examgen.scanning.ink import Ink, Picture, window
from examgen.scanning.layout import Area, Cell
from examgen.scanning.recogniser import SIGNS, read_digits
from examgen.scanning.signs import Sign, around, into_cells

_KEPT = 12  # readings
_SURE, _ALIKE = 0.5, 0.005  # how likely a number must be, to within this share of itself
_VERY_SURE = 0.8  # a digit that stands alone or is a power of ten
_NO_NUMBER = "It does not have the form of a number."
# "#" is a sign for the recogniser, and "+" one that stands apart and so can only be a plus.
_DIGITS = re.compile(r" *[-+]? *(#+\.?#*|\.#+) *")
_EXPONENT = re.compile(r" *([-+]? *#+)? *")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?")


class _Reading(NamedTuple):
    text: str
    chance: float


def read_comb(ink: Ink, cells: Sequence[Cell]) -> tuple[str, str]:
    """The likeliest reading, and why a person should look even if it is right."""
    signs, doubt = into_cells(ink, cells)
    digits = [sign for sign in signs if not sign.cell.role.startswith("exponent")]
    pattern = _digits(ink, digits).replace(",", "").replace("·", " ")
    if ":" in pattern:
        pattern, doubt = pattern.replace(":", "."), doubt or "The point may be a speck of dust."
    marks = pattern, "".join(map(_sign_or_digit, signs[len(digits) :]))
    pattern, power = (re.sub(r"^#(?= +[#.])", "+", each) for each in marks)
    if not (_DIGITS.fullmatch(pattern) and _EXPONENT.fullmatch(power)):
        doubt = doubt or _NO_NUMBER
    if _has_faint_sign(ink, signs):
        doubt = doubt or "There may be a faint minus sign."
    if "." not in pattern:  # it is probably in the gap, and the person is spared some typing
        pattern = pattern.replace("# #", "#.#", 1)
    pattern = (pattern + (f"e{power}" if power.strip() else "")).replace(" ", "")
    written = [sign for sign in signs if sign.blots]
    chances = read_digits([sign.picture(ink) for sign in written])
    # From the fourth figure on, it matters little if a digit could also be a letter.
    zeros = len(list(takewhile(lambda own: SIGNS[own.argmax()] in "0+", chances)))
    minor = chances[zeros + 3 : pattern.partition("e")[0].count("#")]
    minor /= np.maximum(minor.sum(axis=1, keepdims=True), 0.1)
    readings = _spelt(pattern, chances)
    if not _NUMBER.fullmatch(text := readings[0].text):
        return text, doubt or _NO_NUMBER
    return text, doubt or _unclear(readings, written, chances)


def read_id(ink: Ink, cells: Sequence[Cell]) -> str:
    signs = [sign for sign in into_cells(ink, cells)[0] if _sign_or_digit(sign) == "#"]
    chances = read_digits([sign.picture(ink) for sign in signs])
    return "".join(SIGNS[own[:10].argmax()] for own in chances)


def _unclear(readings: Sequence[_Reading], signs: Sequence[Sign], chances: Picture) -> str:
    numbers = [(float(r.text), r.chance) for r in readings if _NUMBER.fullmatch(r.text)]
    # An unclear last digit hardly changes the number.
    chance = sum(p for number, p in numbers if math.isclose(number, numbers[0][0], rel_tol=_ALIKE))
    alone = len(signs) == 1
    for sign, own in zip(signs, chances, strict=True):
        digit = SIGNS[own.argmax()]
        # Some write a zero with a slash. One that stands alone is as likely to be struck out.
        loops = 2 if digit == "8" or (digit == "0" and not alone) else 1
        if sign.loops > loops or (alone and sign.has_bar):
            return "A digit may be struck out or written over."
        if (alone or sign.cell.role.startswith("exponent")) and own.max() < _VERY_SURE:
            chance = 0
    return "" if chance > _SURE else "A digit is not clear."


def _is_dash(area: Area) -> bool:
    return area.width > 1.3 * area.height and area.height < 2


def _sign_or_digit(sign: Sign) -> str:
    """Of a cell that cannot hold a point. Only a digit's blots are left in it."""
    if not (solid := sign.solid):
        unsure = sign.cell.role.endswith("sign") and any(b.area.width > 0.8 for b in sign.blots)
        sign.blots = []
        return "?" if unsure else " "
    area = around(solid)
    is_dash = _is_dash(area)
    sign.blots = [] if is_dash or area.height < 1.6 else solid
    return "-" if is_dash else "#" if sign.blots else "?"


@dataclass(frozen=True, slots=True)
class _Line:
    """Where the digits of one number stand."""

    middle: float
    height: float

    @classmethod
    def of(cls, signs: Sequence[Sign]) -> Self:
        areas = [around(sign.solid) for sign in signs if sign.solid]
        least = max([1.8, *(0.65 * area.height for area in areas)])
        tall = [area for area in areas if area.height > least] or [signs[0].cell.area]
        height = median(area.height for area in tall)
        return cls(median(area.y for area in tall) + height / 2, height)

    def is_point(self, area: Area) -> bool:
        """Or a comma."""
        width, height = area.width / self.height, area.height / self.height
        top, bottom = ((y - self.middle) / self.height for y in (area.y, area.bottom))
        small = max(width, height) < 0.36 and width < 1.8 * height
        low = top > -0.08 and bottom > (0.25 if height < 0.75 else 0.7)
        return small or (low and width < 0.5)


def _digits(ink: Ink, signs: Sequence[Sign]) -> str:
    """A mark for each cell, and one for a point that shares a cell with a digit.

    ":" may be the point, while "," and "·" are specks that are not.
    """
    line, speck = _Line.of(signs), "·" if signs[0].blots else " "
    pattern = _sign_or_digit(signs[0]).replace(" ", speck)
    for sign in signs[1:]:
        if not sign.solid:
            inside = window(sign.cell.area.grown(-1, -0.6), ink.area)
            faint = ink.sure[inside].max() > 1.2 * ink.floor and not _is_crossed(ink, inside)
            pattern, sign.blots = pattern + ("·" if sign.blots or faint else " "), []
        elif line.is_point(around(sign.solid)):
            pattern, sign.blots = pattern + ".", []
        else:
            digit = max(sign.solid, key=lambda blot: blot.area.height).area
            low = [b for b in sign.blots if b.area.y > line.middle and line.is_point(b.area)]
            before = [b for b in low if b.area.x + b.area.width / 2 < digit.x]
            after = [b for b in low if b.area.x + b.area.width / 2 > digit.right]
            sign.blots = [b for b in sign.blots if b not in before + after]
            if any(_is_dash(b.area) and b.area.right < digit.x + 0.4 for b in sign.solid):
                pattern += "?" if "#" in pattern else "-"
                sign.blots = [b for b in sign.blots if b.area.right >= digit.x + 0.4]
            pattern += "," * bool(before) + _sign_or_digit(sign) + "," * bool(after)
    # A speck in a cell of its own between digits is the point. Any other may be dust.
    pattern = pattern if "." in pattern else pattern.replace("#·#", "#.#")
    return pattern if "." in pattern else re.sub(",|·(?=#)", ":", pattern, count=1)


def _is_crossed(ink: Ink, inside: tuple[slice, slice]) -> bool:
    return any(blot.pixels[inside].any() for blot in ink.blots)


def _has_faint_sign(ink: Ink, signs: Sequence[Sign]) -> bool:
    """Such as a minus in pencil before a number in ink."""
    for sign in signs:
        inside = window(sign.cell.area.grown(-0.8, -0.8), ink.area)
        if sign.cell.role.endswith("sign") and not _is_crossed(ink, inside):
            faint = ink.sure[inside] > 1.2 * ink.floor
            if faint.any(axis=0).sum() >= 12:
                return True
    return False


def _spelt(pattern: str, chances: Picture) -> list[_Reading]:
    each = iter(chances)
    readings = [_Reading("", 1.0)]
    for mark in pattern:
        options = [(mark, 1.0)]
        if mark in "#+":
            options = list(zip(SIGNS, next(each).tolist(), strict=True))
            options = options[-1:] if mark == "+" else sorted(options, key=lambda o: -o[1])[:3]
        longer = [_Reading(r.text + sign, r.chance * p) for r in readings for sign, p in options]
        readings = sorted(longer, key=lambda reading: -reading.chance)[:_KEPT]
    return readings
