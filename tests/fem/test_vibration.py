"""Natural frequencies against closed forms, and against eigenvalues of matrices made elsewhere."""

import math
from random import Random

import numpy as np
import pytest
from scipy.linalg import eigh

import examgen
from tests.sitting import pdf_text


def omegas(model):
    found = examgen.solve(model)
    return [value for name, value in found.items() if name.startswith("omega")]


def line(kind, count, row, supports, mass="consistent", length=1.0, way=None):
    places = [length * n / count for n in range(count + 1)]
    return {
        "kind": kind,
        "mass": mass,
        "nodes": [[way[0] * x, way[1] * x] for x in places] if way else places,
        "elements": [{"nodes": [n, n + 1], **row} for n in range(1, count + 1)],
        "supports": supports,
    }


BAR, BEAM = {"E": 1, "A": 1, "rho": 1}, {"E": 1, "I": 1, "A": 1, "rho": 1}
HELD, WALL = [{"node": 1, "ux": 0}], [{"node": 1, "uy": 0, "rz": 0}]


def test_two_equal_masses_on_two_equal_springs():
    model = line("spring", 2, {"k": 8}, HELD) | {"masses": [{"node": n, "m": 2} for n in (2, 3)]}
    found, golden = examgen.solve(model), (1 + math.sqrt(5)) / 2
    assert [found["omega1"], found["omega2"]] == pytest.approx([2 / golden, 2 * golden])
    assert [found["mode1_u3"], found["mode2_u3"]] == pytest.approx([golden, -1 / golden])
    assert (found["M_2_2"], found["M_2_3"], found["K_2_2"]) == (2, 0, 16)
    assert found["freq1"] == pytest.approx(1 / golden / math.pi)


@pytest.mark.parametrize("count", [1, 2, 5, 70])
def test_a_uniform_bar_has_the_frequencies_of_its_mesh(count):
    waves = [math.cos((r - 0.5) * math.pi / count) for r in range(1, count + 1)]
    consistent = [count * math.sqrt(6 * (1 - c) / (2 + c)) for c in waves]
    assert omegas(line("bar", count, BAR, HELD)) == pytest.approx(consistent)
    lumped = [count * math.sqrt(2 * (1 - c)) for c in waves]
    assert omegas(line("bar", count, BAR, HELD, "lumped")) == pytest.approx(lumped)


def test_a_cantilever():
    roots = [math.sqrt(612 + sign * 96 * math.sqrt(39)) for sign in (-1, 1)]
    assert omegas(line("beam", 1, BEAM, WALL)) == pytest.approx(roots)
    assert omegas(line("beam", 1, BEAM, WALL, "lumped")) == pytest.approx([math.sqrt(6)])
    exact = [1.875104069**2, 4.694091133**2]
    assert omegas(line("beam", 40, BEAM, WALL))[:2] == pytest.approx(exact, rel=1e-6)


def test_a_hinge_at_a_wall_is_a_simple_support():
    model = line("beam", 20, BEAM, [*WALL, {"node": 21, "uy": 0}])
    model["elements"][0]["hinge"] = "i"
    assert omegas(model)[0] == pytest.approx(math.pi**2, rel=1e-5)


def test_a_free_body_has_rigid_modes_and_a_mechanism_is_refused():
    assert omegas(line("bar", 1, BAR, [])) == pytest.approx([0, math.sqrt(12)])
    assert omegas(line("beam", 20, BEAM, []))[:3] == pytest.approx([0, 0, 4.730040745**2], rel=1e-5)
    with pytest.raises(examgen.InputError, match="mechanism: nothing holds node"):
        omegas(line("beam", 2, BEAM, [{"node": 1, "uy": 0}]))
    with pytest.raises(examgen.InputError, match="mechanism: nothing holds node"):
        omegas(line("truss", 2, BAR, [], way=(1, 0)))


@pytest.mark.parametrize("mass", ["consistent", "lumped"])
def test_a_straight_frame_has_the_frequencies_of_a_bar_and_of_a_beam(mass):
    both = omegas(line("bar", 3, BAR, HELD, mass)) + omegas(line("beam", 3, BEAM, WALL, mass))
    frame = line("frame", 3, BEAM, [HELD[0] | WALL[0]], mass, way=(0.6, -0.8))
    assert omegas(frame) == pytest.approx(sorted(both))


@pytest.mark.parametrize("seed", range(8))
def test_random_frames_against_integrated_shape_functions(seed):
    rng = Random(seed)
    nodes = [[3 * n + rng.random(), 4 * (n % 2) + rng.random()] for n in range(4)]
    rows = [
        {"nodes": rng.sample([n, n + 1], 2), "E": 2e11, "rho": 7850}
        | {"A": rng.uniform(1e-3, 9e-3), "I": rng.uniform(2e-5, 2e-4)}
        for n in (1, 2, 3)
    ]
    K, M = np.zeros((12, 12)), np.diag([0, 0, 0, 40.0, 40, 0, *[0] * 6])
    for row in rows:
        (x1, y1), (x2, y2) = (nodes[n - 1] for n in row["nodes"])
        L = math.hypot(x2 - x1, y2 - y1)
        c, s = (x2 - x1) / L, (y2 - y1) / L
        T = np.zeros((6, 12))
        for end, n in enumerate(row["nodes"]):
            T[3 * end : 3 * end + 3, 3 * n - 3 : 3 * n] = [[c, s, 0], [-s, c, 0], [0, 0, 1]]
        ends = [[1, 0, 0, 0], [0, 1, 0, 0], [1, L, L * L, L**3], [0, 1, 2 * L, 3 * L * L]]
        cubic, strain = np.linalg.solve(ends, T[[1, 2, 4, 5]]), (T[3] - T[0]) / L
        for point, weight in zip(*np.polynomial.legendre.leggauss(4), strict=True):
            x, dx = L * (1 + point) / 2, L * weight / 2
            u, v, bend = T[0] + x * strain, x ** np.arange(4) @ cubic, [0, 0, 2, 6 * x] @ cubic
            K += (
                dx
                * row["E"]
                * (row["A"] * np.outer(strain, strain) + row["I"] * np.outer(bend, bend))
            )
            M += dx * row["rho"] * row["A"] * (np.outer(u, u) + np.outer(v, v))
    model = {"kind": "frame", "nodes": nodes, "elements": rows, "masses": [{"node": 2, "m": 40}]}
    found = omegas(model | {"supports": [HELD[0] | WALL[0]]})
    assert found == pytest.approx(np.sqrt(eigh(K[3:, 3:], M[3:, 3:])[0]), rel=1e-6)


@pytest.mark.parametrize(("mass", "share"), [("consistent", 1 / 3), ("lumped", 1 / 2)])
def test_a_truss_of_two_square_members_and_its_worked_solution(mass, share, tmp_path):
    model = {
        "kind": "truss",
        "mass": mass,
        "nodes": [[0, 0], [3, 4], [-8, 6]],
        "elements": [{"nodes": [1, n], **BAR} for n in (2, 3)],
        "supports": [{"node": n, "ux": 0, "uy": 0} for n in (2, 3)],
    }
    # Both members' masses move with the joint, whichever way it goes.
    assert omegas(model) == pytest.approx([math.sqrt(1 / L / (15 * share)) for L in (10, 5)])
    found = examgen.solve(
        model | {"loads": [{"node": 1, "fx": -3, "fy": -4}]}, pdf=tmp_path / "t.pdf"
    )
    assert found["force1"] == pytest.approx(5) and "omega2" in found
    assert "Mode 2" in pdf_text(tmp_path / "t.pdf")


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (line("bar", 1, {"E": 1, "A": 1}, HELD), "Nothing that can move has mass"),
        (line("beam", 1, {"E": 1, "I": 1, "rho": 1}, WALL), "Element 1 has a density but no area"),
        (line("bar", 1, BAR, HELD) | {"masses": [{"node": 7, "m": 1}]}, "A mass names node 7"),
        (line("beam", 1, {"E": 1, "I": 1, "A": 1}, WALL), "Give 'rho'"),
        (
            line("bar", 2, BAR, HELD)
            | {"elements": [{"nodes": [1, 2], **BAR}, {"nodes": [2, 3], "E": 1, "A": 1}]},
            "Element 2 has no 'rho'",
        ),
        (line("bar", 1, BAR, HELD, "diagonal"), "consistent"),
    ],
)
def test_slips_are_named(model, message):
    with pytest.raises(examgen.InputError, match=message):
        examgen.solve(model)
