"""The cubic that a member bends in. Vectors run v, θ at its first end and then at its second."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from examgen.fem.linear import Rows
from examgen.fem.working import total

Hinge = Literal["", "i", "j", "both"]  # the ends that carry no moment
Station = tuple[float, float, float, float]  # a distance, the deflection, shear and sagging moment


def shape_functions(s: float, L: float) -> list[float]:
    r = s / L
    return [1 - 3 * r * r + 2 * r**3, s * (1 - r) ** 2, 3 * r * r - 2 * r**3, s * r * (r - 1)]


def bending_stiffness(EI: float, L: float, hinge: Hinge = "") -> Rows:
    if hinge:
        arms = {"i": (1, 0, -1, L), "j": (1, L, -1, 0), "both": (0, 0, 0, 0)}[hinge]
        return [[3 * EI / L**3 * a * b for b in arms] for a in arms]
    a, b, c = 12 * EI / L**3, 6 * EI / L**2, 2 * EI / L
    return [[a, b, -a, b], [b, 2 * c, -b, c], [-a, -b, a, -b], [b, c, -b, 2 * c]]


def bending_mass(mass: float, L: float, hinge: Hinge = "") -> Rows:
    """The consistent matrix of a member of this whole mass."""
    pattern = (
        (156, 22 * L, 54, -13 * L),
        (22 * L, 4 * L * L, 13 * L, -3 * L * L),
        (54, 13 * L, 156, -22 * L),
        (-13 * L, -3 * L * L, -22 * L, 4 * L * L),
    )
    rows = [released([mass * entry / 420 for entry in row], L, hinge) for row in pattern]
    return [released(column, L, hinge) for column in zip(*rows, strict=True)]


def released(vector: Sequence[float], L: float, hinge: Hinge) -> list[float]:
    """Loads, with the share of a hinged end's rotation passed to the rest."""
    f1, m1, f2, m2 = vector
    if not hinge:
        return [f1, m1, f2, m2]
    if hinge == "both":
        shear, m1, m2 = total((m1, m2)) / L, 0, 0
    elif hinge == "i":
        shear, m1, m2 = 3 * m1 / (2 * L), 0, total((m2, -m1 / 2))
    else:
        shear, m1, m2 = 3 * m2 / (2 * L), total((m1, -m2 / 2)), 0
    return [total((f1, -shear)), m1, total((f2, shear)), m2]


def own_ends(
    EI: float, L: float, hinge: Hinge, u: Sequence[float], f: Sequence[float]
) -> list[float]:
    """The nodal values, but at a hinge the member's own rotation, which leaves it no moment."""
    v1, r1, v2, r2 = u
    # Without a moment, 2 θ + θ at the other end comes to this.
    first, second = (3 * (v2 - v1) / L + f[i] * L / (2 * EI) for i in (1, 3))
    if hinge == "both":
        return [v1, (2 * first - second) / 3, v2, (2 * second - first) / 3]
    return [
        v1,
        (first - r2) / 2 if hinge == "i" else r1,
        v2,
        (second - r1) / 2 if hinge == "j" else r2,
    ]


@dataclass(frozen=True, slots=True)
class SpanLoad:
    """What acts across a member between its nodes."""

    q: tuple[float, float] = (0, 0)  # per length, at its first end and at its second
    force: float = 0
    place: float | None = None  # of the force, from the first end, if not the middle

    def __bool__(self) -> bool:
        return bool(self.q[0] or self.q[1] or self.force)

    @property
    def varies(self) -> bool:
        return self.q[0] != self.q[1]

    @property
    def is_symmetric(self) -> bool:
        return not self.varies and self.place is None

    def distance(self, L: float) -> float:
        return L / 2 if self.place is None else self.place

    def resultants(self, L: float) -> list[tuple[float, float]]:
        """Forces that are statically equivalent to it, each with its distance."""
        (q1, q2), third = self.q, L / 3
        return [(q1 * L / 2, third), (q2 * L / 2, 2 * third), (self.force, self.distance(L))]

    def equivalent(self, L: float) -> list[float]:
        """The nodal loads that do the same work."""
        (q1, q2), P = self.q, self.force
        if self.is_symmetric:
            force, moment = total((q1 * L, P)) / 2, total((q1 * L * L / 12, P * L / 8))
            return [force, moment, force, -moment]
        spread = (
            L * total((7 * q1, 3 * q2)) / 20,
            L * L * total((3 * q1, 2 * q2)) / 60,
            L * total((3 * q1, 7 * q2)) / 20,
            -L * L * total((2 * q1, 3 * q2)) / 60,
        )
        shapes = shape_functions(self.distance(L), L)
        return [total((own, P * shape)) for own, shape in zip(spread, shapes, strict=True)]

    def effects(self, s: float, L: float, beyond: bool) -> tuple[float, float, float]:
        """What the load up to `s` adds to the shear, to the sagging moment and to EI v.

        `beyond` says on which side of the force that is.
        """
        q, rise = self.q[0], (self.q[1] - self.q[0]) / L
        P, past = (self.force, s - self.distance(L)) if beyond else (0, 0)
        return (
            q * s + rise * s * s / 2 + P,
            q * s * s / 2 + rise * s**3 / 6 + P * past,
            q * s**4 / 24 + rise * s**5 / 120 + P * past**3 / 6,
        )


def stations(
    EI: float, L: float, hinge: Hinge, load: SpanLoad, u: Sequence[float], steps: int
) -> list[Station]:
    """The exact solution along a member."""
    f = released(load.equivalent(L), L, hinge)
    shear, hogging, _, _ = end_forces(bending_stiffness(EI, L, hinge), u, f)

    def at(s: float, beyond: bool) -> tuple[float, float, float]:
        more_shear, more_moment, more_bent = load.effects(s, L, beyond)
        bent = shear * s**3 / 6 - hogging * s**2 / 2 + more_bent
        return bent / EI if EI else 0, shear + more_shear, shear * s - hogging + more_moment

    # Not the node's rotation, which a hinged end does not share.
    slope, a = (u[2] - u[0] - at(L, True)[0]) / L, load.distance(L)
    found = []
    for beyond, start, reach in ((False, 0, a), (True, a, L - a)):
        for s in (start + reach * step / steps for step in range(steps + 1)):
            bent, own_shear, moment = at(s, beyond)
            found.append((s, u[0] + slope * s + bent, own_shear, moment))
    return found


def end_forces(k: Rows, u: Sequence[float], f: Sequence[float] | None) -> list[float]:
    """k u - f: what the nodes put on an element."""
    return [
        total([*(entry * x for entry, x in zip(row, u, strict=True)), -load])
        for row, load in zip(k, f or [0] * len(k), strict=True)
    ]
