"""Reading the number in a comb, without sight of the key.

The recogniser drops points and signs with confidence, so it is shown only the digits. The rest is
told by size and place, and whatever does not fit the pattern of a number is a doubt.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

import cv2
import numpy as np

from examgen.scanning.ink import Blot, Ink, Picture, window
from examgen.scanning.layout import Area, Cell
from examgen.scanning.recogniser import SIGNS, read_digits

_WIDEST = 6.8  # mm, of one sign
_STRIKE = 56  # pixels: a straight line this long is no part of a number
_KEPT = 12  # readings
_SURE, _ALIKE = 0.5, 0.005  # how likely a number must be, to within this share of itself
# "#" is a sign for the recogniser, and "+" one that stands apart and so can only be a plus.
_DIGITS = re.compile(r" *[-+]? *(#+\.?#*|\.#+) *")
_EXPONENT = re.compile(r" *([-+]? *#+)? *")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?")


class Reading(NamedTuple):
    text: str
    chance: float


@dataclass
class _Sign:
    cell: Cell
    blots: list[Blot] = field(default_factory=list)

    @property
    def area(self) -> Area:
        return _around(self.blots)


def read_comb(ink: Ink, cells: Sequence[Cell]) -> tuple[str, str]:
    """The likeliest reading, and why a person should look even if it is right."""
    signs, doubt = _into_cells(ink, cells)
    digits = [sign for sign in signs if not sign.cell.role.startswith("exponent")]
    exponent = signs[len(digits) :]
    marks = _digits(digits), "".join(map(_sign_or_digit, exponent))
    pattern, power = (re.sub(r"^#(?= +[#.])", "+", each) for each in marks)
    if not (_DIGITS.fullmatch(pattern) and _EXPONENT.fullmatch(power)):
        doubt = doubt or "It does not have the form of a number."
    if _has_faint_sign(ink, signs):
        doubt = doubt or "There may be a faint minus sign."
    pattern = (pattern + (f"e{power}" if power.strip() else "")).replace(" ", "")
    readings = _spelt(pattern, [_picture(ink, sign) for sign in signs if sign.blots])
    if not _NUMBER.fullmatch(text := readings[0].text):
        return text, doubt or "It does not have the form of a number."
    # An unclear last digit hardly changes the number.
    numbers = [(float(r.text), r.chance) for r in readings if _NUMBER.fullmatch(r.text)]
    chance = sum(p for number, p in numbers if math.isclose(number, float(text), rel_tol=_ALIKE))
    return text, doubt or ("" if chance > _SURE else "A digit is not clear.")


def read_id(ink: Ink, cells: Sequence[Cell]) -> str:
    signs, _ = _into_cells(ink, cells)
    pictures = [_picture(ink, sign) for sign in signs if _sign_or_digit(sign) == "#"]
    return _spelt("#" * len(pictures), pictures)[0].text


def _into_cells(ink: Ink, cells: Sequence[Cell]) -> tuple[list[_Sign], str]:
    signs, doubt = [_Sign(cell) for cell in cells], ""
    box = cells[0].area
    for blot in ink.blots:
        area = blot.area
        if area.width <= _WIDEST and (area.bottom < box.y - 0.3 or area.y > box.bottom + 0.3):
            continue  # the tail of a digit in the next row
        x = area.x + area.width / 2
        own = next((s for s in signs if s.cell.area.x <= x < s.cell.area.right), None)
        if area.width > _WIDEST or (own and not _keeps_to(area, own.cell.area)):
            pieces = [_within(blot, sign.cell.area.grown(-0.2, 2), ink.area) for sign in signs]
            # What only just reaches into a cell is no sign of its own.
            pieces = [
                [p for p in piece if _reaches(p.area, s.cell.area)]
                for piece, s in zip(pieces, signs, strict=True)
            ]
            for sign, piece in zip(signs, pieces, strict=True):
                sign.blots += piece
            if not _merely_touch(ink, blot, [p.area for piece in pieces for p in piece]):
                doubt = "Ink runs from cell to cell: it may be struck out."
        elif own:
            own.blots.append(blot)
        elif not blot.is_speck:
            doubt = doubt or "There is ink outside the cells."
    return signs, doubt


def _keeps_to(area: Area, cell: Area) -> bool:
    return area.x > cell.x - 2 and area.right < cell.right + 2


def _reaches(area: Area, cell: Area) -> bool:
    return area.right > cell.x + 2 and area.x < cell.right - 2


def _merely_touch(ink: Ink, blot: Blot, pieces: Sequence[Area]) -> bool:
    """Whether a blot is a few signs that touch, with no line drawn through them."""
    if not 2 <= len(pieces) <= 4 or any(piece.height < 2.5 for piece in pieces[1:]):
        return False
    thick = cv2.dilate(
        (blot.pixels & (ink.picture > 0.6 * ink.strength)).view(np.uint8), np.ones((2, 2))
    )
    for rise in range(-40, 41, 4):
        line = np.zeros((abs(rise) + 1, _STRIKE), np.uint8)
        cv2.line(line, (0, max(0, -rise)), (_STRIKE - 1, max(0, rise)), (1,))
        if cv2.erode(thick, line, borderValue=(0,)).any():
            return False
    return True


def _within(blot: Blot, cell: Area, origin: Area) -> list[Blot]:
    pixels = np.zeros_like(blot.pixels)
    pixels[window(cell, origin)] = blot.pixels[window(cell, origin)]
    return [Blot.of(pixels, origin)] if pixels.any() else []


def _around(blots: Sequence[Blot]) -> Area:
    x, y = min(b.area.x for b in blots), min(b.area.y for b in blots)
    return Area(x, y, max(b.area.right for b in blots) - x, max(b.area.bottom for b in blots) - y)


def _sign_or_digit(sign: _Sign) -> str:
    """Of a cell that cannot hold a point. Only a digit's blots are left in it."""
    solid = [blot for blot in sign.blots if not blot.is_speck]
    if not solid:
        unsure = sign.cell.role.endswith("sign") and any(b.area.width > 0.8 for b in sign.blots)
        sign.blots = []
        return "?" if unsure else " "
    area = _around(solid)
    is_dash = area.width > 1.3 * area.height and area.height < 2
    sign.blots = [] if is_dash or area.height < 1.6 else solid
    return "-" if is_dash else "#" if sign.blots else "?"


def _digits(signs: Sequence[_Sign]) -> str:
    """A mark for each cell, and one for a point that shares a cell with a digit."""
    areas = [_around(solid) for s in signs if (solid := [b for b in s.blots if not b.is_speck])]
    tallest = max((area.height for area in areas), default=0)
    tall = [area for area in areas if area.height > max(1.8, 0.65 * tallest)] or [
        signs[0].cell.area
    ]
    height = median(area.height for area in tall)
    middle = median(area.y for area in tall) + height / 2

    def is_point(area: Area) -> bool:
        small = max(area.width, area.height) < 0.36 * height and area.width < 1.8 * area.height
        low = area.y > middle - 0.08 * height and area.bottom > middle + 0.25 * height
        comma = area.height < 0.75 * height or area.bottom > middle + 0.7 * height
        return small or (low and comma and area.width < 0.5 * height)

    marks, shared = [_sign_or_digit(signs[0])], []
    for n, sign in enumerate(signs[1:], start=1):
        solid = [blot for blot in sign.blots if not blot.is_speck]
        if sign.blots and (not solid or is_point(_around(solid))):
            marks.append("." if solid else "·")
            sign.blots = []
            continue
        if solid:
            main = max(solid, key=lambda blot: blot.area.height).area
            for blot in sign.blots:
                x, area = blot.area.x + blot.area.width / 2, blot.area
                if area.y > middle and is_point(area) and not main.x < x < main.right:
                    shared.append((n + (x > main.x), sign, blot))
        marks.append("")
    has_point = any(
        mark in ".·" and mark and "" in marks[n:] and "" in marks[:n]
        for n, mark in enumerate(marks)
    )
    for _, sign, blot in shared:
        sign.blots = [other for other in sign.blots if other is not blot]
    marks = [mark or _sign_or_digit(sign) for mark, sign in zip(marks, signs, strict=True)]
    for place, _, _ in [] if has_point or "." in marks else shared[::-1]:
        marks.insert(place, ".")
    # A speck is the point where one is lacking before a digit. Elsewhere it is dust.
    pattern = "".join(marks)
    if "." not in pattern:
        pattern = re.sub(r"(?<=#)·(?=#)" if "#·#" in pattern else r"·(?=#)", ".", pattern)
    return pattern.replace("·", " ")


def _has_faint_sign(ink: Ink, signs: Sequence[_Sign]) -> bool:
    """Such as a minus in pencil before a number in ink."""
    for sign in signs:
        inside = window(sign.cell.area.grown(-0.8, -0.8), ink.area)
        if sign.cell.role.endswith("sign") and not any(b.pixels[inside].any() for b in ink.blots):
            faint = ink.sure[inside] > 1.2 * ink.floor
            if faint.any(axis=0).sum() >= 12:
                return True
    return False


def _picture(ink: Ink, sign: _Sign) -> Picture:
    pixels = np.logical_or.reduce([blot.pixels for blot in sign.blots]).astype(np.uint8)
    return (ink.picture * cv2.dilate(pixels, np.ones((3, 3))))[window(sign.area, ink.area)]


def _spelt(pattern: str, pictures: Sequence[Picture]) -> list[Reading]:
    chances = iter(read_digits(pictures) if pictures else ())
    readings = [Reading("", 1.0)]
    for mark in pattern:
        options = [(mark, 1.0)]
        if mark in "#+":
            options = list(zip(SIGNS, next(chances).tolist(), strict=True))
            options = options[-1:] if mark == "+" else options
        longer = [Reading(r.text + sign, r.chance * p) for r in readings for sign, p in options]
        readings = sorted(longer, key=lambda reading: -reading.chance)[:_KEPT]
    return readings
