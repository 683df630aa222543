"""Vibration with two unknowns, by the quadratic formula."""

import math

import numpy as np

from tests.students.enrolment import student


def _rod_mass(sheet, lumped):
    """The shares of an element's mass on the diagonal and off it."""
    if lumped != sheet.errs("consistent_for_lumped" if lumped else "lumped_for_consistent"):
        return (1 if lumped and sheet.errs("mass_not_shared") else 1 / 2), 0
    return 1 / 3, 1 / 6


def _line(k, diagonal, off):
    return [[k[0] + k[1], -k[1]], [-k[1], k[1] + k[2]]], [[diagonal[0], off], [off, diagonal[1]]]


def _matrices(paper, sheet):
    system, lumped = paper.options["system"], paper.options["mass"] == "lumped"
    if system == "chain":
        return _line([paper.get(f"k{n}") for n in (1, 2, 3)], (paper["m2"], paper["m3"]), 0)
    own, off = _rod_mass(sheet, lumped)
    if system == "bar":
        A, L = ([paper.get(f"{name}{n}") for n in (1, 2, 3)] for name in "AL")
        k = [length and paper["E"] * area / length for area, length in zip(A, L, strict=True)]
        m = [paper["rho"] * area * length for area, length in zip(A, L, strict=True)]
        return _line(k, (own * (m[0] + m[1]), own * (m[1] + m[2])), off * m[1])
    K, M = np.zeros((2, 2)), np.diag([paper["m2"], 0.0])
    for side, L in ((-1, paper["L1"]), (1, paper.get("L2"))):
        if L:
            m = paper["rho"] * paper["A"] * L
            K += (
                paper["E"]
                * paper["I"]
                / L**3
                * np.array([[12, 6 * side * L], [6 * side * L, 4 * L * L]])
            )
            cubic = np.array([[156, 22 * side * L], [22 * side * L, 4 * L * L]]) / 420
            M += m * (cubic if off else np.diag([own, 0]))
    return K, M


@student(
    "vibration",
    {},
    {"system": "chain"},
    {"system": "chain", "fixed": "both"},
    {"system": "bar", "mass": "lumped", "fixed": "both"},
    {"system": "beam"},
    {"system": "beam", "fixed": "both"},
    {"system": "beam", "mass": "lumped"},
)
def vibration(paper, sheet):
    figures = 5 if paper.options["system"] == "beam" else 4
    jot = np.vectorize(lambda value: sheet.jot(value, figures))
    ((a, b), (_, d)), ((p, q), (_, r)) = (jot(A).tolist() for A in _matrices(paper, sheet))
    square, linear, constant = p * r - q * q, a * r + d * p - 2 * b * q, a * d - b * b
    root = math.sqrt(linear**2 - 4 * square * constant)
    roots = [2 * constant / (linear + root), *[(linear + root) / (2 * square or 1)] * bool(square)]
    row = sheet.route("equation", "first", "second")
    shape = "rz2" if paper.options["system"] == "beam" else "u3"
    for n, eigenvalue in enumerate(roots, start=1):
        if f"omega{n}" not in paper.parts:
            continue
        if sheet.errs("root_left_out"):
            omega = sheet.write(f"omega{n}", eigenvalue)
        elif sheet.errs("hertz_for_radians"):
            omega = math.tau * sheet.write(f"omega{n}", math.sqrt(eigenvalue) / math.tau)
        else:
            omega = sheet.write(f"omega{n}", math.sqrt(eigenvalue))
            eigenvalue = omega**2
        sheet.write(f"freq{n}", omega / math.tau)
        terms = (a - eigenvalue * p, b - eigenvalue * q, d - eigenvalue * r)
        sheet.write(
            f"mode{n}_{shape}", -terms[0] / terms[1] if row == "first" else -terms[1] / terms[2]
        )
