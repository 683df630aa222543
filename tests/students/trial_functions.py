"""Weighted residuals and Rayleigh-Ritz, with numerical integrals in place of algebra."""

import math

import numpy as np
from numpy.polynomial import Polynomial, legendre
from scipy.integrate import solve_ivp

from tests.students.enrolment import student
from tests.students.equations import solve_equations

X = Polynomial([0, 1])
METHODS = ("galerkin", "collocation", "subdomain", "least_squares")


def _weighted(method, i, shapes, residuals, L):
    count = len(shapes)
    if method == "collocation":
        return [R((i + 1) * L / (count + 1)) for R in residuals]
    weight = {"galerkin": shapes[i], "least_squares": residuals[i + 1]}.get(method, 1)
    low, high = (i * L / count, (i + 1) * L / count) if method == "subdomain" else (0, L)
    return [(weight * R).integ(lbnd=low)(high) for R in residuals]


def _by_shooting(paper, p, f, cache={}):  # noqa: B006
    """The exact u at the point, and u'(0), from two initial-value problems."""
    key = (*paper.givens.items(), paper.options["end"])
    if key not in cache:

        def rates(x, y):
            return [y[1] / p(x), -paper.get("c") * y[0] - f(x), y[3] / p(x), -paper.get("c") * y[2]]

        places = [paper["x0"], paper["L"]]
        shot = solve_ivp(
            rates,
            (0, max(places)),
            [0, 0, 0, 1],
            "DOP853",
            dense_output=True,
            rtol=1e-12,
            atol=1e-13,
        )
        inside, end = shot.sol(places).T
        free = paper.options["end"] == "free"
        slope = (paper.get("uL") - end[0 + free]) / end[2 + free]
        cache[key] = inside[0] + slope * inside[2], slope
    return cache[key]


@student(
    "weighted_residual",
    {},
    {"terms": 2},
    {"method": "collocation", "terms": 2, "end": "value"},
    {"method": "subdomain", "equation": "source", "end": "free"},
    {"method": "least_squares", "equation": "variable"},
    {"method": "all"},
    systems=("SI",),
)
def weighted_residual(paper, sheet):
    L, terms, asked = paper["L"], paper.options["terms"], paper.options["method"]
    p, f = 1 + paper.get("p1") * X, Polynomial([paper.get(f"f{n}") for n in range(3)])
    shapes = [X * (L - X), X * X * (L - X)][:terms]
    if paper.options["end"] == "free":
        shapes = [X * (2 * L - X), X * X * (3 * L - 2 * X)][:terms]
    trials = [paper.get("uL") * X / L, *shapes]
    c = 0 if "c" in paper and sheet.errs("term_in_u_left_out") else paper.get("c")
    outside = "p1" in paper and sheet.errs("product_rule_left_out")
    residuals = [(p * u.deriv(2) if outside else (p * u.deriv()).deriv()) + c * u for u in trials]
    residuals[0] += f
    for method in METHODS if asked == "all" else (asked,):
        used = (
            "collocation"
            if method != "collocation" and sheet.errs("collocation_instead")
            else method
        )
        rows = np.vectorize(sheet.jot)(
            [_weighted(used, i, shapes, residuals, L) for i in range(terms)]
        )
        names = [f"a{i + 1}" + f"_{method}" * (asked == "all") for i in range(terms)]
        a = solve_equations(sheet, rows[:, 1:], -rows[:, 0], names, sheet.write)
        sheet.write("u", np.dot([1, *a], [u(paper["x0"]) for u in trials]))
    for name, value in zip(("u_exact", "slope_exact"), _by_shooting(paper, p, f), strict=True):
        sheet.write(name, value)


def _ritz_terms(member, trial, xi):
    """Each term's value, and its strain or curvature, for a member of length 1."""
    if trial == "polynomial":
        own = {"bar": [X, X**2], "cantilever": [X**2, X**3], "simple": [X - X**2, (X - X**2) ** 2]}
        return [(u(xi), u.deriv(1 if member == "bar" else 2)(xi)) for u in own[member]]
    waves = [n * math.pi / (1 if member == "simple" else 2) for n in (1, 3)]
    if member == "bar":
        return [(np.sin(k * xi), k * np.cos(k * xi)) for k in waves]
    if member == "simple":
        return [(np.sin(k * xi), -k * k * np.sin(k * xi)) for k in waves]
    return [(1 - np.cos(k * xi), k * k * np.cos(k * xi)) for k in waves]


@student(
    "rayleigh_ritz",
    {},
    {"terms": 2},
    {"trial": "polynomial", "terms": 2},
    {"member": "cantilever"},
    {"member": "cantilever", "trial": "polynomial", "terms": 2},
    {"member": "bar", "trial": "polynomial"},
    {"member": "bar", "terms": 2},
)
def rayleigh_ritz(paper, sheet):
    member, trial, terms = (paper.options[key] for key in ("member", "trial", "terms"))
    L, q, P, bar = paper["L"], paper["q"], paper["P"], member == "bar"
    points, weights = legendre.leggauss(24)
    xi, weights = (points + 1) / 2, weights / 2
    values, strains = np.array(_ritz_terms(member, trial, xi)[:terms]).transpose(1, 0, 2)
    rigidity = paper["E"] * paper["A" if bar else "I"] / L ** (1 if bar else 2)
    K = rigidity / (1 if bar else L) * (strains * weights) @ strains.T
    K = np.round(K / K.max(), 13) * K.max() * (2 if sheet.errs("half_left_out") else 1)
    at_load = np.array(_ritz_terms(member, trial, 0.5 if member == "simple" else 1.0))[:terms, 0]
    load = q * L * weights * (xi if bar else 1)
    F = at_load * load.sum() if sheet.errs("load_at_one_point") else values @ load
    F = F + (0 if sheet.errs("point_load_left_out") else P) * at_load
    numbers = range(1, terms + 1)
    for i, j in zip(*np.triu_indices(terms), strict=True):
        K[i, j] = K[j, i] = sheet.write(f"K_{i + 1}_{j + 1}", K[i, j])
    F = [sheet.write(f"F_{i}", F[i - 1]) for i in numbers]
    a = solve_equations(sheet, K, F, [f"a{i}" for i in numbers], sheet.write)
    sheet.write("u" if bar else "v", at_load @ a)
    strain = np.array(_ritz_terms(member, trial, 0.5 if member == "simple" else 0.0))[:terms, 1] @ a
    sheet.write("S" if bar else "M", rigidity * strain)
    sheet.write("S_exact", P + q * L / 2)
    sheet.write(
        "M_exact", -P * L / 4 - q * L * L / 8 if member == "simple" else (P + q * L / 2) * L
    )
