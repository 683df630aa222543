"""Frames in which only node 2 moves, by the slope-deflection equations of each member."""

import math

import numpy as np

from tests.students.enrolment import student
from tests.students.equations import solve_equations


class Member:
    """From a support to node 2. `way` is the direction of the paper's own i to j."""

    def __init__(self, paper, sheet, n, way, starts_at_joint=False):
        self.L, E = math.hypot(*way), paper["E"]
        c, s = (sheet.jot(x / self.L, 5) for x in way)
        if s and sheet.errs("transformation_transposed"):
            s = -s
        self.axial, EI, L = E * paper[f"A{n}"] / self.L, E * paper.get(f"I{n}"), self.L
        self.turn = np.array([[c, s, 0], [-s, c, 0], [0, 0, 1]])
        shear = 6 * EI / L**2 * (1 if starts_at_joint else -1)
        self.near = np.array(
            [[self.axial, 0, 0], [0, 12 * EI / L**3, shear], [0, shear, 4 * EI / L]]
        )
        self.far = np.array([[0, -12 * EI / L**3, -shear], [0, shear, 2 * EI / L]])
        self.k = self.turn.T @ self.near @ self.turn


@student(
    "frame",
    {},
    {"loads": "joint"},
    {"layout": "sloping"},
    {"layout": "sloping", "loads": "point"},
    {"layout": "tee", "loads": "point"},
    {"layout": "tied"},
)
def frame(paper, sheet):
    layout, h, L = paper.options["layout"], paper["h"], paper["L2"]
    leg = Member(paper, sheet, 1, (-L, -h) if layout == "tied" else (paper.get("a"), h))
    beam = Member(paper, sheet, 2, (L, 0), starts_at_joint=True)
    K = leg.k + beam.k + (Member(paper, sheet, 3, (paper["L3"], 0)).k if layout == "tee" else 0)
    q, P = paper.get("q"), paper.get("P")
    force, moment = (q * L + P) / 2, q * L * L / 12 + P * L / 8
    if moment:
        moment *= -1 if sheet.errs("fixed_end_moments_reversed") else 1
        moment *= 0 if sheet.errs("fixed_end_moments_left_out") else 1
    F = [paper.get("Px2"), paper.get("Py2") + force, paper.get("M2") + moment]
    jot = np.vectorize(lambda value: sheet.jot(value, 5))
    u = solve_equations(
        sheet, jot(K), jot(F), ["ux2", "uy2", "rz2"], lambda name, x: sheet.write(name, x, 5)
    )
    Ry3, Rm3 = beam.far @ u - [force, -moment]
    Ry3, Rm3 = sheet.write("Ry3", Ry3, 5), sheet.write("Rm3", Rm3, 5)
    sheet.write("force1", leg.axial * (leg.turn @ u)[0])
    if layout == "tied":
        return
    if sheet.route("moment", "k u - f", "statics") == "statics":
        sheet.write("M2_i", Rm3 + Ry3 * L + force * L)
    else:
        own = 0 if (q or P) and sheet.errs("element_load_left_out") else moment
        sheet.write("M2_i", own - beam.near[2] @ u)
