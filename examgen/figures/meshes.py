"""Meshes of triangles and quadrilaterals, to scale, with what acts on them or a result."""

from cmath import phase, rect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from math import degrees, pi

from examgen.figures import symbols
from examgen.figures.canvas import COMPASS, DOWN, HAIR, LEFT, OUTLINE, RIGHT, THIN, UP, Canvas
from examgen.figures.dimensions import dimension_chain
from examgen.figures.drawing import Drawing
from examgen.figures.joints import Joint, Labelling, draw_load, draw_support
from examgen.figures.loads import distinct, spread_load
from examgen.figures.sketch import Force, Load, Restraint
from examgen.figures.space import distance_to_line, unit
from examgen.figures.tags import circled, text

Edge = tuple[int, int]
_FRAMES = ((160.0, 95.0), (210.0, 150.0), (250.0, 230.0))
_ROOMY, _CRAMPED = 15.0, 11.0  # from an element's middle to its nearest side
_FINE = 50  # elements, from which black edges would hide the shading
_LIGHTEST, _DARKEST = 0.96, 0.45


@dataclass(frozen=True, slots=True)
class EdgeLoad:
    edge: Edge
    way: complex  # in which a positive load acts
    ends: tuple[Load, Load]


@dataclass(frozen=True, slots=True)
class MeshSketch:
    """Nodes count from 1. The edges of `outline` run anticlockwise round the body."""

    nodes: Sequence[tuple[float, float]]
    elements: Sequence[Sequence[int]]
    outline: Sequence[Edge]
    restraints: Sequence[Restraint] = ()
    forces: Sequence[Force] = ()
    edge_loads: Sequence[EdgeLoad] = ()
    films: Sequence[tuple[Edge, str]] = ()  # edges that meet a fluid
    held: Sequence[tuple[Sequence[int], str]] = ()  # edges or nodes of fixed temperature
    length_label: Callable[[float], str] | None = None  # for the overall sizes
    rings: bool = False  # whether it turns about an upright axis on its left


def mesh_figure(sketch: MeshSketch) -> Drawing:
    """A mesh too fine for its numbers gets small signs and no labels."""
    for frame in _FRAMES:
        points = _fitted([complex(*node) for node in sketch.nodes], frame)
        shapes = [[points[node - 1] for node in element] for element in sketch.elements]
        if (room := min(map(_room, shapes))) >= _ROOMY:
            break
    canvas = Canvas()
    _elements(canvas, shapes, [symbols.shade(0)] * len(shapes))
    for i, j in sketch.outline:
        canvas.line(points[i - 1], points[j - 1], width=OUTLINE)
    for nodes, _ in sketch.held:
        canvas.line(points[nodes[0] - 1], points[nodes[-1] - 1], width=2.6)
    if room < _CRAMPED and len(shapes) > 4:
        _small_signs(canvas, sketch, points)
    else:
        _in_full(canvas, sketch, points, shapes)
    if sketch.length_label:
        _dimensions(canvas, sketch.nodes, points, sketch.length_label)
    if sketch.rings:
        _axis_of_rings(canvas, min(x for x, _ in sketch.nodes) == 0)
    else:
        symbols.axes(canvas)
    return canvas.finish()


def shaded_mesh(
    nodes: Sequence[complex],
    elements: Sequence[Sequence[int]],
    values: Sequence[float],
    ends: tuple[str, str],
) -> Drawing:
    """Each element is as dark as its value is high. `ends` label the scale."""
    canvas, points = Canvas(), _fitted(nodes, (250.0, 90.0 if len(elements) < 9 else 180.0))
    low, span = min(values), max(values) - min(values)
    span = span if span > 1e-9 * abs(low) else float("inf")
    greys = [_LIGHTEST + (_DARKEST - _LIGHTEST) * (value - low) / span for value in values]
    _elements(canvas, [[points[node - 1] for node in own] for own in elements], greys)
    far = complex(max(p.real for p in points), max(p.imag for p in points))
    canvas.space.take((0j, complex(far.real), far, far.imag * 1j), 1)
    foot = complex(far.real + 18, far.imag / 2 - 32)
    for step in range(8):
        corners = (foot + step * 8j + corner for corner in (0, 9, 9 + 8j, 8j))
        canvas.polygon(*corners, fill=_LIGHTEST + (_DARKEST - _LIGHTEST) * step / 7, width=HAIR)
    for label, height in zip(ends, (4j, 60j), strict=True):
        canvas.put(text(label), text(label).beside(foot + 9 + height, RIGHT, 4))
    return canvas.finish()


def _fitted(nodes: Sequence[complex], frame: tuple[float, float]) -> list[complex]:
    xs, ys = [p.real for p in nodes], [p.imag for p in nodes]
    scale = min(frame[0] / (max(xs) - min(xs)), frame[1] / (max(ys) - min(ys)))
    corner = complex(min(xs), min(ys))
    return [(p - corner) * scale for p in nodes]


def _room(shape: Sequence[complex]) -> float:
    middle = sum(shape) / len(shape)
    return min(distance_to_line(middle, shape[i - 1], shape[i]) for i in range(len(shape)))


def _elements(canvas: Canvas, shapes: Sequence[Sequence[complex]], greys: Sequence[float]) -> None:
    for shape, grey in zip(shapes, greys, strict=True):
        canvas.fill(shape, round(grey, 2))
    canvas.trace(
        [[*shape, shape[0]] for shape in shapes], width=HAIR, grey=0.4 * (len(shapes) > _FINE)
    )


def _in_full(
    canvas: Canvas, sketch: MeshSketch, points: list[complex], shapes: list[list[complex]]
) -> None:
    joints = [Joint(point) for point in points]
    for nodes, shape in zip(sketch.elements, shapes, strict=True):
        for i, (node, point) in enumerate(zip(nodes, shape, strict=True)):
            back, ahead = (unit(shape[k % len(shape)] - point) for k in (i - 1, i + 1))
            joints[node - 1].taken.append(
                (unit(back + ahead), abs(degrees(phase(back / ahead))) / 2)
            )
            canvas.space.take((shape[i - 1], point), THIN)
    labelling = _edge_signs(canvas, sketch, joints)
    _supports(canvas, sketch, joints)
    for force in distinct(sketch.forces):
        labelling += draw_load(canvas, joints[force.node - 1], force)
    for point in points:
        canvas.dot(point, 2.2)
    for n, shape in enumerate(shapes, start=1):
        middle = sum(shape) / len(shape)
        canvas.place(circled(n), [middle, *(middle + 3 * way for way in COMPASS)], middle)
    for n, joint in enumerate(joints, start=1):
        tag = text(str(n))
        ways = sorted((*COMPASS, LEFT, RIGHT), key=lambda way: -joint.room(way))
        places = (tag.beside(joint.point, way, gap) for gap in (4.5, 8, 12) for way in ways)
        canvas.place(tag, places, joint.point)
    for label in labelling:
        label()


def _outward(sketch: MeshSketch, edge: Edge, start: complex, end: complex) -> complex:
    return unit(end - start) * (-1j if edge in sketch.outline else 1j)


def _edge_signs(canvas: Canvas, sketch: MeshSketch, joints: Sequence[Joint]) -> list[Labelling]:
    labelling: list[Labelling] = []
    reach: dict[frozenset[int], float] = {}  # how far the signs on an edge already stand out

    def beside(edge: Edge, depth: float) -> tuple[complex, complex, complex, float]:
        first, second = (joints[node - 1] for node in edge)
        way = unit(second.point - first.point)
        out = _outward(sketch, edge, first.point, second.point)
        first.taken.append((unit(way + out), 45.0))
        second.taken.append((unit(out - way), 45.0))
        start = reach.get(frozenset(edge), 0.0)
        reach[frozenset(edge)] = start + depth
        return first.point, second.point, out, start

    for load in sketch.edge_loads:
        start, end, out, offset = beside(load.edge, 34)
        lengthwise = abs((load.way / out).real) < 0.3
        side = out if lengthwise else load.way * (1 if (load.way / out).real > 0 else -1)
        sign = 1 if (load.way / (end - start if lengthwise else side)).real > 0 else -1
        (a, first), (b, last) = load.ends
        ends = (sign * a, first), (sign * b, last)
        notes = spread_load(canvas, (start, end), side, ends, offset + 1, lengthwise=lengthwise)
        labelling += [partial(canvas.place, *note) for note in notes if note[0].texts[0][1]]
    for edge, label in sketch.films:
        start, end, out, offset = beside(edge, 12)
        _waves(canvas, start + out * (offset + 6), end + out * (offset + 6))
        labelling += _label(canvas, label, (start + end) / 2 + out * (offset + 9), out)
    for nodes, label in sketch.held:
        joint = joints[nodes[0] - 1]
        if len(nodes) == 2:
            start, end, out, offset = beside((nodes[0], nodes[1]), 0)
            labelling += _label(canvas, label, (start + end) / 2 + out * offset, out)
        else:
            canvas.dot(joint.point, 3.4)
            labelling += _label(canvas, label, joint.point, max((LEFT, RIGHT), key=joint.room))
    return labelling


def _label(canvas: Canvas, label: str, at: complex, way: complex) -> list[Labelling]:
    if not label:
        return []
    tag = text(label)
    return [partial(canvas.place, tag, [tag.beside(at, way, gap) for gap in (5, 9, 14, 19)], at)]


def _waves(canvas: Canvas, start: complex, end: complex) -> None:
    """The sign of a fluid."""
    count, side = 8 * max(1, round(abs(end - start) / 12)), unit(end - start) * 1.7j
    heights = [rect(1, step * pi / 4).imag for step in range(count + 1)]
    canvas.trace([[start + (end - start) * n / count + side * h for n, h in enumerate(heights)]])
    canvas.space.take((start, end), 2.0)


def _supports(canvas: Canvas, sketch: MeshSketch, joints: Sequence[Joint]) -> None:
    """An edge that is pinned at both ends is built into a wall."""
    pins = {restraint.node for restraint in sketch.restraints if restraint.kind == "pin"}
    walled: set[int] = set()
    for edge in (edge for edge in sketch.outline if pins.issuperset(edge)):
        start, end = (joints[node - 1].point for node in edge)
        out = _outward(sketch, edge, start, end)
        symbols.wall(canvas, (start + end) / 2, out, abs(end - start))
        walled.update(edge)
    for restraint in sketch.restraints:
        if restraint.node not in walled:
            draw_support(canvas, joints[restraint.node - 1], restraint, None)


def _small_signs(canvas: Canvas, sketch: MeshSketch, points: Sequence[complex]) -> None:
    middle = sum(points) / len(points)
    for restraint in sketch.restraints:
        point = points[restraint.node - 1]
        across = RIGHT if (restraint.angle % 180 == 90) != (restraint.kind == "spring") else UP
        for way in (RIGHT, UP) if restraint.kind == "pin" else (across,):
            way *= 1 if ((point - middle) / way).real > 0 else -1
            canvas.polygon(point, point + way * (5 + 2j), point + way * (5 - 2j), width=HAIR)
    for force in distinct(sketch.forces):
        point = points[force.node - 1]
        symbols.arrow(canvas, point, point + 18 * complex(force.dx, force.dy), OUTLINE)
    for load in sketch.edge_loads:
        start, end = (points[node - 1] for node in load.edge)
        way = load.way * (1 if load.ends[0][0] + load.ends[1][0] > 0 else -1) * 13
        tail = (start + end) / 2 - way * ((way / _outward(sketch, load.edge, start, end)).real < 0)
        symbols.arrow(canvas, tail, tail + way, THIN)
    for edge, _ in sketch.films:
        start, end = (points[node - 1] for node in edge)
        out = 5 * _outward(sketch, edge, start, end)
        _waves(canvas, start + out, end + out)


def _dimensions(
    canvas: Canvas,
    nodes: Sequence[tuple[float, float]],
    points: Sequence[complex],
    length_label: Callable[[float], str],
) -> None:
    for axis, side in ((0, DOWN), (1, RIGHT)):
        stations = sorted({node[axis] for node in nodes})
        rows = [
            [p for p, node in zip(points, nodes, strict=True) if node[axis] == s] for s in stations
        ]
        ends = [max(row, key=lambda p: (p / side).real) for row in rows]
        labels = [length_label(high - low) for low, high in pairwise(stations)]
        level = canvas.space.right + 8 if axis else canvas.space.bottom - 8
        dimension_chain(canvas, ends, labels, side, level, dashed=True)


def _axis_of_rings(canvas: Canvas, touching: bool) -> None:
    """Unless the mesh touches it, its distance is not to scale."""
    space = canvas.space
    foot = complex(0 if touching else space.left - 22, space.bottom - 8)
    top = complex(foot.real, space.top + (6 if touching else -24))
    canvas.guide(foot, top, dashed=True)
    for start, way, tex in ((top, UP, "$z$"), (foot, RIGHT, "$r$")):
        symbols.arrow(canvas, start, start + way * 18, THIN)
        canvas.put(text(tex), text(tex).beside(start, way, 20))
