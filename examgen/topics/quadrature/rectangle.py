"""Gauss quadrature over a rectangle, against the exact integral."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import ClassVar

from examgen.fem.interpolation import Ends
from examgen.fem.model import ModelError
from examgen.fem.quadrature import RULES, Terms, exact_terms, integrate_rectangle, surface
from examgen.fem.working import Working, total
from examgen.problems.content import Block, Figure, Heading, Paragraph, equation
from examgen.problems.mesh import number_column
from examgen.problems.problem import Problem
from examgen.problems.show import Show, table
from examgen.problems.sums import FIGURES_NOTE, are_apart, percentage_error, products, signed_sum
from examgen.topics.quadrature.figure import points_figure
from examgen.topics.quadrature.problem import rules_table


@dataclass(frozen=True)
class DoubleQuadrature(Problem):
    """A polynomial over a rectangle, by the rules of 1 x 1 and of `points` x `points` points.

    Its `terms` hold each coefficient by the powers of x and y.
    """

    terms: Terms
    limits: tuple[Ends, Ends]
    points: int = 2

    parts: ClassVar[Mapping[str, str]] = {
        "detJ": "Determinant of the Jacobian",
        "I#": "Integral by the rule of order #",
        "I_exact": "Exact integral",
        "error#": "Error of the rule of order #",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        "I_exact": "I",
        "error#": "e_{#}",
        "detJ": r"\det\mathbf{J}",
    }

    @property
    def rules(self) -> list[int]:
        return sorted({1, self.points})

    @property
    def degree(self) -> int:
        return max(max(powers) for powers, c in self.terms.items() if c)

    def work(self, work: Working) -> None:
        if self.points not in RULES:
            raise ModelError(f"The rules have 1, 2 or 3 points, not {self.points}.")
        if any(a >= b for a, b in self.limits):
            raise ModelError("Each upper limit must be greater than its lower one.")
        if not total(exact_terms(self.terms, self.limits)):
            raise ModelError("The integral is 0, so an error cannot be a percentage of it.")
        integrate_rectangle(work, self.terms, self.limits, self.rules)

    def objection(self, work: Working) -> str | None:
        inexact = [work[f"I{n}"] for n in self.rules if 2 * n - 1 < self.degree]
        if not are_apart(work["I_exact"], *inexact):
            return "one rule's result would pass for another's, or for the exact integral"
        return None

    def statement(self, show: Show) -> list[Block]:
        (a, b), (c, d) = ([show.number(limit, 10) for limit in own] for own in self.limits)
        terms = []
        for powers, size in self.terms.items():
            letters = "".join(
                {0: "", 1: axis}.get(n, f"{axis}^{{{n}}}")
                for axis, n in zip("xy", powers, strict=True)
            )
            terms.append((size, letters))
        return [
            equation(
                rf"I = \int_{{{c}}}^{{{d}}}\;\int_{{{a}}}^{{{b}}} f(x, y)\,dx\,dy,",
                rf"\qquad f(x, y) = {signed_sum(show, terms, 10)}",
            ),
            Paragraph(
                r"Map the rectangle linearly to the square $-1 \le \xi, \eta \le 1$. The rule of "
                r"order $n$ has $n\times n$ points and gives $I_n$, whose error in percent is "
                rf"$e_n = 100\,(I_n - I)/I$. {FIGURES_NOTE}"
            ),
            rules_table(self.rules),
        ]

    def solution(self, work: Working, show: Show) -> list[Block]:
        self.work(work)
        (x0, y0), (hx, hy) = (
            [show.number((sign * a + b) / 2) for a, b in self.limits] for sign in (1, -1)
        )
        blocks: list[Block] = [
            Heading("Mapping"),
            equation(
                rf"x = {x0} + {hx}\,\xi,\qquad y = {y0} + {hy}\,\eta,\qquad",
                rf"\det\mathbf{{J}} = {hx}\times{hy} = {show.result(work, 'detJ')}",
            ),
            Paragraph(
                r"A point's weight $w$ is the product of its weights along $\xi$ and $\eta$."
            ),
        ]
        for n in self.rules:
            places = list(product(range(1, n + 1), repeat=2))
            xs, ys = (
                [work[f"{axis}{n}_{own[k]}"] for own in places] for k, axis in enumerate("xy")
            )
            weights = [RULES[n][1][i - 1] * RULES[n][1][j - 1] for i, j in places]
            fs = [surface(self.terms, x, y) for x, y in zip(xs, ys, strict=True)]
            columns = {"x": xs, "y": ys, "w": weights, "f(x, y)": fs}
            first, *rest = products(show, weights, fs)
            pieces = [rf"I_{n} = {show.number(work['detJ'])}\,({first[2:]}", *rest]
            blocks += [
                Heading(f"{n} × {n} points" if n > 1 else "One point"),
                table(*(number_column(name, own, show) for name, own in columns.items())),
                equation(*pieces[:-1], f"{pieces[-1]})", f"= {show.result(work, f'I{n}')}"),
            ]
        drawing = points_figure(self.limits, list(zip(xs, ys, strict=True)))
        return [
            *blocks,
            Figure(drawing, "The rectangle and its Gauss points"),
            Heading("Exact integral and error"),
            Paragraph("Each term's integral is the product of one along $x$ and one along $y$."),
            equation(
                f"I = {show.sum(exact_terms(self.terms, self.limits))}",
                f"= {show.result(work, 'I_exact')}",
            ),
            *(percentage_error(work, show, n, f"I{n}", "I_exact") for n in self.rules),
            Paragraph(
                "The rule of order $n$ is exact up to the power $2n - 1$ of each coordinate. Here "
                f"the highest is {self.degree}, which needs $n = {self.degree // 2 + 1}$."
            ),
        ]
