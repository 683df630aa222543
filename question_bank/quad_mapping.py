from typing import Literal

from examgen import DisplacedQuadrilateral, Given, Quadrilateral, Question, template

# For each node, the ranges of x and y in steps.
CORNERS = (((1, 4), (1, 3)), ((16, 21), (3, 7)), ((17, 26), (16, 21)), ((4, 8), (12, 16)))
NATURAL = [sign * tenths / 10 for sign in (-1, 1) for tenths in range(2, 8)]


@template(title="Four-node isoparametric element", topic="plane elements", marks=10)
def quad_mapping(
    given: Given,
    field: Literal["temperature", "displacement"] = "temperature",
    find: Literal["mapping", "strains"] = "mapping",
) -> Question:
    length, step = ("in", 0.5) if given.us else ("mm", 5)

    def draw(name: str, ends: tuple[int, int]) -> float:
        return given(name, ends[0] * step, ends[1] * step, step=step, unit=length)

    nodes = [(draw(f"x{n}", xs), draw(f"y{n}", ys)) for n, (xs, ys) in enumerate(CORNERS, start=1)]
    xi = given.among("xi", NATURAL)
    eta = given.among("eta", [value for value in NATURAL if abs(value) != abs(xi)])
    if find == "strains":
        return strains(given, nodes, (xi, eta))
    name: Literal["T", "u"] = "T" if field == "temperature" else "u"
    if name == "T":
        values = [
            given(f"T{n}", 20, 200, step=5, unit="degC", us=(60, 400, 10)) for n in (1, 2, 3, 4)
        ]
    else:
        values = [
            given(f"u{n}", 0.01, 0.09, step=0.005, unit="mm", us=(0.001, 0.009, 0.0005))
            for n in (1, 2, 3, 4)
        ]
    return Question(
        f"The table gives the {field} ${name}$ at the nodes of the bilinear element shown. At the "
        f"point P, find the shape functions, the coordinates $x$ and $y$, the {field}, the "
        "Jacobian matrix and its determinant.",
        model=Quadrilateral(name, nodes, values, (xi, eta)),
        ask={
            **dict.fromkeys(("N1", "N2", "N3", "N4"), 0.5),
            "x": 1,
            "y": 1,
            name: 1,
            "J": 4,
            "detJ": 1,
        },
    )


def strains(given: Given, nodes: list[tuple[float, float]], at: tuple[float, float]) -> Question:
    unit, step = ("in", 0.001) if given.us else ("mm", 0.005)
    sizes = [round(n * step, 6) for n in range(-10, 11) if n]
    moves = [
        (given.among(f"ux{n}", sizes, unit=unit), given.among(f"uy{n}", sizes, unit=unit))
        for n in (1, 2, 3, 4)
    ]
    return Question(
        "The table gives the nodal displacements of the bilinear element shown. At the point P, "
        "find the Jacobian matrix and its determinant, the non-zero entries in the first two rows "
        r"of $\mathbf{B}$, and the strains.",
        model=DisplacedQuadrilateral(nodes, moves, at),
        ask={"J": 3, "detJ": 0.5, "B": 4, "eps_x": 0.75, "eps_y": 0.75, "gamma_xy": 1},
    )
