"""Plane, axisymmetric and heat models: against scikit-fem, patch tests, and their errors."""

import json
import math
from random import Random

import numpy as np
import pytest
import skfem
from skfem.helpers import dot, grad

import examgen
from tests.sitting import run

STATES = ("stress", "strain", "axisymmetric")
SHAPES = ("triangles", "quadrilaterals")
STEEL = {"E": 2e5, "nu": 0.3, "t": 2}


def random_mesh(random, shape, size=3):
    """A distorted grid, with its nodes and elements as a model file has them."""
    xs, ys = (np.linspace(1, 1 + random.uniform(2, 4), size + random.randrange(2)) for _ in "xy")
    kind = skfem.MeshTri if shape == "triangles" else skfem.MeshQuad
    grid = kind.init_tensor(xs, ys)
    shifts = [[random.uniform(-0.4, 0.4) / size for _ in row] for row in grid.p]
    mesh = kind(grid.p + shifts, grid.t)
    elements = []
    for nodes in mesh.t.T.tolist():
        a, b, c = (complex(*mesh.p[:, node]) for node in nodes[:3])
        turned = random.random() < 0.5 if shape == "triangles" else ((c - a) / (b - a)).imag < 0
        elements.append([node + 1 for node in (nodes[::-1] if turned else nodes)])
    return mesh, mesh.p.T.tolist(), elements


def bases(mesh, vector):
    """One for integrating and one at the centres. A triangle has one point, and else 2 x 2."""
    if isinstance(mesh, skfem.MeshTri):
        element, centre = skfem.ElementTriP1(), (np.full((2, 1), 1 / 3), np.array([0.5]))
        rule = centre
    else:
        element, centre = skfem.ElementQuad1(), (np.full((2, 1), 0.5), np.array([1.0]))
        points = 0.5 + np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]]) / math.sqrt(12)
        rule = points, np.full(4, 0.25)
    element = skfem.ElementVector(element) if vector else element
    return [skfem.Basis(mesh, element, quadrature=own) for own in (rule, centre)]


def close(found, names, expected):
    scale = np.abs(expected).max()
    assert [found[name] for name in names] == pytest.approx(np.ravel(expected), abs=1e-8 * scale)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("state", STATES)
def test_plates_and_rings_agree_with_skfem(state, shape, seed):
    random = Random(f"{state}{shape}{seed}")
    mesh, nodes, elements = random_mesh(random, shape, size=(2, 3, 7)[seed])
    E, nu, t, dT = (
        np.array([[random.uniform(*ends)] for _ in elements])
        for ends in ((1e4, 9e4), (0, 0.45), (1, 3), (-30, 30))
    )
    body, alpha, ring = [random.uniform(-9, 9) for _ in "xy"], 1e-5, state == "axisymmetric"
    mu, lam = E / (2 + 2 * nu), E * nu / ((1 + nu) * (1 - 2 * nu))
    push = (3 * lam + 2 * mu) * alpha * dT
    if state == "stress":
        lam, push = E * nu / (1 - nu**2), E * alpha * dT / (1 - nu)

    def strains(u, x):
        g = u.grad
        return g[0, 0], g[1, 1], g[0, 1] + g[1, 0], u[0] / x[0] * ring

    def stresses(u, x):
        xx, yy, xy, hoop = strains(u, x)
        mean = lam * (xx + yy + hoop)
        return mean + 2 * mu * xx, mean + 2 * mu * yy, mu * xy, mean + 2 * mu * hoop

    def depth(x, thickness=t):
        return 2 * np.pi * x[0] if ring else thickness

    def stiffness(u, v, w):
        return depth(w.x) * sum(
            s * e for s, e in zip(stresses(u, w.x), strains(v, w.x), strict=True)
        )

    def inside(v, w):
        xx, yy, _, hoop = strains(v, w.x)
        return depth(w.x) * (body[0] * v[0] + body[1] * v[1] + push * (xx + yy + hoop))

    basis, centres = bases(mesh, vector=True)
    K, F = skfem.BilinearForm(stiffness).assemble(basis), skfem.LinearForm(inside).assemble(basis)
    tractions = []
    for facet in random.sample(mesh.boundary_facets().tolist(), 3):
        ends = random.sample(mesh.facets[:, facet].tolist(), 2)
        p, tx = np.zeros(len(nodes)), random.uniform(-20, 20)
        p[ends] = random.uniform(-20, 20), random.uniform(-20, 20)
        tractions.append({"nodes": [n + 1 for n in ends], "p": p[ends].tolist(), "tx": tx})
        edge = skfem.FacetBasis(mesh, basis.elem, facets=[facet], intorder=4)
        form = skfem.LinearForm(lambda v, w: depth(w.x, w.t) * (w.tx * v[0] - w.p[0] * dot(w.n, v)))
        F += form.assemble(edge, p=np.repeat(p, 2), tx=tx, t=t[mesh.f2t[0, facet]].item())
    F[-2:] += 30, -50
    u, held = np.zeros(len(F)), np.array([0, 1, 2, 3])
    u[2] = 0.002
    u = skfem.solve(*skfem.condense(K, F, x=u, D=held))

    rows = zip(elements, *(own.ravel().tolist() for own in (E, nu, t, dT)), strict=True)
    shared = {"wx": body[0], "wy": body[1], "alpha": alpha}
    found = examgen.solve(
        {
            "kind": "plane",
            "plane": state,
            "nodes": nodes,
            "elements": [
                dict(zip(("nodes", "E", "nu", "t", "dT"), row, strict=True)) | shared
                for row in rows
            ],
            "supports": [{"node": 1, "ux": 0, "uy": 0}, {"node": 2, "ux": 0.002, "uy": 0}],
            "loads": [{"node": len(nodes), "fx": 30, "fy": -50}],
            "tractions": tractions,
        }
    )
    close(found, [f"u{axis}{n + 1}" for n in range(len(nodes)) for axis in "xy"], u)
    close(found, ["Rx1", "Ry1", "Rx2", "Ry2"], (K @ u - F)[held])
    xx, yy, xy, zz = stresses(centres.interpolate(u), centres.global_coordinates())
    xx, yy, zz = xx - push, yy - push, (zz - push) * (state != "stress")
    tensors = np.array([[xx, xy], [xy, yy]])[..., 0].transpose(2, 0, 1)
    expected = {"sigma_x": xx, "sigma_y": yy, "tau_xy": xy}
    expected |= {} if state == "stress" else {"sigma_hoop" if ring else "sigma_z": zz}
    expected |= dict(zip(("sigma_min", "sigma_max"), np.linalg.eigvalsh(tensors).T, strict=True))
    expected["sigma_vm"] = np.sqrt(xx**2 + yy**2 + zz**2 - xx * yy - yy * zz - zz * xx + 3 * xy**2)
    for name, values in expected.items():
        close(found, [f"{name}{n + 1}" for n in range(len(elements))], values)
    way = np.array([f(math.radians(found["theta_p1"])) for f in (math.cos, math.sin)])
    assert tensors[0] @ way == pytest.approx(found["sigma_max1"] * way)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("shape", SHAPES)
def test_conduction_agrees_with_skfem(shape, seed):
    random = Random(f"{shape}{seed}")
    mesh, nodes, elements = random_mesh(random, shape, size=(2, 4, 9)[seed])
    k, t, source = (np.array([[random.uniform(1, 9)] for _ in elements]) for _ in range(3))
    basis, centres = bases(mesh, vector=False)
    K = skfem.BilinearForm(lambda u, v, w: k * t * dot(grad(u), grad(v))).assemble(basis)
    F = skfem.LinearForm(lambda v, w: source * t * v).assemble(basis)
    convection, fluxes = [], []
    for facet in random.sample(mesh.boundary_facets().tolist(), 3):
        ends = [node + 1 for node in random.sample(mesh.facets[:, facet].tolist(), 2)]
        h, fluid, q = (random.uniform(5, 30) for _ in range(3))
        convection.append({"nodes": ends, "h": h, "T": fluid})
        fluxes.append({"nodes": ends, "q": q})
        edge, own = skfem.FacetBasis(mesh, basis.elem, facets=[facet]), t[mesh.f2t[0, facet], 0]
        K += h * own * skfem.BilinearForm(lambda u, v, w: u * v).assemble(edge)
        F += (h * fluid + q) * own * skfem.LinearForm(lambda v, w: v).assemble(edge)
    F[-1] += 40
    held = np.arange(seed)  # with none, the fluid alone sets the level
    T = skfem.solve(*skfem.condense(K, F, x=np.full(len(F), 100.0), D=held))

    rows = zip(elements, *(own.ravel().tolist() for own in (k, t, source)), strict=True)
    found = examgen.solve(
        {
            "kind": "heat",
            "nodes": nodes,
            "elements": [
                dict(zip(("nodes", "k", "t", "source"), row, strict=True)) for row in rows
            ],
            "supports": [{"node": n + 1, "T": 100} for n in range(seed)],
            "loads": [{"node": len(nodes), "Q": 40}],
            "convection": convection,
            "fluxes": fluxes,
        }
    )
    close(found, [f"T{n + 1}" for n in range(len(nodes))], T)
    assert [found[f"Q{n + 1}"] for n in held] == pytest.approx((K @ T - F)[held])
    names = [f"q{axis}{n + 1}" for axis in "xy" for n in range(len(elements))]
    close(found, names, -k * centres.interpolate(T).grad)


# Triangles of both orders and quadrilaterals, round nodes 5 and 6 inside.
PATCH = [[1, 0], [5, 0], [5, 3], [1, 3], [2.2, 1.1], [3.9, 1.8]]
PIECES = [[1, 2, 6, 5], [2, 3, 6], [3, 4, 5, 6], [4, 5, 1]]


@pytest.mark.parametrize("state", STATES)
def test_a_patch_takes_up_a_constant_strain(state):
    ring = state == "axisymmetric"

    def moved(x, y):  # a ring is in equilibrium only without shear
        return {
            "ux": 2e-3 * x + (1e-3 * y + 0.1) * (not ring),
            "uy": 3e-3 * x * (not ring) - 1e-3 * y,
        }

    found = examgen.solve(
        {
            "kind": "plane",
            "plane": state,
            "nodes": PATCH,
            "elements": [{"nodes": nodes, **STEEL} for nodes in PIECES],
            "supports": [{"node": n, **moved(*PATCH[n - 1])} for n in (1, 2, 3, 4)],
        }
    )
    for n in (5, 6):
        assert [found[f"ux{n}"], found[f"uy{n}"]] == pytest.approx([*moved(*PATCH[n - 1]).values()])
    for n in (1, 2, 3, 4):
        strains = [found[f"{name}{n}"] for name in ("eps_x", "eps_y", "gamma_xy")]
        assert strains == pytest.approx([2e-3, -1e-3, 0 if ring else 4e-3])


def test_a_patch_takes_up_a_constant_heat_flux():
    found = examgen.solve(
        {
            "kind": "heat",
            "nodes": PATCH,
            "elements": [{"nodes": nodes, "k": 4, "t": 2} for nodes in PIECES],
            "supports": [{"node": 1, "T": 100}, {"node": 4, "T": 100}],
            "convection": [{"nodes": [3, 2], "h": 3, "T": 20}],
        }
    )
    flux = 80 / (4 / 4 + 1 / 3)
    assert [found[f"qx{n}"] for n in (1, 2, 3, 4)] == pytest.approx([flux] * 4)
    assert found["T5"] == pytest.approx(100 - flux * 1.2 / 4)
    assert found["Q1"] + found["Q4"] == pytest.approx(flux * 3 * 2)


def test_a_thick_cylinder_comes_to_lames_solution():
    count = 40
    found = examgen.solve(
        {
            "kind": "plane",
            "plane": "axisymmetric",
            "nodes": [[50 + 50 * n / count, z] for n in range(count + 1) for z in (0, 2)],
            "elements": [
                {"nodes": [n, n + 2, n + 3, n + 1], "E": 2e5, "nu": 0.3}
                for n in range(1, 2 * count, 2)
            ],
            "supports": [{"node": 1, "uy": 0}],
            "tractions": [{"nodes": [1, 2], "p": 30}],
        }
    )
    assert found["ux1"] == pytest.approx(30 * 50 / 2e5 * (5 / 3 + 0.3), rel=1e-3)
    assert found["sigma_hoop1"] == pytest.approx(10 * (1 + (100 / 50.625) ** 2), rel=1e-3)


def plate(*elements, **changes):
    return {
        "kind": "plane",
        "plane": "stress",
        "nodes": [[0, 0], [4, 0], [4, 3], [0, 3]],
        "elements": [{"nodes": nodes, **STEEL} for nodes in elements or ([1, 2, 3], [1, 3, 4])],
        "supports": [{"node": 1, "ux": 0, "uy": 0}, {"node": 4, "ux": 0}],
    } | changes


WARM = {"kind": "heat", "nodes": plate()["nodes"], "elements": [{"nodes": [1, 2, 3], "k": 1}]}


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (plate(supports=[{"node": 1, "ux": 0, "uy": 0}]), "mechanism: nothing holds node [23]"),
        (plate([1, 2, 4]), "mechanism: nothing holds node 3"),
        (plate(plane="axisymmetric", supports=[]), r"mechanism: nothing holds node \d, whose uy"),
        (plate([1, 2, 3], [1, 3, 3]), "Element 2 is degenerate: it names node 3 twice"),
        (
            plate(nodes=[[0, 0], [4, 0], [4, 3], [0.4, 0.3]]),
            "Element 2 is degenerate: its nodes 1, 3 and 4",
        ),
        (plate([1, 4, 3, 2]), "Element 1 is inverted.*throughout.*anticlockwise"),
        (plate([1, 2, 4, 3]), "Element 1 is inverted.*at node [34]"),
        (plate([1, 2, 3, 4], nodes=[[0, 0], [4, 0], [1, 1], [0, 3]]), "inverted.*at node 3"),
        (plate(nodes=[[0, 0], [4, 0], [4, 3], [3, 1]]), "Element 2 overlaps element 1"),
        (plate([1, 2, 9]), "Element 1 names node 9"),
        (plate([1, 2]), "Element 1 has 2 nodes"),
        (plate(nodes=[0, 1, 2, 3]), "Node 1 .* two coordinates"),
        (plate(tractions=[{"nodes": [1, 3], "p": 1}]), "Traction 1 names nodes 1 and 3"),
        (
            plate(plane="axisymmetric", nodes=[[0, 0], [4, 0], [4, 3], [-1, 3]]),
            "Node 4 has a negative x",
        ),
        (plate(elements=[{"nodes": [1, 2, 3], "E": 1, "nu": 0.3}]), "Element 1 .* thickness"),
        (
            plate(plane="strain", elements=[{"nodes": [1, 2, 3], "E": 1, "nu": 0.5}]),
            "Element 1 has nu",
        ),
        (WARM, "Node 1 is not joined to any node of fixed temperature"),
        (WARM | {"convection": [{"nodes": [1, 2], "h": 1, "T": 0}]}, "Node 4 is not joined"),
        (
            WARM | {"convection": [{"nodes": [1, 4], "h": 1, "T": 0}]},
            "Convection 1 names nodes 1 and 4",
        ),
    ],
)
def test_a_fault_is_named_with_its_node_or_element(model, message):
    with pytest.raises(examgen.InputError, match=message):
        examgen.solve(model)


@pytest.mark.parametrize("size", [2, 12])
@pytest.mark.parametrize(
    ("kind", "shape"),
    [("strain", "triangles"), ("axisymmetric", "quadrilaterals"), ("heat", "quadrilaterals")],
)
def test_a_worked_solution_is_typeset_inside_the_margins(tmp_path, kind, shape, size):
    mesh, nodes, elements = random_mesh(Random(1), shape, size)
    first, second = (mesh.facets[:, mesh.boundary_facets()[-2:]].T + 1).tolist()
    if kind == "heat":
        model = {
            "kind": "heat",
            "elements": [{"nodes": own, "k": 3, "source": 5} for own in elements],
            "supports": [{"node": 1, "T": 90}, {"node": 2, "T": 90}],
            "convection": [{"nodes": first, "h": 5, "T": 20}],
            "fluxes": [{"nodes": second, "q": 30}],
        }
    else:
        model = {
            "kind": "plane",
            "plane": kind,
            "elements": [
                {"nodes": own, **STEEL, "wy": -1, "alpha": 1e-5, "dT": 9} for own in elements
            ],
            "supports": [{"node": 1, "ux": 0, "uy": 0}, {"node": 2, "ux": 1e-4, "ky": 5e4}],
            "loads": [{"node": len(nodes), "fx": 40}],
            "tractions": [{"nodes": first, "p": [5, 9]}, {"nodes": second, "ty": 3}],
        }
    (file := tmp_path / "model.json").write_text(json.dumps(model | {"nodes": nodes}))
    assert "Warning" not in run("solve", file, "--pdf", tmp_path / "model.pdf").stderr
    assert (tmp_path / "model.pdf").read_bytes().startswith(b"%PDF")
