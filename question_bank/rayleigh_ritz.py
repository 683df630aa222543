from typing import Literal

from examgen import Given, Question, RayleighRitz, template

WORDS = {
    "simple": "The beam is simply supported, and loaded as shown.",
    "cantilever": "The cantilever is loaded as shown.",
    "bar": "The bar is pulled at its free end, and by a load per length that rises linearly.",
}


@template(title="Rayleigh–Ritz method", topic="energy methods", marks=8)
def rayleigh_ritz(
    given: Given,
    member: Literal["simple", "cantilever", "bar"] = "simple",
    trial: Literal["sine", "polynomial"] = "sine",
    terms: Literal[1, 2] = 1,
) -> Question:
    E = given("E", 200, unit="GPa", us=(29000, 29000, 1))
    if member == "bar":
        section = given("A", 600, 1500, step=100, unit="mm^2")
        length = given("L", 1, 3, step=0.25, unit="m")
        q, P = given("q", 30, 80, step=5, unit="kN/m"), given("P", 10, 40, step=5, unit="kN")
    else:
        section = given("I", 80e6, 240e6, step=10e6, unit="mm^4")
        length = given("L", *((4, 8) if member == "simple" else (2, 4)), step=0.5, unit="m")
        q = given("q", -20, -8, unit="kN/m")
        P = given("P", *((-60, -20) if member == "simple" else (-14, -4)), step=2, unit="kN")
    moved, force = ("u", "S") if member == "bar" else ("v", "M")
    numbers = range(1, terms + 1)
    stiffnesses = [f"K_{i}_{j}" for i in numbers for j in numbers if i <= j]
    return Question(
        f"{WORDS[member]} Apply the Rayleigh–Ritz method with the trial function below, and "
        f"compare the {'axial force' if member == 'bar' else 'bending moment'} that it gives with "
        "the exact one.",
        model=RayleighRitz(member, trial, terms, E=E, section=section, length=length, q=q, P=P),
        ask={
            **dict.fromkeys(stiffnesses, 2.5 / len(stiffnesses)),
            **{f"F_{i}": 2.5 / terms for i in numbers},
            **{f"a{i}": 1.0 for i in numbers},
            **({moved: 0.5} if (terms, trial) == (2, "polynomial") else {}),
            force: 1,
            f"{force}_exact": 1,
        },
    )
