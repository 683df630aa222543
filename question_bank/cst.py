from typing import Literal

from examgen import Given, InputError, Plate, Question, Triangle, TriangleMapping, template

Find = Literal["stresses", "principal", "stiffness", "edge_load", "jacobian", "location"]
ENTRIES = ((1, 1), (1, 2), (1, 3), (2, 2), (3, 3))  # of the stiffness matrix


@template(title="Constant-strain triangle", topic="plane elements", marks=12)
def cst(
    given: Given,
    plane: Literal["stress", "strain"] = "stress",
    point: bool = True,
    find: Find = "stresses",
) -> Question:
    if not point and find != "stresses":
        raise InputError(f'options.point does nothing with find = "{find}". Leave it out.')
    unit, step, move = ("in", 1, 0.001) if given.us else ("mm", 10, 0.005)

    def draw(name: str, low: int, high: int, size: float = step, but: float = 0) -> float:
        values = [round(n * size, 6) for n in range(low, high + 1) if n * size != but]
        return given.among(name, values, unit=unit)

    # No side is level or upright, and no displacement is 0, so that every student has equal work.
    x1, y1 = draw("x1", 1, 3), draw("y1", 1, 5)
    nodes = [
        (x1, y1),
        (draw("x2", 13, 18), draw("y2", 1, 7, but=y1)),
        (draw("x3", 5, 11), draw("y3", 12, 16)),
    ]
    if find in ("stiffness", "edge_load"):
        return element(given, nodes, plane, find)
    if find in ("jacobian", "location"):
        return mapping(given, nodes, find)
    most = 6 if given.us else 10
    moves = [
        (draw(f"ux{n}", -most, most, move), draw(f"uy{n}", -most, most, move)) for n in (1, 2, 3)
    ]
    if find == "principal":
        return Question(
            "An analysis has given the nodal displacements of the three-node element shown. Find "
            "the strains, the stresses, the principal stresses and their direction, and the von "
            "Mises stress.",
            model=Triangle(given.material("E", "nu"), nodes, moves, plane),
            ask={
                **dict.fromkeys(("eps_x", "eps_y", "gamma_xy"), 2),
                **dict.fromkeys(("sigma_x", "sigma_y", "tau_xy"), 2 / 3),
                **dict.fromkeys(("sigma_max", "sigma_min", "theta_p", "sigma_vm"), 1),
            },
        )
    at = None
    if point:
        x, y = (round(sum(axis) / 3 / step) for axis in zip(*nodes, strict=True))
        at = draw("x", x - 2, x + 2), draw("y", y - 2, y + 1)
    stresses = ["sigma_x", "sigma_y", "tau_xy", *(["sigma_z"] if plane == "strain" else [])]
    weight = 1 if point else 1.5
    return Question(
        "An analysis has given the nodal displacements of the three-node element shown. Find its "
        f"area, {'the shape functions and $u_x$ at the point P, ' if point else ''}the non-zero "
        r"entries in the first two rows of $\mathbf{B}$, the strains and the stresses.",
        model=Triangle(given.material("E", "nu"), nodes, moves, plane, at),
        ask={
            "A": weight,
            **(dict.fromkeys(("N1", "N2", "N3", "ux"), 0.5) if point else {}),
            "B": 4.5,
            **dict.fromkeys(("eps_x", "eps_y", "gamma_xy"), weight),
            **dict.fromkeys(stresses, 0.5),
        },
    )


def element(
    given: Given, nodes: list[tuple[float, float]], plane: Literal["stress", "strain"], find: Find
) -> Question:
    t = given("t", 8, 20, step=2, unit="mm", us=(0.25, 0.75, 0.125))
    plate = Plate(nodes, [(1, 2, 3)], given.material("E", "nu"), t, plane)
    if find == "stiffness":
        return Question(
            "For the three-node element shown, find the area, the non-zero entries in the first "
            r"two rows of $\mathbf{B}$, and the listed entries of the stiffness matrix.",
            model=plate,
            ask={"A1": 1, "B1": 6, **{f"ke1_{i}_{j}": 1 for i, j in ENTRIES}},
        )
    low = given("p2", 2, 8, unit="MPa", us=(300, 1200, 100))
    high = given("p3", 12, 24, unit="MPa", us=(1800, 3600, 200))
    return Question(
        "A pressure acts on one edge of the three-node element shown. Find the consistent nodal "
        "loads.",
        model=plate.traction(2, 3, p=(low, high)),
        ask=["F_3", "F_4", "F_5", "F_6"],
        objection=lambda found: (
            "on an edge at 45 degrees, the components cannot be told apart"
            if abs(found["F_3"] / found["F_4"] - 1) < 0.05
            else None
        ),
    )


def mapping(given: Given, nodes: list[tuple[float, float]], find: Find) -> Question:
    if find == "jacobian":
        return Question(
            "Find the Jacobian matrix of the three-node element shown, its determinant, and the "
            "element's area.",
            model=TriangleMapping(nodes),
            ask={"J": 8, "detJ": 2, "A": 2},
        )
    first = given("N1", 0.1, 0.3, step=0.05)
    return Question(
        "Two shape functions are known at a point inside the three-node element shown. Find the "
        "third, and the coordinates of the point.",
        model=TriangleMapping(nodes, (first, given("N2", 0.35, 0.55, step=0.05))),
        ask={"N3": 1, "x": 2, "y": 2},
    )
