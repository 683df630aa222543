"""Within a three-node bar element."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from examgen.fem.interpolation import Ends
from examgen.fem.model import ModelError
from examgen.fem.quadratic_bar import consistent_loads, evaluate, shapes, slopes
from examgen.fem.working import FORCE, LENGTH, Working
from examgen.figures.plots import Curve, plot
from examgen.problems.content import Block, Figure, Heading, Paragraph, equation
from examgen.problems.materials import Material
from examgen.problems.problem import Problem
from examgen.problems.show import Show, table
from examgen.problems.sums import are_apart, interpolated, products
from examgen.topics.quadratic_bar.figure import quadratic_bar_figure

_CLEAR_OF_NODES = 0.1  # in the natural coordinate
_SHAPES = (
    (r"\frac{\xi\,(\xi - 1)}{2}", r"\frac{XI\,(XI - 1)}{2}"),
    (r"\frac{\xi\,(\xi + 1)}{2}", r"\frac{XI\,(XI + 1)}{2}"),
    (r"1 - \xi^2", "1 - XI^2"),
)


@dataclass(frozen=True)
class QuadraticBar(Problem):
    """An element between the two `x`, with the displacements `u` of its ends and then its middle.

    Results are wanted at the point `at`. `q` is the axial load per length at the two ends.
    """

    material: Material
    x: Ends
    u: tuple[float, float, float]
    at: float
    q: Ends = (0, 0)

    parts: ClassVar[Mapping[str, str]] = {
        "xi": "Natural coordinate of P",
        "N#": "Shape function of node # at P",
        "u": "Displacement at P",
        "B_#_#": "Entry #, # of B at P",
        "eps": "Strain at P",
        "sigma": "Stress at P",
        "f#": "Consistent load at node #",
    }
    symbols: ClassVar[Mapping[str, str]] = {"N#": r"\psi_{#}"}  # as N is the newton here

    @property
    def length(self) -> float:
        return self.x[1] - self.x[0]

    def work(self, work: Working) -> None:
        if self.length <= 0:
            raise ModelError("Node 2 must lie to the right of node 1.")
        if not self.x[0] <= self.at <= self.x[1]:
            raise ModelError("The point P must lie between nodes 1 and 2.")
        evaluate(work, self.x, self.u, self.material.E, self.at)
        if any(self.q):
            consistent_loads(work, self.length, self.q)

    def objection(self, work: Working) -> str | None:
        if not _CLEAR_OF_NODES <= abs(work["xi"]) <= 1 - _CLEAR_OF_NODES:
            return "the point P is too near a node"
        u1, u2, u3 = self.u
        largest = (abs(u2 - u1) + 2 * abs(u1 + u2 - 2 * u3)) / self.length
        if self.material.E * largest > self.material.elastic_limit:
            return "a stress exceeds the material's yield strength"
        linear = (u1 + u2 + work["xi"] * (u2 - u1)) / 2
        if not (are_apart(work["u"], linear) and are_apart(work["eps"], (u2 - u1) / self.length)):
            return "a two-node element would give nearly the same answer"
        return None

    def statement(self, show: Show) -> list[Block]:
        names = ["q"] if self.q[0] == self.q[1] else ["q_1", "q_2"]
        labels = [
            f"${name} = {show.given(abs(q), 'N/mm')}$"
            for name, q in zip(names, self.q, strict=False)
        ]
        drawing = quadratic_bar_figure((self.at - self.x[0]) / self.length, self.q, labels)
        first, last = (f"${show.given(q, 'N/mm')}$" for q in self.q)
        load = f"The load, positive along $+x$, is {first} at node 1 and {last} at node 2."
        return [
            Paragraph(
                r"Nodes 1 and 2 are the ends, at $\xi = -1$ and $\xi = +1$. Node 3 is the middle, "
                rf"at $\xi = 0$. The point P is at $x = {show.given(self.at, 'mm')}$. Young's "
                f"modulus is $E = {show.given(self.material.E, 'GPa')}$."
            ),
            Figure(
                drawing, "A bar with nodes 1, 3 and 2 from left to right, and the point P", [load]
            ),
            table(
                ["Node", "1", "2", "3"],
                show.data("x", [*self.x, sum(self.x) / 2], "mm"),
                show.data("u", self.u, "mm"),
            ),
        ]

    def solution(self, work: Working, show: Show) -> list[Block]:
        self.work(work)
        xi, middle = show.factor(work["xi"]), show.factor(sum(self.x) / 2)
        return [
            Heading("Natural coordinate"),
            Paragraph(
                rf"The length is $L = x_2 - x_1 = {show.amount(self.length, LENGTH)}$. With node 3 "
                r"in the middle, $x = x_3 + \xi L/2$, so the Jacobian is $dx/d\xi = L/2$."
            ),
            equation(
                r"\xi = \frac{2\,(x - x_3)}{L}",
                rf"= \frac{{2\,({show.number(self.at)} - {middle})}}{{{show.number(self.length)}}}",
                f"= {show.result(work, 'xi')}",
            ),
            Heading("Shape functions and displacement"),
            Paragraph(
                "Each is the parabola that is 1 at its own node and 0 at the other two. They add "
                "up to 1, and that of the end further from P is negative."
            ),
            *(
                equation(
                    rf"\psi_{n} = {formula}",
                    f"= {numbers.replace('XI', xi)}",
                    f"= {show.result(work, f'N{n}')}",
                )
                for n, (formula, numbers) in enumerate(_SHAPES, start=1)
            ),
            interpolated(work, show, "u", "u", "u_i", self.u, r"\psi"),
            self._shape_plot(work["xi"]),
            *self._explain_strain(work, show),
            *(self._explain_loads(work, show) if any(self.q) else ()),
        ]

    def _shape_plot(self, xi: float) -> Figure:
        samples = [n / 12 - 1 for n in range(25)]
        curves = [
            Curve([(s, shapes(s)[n]) for s in samples], rf"$\psi_{n + 1}$", dashed=n == 2)
            for n in range(3)
        ]
        curves += [Curve([(xi, N)], marked=True) for N in shapes(xi)]
        drawing = plot(curves, r"$\xi$", r"$\psi$ (dots mark P)", height=120)
        return Figure(drawing, "The three shape functions, with their values at P")

    def _explain_strain(self, work: Working, show: Show) -> list[Block]:
        length, derivatives = show.number(self.length), slopes(work["xi"])
        first, *rest = products(show, derivatives, self.u)
        B = show.matrix([[2 * slope / self.length for slope in derivatives]])
        return [
            Heading("Strain and stress"),
            Paragraph(
                r"By the chain rule, $\varepsilon = du/dx = (2/L)\,du/d\xi$. The derivatives "
                r"$d\psi_i/d\xi$ are $\xi - \tfrac12$, $\xi + \tfrac12$ and $-2\xi$, so the strain "
                "varies linearly along the element."
            ),
            *([equation(r"\mathbf{B} =", *B, show.unit("1/mm"))] if "B_1_1" in work.values else []),
            equation(
                rf"\varepsilon = \frac{{2}}{{{length}}}\,[{first.removeprefix('= ')}",
                *rest,
                "]",
                f"= {show.result(work, 'eps')}",
            ),
            equation(
                r"\sigma = E\varepsilon",
                *products(show, [self.material.E], [work["eps"]]),
                f"= {show.result(work, 'sigma')}",
            ),
        ]

    def _explain_loads(self, work: Working, show: Show) -> list[Block]:
        L, (q1, q2) = show.number(self.length), map(show.factor, self.q)
        if self.q[0] == self.q[1]:
            how = r"Over $\xi$, $\psi_1$ and $\psi_2$ integrate to $1/3$, and $\psi_3$ to $4/3$."
            end = r"\frac{qL}{6}", rf"\frac{{{q1}\times{L}}}{{6}}"
            lines = [end, end, (r"\frac{2qL}{3}", rf"\frac{{2\times{q1}\times{L}}}{{3}}")]
        else:
            how = r"Put in $q = q_1\,(1 - \xi)/2 + q_2\,(1 + \xi)/2$; odd powers of $\xi$ give 0."
            lines = [
                (r"\frac{q_1 L}{6}", rf"\frac{{{q1}\times{L}}}{{6}}"),
                (r"\frac{q_2 L}{6}", rf"\frac{{{q2}\times{L}}}{{6}}"),
                (r"\frac{(q_1 + q_2)\,L}{3}", rf"\frac{{({q1} + {q2})\times{L}}}{{3}}"),
            ]
        whole = show.amount(self.length * sum(self.q) / 2, FORCE)
        return [
            Heading("Consistent nodal loads"),
            Paragraph(
                "They do the same work as the distributed load, so "
                rf"$f_i = \int \psi_i\,q\,dx = (L/2)\int_{{-1}}^{{1}} \psi_i\,q\,d\xi$. {how}"
            ),
            *(
                equation(f"f_{n} = {formula} = {numbers}", f"= {show.result(work, f'f{n}')}")
                for n, (formula, numbers) in enumerate(lines, start=1)
            ),
            Paragraph(f"As a check, the three add up to the whole load, ${whole}$."),
        ]
