"""A beam of two elements, by the slope-deflection equations."""

import numpy as np

from tests.students.enrolment import student
from tests.students.equations import solve_equations

NAMES = ["uy1", "rz1", "uy2", "rz2", "uy3", "rz3"]
REACTIONS = ["Ry1", "Rm1", "Ry2", "Rm2", "Ry3", "Rm3"]
HELD = {"propped": [0, 1, 4], "cantilever": [0, 1], "fixed": [0, 1, 4, 5]}
HELD |= {"continuous": [0, 1, 2, 4], "simple": [0, 4], "two_span": [0, 2, 4]}


def _stiffness(EI, L):
    """Column by column: the end moments of one unit movement, and the shears that balance them."""
    columns = []
    for v1, r1, v2, r2 in np.eye(4):
        chord = (v2 - v1) / L
        near, far = (2 * EI / L * (2 * a + b - 3 * chord) for a, b in ((r1, r2), (r2, r1)))
        columns.append([(near + far) / L, near, -(near + far) / L, far])
    return np.array(columns).T


def _without_last_moment(k, f):
    """Static condensation of the rotation at the right-hand end."""
    share = k[:, 3] / k[3, 3]
    return k - np.outer(share, k[3]), f - share * f[3]


@student(
    "beam",
    {},
    {"supports": "cantilever"},
    {"supports": "cantilever", "loads": "moment"},
    {"supports": "fixed", "loads": "all"},
    {"supports": "continuous"},
    {"supports": "continuous", "loads": "uniform", "settlement": True},
    {"loads": "point", "settlement": True},
    {"supports": "simple", "inside": True, "stress": True},
    {"supports": "two_span", "loads": "varying"},
    {"supports": "continuous", "spring": True},
    {"supports": "fixed", "hinge": True, "stress": True},
    {"supports": "fixed", "loads": "varying", "spring": True, "inside": True},
)
def beam(paper, sheet):
    supports = paper.options["supports"]
    # The paper asks for five figures. Some keep only three, where the beam has no free end or
    # settlement and they take nothing from statics.
    options = paper.options
    fine = supports in ("cantilever", "simple", "two_span") or options["settlement"]
    fine = fine or options["hinge"] or (options["spring"] and supports != "fixed")
    fine = fine or options["loads"] in ("moment", "all")
    fine = fine or sheet.route("figures", 3, 5) == 5
    jot = np.vectorize(lambda value: sheet.jot(value, 5 if fine else 4))
    L = [paper["L1"], paper["L2"]]
    both = supports == "cantilever" or paper.options["loads"] == "uniform"
    q, P = [paper.get("q"), paper.get("q") * both], [0, paper.get("P")]
    rising, turned = options["loads"] == "varying", 1
    if any(q + P):
        turned = -1 if sheet.errs("fixed_end_moments_reversed") else 1
        turned = 0 if sheet.errs("fixed_end_moments_left_out") else turned
    applied = np.array([0, 0, *(paper.get(name) for name in ("P2", "M2", "P3", "M3"))])
    if any(applied[1::2]) and sheet.errs("applied_moment_reversed"):
        applied[1::2] *= -1
    K, F, k, f = np.zeros((6, 6)), applied.copy(), [], []
    for n in (0, 1):
        force, moment = (q[n] * L[n] + P[n]) / 2, turned * (q[n] * L[n] / 12 + P[n] / 8) * L[n]
        own = np.array([force, moment, force, -moment])
        if rising and n == 0:
            own = np.array([3 / 20, turned * L[0] / 30, 7 / 20, -turned * L[0] / 20]) * q[0] * L[0]
            if sheet.errs("varying_load_averaged"):
                own = np.array([force, moment, force, -moment]) / 2
        matrix = _stiffness(paper["E"] * paper[f"I{n + 1}"], L[n])
        if options["hinge"] and n == 0 and not sheet.errs("hinge_ignored"):
            clamped = np.array([1 / 2, L[0] / 12, 1 / 2, -L[0] / 12]) * q[0] * L[0]
            matrix, own = _without_last_moment(matrix, clamped)
            own[1::2] *= turned
        k.append(jot(matrix))
        f.append(jot(own))
        K[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += k[n]
        F[2 * n : 2 * n + 4] += f[n]
    sprung = [2 if supports == "fixed" else 4] * options["spring"]
    K[sprung, sprung] += paper.get("k")
    K, F = jot(K), jot(F)

    held = [i for i in HELD[supports] if i not in sprung]
    free = [i for i in range(6) if i not in held]
    u = np.array([paper.get(name) for name in NAMES])
    if any(u) and sheet.errs("prescribed_ignored"):
        u[:] = 0
    u[free] = solve_equations(
        sheet,
        K[np.ix_(free, free)],
        jot((F - K @ u)[free]),
        [NAMES[i] for i in free],
        lambda name, value: sheet.write(name, value, 5 if fine else 3),
    )

    if options["inside"]:
        s = paper["s"]
        cubics = [
            [1, 0, 0, 0],
            [0, 1, 0, 0],
            L[0] ** np.arange(4.0),
            [0, 1, 2 * L[0], 3 * L[0] ** 2],
        ]
        inside = np.linalg.solve(cubics, u[:4]) @ s ** np.arange(4.0)
        if sheet.errs("straight_between_nodes"):
            inside = u[0] + (u[2] - u[0]) * s / L[0]
        sheet.write("v1", inside)

    R = np.zeros(6)
    for i in sprung:
        R[i] = sheet.write(REACTIONS[i], -paper["k"] * u[i], 5 if fine else 4)
    R[held] = (K @ u - F)[held]
    # The equations of equilibrium: upward forces, and moments about an end that is supported.
    forces, left = np.array([1, 0] * 3), np.array([0, 1, L[0], 1, sum(L), 1])
    right = left - sum(L) * forces
    balances = (forces, left, right) if 4 in held else (forces, left)
    ways = [{}, *({i: way} for way in balances for i in held if way[i])]
    ways += [{i: left, 0: forces} for i in held[1:]]
    ways += [{i: right, 4: forces} for i in held if i != 4 and 4 in held]
    ways += [{2: forces, 1: left}] if held == [0, 1, 2] else []
    by_statics = ways[sheet.route("by equilibrium", *range(len(ways))) if fine else 0]
    for i in [*(i for i in held if i not in by_statics), *by_statics]:
        if i in by_statics:
            R[i] -= by_statics[i] @ (R + F) / by_statics[i][i]
        R[i] = sheet.write(REACTIONS[i], R[i], 5 if fine else 4)

    if options["hinge"]:
        own = 0 if q[0] and sheet.errs("element_load_left_out") else f[0][1]
        return _stress(paper, sheet, "sigma1_i", own - k[0][1] @ u[:4])
    way = sheet.route("moment", "k u - f", "left of the cut", "right of the cut")
    if way == "k u - f" or not fine:
        own = 0 if q[0] and sheet.errs("element_load_left_out") else f[0][3]
        moment = k[0][3] @ u[:4] - own
    elif way == "left of the cut":
        moment = R[0] * L[0] - R[1] + q[0] * L[0] ** 2 / (6 if rising else 2)
    else:
        ends = R + applied
        moment = ends[3] + ends[5] + ends[4] * L[1] + (q[1] * L[1] + P[1]) * L[1] / 2
    return _stress(paper, sheet, "sigma1_j", sheet.write("M1_j", moment))


def _stress(paper, sheet, name, moment):
    if "h" in paper:
        fibre = paper["h"] if sheet.errs("whole_depth") else paper["h"] / 2
        sheet.write(name, moment * fibre / paper["I1"])
