"""Seeded models in the form of a model file."""

import math

from examgen.topics.model_kinds import structure_from
from examgen.workflow.solve import results


def solve(model):
    return results(structure_from(model, "model"))


def member(rng, i, j):
    return {"nodes": rng.sample([i, j], 2), "E": rng.uniform(7e4, 2e5), "A": rng.uniform(100, 900)}


def random_truss(rng, heated=False, count=None):
    """A strip of triangles with one extra brace, on two pins and a roller."""
    count = count or rng.randint(4, 9)
    nodes = [
        [1000 * n + rng.uniform(0, 400), 1500 * (n % 2) + rng.uniform(0, 400)] for n in range(count)
    ]
    pairs = [(n, m) for n in range(1, count) for m in (n + 1, n + 2) if m <= count] + [(1, 4)]
    elements = [member(rng, *pair) for pair in pairs]
    for element in elements[::2] if heated else ():
        element |= {"alpha": 1.2e-5, "dT": rng.uniform(-50, 50)}
    return {
        "kind": "truss",
        "nodes": nodes,
        "elements": elements,
        "supports": [
            {"node": 1, "ux": 0, "uy": 0},
            {"node": 2, "ux": rng.uniform(-1, 1), "uy": rng.uniform(-1, 1)},
            {"node": count, "uy": 0},
        ],
        "loads": [
            {"node": node, "fx": rng.uniform(-1e4, 1e4), "fy": rng.uniform(-1e4, 1e4)}
            for node in range(1, count + 1)
        ],
    }


def random_bar(rng):
    count = rng.randint(3, 12)
    return {
        "kind": "bar",
        "nodes": [[300 * n + rng.uniform(0, 200)] for n in range(count)],
        "elements": [member(rng, n, n + 1) for n in range(1, count)] + [member(rng, 1, 3)],
        "supports": [{"node": 1, "ux": 0}, {"node": count, "ux": rng.uniform(-1, 1)}],
        "loads": [{"node": node, "fx": rng.uniform(-1e4, 1e4)} for node in range(1, count + 1)],
    }


def turned(x, y, degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return c * x - s * y, s * x + c * y
