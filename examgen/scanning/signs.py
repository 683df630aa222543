"""Sharing the ink of a comb among its cells, and seeing when it is struck through."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import cv2
import numpy as np

from examgen.scanning.ink import Blot, Ink, Picture, window
from examgen.scanning.layout import Area, Cell

_WIDEST = 6.8  # mm, of one sign
_STRIKE, _BAR = 56, 42  # pixels: a straight line this long is no part of a number, or of a digit


@dataclass
class Sign:
    """The ink in one cell."""

    cell: Cell
    blots: list[Blot] = field(default_factory=list)

    @property
    def area(self) -> Area:
        return around(self.blots)

    @property
    def solid(self) -> list[Blot]:
        return [blot for blot in self.blots if not blot.is_speck]

    @property
    def loops(self) -> int:
        outlines, tree = cv2.findContours(self._pixels, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_NONE)
        inner = (outline for outline, links in zip(outlines, tree[0], strict=True) if links[3] >= 0)
        return sum(cv2.contourArea(outline) > 6 for outline in inner)

    @property
    def has_bar(self) -> bool:
        """A line right across its cell."""
        return _has_line(self._pixels, _BAR)

    def picture(self, ink: Ink) -> Picture:
        own: Picture = ink.picture * cv2.dilate(self._pixels, np.ones((3, 3)))
        return own[window(self.area, ink.area)]

    @property
    def _pixels(self) -> Picture:
        pixels: Picture = np.logical_or.reduce([blot.pixels for blot in self.blots])
        return pixels.view(np.uint8)


def into_cells(ink: Ink, cells: Sequence[Cell]) -> tuple[list[Sign], str]:
    """With what a person should look at."""
    signs, doubt = [Sign(cell) for cell in cells], ""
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
    if not any(other.area.height > 2.5 for other in ink.blots if other is not blot):
        return False  # it is the whole number
    return not _has_line(blot.pixels & (ink.picture > 0.6 * ink.strength), _STRIKE)


def _has_line(pixels: Picture, length: int) -> bool:
    """A straight one, no steeper than 45 degrees."""
    thick = cv2.dilate(pixels.view(np.uint8), np.ones((2, 2)))
    for rise in range(-length, length + 1, 4):
        line = np.zeros((abs(rise) + 1, length), np.uint8)
        cv2.line(line, (0, max(0, -rise)), (length - 1, max(0, rise)), (1,))
        if cv2.erode(thick, line, borderValue=(0,)).any():
            return True
    return False


def _within(blot: Blot, cell: Area, origin: Area) -> list[Blot]:
    pixels = np.zeros_like(blot.pixels)
    pixels[window(cell, origin)] = blot.pixels[window(cell, origin)]
    return [Blot.of(pixels, origin)] if pixels.any() else []


def around(blots: Sequence[Blot]) -> Area:
    x, y = min(b.area.x for b in blots), min(b.area.y for b in blots)
    return Area(x, y, max(b.area.right for b in blots) - x, max(b.area.bottom for b in blots) - y)
