"""The member of a plane frame: a bar and a beam in one, turned into the global axes.

Its own x runs from its first node to its second, and its own y is anticlockwise from that.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

from examgen.fem.analysis import Analysis
from examgen.fem.beam import (
    COUPLING,
    ELEMENT_LOAD_LEFT_OUT,
    FINE_BENDING,
    MOMENT,
    RIGIDITY,
    SHEAR,
    Bending,
)
from examgen.fem.bending import end_forces
from examgen.fem.linear import Rows
from examgen.fem.model import Field, Model
from examgen.fem.working import RATIO, Kind, Mistake, Working, total

TRANSFORMATION_TRANSPOSED = Mistake(
    "transformation_transposed", "the transformation matrix transposed, which reverses each sine"
)

_ACROSS, _TURN = FINE_BENDING.freedoms
_SLIDING, _TURNING = (FINE_BENDING.stiffness_kinds[n][n] for n in (0, 1))
FRAME = Field(
    (replace(_ACROSS, name="ux", reaction="Rx"), _ACROSS, _TURN),
    ((_SLIDING, _SLIDING, COUPLING),) * 2 + ((COUPLING, COUPLING, _TURNING),),
    translations=((1, 0, 0), (0, 1, 0)),
    rotation=lambda x, y: (-y, x, 1),
)
_AXIAL_STIFFNESS = Kind("axial stiffness", "kN/m", cancels=False)
_ALONG, _BENT = (0, 3), (1, 2, 4, 5)  # places among its six freedoms


@dataclass(frozen=True, slots=True, kw_only=True)
class FrameElement(Bending):
    """A pin-ended bar has no second moment of area, and a hinge at both ends."""

    area: float
    dx: float
    dy: float

    def stiffness(self, n: int, work: Working) -> Rows:
        reverse = -1 if self.dy and work.slips(TRANSFORMATION_TRANSPOSED) else 1
        work.step(f"cos{n}", RATIO, self.dx / self.length)
        work.step(f"sin{n}", RATIO, reverse * self.dy / self.length)
        work.step(f"k{n}", _AXIAL_STIFFNESS, self.E * self.area / self.length)
        work.step(f"EI{n}", RIGIDITY, self.E * self.second_moment)
        return to_global(self.local_matrix(n, work), self.transformation(n, work))

    def loads(self, n: int, work: Working) -> Sequence[float] | None:
        f = _spread(self.write_loads(n, work))
        return f and _product([f], self.transformation(n, work))[0]

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        return _product([self.local_forces(n, work, u)], self.transformation(n, work))[0]

    def local_matrix(self, n: int, work: Working) -> Rows:
        k = work[f"k{n}"]
        return combined([[k, -k], [-k, k]], work.carry(self.bending_matrix(n, work)))

    def transformation(self, n: int, work: Working) -> Rows:
        return transformation(work[f"cos{n}"], work[f"sin{n}"])

    def local_moves(self, n: int, work: Working, u: Sequence[float]) -> list[float]:
        return end_forces(self.transformation(n, work), u, None)

    def local_loads(self, n: int, work: Working) -> list[float] | None:
        return _spread(self.written_loads(n, work))

    def local_forces(
        self, n: int, work: Working, u: Sequence[float], loaded: bool = True
    ) -> list[float]:
        """What the nodes put on it, in its own axes."""
        f = self.local_loads(n, work) if loaded else None
        return end_forces(self.local_matrix(n, work), self.local_moves(n, work, u), f)


def transformation(c: float, s: float) -> Rows:
    """From global components to a member's own."""
    node: Rows = [[c, s, 0], [-s, c, 0], [0, 0, 1]]
    return [[*row, 0, 0, 0] for row in node] + [[0, 0, 0, *row] for row in node]


def to_global(matrix: Rows, T: Rows) -> Rows:
    return _product(list(zip(*T, strict=True)), _product(matrix, T))


def _product(A: Sequence[Sequence[float]], B: Rows) -> Rows:
    columns = list(zip(*B, strict=True))
    return [
        [total([a * b for a, b in zip(row, column, strict=True) if a and b]) for column in columns]
        for row in A
    ]


def combined(along: Rows, bent: Rows) -> Rows:
    """A member's matrix, from those of a bar and a beam."""
    whole: Rows = [[0] * 6 for _ in range(6)]
    for places, part in ((_ALONG, along), (_BENT, bent)):
        for i, row in zip(places, part, strict=True):
            for j, entry in zip(places, row, strict=True):
                whole[i][j] = entry
    return whole


def _spread(f: Sequence[float] | None) -> list[float] | None:
    return [0, f[0], f[1], 0, f[2], f[3]] if f else None


def member_forces(model: Model, work: Working, analysis: Analysis) -> None:
    """Write down tension, shear and moment. They come last, as reactions can give them."""
    members = cast("list[FrameElement]", model.elements)
    for n, (member, local) in enumerate(zip(members, analysis.assembly.elements, strict=True), 1):
        loaded = not (local.f and work.slips(ELEMENT_LOAD_LEFT_OUT))
        ends = member.local_forces(n, work, [analysis.u[i] for i in local.dofs], loaded)
        for name, place, sign in END_FORCES:
            work.step(name.format(n=n), MOMENT if name[0] == "M" else SHEAR, sign * ends[place])


# Each result's place among the end forces, and the sign that makes tension and sagging positive.
END_FORCES = (
    ("force{n}", 3, 1), ("V{n}_i", 1, 1), ("V{n}_j", 4, -1), ("M{n}_i", 2, -1), ("M{n}_j", 5, 1),
)  # fmt: skip
