"""Composite walls and pin fins."""

import math

import numpy as np

from tests.students.bars import assemble
from tests.students.enrolment import student
from tests.students.equations import solve_equations


@student(
    "heat_conduction",
    {},
    {"elements": 3},
    {"body": "wall"},
    {"body": "wall_between_fluids"},
    {"body": "fin"},
    {"body": "fin", "elements": 3},
)
def heat_conduction(paper, sheet):
    count = paper.options["elements"]
    (_fin if paper.options["body"] == "fin" else _wall)(paper, sheet, count)


def _temperatures(paper, sheet, K, F):
    T = np.zeros(len(F))
    T[0] = paper.get("T1")
    free = slice(1 if "T1" in paper else 0, None)
    loads = [sheet.jot(load) for load in (F - K @ T)[free]]
    names = [f"T{n + 1}" for n in range(len(F))][free]
    T[free] = solve_equations(sheet, K[free, free], loads, names)
    return T


def _wall(paper, sheet, count):
    A, layers = paper["A"], range(1, count + 1)
    c = [sheet.write(f"c{n}", paper[f"k{n}"] * A / paper[f"L{n}"]) for n in layers]
    K = np.array(assemble(sheet, [(n, n + 1, c[n - 1]) for n in layers], count + 1))
    F, generated = np.zeros(count + 1), 0
    for n in (n for n in layers if f"q{n}" in paper):
        share = 1 if sheet.errs("source_not_shared") else 0.5
        share = 0 if sheet.errs("source_left_out") else share
        F[n - 1 : n + 1] += sheet.jot(paper[f"q{n}"] * A * paper[f"L{n}"] * share)
        generated = F.sum()
    counted = not sheet.errs("ambient_left_out")
    for node, side in ((0, "_hot"), (-1, "")):
        K[node, node] = sheet.jot(K[node, node] + paper.get(f"h{side}") * A)
        F[node] += sheet.jot(paper.get(f"h{side}") * A * paper.get(f"Tinf{side}") * counted)
    T = _temperatures(paper, sheet, K, F)

    lost = paper["h"] * A * (T[-1] - paper["Tinf"] * counted)
    way = sheet.route("heat", "each alone", "inflow from the loss", "loss from the inflow")
    if "T1" not in paper:
        sheet.write("flow1", lost if way == "inflow from the loss" else c[0] * (T[0] - T[1]))
    elif way == "inflow from the loss":
        sheet.write("Q1", sheet.write("Qc", lost) - generated)
    else:
        inflow = sheet.write("Q1", c[0] * (T[0] - T[1]) - F[0])
        sheet.write("Qc", lost if way == "each alone" else inflow + generated)


def _fin(paper, sheet, count):
    L, h = paper["L"], paper["h"]
    radius = paper["d"] / 2
    area = sheet.jot(math.pi * (2 * radius if sheet.errs("diameter_as_radius") else radius) ** 2)
    surface = sheet.jot(2 * math.pi * radius * L)
    c, m = sheet.write("c1", paper["k"] * area / L), sheet.write("m1", h * surface / 6)
    side = np.array([[3, 0], [0, 3]] if sheet.errs("convection_lumped") else [[2, 1], [1, 2]])
    ambient = 0 if sheet.errs("ambient_left_out") else paper["Tinf"]
    hPL = 6 * m if sheet.route("load", "from m", "from the data") == "from m" else h * surface
    K, F = np.zeros((count + 1, count + 1)), np.zeros(count + 1)
    for n in range(count):
        K[n : n + 2, n : n + 2] += c * np.array([[1, -1], [-1, 1]]) + m * side
        F[n : n + 2] += sheet.jot(hPL * ambient / 2)
    K = np.vectorize(sheet.jot)(K)
    T = _temperatures(paper, sheet, K, F)
    if sheet.route("heat", "K T - F", "convection") == "K T - F":
        sheet.write("Q1", K[0] @ T - F[0])
    else:
        sheet.write("Q1", sum(hPL * ((T[n] + T[n + 1]) / 2 - ambient) for n in range(count)))
