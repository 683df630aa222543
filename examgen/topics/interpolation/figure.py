"""A two-node element with its natural coordinate."""

from examgen.figures import symbols
from examgen.figures.canvas import DOWN, MAX_WIDTH, RIGHT, THIN, UP, Canvas
from examgen.figures.drawing import Drawing
from examgen.figures.tags import text


def interpolation_figure(
    x_labels: tuple[str, str], value_labels: tuple[str, str], point: float, point_label: str
) -> Drawing:
    """Draw an element, its nodal values, and the point P at the fraction `point` of its length.

    P is shown in its own half of the element but not to scale, so a ruler cannot find ξ.
    """
    widest = max(text(label).width for label in (*x_labels, *value_labels))
    canvas, length = Canvas(), max(120.0, min(230.0, MAX_WIDTH - widest - 60))
    schematic = point if point in (0, 0.5, 1) else 0.32 if point < 0.5 else 0.68
    p = complex(length * schematic)
    canvas.polygon(3j, length + 3j, length - 3j, -3j, fill=symbols.shade(0))
    for y, name in ((-22j, "$x$"), (-50j, r"$\xi$")):
        symbols.arrow(canvas, y - 26, y + length + 32, THIN)
        canvas.put(text(name), text(name).beside(y + length + 32, RIGHT))
        for x in (0j, length + 0j):
            canvas.line(x + y - 2.5j, x + y + 2.5j)
    for x in (0j, length + 0j):
        canvas.dot(x, 3.6)
    canvas.ring(p, 2.6)
    for index, x in enumerate((0j, length + 0j)):
        outward = complex(2 * index - 1)
        for tex, target, direction, gap in (
            (str(index + 1), x, outward, 7.0),
            (value_labels[index], x, UP, 7.0),
            (x_labels[index], x - 22j, DOWN, 4.5),
            (rf"$\xi = {'-+'[index]}1$", x - 50j, DOWN, 4.5),
        ):
            if tex:
                canvas.place(text(tex), [text(tex).beside(target, direction, gap)], target)
        canvas.guide(x - 17j, x)
    tag = text(point_label or "$P$")
    centres = (tag.beside(p + shift, UP, gap) for gap in (13, 25) for shift in (0, 20, -20))
    canvas.place(tag, centres, p + 3j, leader=True)
    symbols.not_to_scale(canvas)
    return canvas.finish()
