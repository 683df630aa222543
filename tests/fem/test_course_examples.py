import json
from pathlib import Path

import pytest
import sympy

from examgen import Bar, Interpolation, Material, Segment
from examgen.fem.bar import Section
from examgen.fem.truss import TrussElement
from examgen.fem.working import RATIO, Working
from tests.sitting import run

EXAMPLES = json.loads((Path(__file__).parent / "course_examples.json").read_text())
P, L, E, A, rho, g = sympy.symbols("P L E A rho g", positive=True)


@pytest.mark.parametrize("name", EXAMPLES["models"])
def test_solve_gives_the_exact_values(name, tmp_path):
    example = EXAMPLES["models"][name]
    file = tmp_path / "model.json"
    file.write_text(json.dumps(example["model"]))
    found = json.loads(run("solve", file, "--json").stdout)
    for part, value in example["exact"].items():
        assert found[part] == pytest.approx(value, rel=1e-7, abs=0), part


def solved(problem, *asked):
    work = Working(asked)
    problem.work(work)
    return work


def test_two_bars_in_symbols():
    bar = Bar([Segment(Material(E), L, 2 * A), Segment(Material(E), L, A)]).fixed(1, 3).loaded(2, P)
    work = solved(bar, "K", "u2")
    assert work["u2"] == P * L / (3 * E * A)
    assert (work["sigma1"], work["sigma2"]) == (P / (3 * A), -P / (3 * A))
    K = [[work[f"K_{i}_{j}"] / (E * A / L) for j in (1, 2, 3)] for i in (1, 2, 3)]
    assert K == [[2, -2, 0], [-2, 3, -1], [0, -1, 1]]


def test_single_bar_in_symbols():
    work = solved(Bar([Segment(Material(E), L, A)]).fixed(1).loaded(2, P))
    assert (work["u2"], work["R1"]) == (P * L / (E * A), -P)


def test_hanging_bar_in_symbols():
    work = solved(Bar([Segment(Material(E, gamma=rho * g), L / 2, A)] * 2).hanging().fixed(1))
    assert work["u2"] == 3 * rho * g * L**2 / (8 * E)
    assert work["u3"] == rho * g * L**2 / (2 * E)
    assert work["R1"] == -rho * g * A * L


@pytest.mark.parametrize("n", [1, 2])
def test_stress_from_displacements(n):
    given, exact = EXAMPLES["other"][f"stress_from_displacements_{n}"].values()
    dx, dy = given["L"] * given["cos"], given["L"] * given["sin"]
    member = TrussElement(nodes=(1, 2), E=given["E"], section=Section(1), dx=dx, dy=dy)
    work = Working()
    member.stiffness(1, work)
    # The notes' rounded cosines are not quite a unit vector.
    for name in ("L", "cos", "sin"):
        work.step(f"{name}1", RATIO, given[name])
    member.results(1, work, given["d"])
    assert work["sigma1"] == pytest.approx(exact["sigma"], rel=2e-6)


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_interpolation(n):
    given, exact = EXAMPLES["other"][f"interpolation_{n}"].values()
    field = "T" if "T1" in given else "u"
    values = given[f"{field}1"], given[f"{field}2"]
    work = solved(Interpolation(field, (given["x1"], given["x2"]), values, given["x"], target=0))
    for part, value in exact.items():
        assert work[part.replace("zero", "target")] == pytest.approx(value, rel=1e-7)
