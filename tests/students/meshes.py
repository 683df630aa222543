"""Plates and conducting bodies of one or two triangles, and a ring element."""

import math

import numpy as np

from tests.students.enrolment import student
from tests.students.equations import solve_equations


def _slopes(sheet, corners, n):
    """The area, and dN/dx and dN/dy of each node."""
    (x1, y1), (x2, y2), (x3, y3) = corners
    twice = x1 * (y2 - y3) + x2 * (y3 - y1) + x3 * (y1 - y2)
    area = sheet.write(f"A{n}", twice if sheet.errs("area_doubled") else twice / 2)
    factor = 1 / (area if sheet.errs("divided_by_area") else 2 * area)
    return area, np.array([[y2 - y3, y3 - y1, y1 - y2], [x3 - x2, x1 - x3, x2 - x1]]) * factor


def strain_matrix(sheet, corners, n):
    area, (by_x, by_y) = _slopes(sheet, corners, n)
    B = np.zeros((3, 6))
    B[0, ::2] = B[2, 1::2] = [sheet.write(f"B{n}_1_{2 * i + 1}", by_x[i]) for i in range(3)]
    B[1, 1::2] = B[2, ::2] = [sheet.write(f"B{n}_2_{2 * i + 2}", by_y[i]) for i in range(3)]
    return area, B


def elasticity(paper, sheet):
    E, nu = paper["E"], paper["nu"]
    if (paper.options["plane"] == "strain") != sheet.errs("plane_swapped"):
        E, nu = E / (1 - nu**2), nu / (1 - nu)
    D = E / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    return np.vectorize(sheet.jot)(D)


def loaded_thickness(paper, sheet):
    t = (
        paper.size("in" if _is_us(paper) else "mm")
        if sheet.errs("thickness_left_out")
        else paper["t"]
    )
    return 2 * t if sheet.errs("edge_load_not_shared") else t


def _is_us(paper):
    return math.isclose(paper.size("in"), 1)


def write_entries(sheet, name, K):
    for i, j in zip(*np.triu_indices(len(K)), strict=True):
        K[i, j] = K[j, i] = sheet.write(f"{name}_{i + 1}_{j + 1}", K[i, j])


def _write_loads(sheet, F):
    return np.array([sheet.write(f"F_{i}", load) for i, load in enumerate(F, start=1)])


def _write_strains(sheet, B, d, n):
    strains = B @ d
    strains[2] /= 2 if sheet.errs("shear_halved") else 1
    names = ("eps_x", "eps_y", "gamma_xy", "eps_hoop")
    return [sheet.write(f"{name}{n}", own) for name, own in zip(names, strains, strict=False)]


def _write_stresses(sheet, stresses, n):
    for name, own in zip(("sigma_x", "sigma_y", "tau_xy", "sigma_hoop"), stresses, strict=False):
        sheet.write(f"{name}{n}", own)


@student(
    "plane_stress",
    {},
    {"plane": "strain"},
    {"load": "point"},
    {"elements": 1},
    {"elements": 1, "plane": "strain", "load": "point"},
)
def plane_stress(paper, sheet):
    a, b, t = paper["a"], paper["b"], paper["t"]
    if paper.options["elements"] == 1:
        nodes, elements, tip = [(0, 0), (a, b), (0, b)], [(0, 1, 2)], 1
        free = {"ux2": 2, "uy2": 3}
    else:
        nodes, elements, tip = [(0, 0), (a, 0), (a, b), (0, b)], [(0, 1, 2), (0, 2, 3)], 2
        free = {"ux2": 2, "ux3": 4, "uy3": 5}
    D, size = elasticity(paper, sheet), 2 * len(nodes)
    K, F, u, strain_matrices = np.zeros((size, size)), np.zeros(size), np.zeros(size), []
    for n, element in enumerate(elements, start=1):
        area, B = strain_matrix(sheet, [nodes[i] for i in element], n)
        dofs = [2 * i + axis for i in element for axis in (0, 1)]
        K[np.ix_(dofs, dofs)] += t * area * B.T @ D @ B
        strain_matrices.append((B, dofs))
    write_entries(sheet, "K", K)
    if "Px" in paper:
        F[2 * tip : 2 * tip + 2] = paper["Px"], -paper["Py"]
    else:
        t = loaded_thickness(paper, sheet)
        F[[2 * tip - 2, 2 * tip]] = paper["s"] * t * math.dist(*nodes[tip - 1 : tip + 1]) / 2
        F[[2 * tip + 1, 2 * tip + 3]] = -paper["p"] * t * a / 2
    F, rows = _write_loads(sheet, F), list(free.values())
    u[rows] = solve_equations(sheet, K[np.ix_(rows, rows)], F[rows], list(free))
    for n, (B, dofs) in enumerate(strain_matrices, start=1):
        _write_stresses(sheet, D @ _write_strains(sheet, B, u[dofs], n), n)


@student("heat_2d", {}, {"source": False}, {"elements": 1}, {"elements": 1, "source": False})
def heat_2d(paper, sheet):
    a, b, t, k, h = (paper[name] for name in ("a", "b", "t", "k", "h"))
    if paper.options["elements"] == 1:
        nodes, elements, wetted = [(0, 0), (a, 0), (0, b)], [[0, 1, 2]], [[1, 2]]
    else:
        nodes, elements = [(0, 0), (a, 0), (a, b), (0, b)], [[0, 1, 2], [0, 2, 3]]
        wetted = [[1, 2], [2, 3]]
    K, F, slopes = np.zeros((len(nodes),) * 2), np.zeros(len(nodes)), []
    for n, element in enumerate(elements, start=1):
        area, B = _slopes(sheet, [nodes[i] for i in element], n)
        K[np.ix_(element, element)] += np.vectorize(sheet.jot)(k * t * area * B.T @ B)
        slopes.append(B)
        if "q" in paper and not sheet.errs("source_left_out"):
            F[element] += sheet.jot(
                paper["q"] * t * area / (2 if sheet.errs("source_halved") else 3)
            )
    pattern = np.array([[3, 0], [0, 3]] if sheet.errs("convection_lumped") else [[2, 1], [1, 2]])
    for edge in wetted:
        length = math.dist(*(nodes[i] for i in edge))
        K[np.ix_(edge, edge)] += sheet.jot(h * t * length / 6) * pattern
        F[edge] += 0 if sheet.errs("ambient_left_out") else h * t * length * paper["Tinf"] / 2
    write_entries(sheet, "K", K)
    F, T = _write_loads(sheet, F), np.full(len(nodes), float(paper["T1"]))
    T[1:3] = 0
    T[1:3] = solve_equations(sheet, K[1:3, 1:3], (F - K @ T)[1:3], ["T2", "T3"])
    sheet.write("qx1", (k if sheet.errs("flux_uphill") else -k) * slopes[0][0] @ T[:3])


@student("axisymmetric", {}, {"find": "stiffness"})
def axisymmetric(paper, sheet):
    inner, outer, height, E, nu = (paper[name] for name in ("r_inner", "r_outer", "z3", "E", "nu"))
    area, B = strain_matrix(sheet, [(inner, 0), (outer, paper["z2"]), (inner, height)], 1)
    radius = sheet.write("r1", (2 * inner + outer) / 3)
    hoop = sheet.write("B1_4_1", (1 if sheet.errs("hoop_not_shared") else 1 / 3) / radius)
    B = np.vstack([B, [hoop, 0] * 3])
    lame, G = E * nu / (1 + nu) / (1 - 2 * nu), E / (2 + 2 * nu)
    D = np.vectorize(sheet.jot)(
        lame * np.outer([1, 1, 0, 1], [1, 1, 0, 1]) + G * np.diag([2, 2, 1, 2])
    )
    if sheet.errs("hoop_left_out"):
        D[:2, 3] = 0
    turn = 1 if sheet.errs("per_radian") else 2 * math.pi
    if paper.options["find"] == "stiffness":
        write_entries(sheet, "ke1", sheet.jot(turn * radius * area) * B.T @ D @ B)
        return
    d = [paper[f"u{axis}{n}"] for n in (1, 2, 3) for axis in "rz"]
    _write_stresses(sheet, D @ _write_strains(sheet, B, d, 1), 1)
    share = 1 if sheet.errs("edge_load_not_shared") else 0.5
    sheet.write("F_1", turn * inner * height * paper["p"] * share)
