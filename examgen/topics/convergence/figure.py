"""A tapered plate, and the stepped bars that stand in for it."""

from collections.abc import Sequence

from examgen.figures import symbols
from examgen.figures.canvas import DOWN, HAIR, LEFT, RIGHT, UP, Canvas
from examgen.figures.dimensions import dimension_chain, dimension_line
from examgen.figures.drawing import Drawing
from examgen.figures.tags import text

_LENGTH, _HALF = 200.0, 26.0
_ROOM = 400.0  # for all the meshes, side by side


def taper_figure(ratio: float, widths: tuple[str, str], length: str, load: str) -> Drawing:
    """`ratio` is the tip's width over the root's. The other arguments are labels."""
    canvas = Canvas()
    root, tip = _halves(ratio, _HALF, 4.5)
    canvas.polygon(root, _LENGTH + tip, _LENGTH - tip, -root, fill=symbols.shade(0))
    symbols.wall(canvas, 0j, LEFT, 2 * _HALF + 14)
    dimension_line(canvas, -18 - root, -18 + root)
    for side in (root, -root):
        canvas.line(side - 21, side - 8, width=HAIR)
    canvas.put(text(widths[0]), text(widths[0]).beside(-18 + 0j, LEFT, 5))
    end = complex(_LENGTH)
    symbols.arrow(canvas, end, end + 46)
    canvas.put(text(load), text(load).beside(end + 46, RIGHT))
    # The tip is too narrow for arrows between its edges, so they point at them from outside.
    for edge, way in ((tip, UP), (-tip, DOWN)):
        canvas.line(end + edge + 2, end + edge + 15, width=HAIR)
        symbols.arrow(canvas, end + 12 + edge + way * 12, end + 12 + edge, 0.4)
    canvas.put(text(widths[1]), text(widths[1]).beside(end + 12 + tip + 12j, UP, 2))
    dimension_chain(canvas, [-root, end - tip], [length], DOWN, -_HALF - 16)
    symbols.axis(canvas, (_HALF + 16) * UP, RIGHT, "$x$", UP)
    symbols.not_to_scale(canvas)
    return canvas.finish()


def meshes_figure(ratio: float, meshes: Sequence[int]) -> Drawing:
    canvas = Canvas()
    pitch = min(140.0, _ROOM / len(meshes))
    length = pitch - 30
    root, tip = _halves(ratio, 19.0, 2.5)
    for index, count in enumerate(meshes):
        start, step = complex(index * pitch), length / count
        for n in range(count):
            half = root + (tip - root) * (n + 0.5) / count
            a, b = start + n * step, start + (n + 1) * step
            canvas.polygon(a + half, b + half, b - half, a - half, fill=symbols.shade(0))
        edges = [(start + side * root, start + length + side * tip) for side in (1, -1)]
        canvas.trace(edges, width=HAIR, dashed=True)
        symbols.wall(canvas, start, LEFT, 46)
        for n in range(count + 1):
            canvas.dot(start + n * step, 1.8)
        tag = text(f"$n = {count}$")
        canvas.put(tag, tag.beside(start + length / 2 - 20j, DOWN))
    return canvas.finish()


def _halves(ratio: float, widest: float, least: float) -> tuple[complex, complex]:
    """From the axis up to the edge, at the root and at the tip."""
    narrow = max(least, widest * min(ratio, 1 / ratio))
    return (widest * UP, narrow * UP) if ratio < 1 else (narrow * UP, widest * UP)
