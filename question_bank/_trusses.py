"""Layouts of plane trusses, each with at most three unknown displacements."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from examgen import Given, Material, Truss

Layout = Literal["two_bar", "three_bar", "triangle", "four_bar", "five_bar", "braced_panel"]
METALS = ("Steel", "Stainless steel", "Aluminium")


@dataclass(frozen=True)
class Plan:
    # Each node is at so many bays a and b along x, and so many heights h along y.
    nodes: list[tuple[int, int, int]]
    members: list[tuple[int, int]]
    pins: list[int]
    roller: int | None  # slides along x
    loads: list[str]
    stresses: list[int]  # the members that are asked about
    reactions: list[str]


PLANS: dict[Layout, Plan] = {
    "two_bar": Plan(
        [(0, 0, 0), (1, 0, 0), (0, 0, 1)],
        [(1, 2), (2, 3)],
        [1, 3], None, ["Py2"], [1, 2], ["Rx1", "Rx3", "Ry3"],
    ),
    "three_bar": Plan(
        [(1, 0, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1)],
        [(1, 2), (1, 3), (1, 4)],
        [2, 3, 4], None, ["Px1", "Py1"], [1, 2, 3], ["Rx2", "Ry2"],
    ),
    "triangle": Plan(
        [(0, 0, 0), (1, 1, 0), (1, 0, 1)],
        [(1, 2), (1, 3), (2, 3)],
        [1], 2, ["Px3", "Py3"], [1, 2, 3], ["Ry2"],
    ),
    "four_bar": Plan(
        [(0, 0, 0), (1, 0, 0), (1, 0, 1), (0, 0, 1)],
        [(1, 2), (3, 2), (1, 3), (4, 3)],
        [1, 4], 2, ["Px2", "Py3"], [1, 2, 3, 4], ["Ry2"],
    ),
    "five_bar": Plan(
        [(0, 0, 0), (1, 0, 0), (1, 1, 0), (1, 0, 1)],
        [(1, 2), (2, 3), (1, 4), (2, 4), (3, 4)],
        [1, 3], 2, ["Px2", "Px4", "Py4"], [1, 3, 4, 5], ["Ry2"],
    ),
    "braced_panel": Plan(
        [(0, 0, 0), (1, 0, 0), (1, 0, 1), (0, 0, 1)],
        [(1, 2), (2, 3), (4, 3), (1, 4), (1, 3), (4, 2)],
        [1, 4], 2, ["Px2", "Px3", "Py3"], [1, 2, 3, 5, 6], ["Ry2"],
    ),
}  # fmt: skip


def frame(given: Given, plan: Plan, material: Material) -> Truss:
    """The members alone."""

    def bay(name: str) -> float:
        return given(name, 1, 2.4, step=0.2, unit="m", us=(3, 8, 0.5))

    a, b = bay("a"), bay("b") if any(n[1] for n in plan.nodes) else 0
    h = given("h", 0.8, 2, step=0.2, unit="m", us=(2.5, 6.5, 0.5))
    return Truss(
        [(i * a + j * b, k * h) for i, j, k in plan.nodes],
        [
            (i, j, material, given(f"A{n}", 1500, 3500, step=100, unit="mm^2"))
            for n, (i, j) in enumerate(plan.members, start=1)
        ],
    )


def load(given: Given, plan: Plan, truss: Truss) -> None:
    for name in plan.loads:
        if name[1] == "x":
            truss.loaded(int(name[2]), x=given(name, 20, 90, step=5, unit="kN"))
        else:
            truss.loaded(int(name[2]), y=given(name, -120, -30, step=5, unit="kN"))


def buckling(given: Given, material: Material, results: Mapping[str, float]) -> str | None:
    """An objection if a strut would buckle as a solid rod, unless the exam file sets the sizes."""
    if any(map(given.is_set, given.drawn)):
        return None
    for n in (name[5:] for name in results if name.startswith("force")):
        euler = math.pi * material.E * (results[f"A{n}"] / results[f"L{n}"]) ** 2 / 4
        if -results[f"force{n}"] > euler:
            return "a strut would buckle"
    return None
