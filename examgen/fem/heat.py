"""Steady conduction along a line, with heat sources and convection."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

from examgen.fem.analysis import Analysis
from examgen.fem.bar import Section
from examgen.fem.linear import Rows
from examgen.fem.model import Field, Freedom, Model
from examgen.fem.working import Kind, Mistake, Working, total

AMBIENT_LEFT_OUT = Mistake("ambient_left_out", "the fluid's temperature left out of the loads")
SOURCE_LEFT_OUT = Mistake("source_left_out", "the heat source left out")
SOURCE_NOT_SHARED = Mistake("source_not_shared", "a layer's whole source put on both its nodes")
CONVECTION_LUMPED = Mistake("convection_lumped", "a lumped convection matrix")

NODAL_TEMPERATURE = Kind("nodal temperature", "degC", figures=3, weight=2)
HEAT = Kind("heat flow", "W")
CONDUCTANCE = Kind("conductance", "W/degC", cancels=False)
# Not compared in size with heat flows, as it depends on where the scale has its zero.
_FLUID_LOAD = Kind("convection load", "W", cancels=False)

NETWORK = Field((Freedom("T", "Q", NODAL_TEMPERATURE, HEAT),), ((CONDUCTANCE,),))
CONDUCTION = replace(NETWORK, leaks=True)


@dataclass(frozen=True, slots=True)
class Fluid:
    h: float
    temperature: float

    def ambient(self, work: Working) -> float:
        return 0 if self.temperature and work.slips(AMBIENT_LEFT_OUT) else self.temperature


@dataclass(frozen=True, slots=True)
class Link:
    """A conductance between two nodes."""

    nodes: tuple[int, int]
    conductance: float

    def stiffness(self, n: int, work: Working) -> Rows:
        c = work.step(f"c{n}", CONDUCTANCE, self.conductance)
        return [[c, -c], [-c, c]]

    def loads(self, n: int, work: Working) -> None:
        return None

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        flow = _flow(n, work, u)
        return flow, -flow


@dataclass(frozen=True, slots=True, kw_only=True)
class Conductor:
    """A layer of a wall, or a length of a round fin, along +x."""

    nodes: tuple[int, int]
    conductivity: float
    section: Section
    length: float
    source: float = 0  # heat generated per volume
    around: Fluid | None = None  # over its curved surface
    faces: tuple[Fluid | None, Fluid | None] = (None, None)
    like: int = 0  # an equal earlier element, whose numbers a student uses again

    @property
    def wetted(self) -> list[tuple[int, int, Fluid]]:
        """For each face that meets a fluid: which end it is, its node and the fluid."""
        return [(end, self.nodes[end], fluid) for end, fluid in enumerate(self.faces) if fluid]

    @property
    def surface(self) -> float:
        return math.pi * self.section.diameter * self.length

    def stiffness(self, n: int, work: Working) -> Rows:
        def written(stem: str, value: float) -> float:
            earlier = work[f"{stem}{self.like}"] if self.like else value
            return work.step(f"{stem}{n}", CONDUCTANCE, earlier)

        area = self.section.work(n, work)
        c = written("c", self.conductivity * area / self.length)
        own, shared = self._shares(
            work, written("m", self.around.h * self.surface / 6) if self.around else 0
        )
        k = [[c + own, shared - c], [shared - c, c + own]]
        for end, node, fluid in self.wetted:
            k[end][end] += work.step(f"hA{node}", CONDUCTANCE, fluid.h * area)
        return k

    def loads(self, n: int, work: Working) -> Sequence[float] | None:
        area, both = work[f"A{n}"], 0.0
        if self.source:
            share = self.source * area * self.length / 2
            if work.slips(SOURCE_LEFT_OUT):
                share = 0
            if work.slips(SOURCE_NOT_SHARED):
                share *= 2
            both += work.step(f"g{n}", HEAT, share)
        if self.around:
            both += work.step(f"f{n}", _FLUID_LOAD, 3 * work[f"m{n}"] * self.around.ambient(work))
        f = [both, both]
        for end, node, fluid in self.wetted:
            f[end] += work.step(f"fA{node}", _FLUID_LOAD, work[f"hA{node}"] * fluid.ambient(work))
        return f if self.source or self.around or self.wetted else None

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        drawn, flow = self.drawn(n, work, u), _flow(n, work, u)
        return flow + drawn[0], drawn[1] - flow

    def drawn(self, n: int, work: Working, T: Sequence[float]) -> list[float]:
        """What leaves each of its nodes other than by conduction."""
        generated = work[f"g{n}"] if self.source else 0
        return [lost - generated for lost in self.losses(n, work, T)]

    def losses(self, n: int, work: Working, T: Sequence[float]) -> list[float]:
        """What convection takes from each of its nodes."""
        lost = [0.0, 0.0]
        if self.around:
            own, shared = self._shares(work, work[f"m{n}"])
            lost = [total((own * a, shared * b, -work[f"f{n}"])) for a, b in (T, T[::-1])]
        for end, node, _ in self.wetted:
            lost[end] += total((work[f"hA{node}"] * T[end], -work[f"fA{node}"]))
        return lost

    def _shares(self, work: Working, m: float) -> tuple[float, float]:
        """The convection matrix, on and off its diagonal."""
        return (3 * m, 0) if self.around and work.slips(CONVECTION_LUMPED) else (2 * m, m)


def convected(model: Model, work: Working, analysis: Analysis) -> None:
    """Write down the heat lost to the fluids."""
    lost = []
    for n, element in enumerate(cast("list[Conductor]", model.elements), start=1):
        lost += element.losses(n, work, [analysis.u[i] for i in model.dofs(element)])
    work.step("Qc", HEAT, total(lost))


def _flow(n: int, work: Working, T: Sequence[float]) -> float:
    """By conduction from the first node to the second."""
    return work.step(f"flow{n}", HEAT, work[f"c{n}"] * total((T[0], -T[1])))
