# questions/tie_rod.py
from examgen import Bar, Given, Question, Segment, template


@template(title="Tie rod between two walls", topic="bars", marks=6)
def tie_rod(given: Given, heated: bool = False) -> Question:
    metal = given.material("E", "alpha") if heated else given.material()
    segments = [
        Segment(
            metal,
            length=given(f"L{n}", 300, 800, step=50, unit="mm"),
            diameter=given(f"d{n}", 20, 40, step=2, unit="mm"),
        )
        for n in (1, 2)
    ]
    rod = Bar(segments).fixed(1, 3).loaded(2, given("P2", 20, 90, step=5, unit="kN"))
    text = "The rod is fixed at both ends and carries {P2} at node 2."
    if heated:
        rod.heated(given("dT", 10, 40, step=5, unit="degC"))
        text += " It is then heated by {dT}."
    return Question(text, model=rod, ask=["u2", "sigma1", "sigma2", "R1"])
