"""Small views of a structure side by side: its deflected shape, its moments or its modes."""

from collections.abc import Sequence
from dataclasses import dataclass

from examgen.figures.canvas import COMPASS, DOWN, Canvas
from examgen.figures.drawing import Drawing
from examgen.figures.tags import text

Line = Sequence[complex]
_WIDTH, _HEIGHT = 400.0, 125.0
_MARGIN = 52.0  # beside each panel, for its labels


@dataclass(frozen=True, slots=True)
class Panel:
    """In the structure's own coordinates. Each curve belongs to the member in the same place."""

    title: str
    members: Sequence[Line]
    curves: Sequence[Line]
    filled: bool = False  # between each curve and its member, as in a diagram
    labels: Sequence[tuple[str, complex, complex]] = ()  # with a point, and the way out from it
    dots: Sequence[complex] = ()


def panels(views: Sequence[Panel]) -> Drawing:
    """All to one scale."""
    points = [p for view in views for line in (*view.members, *view.curves) for p in line]
    low = complex(min(p.real for p in points), min(p.imag for p in points))
    size = complex(max(p.real for p in points), max(p.imag for p in points)) - low
    pitch = min(_WIDTH / len(views), 250.0)
    margin = _MARGIN if any(view.labels for view in views) else _MARGIN / 2
    scale = 1 / max(size.real / (pitch - margin), size.imag / _HEIGHT)
    pitch = max(size.real * scale + margin, *(text(view.title).width + 14 for view in views))
    canvas = Canvas()
    corners = [n * pitch - low * scale for n in range(len(views))]
    for view, corner in zip(views, corners, strict=True):
        members, curves = (
            [[corner + p * scale for p in line] for line in lines]
            for lines in (view.members, view.curves)
        )
        for member, curve in zip(members, curves, strict=True) if view.filled else ():
            canvas.fill((member[0], *curve, member[-1]), 0.87)
            canvas.line(member[0], *curve, member[-1], width=0.6)
        for member in members:
            canvas.line(*member, width=1.2 if view.filled else 0.5, dashed=not view.filled)
        for curve in () if view.filled else curves:
            canvas.line(*curve, width=1.2)
        for dot in view.dots:
            canvas.dot(corner + dot * scale, 2.0)
    for view, corner in zip(views, corners, strict=True):
        for label, point, way in view.labels:
            tag, at = text(label), corner + point * scale
            ways = [way, *sorted(COMPASS, key=lambda other: abs(other - way))[:6]]
            canvas.place(tag, [tag.beside(at, own, gap) for gap in (3, 7) for own in ways], at)
    foot = canvas.space.bottom * 1j
    for n, view in enumerate(views):
        tag = text(view.title)
        canvas.put(tag, tag.beside(n * pitch + size.real * scale / 2 + foot, DOWN, 7))
    return canvas.finish()
