import math
from typing import Literal

from examgen import Given, QuadraticBar, Question, template


@template(title="Three-node bar element", topic="shape functions", marks=9)
def quadratic_bar(given: Given, load: Literal["uniform", "linear"] = "uniform") -> Question:
    unit, step, move = ("in", 2, 0.001) if given.us else ("mm", 20, 0.01)
    x1 = given("x1", step, 10 * step, step=step, unit=unit)
    x2 = given("x2", x1 + 15 * step, x1 + 30 * step, step=step, unit=unit)
    x = given("x", min(x1, x2) + step, max(x1, x2) - step, step=step / 4, unit=unit)
    u1 = given("u1", 2 * move, 12 * move, step=move, unit=unit)
    u2 = given("u2", u1 + 8 * move, u1 + 25 * move, step=move, unit=unit)
    # A load along +x moves the middle further than the mean of the ends.
    mean = math.ceil((u1 + u2) / 2 / move - 1e-9)
    u3 = given("u3", (mean + 2) * move, (mean + 6) * move, step=move, unit=unit)
    if load == "uniform":
        q1 = q2 = given("q", 12, 60, step=2, unit="N/mm", us=(60, 360, 10))
    else:
        q1 = given("q1", 8, 24, step=2, unit="N/mm", us=(40, 140, 10))
        q2 = given("q2", 36, 72, step=2, unit="N/mm", us=(200, 400, 10))
    varying = "is uniform" if load == "uniform" else "varies linearly from node 1 to node 2"
    return Question(
        "An analysis has given the nodal displacements of the quadratic bar element shown. At "
        "the point P, find the natural coordinate, the shape functions, the displacement, the "
        "strain and the stress. Then find the consistent nodal loads for the axial load $q$ shown, "
        f"which {varying}.",
        model=QuadraticBar(given.material(), (x1, x2), (u1, u2, u3), x, (q1, q2)),
        ask={
            **dict.fromkeys(("xi", "N1", "N2", "N3"), 0.5),
            "u": 1.5,
            "eps": 2,
            "sigma": 0.5,
            **({"f1": 1.5, "f3": 1.5} if load == "uniform" else {"f1": 1, "f2": 1, "f3": 1}),
        },
    )
