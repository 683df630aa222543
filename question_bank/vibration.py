from typing import Literal

from examgen import Bar, Beam, Given, Question, Segment, Span, Springs, Vibration, template

Mass = Literal["consistent", "lumped"]
DENSITIES = {"Steel": (7850, 0.284), "Aluminium": (2700, 0.098), "Brass": (8500, 0.306)}


@template(title="Natural frequencies", topic="vibration", marks=10, scale="N-m")
def vibration(
    given: Given,
    system: Literal["bar", "chain", "beam"] = "bar",
    mass: Mass = "consistent",
    fixed: Literal["left", "both"] = "left",
) -> Question:
    """Each has two unknowns, so that its frequencies are the roots of a quadratic."""
    both = fixed == "both"
    text = "is fixed at both ends" if both else "is fixed at node 1"
    if system == "chain":
        model, shape = chain(given, both), "u3"
        text = "The masses roll without friction, and the springs have no mass."
    elif system == "bar":
        model, shape = bar(given, mass, both), "u3"
        text = f"The stepped bar {text}, and vibrates along its axis."
    else:
        model, shape = beam(given, mass, both), "rz2"
        text = f"The beam {text}, and vibrates in bending."
    # A lumped beam's rotation has no inertia, and so no frequency of its own.
    modes = (1,) if (system, mass) == ("beam", "lumped") else (1, 2)
    wanted = "frequencies and mode shapes" if modes[1:] else "frequency and mode shape"
    return Question(
        f"{text} Find the natural {wanted}.",
        model=model,
        ask={
            **{f"omega{r}": 3 for r in modes},
            "freq1": 1,
            **{f"mode{r}_{shape}": 1.5 for r in modes},
        },
    )


def chain(given: Given, both: bool) -> Vibration:
    sizes, unit = (range(50, 360, 10), "lbf/in") if given.us else (range(10, 62, 2), "kN/m")
    links = [(n, n + 1, given.among(f"k{n}", sizes, unit=unit)) for n in range(1, 3 + both)]
    masses = {node: given(f"m{node}", 4, 30, unit="kg", us=(10, 70, 2)) for node in (2, 3)}
    return Vibration(Springs(links).fixed(1, *[4] * both), masses=masses)


def density(given: Given, material: str) -> float:
    metric, customary = DENSITIES.get(material, DENSITIES["Steel"])
    if given.us:
        return given.among("rho", [customary], unit="lb/in^3")
    return given("rho", metric, unit="kg/m^3")


def bar(given: Given, mass: Mass, both: bool) -> Vibration:
    metal, count = given.material(among=tuple(DENSITIES)), 2 + both
    segments = [
        Segment(
            metal,
            given(f"L{n}", 300, 1000, step=50, unit="mm"),
            given(f"A{n}", 300 + 400 * (count - n), 650 + 400 * (count - n), step=50, unit="mm^2"),
        )
        for n in range(1, count + 1)
    ]
    return Vibration(
        Bar(segments).fixed(1, *[4] * both), mass, [density(given, metal.name)] * count
    )


def beam(given: Given, mass: Mass, both: bool) -> Vibration:
    E = given("E", 200, unit="GPa", us=(29000, 29000, 1))
    second_moment = given("I", 10e6, 40e6, step=2e6, unit="mm^4")
    lengths = [given("L1", 1.6, 3, step=0.2, unit="m")]
    lengths += [given("L2", 3.4, 5, step=0.2, unit="m")] if both else []
    area, count = given("A", 2400, 4600, step=200, unit="mm^2"), len(lengths)
    model = Beam([Span(E, second_moment, length) for length in lengths]).fixed(1, *[3] * both)
    masses = {2: given("m2", 20, 120, step=10, unit="kg")}
    return Vibration(model, mass, [density(given, "Steel")] * count, [area] * count, masses)
