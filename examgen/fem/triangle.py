"""The constant-strain triangle. Its nodes run anticlockwise."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from examgen.fem.isoparametric import GRADIENT, weighted, write_shapes
from examgen.fem.linear import Rows
from examgen.fem.model import Point
from examgen.fem.working import AREA, DISPLACEMENT, STRAIN, STRESS, Mistake, Working, total

AREA_DOUBLED = Mistake("area_doubled", "the factor ½ left out of the triangle's area")
DIVIDED_BY_AREA = Mistake("divided_by_area", "B divided by A, not by 2A")
SHEAR_HALVED = Mistake("shear_halved", "the tensor shear strain, half of the engineering one")
PLANE_SWAPPED = Mistake("plane_swapped", "plane stress and plane strain confused")
POISSON_IGNORED = Mistake("poisson_ignored", "σ = Eε, without the effect of Poisson's ratio")

Plane = Literal["stress", "strain"]
STRAINS = ("eps_x", "eps_y", "gamma_xy")
STRESSES = ("sigma_x", "sigma_y", "tau_xy")


@dataclass(frozen=True, slots=True)
class Coefficients:
    """Of the shape functions, N = (a + b x + c y) / 2A, node by node."""

    a: list[float]
    b: list[float]
    c: list[float]

    @property
    def area(self) -> float:
        return total(self.a) / 2

    def numerators(self, x: float, y: float) -> list[float]:
        rows = zip(self.a, self.b, self.c, strict=True)
        return [total((a, b * x, c * y)) for a, b, c in rows]


def coefficients(nodes: Sequence[Point]) -> Coefficients:
    sides = [(nodes[(i + 1) % 3], nodes[(i + 2) % 3]) for i in range(3)]
    return Coefficients(
        [total((xj * yk, -xk * yj)) for (xj, yj), (xk, yk) in sides],
        [yj - yk for (_, yj), (_, yk) in sides],
        [xk - xj for (xj, _), (xk, _) in sides],
    )


def write_area(work: Working, terms: Coefficients) -> float:
    return work.step("A", AREA, terms.area * (2 if work.slips(AREA_DOUBLED) else 1))


def write_point(work: Working, terms: Coefficients, moves: Sequence[Point], at: Point) -> None:
    """Write down the shape functions and the displacement at a point."""
    N = write_shapes(work, [top / (2 * work["A"]) for top in terms.numerators(*at)])
    for name, values in zip(("ux", "uy"), zip(*moves, strict=True), strict=True):
        work.step(name, DISPLACEMENT, weighted(N, values))


def write_strains(work: Working, terms: Coefficients, moves: Sequence[Point]) -> list[float]:
    divisor = work["A"] * (1 if work.slips(DIVIDED_BY_AREA) else 2)
    return write_b_and_strains(work, [term / divisor for term in (*terms.b, *terms.c)], moves)


def b_entries(nodes: int) -> list[str]:
    """The entries of B that differ: dN/dx and then dN/dy of each node. Row 3 repeats them."""
    return [f"B_{row}_{2 * node + row}" for row in (1, 2) for node in range(nodes)]


def write_b_and_strains(
    work: Working, direct: Sequence[float], moves: Sequence[Point]
) -> list[float]:
    """For any number of nodes. `direct` holds the values of `b_entries`."""
    names = work.matrices["B"] = b_entries(count := len(moves))
    written: list[float] = []
    for name, value in zip(names, direct, strict=True):
        # The entries of a row add up to 0.
        routes = [-total(written[1 - count :])] if len(written) % count == count - 1 else []
        written.append(work.step(name, GRADIENT, value, *routes))
    d = [component for move in moves for component in move]
    shares = (1, 1, 0.5 if work.slips(SHEAR_HALVED) else 1)
    rows = zip(STRAINS, shares, b_matrix(written), b_matrix(direct), strict=True)
    return [
        work.step(name, STRAIN, share * weighted(row, d), share * weighted(other, d))
        for name, share, row, other in rows
    ]


def b_matrix(entries: Sequence[float]) -> Rows:
    """From dN/dx of every node, and then dN/dy."""
    B: Rows = [[], [], []]
    for x, y in zip(entries, entries[len(entries) // 2 :], strict=False):
        B[0] += x, 0
        B[1] += 0, y
        B[2] += y, x
    return B


def elasticity(E: float, nu: float, plane: Plane) -> Rows:
    """D, for the engineering shear strain."""
    if plane == "stress":
        direct, cross = E / (1 - nu * nu), nu * E / (1 - nu * nu)
    else:
        factor = E / ((1 + nu) * (1 - 2 * nu))
        direct, cross = factor * (1 - nu), factor * nu
    return [[direct, cross, 0], [cross, direct, 0], [0, 0, E / (2 * (1 + nu))]]


def write_stresses(
    work: Working, strains: Sequence[float], E: float, nu: float, plane: Plane
) -> None:
    other: Plane = "strain" if plane == "stress" else "stress"
    D = elasticity(E, nu, other if work.slips(PLANE_SWAPPED) else plane)
    if work.slips(POISSON_IGNORED):
        D[:2] = [[E, 0, 0], [0, E, 0]]
    D = work.carry(D)
    sigma_x, sigma_y, _ = (
        work.step(name, STRESS, weighted(row, strains))
        for name, row in zip(STRESSES, D, strict=True)
    )
    if plane == "strain":
        work.step("sigma_z", STRESS, nu * total((sigma_x, sigma_y)), D[0][1] * total(strains[:2]))
