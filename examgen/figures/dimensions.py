"""Dimension lines."""

from collections.abc import Sequence
from itertools import pairwise

from examgen.figures.canvas import HAIR, THIN, Canvas
from examgen.figures.space import unit
from examgen.figures.symbols import arrowhead
from examgen.figures.tags import text, wrapped


def dimension_line(canvas: Canvas, start: complex, end: complex) -> None:
    """Arrowheads at both ends, or slashes where there is no room for them."""
    direction = unit(end - start)
    canvas.line(start, end, width=THIN)
    if abs(end - start) >= 13:
        arrowhead(canvas, start, -direction)
        arrowhead(canvas, end, direction)
    else:
        for point in (start, end):
            canvas.line(
                point - direction * (1.6 + 1.6j), point + direction * (1.6 + 1.6j), width=0.7
            )


def dimension_chain(
    canvas: Canvas,
    points: Sequence[complex],
    labels: Sequence[str],
    outward: complex,
    level: float,
    *,
    dashed: bool = False,
) -> None:
    """Dimension each point from the next, on a level or upright line to the `outward` side.

    `level` is that line's y, or its x. Draw it after the labels, which its extension lines avoid.
    With `dashed`, the long ones are dashed, so that none is taken for a member.
    """
    feet = [complex(p.real, level) if outward.imag else complex(level, p.imag) for p in points]
    for point, foot in zip(points, feet, strict=True):
        canvas.guide(
            foot - outward * 3, point, margin=2.0, dashed=dashed and abs(point - foot) > 55
        )
    for foot in feet:
        canvas.line(foot - outward * 3, foot + outward * 3, width=HAIR)
    spans = list(zip(pairwise(feet), labels, strict=True))
    for (start, end), _ in spans:
        dimension_line(canvas, start, end)
    cramped = []
    for (start, end), label in spans:
        room, middle = abs(end - start), (start + end) / 2
        tag = wrapped(label, room - 5) if outward.imag else text(label)
        centre = tag.beside(middle, outward, 3.0 if outward.imag else 4.7)
        if (tag.width if outward.imag else tag.height) + 4 <= room and canvas.fits(tag, centre):
            canvas.put(tag, centre)
        else:
            cramped.append((text(label), middle))
    for tag, middle in cramped:
        centres = (
            tag.beside(middle, outward, gap) + outward * 1j * shift
            for gap in (7, 15, 27, 39, 51)
            for shift in (0, -10, 10, -20, 20)
        )
        canvas.place(tag, centres, middle, leader=True)
