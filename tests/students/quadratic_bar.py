"""The three-node bar element."""

from tests.students.enrolment import student


@student("quadratic_bar", {}, {"load": "linear"})
def quadratic_bar(paper, sheet):
    x1, x2, x = paper["x1"], paper["x2"], paper["x"]
    u = [paper["u1"], paper["u2"], paper["u3"]]
    length = x2 - x1
    low = 0 if sheet.errs("natural_from_zero") else -1
    xi = sheet.write("xi", low + (1 - low) * (x - x1) / length)
    left = -xi * (1 - xi) / 2, xi - 0.5
    right = xi * (1 + xi) / 2, xi + 0.5
    middle = (1 + xi) * (1 - xi), -2 * xi
    in_order = sheet.errs("middle_node_second")
    by_node = (left, middle, right) if in_order else (left, right, middle)
    if sheet.errs("shape_functions_swapped"):
        by_node = (right, left, middle)
    (N1, N2, N3), slopes = zip(*by_node, strict=True)
    N1, N2 = sheet.write("N1", N1), sheet.write("N2", N2)
    N3 = sheet.write("N3", 1 - N1 - N2 if sheet.route("N3", "formula", "sum") == "sum" else N3)

    jacobian = length if sheet.errs("jacobian_not_halved") else length / 2
    if sheet.errs("jacobian_left_out"):
        jacobian = paper.size(paper.parts["u"])
    if sheet.errs("middle_node_ignored"):
        value, strain = ((1 - xi) * u[0] + (1 + xi) * u[1]) / 2, (u[1] - u[0]) / length
    else:
        value = N1 * u[0] + N2 * u[1] + N3 * u[2]
        if sheet.route("strain", "through B", "through du/dxi") == "through B":
            strain = sum(sheet.jot(s / jacobian) * own for s, own in zip(slopes, u, strict=True))
        else:
            strain = sheet.jot(sum(s * own for s, own in zip(slopes, u, strict=True))) / jacobian
    sheet.displacement("u", value)
    sheet.write("sigma", paper["E"] * sheet.write("eps", strain))
    _loads(paper, sheet, length, in_order)


def _loads(paper, sheet, length, in_order):
    q1, q2 = (paper.get(name, paper.get("q")) for name in ("q1", "q2"))
    mean = (q1 + q2) / 2
    # The textbook's matrix of the integrals of Ni Nj, times the nodal values of q.
    rows = ((4, -1, 2), (-1, 4, 2), (2, 2, 16))
    f = [length / 30 * (a * q1 + b * q2 + c * mean) for a, b, c in rows]
    if in_order:
        f = [f[0], f[2], f[1]]
    if sheet.errs("load_in_thirds"):
        f = [mean * length / 3] * 3
    if sheet.errs("load_by_length"):
        strips = ((1 / 4, 1 / 8), (1 / 4, 7 / 8), (1 / 2, 1 / 2))  # width and centre
        f = [length * width * (q1 + (q2 - q1) * centre) for width, centre in strips]
    f1 = sheet.write("f1", f[0])
    f2 = sheet.write("f2", f1 if q1 == q2 and not in_order else f[1])
    rest = mean * length - f1 - f2
    sheet.write("f3", rest if sheet.route("f3", "integral", "the rest") == "the rest" else f[2])
