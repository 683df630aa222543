"""Triangles and quadrilaterals, to scale, and the square from which a quadrilateral is mapped."""

from cmath import rect
from collections.abc import Sequence
from math import pi

from examgen.figures import symbols
from examgen.figures.canvas import HAIR, RIGHT, THIN, UP, Canvas
from examgen.figures.drawing import Drawing
from examgen.figures.space import distance_to_line, unit
from examgen.figures.tags import Tag, side_by_side, stacked, text

Point = tuple[float, float]

_SQUARE = 30.0  # half the side of the parent element
_CORNERS = (-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j)


def triangle_figure(nodes: Sequence[Point], labels: Sequence[str], at: Point | None) -> Drawing:
    """`labels` stand beside the nodes' numbers, and `at` is a point P."""
    canvas = Canvas()
    *corners, p = _fitted(nodes, at or nodes[0], 170, 100)
    _element(canvas, corners)
    _number(canvas, corners, [side_by_side(text(f"{n}"), text(t)) for n, t in enumerate(labels, 1)])
    if at:
        _point(canvas, corners, p)
    symbols.axes(canvas)
    return canvas.finish()


def mapping_figure(nodes: Sequence[Point], labels: Sequence[str], at: Point) -> Drawing:
    """The element and its parent, with the point P at the natural coordinates `at` in both."""
    canvas = Canvas()
    corners = _fitted(nodes, nodes[0], 125, 95)[:4]
    _mapped(canvas, corners)
    _number(canvas, corners, _numbered(labels, corners))
    _point(canvas, corners, _image(corners, complex(*at)))
    symbols.axes(canvas)
    middle = sum(corners).imag / 4 * 1j
    tip = canvas.space.left - 4 + middle
    symbols.arrow(canvas, tip - 26, tip, 0.9)
    _parent(canvas, tip - 62 - _SQUARE, complex(*at))
    return canvas.finish()


def _parent(canvas: Canvas, centre: complex, at: complex) -> None:
    corners = [centre + _SQUARE * corner for corner in _CORNERS]
    _element(canvas, corners)
    for direction, tex in ((RIGHT, r"$\xi$"), (UP, r"$\eta$")):
        tip = centre + direction * (_SQUARE + 16)
        symbols.arrow(canvas, centre - direction * _SQUARE, tip, THIN)
        canvas.put(text(tex), text(tex).beside(tip, direction, 2))
    labels = [f"$({corner.real:g}, {corner.imag:g})$" for corner in _CORNERS]
    _number(canvas, corners, _numbered(labels, corners))
    # Only to the sides, where neither an axis nor a corner's label is in the way.
    side = 1 if at.real > 0 else -1
    p, height = centre + _SQUARE * at, (14j if at.imag > 0 else -14j)
    spot = text("P").beside(centre + side * _SQUARE + height, complex(side), 8)
    canvas.place(text("P"), [spot], p, leader=True)
    canvas.ring(p, 2.2)


def _fitted(nodes: Sequence[Point], at: Point, width: float, height: float) -> list[complex]:
    """The nodes and then the point, on the paper."""
    xs, ys = zip(*nodes, strict=True)
    scale = min(width / (max(xs) - min(xs)), height / (max(ys) - min(ys)))
    return [complex(x - min(xs), y - min(ys)) * scale for x, y in (*nodes, at)]


def _element(canvas: Canvas, corners: Sequence[complex]) -> None:
    canvas.polygon(*corners, fill=symbols.shade(0))
    for corner in corners:
        canvas.dot(corner, 2.4)


def _mapped(canvas: Canvas, corners: Sequence[complex]) -> None:
    """With the images of the two natural axes."""
    _element(canvas, corners)
    lines = [[_image(corners, -end), _image(corners, end)] for end in (RIGHT, UP)]
    canvas.trace(lines, width=HAIR, dashed=True)


def _image(corners: Sequence[complex], at: complex) -> complex:
    pairs = zip(corners, _CORNERS, strict=True)
    return sum(p * (1 + c.real * at.real) * (1 + c.imag * at.imag) / 4 for p, c in pairs)


def _numbered(labels: Sequence[str], corners: Sequence[complex]) -> list[Tag]:
    """Each number lies between its node and its label."""
    middle, tags = sum(corners) / 4, []
    for n, (label, corner) in enumerate(zip(labels, corners, strict=True), start=1):
        pair = (text(label), text(str(n)))
        tags.append(stacked(*pair) if corner.imag > middle.imag else stacked(*pair[::-1]))
    return tags


def _number(canvas: Canvas, corners: Sequence[complex], tags: Sequence[Tag]) -> None:
    middle = sum(corners) / len(corners)
    for corner, tag in zip(corners, tags, strict=True):
        outward = unit(corner - middle)
        first = (UP if outward.imag > 0 else -UP) if len(corners) == 4 else outward
        turns = [first, *(outward * rect(1, turn * pi / 6) for turn in (0, 1, -1, 2, -2))]
        centres = (tag.beside(corner, way, gap) for gap in (4.5, 7, 10) for way in turns)
        canvas.place(tag, centres, corner)


def _point(canvas: Canvas, corners: Sequence[complex], p: complex) -> None:
    """Named from outside, across the nearest side that has room."""
    sides = [(corners[i - 1], corners[i]) for i in range(len(corners))]
    tag = text("P")
    centres = (
        tag.beside(p, unit(end - start) * -1j, distance_to_line(p, start, end) + gap)
        for start, end in sorted(sides, key=lambda side: distance_to_line(p, *side))
        for gap in (7, 12)
    )
    canvas.place(tag, centres, p, leader=True)
    canvas.ring(p, 2.2)
