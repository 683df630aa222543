"""Gauss-Legendre quadrature of a polynomial."""

import math
from collections.abc import Mapping, Sequence

from examgen.fem.accuracy import FIGURES, write_error
from examgen.fem.interpolation import Ends
from examgen.fem.isoparametric import JACOBIAN_LEFT_OUT, line_jacobian, weighted
from examgen.fem.working import Kind, Mistake, Working, total

POINTS_NOT_MAPPED = Mistake("points_not_mapped", "the integrand evaluated at ξ, not at x")
WEIGHTS_LEFT_OUT = Mistake("weights_left_out", "every Gauss weight taken as 1")
WEIGHTS_SWAPPED = Mistake("weights_swapped", "the weights 5/9 and 8/9 swapped")
RULE_TAKEN_AS_EXACT = Mistake(
    "rule_taken_as_exact", "the Gauss rule taken to be exact", skips_work=True
)
LOWER_LIMIT_LEFT_OUT = Mistake("lower_limit_left_out", "the lower limit of the integral left out")

ABSCISSA = Kind("abscissa", "", FIGURES, cancels=False)
ORDINATE = Kind("value of the integrand", "", FIGURES, cancels=False)
INTEGRAL = Kind("integral", "", FIGURES, cancels=False)

Terms = Mapping[tuple[int, int], float]  # coefficients, by the powers of x and y

# The points and the weights, by their number.
RULES: dict[int, tuple[tuple[float, ...], tuple[float, ...]]] = {
    1: ((0.0,), (2.0,)),
    2: ((-1 / math.sqrt(3), 1 / math.sqrt(3)), (1.0, 1.0)),
    3: ((-math.sqrt(0.6), 0.0, math.sqrt(0.6)), (5 / 9, 8 / 9, 5 / 9)),
}


def polynomial(coefficients: Sequence[float], x: float) -> float:
    """The constant term comes first."""
    return total([c * x**power for power, c in enumerate(coefficients) if c])


def antiderivative(coefficients: Sequence[float]) -> list[float]:
    return [0, *(c / power for power, c in enumerate(coefficients, start=1))]


def integrate(work: Working, coefficients: Sequence[float], limits: Ends, most: int) -> None:
    """Write down J, the rules I1 to I`most`, the exact integral, and the error of each rule."""
    a, b = limits
    J = work.step("J", ABSCISSA, line_jacobian(work, b - a))
    lower, upper = (polynomial(antiderivative(coefficients), x) for x in limits)
    for n in range(1, most + 1):
        value, *routes = _rule(work, coefficients, limits, J, n)
        if n == most and work.slips(RULE_TAKEN_AS_EXACT):
            value = upper - lower
        work.step(f"I{n}", INTEGRAL, value, *routes)
    exact = upper if work.slips(LOWER_LIMIT_LEFT_OUT) else total((upper, -lower))
    exact = work.step("I_exact", INTEGRAL, exact)
    for n in range(1, most + 1):
        write_error(work, f"error{n}", work[f"I{n}"], exact)


def _rule(
    work: Working, coefficients: Sequence[float], limits: Ends, J: float, n: int
) -> tuple[float, ...]:
    """The n-point result. A student's own J may be in the points, the sum, or both."""
    points, weights = RULES[n]
    middle, half = (limits[0] + limits[1]) / 2, (limits[1] - limits[0]) / 2
    if n != 2 and work.slips(WEIGHTS_LEFT_OUT):
        weights = (1.0,) * n
    if n == 3 and work.slips(WEIGHTS_SWAPPED):
        weights = (8 / 9, 5 / 9, 8 / 9)
    values = []
    for i, xi in enumerate(points, start=1):
        x = xi if work.slips(POINTS_NOT_MAPPED) else total((middle, J * xi))
        x = work.step(f"x{n}_{i}", ABSCISSA, x)
        values.append(work.step(f"f{n}_{i}", ORDINATE, polynomial(coefficients, x)))
    own = weighted(weights, values)
    true = weighted(weights, [polynomial(coefficients, middle + half * xi) for xi in points])
    return own if work.slips(JACOBIAN_LEFT_OUT) else J * own, J * true, half * own


def surface(terms: Terms, x: float, y: float) -> float:
    return total([c * x**i * y**j for (i, j), c in terms.items()])


def exact_terms(terms: Terms, limits: Sequence[Ends]) -> list[float]:
    """The integral of each over a rectangle."""
    return [
        c
        * math.prod(
            (b ** (n + 1) - a ** (n + 1)) / (n + 1)
            for n, (a, b) in zip(powers, limits, strict=True)
        )
        for powers, c in terms.items()
    ]


def integrate_rectangle(
    work: Working, terms: Terms, limits: Sequence[Ends], rules: Sequence[int]
) -> None:
    """Write down det J, the result of each rule of n x n points, the exact one, and the errors."""
    halves = [line_jacobian(work, b - a) for a, b in limits]
    J = work.step("detJ", ABSCISSA, math.prod(halves))
    exact = total(exact_terms(terms, limits))
    for n in rules:
        points, weights = RULES[n]
        if n != 2 and work.slips(WEIGHTS_LEFT_OUT):
            weights = (1.0,) * n
        lines = []
        for axis, (a, b), half in zip("xy", limits, halves, strict=True):
            mapped = (
                points
                if work.slips(POINTS_NOT_MAPPED)
                else [total(((a + b) / 2, half * xi)) for xi in points]
            )
            lines.append(
                [work.step(f"{axis}{n}_{i}", ABSCISSA, x) for i, x in enumerate(mapped, 1)]
            )
        rows = [weighted(weights, [surface(terms, x, y) for y in lines[1]]) for x in lines[0]]
        value = weighted(weights, rows) * (1 if work.slips(JACOBIAN_LEFT_OUT) else J)
        if n == rules[-1] and work.slips(RULE_TAKEN_AS_EXACT):
            value = exact
        work.step(f"I{n}", INTEGRAL, value)
    exact = work.step("I_exact", INTEGRAL, exact)
    for n in rules:
        write_error(work, f"error{n}", work[f"I{n}"], exact)
