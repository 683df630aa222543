"""Random sketches: the kinds that exams use, and unruly ones that an instructor might write."""

from itertools import accumulate, combinations
from math import cos, radians, sin

from examgen.figures.sketch import Force, Member, Restraint, Sketch

MATERIALS = ["Steel", "Aluminium", "Brass", "Copper", r"$2A,\ E$", "Titanium alloy"]
CLUSTERS = [  # the left-to-right order of the nodes, the springs, and the fixed nodes
    ([1, 2, 3], [(1, 2), (1, 2), (2, 3), (1, 3)], [1]),
    ([4, 1, 2, 3, 5], [(1, 2), (4, 2), (2, 3), (3, 5)], [4, 5]),
    ([1, 2, 3, 4], [(1, 2), (2, 3), (3, 4)], [1, 4]),
    ([1, 3, 4, 2], [(1, 3), (3, 4), (3, 4), (3, 4), (4, 2)], [1, 2]),
    ([1, 2, 3, 4], [(1, 2), (2, 3), (3, 4), (1, 3), (2, 4)], [1]),
    ([1, 2, 3, 4], [(1, 2), (2, 3), (2, 4)], [3, 4]),
    ([1, 2, 3, 4, 5], [(1, 2), (1, 2), (2, 3), (3, 4), (2, 4), (4, 5), (4, 5), (1, 5)], [1]),
    ([1, 2, 3, 4, 5, 6, 7], [(n, n + 1) for n in range(1, 7)], [1, 7]),
]
TRUSSES = [  # nodes on a grid, members, pins, rollers with their angles
    ([(0, 0), (1, 0), (0, 1)], [(1, 2), (2, 3)], [1, 3], {}),
    ([(0, 0), (1, 0), (1, 1), (0, 1)], [(1, 2), (3, 2), (1, 3), (4, 3)], [1, 4], {2: 0}),
    ([(1, 0), (0, 1), (1, 1), (2, 1)], [(1, 2), (1, 3), (1, 4)], [2, 3, 4], {}),
    ([(0, 0), (2, 0), (1, 1)], [(1, 2), (2, 3), (1, 3)], [1], {2: 0}),
    ([(0, 0), (1, 0), (1, 1), (0, 1)], list(combinations(range(1, 5), 2)), [1, 2], {3: 90}),
    ([(0, 0), (0, 1), (1, 1)], [(1, 2), (2, 3), (1, 3)], [1], {2: 90, 3: 45}),
    ([(0, 0), (2, 0), (1, 1)], [(1, 2), (2, 3), (1, 3)], [1], {2: 30}),
    ([(0, 0), (0, 1), (0, 2), (1, 1)], [(1, 4), (2, 4), (3, 4)], [1, 2, 3], {}),
    ([(0, 0), (1, 0), (2, 0), (1, 1)], [(1, 2), (2, 3), (1, 4), (2, 4), (3, 4)], [1], {3: -30}),
    ([(0, 0), (1, 1)], [(1, 2)], [], {}),
]


def millimetres(length):
    return "$" + f"{length:,g}".replace(",", r"\,") + r"\,\mathrm{mm}$"


def load(rng, node, dx, dy=0):
    return Force(node, dx, dy, rf"$P_{{{node}}} = {rng.randrange(5, 400, 5)}\,\mathrm{{kN}}$")


def axial_loads(rng, nodes, most):
    chosen = rng.sample(nodes, rng.randint(1, min(most, len(nodes))))
    return [load(rng, node, rng.choice((1, -1))) for node in chosen]


def bar(rng):
    count = rng.choice((1, 2, 2, 3, 3, 4, 5, 6))
    xs = [0, *accumulate(rng.randrange(150, 1300, 50) for _ in range(count))]
    kind, last = rng.choice(("stepped", "composite", "composite", "tapered")), count + 1
    if kind == "tapered":
        depths = [150 - 90 * x / xs[-1] for x in xs]
        members = [Member((n, n + 1), "", depths[n - 1], depths[n]) for n in range(1, last)]
    else:
        shades = [rng.randrange(6) if kind == "composite" else 0 for _ in range(count)]
        members = [
            Member((n, n + 1), MATERIALS[s] * (kind == "composite"), rng.uniform(1, 3), shade=s)
            for n, s in enumerate(shades, start=1)
        ]
    first = Restraint(1, "wall")
    restraints = rng.choice(
        (
            [first],
            [first],
            [Restraint(last, "wall")],
            [first, Restraint(last, "wall")],
            [first, Restraint(last, "gap", label=r"$1.2\,\mathrm{mm}$")],
            [first, Restraint(last, "wall", label=rf"$u_{{{last}}} = 0.25\,\mathrm{{mm}}$")],
        )
    )
    return Sketch(
        [(x, 0) for x in xs],
        members,
        restraints,
        axial_loads(rng, range(1, last + 1), 3),
        millimetres,
        hanging=restraints[0] == first and rng.random() < 0.3,
        end_widths=(millimetres(150), millimetres(60)) if kind == "tapered" else None,
    )


def springs(rng):
    order, pairs, fixed = rng.choice(CLUSTERS)
    members = [
        Member(pair, rf"$k_{{{n}}} = {rng.randrange(10, 200, 10)}\,\mathrm{{N/mm}}$")
        for n, pair in enumerate(pairs, start=1)
    ]
    return Sketch(
        [(order.index(node), 0) for node in sorted(order)],
        members,
        [Restraint(node, "wall") for node in fixed],
        axial_loads(rng, [node for node in order if node not in fixed], 2),
    )


def truss(rng):
    grid, pairs, pins, rollers = rng.choice(TRUSSES)
    xs, ys = ([0, *accumulate(rng.randrange(1500, 4001, 250) for _ in "12")] for _ in "xy")
    settlement = r"$\delta = 2\,\mathrm{mm}$"
    restraints = [Restraint(node, "pin", label=settlement * (rng.random() < 0.1)) for node in pins]
    restraints += [Restraint(node, "roller", angle) for node, angle in rollers.items()]
    free, forces = [n for n in range(1, len(grid) + 1) if n not in pins], []
    for node in rng.sample(free, rng.randint(1, min(2, len(free)))):
        across, up = (rng.choice((1, -1)), 0), (0, rng.choice((1, -1, -1)))
        angle = radians(rng.choice((30, 60, 135, 210, 300, 315)))
        ways = rng.choice(([across], [up], [up], [across, up], [(cos(angle), sin(angle))]))
        forces += [load(rng, node, *way) for way in ways]
    members = [Member(pair, r"$\Delta T$" * (rng.random() < 0.15)) for pair in pairs]
    return Sketch([(xs[i], ys[j]) for i, j in grid], members, restraints, forces, millimetres)


def unruly(rng, plane):
    """Up to 20 nodes in any order and proportions, joined, held and loaded anyhow."""
    count = rng.choice((2, 3, 4, 5, 6, 8, 12, 20))
    numbers = list(range(1, count + 1))
    spread = rng.choice((lambda: rng.randrange(7) * 500, lambda: round(10 ** rng.uniform(0, 4))))
    squash = rng.choice((1, 1, 1, 1e-3, 1e3, 0)) * plane
    nodes = [(spread(), spread() * squash) for _ in numbers]
    order = sorted(numbers, key=lambda node: nodes[node - 1])
    pairs = [rng.sample(order[n : n + 2], 2) for n in range(count - 1)]
    pairs += [rng.sample(numbers, 2) for _ in range(rng.choice((0, 0, 1, 3, count)))]
    rng.shuffle(pairs)
    labelled = rng.random() < 0.6
    members = [
        Member(tuple(pair), rng.choice(MATERIALS) * labelled, 10 ** rng.uniform(-2, 2), shade=n)
        for n, pair in enumerate(pairs)
    ]
    restraints = [
        Restraint(
            node,
            rng.choice(("pin", "roller") if plane else ("wall", "wall", "gap")),
            rng.choice((0, 0, 90, 180, 5, 30, -60, 135, 400)),
            r"$u = -2.5\times10^{-3}\,\mathrm{in}$" * (rng.random() < 0.3),
        )
        for node in rng.sample(numbers, rng.randint(0, min(3, count)))
    ]
    forces = [
        load(rng, rng.choice(numbers), rng.choice((1, -1, 0)), rng.choice((0, -1, 2)) * plane)
        for _ in range(rng.randint(0, count))
    ]
    length_label = millimetres if labelled or rng.random() < 0.5 else None
    return Sketch(nodes, members, restraints, forces, length_label, hanging=rng.random() < 0.15)
