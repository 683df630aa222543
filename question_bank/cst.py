from typing import Literal

from examgen import Given, Question, Triangle, template


@template(title="Constant-strain triangle", topic="plane elements", marks=12)
def cst(
    given: Given, plane: Literal["stress", "strain"] = "stress", point: bool = True
) -> Question:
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
    most = 6 if given.us else 10
    moves = [
        (draw(f"ux{n}", -most, most, move), draw(f"uy{n}", -most, most, move)) for n in (1, 2, 3)
    ]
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
            "B": 3,
            **dict.fromkeys(("eps_x", "eps_y", "gamma_xy"), weight),
            **dict.fromkeys(stresses, 3 / len(stresses)),
        },
    )
