"""Stepped, composite and tapered bars.

Loads are labelled on one side of the bar; numbers and dimensions are on the other.
"""

from itertools import accumulate, pairwise

from examgen.figures import symbols
from examgen.figures.bar_scale import half_depths, share, straightened
from examgen.figures.canvas import DOWN, HAIR, RIGHT, THIN, Canvas
from examgen.figures.clusters import cluster_figure
from examgen.figures.dimensions import dimension_chain, dimension_line
from examgen.figures.drawing import Drawing
from examgen.figures.loads import distinct, spread_load
from examgen.figures.sketch import Force, Load, Member, Restraint, Sketch
from examgen.figures.tags import Tag, caption, text, wrapped

_GAP = 9.0
_LOAD = 28.0
_NODE = 2.1


def bar_figure(sketch: Sketch) -> Drawing:
    """Draw a bar. Elements that lie side by side are drawn between rigid links, as springs are."""
    order = sorted(range(1, len(sketch.nodes) + 1), key=lambda node: sketch.nodes[node - 1][0])
    joining = {frozenset(member.nodes): n for n, member in enumerate(sketch.members, start=1)}
    elements = [joining.get(frozenset(pair), 0) for pair in pairwise(order)]
    places = {x for x, _ in sketch.nodes}
    if elements and all(elements) and len(sketch.members) == len(elements) == len(places) - 1:
        return BarLayout(sketch, order, elements).draw()
    return cluster_figure(sketch, springs=False)


class BarLayout:
    """Positions are `s` along the bar and `t` across it, positive on the side of the loads."""

    def __init__(self, sketch: Sketch, order: list[int], elements: list[int]) -> None:
        self.sketch, self.order, self.elements = sketch, order, elements
        self.canvas = Canvas()
        self.along = DOWN if sketch.hanging else RIGHT
        self.across = self.along * 1j
        self.members = [sketch.members[number - 1] for number in elements]
        self.lengths = [b - a for a, b in pairwise(sketch.nodes[n - 1][0] for n in order)]
        label = sketch.length_label
        self.length_labels = [label(length) for length in self.lengths] if label else []
        self.forces = [force for force in distinct(sketch.forces) if force.dx]
        self.held = {r.node for r in sketch.restraints if r.kind != "spring"}
        self.spans = self._spans()
        self.s = [0.0, *accumulate(self.spans)]
        depths = [_depths(member, node) for node, member in zip(order, self.members, strict=False)]
        self.halves = half_depths(straightened(depths, self.lengths, self.s), sketch.hanging)
        ends = [(0.0, 0.0), *self.halves, (0.0, 0.0)]
        self.node_halves = [max(before[1], after[0]) for before, after in pairwise(ends)]
        # What to label once the strokes are down: tag, places to try, target, with a leader?
        self.notes: list[tuple[Tag, list[complex], complex, bool]] = []

    def draw(self) -> Drawing:
        canvas = self.canvas
        self.body()
        for restraint in self.sketch.restraints:
            self._restraint(restraint)
        for index, member in enumerate(self.members):
            if member.spread:
                self._spread(
                    index, member.spread[:: 1 if member.nodes[0] == self.order[index] else -1]
                )
        for force in self.forces:
            self._force(force)
        for index, label in zip((0, -1), self.sketch.end_widths or (), strict=False):
            self._end_width(index, label)
        if self.sketch.numbered:
            for s in self.s:
                canvas.dot(self.at(s), _NODE)
            self._numbers()
        for tag, centres, target, leader in self.notes:
            canvas.place(tag, centres, target, leader=leader)
        self._dimensions_and_axis()
        return canvas.finish()

    def body(self) -> None:
        for (start, end), (first, last), member in zip(
            pairwise(self.s), self.halves, self.members, strict=True
        ):
            corners = ((start, first), (end, last), (end, -last), (start, -first))
            self.canvas.polygon(*(self.at(*c) for c in corners), fill=symbols.shade(member.shade))

    def load(self, tail: complex, tip: complex) -> None:
        symbols.arrow(self.canvas, tail, tip)

    def at(self, s: float, t: float = 0.0) -> complex:
        return self.along * s + self.across * t

    def _spans(self) -> list[float]:
        """Each element's drawn length: to scale if the labels allow, and always in order."""
        count = len(self.lengths)
        if self.sketch.hanging:
            total = min(max(112.0, 44.0 * count), max(230.0, 22.0 * count), 560.0)
            return share(total, self.lengths, [34.0] * count)
        needs = [
            max(46.0, caption(number, member.label).width + 26)
            for number, member in zip(self.elements, self.members, strict=True)
        ]
        for index, label in enumerate(self.length_labels):
            needs[index] = max(needs[index], text(label).width + 10)
        room = 420.0
        for node in (self.order[0], self.order[-1]):
            loaded = node not in self.held and any(f.node == node for f in self.forces)
            room -= max(44 if loaded else 22, 60 if self.sketch.end_widths else 0)
        total = min(room, max(130.0 + 45 * count, 1.2 * sum(needs)))
        return share(total, self.lengths, needs)

    def _outward(self, index: int) -> int:
        """-1 at the first node, 1 at the last, and 0 between."""
        return -1 if index == 0 else int(index == len(self.order) - 1)

    def _restraint(self, restraint: Restraint) -> None:
        canvas, index = self.canvas, self.order.index(restraint.node)
        s, half, outward = self.s[index], self.node_halves[index], self._outward(index)
        reach = max(half + 9, 19.0)
        if restraint.kind == "spring":
            way = self.along * (outward or 1)
            target = symbols.side_spring(canvas, self.at(s, half), self.across, way)
        elif restraint.kind == "gap" and outward == 1:
            symbols.wall(canvas, self.at(s + _GAP), self.along, 2 * reach)
            target = self._gap_dimension(s, half, reach)
        elif restraint.kind == "gap":
            target = symbols.stop(canvas, self.at(s, half), self.across, self.along)
        elif outward:
            symbols.wall(canvas, self.at(s), self.along * outward, 2 * reach)
            target = self.at(s + outward * 2.5, reach)
        else:
            for side in (1, -1):
                symbols.wall(canvas, self.at(s, side * half), self.across * side, 14)
            target = self.at(s, half + symbols.HATCH)
        if restraint.label:
            tag = text(restraint.label)
            centre = tag.beside(target, self.across, 5.0)
            slide = 0 if self.sketch.hanging else max(0.0, tag.width / 2 - 8) * (outward or 1)
            centres = [centre, centre + slide, centre - slide]
            self.notes.append((tag, centres, target, False))

    def _gap_dimension(self, s: float, half: float, reach: float) -> complex:
        t = reach + 7
        for edge, start, side in ((s, half + 2, -1), (s + _GAP, reach + 2, 1)):
            self.canvas.line(self.at(edge, start), self.at(edge, t + 3), width=HAIR)
            symbols.arrow(self.canvas, self.at(edge + 11 * side, t), self.at(edge, t), THIN)
        return self.at(s + _GAP / 2, t)

    def _force(self, force: Force) -> None:
        index, sign = self.order.index(force.node), 1 if force.dx > 0 else -1
        s, outward = self.s[index], self._outward(index)
        alone = sum(other.node == force.node for other in self.forces) == 1
        side = sign  # of the node, on which the arrow lies
        if outward and alone:
            side = -outward if force.node in self.held else outward
        span = index if side > 0 else index - 1
        length = _LOAD if side == outward else max(10.0, min(_LOAD, 0.42 * self.spans[span]))
        near, far = self.at(s + side * _NODE), self.at(s + side * (length + _NODE))
        self.load(*((near, far) if side == sign else (far, near)))
        if not force.label:
            return
        tag, middle = text(force.label), (near + far) / 2
        if side == outward:
            centres = [tag.beside(far, self.along * side), tag.beside(middle, self.across, 4.5)]
            if any(self.canvas.fits(tag, centre) for centre in centres):
                self.notes.append((tag, centres, middle, False))
            else:
                self._note_above(tag, middle, self.node_halves[index], side)
        else:
            target = near + (far - near) * (0.4 if side == sign else 0.7)
            self._note_above(tag, target, max(self.halves[span]), side, self._half_at(span, target))

    def _spread(self, index: int, loads: tuple[Load, ...]) -> None:
        ends, half = (self.at(self.s[index]), self.at(self.s[index + 1])), max(self.halves[index])
        pair = loads[0], loads[1]
        notes = spread_load(self.canvas, ends, self.across, pair, half, lengthwise=True)
        self.notes += [(*note, False) for note in notes]

    def _half_at(self, span: int, point: complex) -> float:
        first, last = self.halves[span]
        return (
            first + (last - first) * ((point / self.along).real - self.s[span]) / self.spans[span]
        )

    def _note_above(
        self, tag: Tag, target: complex, half: float, side: int, nearest: float | None = None
    ) -> None:
        """Label an arrow from outside the bar, with a leader."""
        reach = 6.0 if self.sketch.hanging else tag.width / 2
        shifts = (0.5 * reach * side, reach * side, 0.0, -0.5 * reach * side, -reach * side)
        tiers = ((nearest or half) + 5, half + 5, half + 12, half + 19, half + 31, half + 43)
        centres = [
            tag.beside(target, self.across, tier) + self.along * shift
            for tier in tiers
            for shift in shifts
        ]
        self.notes.append((tag, centres, target, True))

    def _end_width(self, index: int, label: str) -> None:
        if not label:
            return
        side, half, node = 1 if index else -1, self.node_halves[index], self.order[index]
        behind_wall = symbols.HATCH + (_GAP if index else 0) if node in self.held else 0
        edge = self.s[index] + side * (behind_wall + 2)
        s = edge + side * 8
        for t in (half, -half):
            self.canvas.line(self.at(edge, t), self.at(s + side * 3, t), width=HAIR)
        dimension_line(self.canvas, self.at(s, -half), self.at(s, half))
        tag = text(label) if self.sketch.hanging else wrapped(label, 48)
        centres = [tag.beside(self.at(s, t), self.along * side) for t in (0, -half / 2 - 3)]
        centres += [tag.beside(self.at(s, t * half), self.across * t, 4) for t in (1, -1)]
        self.notes.append((tag, centres, self.at(s, half / 2), False))

    def _numbers(self) -> None:
        below, hanging = -self.across, self.sketch.hanging
        for index, node in enumerate(self.order):
            tag, edge = text(str(node)), self.at(self.s[index], -self.node_halves[index])
            inward = -self._outward(index) * self.along * (tag.width / 2 + 3.5)
            centres = (
                tag.beside(edge + shift, below, gap) for gap in (4, 6, 9) for shift in (0, inward)
            )
            self.canvas.place(tag, centres, edge)
        for index, (number, member) in enumerate(zip(self.elements, self.members, strict=True)):
            span = self.spans[index]
            tag = caption(number, member.label, 1000 if hanging else span - 22)
            edge = self.at(self.s[index] + span / 2, -sum(self.halves[index]) / 2)
            fits = hanging or tag.width < span + 4
            gaps = (3.5, 6, 9, 12, 16, 20) if fits else (14, 27, 40, 53)
            centres = (tag.beside(edge, below, gap) for gap in gaps)
            self.canvas.place(tag, centres, edge, leader=not fits)

    def _dimensions_and_axis(self) -> None:
        canvas, hanging = self.canvas, self.sketch.hanging
        if self.length_labels:
            points = [self.at(s, -half) for s, half in zip(self.s, self.node_halves, strict=True)]
            level = canvas.space.left - 10 if hanging else canvas.space.bottom - 8
            dimension_chain(canvas, points, self.length_labels, -self.across, level)
        symbols.axis(canvas, self.at(0, self.node_halves[0]), self.along, "$x$", self.across)
        if hanging:
            start = complex(canvas.space.right + 8, -max(44.0, self.s[-1] / 2))
            symbols.axis(canvas, start, DOWN, "$g$", RIGHT, tick=False)


def _depths(member: Member, start: int) -> tuple[float, float]:
    """A member's depth at the node `start`, and at its other end."""
    pair = (member.depth, member.depth if member.end_depth is None else member.end_depth)
    return pair if member.nodes[0] == start else pair[::-1]
