"""The student's ink in one box: cut from an aligned page, with the printed lines taken out.

A picture of ink runs from 0 for paper to 1 for black, at `SCALE` pixels a mm.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Self

import cv2
import numpy as np
from numpy.typing import NDArray

from examgen.scanning.layout import ANCHOR, GAP, RULING, Area, Row

Picture = NDArray[Any]

SCALE = 8
SPECK = 1.1  # mm across. Anything smaller may be dust.
_MARGIN = 4.5  # mm beside a box, where a minus sign may have strayed
_BAND = 7  # pixels across a printed line, with its blur and what is left of misalignment
_SHIFT = 6  # pixels by which a box may lie off its anchors
_FAINTEST = 0.04
_PENCIL = 0.4  # the faintest that must show, as a share of how dark the printed lines come out


@dataclass(frozen=True, eq=False)
class Blot:
    """One connected piece of ink."""

    area: Area
    pixels: Picture  # a mask, as large as the picture that it is in

    @classmethod
    def of(cls, pixels: Picture, origin: Area) -> Self:
        x, y, width, height = (n / SCALE for n in cv2.boundingRect(pixels.view(np.uint8)))
        return cls(Area(origin.x + x, origin.y + y, width, height), pixels)

    @property
    def is_speck(self) -> bool:
        return max(self.area.width, self.area.height) < SPECK


@dataclass(frozen=True)
class Ink:
    area: Area
    picture: Picture  # with strokes followed across the printed lines
    sure: Picture  # smoothed, and without what may be left of those lines
    floor: float  # what is fainter than this is the scan's noise
    lines: float  # how dark the printed lines came out, where they are palest

    @cached_property
    def strength(self) -> float:
        """How dark the writing is."""
        marked = self.sure[self.sure > self.floor]
        return float(np.percentile(marked, 90)) if marked.size else 0.0

    @cached_property
    def is_written(self) -> bool:
        """Faint pencil breaks up into specks, and more of them than dust gives."""
        marks = extents(self.sure > self.floor)
        return len(marks) > 4 or any(size > SPECK for size in marks)

    @property
    def would_show_pencil(self) -> bool:
        return _PENCIL * self.lines > self.floor

    @cached_property
    def blots(self) -> list[Blot]:
        level = max(self.floor, 0.27 * self.strength)
        marked = (cv2.GaussianBlur(self.picture, (0, 0), 0.7) > level).astype(np.uint8)
        labels = cv2.connectedComponents(marked)[1]
        sure = np.unique(labels[(self.sure > level) & (labels > 0)])
        return [Blot.of(labels == label, self.area) for label in sure]


def window(area: Area, origin: Area | None = None) -> tuple[slice, slice]:
    """The pixels of an area, in a picture of the page or of `origin`."""
    x = round((area.x - (origin.x if origin else 0)) * SCALE)
    y = round((area.y - (origin.y if origin else 0)) * SCALE)
    return (
        slice(max(y, 0), max(y + round(area.height * SCALE), 0)),
        slice(max(x, 0), max(x + round(area.width * SCALE), 0)),
    )


def surroundings(row: Row, spare: bool = False) -> Area:
    return row.box(spare).grown(_MARGIN, GAP / 2)


def extents(marked: Picture) -> list[float]:
    """The longer side, in mm, of each connected piece of a mask that is more than noise."""
    outlines = cv2.findContours(marked.view(np.uint8), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    sides = (max(cv2.boundingRect(outline)[2:]) for outline in outlines[0])
    return [side / SCALE for side in sides if side > 2]


def darkness(greys: Picture) -> Picture:
    """Measured from the grey that most of the picture has."""
    return (np.float32(np.median(greys[::3, ::3])) - greys) / np.float32(240)


def noise_floor(smooth: Picture) -> float:
    """Ink lies on one side of the paper's grey, and noise on both."""
    low, middle = np.percentile(smooth.ravel()[::7], (7, 50))
    return max(_FAINTEST, 3.4 * float(middle - low))


def cut(page: Picture, row: Row, spare: bool = False, *, greys: bool = True) -> Ink:
    """Without `greys`, the scan is in black and white, and a printed line is as dark as ink."""
    area = surroundings(row, spare)
    # Rows of one shape share a form, wherever they lie.
    form = _form(Row(row.kind, 0, 0, row.height, options=row.options), spare)
    raw = darkness(page[window(area.grown(_SHIFT / SCALE, _SHIFT / SCALE))])
    raw = _fitted(raw, form.lines) * form.unprinted
    on_lines = cv2.dilate(cv2.GaussianBlur(raw, (0, 0), 0.9), np.ones((3, 3)))[form.lines > 0.35]
    palest, usual = np.percentile(on_lines, (10, 70))
    # On a line, ink is what goes in and comes out again, or is much darker than the line.
    outside = raw * form.open
    across = cv2.morphologyEx(outside, cv2.MORPH_CLOSE, np.ones((1, _BAND + 2)))
    down = cv2.morphologyEx(outside, cv2.MORPH_CLOSE, np.ones((_BAND + 2, 1)))
    crossing = np.minimum(raw, np.where(form.level, down, across))
    darker = np.where(greys & (raw > 1.9 * usual + 0.08), raw, 0)
    picture = np.where(form.open, raw, np.maximum(crossing, darker)).clip(0, 1)
    sure = cv2.GaussianBlur(np.where(form.open, raw, darker), (0, 0), 0.9)
    return Ink(area, picture, sure, noise_floor(sure[form.open]), float(palest))


def printed(row: Row) -> list[Area]:
    """What is printed in a row besides its boxes, with room for blur."""
    anchors = [Area(x, y, 0, 0).grown(ANCHOR / 2, ANCHOR / 2) for x, y in row.anchors]
    words = [*row.captions(), *row.captions(spare=True), *[row.unit] * (row.kind == "number")]
    return [a.grown(0.8, 0.8) for a in (*anchors, row.label)] + [a.grown(0.4, 0.4) for a in words]


@dataclass(frozen=True, slots=True)
class _Form:
    """What is printed in and around a box, as masks."""

    lines: Picture
    level: Picture  # bands along the lines that run across
    unprinted: Picture  # all but captions and anchors
    open: Picture  # unprinted, and along no line


@lru_cache(maxsize=64)
def _form(row: Row, spare: bool) -> _Form:
    area = surroundings(row, spare)
    shape = round(area.height * SCALE), round(area.width * SCALE)
    upright, level = np.zeros(shape, np.uint8), np.zeros(shape, np.uint8)
    for _, cell in row.cells(spare):
        down, across = window(cell, area)
        upright[down, [across.start, across.stop]] = 1
        step = round(RULING * SCALE) if row.kind == "written" else down.stop - down.start
        level[down.start : down.stop + 1 : step, across] = 1
    unprinted = np.ones(shape, bool)
    for place in printed(row):
        unprinted[window(place, area)] = False
    bands = [cv2.dilate(mask, np.ones((_BAND, _BAND))) > 0 for mask in (upright, level)]
    lines = cv2.GaussianBlur((upright | level).astype(np.float32), (0, 0), 1)
    return _Form(lines, bands[1], unprinted, unprinted & ~bands[0] & ~bands[1])


def _fitted(raw: Picture, lines: Picture) -> Picture:
    """Shifts each stretch of a box onto its printed lines, if the scan shows them."""
    height, width = lines.shape
    pale = np.minimum(raw, 0.25)
    edges = np.linspace(0, width, 5).astype(int)
    places, shifts = [], []
    for start, stop in zip(edges, edges[2:], strict=False):
        if (own := lines[:, start:stop]).any():
            piece = pale[:, start : stop + 2 * _SHIFT]
            places.append((start + stop) / 2)
            shifts.append([_shift(piece.mean(axis), own.mean(axis)) for axis in (0, 1)])
    columns = np.arange(width)
    dx, dy = (np.interp(columns, places, along) for along in zip(*shifts, strict=True))
    x = np.tile((columns + dx).astype(np.float32), (height, 1))
    y = np.arange(height, dtype=np.float32)[:, None] + dy.astype(np.float32)
    return cv2.remap(raw, x, y, cv2.INTER_LINEAR)


def _shift(seen: Picture, printed: Picture) -> int:
    match = cv2.matchTemplate(seen[None], printed[None], cv2.TM_CCOEFF_NORMED)[0]
    return int(match.argmax()) if match.max() > 0.35 else _SHIFT
