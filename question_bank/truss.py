from examgen import Given, Question, template
from question_bank._trusses import METALS, PLANS, Layout, buckling, frame, load


@template(title="Plane truss", topic="trusses")
def truss(
    given: Given,
    layout: Layout = "two_bar",
    heated: bool = False,
    settlement: bool = False,
    inclined_roller: bool = False,
    spring: bool = False,
) -> Question:
    plan = PLANS["triangle" if inclined_roller and not PLANS[layout].roller else layout]
    metal = given.material(*("E", "alpha") if heated else (), among=METALS)
    model = frame(given, plan, metal)
    model.fixed(*plan.pins)
    load(given, plan, model)
    text = "The pin-jointed truss is supported and loaded as shown."
    free = set(range(1, len(plan.nodes) + 1)) - {*plan.pins, plan.roller}
    unknowns = {node: [f"ux{node}", f"uy{node}"] for node in free}
    reactions = plan.reactions
    if plan.roller and inclined_roller:
        model.roller(plan.roller, given("beta", 15, 45, step=5, unit="deg"))
        unknowns[plan.roller], reactions = [f"ut{plan.roller}"], [f"Rn{plan.roller}"]
    elif plan.roller:
        model.roller(plan.roller)
        unknowns[plan.roller] = [f"ux{plan.roller}"]
    if spring:
        node = max(free)
        model.on_spring(node, y=given("k", 20, 80, step=5, unit="kN/mm", us=(100, 450, 25)))
        reactions = [*reactions, f"Ry{node}"]
    if heated:
        change = given("dT", 15, 45, step=5, unit="degC")
        model.heated(change, 2)
        text += f" Element 2 alone is also {'cooled' if change < 0 else 'heated'} by {{|dT|}}."
    if settlement:
        # Node 4 of four_bar has only a level member, which its settling would not strain.
        node = 1 if layout == "four_bar" and not given.holds("uy4") else plan.pins[-1]
        moved = given(f"uy{node}", -1.2, -0.3, step=0.1, unit="mm")
        model.moved(node, y=moved)
        text += f" The support at node {node} {'settles' if moved < 0 else 'rises'}." * bool(moved)
    return Question(
        f"{text} Ignore buckling. Find the unknown displacements, and the stresses and reactions "
        "listed.",
        model=model,
        objection=lambda results: buckling(given, metal, results),
        ask={
            **{name: 3 for node in sorted(unknowns) for name in unknowns[node]},
            **{f"sigma{n}": 1 for n in plan.stresses},
            **dict.fromkeys(reactions, 0.75),
        },
    )
