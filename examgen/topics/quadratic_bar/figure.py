"""A three-node bar under a distributed axial load."""

from examgen.figures import symbols
from examgen.figures.canvas import DOWN, RIGHT, THIN, UP, Canvas
from examgen.figures.drawing import Drawing
from examgen.figures.tags import text

_LENGTH = 260.0
_ARROWS = 8


def quadratic_bar_figure(point: float, loads: tuple[float, float], labels: list[str]) -> Drawing:
    """P lies at the fraction `point` of the length, but is only drawn in its own half.

    `loads` are those per length at the ends. `labels` has one for each, or one if they are equal.
    """
    canvas = Canvas()
    nodes = (0j, complex(_LENGTH), complex(_LENGTH / 2))
    p = complex(_LENGTH * (point if point in (0, 0.5, 1) else 0.27 if point < 0.5 else 0.73))
    canvas.polygon(4j, _LENGTH + 4j, _LENGTH - 4j, -4j, fill=symbols.shade(0))
    for y, name in ((-26j, "$x$"), (-50j, r"$\xi$")):
        symbols.arrow(canvas, y - 26, y + _LENGTH + 32, THIN)
        canvas.put(text(name), text(name).beside(y + _LENGTH + 32, RIGHT))
        for node in nodes:
            canvas.line(node + y - 2.5j, node + y + 2.5j)
    for number, (node, xi) in enumerate(zip(nodes, ("-1", "+1", "0"), strict=True), start=1):
        canvas.dot(node, 3.2)
        for tex, y in ((str(number), -4j), (f"$x_{number}$", -26j), (f"${xi}$", -50j)):
            canvas.put(text(tex), text(tex).beside(node + y, DOWN, 4.0))
    canvas.ring(p, 2.6)
    canvas.place(text("P"), [text("P").beside(p - 4j, DOWN, 3.5)], p)
    if any(loads):
        _load(canvas, loads, labels)
    symbols.not_to_scale(canvas)
    return canvas.finish()


def _load(canvas: Canvas, loads: tuple[float, float], labels: list[str]) -> None:
    """A row of arrows along the bar, longer where the load is greater."""
    pitch, largest = _LENGTH / _ARROWS, max(map(abs, loads))
    for n in range(_ARROWS):
        share = (n + 0.5) / _ARROWS
        size = (loads[0] + (loads[1] - loads[0]) * share) / largest
        half = (4 + (pitch / 2 - 7) * abs(size)) * (-1 if size < 0 else 1)
        middle = _LENGTH * share + 11j
        symbols.arrow(canvas, middle - half, middle + half, 0.7)
    places = (0.5,) if len(labels) == 1 else (0, 1)
    for label, share in zip(labels, places, strict=True):
        canvas.put(text(label), text(label).beside(_LENGTH * share + 11j, UP, 5.0))
