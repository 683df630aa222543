"""Simulated writing on an answer page, for the demo, the tests and the benchmark."""

import tomllib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path

import cv2
import numpy as np
import pypdfium2
from numpy.random import Generator

from examgen.records.record import Paper
from examgen.scanning.ink import SCALE, Picture
from examgen.scanning.layout import Area, Page, Point, Row, answer_pages

Glyph = Picture  # straight pieces of line, (pieces, 2 ends, x and y), with a digit 1 high
Glyphs = Callable[[str, Generator], Glyph]

STRIKES = ("line", "two lines", "slash", "cross", "zigzag")
_BETWEEN = np.linspace(0, 1, 5)[:-1, None, None]


def pieces(strokes: Sequence[Picture]) -> Glyph:
    """A stroke of one point is a piece of no length."""
    doubled = [np.vstack([stroke, stroke[-1:]]) for stroke in strokes]
    return np.concatenate([np.stack([stroke[:-1], stroke[1:]], axis=1) for stroke in doubled])


def drawn(sign: str, random: Generator, unsteady: float = 0.02) -> Glyph:
    """One of our own shapes, a little different each time."""
    styles = _shapes()[sign]
    strokes = styles[random.integers(len(styles))]
    # Points that coincide move together, so corners stay joined.
    moves = {
        point: random.normal(0, unsteady * (0.4 if sign in ".,-" else 1), 2)
        for stroke in strokes
        for point in stroke
    }
    return pieces([_curve(np.array([moves[p] + p for p in stroke])) for stroke in strokes])


@cache
def _shapes() -> dict[str, list[list[list[tuple[float, ...]]]]]:
    def points(stroke: str) -> list[tuple[float, ...]]:
        return [tuple(int(n) / 100 for n in point.split(",")) for point in stroke.split()]

    table = tomllib.loads((files("examgen.scanning") / "glyphs.toml").read_text("utf-8"))
    return {
        sign: [[points(stroke) for stroke in style.split("|")] for style in styles]
        for sign, styles in table.items()
    }


def _curve(points: Picture) -> Picture:
    """The Catmull-Rom spline through the points."""
    padded, t = np.vstack([points[:1], points, points[-1:]]), _BETWEEN
    a, b, c, d = padded[:-3], padded[1:-2], padded[2:-1], padded[3:]
    curve = b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))
    return np.vstack([curve.transpose(1, 0, 2).reshape(-1, 2), points[-1:]])


def blank_pages(pdf: Path, paper: Paper, size: Point) -> list[tuple[Page, Picture]]:
    """A paper's answer pages, each with its picture to write on."""
    pages = answer_pages(paper, size)
    with pypdfium2.PdfDocument(pdf) as document:
        sheets = [document[len(document) - len(pages) + n] for n in range(len(pages))]
        bitmaps = [sheet.render(scale=SCALE * 25.4 / 72, grayscale=True) for sheet in sheets]
        pictures = [np.array(bitmap.to_pil().convert("L")) for bitmap in bitmaps]
    return list(zip(pages, pictures, strict=True))


@dataclass
class Hand:
    """One writer with one pen. It writes on a picture of a page, in greys at `SCALE`."""

    random: Generator
    glyphs: Glyphs = drawn
    height: float = 5.5  # mm, of a digit
    pen: float = 0.35  # mm
    grey: int = 50
    slant: float = 0.1
    scatter: float = 0.4  # mm, of a sign about the middle of its cell

    def write(self, page: Picture, row: Row, text: str, spare: bool = False) -> None:
        """`text` is a number such as -1.25e-3, an id, or letters of options such as a,c."""
        cells = row.cells(spare)
        if row.kind == "choice":
            for option, cell in zip(row.options, cells, strict=True):
                if option in text.split(","):
                    self._cross(page, cell.area.grown(-0.9, -0.9))
            return
        for sign, cell in zip(spread(text) if row.kind == "number" else text, cells, strict=False):
            if sign != " ":
                self.put(page, sign, cell.area)

    def put(self, page: Picture, sign: str, cell: Area) -> None:
        glyph = self.glyphs(sign, self.random) * self.height * self.random.uniform(0.9, 1.1)
        glyph[..., 0] -= self.slant * glyph[..., 1]
        left, right = glyph[..., 0].min(), glyph[..., 0].max()
        glyph[..., 0] = (glyph[..., 0] - (left + right) / 2) * min(1, 5.2 / (right - left + 0.01))
        middle = cell.x + cell.width / 2, cell.y + (cell.height - self.height) / 2
        self.draw(page, glyph + middle + self.random.normal(0, self.scatter, 2))

    def strike(self, page: Picture, row: Row, number: str, how: str = "line") -> None:
        """Through the cells in which `number` was written."""
        used = [c.area for c, sign in zip(row.cells(), spread(number), strict=False) if sign != " "]
        area = used[0]._replace(width=used[-1].right - used[0].x)
        middle, random = area.y + area.height / 2, self.random
        if how == "cross":
            self._cross(page, area.grown(0, -1))
            return
        if how == "zigzag":
            x = np.linspace(area.x, area.right, max(5, int(area.width / random.uniform(0.8, 3))))
            y = middle + random.uniform(1.5, 3.5) * (-1.0) ** np.arange(len(x))
            self.draw(page, pieces([np.column_stack([x, y]) + random.normal(0, 0.4, (len(x), 2))]))
            return
        x = np.linspace(area.x - random.uniform(-0.5, 1.5), area.right + random.uniform(-0.5, 1), 4)
        rise = np.linspace(3, -3, 4) if how == "slash" else 0
        for offset in (-0.8, 0.8) if how == "two lines" else (random.normal(0, 0.6),):
            y = middle + offset + rise + random.normal(0, 0.35, 4)
            self.draw(page, pieces([_curve(np.column_stack([x, y]))]))

    def draw(self, page: Picture, lines: Glyph) -> None:
        """`lines` are in mm on the page."""
        ends = np.round((lines * SCALE - 0.5) * 16).astype(np.int32)
        # Smoothing its edges widens a line by about a pixel.
        thickness = max(1, round(self.pen * SCALE - 0.7))
        cv2.polylines(page, list(ends), False, (self.grey,), thickness, cv2.LINE_AA, 4)

    def _cross(self, page: Picture, area: Area) -> None:
        x, y, right, bottom = area.x, area.y, area.right, area.bottom
        lines = np.array([[(x, y), (right, bottom)], [(x, bottom), (right, y)]])
        self.draw(page, lines + self.random.normal(0, 0.4, lines.shape))


def spread(number: str) -> str:
    """One sign or a space for each cell of a comb."""

    def signed(text: str, width: int) -> str:
        return (text if text[:1] in ("-", "+") else f" {text}").ljust(width)

    digits, _, exponent = number.partition("e")
    if len(digits.lstrip("+-")) > 7:
        digits, _, exponent = f"{float(number.replace(',', '.')):.3e}".partition("e")
    return signed(digits, 8) + signed(str(int(exponent)) if exponent else "", 3)
