"""Beams. Loads stand above the beam; numbers, supports and dimensions are below it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from examgen.figures import symbols
from examgen.figures.bar_scale import share
from examgen.figures.canvas import DOWN, LEFT, RIGHT, UP, Canvas
from examgen.figures.dimensions import dimension_chain
from examgen.figures.drawing import Drawing
from examgen.figures.loads import Note, spread_load
from examgen.figures.sketch import Load, Member
from examgen.figures.tags import circled, text

_POINT = 44.0  # from the axis to the top of a point load
_ARC = symbols.COUPLE_RADIUS
_WALL = 36.0


@dataclass(frozen=True, slots=True)
class BeamSupport:
    node: int
    holds_deflection: bool
    holds_rotation: bool
    label: str = ""
    sprung: bool = False  # whether a spring holds its deflection


@dataclass(frozen=True, slots=True)
class BeamSketch:
    places: Sequence[float]  # each node's x
    members: Sequence[Member]
    supports: Sequence[BeamSupport]
    forces: Mapping[int, Load]
    moments: Mapping[int, Load]
    # Without it the beam is an outline, with no labels, for a model too crowded to hold them.
    length_label: Callable[[float], str] | None = None
    # Named points: each one's letter, its element, and its share of the way from the first node.
    points: Sequence[tuple[str, int, float]] = ()
    masses: Collection[int] = ()  # the nodes that carry one
    numbered: bool = True  # whether it shows its nodes and elements


def beam_figure(sketch: BeamSketch) -> Drawing:
    return _Beam(sketch).draw()


class _Beam:
    def __init__(self, sketch: BeamSketch) -> None:
        self.sketch, self.canvas = sketch, Canvas()
        stations = sorted(set(sketch.places))
        lengths = [b - a for a, b in pairwise(stations)]
        self.width = min(340.0, 180.0 + 55 * len(lengths))
        spans = share(self.width, lengths, [84.0 if sketch.length_label else 0] * len(lengths))
        drawn = dict(zip(stations, accumulate(spans, initial=0.0), strict=True))
        self.x = {node: drawn[place] for node, place in enumerate(sketch.places, start=1)}
        deepest = max(member.depth for member in sketch.members)
        self.halves = [max(2.6, 4.6 * member.depth / deepest) for member in sketch.members]
        self.half = dict.fromkeys(self.x, 2.6)
        for member, half in zip(sketch.members, self.halves, strict=True):
            self.half |= {node: max(self.half[node], half) for node in member.nodes}
        self.notes: list[Note] = []

    def draw(self) -> Drawing:
        canvas, sketch = self.canvas, self.sketch
        for member, half in zip(sketch.members, self.halves, strict=True):
            a, b = self._ends(member)
            corners = (complex(a, half), complex(b, half), complex(b, -half), complex(a, -half))
            canvas.polygon(*corners, fill=symbols.shade(0))
        for support in sketch.supports:
            self._support(support)
        for node, load in sketch.forces.items():
            self._force(self.x[node], self.half[node], load)
        for member, half in zip(sketch.members, self.halves, strict=True):
            if member.central:
                self._force(self._along(member, member.place), half, member.central)
        for node, load in sketch.moments.items():
            self._moment(node, load)
        for member, half in zip(sketch.members, self.halves, strict=True):
            if member.spread:
                self._spread(member, half, member.spread)
        for node in sketch.masses:
            at, tag = complex(self.x[node]), text("$m$")
            canvas.polygon(
                *(at + 8 * corner for corner in (1 + 1j, 1j - 1, -1 - 1j, 1 - 1j)), fill=0.6
            )
            self.notes.append((tag, [tag.beside(at, way, 11) for way in (UP, RIGHT, LEFT)], at))
            self.half[node] = 8
        for x in self.x.values() if sketch.numbered else ():
            canvas.dot(complex(x), 1.9)
        for member in sketch.members:
            first, second = (self.x[node] for node in member.nodes)
            for hinged, end, other in zip(
                member.hinges, (first, second), (second, first), strict=True
            ):
                if hinged:
                    canvas.ring(complex(end + (7 if other > end else -7)), 3.4)
        for letter, n, part in sketch.points:
            tag, at = text(f"${letter}$"), complex(self._along(sketch.members[n - 1], part))
            canvas.line(at + 6.5 * UP, at + 6.5 * DOWN, width=1.1)
            places = [tag.beside(at + 6.5 * DOWN + s, DOWN, 2.5) for s in (0, 5, -5)]
            self.notes.insert(0, (tag, places, at))
        if sketch.length_label:
            if sketch.numbered:
                self._numbers()
            for tag, centres, target in self.notes:
                canvas.place(tag, centres, target)
            self._dimensions(sketch.length_label)
        symbols.axes(canvas)
        return canvas.finish()

    def _ends(self, member: Member) -> list[float]:
        return sorted(self.x[node] for node in member.nodes)

    def _along(self, member: Member, part: float) -> float:
        first, second = (self.x[node] for node in member.nodes)
        return first + (second - first) * part

    def _outward(self, node: int) -> int:
        """-1 at the left-hand end, 1 at the right-hand one, and 0 between."""
        return -1 if self.x[node] == 0 else int(self.x[node] > self.width - 1e-6)

    def _support(self, support: BeamSupport) -> None:
        canvas, node = self.canvas, support.node
        at, half, outward = complex(self.x[node]), self.half[node], self._outward(node)
        depth = _WALL / 2
        if support.sprung:
            symbols.ground_spring(canvas, at + half * DOWN, DOWN)
            depth = half + symbols.SPRING_DEPTH + symbols.HATCH
        if support.sprung and not support.holds_rotation:
            tag, coil = text("$k$"), at + (half + 20) * DOWN
            self.notes.append((tag, [tag.beside(coil, way, 8) for way in (RIGHT, LEFT)], coil))
        elif not support.holds_rotation:
            pinned = support is self.sketch.supports[0] and not any(
                other.holds_rotation and other.holds_deflection for other in self.sketch.supports
            )
            (symbols.pin if pinned else symbols.roller)(canvas, at + half * DOWN, DOWN)
            depth = half + symbols.ROLLER_DEPTH + symbols.HATCH
        elif not support.holds_deflection:  # a plate that slides up and down a wall
            side, centre = outward or 1, at if outward else at + (half + 9) * DOWN
            canvas.line(centre + 10 * UP, centre + 10 * DOWN, width=1.6)
            for offset in (5j, -5j):
                canvas.ring(centre + side * 3 + offset, 2.0, 0.6)
            symbols.wall(canvas, centre + side * 5.4, complex(side), _WALL if outward else 16)
            depth = depth if outward else half + 20
        elif outward:
            symbols.wall(canvas, at, complex(outward), _WALL)
        else:
            for way in (UP, DOWN):
                symbols.wall(canvas, at + half * way, way, 16)
        if support.label:
            tag, foot = text(support.label), at + depth * DOWN
            inward = -(outward or -1) * (tag.width / 2 + 4)
            centres = [tag.beside(foot + s, DOWN, g) for g in (4, 9, 16) for s in (0, inward)]
            self.notes.append((tag, centres, foot))

    def _force(self, x: float, half: float, load: Load) -> None:
        size, label = load
        near, far = complex(x, half + 0.5), complex(x, _POINT)
        symbols.arrow(self.canvas, *((near, far) if size > 0 else (far, near)))
        tag = text(label)
        self.notes.append(
            (tag, [tag.beside(far, UP), *(tag.beside(far, w, 5) for w in (RIGHT, LEFT))], far)
        )

    def _moment(self, node: int, load: Load) -> None:
        """An arc over the node, whose arrowhead ends below the beam, clear of the other loads."""
        size, label = load
        at = complex(self.x[node])
        symbols.couple(self.canvas, at, size > 0)
        tag, top = text(label), at + _ARC * UP
        ways = (RIGHT, LEFT) if self._outward(node) >= 0 else (LEFT, RIGHT)
        centres = [tag.beside(top, UP, 3.5)]
        centres += [tag.beside(at + way * (_ARC + 2) + 13 * UP, way, 2) for way in ways]
        centres += [tag.beside(at + way * (_ARC + 2) + 13 * DOWN, way, 2) for way in ways]
        self.notes.insert(0, (tag, centres, top))

    def _spread(self, member: Member, half: float, loads: tuple[Load, Load]) -> None:
        sketch = self.sketch
        taken = [(self.x[node], 5.0) for node in sketch.forces]
        taken += [(self.x[node], _ARC + 3) for node in sketch.moments]
        taken += [(self.x[s.node], 2.0) for s in sketch.supports if s.holds_rotation]
        taken += [(self._along(member, member.place), 5.0)] if member.central else []
        first, second = (complex(self.x[node]) for node in member.nodes)
        avoid = [(complex(x), room) for x, room in taken]
        self.notes += spread_load(self.canvas, (first, second), UP, loads, half, avoid)

    def _numbers(self) -> None:
        for node, x in self.x.items():
            tag, edge = text(str(node)), complex(x, -self.half[node])
            side = -self._outward(node) or 1
            shifts = (0, 6 * side, 11 * side, -11 * side, 17 * side, -17 * side)
            centres = (tag.beside(edge + s, DOWN, gap) for gap in (3.5, 9, 15) for s in shifts)
            self.canvas.place(tag, centres, edge)
        for n, (member, half) in enumerate(zip(self.sketch.members, self.halves, strict=True), 1):
            tag, edge = circled(n), complex(sum(self._ends(member)) / 2, -half)
            # A label beside a moment's arc may need the room under the beam.
            crowded = any(node in self.sketch.moments for node in member.nodes)
            gaps = (3.5, 9, 18) if crowded else (3.5, 9)
            places = [tag.beside(edge + s, DOWN, g) for g in gaps for s in (0, -18, 18)]
            self.notes.insert(
                len(self.sketch.moments) + len(self.sketch.points), (tag, places, edge)
            )

    def _dimensions(self, label: Callable[[float], str]) -> None:
        places = self.sketch.places
        stops = {self.x[node]: place for node, place in enumerate(places, start=1)}
        inside = [(member, member.place) for member in self.sketch.members if member.central]
        inside += [(self.sketch.members[n - 1], part) for _, n, part in self.sketch.points]
        for member, part in inside:
            first, second = (places[node - 1] for node in member.nodes)
            stops[round(self._along(member, part), 6)] = first * (1 - part) + second * part
        xs = sorted(stops)
        labels = [label(stops[b] - stops[a]) for a, b in pairwise(xs)]
        points = [complex(x, -5) for x in xs]
        dimension_chain(self.canvas, points, labels, DOWN, self.canvas.space.bottom - 9)
