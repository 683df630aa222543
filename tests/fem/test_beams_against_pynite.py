from dataclasses import replace
from random import Random

import pytest
from Pynite import FEModel3D

from examgen.topics.model_kinds import structure_from
from tests.fem.problems import random_beam, worked
from tests.fem.random_trusses import solve

CASE = "Combo 1"
seeds = pytest.mark.parametrize("seed", range(20))


def left_to_right(model, element):
    return sorted(element["nodes"], key=lambda node: model["nodes"][node - 1])


def by_pynite(model, central=()):
    """Its members all run along +x, whichever way ours do."""
    frame = FEModel3D()
    supports = {support["node"]: support for support in model["supports"]}
    for n, [x] in enumerate(model["nodes"], start=1):
        held = supports.get(n, {})
        frame.add_node(str(n), x, 0, 0)
        frame.def_support(str(n), True, "uy" in held, True, True, True, "rz" in held)
        for key, direction in (("uy", "DY"), ("rz", "RZ")):
            if held.get(key):
                frame.def_node_disp(str(n), direction, held[key])
    for n, element in enumerate(model["elements"], start=1):
        name = str(n)
        frame.add_material(name, element["E"], element["E"] / 2.6, 0.3, 0)
        frame.add_section(name, 1, 1, element["I"], 1)
        frame.add_member(name, *map(str, left_to_right(model, element)), name, name)
        frame.add_member_dist_load(name, "FY", element["q"], element["q"])
    for member, load in zip(frame.members.values(), central, strict=False):
        frame.add_member_pt_load(member.name, "FY", load, member.L() / 2)
    for load in model["loads"]:
        frame.add_node_load(str(load["node"]), "FY", load["fy"])
        frame.add_node_load(str(load["node"]), "MZ", load["mz"])
    frame.analyze_linear(check_stability=False)
    return frame


def sagging(member, s):
    return -member.moment("Mz", s)  # PyNite takes hogging as positive


def compare(model, ours, theirs):
    for n, node in theirs.nodes.items():
        assert ours[f"uy{n}"] == pytest.approx(node.DY[CASE], rel=1e-7, abs=1e-9)
        assert ours[f"rz{n}"] == pytest.approx(node.RZ[CASE], rel=1e-7, abs=1e-12)
        assert ours.get(f"Ry{n}", 0) == pytest.approx(node.RxnFY[CASE], rel=1e-7, abs=1e-4)
        assert ours.get(f"Rm{n}", 0) == pytest.approx(node.RxnMZ[CASE], rel=1e-7, abs=0.1)
    for (n, member), element in zip(theirs.members.items(), model["elements"], strict=True):
        for end, node in zip("ij", element["nodes"], strict=True):
            s = 0 if str(node) == member.i_node.name else member.L()
            assert ours[f"M{n}_{end}"] == pytest.approx(sagging(member, s), rel=1e-7, abs=0.1)


@seeds
def test_model_files(seed):
    model = random_beam(Random(seed))
    compare(model, solve(model), by_pynite(model))


@seeds
def test_central_loads_and_the_curves_that_a_solution_plots(seed):
    rng = Random(100 + seed)
    model = random_beam(rng)
    central = [rng.uniform(-2e4, 2e4) for _ in model["elements"]]
    problem = structure_from(model, "model")
    problem.beams[:] = [replace(b, central=P) for b, P in zip(problem.beams, central, strict=True)]
    ours, theirs = worked(problem), by_pynite(model, central)
    compare(model, ours, theirs)
    for beam, member in zip(problem.beams, theirs.members.values(), strict=True):
        u = [ours[f"{stem}{node}"] for node in beam.nodes for stem in ("uy", "rz")]
        for along, deflection, shear, moment in beam.stations(u, 3):
            if along == pytest.approx(member.L() / 2):
                continue  # where the shear has two values
            s = min(member.L(), max(0, along if beam.direction > 0 else member.L() - along))
            shear *= beam.direction
            assert deflection == pytest.approx(member.deflection("dy", s), rel=1e-7, abs=1e-7)
            assert shear == pytest.approx(member.shear("Fy", s), rel=1e-7, abs=1e-4)
            assert moment == pytest.approx(sagging(member, s), rel=1e-7, abs=0.1)
