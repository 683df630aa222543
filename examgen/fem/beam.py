"""The two-node Euler-Bernoulli beam. Up and anticlockwise are positive."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import cast

from examgen.fem.analysis import Analysis
from examgen.fem.linear import Rows
from examgen.fem.model import Field, Freedom, Model, ModelError
from examgen.fem.working import DISPLACEMENT, Kind, Mistake, Working, total

FIXED_END_MOMENTS_LEFT_OUT = Mistake(
    "fixed_end_moments_left_out", "the moments left out of an element's equivalent nodal loads"
)
FIXED_END_MOMENTS_REVERSED = Mistake(
    "fixed_end_moments_reversed", "the moments reversed in an element's equivalent nodal loads"
)
ELEMENT_LOAD_LEFT_OUT = Mistake(
    "element_load_left_out", "an element's own load left out of its end moments"
)

ROTATION = Kind("rotation", "rad", figures=3, weight=2)
SHEAR = Kind("transverse force", "kN")
MOMENT = Kind("moment", "kN*m")
RIGIDITY = Kind("flexural rigidity", "kN*m^2", cancels=False)
_COUPLING = Kind("force per rotation", "kN")

BENDING = Field(
    (Freedom("uy", "Ry", DISPLACEMENT, SHEAR), Freedom("rz", "Rm", ROTATION, MOMENT)),
    (
        (Kind("transverse stiffness", "kN/m"), _COUPLING),
        (_COUPLING, Kind("rotational stiffness", "kN*m")),
    ),
    translations=((1, 0),),
    rotation=lambda x, y: (x, 1),
)
# Every paper asks for five figures. Draws are checked with three, or with four if a beam `swings`.
FINE_BENDING = replace(
    BENDING, freedoms=tuple(replace(f, kind=replace(f.kind, figures=4)) for f in BENDING.freedoms)
)


@dataclass(frozen=True, slots=True, kw_only=True)
class BeamElement:
    nodes: tuple[int, int]
    E: float
    second_moment: float
    length: float
    direction: int = 1  # -1 if its second node lies towards -x
    q: float = 0  # per length
    central: float = 0  # a point load at its middle

    @property
    def is_loaded(self) -> bool:
        return bool(self.q or self.central)

    def stiffness(self, n: int, work: Working) -> Rows:
        return self._matrix(work.step(f"EI{n}", RIGIDITY, self.E * self.second_moment))

    def loads(self, n: int, work: Working) -> Sequence[float] | None:
        if not self.is_loaded:
            return None
        L = self.length
        moment = total((self.q * L * L / 12, self.central * L / 8))
        if work.slips(FIXED_END_MOMENTS_LEFT_OUT):
            moment = 0
        if work.slips(FIXED_END_MOMENTS_REVERSED):
            moment = -moment
        work.step(f"f{n}", SHEAR, total((self.q * L, self.central)) / 2)
        work.step(f"m{n}", MOMENT, moment)
        return self._nodal_loads(n, work)

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        return end_forces(self._matrix(work[f"EI{n}"]), u, self._nodal_loads(n, work))

    def at(self, s: float, u: Sequence[float], beyond: bool) -> tuple[float, float, float]:
        """The exact deflection, shear and sagging moment at `s` from its left-hand end.

        `beyond` says on which side of the central load that is.
        """
        L, q, P, EI = self.length, self.q, self.central, self.E * self.second_moment
        v1, r1, v2, r2 = u if self.direction > 0 else (*u[2:], *u[:2])
        shear = EI * (12 * (v1 - v2) + 6 * L * (r1 + r2)) / L**3 - (q * L + P) / 2
        moment = EI * (6 * (v2 - v1) - L * (4 * r1 + 2 * r2)) / L**2 + q * L * L / 12 + P * L / 8
        past = s - L / 2 if beyond else 0
        bent = moment * s**2 / 2 + shear * s**3 / 6 + q * s**4 / 24 + P * past**3 / 6
        return (
            v1 + r1 * s + bent / EI,
            shear + q * s + P * beyond,
            moment + shear * s + q * s * s / 2 + P * past,
        )

    def _matrix(self, rigidity: float) -> Rows:
        L = self.length
        a, b, c = 12 * rigidity / L**3, 6 * self.direction * rigidity / L**2, 2 * rigidity / L
        return [[a, b, -a, b], [b, 2 * c, -b, c], [-a, -b, a, -b], [b, c, -b, 2 * c]]

    def _nodal_loads(self, n: int, work: Working) -> Sequence[float] | None:
        if not self.is_loaded:
            return None
        force, moment = work[f"f{n}"], self.direction * work[f"m{n}"]
        return force, moment, force, -moment


def end_forces(k: Rows, u: Sequence[float], f: Sequence[float] | None) -> list[float]:
    """k u - f: what the nodes put on an element."""
    return [
        total([*(entry * x for entry, x in zip(row, u, strict=True)), -load])
        for row, load in zip(k, f or [0] * len(k), strict=True)
    ]


def end_moments(model: Model, work: Working, analysis: Analysis) -> None:
    """Write down the sagging moments. They come last, as statics gives them from the reactions."""
    beams = cast("list[BeamElement]", model.elements)
    for n, (beam, local) in enumerate(zip(beams, analysis.assembly.elements, strict=True), 1):
        f = None if local.f and work.slips(ELEMENT_LOAD_LEFT_OUT) else local.f
        ends = end_forces(local.k, [analysis.u[i] for i in local.dofs], f)
        work.step(f"M{n}_i", MOMENT, -beam.direction * ends[1])
        work.step(f"M{n}_j", MOMENT, beam.direction * ends[3])


def swings(model: Model) -> bool:
    """Whether a free end or a settlement moves elements bodily, by more than they bend."""
    joins = Counter(node for beam in model.elements for node in beam.nodes)
    free_end = any(count == 1 and (node, 0) not in model.supports for node, count in joins.items())
    return free_end or any(value != 0 for value in model.supports.values())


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
        pins = {xs[node] for node in piece if (node, 0) in model.supports}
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
