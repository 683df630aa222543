"""Beyond hand size K is sparse."""

import tracemalloc
from random import Random

import pytest

import examgen
from examgen.fem import assembly
from tests.fem.random_trusses import random_truss


def lattice(columns, rows, supports):
    """Squares of 1 m, each with a diagonal, pulled along x at the far top corner."""
    number = {(i, j): i * rows + j + 1 for i in range(columns) for j in range(rows)}
    pairs = [
        [n, number[i + di, j + dj]]
        for (i, j), n in number.items()
        for di, dj in ((1, 0), (0, 1), (1, 1))
        if (i + di, j + dj) in number
    ]
    return {
        "kind": "truss",
        "nodes": [[1000 * i + 0.1 * j, 1000 * j + 0.3 * i] for i, j in number],
        "elements": [{"nodes": pair, "E": 2e5, "A": 100} for pair in pairs],
        "supports": supports,
        "loads": [{"node": len(number), "fx": 1000}],
    }


@pytest.mark.parametrize("method", ["elimination", "penalty"])
def test_sparse_and_full_matrices_give_the_same_results(method, monkeypatch):
    model = random_truss(Random(1), heated=True, count=40) | {"method": method}
    model["supports"][-1] = {"node": 40, "roller_angle": 25, "un": 0.4}
    sparse = examgen.solve(model)
    monkeypatch.setattr(assembly, "_LARGEST_FULL", 1000)
    assert sparse == pytest.approx(examgen.solve(model), rel=1e-6, abs=1e-9)


def test_a_long_bar_closes_its_gap():
    # Alone it would stretch 100 × 1000 / 20,000 = 5 mm. Stopped at 2 mm, it carries 400 N.
    found = examgen.solve(
        {
            "kind": "bar",
            "nodes": [100 * n for n in range(101)],
            "elements": [{"nodes": [n, n + 1], "E": 2e5, "A": 10} for n in range(1, 101)],
            "supports": [{"node": 1, "ux": 0}, {"node": 101, "gap": 2}],
            "loads": [{"node": 101, "fx": 1000}],
        }
    )
    assert [found[name] for name in ("u51", "R1", "R101")] == pytest.approx([1, -400, -600])


@pytest.mark.parametrize(("columns", "rows"), [(20, 2), (700, 2), (30, 30)])
def test_a_truss_that_turns_about_its_one_pin_is_a_mechanism(columns, rows):
    model = lattice(columns, rows, [{"node": 1, "ux": 0, "uy": 0}])
    with pytest.raises(examgen.InputError, match="mechanism: nothing holds node"):
        examgen.solve(model)


def test_the_loose_node_is_named():
    model = lattice(20, 2, [{"node": 1, "ux": 0, "uy": 0}, {"node": 39, "uy": 0}])
    model["nodes"].append([25_000, 7000])
    model["elements"].append({"nodes": [40, 41], "E": 2e5, "A": 100})
    with pytest.raises(examgen.InputError, match="nothing holds node 41,"):
        examgen.solve(model)


def test_memory_grows_in_step_with_the_model():
    def peak(columns):
        model = lattice(columns, 4, [{"node": n, "ux": 0, "uy": 0} for n in (1, 4)])
        tracemalloc.start()
        found = examgen.solve(model)
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert found["Rx1"] + found["Rx4"] == pytest.approx(-1000)
        return used

    peak(10)  # so that scipy is loaded
    assert peak(250) < 15 * peak(25)
