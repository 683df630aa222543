"""Springs or bars that run side by side between nodes, each node a rigid upright link."""

from itertools import accumulate, pairwise

from examgen.figures import symbols
from examgen.figures.canvas import DOWN, LEFT, OUTLINE, RIGHT, UP, Canvas
from examgen.figures.dimensions import dimension_chain
from examgen.figures.drawing import Drawing
from examgen.figures.lanes import assign_lanes
from examgen.figures.loads import distinct
from examgen.figures.sketch import Force, Sketch
from examgen.figures.tags import caption, text, wrapped

_LINK = 2.2  # half a link's thickness
_LOAD = 27.0
_HOP = 5.5


def cluster_figure(sketch: Sketch, *, springs: bool) -> Drawing:
    return _Cluster(sketch, springs).draw()


class _Cluster:
    def __init__(self, sketch: Sketch, springs: bool) -> None:
        self.sketch, self.springs, self.canvas = sketch, springs, Canvas()
        self.order = sorted(range(1, len(sketch.nodes) + 1), key=lambda n: sketch.nodes[n - 1][0])
        self.column = {node: index for index, node in enumerate(self.order)}
        ends = [[self.column[node] for node in member.nodes] for member in sketch.members]
        self.spans = [(min(pair), max(pair)) for pair in ends]
        self.fixed = {self.column[r.node] for r in sketch.restraints if r.kind == "wall"}
        self.forces = [force for force in distinct(sketch.forces) if force.dx]
        self.sides = [self._side(force) for force in self.forces]
        self.force_bays = [
            self.column[force.node] - (side < 0)
            for force, side in zip(self.forces, self.sides, strict=True)
        ]
        self.homes = [self._home(*span) for span in self.spans]
        self.widths = self._widths()
        self.x = [0.0, *accumulate(self.widths)]
        self.captions = [
            caption(number, member.label, self.widths[bay] - 9)
            for number, (member, bay) in enumerate(zip(sketch.members, self.homes, strict=True), 1)
        ]
        self._set_heights()

    def draw(self) -> Drawing:
        canvas = self.canvas
        crossed = {column for index in range(len(self.spans)) for column in self._crossed(index)}
        for index in range(len(self.spans)):
            self._member(index)
        for column in range(len(self.order)):
            self._node(column, column in crossed)
        targets = [self._restraint(r.node, r.kind) for r in self.sketch.restraints]
        arrows = [self._arrow(index) for index in range(len(self.forces))]
        self._numbers()
        for index, (near, far) in enumerate(arrows):
            self._label_force(index, near, far)
        for restraint, target in zip(self.sketch.restraints, targets, strict=True):
            if restraint.label:
                tag = text(restraint.label)
                ways = (DOWN, UP) if restraint.kind == "gap" else (UP, 0.6 + 0.8j, -0.6 + 0.8j)
                canvas.place(tag, (tag.beside(target, way, 5) for way in ways), target)
        self._dimensions_and_axis()
        return canvas.finish()

    def _joined(self, column: int, side: int) -> bool:
        """Whether a member leaves this column to the right (1) or to the left (-1)."""
        return any(span[side < 0] == column for span in self.spans)

    def _side(self, force: Force) -> int:
        """The side of its node on which a load's arrow lies: an empty one, but not in a wall."""
        column, sign = self.column[force.node], 1 if force.dx > 0 else -1
        if sum(other.node == force.node for other in self.forces) > 1:
            return sign
        ahead, behind = self._joined(column, sign), self._joined(column, -sign)
        if column in self.fixed:
            return -sign if behind and not ahead else sign
        return -sign if ahead and not behind else sign

    def _home(self, left: int, right: int) -> int:
        """The bay that holds a member's coil and caption: a central one that is wide anyway."""
        return min(
            range(left, right),
            key=lambda bay: ((bay, bay + 1) not in self.spans, abs(2 * bay + 1 - left - right)),
        )

    def _widths(self) -> list[float]:
        needs = [34.0] * (len(self.order) - 1)
        for member, bay in zip(self.sketch.members, self.homes, strict=True):
            needs[bay] = max(needs[bay], 72.0, caption(1, member.label).width + 18)
        room = 408.0
        for force, bay in zip(self.forces, self.force_bays, strict=True):
            if 0 <= bay < len(needs):
                needs[bay] = max(needs[bay], 60.0, text(force.label).width + 18)
            else:
                room -= max(_LOAD, min(50.0, wrapped(force.label, 0).width))
        return [need * min(1.0, room / sum(needs)) for need in needs]

    def _set_heights(self) -> None:
        inner = [n for n, bay in enumerate(self.force_bays) if 0 <= bay < len(self.widths)]
        lanes, stubs = assign_lanes(self.spans, [self.force_bays[n] for n in inner])
        pitch = 22 + max((tag.height for tag in self.captions), default=0.0)
        if len(self.fixed) < len(self.sketch.restraints) or not self.springs:
            pitch += 9
        self.y = [lane * pitch for lane in lanes]
        joints: list[list[float]] = [[] for _ in self.order]
        for (left, right), y in zip(self.spans, self.y, strict=True):
            joints[left].append(y)
            joints[right].append(y)
        self.force_y = [0.0] * len(self.forces)
        for index, force in enumerate(self.forces):
            own = joints[self.column[force.node]] or [0.0]
            self.force_y[index] = (min(own) + max(own)) / 2
        for index, lane in zip(inner, stubs, strict=True):
            column, bay = self.column[self.forces[index].node], self.force_bays[index]
            passing = [y for (a, b), y in zip(self.spans, self.y, strict=True) if a <= bay < b]
            if self.force_bays.count(bay) > 1 or any(
                abs(y - self.force_y[index]) < pitch - 1 for y in passing
            ):
                self.force_y[index] = lane * pitch
            joints[column].append(self.force_y[index])
        self.extents = [(min(ys, default=0) - 9, max(ys, default=0) + 9) for ys in joints]

    def _crossed(self, index: int) -> list[int]:
        """The links that a member cannot get round. Only three or more skips can force one."""
        (left, right), y = self.spans[index], self.y[index]
        return [n for n in range(left + 1, right) if self.extents[n][0] < y < self.extents[n][1]]

    def _member(self, index: int) -> None:
        canvas, bay, y = self.canvas, self.homes[index], self.y[index] * 1j
        left, right = (self.x[column] for column in self.spans[index])
        middle, half = self.x[bay] + self.widths[bay] / 2, min(17.0, 0.3 * self.widths[bay])
        breaks = [(self.x[column] - _HOP, self.x[column] + _HOP) for column in self._crossed(index)]
        for start, _ in breaks:
            canvas.arc(start + _HOP + y, _HOP, 0, 180, OUTLINE)
        if self.springs:
            symbols.spring(canvas, middle - half + y, middle + half + y)
            breaks.append((middle - half, middle + half))
        stops = [left, *(x for pair in sorted(breaks) for x in pair), right]
        for start, end in zip(stops[::2], stops[1::2], strict=True):
            if self.springs:
                canvas.line(start + y, end + y, width=OUTLINE)
            else:
                corners = (start + y + 4.5j, end + y + 4.5j, end + y - 4.5j, start + y - 4.5j)
                canvas.polygon(*corners, fill=symbols.shade(self.sketch.members[index].shade))

    def _node(self, column: int, crossed: bool) -> None:
        canvas, x, (low, high) = self.canvas, self.x[column], self.extents[column]
        sides = {side for side in (-1, 1) if self._joined(column, side)}
        if column in self.fixed and len(sides) < 2 and not crossed:
            behind = RIGHT if -1 in sides else LEFT
            symbols.wall(canvas, complex(x, (low + high) / 2), behind, high - low + 8)
            self.extents[column] = (low - 4, high + 4)
            return
        if column in self.fixed:
            low -= 3
            symbols.wall(canvas, complex(x, low), DOWN, 20)
        corners = ((-_LINK, low), (_LINK, low), (_LINK, high), (-_LINK, high))
        canvas.polygon(*(complex(x + dx, y) for dx, y in corners), fill=0.55, width=0.6)

    def _restraint(self, node: int, kind: str) -> complex:
        """Draw a gap's stop or a spring, and return the point that its label belongs to."""
        x, (low, high) = self.x[self.column[node]], self.extents[self.column[node]]
        draw = {"gap": symbols.stop, "spring": symbols.side_spring}.get(kind)
        return draw(self.canvas, complex(x, low), DOWN, RIGHT) if draw else complex(x, high)

    def _arrow(self, index: int) -> tuple[complex, complex]:
        force, side, bay = self.forces[index], self.sides[index], self.force_bays[index]
        column = self.column[force.node]
        length = min(_LOAD, 0.55 * self.widths[bay]) if 0 <= bay < len(self.widths) else _LOAD
        near = complex(self.x[column] + (0 if column in self.fixed else side * _LINK), 0)
        near += self.force_y[index] * 1j
        far = near + side * length
        symbols.arrow(self.canvas, *((near, far) if side * force.dx > 0 else (far, near)))
        return near, far

    def _numbers(self) -> None:
        for node, x, (low, high) in zip(self.order, self.x, self.extents, strict=False):
            tag, foot, head = text(str(node)), complex(x, low), complex(x, high)
            centres = [tag.beside(foot, DOWN, 3.5), tag.beside(head, UP, 3.5)]
            centres += [tag.beside(end, way, 5) for end in (foot, head) for way in (LEFT, RIGHT)]
            self.canvas.place(tag, centres, foot)
        for tag, bay, y in zip(self.captions, self.homes, self.y, strict=True):
            coil = complex(self.x[bay] + self.widths[bay] / 2, y + 4.5)
            fits = tag.width < self.widths[bay] + 6
            centres = [tag.beside(coil, UP, gap) for gap in (3, 6.5)] if fits else []
            if any(self.canvas.fits(tag, centre) for centre in centres):
                self.canvas.place(tag, centres, coil)
            else:
                ways = ((DOWN, 27), (UP, 15), (UP, 28))
                centres = [tag.beside(coil, way, gap) for way, gap in ways]
                self.canvas.place(tag, centres, coil - 4.5j, leader=True)

    def _label_force(self, index: int, near: complex, far: complex) -> None:
        label, side, bay = self.forces[index].label, self.sides[index], self.force_bays[index]
        if not label:
            return
        inner = 0 <= bay < len(self.widths)
        for tag in (text(label), wrapped(label, 0)):
            start = near + side * max(tag.width / 2 + 3.5, abs(far - near) / 2)
            centres = [tag.beside(start, UP, 4), tag.beside(far, side + 0j)]
            if inner and tag.width > self.widths[bay] - 4:
                centres = [tag.beside(near + 9j + side * 10, UP, 3)]  # over the top of its link
            elif not inner:
                centres.reverse()
            if any(self.canvas.fits(tag, centre) for centre in centres):
                break
        self.canvas.place(tag, centres, (near + far) / 2)

    def _dimensions_and_axis(self) -> None:
        canvas, sketch = self.canvas, self.sketch
        if not self.order:
            return
        if sketch.length_label and not self.springs:
            places = [sketch.nodes[node - 1][0] for node in self.order]
            labels = [sketch.length_label(b - a) for a, b in pairwise(places)]
            feet = [complex(x, low) for x, (low, _) in zip(self.x, self.extents, strict=True)]
            dimension_chain(canvas, feet, labels, DOWN, canvas.space.bottom - 8)
        symbols.axis(canvas, complex(0, canvas.space.top - 4), RIGHT, "$x$", UP)
        if sketch.hanging:
            symbols.axis(canvas, complex(50, canvas.space.top - 4), RIGHT, "$g$", UP, tick=False)
