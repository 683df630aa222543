import math
from itertools import accumulate
from random import Random

import numpy as np
import pytest
import skfem
from skfem.helpers import dot, grad, sym_grad
from skfem.models.elasticity import lame_parameters, linear_stress

from examgen import Layer, Material, PinFin, QuadraticBar, Quadrilateral, Triangle, Wall
from tests.fem.problems import pick, worked
from tests.fem.random_trusses import solve

seeds = pytest.mark.parametrize("seed", range(15))


def close(expected):
    return pytest.approx(expected, rel=1e-8, abs=1e-10 * np.max(np.abs(expected)))


def by_element(basis, values):
    """One value an element, at each of its quadrature points."""
    return np.array(values, dtype=float)[:, None] * np.ones_like(basis.dx)


def conduct(places, kA, fixed, source=0, hP=0, ambient=0, faces=(), supplied=0):
    """Temperatures, the heat that enters at each node, and that lost to the fluids."""
    mesh = skfem.MeshLine(np.array(places, dtype=float))
    basis = skfem.Basis(mesh, skfem.ElementLineP1())
    stiffness = skfem.BilinearForm(lambda u, v, w: w.kA * dot(grad(u), grad(v)))
    mass, unit = skfem.BilinearForm(lambda u, v, _: u * v), skfem.LinearForm(lambda v, _: v)
    film, fluid = hP * mass.assemble(basis), hP * ambient * unit.assemble(basis)
    for x, hA, temperature in faces:
        face = basis.boundary(mesh.facets_satisfying(lambda p, x=x: np.isclose(p[0], x)))
        film += hA * mass.assemble(face)
        fluid += hA * temperature * unit.assemble(face)
    K = stiffness.assemble(basis, kA=by_element(basis, kA)) + film
    generated = skfem.LinearForm(lambda v, w: w.g * v)
    F = generated.assemble(basis, g=by_element(basis, np.broadcast_to(source, len(kA))))
    F += fluid + supplied
    T = basis.zeros()
    T[list(fixed)] = list(fixed.values())
    T = skfem.solve(*skfem.condense(K, F, x=T, D=np.array(list(fixed), dtype=int)))
    return T, K @ T - F, np.sum(film @ T - fluid)


def compare_heat(ours, fixed, T, Q):
    assert [ours[f"T{n + 1}"] for n in range(len(T))] == close(T)
    assert [ours[f"Q{i + 1}"] for i in fixed] == pytest.approx(Q[list(fixed)], rel=1e-8, abs=1e-6)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "conditions",
    [
        (left, right)
        for left in ("fixed", "fluid", "insulated")
        for right in ("fixed", "fluid", "insulated")
        if {left, right} != {"insulated"}
    ],
    ids="-".join,
)
def test_walls(conditions, seed):
    rng = Random(f"{conditions}{seed}")
    layers = [
        Layer(rng.uniform(0.5, 60), rng.uniform(0.02, 0.3), rng.choice([0, rng.uniform(1e3, 1e5)]))
        for _ in range(1 + 2 * seed)
    ]
    area, places = rng.uniform(0.5, 4), [0, *accumulate(layer.thickness for layer in layers)]
    wall, fixed, faces = Wall(layers, area), {}, []
    for i, condition in zip((0, len(layers)), conditions, strict=True):
        h, temperature = rng.uniform(5, 200), rng.uniform(-30, 800)
        if condition == "fixed":
            wall.held_at(i + 1, temperature)
            fixed[i] = temperature
        elif condition == "fluid":
            wall.convecting(i + 1, h, temperature)
            faces.append((places[i], h * area, temperature))
    kA, source = np.array([(layer.conductivity, layer.source) for layer in layers]).T * area
    T, Q, lost = conduct(places, kA, fixed, source, faces=faces)
    ours = worked(wall)
    compare_heat(ours, fixed, T, Q)
    assert ours["Qc"] == pytest.approx(lost, rel=1e-8, abs=1e-6)
    flows = [ours[f"flow{n + 1}"] for n in range(len(layers))]
    assert flows == pytest.approx(-kA * np.diff(T) / np.diff(places), rel=1e-8, abs=1e-6)


@seeds
def test_pin_fins(seed):
    rng = Random(seed)
    k, d, L = rng.uniform(15, 400), rng.uniform(0.003, 0.02), rng.uniform(0.03, 0.2)
    h, base, ambient = rng.uniform(5, 150), rng.uniform(60, 300), rng.uniform(-20, 40)
    count = 1 + seed
    fin = PinFin(
        conductivity=k, diameter=d, length=L, elements=count, base=base, h=h, ambient=ambient
    )
    kA, places = [k * math.pi * d**2 / 4] * count, np.linspace(0, L, count + 1)
    T, Q, lost = conduct(places, kA, {0: base}, hP=h * math.pi * d, ambient=ambient)
    ours = worked(fin)
    compare_heat(ours, [0], T, Q)
    assert ours["Qc"] == close(lost)


@seeds
def test_heat_model_files(seed):
    """Each unit length of their line is two of our links in parallel, numbered at random."""
    rng, count = Random(seed), 3 + seed
    numbers = rng.sample(range(1, count + 1), count)
    pairs = [(rng.uniform(1, 200), rng.uniform(1, 200)) for _ in range(count - 1)]
    fixed = {i: rng.uniform(-30, 500) for i in rng.sample(range(count), rng.randint(1, 2))}
    supplied = np.array([rng.uniform(-500, 500) for _ in numbers])
    ours = solve(
        {
            "kind": "heat",
            "nodes": [[rng.random()] for _ in numbers],
            "elements": [
                {"nodes": rng.sample(numbers[i : i + 2], 2), "k": k}
                for i, pair in enumerate(pairs)
                for k in pair
            ],
            "supports": [{"node": numbers[i], "T": T} for i, T in fixed.items()],
            "loads": [{"node": n, "Q": Q} for n, Q in zip(numbers, supplied, strict=True)],
        }
    )
    T, Q, _ = conduct(range(count), [*map(sum, pairs)], fixed, supplied=supplied)
    assert [ours[f"T{n}"] for n in numbers] == close(T)
    assert [ours[f"Q{numbers[i]}"] for i in fixed] == close(Q[list(fixed)])


def at_point(mesh, element, local):
    """A basis whose only quadrature point has these coordinates in the reference element."""
    return skfem.Basis(mesh, element, quadrature=(np.reshape(local, (-1, 1)), np.ones(1)))


def shapes_of(basis):
    return [basis.interpolate(row) for row in np.eye(basis.N)]


def local_point(mesh, element, point):
    return skfem.Basis(mesh, element).mapping.invF(np.reshape(point, (-1, 1, 1)))


@seeds
def test_quadratic_bars(seed):
    rng = Random(seed)
    start, length, E = rng.uniform(-500, 500), rng.uniform(50, 900), rng.uniform(7e4, 2e5)
    x, u = start + length * rng.random(), [rng.uniform(-1, 1) for _ in range(3)]
    q1 = rng.uniform(-30, 30)
    q2 = rng.choice([q1, 0, rng.uniform(-30, 30)])
    ours = worked(QuadraticBar(Material(E), (start, start + length), u, x, (q1, q2)), "B")

    mesh, element = skfem.MeshLine(np.array([start, start + length])), skfem.ElementLineP2()
    point = at_point(mesh, element, local_point(mesh, element, x))
    assert point.doflocs[0] == close([start, start + length, start + length / 2])
    assert pick(ours, "N1 N2 N3") == close([N.item() for N in shapes_of(point)])
    assert pick(ours, "B_1_1 B_1_2 B_1_3") == close([N.grad.item() for N in shapes_of(point)])
    field = point.interpolate(np.array(u))
    assert ours["u"] == close(field.item())
    assert (ours["eps"], ours["sigma"] / E) == close([field.grad.item()] * 2)
    load = skfem.LinearForm(lambda v, w: (q1 + (q2 - q1) * (w.x[0] - start) / length) * v)
    assert pick(ours, "f1 f2 f3") == close(load.assemble(skfem.Basis(mesh, element)))


def random_outline(rng, count):
    """Convex and anticlockwise, as its corners lie in order on an ellipse."""
    x, y, a, b, turn = (rng.uniform(20, 200) for _ in range(5))
    angles = [turn + math.tau * (n + rng.uniform(0, 0.6)) / count for n in range(count)]
    return [(x + a * math.cos(angle), y + b * math.sin(angle)) for angle in angles]


@seeds
@pytest.mark.parametrize("plane", ["stress", "strain"])
def test_triangles(plane, seed):
    rng = Random(seed)
    nodes, E, nu = random_outline(rng, 3), rng.uniform(7e4, 2e5), rng.uniform(0, 0.45)
    moves = [(rng.uniform(-0.1, 0.1), rng.uniform(-0.1, 0.1)) for _ in nodes]
    at = tuple(np.average(nodes, axis=0, weights=[rng.uniform(0.1, 1) for _ in nodes]))
    ours = worked(Triangle(Material(E, nu=nu), nodes, moves, plane, at))

    mesh, element = skfem.MeshTri(np.array(nodes).T, np.array([[0, 1, 2]]).T), skfem.ElementTriP1()
    assert ours["A"] == close(skfem.Basis(mesh, element).dx.sum())
    local = local_point(mesh, element, at)
    shapes = shapes_of(at_point(mesh, element, local))
    assert pick(ours, "N1 N2 N3") == close([N.item() for N in shapes])
    assert pick(ours, "B_1_1 B_1_3 B_1_5") == close([N.grad[0].item() for N in shapes])
    assert pick(ours, "B_2_2 B_2_4 B_2_6") == close([N.grad[1].item() for N in shapes])
    field = at_point(mesh, skfem.ElementVector(element), local).interpolate(np.ravel(moves))
    assert pick(ours, "ux uy") == close(np.ravel(field))
    (xx, xy), (_, yy) = sym_grad(field)[:, :, 0, 0]
    assert pick(ours, "eps_x eps_y gamma_xy") == close([xx, yy, 2 * xy])

    # Hooke's law in three dimensions, with the strain along z that frees the faces, or none.
    lam, mu = lame_parameters(E, nu)
    zz = -lam * (xx + yy) / (lam + 2 * mu) if plane == "stress" else 0
    stress = linear_stress(lam, mu)(np.array([[xx, xy, 0], [xy, yy, 0], [0, 0, zz]]))
    found = [*pick(ours, "sigma_x sigma_y tau_xy"), ours.get("sigma_z", 0)]
    assert found == close([stress[0, 0], stress[1, 1], stress[0, 1], stress[2, 2]])


@seeds
def test_quadrilaterals(seed):
    rng = Random(seed)
    nodes, values = random_outline(rng, 4), [rng.uniform(0, 200) for _ in range(4)]
    at = rng.uniform(-1, 1), rng.uniform(-1, 1)
    ours = worked(Quadrilateral("T", nodes, values, at), "J")

    # Their reference square runs from 0 to 1, and their Jacobian is the transpose of ours.
    mesh = skfem.MeshQuad(np.array(nodes).T, np.array([[0, 1, 2, 3]]).T)
    point = at_point(mesh, skfem.ElementQuad1(), (np.array(at) + 1) / 2)
    assert pick(ours, "N1 N2 N3 N4") == close([N.item() for N in shapes_of(point)])
    assert pick(ours, "x y") == close(np.ravel(point.global_coordinates()))
    assert ours["T"] == close(point.interpolate(np.array(values)).item())
    J = point.mapping.DF(point.X)[:, :, 0, 0].T / 2
    assert pick(ours, "J_1_1 J_1_2 J_2_1 J_2_2") == close(J.ravel())
    assert ours["detJ"] == close(point.mapping.detDF(point.X).item() / 4)
