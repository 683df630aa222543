"""Dimension lines."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import inf

from examgen.figures.canvas import HAIR, RIGHT, THIN, UP, Canvas
from examgen.figures.space import unit
from examgen.figures.symbols import arrowhead
from examgen.figures.tags import Tag, text, wrapped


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
    for start, end, label in _runs(spans, outward):
        middle, tag = (start + end) / 2, text(label)
        if outward.imag:
            tag = wrapped(label, abs(end - start) - 5)
        centre = tag.beside(middle, outward, 4.7 if outward.real or label not in labels else 3.0)
        if _has_room(tag, end - start, outward) and canvas.fits(tag, centre):
            canvas.put(tag, centre)
        else:
            cramped.append((text(label), middle))
    _stagger(canvas, cramped, outward)


def _has_room(tag: Tag, span: complex, outward: complex) -> bool:
    return (tag.width if outward.imag else tag.height) + 4 <= abs(span)


def _runs(
    spans: Sequence[tuple[tuple[complex, complex], str]], outward: complex
) -> Iterator[tuple[complex, complex, str]]:
    """Equal steps too short to label one by one share a label, such as 8 × 50 mm."""
    for label, group in groupby(spans, key=lambda span: span[1]):
        run = [ends for ends, _ in group]
        if len(run) > 1 and not _has_room(text(label), run[0][1] - run[0][0], outward):
            yield run[0][0], run[-1][1], rf"${len(run)}\times{{}}${label}"
        else:
            yield from ((start, end, label) for start, end in run)


def _stagger(canvas: Canvas, cramped: Sequence[tuple[Tag, complex]], outward: complex) -> None:
    """Label short steps from further out, with leaders. None may block a later one's leader."""
    along, pitch = (RIGHT, 11.0) if outward.imag else (UP, 22.0)
    queue = sorted(cramped, key=lambda item: -(item[1] / along).real)
    for index, (tag, middle) in enumerate(queue):
        half = (tag.width if outward.imag else tag.height) / 2
        following = abs(queue[index + 1][1] - middle) if index + 1 < len(queue) else inf
        least = max(0.0, half + 3 - following)
        centres = (
            tag.beside(middle, outward, 8 + pitch * tier) + along * shift
            for shift in (least, 0, -half)
            for tier in range(len(queue) + 3)
        )
        canvas.place(tag, centres, middle, leader=True)
