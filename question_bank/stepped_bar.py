from typing import Literal

from examgen import Bar, Given, Question, Segment, template


@template(title="Stepped bar", topic="bars")
def stepped_bar(
    given: Given,
    elements: Literal[2, 3, 4] = 2,
    section: Literal["area", "diameter"] = "area",
    materials: Literal["several", "one"] = "several",
    fixed: Literal["left", "both"] = "left",
    support_load: bool = False,
    distributed: Literal["none", "uniform", "varying"] = "none",
) -> Question:
    metals = given.materials(elements) if materials == "several" else [given.material()] * elements
    segments = []
    for n, metal in enumerate(metals, start=1):
        length = given(f"L{n}", 200, 600, step=50, unit="mm")
        # The bar steps down from the left-hand wall.
        steps = elements - n
        if section == "area":
            area = given(f"A{n}", 300 + 400 * steps, 600 + 400 * steps, step=50, unit="mm^2")
            segments.append(Segment(metal, length, area=area))
        else:
            diameter = given(f"d{n}", 20 + 10 * steps, 28 + 10 * steps, step=2, unit="mm")
            segments.append(Segment(metal, length, diameter=diameter))
    last = elements + 1
    walls = [1] if fixed == "left" else [1, last]
    free = [node for node in range(2, last + 1) if node not in walls]
    bar = Bar(segments).fixed(*walls)
    for node in [1, *free] if support_load else free:
        low = 20 if node == free[-1] else -80
        sizes, unit = (range(low // 4, 21), "kip") if given.us else (range(low, 85, 5), "kN")
        bar.loaded(node, given.among(f"P{node}", [size for size in sizes if size], unit=unit))
    if distributed != "none":
        q = given("q", 40, 120, step=10, unit="N/mm", us=(200, 700, 50))
        bar.loaded_along(1, q if distributed == "uniform" else 0, q)
    return Question(
        f"The stepped bar is fixed at {'node 1' if fixed == 'left' else 'both ends'} and carries "
        "the axial loading shown. Using one element for each segment, and elimination for the "
        "supports, find the element stiffnesses, nodal displacements, stresses and "
        + ("reaction." if fixed == "left" else "reactions."),
        model=bar,
        ask={
            **{f"k{n}": 1 for n in range(1, last)},
            **{f"u{node}": 2.5 for node in free},
            **{f"sigma{n}": 1 for n in range(1, last)},
            **{f"R{node}": 1 for node in walls},
        },
    )
