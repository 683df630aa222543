"""A uniform bar or beam by the Rayleigh-Ritz method. sympy does the integrals once, in ξ = x/L."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations_with_replacement
from typing import Any, Literal

from examgen.fem.linear import Rows
from examgen.fem.spring import HALF_LEFT_OUT
from examgen.fem.working import FORCE, Kind, Mistake, Working, total

Member = Literal["bar", "cantilever", "simple"]
Trial = Literal["polynomial", "sine"]

POINT_LOAD_LEFT_OUT = Mistake("point_load_left_out", "the work of the point load left out")
LOAD_AT_ONE_POINT = Mistake(
    "load_at_one_point", "the whole distributed load put where the point load acts"
)

# A higher term is stiffer and smaller by its nature, and not by cancellation.
_STIFFNESS = Kind("stiffness term", "N/mm", cancels=False)
_COEFFICIENT = Kind("coefficient", "mm", cancels=False, weight=2)


@dataclass(frozen=True, slots=True)
class Derived:
    """A bar's distributed load rises from nothing at ξ = 0, and a beam's is uniform."""

    energies: list[list[Any]]  # the integrals of products of the strains, exactly
    works: list[Any]  # the integrals of each term times the load's shape
    under_load: list[Any]  # each term where the point load acts
    terms: Callable[[float], list[list[float]]]  # their values, and their derivatives


def order(member: Member) -> int:
    """Of the derivative that is the strain or the curvature."""
    return 1 if member == "bar" else 2


def load_place(member: Member) -> float:
    return 0.5 if member == "simple" else 1.0


@cache
def derived(member: Member, trial: Trial) -> Derived:
    from sympy import Rational, Symbol, cos, expand, integrate, lambdify, pi, sin
    from sympy.simplify.fu import TR8  # products of sines to sums, which integrate at once

    xi = Symbol("xi")
    terms = {
        ("bar", "polynomial"): [xi, xi**2],
        ("bar", "sine"): [sin(n * pi * xi / 2) for n in (1, 3)],
        ("cantilever", "polynomial"): [xi**2, xi**3],
        ("cantilever", "sine"): [1 - cos(n * pi * xi / 2) for n in (1, 3)],
        ("simple", "polynomial"): [xi * (1 - xi), xi**2 * (1 - xi) ** 2],
        ("simple", "sine"): [sin(n * pi * xi) for n in (1, 3)],
    }[member, trial]
    strains = [term.diff(xi, order(member)) for term in terms]

    def integral(expression: Any) -> Any:
        return integrate(expand(TR8(expression)), (xi, 0, 1))

    return Derived(
        [[integral(a * b) for b in strains] for a in strains],
        [integral(term * (xi if member == "bar" else 1)) for term in terms],
        [term.subs(xi, Rational(load_place(member))) for term in terms],
        lambdify(xi, [terms, strains], "math"),
    )


@cache
def _numbers(member: Member, trial: Trial) -> tuple[Rows, list[tuple[float, float]]]:
    own = derived(member, trial)
    loads = [(float(a), float(b)) for a, b in zip(own.works, own.under_load, strict=True)]
    return [[float(entry) for entry in row] for row in own.energies], loads


@dataclass(frozen=True, slots=True)
class Ritz:
    """Loads and displacements are along +x in a bar, and upward in a beam."""

    member: Member
    trial: Trial
    terms: int
    rigidity: float  # EA or EI
    L: float
    q: float
    P: float

    def solve(self, work: Working) -> tuple[Rows, list[float], list[float]]:
        """Write down K, F and a, where the potential energy is ½ aᵀKa - aᵀF."""
        energies, loads = _numbers(self.member, self.trial)
        factor = self.rigidity / self.L ** (2 * order(self.member) - 1)
        factor *= 2 if work.slips(HALF_LEFT_OUT) else 1
        numbers = range(1, self.terms + 1)
        for i, j in combinations_with_replacement(numbers, 2):
            work.step(f"K_{i}_{j}", _STIFFNESS, factor * energies[i - 1][j - 1])
        K = [[work[f"K_{min(i, j)}_{max(i, j)}"] for j in numbers] for i in numbers]
        whole, P = self.q * self.L, self.P
        if self.q and P and work.slips(POINT_LOAD_LEFT_OUT):
            P = 0
        if self.q and work.slips(LOAD_AT_ONE_POINT):
            whole, P = 0, P + whole / (2 if self.member == "bar" else 1)
        column = [[total((whole * spread, P * point))] for spread, point in loads[: self.terms]]
        F = [load for [load] in work.matrix("F", FORCE, column)]
        return K, F, work.solve([f"a{i}" for i in numbers], [_COEFFICIENT] * self.terms, K, F)

    def approximate(self, a: Sequence[float], xi: float) -> tuple[float, float]:
        """The displacement, and the axial force or the sagging moment."""
        value, strain = (
            total([own * share for own, share in zip(a, shares, strict=False)])
            for shares in derived(self.member, self.trial).terms(xi)
        )
        return value, self.rigidity * strain / self.L ** order(self.member)

    def exact(self, xi: float) -> tuple[float, float]:
        L, q, P, x = self.L, self.q, self.P, xi * self.L
        if self.member == "bar":
            moved, force = P * x + q * x * (L / 2 - x * x / (6 * L)), P + q * (L - x * x / L) / 2
        elif self.member == "cantilever":
            moved = x * x * (P * (3 * L - x) / 6 + q * (6 * L * L - 4 * L * x + x * x) / 24)
            force = P * (L - x) + q * (L - x) ** 2 / 2
        else:
            x = min(x, L - x)
            moved = x * (P * (3 * L * L - 4 * x * x) / 48 + q * (L**3 - 2 * L * x * x + x**3) / 24)
            force = -x * (P + q * (L - x)) / 2
        return moved / self.rigidity, force
