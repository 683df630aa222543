from typing import Literal

from examgen import Bar, Given, Question, Segment, template

GAPS = {"either": (0.2, 0.7), "closes": (0.1, 0.5), "stays_open": (1.2, 1.8)}


@template(title="Bar with a gap", topic="bars")
def gap(given: Given, case: Literal["closes", "stays_open", "either"] = "closes") -> Question:
    segments = [
        Segment(
            material,
            area=given(f"A{n}", 400, 900, step=50, unit="mm^2"),
            length=given(f"L{n}", 300, 700, step=50, unit="mm"),
        )
        for n, material in enumerate(given.materials(2), start=1)
    ]
    bar = Bar(segments).fixed(1).gap(3, given("gap", *GAPS[case], step=0.05, unit="mm"))
    # With a load at the free end too, element 2 is stressed whether or not the gap closes.
    bar.loaded(2, given("P2", 40, 100, step=5, unit="kN"))
    bar.loaded(3, given("P3", 10, 30, step=2, unit="kN"))
    return Question(
        "The bar is fixed at node 1. Before it is loaded there is a gap of {gap} between node 3 "
        "and a rigid wall. Decide whether the bar meets the wall, and then find the "
        "displacements, the stresses and the reactions. If the wall is not touched, $R_3 = 0$.",
        model=bar,
        any_case=case == "either",
        ask=["u3_free", "u2", "u3", "sigma1", "sigma2", "R1", "R3"],
    )
