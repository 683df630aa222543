"""Where everything lies on an answer page, in mm from its top left corner.

Scans are read by this layout, so papers already printed depend on every number in it.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from examgen.records.record import Key, Paper
from examgen.records.results import PartId

Point = tuple[float, float]

SIZES = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
CELL_WIDTH, CELL_HEIGHT = 6.0, 9.0
COMB = ("sign", *["digit"] * 7, "", "exponent_sign", "exponent", "exponent")  # "" holds "×10"
COMB_WIDTH = CELL_WIDTH * len(COMB)
CODE, DOT, ANCHOR = 12.0, 3.5, 1.6
LINE, GREY = 0.25, 0.66  # of the boxes
PALE = 0.88  # the grey of `pale_bar`
RULING = 8.0  # between the lines for an answer in words
GAP = 3.0  # between rows

_WIDTH = 190.5  # of a row
_LABEL, _MAIN, _SPARE = 20.0, 25.0, 115.0  # from a row's left end
_BELOW_NAME, _ID_ROW, _EXAMPLE, _HEADING, _FOOT = 35.0, 14.0, 43.0, 6.5, 28.0
_TICKS_A_LINE, _ID_CELLS = 6, 14


class Area(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    def grown(self, across: float, down: float) -> "Area":
        return Area(self.x - across, self.y - down, self.width + 2 * across, self.height + 2 * down)


class Cell(NamedTuple):
    role: str
    area: Area


@dataclass(frozen=True, slots=True)
class Row:
    """The place for one answer. A number or a choice has a spare box on the right."""

    kind: Literal["number", "formula", "choice", "written", "id"]
    left: float
    y: float
    height: float = CELL_HEIGHT
    part: PartId = (0, "")
    options: tuple[str, ...] = ()

    @property
    def has_spare(self) -> bool:
        return self.kind in ("number", "choice")

    def box(self, spare: bool = False) -> Area:
        width = COMB_WIDTH + (0 if self.has_spare else _SPARE - _MAIN)
        if self.kind == "id":
            width = _ID_CELLS * CELL_WIDTH
        return Area(self.left + (_SPARE if spare else _MAIN), self.y, width, self.height)

    @property
    def boxes(self) -> list[Area]:
        return [self.box(), self.box(spare=True)] if self.has_spare else [self.box()]

    @property
    def whole(self) -> Area:
        return Area(self.left, self.y, _WIDTH, self.height).grown(1, GAP / 2)

    @property
    def label(self) -> Area:
        return Area(self.left, self.y, _LABEL, CELL_HEIGHT)

    @property
    def unit(self) -> Area:
        return Area(self.box().right + 1.2, self.y + 2, 12.3, 5.5)

    @property
    def anchors(self) -> list[Point]:
        """Small squares that place the row where the paper is curled."""
        across = (_MAIN - 2.7, _SPARE - 2.7, _SPARE + COMB_WIDTH + 2.7)
        return [(self.left + x, self.y + ANCHOR / 2) for x in across[:: 1 if self.has_spare else 2]]

    def cells(self, spare: bool = False) -> list[Cell]:
        box, prefix = self.box(spare), "spare_" if spare else ""
        if self.kind == "choice":
            return [
                Cell(f"{prefix}choice_{option}", Area(x + 5, y + 1.5, 6, 6))
                for option, (x, y) in zip(self.options, self._ticks(box), strict=True)
            ]
        if self.kind in ("formula", "written"):
            return [Cell(self.kind, box)]
        return [
            Cell(prefix + role, Area(box.x + n * CELL_WIDTH, box.y, CELL_WIDTH, CELL_HEIGHT))
            for n, role in enumerate(COMB if self.kind == "number" else ["id"] * _ID_CELLS)
            if role
        ]

    @property
    def all_cells(self) -> list[Cell]:
        return self.cells() + (self.cells(spare=True) if self.has_spare else [])

    def captions(self, spare: bool = False) -> list[Area]:
        """Where "×10", or the letter of each option, is printed."""
        box = self.box(spare)
        if self.kind == "number":
            return [Area(box.x + COMB.index("") * CELL_WIDTH + 0.4, box.y + 5.5, 5.2, 3)]
        return [Area(x + 1.6, y + 2.5, 2.8, 4) for x, y in self._ticks(box)]

    def _ticks(self, box: Area) -> Iterator[Point]:
        for n in range(len(self.options)):
            line, place = divmod(n, _TICKS_A_LINE)
            yield box.x + place * COMB_WIDTH / _TICKS_A_LINE, box.y + line * CELL_HEIGHT


@dataclass(frozen=True, slots=True)
class Page:
    number: int  # among the answer pages, from 1
    size: Point
    rows: list[Row] = field(default_factory=list)
    headings: list[tuple[int, Area]] = field(default_factory=list)  # with the question's number
    example: Area | None = None

    @property
    def answers(self) -> list[Row]:
        return [row for row in self.rows if row.kind != "id"]

    @property
    def body(self) -> Area:
        """All between the heading or the example and the foot of the page."""
        top = self.example.bottom if self.example else self.answers[0].y - _HEADING
        return Area(9, top, self.size[0] - 18, self.size[1] - _FOOT + 1 - top)


def code_areas(size: Point) -> list[Area]:
    """The top left corner is left for the staple."""
    left, right, top, bottom = 7.5, size[0] - 7.5 - CODE, 7.0, size[1] - 7 - CODE
    return [Area(x, y, CODE, CODE) for x, y in ((right, top), (left, bottom), (right, bottom))]


def dots(size: Point) -> list[Point]:
    return [(x, y) for y in (25.0, size[1] - 24) for x in (13.5, size[0] - 13.5)]


def pale_bar(size: Point) -> Area:
    """A scan that has lost this would lose faint pencil too."""
    return Area((size[0] - 168) / 2, 29.5, 168, 2)


def is_unnamed(paper: Paper) -> bool:
    """Whether it was made by count, so that whoever sits it must say who they are."""
    student = paper.student
    return not student.name and student.id[:1] == "S" and student.id[1:].isdigit()


def answer_pages(paper: Paper, size: Point) -> list[Page]:
    left, end = (size[0] - _WIDTH) / 2, size[1] - _FOOT
    pages: list[Page] = []

    def turn() -> float:
        y = _BELOW_NAME
        rows = [Row("id", left, y)] if is_unnamed(paper) else []
        y += _ID_ROW * len(rows)
        example = None if pages else Area(left, y, _WIDTH, _EXAMPLE)
        pages.append(Page(len(pages) + 1, size, rows, [], example))
        return example.bottom if example else y

    y = turn()
    for variant in paper.variants:
        for index, key in enumerate(variant.keys):
            height, headed = _height(key), index == 0
            if y + _HEADING * headed + height > end:
                y, headed = turn(), True
            if headed:
                pages[-1].headings.append((variant.number, Area(left, y, _WIDTH, _HEADING - 2)))
                y += _HEADING
            options = key.allowed if key.kind == "choice" else ()
            pages[-1].rows.append(
                Row(key.kind, left, y, height, (variant.number, key.part), options)
            )
            y += height + GAP
    return pages


def _height(key: Key) -> float:
    if key.kind == "choice":
        return CELL_HEIGHT * math.ceil(len(key.allowed) / _TICKS_A_LINE)
    if key.kind == "written":
        return RULING * min(14, max(3, math.ceil(key.marks * 2)))
    return 14.0 if key.kind == "formula" else CELL_HEIGHT


CELL_COLUMNS = ("student_id", "page", "question", "part", "role", "x", "y", "width", "height")


def cell_rows(student: str, pages: Sequence[Page], before: int) -> Iterator[tuple[object, ...]]:
    """The rows of cells.csv, for a paper with `before` pages ahead of its answer pages."""
    for page in pages:
        for row in page.rows:
            question, part = row.part
            for role, area in row.all_cells:
                lengths = (round(length, 2) for length in area)
                yield student, before + page.number, question or None, part, role, *lengths
