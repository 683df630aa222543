"""Seeded beams in the form of a model file, and the exact solution of any problem."""

from itertools import accumulate

from examgen.fem.working import Working


def worked(problem, *matrices):
    """Every step, with the entries of these matrices."""
    work = Working(asked=[*matrices, "all"])  # a name never written keeps it from stopping early
    problem.work(work)
    return work.values


def pick(found, names):
    return [found[name] for name in names.split()]


def random_beam(rng):
    """In N and mm, with its nodes and elements in any order and either direction."""
    count = rng.randint(3, 8)
    places = list(accumulate(rng.uniform(800, 3000) for _ in range(count)))
    numbers = rng.sample(range(1, count + 1), count)  # from left to right
    elements = [
        {
            "nodes": rng.sample(numbers[i : i + 2], 2),
            "E": rng.uniform(7e4, 2e5),
            "I": rng.uniform(2e7, 2e8),
            "q": rng.choice([0, rng.uniform(-20, 20)]),
        }
        for i in range(count - 1)
    ]
    first, second, third = rng.sample(numbers, 3)
    settled = {"node": first, "uy": rng.uniform(-5, 5)}
    supports = rng.choice(
        [
            [settled | {"rz": rng.uniform(-2e-3, 2e-3)}],
            [settled, {"node": second, "uy": 0}, {"node": third, "uy": 0}],
            [settled, {"node": second, "uy": 0, "rz": 0}],
            [settled, {"node": second, "rz": 0}, {"node": third, "uy": 0, "rz": 0}],
        ]
    )
    return {
        "kind": "beam",
        "nodes": [[places[numbers.index(n)] - 4000] for n in range(1, count + 1)],
        "elements": rng.sample(elements, len(elements)),
        "supports": supports,
        "loads": [
            {"node": n, "fy": rng.uniform(-1e4, 1e4), "mz": rng.uniform(-1e7, 1e7)} for n in numbers
        ],
    }
