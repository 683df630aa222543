"""Plane trusses."""

import math

import numpy as np

from tests.students.enrolment import student
from tests.students.equations import solve_equations

# As the figures show them: each node's x and y, each member's nodes, the pins and the roller.
TRUSSES = {
    "two_bar": ("0,0 a,0 0,h", "12 23", [1, 3], None),
    "three_bar": ("a,0 0,h a,h ab,h", "12 13 14", [2, 3, 4], None),
    "triangle": ("0,0 ab,0 a,h", "12 13 23", [1], 2),
    "four_bar": ("0,0 a,0 a,h 0,h", "12 32 13 43", [1, 4], 2),
    "five_bar": ("0,0 a,0 ab,0 a,h", "12 23 14 24 34", [1, 3], 2),
    "braced_panel": ("0,0 a,0 a,h 0,h", "12 23 43 14 13 42", [1, 4], 2),
}


def direction(sheet, n, dx, dy):
    """The length and the direction cosines of member `n`."""
    L = sheet.jot(math.hypot(dx, dy))
    c, s = dx / L, dy / L
    if sheet.errs("sine_cosine_swapped"):
        if sheet.route("swap", "in the formula", "angle from the vertical") == "in the formula":
            c, s = s, c
        elif c and s:
            c, s = math.copysign(s, c), math.copysign(c, s)
    return L, sheet.write(f"cos{n}", c), sheet.write(f"sin{n}", s)


class Member:
    def __init__(self, paper, sheet, n, ends, points):
        self.n, self.A = n, paper[f"A{n}"]
        i, j = (int(node) - 1 for node in ends)
        self.freedoms = [2 * i, 2 * i + 1, 2 * j, 2 * j + 1]
        self.L, c, s = direction(sheet, n, *(points[j] - points[i]))
        self.cosines = np.array([-c, -s, c, s])
        self.k = sheet.jot(paper["E"] * self.A / self.L)
        self.matrix = np.array(
            [[sheet.jot(self.k * p * q) for q in self.cosines] for p in self.cosines]
        )


def members_of(paper, sheet, layout):
    nodes, members, *_ = TRUSSES[layout]
    points = np.array(
        [[sum(map(paper.get, own)) for own in node.split(",")] for node in nodes.split()]
    )
    return [Member(paper, sheet, n, ends, points) for n, ends in enumerate(members.split(), 1)]


def _displacements(paper, sheet, K, F, pins, roller):
    """All of them, in global axes, and the directions of the roller's track and its normal."""
    u, names, columns = np.zeros(len(F)), [], []
    if (settled := paper.get(f"uy{pins[-1]}")) and not sheet.errs("prescribed_ignored"):
        u[2 * pins[-1] - 1] = settled
    beta = math.radians(paper.get("beta"))
    c, s = sheet.jot(math.cos(beta)), sheet.jot(math.sin(beta))
    for node in range(1, len(F) // 2 + 1):
        own = {"ut" if beta else "ux": (c, s)} if node == roller else {"ux": (1, 0), "uy": (0, 1)}
        for name, along in own.items() if node not in pins else ():
            names.append(f"{name}{node}")
            columns.append(np.zeros(len(F)))
            columns[-1][2 * node - 2 : 2 * node] = along
    T, jot = np.array(columns).T, np.vectorize(sheet.jot)
    return u + T @ solve_equations(sheet, jot(T.T @ K @ T), jot(T.T @ (F - K @ u)), names), (-s, c)


@student(
    "truss",
    *({"layout": layout} for layout in TRUSSES),
    {"heated": True},
    {"layout": "three_bar", "heated": True},
    {"layout": "four_bar", "heated": True},
    {"settlement": True},
    {"spring": True},
    {"layout": "triangle", "spring": True},
    {"layout": "three_bar", "settlement": True},
    {"layout": "five_bar", "settlement": True},
    {"layout": "triangle", "inclined_roller": True},
    {"layout": "four_bar", "inclined_roller": True},
    {"layout": "braced_panel", "heated": True, "settlement": True, "inclined_roller": True},
)
def truss(paper, sheet):
    layout = paper.options["layout"]
    nodes, _, pins, roller = TRUSSES[layout]
    members = members_of(paper, sheet, layout)
    labels = [f"{axis}{n + 1}" for n in range(len(nodes.split())) for axis in "xy"]
    P = np.array([paper.get(f"P{label}") for label in labels])
    K, F = np.zeros((len(P), len(P))), P.copy()
    for member in members:
        K[np.ix_(member.freedoms, member.freedoms)] += member.matrix
    free = [n for n in range(1, len(P) // 2 + 1) if n not in (*pins, roller)]
    sprung = 2 * free[-1] - 1
    K[sprung, sprung] += paper.get("k")
    free_strain = paper.get("alpha") * paper.get("dT")  # of member 2
    if free_strain:
        push = sheet.jot(paper["E"] * members[1].A * free_strain)
        push *= 0 if sheet.errs("thermal_load_left_out") else 1
        push *= -1 if sheet.errs("thermal_load_reversed") else 1
        F[members[1].freedoms] += push * members[1].cosines
        free_strain *= 0 if sheet.errs("thermal_stress_left_out") else 1
    u, normal = _displacements(paper, sheet, K, F, pins, roller)

    pulls = np.zeros(len(P))
    for member in members:
        strain = sheet.jot(member.cosines @ u[member.freedoms]) / member.L
        stress = paper["E"] * (strain - free_strain * (member.n == 2))
        pulls[member.freedoms] += (
            sheet.write(f"sigma{member.n}", stress) * member.A * member.cosines
        )

    balances = layout == "two_bar" and "k" not in paper
    way = sheet.route("reactions", "K u - F", "joints", *["equilibrium"] * balances)
    R = pulls - P if way == "joints" else K @ u - F
    R[sprung] = -paper.get("k") * u[sprung]
    if way == "equilibrium":
        first, second = sheet.route("first reaction", (1, 3), (3, 1))
        sheet.write(f"Rx{second}", -sheet.write(f"Rx{first}", R[2 * first - 2]))
        sheet.write("Ry3", -paper["Py2"])
        return
    for label, value in zip(labels, R, strict=True):
        sheet.write(f"R{label}", value)
    if roller:
        sheet.write(f"Rn{roller}", R[2 * roller - 2 : 2 * roller] @ normal)


@student("truss_stress")
def truss_stress(paper, sheet):
    L, c, s = direction(sheet, 1, paper["a"], paper["h"])
    delta = c * (paper["ux2"] - paper["ux1"]) + s * (paper["uy2"] - paper["uy1"])
    delta = sheet.displacement("delta1", delta)
    E, A = paper["E"], paper["A1"]
    way = sheet.route("order", "stress first", "force first", "both from the elongation")
    if way == "force first":
        sheet.write("sigma1", sheet.write("force1", sheet.jot(E * A / L) * delta) / A)
    else:
        stress = sheet.write("sigma1", E * sheet.jot(delta / L))
        sheet.write("force1", stress * A if way == "stress first" else E * A / L * delta)
