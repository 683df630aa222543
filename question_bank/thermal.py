from typing import Literal

from examgen import Bar, Given, Question, Segment, template

CHANGES = {"rise": (1,), "fall": (-1,), "either": (-1, 1)}


@template(title="Composite bar with a change of temperature", topic="bars")
def thermal(
    given: Given,
    elements: Literal[2, 3] = 2,
    change: Literal["rise", "fall", "either"] = "either",
) -> Question:
    segments = [
        Segment(
            material,
            area=given(f"A{n}", 500, 1500, step=50, unit="mm^2"),
            length=given(f"L{n}", 150, 400, step=50, unit="mm"),
        )
        for n, material in enumerate(given.materials(elements, "E", "alpha"), start=1)
    ]
    load = given("P2", 50, 250, step=10, unit="kN")
    sizes, unit = (range(30, 125, 5), "degF") if given.us else (range(20, 75, 5), "degC")
    dT = given.among("dT", [sign * size for sign in CHANGES[change] for size in sizes], unit=unit)
    last = elements + 1
    return Question(
        "The composite bar is fixed at both ends and is free of stress at first. A load of {|P2|} "
        "is applied at node 2 as shown, and the temperature of the whole bar "
        + ("falls" if dT < 0 else "rises")
        + " by {|dT|}. Find the nodal displacements, the stresses and the reactions.",
        model=Bar(segments).fixed(1, last).loaded(2, load).heated(dT),
        ask={
            **{f"u{node}": 3 for node in range(2, last)},
            **{f"sigma{n}": 1 for n in range(1, last)},
            "R1": 1,
            f"R{last}": 1,
        },
    )
