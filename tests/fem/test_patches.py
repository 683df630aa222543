"""On an irregular mesh, a constant state must come out exactly, and leave inner nodes balanced."""

import math
from itertools import accumulate, pairwise, product
from random import Random

import numpy as np
import pytest
from pytest import approx

from examgen import (
    Beam,
    Layer,
    Material,
    QuadraticBar,
    Quadrilateral,
    Segment,
    Shaft,
    Span,
    Triangle,
    Wall,
)
from examgen.fem.quadrilateral import slopes
from examgen.fem.triangle import b_matrix
from tests.fem.problems import pick, worked

pytestmark = pytest.mark.parametrize("seed", range(3))
B_ENTRIES = ("B_1_1", "B_1_3", "B_1_5", "B_2_2", "B_2_4", "B_2_6")
GAUSS = (-(3**-0.5), 3**-0.5)


def line(seed):
    rng = Random(seed)
    lengths = [rng.uniform(0.2, 2) for _ in range(5)]
    return lengths, np.array([0, *accumulate(lengths)])


def series(found, name, count):
    return [found[name.format(n + 1)] for n in range(count)]


def test_beam(seed):
    lengths, x = line(seed)
    v, slope = 0.01 - 0.002 * x + 0.003 * x**2 / 2, -0.002 + 0.003 * x
    beam = Beam([Span(2e8, 3e-5, length) for length in lengths])
    beam.model.supports |= {(1, 0): v[0], (1, 1): slope[0], (6, 0): v[5], (6, 1): slope[5]}
    found = worked(beam)
    assert series(found, "uy{}", 6) == approx(v)
    assert series(found, "rz{}", 6) == approx(slope)
    assert series(found, "M{}_i", 5) + series(found, "M{}_j", 5) == approx([6000 * 0.003] * 10)
    assert pick(found, "Ry1 Ry6") == approx([0, 0], abs=1e-8)


def test_conductor(seed):
    lengths, x = line(seed)
    T = 300 - 25 * x
    wall = Wall([Layer(40, length) for length in lengths], area=3)
    found = worked(wall.held_at(1, T[0]).held_at(6, T[5]))
    assert series(found, "T{}", 6) == approx(T)
    assert [*series(found, "flow{}", 5), found["Q1"], -found["Q6"]] == approx([40 * 3 * 25] * 7)


def test_shaft(seed):
    lengths, x = line(seed)
    shaft = Shaft([Segment(Material(G=8e7), length, diameter=0.06) for length in lengths])
    found, J = worked(shaft.fixed(1).loaded(6, 2)), math.pi * 0.03**4 / 2
    assert series(found, "phi{}", 6) == approx(2 * x / (8e7 * J))
    assert series(found, "tau{}", 5) == approx([2 * 0.03 / J] * 5)


def test_quadratic_bar(seed):
    """Assembled from its B and its loads, it must give the linear strain of a uniform load."""
    _, x = line(seed)
    EA, q, P = 500, 3, 7
    K, F = np.zeros((11, 11)), np.zeros(11)
    for n, (a, b) in enumerate(pairwise(x)):
        dofs = [2 * n, 2 * n + 2, 2 * n + 1]
        for xi in GAUSS:
            at = (a + b + xi * (b - a)) / 2
            found = worked(QuadraticBar(Material(EA), (a, b), (0, 0, 0), at, (q, q)), "B")
            B = pick(found, "B_1_1 B_1_2 B_1_3")
            K[np.ix_(dofs, dofs)] += EA * np.outer(B, B) * (b - a) / 2
        F[dofs] += pick(found, "f1 f2 f3")
    F[-1] += P
    s = np.interp(np.arange(1, 11) / 2, range(6), x)
    assert np.linalg.solve(K[1:, 1:], F[1:]) == approx(((P + q * x[-1]) * s - q * s**2 / 2) / EA)


CELLS = [(0, 1, 4, 3), (1, 2, 5, 4), (3, 4, 7, 6), (4, 5, 8, 7)]  # round node 4


def grid(seed):
    rng = Random(seed)
    return [
        (x + rng.uniform(-9, 9), y + rng.uniform(-9, 9)) for y in (0, 50, 100) for x in (0, 50, 100)
    ]


@pytest.mark.parametrize("plane", ["stress", "strain"])
def test_triangle(plane, seed):
    points, forces = grid(seed), np.zeros((9, 2))
    for cell in [half for a, b, c, d in CELLS for half in ([a, b, c], [c, d, a])]:
        nodes = [points[i] for i in cell]
        moves = [(0.1 + 1e-3 * x + 4e-4 * y, -0.2 + 3e-4 * x - 6e-4 * y) for x, y in nodes]
        found = worked(Triangle(Material(2e5, nu=0.3), nodes, moves, plane))
        assert pick(found, "eps_x eps_y gamma_xy") == approx([1e-3, -6e-4, 7e-4])
        B = np.array(b_matrix([found[entry] for entry in B_ENTRIES]))
        forces[cell] += found["A"] * (B.T @ pick(found, "sigma_x sigma_y tau_xy")).reshape(3, 2)
    assert forces[4] == approx([0, 0], abs=1e-8)
    assert np.linalg.norm(forces[5]) > 1000


def test_quadrilateral(seed):
    points, flows, area = grid(seed), np.zeros(9), 0
    for cell, at in product(CELLS, product(GAUSS, GAUSS)):
        nodes = [points[i] for i in cell]
        T = [20 + 3 * x - 2 * y for x, y in nodes]
        found = worked(Quadrilateral("T", nodes, T, at), "J")
        assert found["T"] == approx(20 + 3 * found["x"] - 2 * found["y"])
        J = np.reshape(pick(found, "J_1_1 J_1_2 J_2_1 J_2_2"), (2, 2))
        B = np.linalg.solve(J, slopes(at))
        assert B.dot(T) == approx([3, -2])
        flows[list(cell)] += found["detJ"] * B.T @ B @ T
        area += found["detJ"]
    assert flows[4] == approx(0, abs=1e-9)
    outline = pairwise(points[i] for i in (0, 1, 2, 5, 8, 7, 6, 3, 0))
    assert area == approx(sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in outline) / 2)
