from typing import Literal

from examgen import Given, Layer, PinFin, Question, Wall, template

Body = Literal["wall_with_source", "wall", "wall_between_fluids", "fin"]
CONDUCTIVITY, FILM = "W/(m*degC)", "W/(m^2*degC)"
# Concrete or firebrick, then lightweight block, then common brick.
LAYERS = [
    ((1.0, 2.0), (0.6, 1.2, 0.05)),
    ((0.3, 0.8), (0.2, 0.5, 0.05)),
    ((0.6, 1.2), (0.35, 0.7, 0.05)),
]


@template(title="Steady heat conduction", topic="heat", scale="W-m")
def heat_conduction(
    given: Given, body: Body = "wall_with_source", elements: Literal[2, 3] = 2
) -> Question:
    ambient = given("Tinf", 20, 40, step=5, unit="degC", us=(60, 100, 10))
    if body == "fin":
        return fin(given, elements, ambient)
    heated, last = elements - 1 if body == "wall_with_source" else 0, elements + 1
    layers = [
        Layer(
            given(f"k{n}", *si, step=0.1, unit=CONDUCTIVITY, us=us),
            given(f"L{n}", 80, 200, step=10, unit="mm"),
            given(f"q{n}", 3, 12, unit="kW/m^3") if n == heated else 0,
        )
        for n, (si, us) in enumerate(LAYERS[:elements], start=1)
    ]
    wall = Wall(layers, area=given("A", 1, unit="m^2", us=(1, 1, 1)))
    wall.convecting(last, given("h", 8, 24, step=2, unit=FILM, us=(1.5, 4.5, 0.5)), ambient)
    ask = {f"c{n}": 0.5 for n in range(1, last)}
    hot = ((60, 200), (150, 400, 10)) if heated else ((300, 800), (600, 1500, 50))
    if body == "wall_between_fluids":
        h = given("h_hot", 20, 60, step=5, unit=FILM)
        wall.convecting(1, h, given("Tinf_hot", *hot[0], step=20, unit="degC", us=hot[1]))
        text = "The composite wall separates a hot gas on its left from air on its right."
        ask |= {**{f"T{node}": 2 for node in range(1, last + 1)}, "flow1": 1}
    else:
        wall.held_at(1, given("T1", *hot[0], step=10, unit="degC", us=hot[1]))
        text = (
            "The left face of the composite wall is held at {T1}, and the right face is exposed "
            "to air."
        )
        ask |= {**{f"T{node}": 2 for node in range(2, last + 1)}, "Q1": 1}
    if heated:
        text += f" Layer {heated} generates heat uniformly, at {{q{heated}}}."
        ask["Qc"] = 1
    return Question(
        f"{text} Using one linear element for each layer, find the conductances, the steady "
        f"temperatures and the heat flow{'s' if heated else ''} listed.",
        model=wall,
        ask=ask,
    )


def fin(given: Given, elements: int, ambient: float) -> Question:
    # Carbon steel, bronze, brass and two alloys of aluminium.
    metals = (26, 35, 64, 90, 115) if given.us else (45, 60, 110, 160, 200)
    model = PinFin(
        conductivity=given.among("k", metals, unit="Btu/(h*ft*degF)" if given.us else CONDUCTIVITY),
        diameter=given("d", 4, 10, unit="mm"),
        length=elements * given("L", 40, 80, step=5, unit="mm", us=(1.5, 3.25, 0.25)),
        elements=elements,
        base=given("T1", 100, 250, step=10, unit="degC", us=(200, 480, 20)),
        h=given("h", 40, 120, step=10, unit=FILM),
        ambient=ambient,
    )
    return Question(
        "The base of the round pin fin is held at {T1}. Its curved surface loses heat to a stream "
        f"of air, and its tip is insulated. Using {'two' if elements == 2 else 'three'} equal "
        "linear elements, find the terms of the element matrix, the steady temperatures and the "
        "heat flow into the fin at its base.",
        model=model,
        ask={"c1": 1, "m1": 1, **{f"T{node + 2}": 2 for node in range(elements)}, "Q1": 1},
    )
