from examgen import Given, Question, template
from question_bank._clusters import Layout, cluster


@template(title="Minimum potential energy", topic="springs")
def potential_energy(given: Given, layout: Layout = "four") -> Question:
    springs, _, free, _ = cluster(given, layout)
    return Question(
        r"The springs join rigid blocks that can only slide along $x$. The total potential "
        r"energy $\Pi$ is zero before the springs are loaded. By minimising it, find the "
        r"displacements, the force in spring 1 and the least value of $\Pi$.",
        model=springs.by_energy(),
        ask={**{f"u{node}": 2 for node in free}, "force1": 1, "Pi": 1},
    )
