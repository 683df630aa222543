"""The two-node Euler-Bernoulli beam. Up and anticlockwise are positive."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import cast

from examgen.fem.analysis import Analysis
from examgen.fem.bar import VARYING_LOAD_AVERAGED
from examgen.fem.bending import (
    Hinge,
    SpanLoad,
    Station,
    bending_stiffness,
    end_forces,
    own_ends,
    released,
    shape_functions,
    stations,
)
from examgen.fem.linear import Rows
from examgen.fem.model import Field, Freedom, Model, ModelError
from examgen.fem.working import DISPLACEMENT, STRESS, Kind, Mistake, Working, total

FIXED_END_MOMENTS_LEFT_OUT = Mistake(
    "fixed_end_moments_left_out", "the moments left out of an element's equivalent nodal loads"
)
FIXED_END_MOMENTS_REVERSED = Mistake(
    "fixed_end_moments_reversed", "the moments reversed in an element's equivalent nodal loads"
)
ELEMENT_LOAD_LEFT_OUT = Mistake(
    "element_load_left_out", "an element's own load left out of its end moments"
)
HINGE_IGNORED = Mistake("hinge_ignored", "the hinge ignored")
STRAIGHT_BETWEEN_NODES = Mistake(
    "straight_between_nodes", "a straight line between the nodes in place of the shape functions"
)
WHOLE_DEPTH = Mistake("whole_depth", "the whole depth used as the distance to the outer fibre")

ROTATION = Kind("rotation", "rad", figures=3, weight=2)
SHEAR = Kind("transverse force", "kN")
MOMENT = Kind("moment", "kN*m")
RIGIDITY = Kind("flexural rigidity", "kN*m^2", cancels=False)
COUPLING = Kind("force per rotation", "kN")
_INSIDE = Kind("deflection inside an element", "mm")

BENDING = Field(
    (
        Freedom("uy", "Ry", DISPLACEMENT, SHEAR),
        Freedom("rz", "Rm", ROTATION, MOMENT, optional=True),
    ),
    (
        (Kind("transverse stiffness", "kN/m"), COUPLING),
        (COUPLING, Kind("rotational stiffness", "kN*m")),
    ),
    translations=((1, 0),),
    rotation=lambda x, y: (x, 1),
)
# Every paper asks for five figures. Draws are checked with three, or with four if a beam `swings`.
FINE_BENDING = replace(
    BENDING, freedoms=tuple(replace(f, kind=replace(f.kind, figures=4)) for f in BENDING.freedoms)
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Bending:
    """What a beam and a frame's member have in common. Loads act along its own +y."""

    nodes: tuple[int, int]
    E: float
    second_moment: float
    length: float
    q: float | tuple[float, float] = 0  # per length; a pair is at its first and second nodes
    central: float = 0  # a point load, at its middle unless it has a `place`
    place: float | None = None  # from its first node
    hinge: Hinge = ""
    direction: int = 1  # -1 if its own axes are a mirror image, as in a beam numbered leftward

    @property
    def load(self) -> SpanLoad:
        q = self.q if isinstance(self.q, tuple) else (self.q, self.q)
        return SpanLoad(q, self.central, self.place)

    def load_names(self, n: int) -> list[str]:
        """Of the equivalent loads, which have two names if its ends are alike."""
        if self.load.is_symmetric and not self.hinge:
            return [f"f{n}", f"m{n}"]
        return [f"{letter}{n}_{end}" for end in "ij" for letter in "fm"]

    def bending_matrix(self, n: int, work: Working) -> Rows:
        k = bending_stiffness(work[f"EI{n}"], self.length, self._hinge(work))
        if self.direction > 0:
            return k
        return [self.facing(column) for column in zip(*map(self.facing, k), strict=True)]

    def write_loads(self, n: int, work: Working) -> Sequence[float] | None:
        if not (load := self.load):
            return None
        if load.varies and work.slips(VARYING_LOAD_AVERAGED):
            load = replace(load, q=((load.q[0] + load.q[1]) / 2,) * 2)
        f1, m1, f2, m2 = released(load.equivalent(self.length), self.length, self._hinge(work))
        if work.slips(FIXED_END_MOMENTS_LEFT_OUT):
            m1 = m2 = 0
        if work.slips(FIXED_END_MOMENTS_REVERSED):
            m1, m2 = -m1, -m2
        names = self.load_names(n)
        loads = (f1, m1) if len(names) == 2 else self.facing((f1, m1, f2, m2))
        for step in zip(names, (SHEAR, MOMENT) * 2, loads, strict=False):
            work.step(*step)
        return self.written_loads(n, work)

    def written_loads(self, n: int, work: Working) -> Sequence[float] | None:
        if not self.load:
            return None
        f = [work[name] for name in self.load_names(n)]
        return self.facing((f[0], f[1], f[0], -f[1])) if len(f) == 2 else f

    def facing(self, vector: Sequence[float]) -> list[float]:
        """Between its own axes and those in which anticlockwise is positive."""
        return [vector[0], self.direction * vector[1], vector[2], self.direction * vector[3]]

    def stations(self, u: Sequence[float], steps: int) -> list[Station]:
        """From its first node, given v and θ at its ends."""
        EI = self.E * self.second_moment
        return stations(EI, self.length, self.hinge, self.load, self.facing(u), steps)

    def _hinge(self, work: Working) -> Hinge:
        ignored = self.hinge and self.second_moment and work.slips(HINGE_IGNORED)
        return "" if ignored else self.hinge


@dataclass(frozen=True, slots=True, kw_only=True)
class BeamElement(Bending):
    depth: float = 0  # of a symmetric section, if its stresses are wanted
    point: float | None = None  # from its first node, if the deflection there is wanted

    def stiffness(self, n: int, work: Working) -> Rows:
        work.step(f"EI{n}", RIGIDITY, self.E * self.second_moment)
        return self.bending_matrix(n, work)

    def loads(self, n: int, work: Working) -> Sequence[float] | None:
        return self.write_loads(n, work)

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        if self.point is not None:
            [N] = work.carry([self.shapes(self.point)])
            if work.slips(STRAIGHT_BETWEEN_NODES):
                N = [1 - self.point / self.length, 0, self.point / self.length, 0]
            terms = [a * b for a, b in zip(N, self.own_ends(n, work, u), strict=True)]
            work.step(f"v{n}", _INSIDE, total(terms))
        return end_forces(self.bending_matrix(n, work), u, self.written_loads(n, work))

    def shapes(self, s: float) -> list[float]:
        return self.facing(shape_functions(s, self.length))

    def own_ends(self, n: int, work: Working, u: Sequence[float]) -> list[float]:
        f, L = self.load.equivalent(self.length), self.length
        return self.facing(own_ends(work[f"EI{n}"], L, self._hinge(work), self.facing(u), f))

    def stress(self, work: Working, moment: float) -> float:
        """At the bottom of the section."""
        reach = self.depth if work.slips(WHOLE_DEPTH) else self.depth / 2
        return moment * reach / self.second_moment


def end_moments(model: Model, work: Working, analysis: Analysis) -> None:
    """Write down the sagging moments. They come last, as statics gives them from the reactions."""
    beams = cast("list[BeamElement]", model.elements)
    for n, (beam, local) in enumerate(zip(beams, analysis.assembly.elements, strict=True), 1):
        f = None if local.f and work.slips(ELEMENT_LOAD_LEFT_OUT) else local.f
        ends = beam.facing(end_forces(local.k, [analysis.u[i] for i in local.dofs], f))
        moments = work.step(f"M{n}_i", MOMENT, -ends[1]), work.step(f"M{n}_j", MOMENT, ends[3])
        for end, moment in zip("ij", moments if beam.depth else (), strict=False):
            work.step(f"sigma{n}_{end}", STRESS, beam.stress(work, moment))


def swings(model: Model) -> bool:
    """Whether elements move bodily by more than they bend, as at a free end or a settlement."""
    joins = Counter(node for beam in model.elements for node in beam.nodes)
    free_end = any(count == 1 and (node, 0) not in model.supports for node, count in joins.items())
    hinged = any(beam.hinge for beam in cast("list[BeamElement]", model.elements))
    clamped = any(axis for _, axis in model.supports)
    turned = any(axis for _, axis in model.loads)  # by an applied moment
    settled = any(value != 0 for value in model.supports.values())
    return free_end or hinged or turned or settled or not clamped


def is_chain(model: Model) -> bool:
    """Whether the elements lie end to end, one between each node and the next."""
    order = sorted(range(1, len(model.nodes) + 1), key=lambda node: model.nodes[node - 1][0])
    rank = {node: index for index, node in enumerate(order)}
    spans = sorted(sorted(rank[node] for node in beam.nodes) for beam in model.elements)
    return spans == [[index, index + 1] for index in range(len(order) - 1)]


def require_held(model: Model) -> None:
    """With a short element or very many, rounding hides a mechanism from the solver."""
    xs = {node: x for node, (x, _) in enumerate(model.nodes, start=1)}
    for piece in _pieces(model):
        pins = {xs[node] for node in piece if (node, 0) in model.supports | model.springs}
        guided = any((node, 1) in model.supports for node in piece)
        if len(pins) + guided < 2:
            _, node = max((sum(abs(xs[node] - x) for x in pins), node) for node in piece)
            raise ModelError(
                f"The model is a mechanism: nothing holds node {node}, whose uy{node} can take any "
                "value. Add a support or an element there."
            )


def _pieces(model: Model) -> Iterator[list[int]]:
    """The groups of nodes that elements join."""
    left: dict[int, list[int]] = {node: [] for node in range(1, len(model.nodes) + 1)}
    for i, j in (beam.nodes for beam in model.elements):
        left[i].append(j)
        left[j].append(i)
    while left:
        piece, reached = [], [next(iter(left))]
        while reached:
            if (node := reached.pop()) in left:
                piece.append(node)
                reached += left.pop(node)
        yield piece
