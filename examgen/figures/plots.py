"""Small plots for worked solutions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import isfinite

from examgen.figures.canvas import DOWN, HAIR, LEFT, MAX_WIDTH, RIGHT, UP, Canvas
from examgen.figures.drawing import Drawing
from examgen.figures.scales import Scale, linear_scale, log_scale
from examgen.figures.tags import text

_PENS = ((1.0, 0.0), (1.5, 0.55), (0.5, 0.0), (2.2, 0.72))  # width and grey, for curves alike
_SAMPLE = 20.0  # the length of a curve's sample in the legend
_ROW = 13.0


@dataclass(frozen=True, slots=True)
class Curve:
    points: Sequence[tuple[float, float]]
    label: str = ""  # for the legend
    dashed: bool = False
    marked: bool = False  # a dot at each point
    filled: bool = False  # shaded between the curve and zero


def plot(
    curves: Sequence[Curve],
    x_label: str,
    y_label: str,
    *,
    width: float = 300,
    height: float = 110,
    log: bool = False,
) -> Drawing:
    """Plot curves in about `width` by `height` points, with both axes logarithmic if `log`.

    Points that the axes cannot show (not finite, or not positive under `log`) are left out.
    """
    curves = [replace(curve, points=_showable(curve.points, log)) for curve in curves]
    width, canvas = min(width, MAX_WIDTH), Canvas()
    rows = _legend_rows(curves, y_label, width - 8)
    tall = max(40.0, height - 34 - _ROW * len(rows))
    ys = [y for curve in curves for _, y in curve.points]
    if not log and any(curve.filled for curve in curves):
        ys.append(0.0)
    y_scale = (log_scale if log else linear_scale)(ys, max(3, int(tall / 14)))
    margin = max(text(tex).width for _, tex in y_scale.ticks) + 6
    xs = [x for curve in curves for x, _ in curve.points]
    x_scale, wide, margin = _x_scale(xs, width - 5, margin, log)
    lines = [
        [complex(wide * x_scale.fraction(x), tall * y_scale.fraction(y)) for x, y in curve.points]
        for curve in curves
    ]
    zero = 0.0 if log else tall * max(0.0, min(1.0, y_scale.fraction(0.0)))
    for curve, line in zip(curves, lines, strict=True):
        if curve.filled and line:
            ends = (complex(line[-1].real, zero), complex(line[0].real, zero))
            canvas.fill((*line, *ends), 0.87)
    _frame(canvas, x_scale, y_scale, complex(wide, tall), zero)
    pens = _pens(curves)
    for curve, line, pen in zip(curves, lines, pens, strict=True):
        _stroke(canvas, curve, line, line, pen)
    if x_label:
        canvas.put(
            text(x_label), text(x_label).beside(wide / 2 + canvas.space.bottom * 1j, DOWN, 2)
        )
    top = canvas.space.top + 8
    if y_label:
        start = complex(1 - margin, top + _ROW * (len(rows) - 1))
        canvas.put(text(y_label), text(y_label).beside(start, RIGHT, 0))
    for number, row in enumerate(reversed(rows)):
        at = complex(max(wide, width - margin - 7), top + _ROW * number)
        at -= sum(_entry_width(curves[index]) for index in row) - 10
        for index in row:
            tag = text(curves[index].label)
            _stroke(canvas, curves[index], [at, at + _SAMPLE], [at + _SAMPLE / 2], pens[index])
            canvas.put(tag, tag.beside(at + _SAMPLE, RIGHT, 4))
            at += _entry_width(curves[index])
    return canvas.finish()


def _showable(points: Sequence[tuple[float, float]], log: bool) -> list[tuple[float, float]]:
    finite = [(float(x), float(y)) for x, y in points if isfinite(x) and isfinite(y)]
    return [point for point in finite if min(point) > 0] if log else finite


def _x_scale(
    xs: Sequence[float], room: float, left: float, log: bool
) -> tuple[Scale, float, float]:
    """The finest scale whose numbers stay apart, the length of its axis, and its left margin."""
    for steps in (7, 5, 4, 3, 2):
        scale = log_scale(xs, steps) if log else linear_scale(xs, steps, tight=True)
        margin = max(left, text(scale.ticks[0][1]).width / 2)
        wide = max(40.0, room - margin - text(scale.ticks[-1][1]).width / 2)
        spots = [(wide * scale.fraction(x), text(tex).width / 2) for x, tex in scale.ticks]
        if all(b - a > half_a + half_b + 12 for (a, half_a), (b, half_b) in pairwise(spots)):
            break
    return scale, wide, margin


def _frame(canvas: Canvas, x_scale: Scale, y_scale: Scale, corner: complex, zero: float) -> None:
    wide, tall = corner.real, corner.imag * 1j
    across = [(complex(wide * x_scale.fraction(x)), tex) for x, tex in x_scale.ticks]
    up = [(tall * y_scale.fraction(y), tex) for y, tex in y_scale.ticks]
    grid = [(p, p + tall) for p, _ in across] + [(p, p + wide) for p, _ in up]
    canvas.trace(grid, width=HAIR, grey=0.75)
    ticks = [(p, p + 2.5 * DOWN) for p, _ in across] + [(p, p + 2.5 * LEFT) for p, _ in up]
    canvas.trace([(tall, 0j, wide + 0j), (zero * UP, zero * UP + wide), *ticks], width=0.5)
    canvas.space.take((0j, wide + 0j, corner, tall), 2.5)
    places = [(text(tex), text(tex).beside(p, LEFT, 4.5)) for p, tex in up]
    # On one baseline, whether or not they have exponents.
    places += [(text(tex), p + 13 * DOWN - text(tex).texts[0][0]) for p, tex in across]
    for tag, centre in places:
        if canvas.space.is_free(centre, tag.width, tag.height):  # the tick alone will do if not
            canvas.put(tag, centre)


def _pens(curves: Sequence[Curve]) -> list[tuple[float, float]]:
    """Curves of one style but different names are told apart by weight and grey."""
    names: dict[tuple[bool, bool], list[str]] = {}
    pens = []
    for curve in curves:
        alike = names.setdefault((curve.dashed, curve.marked), [])
        if curve.label and curve.label not in alike:
            alike.append(curve.label)
        # A curve with no name continues the last one of its style.
        rank = alike.index(curve.label) if curve.label else max(0, len(alike) - 1)
        pens.append(_PENS[rank % len(_PENS)])
    return pens


def _stroke(
    canvas: Canvas,
    curve: Curve,
    line: Sequence[complex],
    marks: Sequence[complex],
    pen: tuple[float, float],
) -> None:
    width, grey = pen
    if len(line) > 1:
        canvas.trace([line], width=width, grey=grey, dashed=curve.dashed)
        canvas.space.take((line[0], line[-1]), 2.2)
    for mark in marks if curve.marked or len(line) == 1 else ():
        if width < 1:
            canvas.ring(mark, 1.7, width)
        else:
            canvas.dot(mark, 1.9, grey)


def _entry_width(curve: Curve) -> float:
    return _SAMPLE + 14 + text(curve.label).width


def _legend_rows(curves: Sequence[Curve], y_label: str, room: float) -> list[list[int]]:
    """The legend's entries, from the top row, which they share with the y axis's name."""
    rows: list[list[int]] = [[]]
    used, named = text(y_label).width + 6, {""}
    for index, curve in enumerate(curves):
        if curve.label not in named:
            named.add(curve.label)
            if used + _entry_width(curve) > room:
                rows.append([])
                used = 0.0
            rows[-1].append(index)
            used += _entry_width(curve)
    return rows
