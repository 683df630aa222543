from typing import Literal

from examgen import Given, Question, Ring, template

B = ["B1_1_1", "B1_1_3", "B1_1_5", "B1_2_2", "B1_2_6", "B1_4_1"]


@template(title="Axisymmetric triangle", topic="plane elements", marks=12)
def axisymmetric(given: Given, find: Literal["stresses", "stiffness"] = "stresses") -> Question:
    unit, step, move = ("in", 1.5, 0.001) if given.us else ("mm", 5, 0.002)

    def draw(name: str, low: int, high: int, size: float = step) -> float:
        return given.among(name, [round(n * size, 6) for n in range(low, high + 1) if n], unit=unit)

    inner = draw("r_inner", 7, 17)
    nodes = [(inner, 0), (draw("r_outer", 24, 34), draw("z2", 2, 6)), (inner, draw("z3", 9, 19))]
    material = given.material("E", "nu")
    opening = "The triangle is the section of a ring element"
    if find == "stiffness":
        entries = ["ke1_1_1", "ke1_1_2", "ke1_2_2", "ke1_3_3"]
        return Question(
            rf"{opening}. Find its area, the radius of its centroid, and the listed entries of "
            r"$\mathbf{B}$ and of its stiffness matrix.",
            model=Ring(material, nodes),
            ask={"A1": 1, "r1": 1, **dict.fromkeys(B, 5 / 6), **dict.fromkeys(entries, 1.25)},
        )
    moves = [(draw(f"ur{n}", 4, 16, move), draw(f"uz{n}", -8, 8, move)) for n in (1, 2, 3)]
    pressure = given("p", 4, 20, step=2, unit="MPa", us=(200, 1000, 100))
    strains = ["eps_x1", "eps_y1", "gamma_xy1", "eps_hoop1"]
    stresses = ["sigma_x1", "sigma_y1", "tau_xy1", "sigma_hoop1"]
    return Question(
        f"{opening}, whose nodal displacements are known. Find the listed entries of "
        r"$\mathbf{B}$, the strains, the stresses, and the load that the pressure puts on node 1.",
        model=Ring(material, nodes, moves).traction(1, 3, p=pressure),
        ask={
            "A1": 0.5,
            "r1": 0.5,
            **dict.fromkeys(B, 0.75),
            **dict.fromkeys(strains, 0.75),
            **dict.fromkeys(stresses, 0.5),
            "F_1": 1.5,
        },
    )
