from typing import Literal

from examgen import Bar, Given, Question, Segment, template


@template(title="The penalty method", topic="bars")
def penalty(given: Given, elements: Literal[2, 3] = 2, prescribed: bool = False) -> Question:
    segments = [
        Segment(
            material,
            area=given(f"A{n}", 600, 2400, step=100, unit="mm^2"),
            length=given(f"L{n}", 200, 600, step=50, unit="mm"),
        )
        for n, material in enumerate(given.materials(elements), start=1)
    ]
    last = elements + 1
    bar = Bar(segments).fixed(1, last).by_penalty()
    bar.loaded(2, given("P2", 80, 300, step=10, unit="kN"))
    supports = "is fixed at both ends"
    if prescribed:
        bar.moved(last, given(f"u{last}", 0.1, 0.6, step=0.05, unit="mm"))
        supports = f"is fixed at node 1, is held at node {last} with the displacement shown,"
    return Question(
        f"The bar {supports} and carries a load of {{|P2|}} at node 2. Find the penalty number, "
        "and from the penalised equations the displacements, stresses and reactions. The "
        "supported nodes do not end up exactly at their prescribed displacements.",
        model=bar,
        ask=[
            "C",
            *(f"u{node}" for node in range(1, last if prescribed else last + 1)),
            *(f"sigma{n}" for n in range(1, last)),
            "R1",
            f"R{last}",
        ],
    )
