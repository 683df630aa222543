"""Loads, as the figures draw them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from examgen.figures import symbols
from examgen.figures.canvas import OUTLINE, THIN, Canvas
from examgen.figures.sketch import Force, Load
from examgen.figures.space import unit
from examgen.figures.tags import Tag, text

Note = tuple[Tag, list[complex], complex]  # to place once the strokes are down: where, and for what
SPREAD = 24.0  # from a member's axis to the top of a distributed load


def distinct(forces: Iterable[Force]) -> list[Force]:
    """Forces that would share an arrow become one, labelled as a sum. Nil forces have no arrow."""
    arrows: dict[tuple[int, float, float], Force] = {}
    for force in forces:
        if force.dx or force.dy:
            direction = unit(complex(force.dx, force.dy))
            key = (force.node, round(direction.real, 6), round(direction.imag, 6))
            labels = [arrows[key].label, force.label] if key in arrows else [force.label]
            label = " + ".join(filter(None, labels))
            arrows[key] = replace(force, dx=direction.real, dy=direction.imag, label=label)
    return list(arrows.values())


def spread_load(
    canvas: Canvas,
    ends: tuple[complex, complex],
    side: complex,
    loads: tuple[Load, Load],
    half: float,
    avoid: Sequence[tuple[complex, float]] = (),
    lengthwise: bool = False,
) -> list[Note]:
    """A load per length, on one `side` of a member `half` thick. Positive sizes point that way.

    With `lengthwise` they point from its first end to its second. No arrow comes within the given
    distance of a point to `avoid`.
    """
    (start, end), ((first, _), (last, _)) = ends, loads
    way, rise = unit(end - start), max(SPREAD - half, 15.0) / max(abs(first), abs(last))

    def top(share: float) -> complex:
        height = half + rise * abs(first + (last - first) * share)
        return start + (end - start) * share + side * height

    corners = [0, *[first / (first - last)] * (first * last < 0), 1] if first != last else [0, 1]
    canvas.line(*map(top, corners), width=OUTLINE)
    count = 2 * max(1, round(abs(end - start) / (44 if lengthwise else 26)))
    if lengthwise:
        for share in (0.0, 1.0):
            canvas.line(top(share), start + (end - start) * share + side * half)
    for share in ((step + lengthwise / 2) / count for step in range(count + 1 - lengthwise)):
        foot, size = start + (end - start) * share, first + (last - first) * share
        near, far = foot + side * (half + 0.5), top(share)
        if lengthwise:
            near, far = (foot + side * (half + 3) + way * 6 * sign for sign in (-1, 1))
        if rise * abs(size) > 6 and all(abs(foot - other) > room for other, room in avoid):
            symbols.arrow(canvas, *((near, far) if size > 0 else (far, near)), THIN)
    if first == last:
        tag, tops = text(loads[0][1]), [top(share) for share in (0.5, 0.25, 0.75)]
        return [(tag, [tag.beside(place, side) for place in tops], tops[0])]
    notes = []
    for share, (size, label) in zip((0.0, 1.0), loads, strict=True):
        tag, inward = text(label), way * (1 - 2 * share)
        slide = inward * ((tag.width if way.real else tag.height) / 2 + 4)
        places = [
            tag.beside(top(share) + shift, side, gap)
            for gap in (3, 7, 12)
            for shift in (0, slide, -slide)
        ]
        notes += [(tag, places, top(share))] if size else []
    return notes
