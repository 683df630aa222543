"""A composite wall and a pin fin."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import accumulate, pairwise
from math import pi, sin
from typing import Literal

from examgen.figures import symbols
from examgen.figures.bar_scale import share
from examgen.figures.canvas import DOWN, LEFT, RIGHT, THIN, UP, Canvas
from examgen.figures.dimensions import dimension_chain
from examgen.figures.drawing import Drawing
from examgen.figures.tags import Tag, circled, stacked, text, wrapped

_WALL = 34.0  # half the height of a wall
_FIN = 7.0
_WAVE = 30.0
_WIDTH = 420.0


@dataclass(frozen=True, slots=True)
class Face:
    kind: Literal["fixed", "fluid", "insulated"]
    labels: Sequence[str]  # one under the other


def wall_figure(
    thicknesses: Sequence[float],
    labels: Sequence[str],
    sources: Sequence[bool],
    faces: tuple[Face, Face],
) -> Drawing:
    """Layers from left to right. Those that generate heat are stippled."""
    canvas, needs = Canvas(), [text(label).width + 8 for label in labels]
    wanted = max(50.0 + 40 * len(labels), 1.15 * sum(needs))
    tags = [_lines(face.labels) for face in faces]
    if wanted + sum(tag.width + 32 for tag in tags) > _WIDTH:
        tags = [_lines(face.labels, 80) for face in faces]
    total = min(wanted, _WIDTH - sum(tag.width + 32 for tag in tags))
    xs = list(accumulate(share(total, thicknesses, needs), initial=0.0))
    _elements(canvas, xs, _WALL, [symbols.shade(n) for n in range(len(labels))])
    for (a, b), source in zip(pairwise(xs), sources, strict=True):
        if source:
            _stipple(canvas, a, b)
    for face, tag, x, outward in zip(faces, tags, (0, total), (LEFT, RIGHT), strict=True):
        reach = 3.0
        if face.kind == "fluid":
            for gap in (9, 18):
                _current(canvas, x + gap * outward + 22 * DOWN, UP, 44)
            reach = 22
        elif face.kind == "insulated":
            symbols.wall(canvas, complex(x), outward, 2 * _WALL)
            reach = symbols.HATCH
        canvas.put(tag, tag.beside(x + reach * outward, outward, 5))
    _numbers_and_dimensions(canvas, xs, _WALL, labels)
    symbols.axis(canvas, _WALL * UP, RIGHT, "$x$", UP)
    return canvas.finish()


def fin_figure(labels: Sequence[str], base: Face, fluid: Sequence[str]) -> Drawing:
    """Equal elements from a base on the left to an insulated tip."""
    canvas, count = Canvas(), len(labels)
    total = min(250.0, 110.0 + 45 * count)
    xs = [total * n / count for n in range(count + 1)]
    canvas.polygon(30j, -12 + 30j, -12 - 16j, -16j, fill=symbols.shade(1))
    symbols.wall(canvas, complex(total), RIGHT, 2 * _FIN + 8)
    _elements(canvas, xs, _FIN, [symbols.shade(0)] * count)
    for step in range(-2, 3):
        _current(canvas, complex(total * (0.5 + step / 7), _FIN + 3), UP, 22)
    for tag, point, way in (
        (_lines(base.labels), complex(-12), LEFT),
        (text("Insulated"), complex(total + symbols.HATCH), RIGHT),
        (_lines(fluid), complex(total / 2, _FIN + 25), UP),
    ):
        canvas.put(tag, tag.beside(point, way, 5))
    _numbers_and_dimensions(canvas, xs, _FIN, labels)
    symbols.axis(canvas, 30j, RIGHT, "$x$", UP)
    return canvas.finish()


def _lines(labels: Sequence[str], room: float = _WIDTH) -> Tag:
    return reduce(lambda a, b: stacked(a, b, 3), (wrapped(label, room) for label in labels))


def _elements(canvas: Canvas, xs: Sequence[float], half: float, shades: Sequence[float]) -> None:
    for (a, b), shade in zip(pairwise(xs), shades, strict=True):
        corners = (complex(a, half), complex(b, half), complex(b, -half), complex(a, -half))
        canvas.polygon(*corners, fill=shade)
    for x in xs:
        canvas.dot(complex(x), 2.1)


def _stipple(canvas: Canvas, left: float, right: float) -> None:
    columns = max(2, round((right - left) / 7))
    dots = [
        complex(left + (right - left) * (column + 0.3 + 0.4 * (row % 2)) / columns, 6.8 * row)
        for column in range(columns)
        for row in range(-4, 5)
    ]
    canvas.trace([(dot, dot) for dot in dots], width=1.1)


def _current(canvas: Canvas, start: complex, direction: complex, length: float) -> None:
    """A wavy arrow: a moving fluid."""
    wavy, side = length - 7, direction * 1.8j
    turns = max(1, round(2.4 * wavy / _WAVE))
    steps = [step / (10 * turns) for step in range(10 * turns + 1)]
    points = [start + direction * wavy * t + side * sin(2 * pi * turns * t) for t in steps]
    tip = start + direction * length
    canvas.trace([[*points, tip - 3 * direction]], width=THIN)
    symbols.arrowhead(canvas, tip, direction)
    canvas.space.take((start, tip), 2.2)


def _numbers_and_dimensions(
    canvas: Canvas, xs: Sequence[float], half: float, labels: Sequence[str]
) -> None:
    feet = [complex(x, -half) for x in xs]
    for node, foot in enumerate(feet, start=1):
        tag, inward = text(str(node)), 6 if node == 1 else -6
        centres = (tag.beside(foot + s, DOWN, gap) for gap in (4, 7) for s in (0, inward))
        canvas.place(tag, centres, foot)
    for n, (a, b) in enumerate(pairwise(feet), start=1):
        middle = (a + b) / 2
        canvas.place(circled(n), (circled(n).beside(middle, DOWN, g) for g in (3.5, 13)), middle)
    dimension_chain(canvas, feet, labels, DOWN, canvas.space.bottom - 8)
