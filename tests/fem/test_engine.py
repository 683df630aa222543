import json
import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.fem.random_trusses import random_bar, random_truss, solve, turned
from tests.sitting import pdf_text, run

seeded = settings(derandomize=True, max_examples=25, deadline=None)
generators = st.randoms(use_true_random=True)


@seeded
@given(generators, st.sampled_from(["elimination", "penalty"]))
def test_a_truss_is_in_equilibrium(rng, method):
    model = random_truss(rng, heated=True) | {"method": method}
    found = solve(model)
    forces = [
        (x, y, load["fx"] + found.get(f"Rx{n}", 0), load["fy"] + found.get(f"Ry{n}", 0))
        for n, ((x, y), load) in enumerate(zip(model["nodes"], model["loads"], strict=True), 1)
    ]
    assert sum(fx for _, _, fx, _ in forces) == pytest.approx(0, abs=1e-4)
    assert sum(fy for _, _, _, fy in forces) == pytest.approx(0, abs=1e-4)
    assert sum(x * fy - y * fx for x, y, fx, fy in forces) == pytest.approx(0, abs=1)


@seeded
@given(generators, st.booleans())
def test_numbering_does_not_matter(rng, plane):
    model = random_truss(rng, heated=True) if plane else random_bar(rng)
    for element in () if plane else model["elements"]:
        element |= {"alpha": 1e-5, "dT": rng.uniform(-50, 50), "body": rng.uniform(-1, 1)}
    order = rng.sample(range(1, len(model["nodes"]) + 1), len(model["nodes"]))
    new = {old: n for n, old in enumerate(order, start=1)}
    renumbered = model | {
        "nodes": [model["nodes"][old - 1] for old in order],
        "elements": [e | {"nodes": [new[n] for n in e["nodes"][::-1]]} for e in model["elements"]],
        "supports": [support | {"node": new[support["node"]]} for support in model["supports"]],
        "loads": [load | {"node": new[load["node"]]} for load in model["loads"]],
    }
    after = solve(renumbered)
    for name, value in solve(model).items():
        stem, number = re.fullmatch(r"(\D+)(\d+)", name).groups()
        number = new[int(number)] if stem[0] in "uR" else number
        assert after[f"{stem}{number}"] == pytest.approx(value, rel=1e-7, abs=1e-9)


@seeded
@given(generators, st.floats(-180, 180))
def test_turning_a_truss_with_its_roller_turns_the_answers(rng, angle):
    model = random_truss(rng, heated=True)
    model["supports"][2]["uy"] = 0.4
    pins, roller = model["supports"][:2], model["supports"][2]["node"]

    def turn(row, x, y):
        return row | dict(zip((x, y), turned(row[x], row[y], angle), strict=True))

    before = solve(model)
    after = solve(
        model
        | {
            "nodes": [turned(*node, angle) for node in model["nodes"]],
            "supports": [turn(pin, "ux", "uy") for pin in pins]
            + [{"node": roller, "roller_angle": angle, "un": 0.4}],
            "loads": [turn(load, "fx", "fy") for load in model["loads"]],
        }
    )
    for n in range(1, len(model["elements"]) + 1):
        assert after[f"sigma{n}"] == pytest.approx(before[f"sigma{n}"], rel=1e-6, abs=1e-7)
    for stem, node in [("u", 3), ("u", roller), ("R", 1), ("R", roller)]:
        expected = turned(before.get(f"{stem}x{node}", 0), before[f"{stem}y{node}"], angle)
        found = after[f"{stem}x{node}"], after[f"{stem}y{node}"]
        assert math.dist(found, expected) <= 1e-6 * math.hypot(*expected)


def rod(**changes):
    return {
        "kind": "bar",
        "nodes": [[0], [100], [200]],
        "elements": [{"nodes": [1, 2], "E": 1000, "A": 1}, {"nodes": [2, 3], "E": 1000, "A": 1}],
        "supports": [{"node": 1, "ux": 0}],
        "loads": [{"node": 3, "fx": 10}],
    } | changes


def test_free_expansion_gives_exact_zeros():
    heated = [e | {"alpha": 1.17e-5, "dT": 37, "A": 0.3} for e in rod()["elements"]]
    found = solve(rod(elements=heated, loads=[]))
    assert found["u3"] == pytest.approx(200 * 1.17e-5 * 37)
    assert (found["sigma1"], found["sigma2"], found["R1"]) == (0, 0, 0)


def test_a_wall_that_is_reached_only_without_the_other_carries_nothing():
    walls = [{"node": 1, "ux": 0}, {"node": 2, "gap": 0.9}, {"node": 3, "gap": 1}]
    found = solve(rod(supports=walls))
    assert [found[n] for n in ("u2", "u3", "R2", "R3")] == pytest.approx([0.5, 1, 0, -5])


def test_a_wall_on_the_negative_side():
    walls = [{"node": 1, "ux": 0}, {"node": 3, "gap": -1}]
    found = solve(rod(supports=walls, loads=[{"node": 3, "fx": -10}]))
    assert (found["u3"], found["R3"]) == pytest.approx((-1, 5))


COLLINEAR = {
    "kind": "truss",
    "nodes": [[0, 0], [30, 70], [60, 140]],
    "supports": [{"node": 1, "ux": 0, "uy": 0}, {"node": 3, "ux": 0, "uy": 0}],
}
LONG = {
    "nodes": [[n] for n in range(20)],
    "elements": [{"nodes": [n, n + 1], "E": 1, "A": 1} for n in range(1, 19)],
}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"supports": []}, "mechanism"),
        (COLLINEAR, "mechanism: nothing holds node 2"),
        (COLLINEAR | {"nodes": [[0, 0], [30, 1e-15], [60, 0]]}, "nothing holds node 2"),
        (COLLINEAR | {"method": "penalty"}, "nothing holds node 2"),
        (LONG, "nothing holds node 20"),
        ({"nodes": [[0], [100], [100]]}, "Element 2 has zero length"),
        ({"nodes": [[0], [100]]}, "Element 2 names node 3"),
        ({"loads": [{"node": 0, "fx": 1}]}, "Load 1 names node 0"),
        ({"supports": [{"node": 7, "ux": 0}]}, "Support 1 names node 7"),
        ({"supports": [{"node": 1, "ux": 0}, {"node": 1, "ux": 1}]}, "contradicts"),
        ({"loads": [{"node": 3, "fy": 1}]}, "loads 1: 'fy' is not a key"),
        ({"elements": [{"nodes": [1, 2], "E": -1, "A": 1}]}, "elements 1, E"),
        ({"elements": [{"nodes": [1, 2], "E": 1, "A": 1, "dT": 5}]}, "without 'alpha'"),
        ({"kind": "trus"}, "Did you mean 'truss'?"),
    ],
)
def test_a_faulty_model_is_named(changes, message, tmp_path):
    file = tmp_path / "model.json"
    file.write_text(json.dumps(rod(**changes)))
    error = run("solve", file, status=2).stderr
    assert message in error
    assert "model.json" in error


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("make", [random_bar, random_truss])
def test_any_model_gets_a_worked_solution(make, seed, tmp_path):
    from random import Random

    model, file = make(Random(seed)), tmp_path / "model.json"
    file.write_text(json.dumps(model))
    assert not run("solve", file, "--pdf", tmp_path / "s.pdf").stderr
    text = pdf_text(tmp_path / "s.pdf")
    assert "Equilibrium check" in text
    assert f"{abs(solve(model)['sigma1']):.5g}" in text
