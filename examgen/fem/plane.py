"""Elements in plane stress or plane strain, and rings, for which x is the radius."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import mul
from typing import ClassVar, Literal

from examgen.fem.isoparametric import GRADIENT, weighted
from examgen.fem.linear import Rows
from examgen.fem.mesh import Edge, MeshElement, Sample, along_edge
from examgen.fem.model import PLANE, Point
from examgen.fem.principal import write_principal
from examgen.fem.triangle import (
    PLANE_SWAPPED,
    SHEAR_HALVED,
    STRAINS,
    STRESSES,
    b_entries,
    b_matrix,
    elasticity,
)
from examgen.fem.working import LENGTH, STRAIN, STRESS, Mistake, Working, total

EDGE_LOAD_NOT_SHARED = Mistake("edge_load_not_shared", "an edge's whole load put on both its nodes")
EDGE_LOAD_AVERAGED = Mistake(
    "edge_load_averaged", "a varying edge load shared equally by its nodes"
)
THICKNESS_LEFT_OUT = Mistake("thickness_left_out", "the thickness left out of an edge load")
PER_RADIAN = Mistake("per_radian", "the factor 2π left out of a total round the ring")
HOOP_LEFT_OUT = Mistake("hoop_left_out", "the hoop strain left out of the other stresses")
HOOP_NOT_SHARED = Mistake("hoop_not_shared", "1/r in the hoop row of B, in place of N/r")

_Frozen = tuple[tuple[float, ...], ...]
State = Literal["stress", "strain", "axisymmetric"]
# A ring cannot move outward or turn without strain.
RINGS = replace(PLANE, translations=((0, 1),), rotation=None)


# Marking solves a question hundreds of times, mostly with the same B and D.
@lru_cache(maxsize=256)
def _integral(points: tuple[tuple[float, _Frozen], ...], D: _Frozen) -> _Frozen:
    """Of B' D B, from the volume and B at each point."""
    size = len(points[0][1][0])
    # Each column of B and of D B dV, with the points end to end.
    left: Rows = [[] for _ in range(size)]
    right: Rows = [[] for _ in range(size)]
    for volume, B in points:
        for i, column in enumerate(zip(*B, strict=True)):
            left[i] += column
            right[i] += [volume * sum(map(mul, row, column)) for row in D]
    upper = [[weighted(left[i], right[j]) for j in range(i, size)] for i in range(size)]
    return tuple(tuple(upper[min(i, j)][abs(j - i)] for j in range(size)) for i in range(size))


@dataclass(frozen=True, slots=True)
class Traction:
    """Forces per area on an edge, at its two nodes. The pressure `p` pushes on it."""

    edge: Edge
    p: Point = (0, 0)
    tx: Point = (0, 0)
    ty: Point = (0, 0)


@dataclass(frozen=True, slots=True, kw_only=True)
class PlaneElement(MeshElement):
    """A ring's strains and stresses have a fourth entry, the hoop one."""

    E: float
    nu: float
    state: State
    body: Point = (0, 0)  # force per volume
    alpha: float = 0
    dT: float = 0
    tractions: tuple[Traction, ...] = ()

    entries: ClassVar[tuple[str, ...]] = tuple(name.removeprefix("B_") for name in b_entries(3))

    @property
    def is_ring(self) -> bool:
        return self.state == "axisymmetric"

    @property
    def strains(self) -> tuple[str, ...]:
        return (*STRAINS, "eps_hoop") if self.is_ring else STRAINS

    @property
    def stresses(self) -> tuple[str, ...]:
        return (*STRESSES, "sigma_hoop") if self.is_ring else STRESSES

    def elasticity(self, work: Working) -> Rows:
        if not self.is_ring:
            thin = (self.state == "stress") != work.slips(PLANE_SWAPPED)
            return work.carry(elasticity(self.E, self.nu, "stress" if thin else "strain"))
        (direct, cross, _), _, (_, _, G) = elasticity(self.E, self.nu, "strain")
        hoop = 0 if work.slips(HOOP_LEFT_OUT) else cross
        D = [[direct, cross, 0, hoop], [cross, direct, 0, hoop], [0, 0, G, 0]]
        return work.carry([*D, [cross, cross, 0, direct]])

    def free_strains(self) -> list[float]:
        """Those that a change of temperature would cause without stress in the plane."""
        strain = self.alpha * self.dT * (1 + self.nu if self.state == "strain" else 1)
        return [strain, strain, 0, strain][: len(self.strains)]

    def depth(self, work: Working, radius: float) -> float:
        if not self.is_ring:
            return self.thickness
        return radius if work.slips(PER_RADIAN) else 2 * math.pi * radius

    def volume(self, n: int, work: Working, at: Sample) -> float:
        return at.area * self.depth(work, self._radius(n, work, at) if self.is_ring else 0)

    def _radius(self, n: int, work: Working, at: Sample) -> float:
        return work[f"r{n}"] if len(self.nodes) == 3 else weighted(at.N, self._radii)

    @property
    def _radii(self) -> list[float]:
        return [x for x, _ in self.corners]

    def _hoop(self, n: int, work: Working) -> float:
        return 1 / (work[f"r{n}"] * (1 if work.slips(HOOP_NOT_SHARED) else 3))

    def strain_matrix(self, n: int, work: Working, at: Sample, from_area: bool = False) -> Rows:
        B = b_matrix([*at.by_x, *at.by_y])
        if not self.is_ring:
            return B
        if len(self.nodes) == 3:
            return [*B, [self._hoop(n, work) if from_area else work[f"B{n}_4_1"], 0] * 3]
        radius = self._radius(n, work, at)
        return [*B, [entry for N in at.N for entry in (N / radius, 0)]]

    def stiffness(self, n: int, work: Working) -> Rows:
        self.write_geometry(n, work)
        if self.is_ring and len(self.nodes) == 3:
            work.step(f"r{n}", LENGTH, total(self._radii) / 3)
            work.step(f"B{n}_4_1", GRADIENT, self._hoop(n, work))
            work.matrices[f"B{n}"].append(f"B{n}_4_1")
        return [list(row) for row in self._matrix(n, work)]

    def _matrix(self, n: int, work: Working) -> _Frozen:
        points = tuple(
            (self.volume(n, work, at), tuple(map(tuple, self.strain_matrix(n, work, at))))
            for at in self.samples(n, work)
        )
        return _integral(points, tuple(map(tuple, self.elasticity(work))))

    def edge_forces(self, traction: Traction, work: Working) -> list[Point]:
        """At the edge's two nodes."""
        edge = traction.edge
        first, last = (self.depth(work, self.place(node)[0]) for node in edge)
        if not self.is_ring and work.slips(THICKNESS_LEFT_OUT):
            first = last = 1
        length = self.edge_length(edge) * (2 if work.slips(EDGE_LOAD_NOT_SHARED) else 1)
        components = []
        for (a, b), normal in zip((traction.tx, traction.ty), self.outward(edge), strict=True):
            a, b = a - normal * traction.p[0], b - normal * traction.p[1]
            if a != b and work.slips(EDGE_LOAD_AVERAGED):
                a = b = (a + b) / 2
            components.append(along_edge(length, (first, last), (a, b)))
        return list(zip(*components, strict=True))

    def body_loads(self, n: int, work: Working) -> list[float]:
        samples = self.samples(n, work)
        volumes = [self.volume(n, work, at) for at in samples]
        shares = [weighted(volumes, N) for N in zip(*(at.N for at in samples), strict=True)]
        return [share * force for share in shares for force in self.body]

    def thermal_loads(self, n: int, work: Working) -> list[float]:
        """The integral of B' D times the free strains."""
        D, terms = self.elasticity(work), []
        for at in self.samples(n, work):
            B, volume = self.strain_matrix(n, work, at), self.volume(n, work, at)
            stresses = [volume * weighted(row, self.free_strains()) for row in D]
            terms.append([weighted(column, stresses) for column in zip(*B, strict=True)])
        return [total(own) for own in zip(*terms, strict=True)]

    def loads(self, n: int, work: Working) -> Sequence[float] | None:
        vectors = [self.body_loads(n, work)] if any(self.body) else []
        vectors += [self.thermal_loads(n, work)] if self.alpha and self.dT else []
        for traction in self.tractions:
            forces = dict(zip(traction.edge, self.edge_forces(traction, work), strict=True))
            vectors.append([f for node in self.nodes for f in forces.get(node, (0, 0))])
        return [total(own) for own in zip(*vectors, strict=True)] or None

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        """At the element's centre."""
        ways = (False, True) if len(self.nodes) == 3 else (False,)
        routes = [self.strain_matrix(n, work, self.centre(n, work, way), way) for way in ways]
        strains = []
        for name, free, *rows in zip(self.strains, self.free_strains(), *routes, strict=True):
            share = 0.5 if name == "gamma_xy" and work.slips(SHEAR_HALVED) else 1
            strain = work.step(f"{name}{n}", STRAIN, *(share * weighted(row, u) for row in rows))
            strains.append(total((strain, -free)))
        x, y, shear, *normal = (
            work.step(f"{name}{n}", STRESS, weighted(row, strains))
            for name, row in zip(self.stresses, self.elasticity(work), strict=True)
        )
        if self.state == "strain":
            held = total((self.nu * x, self.nu * y, -self.E * self.alpha * self.dT))
            normal = [work.step(f"sigma_z{n}", STRESS, held)]
        write_principal(work, x, y, shear, normal[0] if normal else 0, n)
        if not work.asked:
            return ()  # only marking uses end forces, and they would double the time of a mesh
        f = self.loads(n, work) or [0] * len(u)
        return [weighted(row, u) - own for row, own in zip(self._matrix(n, work), f, strict=True)]
