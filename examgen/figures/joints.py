"""The supports and loads at the joints of a truss or frame, each turned to where it has room."""

import re
from cmath import phase, rect
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from math import degrees, radians

from examgen.figures import symbols
from examgen.figures.canvas import COMPASS, DOWN, LEFT, OUTLINE, RIGHT, UP, Canvas
from examgen.figures.sketch import Force, Load, Restraint
from examgen.figures.tags import Tag, text

RADIUS = 2.7
_LOAD = 33.0
_SUPPORT_SPREAD = 38.0  # degrees to each side of a support's axis
_BARE_ANGLE = re.compile(r"[-+$\d.\\,{}^ ]+circ[}$ ]*")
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
) -> complex:
    """Returns the way to the ground. `wall_side` is that of a wall shared with another support."""
    if restraint.kind in ("roller", "spring", "guide"):
        normal = rect(1, radians(restraint.angle - 90 * (restraint.kind != "spring")))
        ways = sorted((normal, -normal), key=lambda way: (round(way.imag, 6), way.real))
        roomy = ways[0].imag < -0.01 and joint.room(ways[0]) >= 58
        towards = ways[0] if roomy else max(ways, key=joint.room)
        _SLIDING[restraint.kind](canvas, joint.point, towards)
    elif restraint.kind == "wall":
        towards = wall_side or _wall_side(joint)
        symbols.wall(canvas, joint.point, towards, 28)
        joint.taken.append((towards, 90.0))
    else:
        towards = wall_side or _pin_side(joint)
        symbols.pin(canvas, joint.point, towards)
    joint.taken.append((towards, _SUPPORT_SPREAD))
    return towards


def annotate_support(
    canvas: Canvas, joint: Joint, restraint: Restraint, towards: complex
) -> list[Labelling]:
    """Mark a roller's slope, clear of the loads, and prepare a support's label."""
    labelling: list[Labelling] = []
    label, slope = restraint.label, (restraint.angle + 90) % 180 - 90
    if restraint.kind == "roller" and 1e-6 < abs(slope) < 90 - 1e-6:
        name = _in_degrees(slope)
        if _BARE_ANGLE.fullmatch(label):  # it may be 150 degrees where the arc spans 30
            label = ""
        elif r"\theta" in label or r"\circ" in label:
            name, label = label, ""
        ground = joint.point + towards * symbols.ROLLER_DEPTH
        labelling.append(_mark_slope(canvas, ground, towards, slope, name))
    if label:
        tag, ground = (
            text(label),
            joint.point + towards * (38 if restraint.kind == "spring" else 17),
        )
        centres = [tag.beside(ground, towards, gap) for gap in (5, 7.5, 11)]
        centres += [tag.beside(ground, towards * turn, 16) for turn in (1j, -1j)]
        labelling.append(partial(canvas.place, tag, centres, ground))
    return labelling


def draw_load(canvas: Canvas, joint: Joint, force: Force) -> list[Labelling]:
    """An arrow that pulls on the joint, or pushes on it if there is more room behind."""
    direction = complex(force.dx, force.dy)
    ahead, behind = joint.room(direction), joint.room(-direction)
    way, room = (direction, ahead) if ahead >= min(behind, 50) else (-direction, behind)
    inclined = abs(force.dx * force.dy) > 1e-6
    sides = sorted((way * 1j, way * -1j), key=lambda side: -side.imag - 0.5 * side.real)
    near = joint.point + way * (RADIUS + 0.4)
    far = joint.point + way * (_LOAD + 10 * (room < (25 if inclined else -10)))
    if abs(room) < 4 and not inclined:
        # A member would hide it, so it runs alongside, tied to the joint.
        sides = [max(sides, key=lambda side: min(joint.room(way + side), 40))]
        near, far = near + sides[0] * 6.5, far + sides[0] * 6.5
        canvas.line(joint.point, near, width=OUTLINE)
        joint.taken.append((way + sides[0], 25.0))
    symbols.arrow(canvas, *((near, far) if way == direction else (far, near)))
    labelling = [_mark_inclination(canvas, joint, way)] if inclined else []
    joint.taken.append((way, 0.0))
    if force.label:
        tag = text(force.label)
        centres = _beside_arrow(tag, far, way, sides)
        labelling.insert(0, partial(canvas.place, tag, centres, (near + far) / 2))
    return labelling


def draw_couple(canvas: Canvas, joint: Joint, load: Load) -> Labelling:
    way = max((*COMPASS, LEFT, RIGHT), key=joint.room)
    symbols.couple(canvas, joint.point, load[0] > 0, degrees(phase(way)))
    tag, ways = text(load[1]), sorted(COMPASS, key=lambda other: abs(other - way))
    places = [
        tag.beside(joint.point, own, symbols.COUPLE_RADIUS + gap) for gap in (4, 9) for own in ways
    ]
    return partial(canvas.place, tag, places, joint.point + way * symbols.COUPLE_RADIUS)


def _guide(canvas: Canvas, node: complex, towards: complex) -> None:
    """A plate that slides along a wall and cannot turn."""
    canvas.line(node + towards * 10j, node - towards * 10j, width=1.6)
    for offset in (5j, -5j):
        canvas.ring(node + towards * (3 + offset), 2.0, 0.6)
    symbols.wall(canvas, node + towards * 5.4, towards, 28)


_SLIDING = {"roller": symbols.roller, "spring": symbols.ground_spring, "guide": _guide}


def _wall_side(joint: Joint) -> complex:
    square = max((DOWN, UP, LEFT, RIGHT), key=joint.room)
    return DOWN if joint.room(DOWN) >= 125 else square


def _beside_arrow(tag: Tag, end: complex, way: complex, sides: list[complex]) -> Iterator[complex]:
    yield tag.beside(end, way, 3)
    for side in sides:
        yield tag.beside(end - way * 6, side, 4.5)
        yield tag.beside(end, side, 4.5)
    for side in sides:
        yield tag.beside(end - way * 12, (side + way) / 2**0.5, 6.5)
        yield tag.beside(end, (side + way) / 2**0.5, 3)
        yield tag.beside(end, (side - way) / 2**0.5, 6.5)


def _pin_side(joint: Joint) -> complex:
    for way, enough in ((DOWN, 88), (UP, 110), (LEFT, 110), (RIGHT, 110), (UP, 88)):
        if joint.room(way) >= enough:
            return way
    square = max((DOWN, UP, LEFT, RIGHT), key=joint.room)
    return square if joint.room(square) >= 55 else max((square, *COMPASS), key=joint.room)


def _mark_slope(
    canvas: Canvas, ground: complex, towards: complex, angle: float, label: str
) -> Labelling:
    """Mark an acute angle to the horizontal at a free end of the ground, or else behind it."""
    slope, middle = rect(1, radians(angle)), rect(1, radians(angle / 2))
    spots = [13 * slope + spot for spot in (16 * middle, 32 * middle, 16, 16 * slope)]
    for end in (1, -1):
        if all(canvas.space.is_free(ground + end * spot, 12, 12) for spot in spots):
            vertex = ground + end * 13 * slope
            break
    else:
        end = 1 if towards.real > 0 else -1
        vertex = ground + towards * symbols.HATCH - end * 9 * slope
    start = 0.0 if end > 0 else 180.0
    canvas.line(vertex - end * 2 * slope, vertex + end * 22 * slope)
    symbols.angle_mark(canvas, vertex, start, angle)
    return partial(symbols.label_angle, canvas, label, vertex, start, angle)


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
