# questions/buckling.py
from math import pi

from examgen import Given, Question, Step, template


@template(title="Buckling of a member", marks=4)
def buckling(given: Given) -> Question:
    E = given.among("E", [70, 105, 200], unit="GPa")
    d = given("d", 30, 60, step=2, unit="mm")
    L = given("L", 1.5, 3, step=0.1, unit="m")
    return Question(
        "A solid round member of diameter $d$ and length $L$ is pinned at both ends. Find its "
        "second moment of area and its Euler load.",
        steps=[
            Step("J", "Second moment of area", lambda: pi * d**4 / 64, "mm^4", r"\pi d^4/64", "I"),
            Step("P_cr", "Euler load", lambda J: pi**2 * E * J / L**2, "kN", r"\pi^2 EI/L^2"),
        ],
        ask=["J", "P_cr"],
    )
