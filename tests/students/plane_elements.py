"""The constant-strain triangle and the four-node element."""

import math

from tests.students import meshes
from tests.students.enrolment import student


def _dot(first, second):
    return sum(a * b for a, b in zip(first, second, strict=True))


def _twice_area(a, b, c):
    return (a[0] - c[0]) * (b[1] - c[1]) - (b[0] - c[0]) * (a[1] - c[1])


@student(
    "cst",
    {},
    {"plane": "strain"},
    {"point": False},
    {"plane": "strain", "point": False},
    {"find": "principal"},
    {"find": "principal", "plane": "strain"},
    {"find": "stiffness"},
    {"find": "stiffness", "plane": "strain"},
    {"find": "edge_load"},
    {"find": "jacobian"},
    {"find": "location"},
)
def cst(paper, sheet):
    nodes = (x1, y1), (x2, y2), (x3, y3) = [(paper[f"x{n}"], paper[f"y{n}"]) for n in (1, 2, 3)]
    find = paper.options["find"]
    if find in _OTHER_QUESTIONS:
        _OTHER_QUESTIONS[find](paper, sheet, nodes)
        return
    u, v = ([paper[f"u{axis}{n}"] for n in (1, 2, 3)] for axis in "xy")
    determinant = _twice_area(*nodes)
    area = sheet.write("A", determinant if sheet.errs("area_doubled") else determinant / 2)
    if sheet.route("2A", "from A", "from A", "det J") == "from A":
        determinant = 2 * area
    if "N1" in paper.parts:
        P = paper["x"], paper["y"]
        N = [_twice_area(*nodes[:n], P, *nodes[n + 1 :]) / determinant for n in range(3)]
        N[:2] = sheet.write("N1", N[0]), sheet.write("N2", N[1])
        by_sum = sheet.route("N3", "area", "sum") == "sum"
        N[2] = sheet.write("N3", 1 - N[0] - N[1] if by_sum else N[2])
        sheet.displacement("ux", _dot(N, u))

    if sheet.errs("divided_by_area"):
        determinant /= 2
    by_x = [difference / determinant for difference in (y2 - y3, y3 - y1, y1 - y2)]
    by_y = [difference / determinant for difference in (x3 - x2, x1 - x3, x2 - x1)]
    row1 = [sheet.write(f"B_1_{2 * n + 1}", value) for n, value in enumerate(by_x)]
    row2 = [sheet.write(f"B_2_{2 * n + 2}", value) for n, value in enumerate(by_y)]
    if sheet.route("strains", "B as written", "1/2A outside") == "B as written":
        by_x, by_y = row1, row2
    shear = (_dot(by_y, u) + _dot(by_x, v)) / (2 if sheet.errs("shear_halved") else 1)
    strains = sheet.write("eps_x", _dot(by_x, u)), sheet.write("eps_y", _dot(by_y, v))
    _stresses(paper, sheet, *strains, sheet.write("gamma_xy", shear))


def _stresses(paper, sheet, eps_x, eps_y, gamma):
    E, nu = paper["E"], paper["nu"]
    G = sheet.jot(E / (2 + 2 * nu))
    thin = (paper.options["plane"] == "stress") != sheet.errs("plane_swapped")
    if thin:
        factor, direct = sheet.jot(E / (1 - nu**2)), 1
    else:
        factor, direct = sheet.jot(E / (1 + nu) / (1 - 2 * nu)), 1 - nu
    D11, D12 = factor * direct, factor * nu
    if sheet.route("D", "factor outside", "multiplied out") == "multiplied out":
        D11, D12 = sheet.jot(D11), sheet.jot(D12)
    if sheet.errs("poisson_ignored"):
        D11, D12 = E, 0
    sigma_x = sheet.write("sigma_x", D11 * eps_x + D12 * eps_y)
    sigma_y = sheet.write("sigma_y", D12 * eps_x + D11 * eps_y)
    tau = sheet.write("tau_xy", G * gamma)
    if sheet.route("sigma_z", "from stresses", "from stresses", "from strains") == "from strains":
        sigma_z = sheet.write("sigma_z", D12 * (eps_x + eps_y))
    else:
        sigma_z = sheet.write("sigma_z", nu * (sigma_x + sigma_y))
    if "sigma_vm" in paper.parts:
        _principal(sheet, sigma_x, sigma_y, tau, sigma_z * (paper.options["plane"] == "strain"))


def _principal(sheet, x, y, tau, z):
    radius = sheet.jot(math.hypot((x - y) / (1 if sheet.errs("radius_not_halved") else 2), tau))
    first = sheet.write("sigma_max", (x + y) / 2 + radius)
    by_sum = sheet.route("sigma_min", "circle", "circle", "sum") == "sum"
    second = sheet.write("sigma_min", x + y - first if by_sum else (x + y) / 2 - radius)
    double = math.degrees(math.atan2(2 * tau, x - y))
    sheet.write("theta_p", double if sheet.errs("angle_not_halved") else double / 2)
    if sheet.route("von Mises", "principal", "components") == "principal":
        x, y, tau = first, second, 0
    sheet.write("sigma_vm", math.sqrt(x * x + y * y + z * z - x * y - y * z - z * x + 3 * tau**2))


def _stiffness(paper, sheet, nodes):
    area, B = meshes.strain_matrix(sheet, nodes, 1)
    k = paper["t"] * area * B.T @ meshes.elasticity(paper, sheet) @ B
    meshes.write_entries(sheet, "ke1", k)


def _edge_load(paper, sheet, nodes):
    _, (x2, y2), (x3, y3) = nodes
    p2, p3 = paper["p2"], paper["p3"]
    if sheet.errs("edge_load_averaged"):
        p2 = p3 = (p2 + p3) / 2
    t = meshes.loaded_thickness(paper, sheet)
    for node, own, other in ((2, p2, p3), (3, p3, p2)):
        force = sheet.jot(t * (2 * own + other) / 6)
        sheet.write(f"F_{2 * node - 1}", force * (y2 - y3))
        sheet.write(f"F_{2 * node}", force * (x3 - x2))


def _jacobian(paper, sheet, nodes):
    (x1, y1), (x2, y2), (x3, y3) = nodes
    *_, determinant = _write_jacobian(sheet, [x1 - x3, y1 - y3, x2 - x3, y2 - y3])
    sheet.write("A", abs(determinant) / (1 if sheet.errs("area_doubled") else 2))


def _location(paper, sheet, nodes):
    N3 = sheet.write("N3", 1 - paper["N1"] - paper["N2"])
    N = paper["N1"], paper["N2"], 0 if sheet.errs("third_node_left_out") else N3
    for name, values in zip("xy", zip(*nodes, strict=True), strict=True):
        sheet.write(name, _dot(N, values))


_OTHER_QUESTIONS = {
    "stiffness": _stiffness,
    "edge_load": _edge_load,
    "jacobian": _jacobian,
    "location": _location,
}


@student("quad_mapping", {}, {"field": "displacement"}, {"find": "strains"})
def quad_mapping(paper, sheet):
    field = "T" if paper.options["field"] == "temperature" else "u"
    x, y, values = ([paper.get(f"{name}{n}") for n in (1, 2, 3, 4)] for name in ("x", "y", field))
    s, t = paper["xi"], paper["eta"]
    if sheet.errs("xi_eta_swapped"):
        s, t = t, s
    order = (0, 1, 3, 2) if sheet.errs("nodes_in_rows") else (0, 1, 2, 3)

    def numbered(*four):
        return [four[i] / 4 for i in order]

    N = numbered((1 - s) * (1 - t), (1 + s) * (1 - t), (1 + s) * (1 + t), (1 - s) * (1 + t))
    N[:3] = [sheet.write(f"N{n}", N[n - 1]) for n in (1, 2, 3)]
    N[3] = sheet.write("N4", 1 - sum(N[:3]) if sheet.route("N4", "own", "sum") == "sum" else N[3])
    sheet.write("x", _dot(N, x))
    sheet.write("y", _dot(N, y))
    sheet.write(field, _dot(N, values), 4 if field == "T" else 3)

    if sheet.errs("jacobian_at_centre"):
        s = t = 0
    factor = 4 if sheet.errs("quarter_left_out") else 1
    by_s, by_t = numbered(t - 1, 1 - t, 1 + t, -1 - t), numbered(s - 1, -1 - s, 1 + s, 1 - s)
    by_s, by_t = ([factor * slope for slope in own] for own in (by_s, by_t))
    J = [_dot(by_s, x), _dot(by_s, y), _dot(by_t, x), _dot(by_t, y)]
    a, b, c, d, determinant = _write_jacobian(sheet, J)
    if paper.options["find"] == "mapping":
        return
    slopes = list(enumerate(zip(by_s, by_t, strict=True)))
    by_x = [sheet.write(f"B_1_{2 * n + 1}", (d * p - b * q) / determinant) for n, (p, q) in slopes]
    by_y = [sheet.write(f"B_2_{2 * n + 2}", (a * q - c * p) / determinant) for n, (p, q) in slopes]
    u, v = ([paper[f"u{axis}{n}"] for n in (1, 2, 3, 4)] for axis in "xy")
    sheet.write("eps_x", _dot(by_x, u))
    sheet.write("eps_y", _dot(by_y, v))
    shear = _dot(by_y, u) + _dot(by_x, v)
    sheet.write("gamma_xy", shear / 2 if sheet.errs("shear_halved") else shear)


def _write_jacobian(sheet, J):
    if sheet.errs("jacobian_transposed"):
        J[1], J[2] = J[2], J[1]
    names = ("J_1_1", "J_1_2", "J_2_1", "J_2_2")
    a, b, c, d = (sheet.write(name, entry) for name, entry in zip(names, J, strict=True))
    determinant = a * d + b * c if sheet.errs("determinant_added") else a * d - b * c
    return a, b, c, d, sheet.write("detJ", determinant)
