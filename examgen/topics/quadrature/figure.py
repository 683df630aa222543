"""An integral, and the rectangles by which a Gauss rule stands in for it."""

from collections.abc import Callable, Sequence

from examgen.figures.drawing import Drawing
from examgen.figures.plots import Curve, plot

_SAMPLES = 40


def rule_figure(
    f: Callable[[float], float],
    limits: tuple[float, float],
    points: Sequence[float],
    widths: Sequence[float],
) -> Drawing:
    """A rectangle for each point, as wide as its weight times the Jacobian."""
    a, b = limits
    samples = [a + (b - a) * n / _SAMPLES for n in range(_SAMPLES + 1)]
    left, outline = a, list[tuple[float, float]]()
    for x, width in zip(points, widths, strict=True):
        outline += [(left, 0), (left, f(x)), (left + width, f(x)), (left + width, 0)]
        left += width
    curves = [
        Curve([(x, f(x)) for x in samples], "integrand"),
        Curve(outline, f"{len(points)}-point rule", filled=True),
        *(Curve([(x, f(x))], marked=True) for x in points),
    ]
    return plot(curves, "$x$", "$f(x)$", height=145)


def points_figure(
    limits: Sequence[tuple[float, float]], points: Sequence[tuple[float, float]]
) -> Drawing:
    (a, b), (c, d) = limits
    outline = Curve([(a, c), (b, c), (b, d), (a, d), (a, c)])
    return plot([outline, *(Curve([at], marked=True) for at in points)], "$x$", "$y$", height=120)
