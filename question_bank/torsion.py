from typing import Literal

from examgen import Given, Question, Segment, Shaft, template


@template(title="Stepped shaft in torsion", topic="torsion")
def torsion(
    given: Given,
    elements: Literal[2, 3] = 2,
    fixed: Literal["both", "left"] = "both",
    hollow: bool = False,
) -> Question:
    segments = []
    for n, metal in enumerate(given.materials(elements, "G"), start=1):
        # The shaft steps down from the left-hand wall.
        mm, inches = 50 + 15 * (elements - n), 2 + 0.75 * (elements - n)
        diameter = given(f"d{n}", mm, mm + 10, step=5, unit="mm", us=(inches, inches + 0.5, 0.25))
        length = given(f"L{n}", 400, 1000, step=50, unit="mm")
        segments.append(Segment(metal, length, diameter=diameter))
    last = elements + 1
    walls = [1, last] if fixed == "both" else [1]
    free = [node for node in range(2, last + 1) if node not in walls]
    shaft = Shaft(segments).fixed(*walls)
    if hollow:
        bores = (40, 50, 1.5, 2.25) if elements == 2 else (50, 65, 2.25, 2.75)
        shaft.bored(1, given("bore1", *bores[:2], step=5, unit="mm", us=(*bores[2:], 0.25)))
    for node in free:
        tenths = range(8, 22, 2) if node == last else range(20, 65, 5)
        torques = [sign * tenth / 10 for sign in (-1, 1) for tenth in tenths]
        shaft.loaded(node, given.among(f"T{node}", torques, unit="kN*m"))
    return Question(
        f"The stepped round shaft is fixed at {'both ends' if fixed == 'both' else 'node 1'} and "
        f"is twisted as shown. {'Only element 1 is hollow' if hollow else 'It is solid'}. Using "
        "one element for each segment, find the element stiffnesses, the twist, the largest shear "
        f"stresses and the reaction torque{'s' if fixed == 'both' else ''}.",
        model=shaft,
        ask={
            **{f"k{n}": 1 for n in range(1, last)},
            **{f"phi{node}": 3 for node in free},
            **{f"tau{n}": 1 for n in range(1, last)},
            **{f"R{node}": 1 for node in walls},
        },
    )
