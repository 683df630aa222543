"""The supports and loads at a truss's joints, each turned to where there is room for it."""

from cmath import phase, rect
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from math import degrees, radians

from examgen.figures import symbols
from examgen.figures.canvas import COMPASS, DOWN, LEFT, RIGHT, UP, Canvas
from examgen.figures.sketch import Force, Restraint
from examgen.figures.tags import Tag, text

RADIUS = 2.7
_LOAD = 33.0
_SUPPORT_SPREAD = 38.0  # degrees to each side of a support's axis
Labelling = Callable[[], object]  # to be called once all the strokes are drawn


@dataclass(slots=True)
class Joint:
    point: complex
    # What leaves the joint: each direction, and the degrees that it fills to either side.
    taken: list[tuple[complex, float]] = field(default_factory=list)

    def room(self, direction: complex) -> float:
        """Degrees from `direction` to the nearest thing that leaves the joint."""
        gaps = (abs(degrees(phase(direction / way))) - spread for way, spread in self.taken)
        return round(min(gaps, default=180.0), 6)


def draw_support(
    canvas: Canvas, joint: Joint, restraint: Restraint, wall_side: complex | None
) -> list[Labelling]:
    """`wall_side` is where the wall is, if this support shares one with another."""
    labelling: list[Labelling] = []
    label = restraint.label
    if restraint.kind == "roller":
        normal = rect(1, radians(restraint.angle - 90))
        ways = sorted((normal, -normal), key=lambda way: (round(way.imag, 6), way.real))
        roomy = ways[0].imag < -0.01 and joint.room(ways[0]) >= 75
        towards = ways[0] if roomy else max(ways, key=joint.room)
        symbols.roller(canvas, joint.point, towards)
        if abs(normal.real * normal.imag) > 1e-6:
            is_angle = any(sign in label for sign in (r"\circ", "degree", "°", r"\theta"))
            ground = joint.point + towards * symbols.ROLLER_DEPTH
            labelling.append(_mark_slope(canvas, ground, restraint.angle, label * is_angle))
            label *= not is_angle
    else:
        towards = wall_side or _pin_side(joint)
        symbols.pin(canvas, joint.point, towards)
    joint.taken.append((towards, _SUPPORT_SPREAD))
    if label:
        tag, ground = text(label), joint.point + towards * 17
        centres = [tag.beside(ground, towards, gap) for gap in (5, 7.5, 11)]
        centres += [tag.beside(ground, towards * turn, 16) for turn in (1j, -1j)]
        labelling.append(partial(canvas.place, tag, centres, ground))
    return labelling


def draw_load(canvas: Canvas, joint: Joint, force: Force) -> list[Labelling]:
    """An arrow that pulls on the joint, or pushes on it if there is more room behind."""
    direction = complex(force.dx, force.dy)
    ahead, behind = joint.room(direction), joint.room(-direction)
    way = direction if ahead >= min(behind, 50) else -direction
    near, far = joint.point + way * (RADIUS + 0.4), joint.point + way * _LOAD
    if max(ahead, behind) < -10:  # it must cross the support, so it is made to stand clear of it
        far += way * 8
    symbols.arrow(canvas, *((near, far) if way == direction else (far, near)))
    labelling: list[Labelling] = []
    if abs(force.dx * force.dy) > 1e-6:
        labelling.append(_mark_inclination(canvas, joint, way))
    joint.taken.append((way, 0.0))
    if force.label:
        tag = text(force.label)
        along_member = abs(max(ahead, behind)) < 10
        target = far - way * 11
        centres = _beside_arrow(tag, far, way, 11 if along_member else 4.5)
        labelling.append(partial(canvas.place, tag, centres, target, leader=along_member))
    return labelling


def _beside_arrow(tag: Tag, end: complex, way: complex, gap: float) -> Iterator[complex]:
    sides = sorted((way * 1j, way * -1j), key=lambda side: -side.imag - 0.5 * side.real)
    yield tag.beside(end, way, 3)
    for back in (6, 0):
        for side in sides:
            yield tag.beside(end - way * back, side, gap)
    for side in sides:
        yield tag.beside(end - way * 12, (side + way) / 2**0.5, gap + 3)
        yield tag.beside(end, (side + way) / 2**0.5, gap)


def _pin_side(joint: Joint) -> complex:
    for way, enough in ((DOWN, 88), (UP, 110), (LEFT, 110), (RIGHT, 110), (UP, 88)):
        if joint.room(way) >= enough:
            return way
    square = max((DOWN, UP, LEFT, RIGHT), key=joint.room)
    return square if joint.room(square) >= 55 else max((square, *COMPASS), key=joint.room)


def _mark_slope(canvas: Canvas, ground: complex, angle: float, label: str) -> Labelling:
    """Mark `angle` itself, from the horizontal, at whichever end of the ground has more room."""
    angle = angle if abs(angle) < 180 else (angle + 90) % 180 - 90
    slope = rect(1, radians(angle))
    options = []
    for turn, start in ((1, 0.0), (-1, 180.0)):
        vertex = ground + slope * turn * (14 if abs(angle) < 90 else -32)
        middle = rect(turn, radians(angle / 2))
        crowding = sum(
            not canvas.space.is_free(vertex + offset, 12, 12)
            for offset in (middle * 16, middle * 30, turn * 18, slope * turn * 18)
        )
        options.append((crowding, start, vertex, turn))
    _, start, vertex, turn = min(options, key=lambda option: option[:2])
    radius = 19.0 if abs(angle) < 90 else 10.0
    canvas.line(vertex, vertex + slope * turn * (radius + 9))
    symbols.angle_mark(canvas, vertex, start, angle, radius)
    label = label or _in_degrees(angle)
    return partial(symbols.label_angle, canvas, label, vertex, start, angle, radius)


def _mark_inclination(canvas: Canvas, joint: Joint, way: complex) -> Labelling:
    """Mark a load's angle to the horizontal, or to the vertical if something is in the way."""
    level, plumb = RIGHT if way.real > 0 else LEFT, UP if way.imag > 0 else DOWN

    def is_open(reference: complex) -> bool:
        middle = (reference + way) / abs(reference + way)
        return joint.room(middle) >= abs(degrees(phase(way / reference))) / 2 - 1e-3

    reference = plumb if is_open(plumb) and not is_open(level) else level
    start, sweep = degrees(phase(reference)), degrees(phase(way / reference))
    symbols.angle_mark(canvas, joint.point, start, sweep)
    joint.taken.append((rect(1, radians(start + sweep / 2)), abs(sweep) / 2))
    return partial(symbols.label_angle, canvas, _in_degrees(sweep), joint.point, start, sweep)


def _in_degrees(angle: float) -> str:
    return rf"${round(abs(angle), 2):g}^{{\circ}}$"
