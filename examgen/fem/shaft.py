"""The two-node round shaft in torsion. Twists and torques are right-handed about +x."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from examgen.fem.bar import DIAMETER_AS_RADIUS
from examgen.fem.linear import Rows
from examgen.fem.model import Field, Freedom
from examgen.fem.working import STRESS, Kind, Mistake, Working, total

POLAR_MOMENT_HALVED = Mistake("polar_moment_halved", "πd⁴/64 used for the polar moment πd⁴/32")
BORE_LEFT_OUT = Mistake("bore_left_out", "a hollow shaft taken as solid")
STRESS_AT_DIAMETER = Mistake("stress_at_diameter", "the diameter used for r in the shear stress")

TWIST = Kind("twist", "rad", figures=3, weight=2)
TORQUE = Kind("torque", "kN*m")
POLAR_MOMENT = Kind("polar moment", "mm^4", cancels=False)
TORSIONAL_STIFFNESS = Kind("torsional stiffness", "kN*m/rad", cancels=False)

TORSION = Field((Freedom("phi", "R", TWIST, TORQUE),), ((TORSIONAL_STIFFNESS,),))


@dataclass(frozen=True, slots=True, kw_only=True)
class ShaftElement:
    """Lies along +x from its first node to its second."""

    nodes: tuple[int, int]
    G: float
    length: float
    diameter: float
    bore: float = 0

    def stiffness(self, n: int, work: Working) -> Rows:
        bore = 0 if self.bore and work.slips(BORE_LEFT_OUT) else self.bore
        J = math.pi * (self.diameter**4 - bore**4) / 32
        if work.slips(DIAMETER_AS_RADIUS):
            J *= 16
        if work.slips(POLAR_MOMENT_HALVED):
            J /= 2
        J = work.step(f"J{n}", POLAR_MOMENT, J)
        k = work.step(f"k{n}", TORSIONAL_STIFFNESS, self.G * J / self.length)
        return [[k, -k], [-k, k]]

    def loads(self, n: int, work: Working) -> None:
        return None

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        torque = work.step(f"torque{n}", TORQUE, work[f"k{n}"] * total((u[1], -u[0])))
        work.step(f"tau{n}", STRESS, abs(torque) * self.radius(work) / work[f"J{n}"])
        return -torque, torque

    def radius(self, work: Working) -> float:
        whole = [work.slips(DIAMETER_AS_RADIUS), work.slips(STRESS_AT_DIAMETER)]
        return self.diameter if any(whole) else self.diameter / 2
