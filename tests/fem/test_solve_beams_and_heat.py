"""`examgen solve` on beam and heat files."""

import json
from random import Random

import pytest
from pytest import approx

from examgen.fem.model import ModelError
from tests.fem.problems import pick, random_beam
from tests.fem.random_trusses import solve
from tests.sitting import pdf_text, run


def span(i, j, **changes):
    return {"nodes": [i, j], "E": 200000, "I": 4e6} | changes


def link(i, j, k):
    return {"nodes": [i, j], "k": k}


BEAM = {
    "kind": "beam",
    "nodes": [[0], [1000], [2000]],
    "elements": [span(1, 2), span(2, 3, q=-14)],
    "supports": [{"node": 1, "uy": 0, "rz": 0}, {"node": 2, "uy": 0}, {"node": 3, "uy": 0}],
}
# By the slope-deflection equations.
BEAM_RESULTS = {
    "uy1": 0, "uy2": 0, "uy3": 0, "rz1": 0, "rz2": -1 / 3200, "rz3": 1 / 1920,
    "Ry1": -1500, "Rm1": -5e5, "Ry2": 9500, "Ry3": 6000,
    "M1_i": 5e5, "M1_j": -1e6, "M2_i": -1e6, "M2_j": 0,
}  # fmt: skip
HEAT = {
    "kind": "heat",
    "nodes": [[0], [1], [2]],
    "elements": [link(1, 2, 10), link(2, 3, 25), link(3, 2, 5)],
    "supports": [{"node": 1, "T": 200}, {"node": 3, "T": 20}],
    "loads": [{"node": 2, "Q": 400}, {"node": 3, "Q": 50}],
}
HEAT_RESULTS = {
    "T1": 200, "T2": 75, "T3": 20, "Q1": 1250, "Q3": -1700,
    "flow1": 1250, "flow2": 1375, "flow3": -275,
}  # fmt: skip
UNLOADED = BEAM | {"elements": [span(1, 2), span(2, 3)]}
DOUBLED = BEAM | {"elements": [span(1, 2, I=3e6), span(2, 3, q=-14), span(2, 1, I=1e6)]}
both = pytest.mark.parametrize(
    ("model", "expected"), [(BEAM, BEAM_RESULTS), (HEAT, HEAT_RESULTS)], ids=["beam", "heat"]
)


@pytest.fixture
def saved(tmp_path):
    def save(model, suffix="json"):
        text = json.dumps(model)
        if suffix == "toml":
            text = "\n".join(f"{k} = {json.dumps(v).replace(':', ' =')}" for k, v in model.items())
        (tmp_path / f"model.{suffix}").write_text(text)
        return tmp_path / f"model.{suffix}"

    return save


def printed(file):
    return json.loads(run("solve", file, "--json").stdout)


@both
@pytest.mark.parametrize("suffix", ["json", "toml"])
def test_the_names_and_values(model, expected, suffix, saved):
    file = saved(model, suffix)
    found = printed(file)
    assert {n: v for n, v in found.items() if not n.startswith("K_")} == approx(expected)
    assert found["K_1_2"] == approx(6 * 8e11 / 1000**2 if model is BEAM else -10)
    lines = [line.split() for line in run("solve", file).stdout.splitlines()]
    assert {name: float(value) for name, value, *_ in lines} == approx(expected)


@both
def test_the_penalty_method(model, expected, saved):
    found = printed(saved(model | {"method": "penalty"}))
    assert found["C"] == approx(1e4 * (8 * 8e11 / 1000 if model is BEAM else 40))
    assert {name: found[name] for name in expected} == approx(expected, rel=1e-3, abs=1e-7)


def test_a_settled_support_keeps_its_reaction_under_the_penalty_method(saved):
    supports = [BEAM["supports"][0], {"node": 3, "uy": -2}]
    found = printed(saved(UNLOADED | {"supports": supports, "method": "penalty"}))
    assert found["Ry3"] == approx(-3 * 8e11 * 2 / 2000**3, rel=1e-3)


def test_a_beam_with_no_loads_stays_still(saved):
    found = printed(saved(UNLOADED))
    assert [found[name] for name in BEAM_RESULTS] == [0] * len(BEAM_RESULTS)


def test_elements_between_the_same_nodes_share_the_moment_by_rigidity(saved):
    found = printed(saved(DOUBLED))
    assert pick(found, "rz2 Ry1 Rm1") == approx(pick(BEAM_RESULTS, "rz2 Ry1 Rm1"))
    assert pick(found, "M1_i M1_j M3_i M3_j") == approx([3.75e5, -7.5e5, -2.5e5, 1.25e5])


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (BEAM, ["9500", "Deflected shape, shear and moment"]),
        (BEAM | {"method": "penalty"}, ["penalty method", "End moments"]),
        (UNLOADED, ["Bending moment"]),
        (DOUBLED, ["9500", "change sign"]),
        (random_beam(Random(0)), ["Equilibrium check", "Shear force"]),
        (HEAT, ["1375", "1700", "Energy balance"]),
        (HEAT | {"method": "penalty"}, ["penalty method", "Energy balance"]),
    ],
)
def test_a_worked_solution(model, words, saved, tmp_path):
    assert not run("solve", saved(model), "--pdf", tmp_path / "s.pdf").stderr
    text = pdf_text(tmp_path / "s.pdf")
    assert [word for word in words if word not in text] == []


PIVOTED = BEAM | {"supports": [{"node": 1, "uy": 0}]}


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (PIVOTED, "mechanism: nothing holds node 3"),
        (PIVOTED | {"method": "penalty"}, "mechanism: nothing holds node 3"),
        (BEAM | {"supports": [{"node": 1, "rz": 0}]}, "mechanism: nothing holds node 1"),
        (BEAM | {"nodes": [0, 1000, 2000, 3000]}, "nothing holds node 4"),
        (BEAM | {"nodes": [0, 1000, 1000]}, "Element 2 has zero length"),
        (BEAM | {"nodes": [0, 1000]}, "Element 2 names node 3"),
        (BEAM | {"nodes": [[0, 0], [1000, 5], [2000, 0]]}, "Node 2 is off the axis"),
        (BEAM | {"nodes": [0, 1e-200, 1]}, "stiffness of element 1"),
        (BEAM | {"nodes": [0, 1, 1e200]}, "stiffness of element 2"),
        (BEAM | {"elements": [span(1, 2), span(2, 3, E=1e300, I=1e300)]}, "stiffness of element 2"),
        (BEAM | {"elements": [span(1, 2), span(2, 3, I=0)]}, "elements 2, I"),
        (BEAM | {"supports": [{"node": 1}]}, "supports 1: give 'uy', 'rz' or both"),
        (BEAM | {"supports": [{"node": 4, "uy": 0}]}, "Support 1 names node 4"),
        (BEAM | {"loads": [{"node": 4, "mz": 1}]}, "Load 1 names node 4"),
        (HEAT | {"supports": []}, "Node 1 is not joined to any node of fixed temperature"),
        (HEAT | {"supports": [], "method": "penalty"}, "Node 1 is not joined"),
        (HEAT | {"nodes": [0, 1, 2, 3]}, "Node 4 is not joined"),
        (HEAT | {"elements": [link(1, 2, 1), link(2, 5, 1)]}, "Element 2 names node 5"),
        (HEAT | {"elements": [link(1, 2, 1), link(2, 2, 1)]}, "Element 2 has zero length"),
        (HEAT | {"elements": [link(1, 2, 1), link(2, 3, -1)]}, "elements 2, k"),
        (HEAT | {"supports": [{"node": 1, "T": 0}, {"node": 1, "T": 5}]}, "at node 1"),
    ],
)
def test_a_faulty_model_is_named(model, message, saved):
    result = run("solve", saved(model), status=2)
    assert message in result.stderr
    assert "model.json" in result.stderr
    assert not result.stdout


@pytest.mark.parametrize("short", [1, 10, 100])
def test_a_short_element_does_not_hide_a_mechanism(short):
    rng = Random(short)
    for _ in range(50):
        a, b = (100 * rng.randint(10, 50) for _ in range(2))
        model = BEAM | {
            "nodes": [0, a, a + short, a + short + b],
            "elements": [span(n, n + 1, q=-1) for n in (1, 2, 3)],
            "supports": [{"node": rng.randint(1, 4), "uy": 0}],
        }
        with pytest.raises(ModelError, match="mechanism: nothing holds node"):
            solve(model)


@pytest.mark.parametrize(
    ("kind", "element"),
    [("beam", 'E = "200 GPa", I = ["4e6 mm^4", "5e6 mm^4"]'), ("heat", "k = [10, 20]")],
)
def test_a_question_that_asks_only_the_matrix_needs_no_supports(kind, element, tmp_path):
    (tmp_path / "q.toml").write_text(
        f'title = "Assembly"\ntext = "Find K."\nask = ["K"]\n[model]\nkind = "{kind}"\n'
        f"nodes = [0, 2]\nelements = [{{ nodes = [1, 2], {element} }}]\n"
    )
    run("preview", tmp_path / "q.toml", "--out", tmp_path / "q.pdf")
    assert "Element matrices" in pdf_text(tmp_path / "q.pdf")
