"""Frames, hinges, springs to the ground and loads along a member, against PyNite and by hand."""

import math
from random import Random

import pytest
from Pynite import FEModel3D

import examgen

CASE = "Combo 1"
CLAMP = {"ux": 0, "uy": 0, "rz": 0}


def random_frame(rng):
    """A chain of members between two clamps, with a brace, a hinge and a spring."""
    count = rng.randint(4, 6)
    nodes = [[3 * n + rng.uniform(0, 1), 4 * (n % 2) + rng.uniform(0, 1)] for n in range(count)]
    elements = []
    for n in range(1, count):
        member = {"nodes": rng.sample([n, n + 1], 2), "E": 2e8, "A": rng.uniform(1e-3, 9e-3)}
        member |= {"I": rng.uniform(2e-5, 2e-4), "q": [rng.uniform(-9, 9), rng.uniform(-9, 9)]}
        elements.append(member | {"P": rng.uniform(-30, 30), "at": rng.uniform(0.2, 3)})
    elements[rng.randrange(count - 1)]["hinge"] = rng.choice("ij")
    elements.append({"nodes": [2, 4], "E": 7e7, "A": 5e-4, "I": 0, "q": [2, 2]})
    supports = [{"node": 1, **CLAMP, "uy": -0.002}, {"node": count, **CLAMP}]
    supports.append({"node": 3, "kx": rng.uniform(500, 5000), "ky": rng.uniform(500, 5000)})
    loads = [{"node": 2, **{key: rng.uniform(-20, 20) for key in ("fx", "fy", "mz")}}]
    return {
        "kind": "frame",
        "nodes": nodes,
        "elements": elements,
        "supports": supports,
        "loads": loads,
    }


def by_pynite(model):
    """Returns it, and for each member whether its own y is ours (1) or the opposite (-1)."""
    frame, supports = FEModel3D(), {support["node"]: support for support in model["supports"]}
    for n, (x, y) in enumerate(model["nodes"], start=1):
        held = supports.get(n, {})
        frame.add_node(str(n), x, y, 0)
        frame.def_support(str(n), "ux" in held, "uy" in held, True, True, True, "rz" in held)
        if held.get("uy"):
            frame.def_node_disp(str(n), "DY", held["uy"])
        for key in {"kx", "ky"} & held.keys():
            frame.def_support_spring(str(n), f"D{key[1].upper()}", held[key])
    sides = {}
    for n, element in enumerate(model["elements"], start=1):
        name, hinge = str(n), element.get("hinge", "" if element["I"] else "ij")
        frame.add_material(name, element["E"], element["E"] / 2.6, 0.3, 0)
        frame.add_section(name, element["A"], 1, element["I"] or 1e-5, 1)
        frame.add_member(name, *map(str, element["nodes"]), name, name)
        frame.def_releases(name, Rzi="i" in hinge, Rzj="j" in hinge)
        sides[name] = side = round(frame.members[name].T()[2, 2])
        frame.add_member_dist_load(name, "Fy", *(side * q for q in element["q"]))
        if "P" in element:
            frame.add_member_pt_load(name, "Fy", side * element["P"], element["at"])
    for load in model["loads"]:
        for key in ("fx", "fy", "mz"):
            frame.add_node_load(str(load["node"]), key.upper(), load[key])
    frame.analyze_linear(check_stability=False)
    return frame, sides


@pytest.mark.parametrize("seed", range(15))
def test_random_frames(seed):
    model = random_frame(Random(seed))
    ours, (theirs, sides) = examgen.solve(model), by_pynite(model)
    for n, node in theirs.nodes.items():
        for name, field in {"ux": "DX", "uy": "DY", "rz": "RZ"}.items():
            assert ours[name + n] == pytest.approx(getattr(node, field)[CASE], rel=1e-7, abs=1e-12)
        for name, field in {"Rx": "RxnFX", "Ry": "RxnFY", "Rm": "RxnMZ"}.items():
            # PyNite gives a spring's force with the sign of its displacement.
            value = getattr(node, field)[CASE]
            if n == "3" and name != "Rm":
                value = (
                    -model["supports"][2][f"k{name[1]}"]
                    * getattr(node, f"D{name[1].upper()}")[CASE]
                )
            assert ours.get(name + n, 0) == pytest.approx(value, rel=1e-7, abs=1e-7)
    for n, member in theirs.members.items():
        assert ours[f"force{n}"] == pytest.approx(-member.axial(0), rel=1e-7, abs=1e-7)
        for end, s in (("i", 0), ("j", member.L())):
            moment, shear = -member.moment("Mz", s), member.shear("Fy", s)
            assert ours[f"M{n}_{end}"] == pytest.approx(sides[n] * moment, rel=1e-7, abs=1e-7)
            assert ours[f"V{n}_{end}"] == pytest.approx(sides[n] * shear, rel=1e-7, abs=1e-7)


@pytest.mark.parametrize("degrees", [0, 37, 90, 215])
def test_patch_of_constant_tension_and_curvature(degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    places = [0, 0.7, 2.1, 3]
    found = examgen.solve(
        {
            "kind": "frame",
            "nodes": [[c * x, s * x] for x in places],
            "elements": [{"nodes": [n, n + 1], "E": 1000, "A": 2, "I": 0.5} for n in (1, 2, 3)],
            "supports": [{"node": 1, **CLAMP}],
            "loads": [{"node": 4, "fx": 6 * c, "fy": 6 * s, "mz": 4}],
        }
    )
    for n, x in enumerate(places[1:], start=1):
        along, across = 6 * x / 2000, 4 * x * x / 1000
        moved = [c * along - s * across, s * along + c * across]
        assert [found[f"ux{n + 1}"], found[f"uy{n + 1}"]] == pytest.approx(moved)
        assert [found[f"force{n}"], found[f"M{n}_i"], found[f"M{n}_j"]] == pytest.approx([6, 4, 4])


def test_a_frame_of_bars_is_a_truss_and_has_no_rotations():
    model = {
        "kind": "frame",
        "nodes": [[0, 0], [4, 0], [0, 3]],
        "elements": [{"nodes": ends, "E": 1, "A": 1, "I": 0} for ends in ([1, 2], [2, 3])],
        "supports": [{"node": n, "ux": 0, "uy": 0} for n in (1, 3)],
        "loads": [{"node": 2, "fy": -3}],
    }
    for method in ("elimination", "penalty"):
        found = examgen.solve(model | {"method": method})
        assert (found["force1"], found["force2"]) == pytest.approx((-4, 5)) and "rz2" not in found
    with pytest.raises(examgen.InputError, match="nothing holds node 2, whose rz2"):
        examgen.solve(model | {"loads": [{"node": 2, "mz": 1}]})


def beam(nodes, elements, supports, **more):
    rows = [{"nodes": [n, n + 1], "E": 10, "I": 3} | own for n, own in enumerate(elements, 1)]
    return examgen.solve(
        {"kind": "beam", "nodes": nodes, "elements": rows, "supports": supports} | more
    )


WALL = {"node": 1, "uy": 0, "rz": 0}


@pytest.mark.parametrize("own", [{"q": [-6, 0]}, {"nodes": [2, 1], "q": [0, -6]}])
def test_a_cantilever_under_a_triangular_load(own):
    found = beam([0, 2], [own], [WALL])
    assert [found["uy2"], found["Ry1"], found["Rm1"]] == pytest.approx([-6 * 16 / 30 / 30, 6, 4])


@pytest.mark.parametrize("own", [{"at": 1, "point": 3}, {"nodes": [2, 1], "at": 3, "point": 1}])
def test_a_load_and_a_point_inside_an_element(own):
    found = beam([0, 4], [{"P": -8} | own], [{"node": 1, "uy": 0}, {"node": 2, "uy": 0}])
    left, right = -8 * 3 * (16 - 9) / (6 * 4 * 30), 8 * (16 - 1) / (6 * 4 * 30)
    assert [found["rz1"], found["rz2"], found["Ry1"]] == pytest.approx([left, right, 6])
    assert found["v1"] == pytest.approx(3 / 16 * left - 9 / 16 * right)


@pytest.mark.parametrize(
    "elements",
    [[{"hinge": "j"}, {}], [{}, {"hinge": "i"}], [{"hinge": "j"}, {"nodes": [3, 2], "hinge": "j"}]],
)
def test_two_cantilevers_joined_by_a_hinge(elements):
    found = beam([0, 1, 3], elements, [WALL, WALL | {"node": 3}], loads=[{"node": 2, "fy": -9}])
    assert [found["uy2"], found["Ry1"], found["Ry3"]] == pytest.approx([-8 / 90, 8, 1])
    assert found["M1_j"] == 0


@pytest.mark.parametrize("hinge", ["i", "j", "both"])
def test_a_point_in_a_hinged_element_is_as_on_a_simple_support(hinge):
    own, pins = {"q": [-2, -7], "point": 1}, [{"node": 1, "uy": 0}, {"node": 2, "uy": -0.5}]
    assert beam([0, 4], [own | {"hinge": hinge}], pins)["v1"] == pytest.approx(
        beam([0, 4], [own], pins)["v1"]
    )


def test_a_hinge_between_two_pins_is_a_mechanism():
    with pytest.raises(examgen.InputError, match="mechanism: nothing holds node"):
        beam([0, 1, 3], [{"hinge": "j"}, {}], [{"node": 1, "uy": 0}, {"node": 3, "uy": 0}])


def test_a_cantilever_on_a_spring_and_its_stress():
    # The cantilever's own stiffness is 3EI/L³ = 11.25, so the spring takes three quarters.
    found = beam(
        [0, 2], [{"depth": 0.6}], [WALL, {"node": 2, "ky": 33.75}], loads=[{"node": 2, "fy": -9}]
    )
    assert [found["uy2"], found["Ry2"], found["M1_i"]] == pytest.approx([-0.2, 6.75, -4.5])
    assert found["sigma1_i"] == pytest.approx(-4.5 * 0.3 / 3)


@pytest.mark.parametrize("own", [{"nodes": [2, 3], "q": [3, 6]}, {"nodes": [3, 2], "q": [6, 3]}])
def test_a_bar_under_a_rising_load_is_exact_at_its_nodes(own):
    # With q = 3x and EA = 1, u = 6x - x³/2.
    rows = [{"E": 1, "A": 1} | row for row in ({"nodes": [1, 2], "q": [0, 3]}, own)]
    model = {"kind": "bar", "nodes": [0, 1, 2], "elements": rows}
    found = examgen.solve(model | {"supports": [{"node": 1, "ux": 0}]})
    assert [found["u2"], found["u3"], found["R1"]] == pytest.approx([5.5, 8, -6])
    found = examgen.solve(model | {"supports": [{"node": 1, "kx": 2}]})
    assert [found["u1"], found["u3"], found["R1"]] == pytest.approx([3, 11, -6])


@pytest.mark.parametrize(
    ("own", "support", "message"),
    [
        ({"P": 1, "at": 5}, {}, "In element 1, 'at' is 5"),
        ({"at": 1}, {}, "'at' is the place of the point load"),
        ({"q": [1, 2, 3]}, {}, "q"),
        ({}, {"ky": 3}, "uy1 is both prescribed and on a spring"),
    ],
)
def test_slips_are_named(own, support, message):
    with pytest.raises(examgen.InputError, match=message):
        beam([0, 2], [own], [WALL | support])
