"""The two-node axial bar."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from examgen.fem.linear import Rows
from examgen.fem.working import AREA, FORCE, STIFFNESS, STRAIN, STRESS, Mistake, Working, total

DIAMETER_AS_RADIUS = Mistake("diameter_as_radius", "the diameter used as the radius")
THERMAL_LOAD_LEFT_OUT = Mistake("thermal_load_left_out", "the thermal load left out")
THERMAL_LOAD_REVERSED = Mistake("thermal_load_reversed", "the thermal load reversed")
THERMAL_STRESS_LEFT_OUT = Mistake(
    "thermal_stress_left_out", "the thermal term left out of the stress"
)
WEIGHT_LEFT_OUT = Mistake("weight_left_out", "the self weight or body force left out")
WEIGHT_NOT_SHARED = Mistake("weight_not_shared", "an element's whole weight put on both its nodes")
VARYING_LOAD_AVERAGED = Mistake("varying_load_averaged", "the varying load taken as uniform")
END_AREA = Mistake("end_area", "the area at an element's first node used for its mean area")


@dataclass(frozen=True, slots=True)
class Section:
    """A cross-section, given by its area, its diameter, or the areas at the ends of a taper."""

    area: float = 0
    diameter: float = 0
    end_area: float | None = None

    def work(self, n: int, work: Working) -> float:
        if self.diameter:
            radius = self.diameter if work.slips(DIAMETER_AS_RADIUS) else self.diameter / 2
            return work.step(f"A{n}", AREA, math.pi * radius * radius)
        if self.end_area is not None and not work.slips(END_AREA):
            return work.step(f"A{n}", AREA, (self.area + self.end_area) / 2)
        return work.step(f"A{n}", AREA, self.area)


@dataclass(frozen=True, slots=True, kw_only=True)
class AxialElement:
    """What a bar and a truss member have in common. Its stress is that at its middle."""

    nodes: tuple[int, int]
    E: float
    section: Section
    alpha: float = 0
    dT: float = 0

    def axial_stiffness(self, n: int, work: Working, length: float) -> float:
        return work.step(f"k{n}", STIFFNESS, self.E * self.section.work(n, work) / length)

    def thermal_load(self, n: int, work: Working) -> float:
        if not (self.alpha and self.dT):
            return 0
        stress = work.step(f"thermal_stress{n}", STRESS, self.E * self.alpha * self.dT)
        load = stress * work[f"A{n}"]
        if work.slips(THERMAL_LOAD_LEFT_OUT):
            load = 0
        if work.slips(THERMAL_LOAD_REVERSED):
            load = -load
        return work.step(f"theta{n}", FORCE, load)

    def restrained(self, n: int, work: Working) -> float:
        """The compressive stress if it could not expand."""
        if self.alpha and self.dT and not work.slips(THERMAL_STRESS_LEFT_OUT):
            return work[f"thermal_stress{n}"]
        return 0

    def axial_force(self, n: int, work: Working, length: float, stretch: float) -> float:
        """Write down strain, stress and force."""
        strain = work.step(f"eps{n}", STRAIN, stretch / length)
        stress = work.step(f"sigma{n}", STRESS, total((self.E * strain, -self.restrained(n, work))))
        return work.step(f"force{n}", FORCE, stress * work[f"A{n}"])


@dataclass(frozen=True, slots=True, kw_only=True)
class BarElement(AxialElement):
    length: float
    direction: int = 1  # -1 if its second node lies towards -x
    body: float = 0  # force per volume, along +x
    q: tuple[float, float] = (0, 0)  # force per length along +x, at its first and second nodes

    def stiffness(self, n: int, work: Working) -> Rows:
        k = self.axial_stiffness(n, work, self.length)
        return [[k, -k], [-k, k]]

    def loads(self, n: int, work: Working) -> Sequence[float] | None:
        push = self.direction * self.thermal_load(n, work)
        if not (self.body or any(self.q)):
            return (-push, push) if self.alpha and self.dT else None
        if self.body:
            share = self.body * work[f"A{n}"] * self.length / 2
            if work.slips(WEIGHT_LEFT_OUT):
                share = 0
            if work.slips(WEIGHT_NOT_SHARED):
                share *= 2
            work.step(f"w{n}", FORCE, share)
        if any(self.q):
            q1, q2 = self.q
            if q1 != q2 and work.slips(VARYING_LOAD_AVERAGED):
                q1 = q2 = (q1 + q2) / 2
            work.step(f"f{n}_i", FORCE, self.length * total((2 * q1, q2)) / 6)
            work.step(f"f{n}_j", FORCE, self.length * total((q1, 2 * q2)) / 6)
        first, second = self.shares(n, work)
        return first - push, second + push

    def shares(self, n: int, work: Working) -> tuple[float, float]:
        """What each node takes of the loads along it."""
        weight = work[f"w{n}"] if self.body else 0
        if not any(self.q):
            return weight, weight
        return weight + work[f"f{n}_i"], weight + work[f"f{n}_j"]

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        first, second = self.shares(n, work)
        pull = self.direction * self.axial_force(n, work, self.length, self.stretch(u))
        return -pull - first, pull - second

    def stretch(self, u: Sequence[float]) -> float:
        return self.direction * total((u[1], -u[0]))
