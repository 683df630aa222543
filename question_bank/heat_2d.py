from typing import Literal

from examgen import Given, HeatedPlate, Question, template


@template(title="Heat conduction in a plane", topic="heat", marks=12, scale="W-m")
def heat_2d(given: Given, elements: Literal[1, 2] = 2, source: bool = True) -> Question:
    a = given("a", 60, 100, step=5, unit="mm", us=(2.4, 4.2, 0.3))
    b = given("b", 30, 55, step=5, unit="mm", us=(1.2, 2.1, 0.15))
    k = given("k", 15, 40, step=5, unit="W/(m*degC)", us=(8, 24, 2))
    t = given("t", 1, unit="m", us=(1, 1, 1))
    q = given("q", 200, 600, step=50, unit="kW/m^3", us=(20000, 60000, 5000)) if source else 0
    hot = given("T1", 150, 300, step=10, unit="degC", us=(300, 560, 20))
    h = given("h", 100, 400, step=25, unit="W/(m^2*degC)", us=(20, 70, 5))
    ambient = given("Tinf", 20, 40, step=5, unit="degC", us=(60, 100, 10))
    if elements == 1:
        body = HeatedPlate([(0, 0), (a, 0), (0, b)], [(1, 2, 3)], k, t, q).held_at(hot, 1)
        body.convecting(2, 3, h, ambient)
        equations = ["K_1_2", "K_2_2", "K_2_3", "K_3_3", "F_2"]
    else:
        nodes = [(0, 0), (a, 0), (a, b), (0, b)]
        body = HeatedPlate(nodes, [(1, 2, 3), (1, 3, 4)], k, t, q).held_at(hot, 1, 4)
        body.convecting(2, 3, h, ambient)
        body.convecting(3, 4, h, ambient)
        equations = ["K_2_2", "K_2_3", "K_3_3", "F_2", "F_3"]
    mesh = "one linear triangle" if elements == 1 else "two linear triangles"
    return Question(
        f"The section of a long bar is modelled by {mesh}. Find the listed entries of the "
        "equations, the steady temperatures and the heat flux.",
        model=body,
        ask={**dict.fromkeys(equations, 1), "T2": 3, "T3": 3, "qx1": 1},
        objection=lambda found: (
            "the coarse mesh makes a node nearly as cold as the fluid, or colder"
            if min(found["T2"], found["T3"]) < 1.5 * ambient
            else None
        ),
    )
