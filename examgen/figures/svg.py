"""A drawing as an SVG element for a web page, with its labels in MathML. It needs no TeX."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from itertools import groupby

from examgen.figures.drawing import DASH, DASH_GAP, Drawing, Label, Shape
from examgen.figures.metrics import measure
from examgen.quantities.mathml import text_html

_LABEL_SIZE = 9.0
_LEGIBLE = 0.55  # the share of its width to which a narrow screen may shrink it
_ROOM = 300  # above, below and beside a label, in tenths of a point
# The strut puts the baseline at a known depth, whatever the font.
_STRUT = f'<span style="display:inline-block;height:{_ROOM}px"></span>'
_LINE = "text-align:center;white-space:nowrap;line-height:0"


def svg(drawing: Drawing, name: str = "") -> str:
    """In tenths of a point, as the PDF is. It is as wide as makes its labels 0.9 em high.

    `name` is plain text, for a reader who cannot see it.
    """
    paths = []
    for paint, shapes in groupby(drawing.shapes, _paint):
        outlines = [_outline(shape, drawing) for shape in shapes]
        # Filled shapes cover each other, so each needs a path of its own.
        for outline in outlines if "fill" in paint else ["".join(outlines)]:
            paths.append(f'<path{paint} d="{outline}"/>')
    ems = 0.9 * drawing.width / _LABEL_SIZE
    labels = "".join(_label(label, drawing.height) for label in drawing.labels)
    return (
        f'<svg role="img" aria-label="{escape(name or "Figure")}"'
        f' viewBox="0 0 {round(10 * drawing.width)} {round(10 * drawing.height)}"'
        f' style="width:{ems:.1f}em;min-width:{_LEGIBLE * ems:.1f}em">'
        f"{_backdrop(drawing)}"
        f'<g fill="none" stroke="#000" stroke-linecap="round" stroke-linejoin="round">'
        f'{"".join(paths)}</g><g font-size="{10 * _LABEL_SIZE:g}" text-anchor="middle" '
        f'color="#000" aria-hidden="true">{labels}</g></svg>'
    )


def _backdrop(drawing: Drawing) -> str:
    if not (picture := drawing.backdrop):
        return ""
    top = drawing.height - drawing.origin.imag - picture.height
    box = {"x": drawing.origin.real, "y": top, "width": picture.width, "height": picture.height}
    place = "".join(f' {name}="{round(10 * length)}"' for name, length in box.items())
    address = f"data:image/{picture.format};base64,{b64encode(picture.content).decode()}"
    return f'<image{place} href="{address}"/>'


def _paint(shape: Shape) -> str:
    paint = "" if shape.fill is None else f' fill="{_grey(shape.fill)}"'
    if not (pen := shape.pen):
        return f'{paint} stroke="none"'
    paint += f' stroke-width="{round(10 * pen.width)}"'
    paint += f' stroke="{_grey(pen.grey)}"' if pen.grey else ""
    return paint + (f' stroke-dasharray="{10 * DASH:g} {10 * DASH_GAP:g}"' if pen.dashed else "")


def _grey(grey: float) -> str:
    return "#" + f"{round(255 * grey):02x}" * 3


def _outline(shape: Shape, drawing: Drawing) -> str:
    left, top = round(10 * drawing.origin.real), round(10 * (drawing.height - drawing.origin.imag))
    return "".join(
        _path([(left + round(10 * p.real), top - round(10 * p.imag)) for p in path], shape.curved)
        + "z" * (shape.fill is not None)
        for path in shape.paths
    )


def _path(points: Sequence[tuple[int, int]], curved: bool) -> str:
    """Each point is measured from the end of the last segment: the repeats compress well."""
    steps = []
    for n, (x, y) in enumerate(points[1:]):
        from_x, from_y = points[n - n % 3 if curved else n]
        steps.append(f"{x - from_x} {y - from_y}")
    return f"M{points[0][0]} {points[0][1]}{'c' if curved else 'l'}{' '.join(steps)}"


def _label(label: Label, height: float) -> str:
    x, y, html = round(10 * label.x), round(10 * (height - label.y)), text_html(label.tex)
    if "<" not in html:
        return f'<text x="{x}" y="{y}">{html}</text>'
    half = round(5 * measure(label.tex).width) + _ROOM
    return (
        f'<foreignObject x="{x - half}" y="{y - _ROOM}" width="{2 * half}" height="{2 * _ROOM}">'
        f'<div style="{_LINE}">{_STRUT}{html}</div></foreignObject>'
    )
