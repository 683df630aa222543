from typing import Literal

from examgen import Beam, Given, Question, Span, template

# The nodes that are fixed, those on rollers, and the range of each element's length in metres.
SUPPORTS = {
    "propped": ((1,), (3,), ((2, 4), (3, 5))),
    "cantilever": ((1,), (), ((2, 3.5), (1, 2.5))),
    "fixed": ((1, 3), (), ((3, 5), (2, 5))),
    "continuous": ((1,), (2, 3), ((4, 7), (4, 7))),
}
WORDS = {
    "propped": "The beam is fixed at node 1 and propped at node 3.",
    "cantilever": "The cantilever is fixed at node 1.",
    "fixed": "The beam is fixed at both ends.",
    "continuous": "The continuous beam is fixed at node 1 and held by rollers at nodes 2 and 3.",
}


@template(title="Beam in bending", topic="beams", marks=10, scale="kN-m")
def beam(
    given: Given,
    supports: Literal["propped", "cantilever", "fixed", "continuous"] = "propped",
    loads: Literal["point_and_uniform", "point", "moment", "uniform", "all"] = "point_and_uniform",
    settlement: bool = False,
) -> Question:
    walls, rollers, lengths = SUPPORTS[supports]
    held, overhangs = sorted(walls + rollers), supports == "cantilever"
    E = given("E", 200, unit="GPa", us=(29000, 29000, 1))
    spans = [
        Span(
            E,
            given(f"I{n}", least, 2 * least, step=10e6, unit="mm^4"),
            given(f"L{n}", *lengths[n - 1], step=0.5, unit="m"),
        )
        for n, least in ((1, 130e6), (2, 60e6))
    ]
    model = Beam(spans).fixed(*walls).supported(*rollers)
    if loads in ("point", "point_and_uniform", "all"):
        if supports == "continuous":
            model.loaded_along(2, central=given("P", -80, -30, step=5, unit="kN"))
        elif overhangs:
            model.loaded(3, given("P3", -14, -4, unit="kN", us=(-3, -1, 0.25)))
        else:
            model.loaded(2, given("P2", -60, -20, step=5, unit="kN"))
    if loads in ("uniform", "point_and_uniform", "all"):
        q = given("q", *((-14, -6) if overhangs else (-24, -10)), unit="kN/m")
        for element in (1, 2) if overhangs or loads == "uniform" else (1,):
            model.loaded_along(element, uniform=q)
    if loads in ("moment", "all"):
        sizes, unit = (range(10, 40, 5), "kip*ft") if given.us else (range(15, 55, 5), "kN*m")
        node, moments = 3 if overhangs else 2, [sign * size for sign in (-1, 1) for size in sizes]
        model.loaded(node, moment=given.among(f"M{node}", moments, unit=unit))
    text = f"{WORDS[supports]} It is loaded as shown, and its own weight is negligible."
    if settlement:
        node = 1 if overhangs else held[1]
        moved = given(f"uy{node}", -10, -3, unit="mm")
        model.moved(node, moved)
        text += f" The support at node {node} {'settles' if moved < 0 else 'rises'} by"
        text += f" {{|uy{node}|}}" + (" without rotating." if node in walls else ", with the beam.")
    unknowns = [
        f"{name}{node}"
        for node in (2, 3)
        for name, stopped in (("uy", held), ("rz", walls))
        if node not in stopped
    ]
    reactions = [f"R{axis}{node}" for node in held for axis in ("ym" if node in walls else "y")]
    if overhangs and loads == "moment":
        reactions.remove("Ry1")
    return Question(
        f"{text} Using two Euler–Bernoulli beam elements, find the nodal displacements, the "
        "reactions and the bending moment listed.",
        model=model,
        ask={**dict.fromkeys(unknowns, 1.5), **dict.fromkeys(reactions, 1), "M1_j": 1},
    )
