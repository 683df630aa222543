"""Clusters of springs."""

from tests.students.bars import assemble
from tests.students.enrolment import student
from tests.students.equations import solve_equations

# As the figures show them: the nodes of each spring, and the fixed nodes.
CLUSTERS = {
    "three": ("12 12 23", [1]),
    "four": ("12 23 23 34", [1, 4]),
    "bridged": ("12 12 23 13", [1]),
    "five": ("12 12 23 34 24", [1, 4]),
    "six": ("12 12 23 34 34 45", [1, 5]),
}
_LAYOUTS = [{"layout": layout} for layout in CLUSTERS]


class Cluster:
    def __init__(self, paper, sheet, layout):
        self.sheet = sheet
        pairs, self.fixed = CLUSTERS[layout]
        self.springs = [
            (int(i), int(j), paper[f"k{n}"]) for n, (i, j) in enumerate(pairs.split(), start=1)
        ]
        self.nodes = range(1, max(j for _, j, _ in self.springs) + 1)
        self.P = {node: paper.get(f"P{node}") for node in self.nodes}

    def links(self):
        """One for each pair of nodes, with the springs between them combined."""
        groups = {}
        for i, j, k in self.springs:
            groups.setdefault((i, j), []).append(k)
        if self.sheet.errs("parallel_as_series"):
            return [(*ends, 1 / sum(1 / k for k in group)) for ends, group in groups.items()]
        return [(*ends, sum(group)) for ends, group in groups.items()]

    def displacements(self, K):
        free = [node for node in self.nodes if node not in self.fixed]
        reduced = [[K[i - 1][j - 1] for j in free] for i in free]
        found = solve_equations(
            self.sheet, reduced, [self.P[i] for i in free], [f"u{i}" for i in free]
        )
        return dict.fromkeys(self.fixed, 0) | dict(zip(free, found, strict=True))

    def forces(self, u):
        return [
            self.sheet.write(f"force{n}", k * (u[j] - u[i]))
            for n, (i, j, k) in enumerate(self.springs, start=1)
        ]


@student("spring_cluster", *_LAYOUTS)
def spring_cluster(paper, sheet):
    cluster = Cluster(paper, sheet, paper.options["layout"])
    K = assemble(sheet, cluster.links(), len(cluster.nodes))
    u = cluster.displacements(K)
    forces = cluster.forces(u)
    by_forces = sheet.route("reactions", "K u - F", "forces") == "forces"
    balancing = sheet.route("by equilibrium", None, *cluster.fixed)
    total = sum(cluster.P.values())
    for node in sorted(cluster.fixed, key=lambda node: node == balancing):
        if node == balancing:
            value = -total
        elif by_forces:
            pairs = zip(cluster.springs, forces, strict=True)
            value = sum(force * ((node == j) - (node == i)) for (i, j, _), force in pairs)
        else:
            value = sum(K[node - 1][other - 1] * u[other] for other in cluster.nodes)
        total += sheet.write(f"R{node}", value)


@student("potential_energy", *_LAYOUTS)
def potential_energy(paper, sheet):
    cluster = Cluster(paper, sheet, paper.options["layout"])
    half = 1 if sheet.errs("half_left_out") else 0.5
    links = cluster.links()
    derivatives = [(i, j, 2 * half * k) for i, j, k in links]
    u = cluster.displacements(assemble(sheet, derivatives, len(cluster.nodes)))
    cluster.forces(u)
    work = sheet.jot(sum(cluster.P[node] * u[node] for node in cluster.nodes))
    if sheet.route("energy", "U - W", "-W / 2") == "U - W":
        stored = sum(sheet.jot(half * k * (u[j] - u[i]) ** 2) for i, j, k in links)
        sheet.write("Pi", stored - work)
    else:
        sheet.write("Pi", -work / 2)
