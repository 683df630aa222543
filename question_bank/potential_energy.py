from examgen import Given, Question, template
from question_bank._clusters import Layout, cluster


@template(title="Minimum potential energy", topic="springs")
def potential_energy(given: Given, layout: Layout = "four") -> Question:
    springs, _, free, _ = cluster(given, layout)
    return Question(
        r"The springs join rigid blocks that can only slide along $x$. Write the total potential "
        r"energy $\Pi$, which is zero before the springs are loaded, in terms of the nodal "
        r"displacements. Minimise it to find the displacements and the least value of $\Pi$.",
        model=springs.by_energy(),
        ask={**{f"u{node}": 2 for node in free}, "force1": 1, "Pi": 2},
    )
