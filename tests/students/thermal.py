"""A heated bar between two walls."""

from tests.students.enrolment import student
from tests.students.equations import solve_equations


@student("thermal", {}, {"elements": 3})
def thermal(paper, sheet):
    last = paper.options["elements"] + 1
    elements, inner = range(1, last), range(2, last)
    E, A, L, alpha = ({n: paper[f"{x}{n}"] for n in elements} for x in ("E", "A", "L", "alpha"))
    k = {n: sheet.write(f"k{n}", E[n] * A[n] / L[n]) for n in elements}
    free_strain = {n: sheet.jot(alpha[n] * paper["dT"]) for n in elements}
    push = {n: sheet.jot(E[n] * A[n] * alpha[n] * paper["dT"]) for n in elements}
    if sheet.errs("thermal_load_left_out"):
        push = dict.fromkeys(elements, 0)
    if sheet.errs("thermal_load_reversed"):
        push = {n: -push[n] for n in elements}
    if sheet.errs("thermal_stress_left_out"):
        free_strain = dict.fromkeys(elements, 0)

    K = [[sheet.jot(k[i - 1] + k[i]) if i == j else -k[min(i, j)] for j in inner] for i in inner]
    F = [sheet.jot(paper.get(f"P{i}") + push[i - 1] - push[i]) for i in inner]
    u = dict(enumerate([0, *solve_equations(sheet, K, F, [f"u{i}" for i in inner]), 0], start=1))
    sigma = {
        n: sheet.write(f"sigma{n}", E[n] * (sheet.jot((u[n + 1] - u[n]) / L[n]) - free_strain[n]))
        for n in elements
    }

    if sheet.route("reactions", "K u - F", "stresses") == "stresses":
        R = {1: -sigma[1] * A[1], last: sigma[last - 1] * A[last - 1]}
    else:
        R = {1: -k[1] * u[2] + push[1], last: -k[last - 1] * u[last - 1] - push[last - 1]}
    balancing = sheet.route("by equilibrium", None, 1, last)
    first, second = (last, 1) if balancing == 1 else (1, last)
    found = sheet.write(f"R{first}", R[first])
    sheet.write(f"R{second}", -found - paper["P2"] if balancing else R[second])
