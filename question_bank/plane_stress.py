from typing import Literal

from examgen import Given, Plate, Question, template


@template(title="Plate of triangles", topic="plane elements", marks=14)
def plane_stress(
    given: Given,
    elements: Literal[1, 2] = 2,
    plane: Literal["stress", "strain"] = "stress",
    load: Literal["edges", "point"] = "edges",
) -> Question:
    a = given("a", 200, 400, step=20, unit="mm", us=(8, 16, 1))
    b = given("b", 120, 180, step=10, unit="mm", us=(4.5, 7.5, 0.5))
    t = given("t", 8, 20, step=2, unit="mm", us=(0.25, 0.75, 0.125))
    material = given.material("E", "nu")
    if elements == 1:
        plate = Plate([(0, 0), (a, b), (0, b)], [(1, 2, 3)], material, t, plane).fixed(1, 3)
        tip, supports = 2, "Its left edge is built in."
        equations, unknowns = ["K_3_3", "K_4_4", "F_3", "F_4"], ["ux2", "uy2"]
        stresses = ["sigma_x1", "sigma_y1", "tau_xy1"]
    else:
        nodes = [(0, 0), (a, 0), (a, b), (0, b)]
        plate = Plate(nodes, [(1, 2, 3), (1, 3, 4)], material, t, plane).fixed(1, 4).roller(2)
        tip, supports = 3, "Its left edge is built in, and node 2 is on a roller."
        equations = ["K_3_3", "K_3_5", "K_3_6", "K_5_5", "K_6_6", "F_5", "F_6"]
        unknowns, stresses = ["ux2", "ux3", "uy3"], ["sigma_x2", "sigma_y1", "tau_xy2"]
    if load == "point":
        Px = given("Px", 20, 60, step=5, unit="kN", us=(4, 14, 1))
        plate.loaded(tip, Px, -given("Py", 10, 40, step=5, unit="kN", us=(3, 9, 1)))
        equations = [name for name in equations if not name.startswith("F")]
    else:
        pull = given("s", 20, 60, step=5, unit="MPa", us=(3000, 9000, 500))
        low, high = (4, 12) if elements == 1 else (15, 45)
        pressure = given("p", low, high, unit="MPa", us=(150 * low, 150 * high, 50))
        plate.traction(tip - 1, tip, tx=pull).traction(tip, tip + 1, p=pressure)
    body = "thin plate" if plane == "stress" else "slice of a long body"
    mesh = "one constant-strain triangle" if elements == 1 else "two constant-strain triangles"
    return Question(
        f"The {body} is modelled by {mesh}. {supports} Find the listed entries of the equations, "
        "the displacements and the stresses.",
        model=plate,
        ask={
            **dict.fromkeys(equations, 5 / len(equations)),
            **dict.fromkeys(unknowns, 6 / len(unknowns)),
            **dict.fromkeys(stresses, 1),
        },
    )
