"""A stepped shaft in torsion."""

import math

from tests.students.bars import assemble
from tests.students.enrolment import student
from tests.students.equations import solve_equations


@student("torsion", {}, {"elements": 3}, {"fixed": "left"}, {"hollow": True})
def torsion(paper, sheet):
    last = paper.options["elements"] + 1
    elements, walls = range(1, last), [1, last] if paper.options["fixed"] == "both" else [1]
    free = [node for node in range(2, last + 1) if node not in walls]
    G, L, d = ({n: paper[f"{x}{n}"] for n in elements} for x in "GLd")
    bore = {n: paper.get(f"bore{n}") for n in elements}
    if bore[1] and sheet.errs("bore_left_out"):
        bore[1] = 0
    share = 1 if sheet.errs("diameter_as_radius") else 0.5
    factor = math.pi / (4 if sheet.errs("polar_moment_halved") else 2)
    J = {n: sheet.jot(factor * ((share * d[n]) ** 4 - (share * bore[n]) ** 4)) for n in elements}
    k = {n: sheet.write(f"k{n}", G[n] * J[n] / L[n]) for n in elements}

    K = assemble(sheet, [(n, n + 1, k[n]) for n in elements], last)
    loads = [paper[f"T{node}"] for node in free]
    reduced = [[K[i - 1][j - 1] for j in free] for i in free]
    found = solve_equations(sheet, reduced, loads, [f"phi{node}" for node in free])
    phi = dict.fromkeys(walls, 0) | dict(zip(free, found, strict=True))

    way = sheet.route("stresses", "torque", "twist", *["statics"] * (len(walls) == 1))
    share = 1 if sheet.errs("stress_at_diameter") else share
    for n in elements:
        twist, r = phi[n + 1] - phi[n], share * d[n]
        torque = sum(loads[n - 1 :]) if way == "statics" else sheet.jot(k[n] * twist)
        sheet.write(
            f"tau{n}", abs(G[n] * r * twist / L[n] if way == "twist" else torque * r / J[n])
        )

    R = {1: -k[1] * phi[2], last: -k[last - 1] * phi[last - 1]}
    balancing, written = sheet.route("by equilibrium", None, *walls), 0
    for node in sorted(walls, key=lambda node: node == balancing):
        written = sheet.write(f"R{node}", -sum(loads) - written if node == balancing else R[node])
