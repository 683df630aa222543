"""How a solved structure has moved, as lines to draw."""

from collections.abc import Sequence
from dataclasses import replace

from examgen.fem.beam import BeamElement
from examgen.fem.bending import Station
from examgen.fem.frame import FrameElement
from examgen.fem.model import Element, Model
from examgen.figures.panels import Panel

_EXAGGERATED = 0.14  # the largest movement as drawn, as a share of the structure's size
_SAMPLES = 36  # over the whole structure, for each half of a member


def member_lines(model: Model) -> list[tuple[complex, complex]]:
    points = [complex(*node) for node in model.nodes]
    return [(points[each.nodes[0] - 1], points[each.nodes[-1] - 1]) for each in model.elements]


def drawn_size(model: Model) -> float:
    """Of the largest movement, or the largest ordinate of a diagram."""
    xs, ys = [x for x, _ in model.nodes], [y for _, y in model.nodes]
    return _EXAGGERATED * max(max(xs) - min(xs), max(ys) - min(ys))


def frame_stations(model: Model, member: FrameElement, u: Sequence[float]) -> list[Station]:
    x1, y1, r1, x2, y2, r2 = (u[i] for i in model.dofs(member))
    way = complex(member.dx, member.dy) / member.length
    across = [(complex(x1, y1) / way).imag, r1, (complex(x2, y2) / way).imag, r2]
    return member.stations(across, _steps(model))


def deflected(model: Model, u: Sequence[float], title: str, loaded: bool = True) -> Panel:
    """Movement along a line is drawn across it. Without `loaded`, only nodal values count."""
    lines = member_lines(model)
    moves = [_moves(model, element, u, loaded) for element in model.elements]
    scale = drawn_size(model) / (max(abs(move) for own in moves for _, move in own) or 1)
    curves = [
        [start + (end - start) * share + scale * move for share, move in own]
        for (start, end), own in zip(lines, moves, strict=True)
    ]
    dots = [curve[end] for curve in curves for end in (0, -1)] if len(lines) <= _SAMPLES else []
    return Panel(title, lines, curves, dots=dots)


def _moves(
    model: Model, element: Element, u: Sequence[float], loaded: bool
) -> list[tuple[float, complex]]:
    """By the share of the way along it."""
    own = [u[i] for i in model.dofs(element)]
    if not loaded and isinstance(element, BeamElement | FrameElement):
        element = replace(element, q=0, central=0, place=None)
    if isinstance(element, BeamElement):
        return [(s / element.length, v * 1j) for s, v, _, _ in element.stations(own, _steps(model))]
    if isinstance(element, FrameElement):
        way = complex(element.dx, element.dy) / element.length
        first, last = ((complex(*own[i : i + 2]) / way).real for i in (0, 3))
        shares = [(s / element.length, v) for s, v, _, _ in frame_stations(model, element, u)]
        return [(r, way * complex(first + (last - first) * r, v)) for r, v in shares]
    if len(own) == 2:
        return [(0, own[0] * 1j), (1, own[1] * 1j)]
    return [(0, complex(*own[:2])), (1, complex(*own[2:]))]


def _steps(model: Model) -> int:
    return max(2, min(10, _SAMPLES // len(model.elements)))
