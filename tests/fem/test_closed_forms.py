"""Each element against the formulas of a first course."""

import math
from itertools import pairwise
from random import Random

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from pytest import approx

from examgen import (
    Beam,
    Convergence,
    Layer,
    Material,
    PinFin,
    QuadraticBar,
    Quadrature,
    Quadrilateral,
    Segment,
    Shaft,
    Span,
    Triangle,
    Wall,
)
from examgen.fem.quadrature import RULES
from tests.fem.problems import pick, worked

EI, L, P, M, q, d = 2e8 * 3e-5, 5, 7, 11, 3, 0.004


def beam():
    """Two elements, so that node 2 is at mid-span."""
    return Beam([Span(2e8, 3e-5, L / 2)] * 2)


def spread(problem):
    return problem.loaded_along(1, -q).loaded_along(2, -q)


BEAMS = {
    "cantilever, end load": (
        beam().fixed(1).loaded(3, -P),
        {"uy3": -P * L**3 / (3 * EI), "rz3": -P * L**2 / (2 * EI), "Rm1": P * L, "M1_i": -P * L},
    ),
    "cantilever, end moment": (
        beam().fixed(1).loaded(3, moment=M),
        {"uy3": M * L**2 / (2 * EI), "rz3": M * L / EI, "Ry1": 0, "Rm1": -M, "M2_j": M},
    ),
    "cantilever, uniform load": (
        spread(beam().fixed(1)),
        {"uy3": -q * L**4 / (8 * EI), "rz3": -q * L**3 / (6 * EI), "Ry1": q * L, "M2_j": 0},
    ),
    "simply supported": (
        spread(beam().supported(1, 3)),
        {"uy2": -5 * q * L**4 / (384 * EI), "rz1": -q * L**3 / (24 * EI), "M1_j": q * L**2 / 8},
    ),
    "propped": (
        spread(beam().fixed(1).supported(3)),
        {"Ry3": 3 * q * L / 8, "M1_i": -q * L**2 / 8, "rz3": q * L**3 / (48 * EI)},
    ),
    "propped, load within an element": (
        Beam([Span(2e8, 3e-5, L)]).fixed(1).supported(2).loaded_along(1, central=-P),
        {"Ry2": 5 * P / 16, "M1_i": -3 * P * L / 16, "rz2": P * L**2 / (32 * EI)},
    ),
    "fixed at both ends": (
        beam().fixed(1, 3).loaded(2, -P),
        {"uy2": -P * L**3 / (192 * EI), "Rm3": -P * L / 8, "M2_i": P * L / 8, "M2_j": -P * L / 8},
    ),
    "continuous": (
        spread(beam().supported(1, 2, 3)),
        {"Ry1": 3 * q * L / 16, "Ry2": 5 * q * L / 8, "M1_j": -q * L**2 / 32, "rz2": 0},
    ),
    "settlement": (
        beam().fixed(1).moved(3, -d),
        {"Ry3": -3 * EI * d / L**3, "M1_i": -3 * EI * d / L**2, "rz3": -1.5 * d / L},
    ),
}


@pytest.mark.parametrize(("problem", "expected"), BEAMS.values(), ids=BEAMS)
def test_beams(problem, expected):
    found = worked(problem)
    assert {name: found[name] for name in expected} == approx(expected, rel=1e-9)


def test_the_curves_within_a_simply_supported_element():
    problem = Beam([Span(2e8, 3e-5, L)]).supported(1, 2).loaded_along(1, -q, -P)
    u, [element] = pick(worked(problem), "uy1 rz1 uy2 rz2"), problem.beams
    sag, peak = (5 * q * L**4 / 384 + P * L**3 / 48) / EI, q * L**2 / 8 + P * L / 4
    _, before, beyond, end = element.stations(u, 1)
    assert before == approx((L / 2, -sag, P / 2, peak))
    assert beyond == approx((L / 2, -sag, -P / 2, peak))
    assert end == approx((L, 0, -(q * L + P) / 2, 0))


def test_a_composite_wall_is_resistances_in_series():
    wall = Wall([Layer(20, 0.3), Layer(30, 0.15), Layer(50, 0.15)], area=2)
    found = worked(wall.convecting(1, 25, 800).held_at(4, 20))
    flux = 780 / (1 / 25 + 0.3 / 20 + 0.15 / 30 + 0.15 / 50)
    assert pick(found, "T1 T3") == approx([800 - flux / 25, 20 + flux * 0.15 / 50])
    assert pick(found, "flow2 Q4 Qc") == approx([2 * flux, -2 * flux, -2 * flux])


def test_a_source_gives_a_parabola():
    found = worked(Wall([Layer(12, t, 4e5) for t in (0.01, 0.03)], 3).convecting(3, 500, 30))
    expected = [30 + 4e5 * 0.04 / 500 + 4e5 * (0.04**2 - x**2) / 24 for x in (0, 0.01, 0.04)]
    assert pick(found, "T1 T2 T3") == approx(expected)
    assert found["Qc"] == approx(4e5 * 0.04 * 3)


def test_a_fin_tends_to_the_hyperbolic_solution_at_second_order():
    m, kA = math.sqrt(4 * 80 / (200 * 0.005)), 200 * math.pi * 0.005**2 / 4
    exact = [20 + 100 / math.cosh(m * 0.1), 100 * kA * m * math.tanh(m * 0.1)]
    fin = {"conductivity": 200, "diameter": 0.005, "length": 0.1, "h": 80}
    coarse, fine = (
        np.subtract(
            pick(worked(PinFin(**fin, elements=n, base=120, ambient=20)), f"T{n + 1} Q1"), exact
        )
        for n in (16, 32)
    )
    assert coarse / fine == approx([4, 4], rel=0.01)


def stepped_shaft():
    """With the polar moments of its solid first element and its hollow second one."""
    segments = [
        Segment(Material(G=77e3), 600, diameter=50),
        Segment(Material(G=26e3), 400, diameter=40),
    ]
    return Shaft(segments).bored(2, 24), math.pi * 25**4 / 2, math.pi * (20**4 - 12**4) / 2


def test_a_shaft_that_is_free_at_one_end():
    shaft, J1, J2 = stepped_shaft()
    found = worked(shaft.fixed(1).loaded(2, 9e5).loaded(3, -2e5))
    first, second = 7e5 * 600 / (77e3 * J1), -2e5 * 400 / (26e3 * J2)
    assert pick(found, "phi2 phi3") == approx([first, first + second])
    assert pick(found, "torque1 torque2 R1") == approx([7e5, -2e5, -7e5])
    assert pick(found, "tau1 tau2") == approx([16 * 7e5 / (math.pi * 50**3), 2e5 * 20 / J2])


def test_a_shaft_between_walls_shares_its_torque_by_stiffness():
    shaft, J1, J2 = stepped_shaft()
    found = worked(shaft.fixed(1, 3).loaded(2, 9e5))
    k1, k2 = 77e3 * J1 / 600, 26e3 * J2 / 400
    twist = 9e5 / (k1 + k2)
    assert pick(found, "phi2 R1 R3 torque2") == approx([twist, *(-k * twist for k in (k1, k2, k2))])


@pytest.mark.parametrize(("x", "xi"), [(100, -1), (160, -0.6), (250, 0), (400, 1)])
def test_a_quadratic_bar_holds_a_parabola(x, xi):
    field = Polynomial([0.2, -3e-3, 8e-6])
    u = tuple(field(np.array([100, 400, 250])))
    found = worked(QuadraticBar(Material(7e4), (100, 400), u, x, (4, 4)))
    strain = field.deriv()(x)
    assert pick(found, "xi u eps sigma") == approx([xi, field(x), strain, 7e4 * strain])
    assert pick(found, "f1 f2 f3") == approx([1200 / 6, 1200 / 6, 1200 * 2 / 3])


CORNERS = [(10, 5), (70, 20), (30, 60)]


def strained(field, plane):
    moves = [field(x, y) for x, y in CORNERS]
    return worked(Triangle(Material(2e5, nu=0.25), CORNERS, moves, plane, (110 / 3, 85 / 3)))


def test_a_triangle_in_uniaxial_stress():
    found = strained(lambda x, y: (1e-3 * x, -0.25e-3 * y), "stress")
    assert pick(found, "A N1 N2 N3") == approx([(60 * 55 - 15 * 20) / 2, 1 / 3, 1 / 3, 1 / 3])
    assert pick(found, "sigma_x sigma_y tau_xy") == approx([200, 0, 0])


def test_a_triangle_in_uniaxial_strain():
    found = strained(lambda x, y: (1e-3 * x, 0), "strain")
    # Both of Lamé's constants are 80 GPa.
    assert pick(found, "sigma_x sigma_y sigma_z tau_xy") == approx([240, 80, 80, 0])


@pytest.mark.parametrize("plane", ["stress", "strain"])
def test_a_triangle_in_shear_and_in_rigid_motion(plane):
    sheared = strained(lambda x, y: (1e-3 * y, 0), plane)
    assert pick(sheared, "gamma_xy tau_xy sigma_x") == approx([1e-3, 80, 0])
    moved = strained(lambda x, y: (0.3 - 1e-3 * y, 0.7 + 1e-3 * x), plane)
    assert pick(moved, "eps_x eps_y gamma_xy sigma_x sigma_y tau_xy") == [0] * 6


def test_a_parallelogram_has_half_its_sides_for_a_jacobian():
    nodes = [(10, 10), (70, 20), (90, 60), (30, 50)]
    found = worked(Quadrilateral("u", nodes, [0, 0, 8, 0], (0.5, -0.5)), "J")
    assert pick(found, "J_1_1 J_1_2 J_2_1 J_2_2 detJ") == approx([30, 5, 10, 20, 2200 / 4])
    assert pick(found, "x y u") == approx([60, 27.5, 8 * 0.75 * 0.25])


@pytest.mark.parametrize("n", [1, 2, 3])
def test_a_gauss_rule_is_exact_to_its_degree_and_then_errs_as_theory_says(n):
    assert np.array(RULES[n]) == approx(np.array(np.polynomial.legendre.leggauss(n)))
    rng = Random(n)
    a, b = rng.uniform(-2, 0), rng.uniform(1, 3)
    remainder = (b - a) ** (2 * n + 1) / {1: 12, 2: 180, 3: 2800}[n]  # of x to the power 2n
    for top in (0, 1.7):
        terms = [*(rng.uniform(1, 5) for _ in range(2 * n)), top]
        exact = Polynomial(terms).integ(lbnd=a)(b)
        found = worked(Quadrature(terms, (a, b), n))
        expected = [(b - a) / 2, exact, exact - top * remainder, -100 * top * remainder / exact]
        assert pick(found, f"J I_exact I{n} error{n}") == approx(expected, rel=1e-9)


def plate(widths, meshes):
    sizes = {"length": 600, "widths": widths, "thickness": 10, "load": 5e4}
    return Convergence(material=Material(2e5), meshes=meshes, **sizes)


def test_a_taper_by_hand():
    found = worked(plate((120, 40), (1, 2, 4)))
    unit = 5e4 * 600 / (2e5 * 10)
    tips = [
        unit / 80,
        unit * (1 / 100 + 1 / 60) / 2,
        unit * sum(1 / w for w in (110, 90, 70, 50)) / 4,
    ]
    exact = unit * math.log(3) / 80
    assert pick(found, "tip1 tip2 tip4 tip_exact") == approx([*tips, exact])
    assert pick(found, "error1 error2 error4") == approx([100 * (tip / exact - 1) for tip in tips])


@pytest.mark.parametrize("widths", [(120, 40), (50, 90)])
def test_a_taper_converges_from_below_at_second_order(widths):
    problem = plate(widths, (16, 32, 64, 128))
    errors = pick(worked(problem), "error16 error32 error64 error128")
    assert max(errors) < 0
    assert [math.log2(a / b) for a, b in pairwise(errors)] == approx([2] * 3, abs=0.01)
    x = np.arange(0.05, 240, 0.1)
    strains = 5e4 / (2e5 * 10 * np.interp(x, (0, 600), widths))
    assert problem.taper.exact(0.4) == approx(0.1 * strains.sum())
