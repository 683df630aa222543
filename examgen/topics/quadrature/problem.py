"""Gauss quadrature against the exact integral."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from examgen.fem.interpolation import Ends
from examgen.fem.model import ModelError
from examgen.fem.quadrature import RULES, antiderivative, integrate, polynomial
from examgen.fem.working import Working
from examgen.problems.content import Block, Figure, Heading, Paragraph, Table, equation
from examgen.problems.problem import Problem
from examgen.problems.show import Show, table
from examgen.problems.sums import FIGURES_NOTE, are_apart, percentage_error, products
from examgen.topics.quadrature.figure import rule_figure

_RULES = {
    1: ("$0$", "$2$"),
    2: (r"$-1/\sqrt{3},\ \ +1/\sqrt{3}$", r"$1,\ \ 1$"),
    3: (r"$-\sqrt{3/5},\ \ 0,\ \ +\sqrt{3/5}$", r"$5/9,\ \ 8/9,\ \ 5/9$"),
}
_WORDS = {1: "One point", 2: "Two points", 3: "Three points"}


@dataclass(frozen=True)
class Quadrature(Problem):
    """The integral between `limits` of a polynomial, by every Gauss rule of up to `points` points.

    Its `coefficients` start with the constant term.
    """

    coefficients: Sequence[float]
    limits: Ends
    points: int = 3

    parts: ClassVar[Mapping[str, str]] = {
        "J": "Jacobian of the mapping",
        "x#_#": "In the #-point rule, x at point #",
        "f#_#": "In the #-point rule, f at point #",
        "I#": "Integral by the #-point rule",
        "I_exact": "Exact integral",
        "error#": "Error of the #-point rule",
    }
    symbols: ClassVar[Mapping[str, str]] = {"I_exact": "I", "error#": "e_{#}"}

    @property
    def rules(self) -> range:
        return range(1, self.points + 1)

    def work(self, work: Working) -> None:
        a, b = self.limits
        if self.points not in RULES:
            raise ModelError(f"The rules have 1, 2 or 3 points, not {self.points}.")
        if a >= b:
            raise ModelError("The upper limit must be greater than the lower one.")
        primitive = antiderivative(self.coefficients)
        if polynomial(primitive, a) == polynomial(primitive, b):
            raise ModelError("The integral is 0, so an error cannot be a percentage of it.")
        integrate(work, self.coefficients, self.limits, self.points)

    def objection(self, work: Working) -> str | None:
        # A rule that is exact for this degree is meant to give the exact integral.
        inexact = [work[f"I{n}"] for n in self.rules if 2 * n - 1 < self.degree]
        if not are_apart(work["I_exact"], *inexact):
            return "one rule's result would pass for another's, or for the exact integral"
        return None

    @property
    def degree(self) -> int:
        return max(power for power, c in enumerate(self.coefficients) if c)

    def statement(self, show: Show) -> list[Block]:
        a, b = (show.number(limit, 10) for limit in self.limits)
        return [
            equation(
                rf"I = \int_{{{a}}}^{{{b}}} f(x)\,dx,",
                rf"\qquad f(x) = {_written(self.coefficients, show)}",
            ),
            Paragraph(
                r"Map the interval linearly to $-1 \le \xi \le 1$, with the Jacobian "
                r"$J = dx/d\xi$. The result of the $n$-point rule is $I_n$, and its error in "
                rf"percent is $e_n = 100\,(I_n - I)/I$. {FIGURES_NOTE}"
            ),
            rules_table(self.rules),
        ]

    def solution(self, work: Working, show: Show) -> list[Block]:
        self.work(work)
        a, b = self.limits
        J, last = work["J"], self.points
        drawing = rule_figure(
            partial(polynomial, self.coefficients),
            self.limits,
            [work[f"x{last}_{i}"] for i in self.rules],
            [J * weight for weight in RULES[last][1]],
        )
        return [
            Heading("Mapping"),
            equation(
                r"J = \frac{dx}{d\xi}",
                rf"= \frac{{{show.number(b)} - {show.factor(a)}}}{{2}}",
                f"= {show.result(work, 'J')},",
                rf"\qquad x = {show.number((a + b) / 2)} + {show.number(J)}\,\xi,",
                r"\qquad I_n = J\sum_{i=1}^{n} w_i\,f(x_i)",
            ),
            *(block for n in self.rules for block in self._explain_rule(n, work, show)),
            Paragraph(
                "Each term of the sum is a rectangle, $J w_i$ wide and as high as $f$ at its point."
            ),
            Figure(drawing, "The integrand, and the rectangles whose areas the rule adds up"),
            *self._explain_error(work, show),
        ]

    def _explain_rule(self, n: int, work: Working, show: Show) -> list[Block]:
        points, weights = RULES[n]
        xs, fs = ([work[f"{name}{n}_{i}"] for i in range(1, n + 1)] for name in "xf")
        columns = {r"\xi_i": points, "w_i": weights, "x_i": xs, "f(x_i)": fs}
        cells = (
            [f"${name}$", *(f"${show.number(v)}$" for v in own)] for name, own in columns.items()
        )
        terms = " ".join(products(show, weights, fs)).removeprefix("= ")
        return [
            Heading(_WORDS[n]),
            table(*cells),
            equation(
                rf"I_{n} = {show.number(work['J'])}\,({terms})", f"= {show.result(work, f'I{n}')}"
            ),
        ]

    def _explain_error(self, work: Working, show: Show) -> list[Block]:
        a, b = self.limits
        lower, upper = (polynomial(antiderivative(self.coefficients), x) for x in self.limits)
        primitive = _written(self.coefficients, show, integrated=True)
        needed = self.degree // 2 + 1
        return [
            Heading("Exact integral and error"),
            equation(
                rf"I = \left[{primitive}\right]_{{{show.number(a)}}}^{{{show.number(b)}}}",
                f"= {show.number(upper)} - {show.factor(lower)}",
                f"= {show.result(work, 'I_exact')}",
            ),
            *(percentage_error(work, show, n, f"I{n}", "I_exact") for n in self.rules),
            Paragraph(
                "A rule of $n$ points is exact for polynomials up to degree $2n - 1$. This one has "
                f"degree {self.degree}, so the first rule to give $I$ exactly has $n = {needed}$."
            ),
        ]


def rules_table(rules: Sequence[int]) -> Table:
    header = ["$n$", r"Points $\xi_i$", "Weights $w_i$"]
    return Table(header, [[str(n), *_RULES[n]] for n in rules])


def _written(coefficients: Sequence[float], show: Show, integrated: bool = False) -> str:
    """The polynomial or its antiderivative, highest power first."""
    terms = []
    for power, c in reversed(list(enumerate(coefficients, start=int(integrated)))):
        if c:
            size = "" if abs(c) == 1 and power else show.number(abs(c), 10)
            term = size + {0: "", 1: "x"}.get(power, f"x^{{{power}}}")
            if integrated and power > 1:
                term = rf"\frac{{{term}}}{{{power}}}"
            terms.append(f"{'-' if c < 0 else '+'} {term}")
    return " ".join(terms).removeprefix("+ ")
