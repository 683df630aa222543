"""The member of a plane truss."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from examgen.fem.bar import AxialElement
from examgen.fem.linear import Rows
from examgen.fem.working import LENGTH, RATIO, Kind, Mistake, Working, total

SINE_COSINE_SWAPPED = Mistake("sine_cosine_swapped", "sine and cosine swapped")
# The same mistake in another form: only sloping members suffer, and their signs stay right.
_ANGLE_FROM_VERTICAL = replace(SINE_COSINE_SWAPPED)
ELONGATION = Kind("elongation", "mm")


@dataclass(frozen=True, slots=True, kw_only=True)
class TrussElement(AxialElement):
    dx: float
    dy: float

    def geometry(self, n: int, work: Working) -> tuple[float, float, float]:
        """Write down the length and the direction cosines."""
        dx, dy = self.dx, self.dy
        length = work.step(f"L{n}", LENGTH, math.sqrt(dx * dx + dy * dy))
        if work.slips(SINE_COSINE_SWAPPED):
            dx, dy = dy, dx
        elif dx and dy and abs(dx) != abs(dy) and work.slips(_ANGLE_FROM_VERTICAL):
            dx, dy = math.copysign(dy, dx), math.copysign(dx, dy)
        c = work.step(f"cos{n}", RATIO, dx / length)
        return length, c, work.step(f"sin{n}", RATIO, dy / length)

    def stiffness(self, n: int, work: Working) -> Rows:
        length, c, s = self.geometry(n, work)
        k = self.axial_stiffness(n, work, length)
        [[cc, cs, ss]] = work.carry([[c * c, c * s, s * s]])
        cc, cs, ss = k * cc, k * cs, k * ss
        return [[cc, cs, -cc, -cs], [cs, ss, -cs, -ss], [-cc, -cs, cc, cs], [-cs, -ss, cs, ss]]

    def loads(self, n: int, work: Working) -> Sequence[float] | None:
        if not (self.alpha and self.dT):
            return None
        push = self.thermal_load(n, work)
        return [push * share for share in self.axis(n, work)]

    def axis(self, n: int, work: Working) -> tuple[float, float, float, float]:
        c, s = work[f"cos{n}"], work[f"sin{n}"]
        return -c, -s, c, s

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        axis = self.axis(n, work)
        stretch = total([share * move for share, move in zip(axis, u, strict=True)])
        stretch = work.step(f"delta{n}", ELONGATION, stretch)
        force = self.axial_force(n, work, work[f"L{n}"], stretch)
        return [share * force for share in axis]
