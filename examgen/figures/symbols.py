"""The signs of a mechanics textbook. Directions are complex numbers of length 1."""

from cmath import rect
from functools import lru_cache
from math import radians

from examgen.figures.canvas import HEAVY, LEFT, OUTLINE, RIGHT, THIN, UP, Canvas
from examgen.figures.tags import text

HATCH = 5.5  # how far a wall's hatching reaches behind its face
PIN_DEPTH, ROLLER_DEPTH, SPRING_DEPTH = 13.0, 15.6, 35.0  # from the node to the ground
COUPLE_RADIUS = 14.0
_SHADES = (0.88, 0.74, 0.98, 0.81, 0.67, 0.93)


def shade(index: int) -> float:
    """Greys that stay apart on a photocopy, and on which a black arrow shows."""
    return _SHADES[index % len(_SHADES)]


def wall(canvas: Canvas, centre: complex, behind: complex, length: float) -> None:
    """A rigid face, hatched on the side that `behind` points to."""
    along, back = behind * 1j, behind * HATCH
    start, end = centre - along * length / 2, centre + along * length / 2
    canvas.trace(_hatching(start, behind, length))
    canvas.trace([(start, end)], width=1.0)
    canvas.space.take((start, end, end + back, start + back), 0.5)


@lru_cache(maxsize=512)
def _hatching(start: complex, behind: complex, length: float) -> tuple[tuple[complex, ...], ...]:
    along, strokes = behind * 1j, []
    for n in range(int((length + HATCH - 2) / 3.5)):
        at = 3.5 * n + 2.5
        ends = max(0.0, at - length), min(HATCH, at)  # cut off square at both ends
        strokes.append(tuple(start + along * (at - depth) + behind * depth for depth in ends))
    return tuple(strokes)


def pin(canvas: Canvas, node: complex, towards: complex) -> None:
    """A pinned support, with the ground in the direction `towards`."""
    base, side = node + towards * PIN_DEPTH, towards * 7.5j
    canvas.polygon(node, base + side, base - side, fill=0.92)
    wall(canvas, base, towards, 22)


def roller(canvas: Canvas, node: complex, towards: complex) -> None:
    """A support that slides at right angles to `towards`."""
    base, side = node + towards * 11, towards * 1j
    canvas.polygon(node, base + 7.5 * side, base - 7.5 * side, fill=0.92)
    for offset in (-4.2, 4.2):
        canvas.ring(base + towards * 2.3 + side * offset, 2.0, 0.6)
    wall(canvas, node + towards * ROLLER_DEPTH, towards, 22)


def stop(canvas: Canvas, root: complex, outward: complex, along: complex) -> complex:
    """A lug that stands out from `root` and faces a wall across a gap. Returns the gap's mouth."""
    canvas.line(root, root + outward * 15, width=2.0)
    wall(canvas, root + outward * 10 + along * 6, along, 13)
    return root + outward * 14 + along * 3.3


def arrowhead(canvas: Canvas, tip: complex, direction: complex, length: float = 5.0) -> None:
    base, side = tip - direction * length, direction * 0.27j * length
    canvas.polygon(tip, base + side, base - side, fill=0.0, width=0)


def arrow(canvas: Canvas, tail: complex, tip: complex, width: float = HEAVY) -> None:
    """A load at the default width; an axis or the like at a thinner one."""
    direction, head = (tip - tail) / abs(tip - tail), 3.6 + 3.6 * width
    canvas.line(tail, tip - direction * (head - 1), width=width)
    arrowhead(canvas, tip, direction, head)


def spring(canvas: Canvas, start: complex, end: complex) -> None:
    """The zigzag alone, without the wires that lead to it."""
    step = end - start
    side = step / abs(step) * 4.5j
    peaks = [start + step * (n + 0.5) / 8 + side * (-1) ** n for n in range(8)]
    canvas.trace([(start, *peaks, end)], width=OUTLINE)
    canvas.space.take((start + side, end + side, end - side, start - side), OUTLINE / 2)


def ground_spring(canvas: Canvas, node: complex, towards: complex) -> complex:
    """A spring from a node to the ground, which lies `towards`. Returns the ground's place."""
    start, end, ground = (node + towards * reach for reach in (7, 29, SPRING_DEPTH))
    canvas.line(node, start, width=OUTLINE)
    spring(canvas, start, end)
    canvas.line(end, ground, width=OUTLINE)
    wall(canvas, ground, towards, 18)
    return ground


def side_spring(canvas: Canvas, root: complex, outward: complex, along: complex) -> complex:
    """The same beside a bar, on a lug that stands out from `root`. Returns a place to label."""
    canvas.line(root, root + outward * 17, width=2.0)
    return ground_spring(canvas, root + outward * 16, along) - along * 17 + outward * 5


def couple(canvas: Canvas, at: complex, anticlockwise: bool, middle: float | None = None) -> None:
    """An arc round a node. Unless its `middle` is given in degrees, it starts over the node."""
    turn = 1 if anticlockwise else -1
    start, sweep = 90 - turn * 65 if middle is None else middle - turn * 108, turn * 190
    canvas.arc(at, COUPLE_RADIUS, start, sweep, 1.1)
    base = at + rect(COUPLE_RADIUS, radians(start + sweep - turn * 4))
    tip = at + rect(COUPLE_RADIUS, radians(start + sweep + turn * 26))
    arrowhead(canvas, tip, (tip - base) / abs(tip - base), 7.2)


def angle_mark(
    canvas: Canvas, vertex: complex, start: float, sweep: float, radius: float = 17.0
) -> None:
    """An arc, from a reference line drawn at `start` degrees. `label_angle` writes its size."""
    reference = rect(1, radians(start))
    canvas.line(vertex, vertex + reference * (radius + 7))
    canvas.arc(vertex, radius, start, sweep)


def label_angle(
    canvas: Canvas, tex: str, vertex: complex, start: float, sweep: float, radius: float = 17.0
) -> None:
    tag, middle = text(tex), rect(1, radians(start + sweep / 2))
    reach = (abs(middle.real) * tag.width + abs(middle.imag) * tag.height) / 2
    centres = (
        vertex + rect(radius + gap + reach, radians(start + sweep * share))
        for gap in (2.5, 5.5, 9.5, 13, 17, 21)
        for share in (0.5, 0.35, 0.65, 0.15)
    )
    canvas.place(tag, centres, vertex + middle * radius)


def axis(
    canvas: Canvas,
    origin: complex,
    direction: complex,
    tex: str,
    aside: complex,
    *,
    tick: bool = True,
) -> None:
    """A short, named, level or upright arrow, moved `aside` from `origin` until it has room."""
    tag = text(tex)
    length = 27 + (tag.width if direction.real else tag.height)
    size = (length + 4, 15.0) if direction.real else (tag.width + 14, length + 4)
    while not canvas.space.is_free(origin + direction * length / 2, *size):
        origin += aside * 3
    if tick:
        canvas.line(origin - direction * 3j, origin + direction * 3j)
    arrow(canvas, origin, origin + direction * 24, 0.5 if tick else 0.9)
    canvas.put(tag, tag.beside(origin, direction, 26.5))


def axes(canvas: Canvas) -> None:
    """The x and y directions, at the lower left of all that is drawn."""
    space = canvas.space
    origin = complex(space.left + 4, space.bottom + 2)
    aside = LEFT if space.right - space.left + 48 < canvas.width_limit else -UP
    while not space.is_free(origin + complex(13, 14), 52, 46):
        origin += aside * 4
    for direction, tex in ((RIGHT, "$x$"), (UP, "$y$")):
        arrow(canvas, origin, origin + direction * 21, THIN)
        canvas.put(text(tex), text(tex).beside(origin, direction, 23))


def not_to_scale(canvas: Canvas) -> None:
    """A note at the lower right of all that is drawn."""
    tag, space = text(r"\textit{Not to scale}"), canvas.space
    centre = complex(space.right - tag.width / 2 - 1, space.bottom + tag.height / 2)
    while not space.is_free(centre, tag.width + 24, tag.height + 10):
        centre -= 3j
    canvas.put(tag, centre)
