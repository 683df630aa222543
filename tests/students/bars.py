"""Bars along one axis, fixed at node 1."""

import math

from tests.students.enrolment import student
from tests.students.equations import solve_equations


def assemble(sheet, links, size):
    """`links` are (i, j, k), with nodes numbered from 1. The matrix is indexed from 0."""
    K = [[0.0] * size for _ in range(size)]
    for i, j, k in links:
        for row, column in ((i, i), (j, j), (i, j), (j, i)):
            K[row - 1][column - 1] += k if row == column else -k
    return [[sheet.jot(entry) for entry in row] for row in K]


class Rod:
    """Lists run over the elements, or the nodes, from 0. `symbols` go with u, sigma and R."""

    def __init__(self, sheet, E, A, L, symbols=("", "", "")):
        self.sheet, self.E, self.A, self.L = sheet, E, A, L
        self.count = len(L)
        self.k = [sheet.write(f"k{n + 1}", E[n] * A[n] / L[n]) for n in range(self.count)]
        self.links = [(n, n + 1, k) for n, k in enumerate(self.k, start=1)]
        self.K = assemble(sheet, self.links, self.count + 1)
        self.symbols = dict(zip(("u", "sigma", "R"), symbols, strict=True))

    def displacement(self, name, value):
        return self.sheet.displacement(name, value, self.symbols["u"])

    def with_free_end(self, F, suffix=""):
        names = [f"u{n + 2}{suffix}" for n in range(self.count)]
        if self.sheet.route("displacements", "K u = F", "K u = F", "stretches") == "K u = F":
            K = [row[1:] for row in self.K[1:]]
            return [0, *solve_equations(self.sheet, K, F[1:], names, self.displacement)]
        u = [0]
        for n, name in enumerate(names):
            u.append(self.displacement(name, u[n] + self.sheet.jot(sum(F[n + 1 :]) / self.k[n])))
        return u

    def with_held_end(self, F, end=0):
        inner = range(1, self.count)
        K = [[self.K[i][j] for j in inner] for i in inner]
        loads = [self.sheet.jot(F[i] - self.K[i][-1] * end) for i in inner]
        names = [f"u{i + 1}" for i in inner]
        return [0, *solve_equations(self.sheet, K, loads, names, self.displacement), end]

    def stresses(self, u, F=None):
        """With the loads `F` of a free-ended bar, statics is a route too."""
        sheet, found = self.sheet, []
        way = sheet.route("stresses", "strain", "strain", "k du / A", *["statics"] * bool(F))
        for n in range(self.count):
            stretch = u[n + 1] - u[n]
            if way == "strain":
                stress = self.E[n] * sheet.jot(stretch / self.L[n])
            else:
                force = sum(F[n + 1 :]) if way == "statics" and F else self.k[n] * stretch
                stress = sheet.jot(force) / self.A[n]
            found.append(sheet.write(f"sigma{n + 1}", stress, symbols=self.symbols["sigma"]))
        return found

    def reactions(self, u, sigma, F, held):
        sheet, last = self.sheet, self.count + 1
        walls = [1, last] if held else [1]
        if any(F[node - 1] for node in walls) and sheet.errs("support_load_left_out"):
            F = [0 if node in walls else load for node, load in enumerate(F, start=1)]
        if sheet.route("reactions", "K u - F", "stresses") == "stresses":
            pulls = {1: -sigma[0] * self.A[0], last: sigma[-1] * self.A[-1]}
        else:
            pulls = {1: self.k[0] * (u[0] - u[1]), last: self.k[-1] * (u[-1] - u[-2])}
        balancing = sheet.route("by equilibrium", None, *walls)
        found = []
        for node in sorted(walls, key=lambda node: node == balancing):
            value = -sum(F) - sum(found) if node == balancing else pulls[node] - F[node - 1]
            found.append(sheet.write(f"R{node}", value, symbols=self.symbols["R"]))

    def solve(self, F, held=False):
        u = self.with_held_end(F) if held else self.with_free_end(F)
        sigma = self.stresses(u, None if held else F)
        self.reactions(u, sigma, F, held)
        return sigma


def _listed(paper, name, count):
    """By element, whether each has its own or they share one."""
    return [paper.get(f"{name}{n + 1}") or paper[name] for n in range(count)]


def _rod(paper, sheet, count):
    return Rod(sheet, *(_listed(paper, name, count) for name in "EAL"))


def _loads(paper, count):
    return [paper.get(f"P{n + 1}") for n in range(count + 1)]


def _with_weight(sheet, F, gamma, A, L):
    share = 1 if sheet.errs("weight_not_shared") else 0.5
    # Nobody forgets the only load there is.
    if any(F) and sheet.errs("weight_left_out"):
        share = 0
    w = [0, *(sheet.write(f"w{n + 1}", gamma * A[n] * L[n] * share) for n in range(len(L))), 0]
    return [sheet.jot(load + w[n] + w[n + 1]) for n, load in enumerate(F)]


@student(
    "stepped_bar",
    {},
    {"section": "diameter", "materials": "one"},
    {"elements": 3, "fixed": "both", "section": "diameter", "support_load": True},
    {"elements": 3, "support_load": True},
    {"fixed": "both"},
    {"elements": 4},
    {"elements": 4, "fixed": "both"},
    {"distributed": "varying"},
    {"distributed": "uniform", "fixed": "both"},
)
def stepped_bar(paper, sheet):
    count = paper.options["elements"]
    if "d1" in paper:
        quarter = 1 if sheet.errs("diameter_as_radius") else 0.25
        A = [sheet.jot(math.pi * d * d * quarter) for d in _listed(paper, "d", count)]
    else:
        A = _listed(paper, "A", count)
    rod = Rod(sheet, _listed(paper, "E", count), A, _listed(paper, "L", count))
    F, whole = _loads(paper, count), paper.get("q") * paper["L1"]
    shares = (1 / 2, 1 / 2)
    if paper.options["distributed"] == "varying":
        shares = (1 / 4, 1 / 4) if sheet.errs("varying_load_averaged") else (1 / 6, 1 / 3)
    F[:2] = [sheet.jot(load + share * whole) for load, share in zip(F, shares, strict=False)]
    rod.solve(F, held=paper.options["fixed"] == "both")


@student("penalty", {}, {"elements": 3}, {"prescribed": True}, {"elements": 3, "prescribed": True})
def penalty(paper, sheet):
    count = paper.options["elements"]
    rod, F, last = _rod(paper, sheet, count), _loads(paper, count), count + 1
    a = paper.get(f"u{last}")
    if a and sheet.errs("prescribed_ignored"):
        a = 0
    C = sheet.write("C", 1e4 * max(map(max, rod.K)))
    K = [row[:] for row in rod.K]
    K[0][0] += C
    K[-1][-1] += C
    F[-1] += C * a

    def write(name, value):
        # The paper asks for nine figures at a support that has moved.
        return sheet.write(name, value, 9 if a and name == f"u{last}" else 3)

    u = solve_equations(sheet, K, F, [f"u{n + 1}" for n in range(last)], write)
    rod.stresses(u)
    R1 = sheet.write("R1", -C * u[0])
    by_equilibrium = sheet.route("last reaction", "-C (u - a)", "equilibrium") == "equilibrium"
    sheet.write(f"R{last}", -R1 - paper["P2"] if by_equilibrium else -C * (u[-1] - a))


@student("gap", {}, {"case": "closes"}, {"case": "stays_open"})
def gap(paper, sheet):
    rod, F = _rod(paper, sheet, 2), _loads(paper, 2)
    free = rod.with_free_end(F, "_free")
    closes = free[2] > paper["gap"]
    if sheet.errs("gap_ignored" if closes else "gap_taken_as_closed"):
        closes = not closes
    if closes:
        u = rod.with_held_end(F, sheet.displacement("u3", paper["gap"]))
    elif sheet.route("open gap", "keep the free solution", "solve again") == "solve again":
        u = rod.with_free_end(F)
    else:
        u = [0, sheet.displacement("u2", free[1]), sheet.displacement("u3", free[2])]
    rod.reactions(u, rod.stresses(u, None if closes else F), F, held=closes)
    if not closes:
        sheet.write("R3", 0)


@student("tapered_bar", {}, {"elements": 3})
def tapered_bar(paper, sheet):
    count = paper.options["elements"]
    place = 0 if sheet.errs("end_area") else 0.5
    narrowing = (paper["b_top"] - paper["b_tip"]) / count
    A = [
        sheet.write(f"A{n + 1}", paper["t"] * sheet.jot(paper["b_top"] - (n + place) * narrowing))
        for n in range(count)
    ]
    L = [paper["L"] / count] * count
    F = _with_weight(sheet, _loads(paper, count), paper["gamma"], A, L)
    Rod(sheet, [paper["E"]] * count, A, L).solve(F)


@student("self_weight", {}, {"elements": 3})
def self_weight(paper, sheet):
    rod = _rod(paper, sheet, paper.options["elements"])
    sigma = rod.solve(_with_weight(sheet, _loads(paper, rod.count), paper["gamma"], rod.A, rod.L))
    exact = sheet.write("sigma_exact", paper["gamma"] * sum(rod.L))
    sheet.write("error", 100 * (sigma[0] - exact) / exact)


@student("symbolic_bar", {}, {"case": "free_end"}, {"case": "hanging"}, systems=["SI"])
def symbolic_bar(paper, sheet):
    """The givens are multiples of A, L and P, so the work is on coefficients."""
    A, L, F = _listed(paper, "A", 2), _listed(paper, "L", 2), _loads(paper, 2)
    symbols = ("P*L/(A*E)", "P/A", "P")
    if paper.options["case"] == "hanging":
        F, symbols = _with_weight(sheet, F, 1, A, L), ("rho*g*L**2/E", "rho*g*L", "rho*g*A*L")
    Rod(sheet, [1, 1], A, L, symbols).solve(F, held=paper.options["case"] == "fixed_ends")
