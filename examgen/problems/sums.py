"""Sums of products written out, and results that a tolerance must tell apart."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from examgen.fem.accuracy import FIGURES
from examgen.fem.working import Working
from examgen.problems.content import Equation, equation
from examgen.problems.show import Show

# The usual tolerance, and room for the rounding of a student who uses the wrong method.
_CLEARLY = 0.03
FIGURES_NOTE = (
    f"**Carry at least {FIGURES} significant figures** in your working, since an error is a small "
    "difference of large numbers."
)


def products(show: Show, first: Sequence[float], second: Sequence[float]) -> list[str]:
    """= a × b + c × d + ..., as pieces of an equation."""
    terms = [rf"{show.factor(a)}\times{show.factor(b)}" for a, b in zip(first, second, strict=True)]
    return [f"= {terms[0]}", *(f"+ {term}" for term in terms[1:])]


def signed_sum(show: Show, terms: Iterable[tuple[float, str]], figures: int = 5) -> str:
    """Coefficients and what they multiply, as in 3 - x + 2x^2."""
    written = [
        ("- " if c < 0 else "+ ")
        + ("" if abs(c) == 1 and after else show.number(abs(c), figures))
        + after
        for c, after in terms
        if c
    ]
    return " ".join(written).removeprefix("+ ") or "0"


def interpolated(
    work: Working,
    show: Show,
    name: str,
    symbol: str,
    nodal: str,
    values: Sequence[float],
    shape: str = "N",
) -> Equation:
    """A field at a point, from the shape functions N1, N2 and so on."""
    N = [work[f"N{n}"] for n in range(1, len(values) + 1)]
    return equation(
        rf"{symbol} = \textstyle\sum {shape}_i {nodal}",
        *products(show, N, values),
        f"= {show.result(work, name)}",
    )


def percentage_error(work: Working, show: Show, n: int, name: str, exact: str) -> Equation:
    """How the step error`n` follows from the steps `name` and `exact`."""
    difference = f"{show.number(work[name])} - {show.factor(work[exact])}"
    return equation(
        rf"e_{{{n}}} = 100\times\frac{{{difference}}}{{{show.number(work[exact])}}}",
        f"= {show.result(work, f'error{n}')}",
    )


def are_apart(*values: float) -> bool:
    """Whether none of them could pass for another."""
    return all(abs(a - b) > _CLEARLY * max(abs(a), abs(b)) for a, b in combinations(values, 2))
