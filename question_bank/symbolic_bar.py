from typing import Literal

from examgen import Bar, Given, Material, Question, Segment, template


@template(title="A bar in symbols", topic="bars")
def symbolic_bar(
    given: Given, case: Literal["fixed_ends", "free_end", "hanging"] = "fixed_ends"
) -> Question:
    E, A, L = (given.symbol(name) for name in "EAL")
    gamma = given.symbol("rho") * given.symbol("g") if case == "hanging" else 0
    bar = Bar(
        [
            Segment(
                Material(E, gamma=gamma),
                area=given(f"A{n}", 1, 6) * A,
                length=given(f"L{n}", 1, 5) * L,
            )
            for n in (1, 2)
        ]
    ).fixed(1)
    if case == "hanging":
        text = (
            r"The bar has density $\rho$ and hangs from node 1 under its own weight, with the $x$ "
            "axis pointing down. Use consistent nodal loads."
        )
        return Question(text, bar.hanging(), ["u2", "u3", "sigma1", "sigma2", "R1"])
    P = given.symbol("P")
    bar.loaded(2, given("P2", 1, 9) * P)
    if case == "free_end":
        text = "The bar is fixed at node 1 and loaded as shown. Solve it with two elements."
        bar.loaded(3, given("P3", 1, 6) * P)
        return Question(text, bar, ["u2", "u3", "sigma1", "sigma2", "R1"])
    text = "The bar is fixed at both ends and loaded at node 2. Solve it with two elements."
    return Question(text, bar.fixed(3), {"u2": 3, "sigma1": 1, "sigma2": 1, "R1": 1, "R3": 1})
