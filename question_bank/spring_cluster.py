from examgen import Given, Question, template
from question_bank._clusters import Layout, cluster


@template(title="Springs in series and parallel", topic="springs")
def spring_cluster(given: Given, layout: Layout = "bridged") -> Question:
    springs, numbers, free, fixed = cluster(given, layout)
    return Question(
        "The springs join rigid blocks that can only slide along $x$. Use the stiffness method "
        "to find the displacements, the force in each spring and the "
        + ("reaction." if len(fixed) == 1 else "reactions."),
        model=springs,
        ask={
            **{f"u{node}": 3 for node in free},
            **{f"force{n}": 1 for n in numbers},
            **{f"R{node}": 1 for node in fixed},
        },
    )
