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

NODAL_TEMPERATURE = Kind("nodal temperature", "degC", figures=3)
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

    def load(self, name: str, work: Working, conductance: float, exact: float) -> float:
        """A student may build on the conductance written down, or start again from the data."""
        T = 0 if self.temperature and work.slips(AMBIENT_LEFT_OUT) else self.temperature
        return work.step(name, _FLUID_LOAD, conductance * T, exact * T)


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

    def results(
        self, n: int, work: Working, u: Sequence[float], balance: Sequence[float | None]
    ) -> Sequence[float]:
        flow = _flow(n, work, u, balance, (0, 0))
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
            exact = self.around.h * self.surface / 2
            both += self.around.load(f"f{n}", work, 3 * work[f"m{n}"], exact)
        f = [both, both]
        for end, node, fluid in self.wetted:
            f[end] += fluid.load(f"fA{node}", work, work[f"hA{node}"], fluid.h * area)
        return f if self.source or self.around or self.wetted else None

    def results(
        self, n: int, work: Working, u: Sequence[float], balance: Sequence[float | None]
    ) -> Sequence[float]:
        generated = work[f"g{n}"] if self.source else 0
        drawn = [lost - generated for lost in self.losses(n, work, u)]
        flow = _flow(n, work, u, balance, drawn)
        return flow + drawn[0], drawn[1] - flow

    def losses(self, n: int, work: Working, T: Sequence[float]) -> list[float]:
        """What convection takes from each of its nodes."""
        lost = [0.0, 0.0]
        if self.around:
            own, shared = self._shares(work, work[f"m{n}"])
            lost = [total((own * a, shared * b, -work[f"f{n}"])) for a, b in (T, T[::-1])]
        for end, node, _ in self.wetted:
            lost[end] += total((work[f"hA{node}"] * T[end], -work[f"fA{node}"]))
        return lost

    def losses_by_data(self, T: Sequence[float]) -> list[float]:
        """The same in all, from h and the sizes, whatever was written for the matrices."""
        lost = [0.0, 0.0]
        if self.around:
            lost = [self.around.h * self.surface / 2 * (own - self.around.temperature) for own in T]
        for end, _, fluid in self.wetted:
            lost[end] += fluid.h * self.section.work(1, Working()) * (T[end] - fluid.temperature)
        return lost

    def _shares(self, work: Working, m: float) -> tuple[float, float]:
        """The convection matrix, on and off its diagonal."""
        return (3 * m, 0) if self.around and work.slips(CONVECTION_LUMPED) else (2 * m, m)


def convected(model: Model, work: Working, analysis: Analysis) -> None:
    """Write down the heat lost to the fluids, which the balance of energy also gives."""
    lost, by_data, made = [], [], []  # by element and end
    for n, element in enumerate(cast("list[Conductor]", model.elements), start=1):
        T = [analysis.u[i] for i in model.dofs(element)]
        lost += element.losses(n, work, T)
        by_data += element.losses_by_data(T)
        made += [work[f"g{n}"] if element.source else 0] * 2
    put_in = [*analysis.assembly.point_loads, *made]
    inflows = [f"Q{node}" for node, _ in model.supports]
    backwards = work.reverses([*inflows, "Qc"])
    supplied = [] if backwards else [total(put_in + [work[name] for name in inflows])]
    loss = work.step("Qc", HEAT, total(lost), *supplied, *[total(by_data)] * work.exploring)
    if not work.exploring:
        return
    if len(inflows) == 1:
        needed = [own - total(put_in) for own in (loss, total(by_data))]
        work.also(inflows[0], *needed, last=backwards)
    for n in range(1, len(model.elements) + 1):
        # What is conducted past an element's middle leaves the body somewhere beyond it.
        if all(node <= n for node, _ in model.supports):
            beyond = total([*made[2 * n - 1 :], *analysis.assembly.point_loads[n:]])
            work.also(f"flow{n}", total(lost[2 * n - 1 :]) - beyond)


def _flow(
    n: int,
    work: Working,
    T: Sequence[float],
    balance: Sequence[float | None],
    drawn: Sequence[float],
) -> float:
    """By conduction from the first node to the second. `drawn` is what else leaves each node."""
    routes = [
        sign * (end - other)
        for sign, end, other in zip((1, -1), balance, drawn, strict=True)
        if end is not None
    ]
    return work.step(f"flow{n}", HEAT, work[f"c{n}"] * total((T[0], -T[1])), *routes)
