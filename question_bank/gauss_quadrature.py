from typing import Literal

from examgen import DoubleQuadrature, Given, Quadrature, Question, template

# The range of each power's coefficient. The degree is the lowest that the last rule gets wrong.
TERMS = {
    1: {0: (2, 15), 1: (-6, 6), 2: (2, 9)},
    2: {0: (4, 20), 1: (-6, 6), 3: (-5, 5), 4: (2, 7)},
    3: {0: (5, 30), 2: (-6, 6), 3: (-6, 6), 6: (1, 5)},
}
PARTS = {
    1: {"J": 1.0, "I1": 3, "I_exact": 2, "error1": 2},
    2: {"J": 1, "I1": 1.5, "I2": 3, "I_exact": 1.5, "error2": 1},
    3: {"J": 0.5, "I1": 1, "I2": 2, "I3": 2.5, "I_exact": 1, "error3": 1},
}
RULES = {1: "one point", 2: "one and two points", 3: "one, two and three points"}


@template(title="Gauss quadrature", topic="numerical integration", marks=8)
def gauss_quadrature(
    given: Given, points: Literal[1, 2, 3] = 3, dimensions: Literal[1, 2] = 1
) -> Question:
    if dimensions == 2:
        return over_a_rectangle(given, points)
    a = given("a", -2.5, -1, step=0.5)
    # On an interval centred on 0, the odd powers and half of the mapping would drop out.
    b = given.among("b", [b for b in (1.5, 2, 2.5, 3) if b != -a])
    coefficients = [0.0] * (2 * points + 1)
    for power, (low, high) in TERMS[points].items():
        coefficients[power] = given.among(f"c{power}", [c for c in range(low, high + 1) if c])
    return Question(
        f"Evaluate the integral below by Gauss quadrature with {RULES[points]}. Then integrate it "
        f"exactly, and find the error of the {points}-point rule.",
        model=Quadrature(coefficients, (a, b), points),
        ask=PARTS[points],
    )


def over_a_rectangle(given: Given, points: int) -> Question:
    x = given.among("a", [-2, -1.5, -1]), given.among("b", [2.5, 3, 3.5])
    y = given.among("c", [-1, -0.5, 0.5]), given.among("d", [2, 2.5, 3])
    # The highest power is the lowest that the last rule gets wrong.
    ranges = {(2 * points, 1): (1, 4), (1, 2): (-6, 6), (0, 2): (2, 9), (0, 0): (5, 30)}
    terms = {
        (i, j): given.among(f"c{i}{j}", [c for c in range(low, high + 1) if c])
        for (i, j), (low, high) in ranges.items()
    }
    last = f" and with ${points}\\times{points}$ points" * (points > 1)
    return Question(
        f"Evaluate the integral below by Gauss quadrature with one point{last}. Then integrate it "
        f"exactly, and find the error $e_{points}$.",
        model=DoubleQuadrature(terms, (x, y), points),
        ask={"detJ": 1, "I1": 1, f"I{points}": 3, "I_exact": 2, f"error{points}": 1},
    )
