from typing import Literal

from examgen import Beam, Given, InputError, Question, Span, template

Supports = Literal["propped", "cantilever", "fixed", "continuous", "simple", "two_span"]
Loads = Literal["point_and_uniform", "point", "moment", "uniform", "all", "varying"]
# The nodes that are fixed, those on rollers, and the range of each element's length in metres.
SUPPORTS = {
    "propped": ((1,), (3,), ((2, 4), (3, 5))),
    "cantilever": ((1,), (), ((2, 3.5), (1, 2.5))),
    "fixed": ((1, 3), (), ((3, 5), (2, 5))),
    "continuous": ((1,), (2, 3), ((4, 7), (4, 7))),
    "simple": ((), (1, 3), ((1.5, 3), (2.5, 4))),
    "two_span": ((), (1, 2, 3), ((4, 7), (4, 7))),
}
WORDS = {
    "propped": "The beam is fixed at node 1 and propped at node 3.",
    "cantilever": "The cantilever is fixed at node 1.",
    "fixed": "The beam is fixed at both ends.",
    "continuous": "The continuous beam is fixed at node 1 and held by rollers at nodes 2 and 3.",
    "simple": "The beam is simply supported at its ends.",
    "two_span": "The continuous beam is simply supported at nodes 1, 2 and 3.",
}


@template(title="Beam in bending", topic="beams", marks=10, scale="kN-m")
def beam(
    given: Given,
    supports: Supports = "propped",
    loads: Loads = "point_and_uniform",
    settlement: bool = False,
    spring: bool = False,
    hinge: bool = False,
    inside: bool = False,
    stress: bool = False,
) -> Question:
    walls, rollers, lengths = SUPPORTS[supports]
    if (supports, loads) == ("propped", "moment"):
        lengths = ((4, 6), (1, 2))  # nearer the middle, a moment leaves the wall with none
    if hinge and supports in ("cantilever", "simple"):
        raise InputError(
            f"A hinge would make a {supports} beam a mechanism. Choose other supports."
        )
    sprung = (2 if supports == "fixed" else 3,) * spring
    rollers = tuple(node for node in rollers if node not in sprung)
    held = sorted(walls + rollers)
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
    load(given, model, supports, loads)
    text = "The beam is supported as shown." if spring else WORDS[supports]
    text += " It is loaded as shown, and its own weight is negligible."
    if settlement:
        node = held[:2][-1]
        moved = given(f"uy{node}", -10, -3, unit="mm")
        model.moved(node, moved)
        text += f" The support at node {node} {'settles' if moved < 0 else 'rises'} by"
        text += f" {{|uy{node}|}}" + (" without rotating." if node in walls else ", with the beam.")
    for node in sprung:
        model.on_spring(node, given("k", 1000, 5000, step=250, unit="kN/m", us=(60, 340, 20)))
    unknowns = [
        f"{name}{node}"
        for node in (1, 2, 3)
        for name, stopped in (("uy", held), ("rz", walls))
        if node not in stopped
    ]
    reactions = [
        f"R{axis}{node}"
        for node in sorted((*held, *sprung))
        for axis in ("ym" if node in walls else "y")
    ]
    if supports == "cantilever" and loads == "moment" and not spring:
        reactions.remove("Ry1")
    results = {} if hinge else {"M1_j": 1.0}
    if hinge:
        model.hinged(1)
    if inside:
        model.with_point(1, given("s", 0.4, 1.2, step=0.2, unit="m", us=(1.5, 4, 0.5)))
        results["v1"] = 1.5
    if stress:
        model.with_depth(1, given("h", 300, 400, step=10, unit="mm"))
        results["sigma1_i" if hinge else "sigma1_j"] = 0.5
    listed = "bending moment" if [*results] == ["M1_j"] else "other results"
    return Question(
        f"{text} Using two Euler–Bernoulli beam elements, find the nodal displacements"
        + (f", the reactions and the {listed} listed." if results else " and the reactions."),
        model=model,
        ask={**dict.fromkeys(unknowns, 2.5), **dict.fromkeys(reactions, 1), **results},
    )


def load(given: Given, model: Beam, supports: Supports, loads: Loads) -> None:
    overhangs = supports == "cantilever"
    if loads in ("point", "point_and_uniform", "all"):
        if supports in ("continuous", "two_span"):
            model.loaded_along(2, central=given("P", -80, -30, step=5, unit="kN"))
        elif overhangs:
            model.loaded(3, given("P3", -14, -4, unit="kN", us=(-3, -1, 0.25)))
        else:
            model.loaded(2, given("P2", -60, -20, step=5, unit="kN"))
    if loads in ("uniform", "point_and_uniform", "all"):
        q = given("q", *((-14, -6) if overhangs else (-24, -10)), unit="kN/m")
        for element in (1, 2) if overhangs or loads == "uniform" else (1,):
            model.loaded_along(element, uniform=q)
    if loads == "varying":
        model.loaded_along(1, rising=given("q", -48, -20, step=2, unit="kN/m"))
    if loads in ("moment", "all"):
        sizes, unit = (range(10, 40, 5), "kip*ft") if given.us else (range(15, 55, 5), "kN*m")
        node, moments = 3 if overhangs else 2, [sign * size for sign in (-1, 1) for size in sizes]
        model.loaded(node, moment=given.among(f"M{node}", moments, unit=unit))
