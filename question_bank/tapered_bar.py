from typing import Literal

from examgen import Given, Question, TaperedPlate, template


@template(title="Tapered plate under its own weight", topic="bars")
def tapered_bar(given: Given, elements: Literal[2, 3] = 2) -> Question:
    material = given.material("E", "gamma")
    plate = TaperedPlate(
        material,
        length=given("L", 600, 1500, step=60, unit="mm", us=(24, 60, 6)),
        widths=(
            given("b_top", 140, 240, step=10, unit="mm"),
            given("b_tip", 50, 100, step=10, unit="mm"),
        ),
        thickness=given("t", 10, 30, step=2, unit="mm"),
        elements=elements,
    )
    plate.hanging().fixed(1).loaded(
        elements + 1, given(f"P{elements + 1}", 200, 900, step=50, unit="N")
    )
    numbers = range(1, elements + 1)
    return Question(
        "The plate has a uniform thickness and tapers linearly in width. It hangs from node 1 "
        f"under its own weight and the load shown. Model it with {elements} elements of equal "
        "length, each with its mean cross-sectional area, and share each element's weight equally "
        "between its nodes. The $x$ axis points down.",
        model=plate,
        ask={
            **{f"A{n}": 1 for n in numbers},
            **{f"u{n + 1}": 2.5 for n in numbers},
            **{f"sigma{n}": 1 for n in numbers},
            "R1": 1,
        },
    )
