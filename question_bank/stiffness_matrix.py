from typing import Literal

from examgen import Bar, Given, Question, Segment, template
from question_bank._clusters import cluster
from question_bank._trusses import METALS, PLANS, frame, load

ASSEMBLE = (
    r"Assemble the global stiffness matrix $\mathbf{K}$ and the load vector $\mathbf{F}$. "
    r"$\mathbf{K}$ is symmetric, so give only its upper triangle."
)


@template(title="Assembling the stiffness matrix", topic="matrices")
def stiffness_matrix(
    given: Given, structure: Literal["bar", "springs", "truss"] = "bar"
) -> Question:
    if structure == "springs":
        springs, *_ = cluster(given, "five")
        text = r"Write the $2 \times 2$ element matrix $\mathbf{k}^{(3)}$ of spring 3. "
        return Question(text + ASSEMBLE, springs, {"ke3": 0.75, "K": 5, "F": 1})
    if structure == "truss":
        plan = PLANS["two_bar"]
        truss = frame(given, plan, given.material(among=METALS)).fixed(*plan.pins)
        load(given, plan, truss)
        return Question(
            r"Find the direction cosines and the global-axes matrix $\mathbf{k}^{(2)}$ of element "
            r"2, which runs from node 2 to node 3. Its rows go $u_x$, $u_y$, node by node. Then "
            r"find the entries listed of $\mathbf{K}$ and $\mathbf{F}$.",
            truss,
            {"cos2": 1, "sin2": 1, "ke2": 5, "K_3_3": 1, "K_3_4": 1, "K_4_4": 1, "F_4": 1},
        )
    segments = [
        Segment(
            material,
            area=given(f"A{n}", 300, 1500, step=50, unit="mm^2"),
            length=given(f"L{n}", 200, 600, step=50, unit="mm"),
        )
        for n, material in enumerate(given.materials(3), start=1)
    ]
    bar = Bar(segments).fixed(1).loaded(2, given("P2", -60, -10, step=5, unit="kN"))
    bar.loaded(4, given("P4", 10, 60, step=5, unit="kN"))
    return Question(ASSEMBLE, bar, {"k1": 1, "k2": 1, "k3": 1, "K": 5, "F": 1})
