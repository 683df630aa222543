"""Steady conduction in a plane, with a source, and convection or a flux on the edges."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from examgen.fem.heat import CONVECTION_LUMPED, SOURCE_LEFT_OUT, Fluid
from examgen.fem.isoparametric import weighted
from examgen.fem.linear import Rows
from examgen.fem.mesh import Edge, MeshElement
from examgen.fem.working import Kind, Mistake, Working, total

SOURCE_HALVED = Mistake("source_halved", "half of a triangle's source on each node, not a third")
FLUX_UPHILL = Mistake("flux_uphill", "the minus sign left out of Fourier's law")

FLUX = Kind("heat flux", "W/m^2")


@dataclass(frozen=True, slots=True, kw_only=True)
class HeatElement(MeshElement):
    conductivity: float
    source: float = 0  # heat generated per volume
    films: tuple[tuple[Edge, Fluid], ...] = ()
    fluxes: tuple[tuple[Edge, float], ...] = ()  # into the body, per area

    entries: ClassVar[tuple[str, ...]] = ("1_1", "1_2", "1_3", "2_1", "2_2", "2_3")

    def face(self, edge: Edge) -> float:
        return self.edge_length(edge) * self.thickness

    def conduction(self, n: int, work: Working) -> Rows:
        samples, places = self.samples(n, work), range(len(self.nodes))
        sizes = [self.conductivity * self.thickness * at.area for at in samples for _ in "xy"]
        B = [row for at in samples for row in (at.by_x, at.by_y)]
        return [[weighted(sizes, [row[i] * row[j] for row in B]) for j in places] for i in places]

    def _matrix(self, n: int, work: Working) -> Rows:
        k = work.carry(self.conduction(n, work))
        for edge, fluid in self.films:
            own, shared = (3, 0) if work.slips(CONVECTION_LUMPED) else (2, 1)
            for i in map(self.nodes.index, edge):
                for j in map(self.nodes.index, edge):
                    film = fluid.h * self.face(edge) / 6 * (own if i == j else shared)
                    k[i][j] = total((k[i][j], film))
        return k

    def stiffness(self, n: int, work: Working) -> Rows:
        self.write_geometry(n, work)
        return self._matrix(n, work)

    def generated(self, n: int, work: Working) -> list[float]:
        """Each node's share of the source."""
        rate, samples = self.source * self.thickness, self.samples(n, work)
        if rate and work.slips(SOURCE_LEFT_OUT):
            rate = 0
        if rate and len(self.nodes) == 3 and work.slips(SOURCE_HALVED):
            rate *= 1.5
        areas = [at.area for at in samples]
        return [rate * weighted(areas, N) for N in zip(*(at.N for at in samples), strict=True)]

    def loads(self, n: int, work: Working) -> Sequence[float] | None:
        if not (self.source or self.films or self.fluxes):
            return None
        f = self.generated(n, work)
        films = [(edge, fluid.h * fluid.ambient(work)) for edge, fluid in self.films]
        for edge, flux in (*films, *self.fluxes):
            for i in map(self.nodes.index, edge):
                f[i] = total((f[i], flux * self.face(edge) / 2))
        return f

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        at = self.centre(n, work)
        k = self.conductivity if work.slips(FLUX_UPHILL) else -self.conductivity
        # From differences, or rounded slopes would give a flux at a uniform temperature.
        rises = [total((T, -u[0])) for T in u]
        for name, slopes in (("qx", at.by_x), ("qy", at.by_y)):
            work.step(f"{name}{n}", FLUX, k * weighted(slopes, rises))
        f = self.loads(n, work) or [0] * len(u)
        return [weighted(row, u) - own for row, own in zip(self._matrix(n, work), f, strict=True)]
