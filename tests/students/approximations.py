"""Gauss quadrature and mesh refinement. Both papers ask for five figures in the working."""

import math

import numpy as np

from tests.students.enrolment import student

FIGURES = 5


def _error(sheet, name, approximate, exact):
    base = approximate if sheet.errs("error_of_approximation") else exact
    sheet.write(name, (approximate - exact) / base * 100)


@student(
    "gauss_quadrature",
    {},
    {"points": 2},
    {"points": 1},
    *({"points": n, "dimensions": 2} for n in (1, 2, 3)),
)
def gauss_quadrature(paper, sheet):
    (_over_a_line if paper.options["dimensions"] == 1 else _over_a_rectangle)(paper, sheet)


def _over_a_rectangle(paper, sheet):
    def jot(value):
        return sheet.jot(value, FIGURES)

    a, b, c, d, most = *(paper[name] for name in "abcd"), paper.options["points"]
    f = np.array([[paper.get(f"c{i}{j}") for j in range(3)] for i in range(7)])
    share = 1 if sheet.errs("jacobian_not_halved") else 0.5
    J = sheet.write("detJ", share * (b - a) * share * (d - c), FIGURES)
    value_at = np.polynomial.polynomial.polyval2d
    F = np.polynomial.polynomial.polyint(np.polynomial.polynomial.polyint(f), axis=1)
    exact = value_at(b, d, F) - value_at(a, d, F) - value_at(b, c, F) + value_at(a, c, F)
    for n in sorted({1, most}):
        points, weights = (list(map(jot, own)) for own in np.polynomial.legendre.leggauss(n))
        weights = [1] * n if sheet.errs("weights_left_out") else weights
        xs = ys = points
        if not sheet.errs("points_not_mapped"):
            xs = [jot((a + b) / 2 + share * (b - a) * xi) for xi in points]
            ys = [jot((c + d) / 2 + share * (d - c) * eta) for eta in points]
        result = np.dot(weights, [[jot(value_at(x, y, f)) for y in ys] for x in xs]) @ weights
        result *= 1 if sheet.errs("jacobian_left_out") else J
        if n == most and sheet.errs("rule_taken_as_exact"):
            result = exact
        result = sheet.write(f"I{n}", result, FIGURES)
    _error(sheet, f"error{most}", result, sheet.write("I_exact", exact, FIGURES))


def _over_a_line(paper, sheet):
    def jot(value):
        return sheet.jot(value, FIGURES)

    a, b, most = paper["a"], paper["b"], paper.options["points"]
    f = np.polynomial.Polynomial([paper.get(f"c{power}") for power in range(7)])
    J = sheet.write("J", b - a if sheet.errs("jacobian_not_halved") else (b - a) / 2, FIGURES)
    half = J if sheet.route("points", "with J", "from the limits") == "with J" else (b - a) / 2
    lower, upper = jot(f.integ()(a)), jot(f.integ()(b))
    for n in range(1, most + 1):
        points, weights = (list(map(jot, own)) for own in np.polynomial.legendre.leggauss(n))
        if sheet.errs("weights_left_out"):
            weights = [1] * n
        if n == 3 and sheet.errs("weights_swapped"):
            weights = [weights[1], weights[0], weights[1]]
        if not sheet.errs("points_not_mapped"):
            points = [jot((a + b) / 2 + half * xi) for xi in points]
        result = sum(w * jot(f(x)) for w, x in zip(weights, points, strict=True))
        result *= 1 if sheet.errs("jacobian_left_out") else J
        if n == most and sheet.errs("rule_taken_as_exact"):
            result = upper - lower
        result = sheet.write(f"I{n}", result, FIGURES)
    exact = upper if sheet.errs("lower_limit_left_out") else upper - lower
    _error(sheet, f"error{most}", result, sheet.write("I_exact", exact, FIGURES))


@student("convergence")
def convergence(paper, sheet):
    E, L, P, t, root, tip = (paper[name] for name in ("E", "L", "P", "t", "b_root", "b_tip"))
    tips = {}
    for n in (1, 2, 4):
        widths = np.linspace(root, tip, n + 1)
        widths = widths[:-1] if sheet.errs("end_area") else (widths[:-1] + widths[1:]) / 2
        length = L if sheet.errs("whole_length") else L / n
        k = [sheet.jot(E * sheet.jot(t * width, FIGURES) / length, FIGURES) for width in widths]
        if sheet.errs("stiffnesses_added"):
            u = P / sum(k)
        elif sheet.route("solving", "in series", "K u = F") == "in series":
            u = sum(sheet.jot(P / own, FIGURES) for own in k)
        else:
            K = np.diag(np.add(k, [*k[1:], 0])) - np.diag(k[1:], 1) - np.diag(k[1:], -1)
            u = np.linalg.solve(K, [0] * (n - 1) + [P])[-1]
        tips[n] = sheet.write(f"tip{n}", u, FIGURES)
    log = math.log10 if sheet.errs("common_logarithm") else math.log
    exact = P * L / (E * t * (root - tip)) * sheet.jot(log(root / tip), FIGURES)
    exact = sheet.write("tip_exact", exact, FIGURES)
    for n, u in tips.items():
        _error(sheet, f"error{n}", u, exact)
