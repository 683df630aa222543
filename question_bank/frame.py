from typing import Literal

from examgen import Frame, Given, Question, template

RIGID = "The members are rigidly joined at node 2, and fixed at their other ends."
TIED = "The beam is fixed at node 3, and hangs at node 2 from a tie."


@template(title="Plane frame", topic="frames", marks=12, scale="kN-m")
def frame(
    given: Given,
    layout: Literal["corner", "sloping", "tee", "tied"] = "corner",
    loads: Literal["uniform", "point", "joint"] = "uniform",
) -> Question:
    """Only node 2 moves. Element 2 is a level beam from there to node 3."""
    E = given("E", 200, unit="GPa", us=(29000, 29000, 1))
    h, span = given("h", 2.5, 4, step=0.5, unit="m"), given("L2", 3.5, 6, step=0.5, unit="m")
    lean = given("a", 1, 3, step=0.5, unit="m") if layout == "sloping" else 0
    nodes = [(span, 2 * h) if layout == "tied" else (-lean, 0), (0, h), (span, h)]
    ends = [(1, 2), (2, 3)]
    if layout == "tee":
        nodes.append((-given("L3", 2.5, 4, step=0.5, unit="m"), h))
        ends.append((4, 2))
    members = []
    for n, (i, j) in enumerate(ends, start=1):
        if layout == "tied" and n == 1:
            members.append((i, j, E, given("A1", 400, 900, step=50, unit="mm^2"), 0.0))
        else:
            area = given(f"A{n}", 4000, 8000, step=500, unit="mm^2")
            members.append((i, j, E, area, given(f"I{n}", 60e6, 180e6, step=10e6, unit="mm^4")))
    model = Frame(nodes, members).fixed(*range(3, len(nodes) + 1))
    model.pinned(1) if layout == "tied" else model.fixed(1)
    if layout != "tied":
        model.loaded(2, x=given("Px2", 40, 90, step=5, unit="kN"))
    if loads == "uniform":
        model.loaded_along(2, uniform=given("q", -30, -12, step=2, unit="kN/m"))
    elif loads == "point":
        model.loaded_along(2, central=given("P", -100, -40, step=5, unit="kN"))
    else:
        model.loaded(2, y=given("Py2", -90, -30, step=5, unit="kN"))
        model.loaded(2, moment=given("M2", 15, 50, step=5, unit="kN*m"))
    return Question(
        f"{TIED if layout == 'tied' else RIGID} Their own weight is negligible. Using one element "
        "for each member, find the displacements and rotation of node 2, and the forces listed.",
        model=model,
        ask={"ux2": 2.5, "uy2": 2.5, "rz2": 2.5, "Rm3": 1.5, "force1": 1.5, "M2_i": 1.5}
        if layout != "tied"
        else {"ux2": 2.5, "uy2": 2.5, "rz2": 2.5, "Ry3": 1.5, "Rm3": 1.5, "force1": 1.5},
    )
