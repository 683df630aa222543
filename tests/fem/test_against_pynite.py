from random import Random

import pytest
from Pynite import FEModel3D

from tests.fem.random_trusses import random_bar, random_truss, solve


def by_pynite(model):
    frame, plane = FEModel3D(), model["kind"] == "truss"
    supports = {support["node"]: support for support in model["supports"]}
    for n, (x, *y) in enumerate(model["nodes"], start=1):
        held = supports.get(n, {})
        frame.add_node(str(n), x, y[0] if y else 0, 0)
        frame.def_support(str(n), "ux" in held, "uy" in held or not plane, True, True, True, True)
        for key, direction in (("ux", "DX"), ("uy", "DY")):
            if held.get(key):
                frame.def_node_disp(str(n), direction, held[key])
    for n, element in enumerate(model["elements"], start=1):
        frame.add_material(str(n), element["E"], element["E"] / 2.6, 0.3, 0)
        frame.add_section(str(n), element["A"], 1, 1, 1)
        frame.add_member(str(n), *map(str, element["nodes"]), str(n), str(n))
        frame.def_releases(str(n), Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    for load in model["loads"]:
        frame.add_node_load(str(load["node"]), "FX", load["fx"])
        frame.add_node_load(str(load["node"]), "FY", load.get("fy", 0))
    frame.analyze_linear(check_stability=False)
    return frame


@pytest.mark.parametrize(("seed", "count"), [*((seed, None) for seed in range(15)), (15, 45)])
def test_trusses(seed, count):
    model = random_truss(Random(seed), count=count)
    ours, theirs = solve(model), by_pynite(model)
    for n, node in theirs.nodes.items():
        assert ours[f"ux{n}"] == pytest.approx(node.DX["Combo 1"], rel=1e-7, abs=1e-10)
        assert ours[f"uy{n}"] == pytest.approx(node.DY["Combo 1"], rel=1e-7, abs=1e-10)
        assert ours.get(f"Rx{n}", 0) == pytest.approx(node.RxnFX["Combo 1"], rel=1e-7, abs=1e-6)
        assert ours.get(f"Ry{n}", 0) == pytest.approx(node.RxnFY["Combo 1"], rel=1e-7, abs=1e-6)
    for n, bar in theirs.members.items():
        # PyNite takes compression as positive.
        assert ours[f"force{n}"] == pytest.approx(-bar.axial(0), rel=1e-7, abs=1e-6)


@pytest.mark.parametrize("seed", range(15))
def test_bars(seed):
    model = random_bar(Random(seed))
    model["elements"].pop()  # PyNite would split a member at a node that it passes
    ours, theirs = solve(model), by_pynite(model)
    for n, node in theirs.nodes.items():
        assert ours[f"u{n}"] == pytest.approx(node.DX["Combo 1"], rel=1e-7, abs=1e-10)
        assert ours.get(f"R{n}", 0) == pytest.approx(node.RxnFX["Combo 1"], rel=1e-7, abs=1e-6)
    for n, bar in theirs.members.items():
        area = model["elements"][int(n) - 1]["A"]
        assert ours[f"sigma{n}"] == pytest.approx(-bar.axial(0) / area, rel=1e-7)
