"""Plane trusses and frames."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise, product

from examgen.figures import symbols
from examgen.figures.canvas import COMPASS, DOWN, LEFT, RIGHT, UP, Canvas
from examgen.figures.dimensions import dimension_chain
from examgen.figures.drawing import Drawing
from examgen.figures.joints import (
    RADIUS,
    Joint,
    Labelling,
    annotate_support,
    draw_couple,
    draw_load,
    draw_support,
)
from examgen.figures.loads import Note, distinct, spread_load
from examgen.figures.node_places import layouts, stretched, tidied
from examgen.figures.sketch import Member, Sketch
from examgen.figures.space import distance_to_line, unit
from examgen.figures.tags import Tag, caption, text

_THICKNESS = 3.6
_CROWDED = 12  # the clutter that is worth giving up the true scale for
_Line = tuple[complex, complex]


def framework_figure(sketch: Sketch) -> Drawing:
    """Draw it at the smallest size at which every label stands by what it names."""
    nodes = tidied(sketch.nodes)
    attempts = []
    for points, to_scale in layouts(nodes):
        attempts.append((*_draw(sketch, points), points, to_scale))
        if not attempts[-1][0]:
            break
    if min(attempt[0] for attempt in attempts) > _CROWDED:
        points = stretched(nodes)
        clutter, canvas = _draw(sketch, points)
        attempts.append((clutter + _CROWDED, canvas, points, False))
    _, canvas, points, to_scale = min(attempts, key=lambda attempt: attempt[0])
    canvas.width_limit = Canvas().width_limit
    if sketch.length_label:
        _dimension(canvas, nodes, points, sketch.length_label)
    symbols.axes(canvas)
    if not to_scale:
        symbols.not_to_scale(canvas)
    return canvas.finish()


def _draw(sketch: Sketch, points: list[complex]) -> tuple[int, Canvas]:
    """All but the dimensions and axes, after a score for the clutter of its leader lines."""
    canvas, joints = Canvas(), [Joint(point) for point in points]
    if sketch.length_label:
        canvas.width_limit -= 62  # for the upright chain of dimensions
    lines = []
    for member in sketch.members:
        first, second = (joints[node - 1] for node in member.nodes)
        way = unit(second.point - first.point)
        first.taken.append((way, 0.0))
        second.taken.append((-way, 0.0))
        lines.append((first.point, second.point))
    walls = _walls(sketch, joints)
    supports = [
        (joints[r.node - 1], r, draw_support(canvas, joints[r.node - 1], r, walls.get(r.node)))
        for r in sketch.restraints
    ]
    # The longest first, so that one that runs past a node does not hide the shorter ones.
    order = sorted(range(len(lines)), key=lambda n: -round(abs(lines[n][1] - lines[n][0]), 3))
    widths = [_THICKNESS * (member.depth if sketch.rigid else 1) for member in sketch.members]
    # With all the outlines under all the fills, a rigid joint shows no seam.
    for group in [order] if sketch.rigid else [[index] for index in order]:
        for index in group:
            canvas.line(*lines[index], width=widths[index])
        for index in group:
            grey = symbols.shade(sketch.members[index].shade)
            canvas.trace([lines[index]], width=widths[index] - 1.2, grey=grey)
    inside = sum(points) / len(points)
    labelling: list[Labelling] = [
        partial(canvas.place, *note)
        for member in sketch.members
        for note in _member_loads(canvas, member, joints, inside)
    ]
    for force in distinct(sketch.forces):
        labelling += draw_load(canvas, joints[force.node - 1], force)
    for node, load in sketch.couples:
        labelling.append(draw_couple(canvas, joints[node - 1], load))
    for support in supports:
        labelling += annotate_support(canvas, *support)
    _pins(canvas, sketch, points)
    for number, joint in enumerate(joints, start=1):
        tag = text(str(number))
        canvas.place(tag, _round_joint(tag, joint, points), joint.point)
    for label in labelling:
        label()
    tied = sum(
        _caption(canvas, caption(number, member.label), line, lines, inside)
        for number, (member, line) in enumerate(zip(sketch.members, lines, strict=True), start=1)
    )
    return tied + 3 * canvas.strays, canvas


def _pins(canvas: Canvas, sketch: Sketch, points: Sequence[complex]) -> None:
    """A ring at each pin, and on each hinged end that meets a rigid joint."""
    rigid = {
        node
        for member in sketch.members
        for node, hinged in zip(member.nodes, member.hinges, strict=True)
        if sketch.rigid and not hinged
    }
    for node, point in enumerate(points, start=1):
        if node in rigid:
            canvas.dot(point, 1.6)
        else:
            canvas.ring(point, RADIUS)
    for member in sketch.members:
        for node, other, hinged in zip(
            member.nodes, member.nodes[::-1], member.hinges, strict=True
        ):
            if hinged and node in rigid:
                point = points[node - 1]
                canvas.ring(point + 7 * unit(points[other - 1] - point), RADIUS)


def _member_loads(
    canvas: Canvas, member: Member, joints: Sequence[Joint], inside: complex
) -> list[Note]:
    """They stand above a member, or else outside the frame."""
    if not (member.spread or member.central):
        return []
    first, second = (joints[node - 1] for node in member.nodes)
    start, end = first.point, second.point
    way = unit(end - start)
    normal, outward = way * 1j, (start + end) / 2 - inside + complex(-0.01, 0.1)
    sense = 1 if (normal.imag if abs(normal.imag) > 0.5 else (outward / normal).real) > 0 else -1
    side, half = normal * sense, _THICKNESS * member.depth / 2
    foot, notes = start + (end - start) * member.place, []
    if member.central:
        (size, label), near, far = member.central, foot + side * (half + 0.5), foot + side * 40
        symbols.arrow(canvas, *((near, far) if size * sense > 0 else (far, near)))
        tag = text(label)
        places = [tag.beside(far, side), *(tag.beside(far - side * 8, way * s, 5) for s in (1, -1))]
        notes.append((tag, places, far))
    if member.spread:
        (a, label_a), (b, label_b) = member.spread
        loads = (a * sense, label_a), (b * sense, label_b)
        avoid = [(foot, 5.0)] * bool(member.central)
        notes += spread_load(canvas, (start, end), side, loads, half, avoid)
        first.taken.append((unit(way + side), 45.0))
        second.taken.append((unit(side - way), 45.0))
    return notes


def _caption(
    canvas: Canvas, tag: Tag, line: _Line, lines: Sequence[_Line], inside: complex
) -> bool:
    """Number a member, and say whether that took a leader."""
    start, end = line
    others = [other for other in lines if {*other} != {start, end}]
    for centre in _along_member(tag, start, end, inside, others):
        if canvas.fits(tag, centre):
            canvas.put(tag, centre)
            return False
    normal = unit(end - start) * 1j
    for gap, share, side in product((8, 6, 4.5), (0.35, 0.65, 0.2, 0.8, 0.13, 0.87), (1, -1)):
        foot = start + (end - start) * share
        if canvas.fits(tag, centre := tag.beside(foot, side * normal, gap)):
            canvas.place(tag, [centre], foot, leader=True)
            return True
    canvas.place(tag, (), _clearest(start, end, others))
    return True


def _walls(sketch: Sketch, joints: Sequence[Joint]) -> dict[int, complex]:
    """Pins one above another at the side of a truss stand against a wall."""
    xs = [joint.point.real for joint in joints]
    walls: dict[int, complex] = {}
    for side, x in ((LEFT, min(xs)), (RIGHT, max(xs))):
        nodes = {
            r.node
            for r in sketch.restraints
            if xs[r.node - 1] == x and (r.kind != "roller" or r.angle % 180 == 90)
            if r.kind != "spring"
        }
        if len(nodes) > 1 and min(xs) < max(xs):
            walls |= dict.fromkeys(nodes, side)
    return walls


def _round_joint(tag: Tag, joint: Joint, points: Sequence[complex]) -> Iterator[complex]:
    ways = sorted((*COMPASS, LEFT, RIGHT), key=lambda way: -min(joint.room(way), 75))
    for gap in (5.0, 7.5, 10.5):
        for way in ways:
            centre = joint.point + way * (gap + max(tag.width, tag.height) * 0.62)
            own = abs(centre - joint.point)
            if all(abs(centre - p) > 1.4 * own for p in points if p != joint.point):
                yield centre


def _along_member(
    tag: Tag, start: complex, end: complex, inside: complex, others: Sequence[_Line]
) -> Iterator[complex]:
    """Places beside a member, outside the truss for choice, where no other member is as near."""
    normal = unit(end - start) * 1j
    if (((start + end) / 2 - inside + complex(0.01, 0.1)) / normal).real < 0:
        normal = -normal
    for gap, apart in ((4.0, 15.0), (4.0, 8.0), (6.5, 11.0)):
        for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78):
            for side in (normal, -normal):
                centre = tag.beside(start + (end - start) * share, side, gap)
                if all(_distance(tag, centre, *other) > apart for other in others):
                    yield centre


def _distance(tag: Tag, centre: complex, start: complex, end: complex) -> float:
    """Roughly, from a tag's edge to a member."""
    reach = max(0.0, tag.width - tag.height) / 2
    ends = (centre - reach, centre + reach) if reach else (centre,)
    return min(distance_to_line(point, start, end) for point in ends) - tag.height / 2


def _clearest(start: complex, end: complex, others: Sequence[_Line]) -> complex:
    """A point of a member for a leader to touch, away from those that cross it."""
    for share in (0.5, 0.35, 0.65, 0.2, 0.8):
        point = start + (end - start) * share
        if all(distance_to_line(point, *other) > 7 for other in others):
            return point
    return (start + end) / 2


def _dimension(
    canvas: Canvas,
    nodes: Sequence[complex],
    points: Sequence[complex],
    length_label: Callable[[float], str],
) -> None:
    """One chain for the x coordinates and one for the y, each on the side nearer the nodes."""
    space = canvas.space
    for along, sides in ((UP, (RIGHT, LEFT)), (RIGHT, (DOWN, UP))):
        rows: dict[float, list[complex]] = {}
        for node, point in zip(nodes, points, strict=True):
            rows.setdefault((node / along).real, []).append(point)
        stations = sorted(rows)
        if len(stations) < 2:
            continue
        # Measured afresh, because the first chain's labels may reach further than the truss.
        levels = {DOWN: space.bottom - 8, UP: space.top + 8}
        levels |= {LEFT: space.left - 8, RIGHT: space.right + 8}
        options = []
        for handicap, side in zip((0, 25 * len(stations)), sides, strict=True):
            ends = [max(rows[s], key=lambda p: (p / side).real) for s in stations]
            level = levels[side] * (side.real + side.imag)
            options.append((handicap + sum(level - (p / side).real for p in ends), side, ends))
        _, side, ends = min(options, key=lambda option: option[0])
        labels = [length_label(high - low) for low, high in pairwise(stations)]
        dimension_chain(canvas, ends, labels, side, levels[side], dashed=True)
