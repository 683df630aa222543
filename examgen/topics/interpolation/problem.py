"""Interpolating within a two-node element."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Literal

from examgen.fem.interpolation import Ends, interpolate, locate
from examgen.fem.model import ModelError
from examgen.fem.working import DISPLACEMENT, TEMPERATURE, Kind, Working
from examgen.problems.content import Block, Figure, Heading, Paragraph, equation
from examgen.problems.problem import Problem
from examgen.problems.show import Show
from examgen.topics.interpolation.figure import interpolation_figure

_CLEAR_OF_ENDS = 0.04  # of the element's length


@dataclass(frozen=True)
class Interpolation(Problem):
    """A temperature `T` or displacement `u` with these nodal values, wanted at the point `at`.

    With a `target`, the part `x_target` is where the field takes that value.
    """

    field: Literal["T", "u"]
    x: Ends
    values: Ends
    at: float
    target: float | None = None

    parts: ClassVar[Mapping[str, str]] = {
        "xi": "Natural coordinate of P",
        "N#": "Shape function of node # at P",
        "T": "Temperature at P",
        "u": "Displacement at P",
        "x_target": "Coordinate x of Q",
        "xi_target": "Natural coordinate of Q",
    }
    symbols: ClassVar[Mapping[str, str]] = {"x_target": "x_Q", "xi_target": r"\xi_Q"}

    @property
    def kind(self) -> Kind:
        return TEMPERATURE if self.field == "T" else DISPLACEMENT

    def work(self, work: Working) -> None:
        if self.x[0] >= self.x[1]:
            raise ModelError("Node 2 must lie to the right of node 1.")
        interpolate(work, self.field, self.kind, self.x, self.values, self.at)
        if self.target is not None:
            if self.values[0] == self.values[1]:
                raise ModelError("The field is the same at both nodes, so it has no one point Q.")
            locate(work, self.x, self.values, self.target)

    def objection(self, work: Working) -> str | None:
        points = [work["xi"]] if self.target is None else [work["xi"], work["xi_target"]]
        if any(abs(xi) > 1 - 2 * _CLEAR_OF_ENDS for xi in points):
            return "a point does not lie well inside the element"
        if len(points) == 2 and abs(points[0] - points[1]) < 2 * _CLEAR_OF_ENDS:
            return "the points P and Q nearly coincide"
        return None

    def statement(self, show: Show) -> list[Block]:
        x1, x2 = (f"$x_{n} = {show.given(x, 'mm')}$" for n, x in enumerate(self.x, start=1))
        first, second = (
            f"${self.field}_{n} = {show.given(value, self.kind.unit)}$"
            for n, value in enumerate(self.values, start=1)
        )
        share = (self.at - self.x[0]) / (self.x[1] - self.x[0])
        at = f"P: $x = {show.given(self.at, 'mm')}$"
        drawing = interpolation_figure((x1, x2), (first, second), min(max(share, 0), 1), at)
        return [Figure(drawing, "A two-node element and the point P")]

    def solution(self, work: Working, show: Show) -> list[Block]:
        self.work(work)
        f, xi = self.field, show.factor(work["xi"])
        x1, x2 = map(show.factor, self.x)
        v1, v2 = map(show.factor, self.values)
        N1, N2 = show.factor(work["N1"]), show.factor(work["N2"])
        blocks: list[Block] = [
            Heading("Natural coordinate"),
            Paragraph(r"$\xi$ runs linearly from $-1$ at node 1 to $+1$ at node 2."),
            equation(
                r"\xi = \frac{2\,(x - x_1)}{x_2 - x_1} - 1",
                rf"= \frac{{2\,({show.number(self.at)} - {x1})}}{{{x2} - {x1}}} - 1",
                f"= {show.result(work, 'xi')}",
            ),
            Heading("Shape functions"),
            Paragraph("Each is 1 at its own node and 0 at the other, and the two add up to 1."),
            equation(
                rf"N_1 = \frac{{1 - \xi}}{{2}} = \frac{{1 - {xi}}}{{2}}",
                rf"= {show.result(work, 'N1')},\qquad",
                rf"N_2 = \frac{{1 + \xi}}{{2}} = \frac{{1 + {xi}}}{{2}}",
                f"= {show.result(work, 'N2')}",
            ),
            Heading(self.description(f)),
            equation(
                f"{f} = N_1 {f}_1 + N_2 {f}_2",
                rf"= {N1}\times{v1} + {N2}\times{v2}",
                f"= {show.result(work, f)}",
            ),
        ]
        if self.target is not None:
            blocks += [
                Heading("The point Q"),
                Paragraph(rf"Set $N_1 {f}_1 + N_2 {f}_2 = {f}_Q$, solve for $\xi$, and map back."),
                equation(
                    rf"\xi_Q = \frac{{2\,({f}_Q - {f}_1)}}{{{f}_2 - {f}_1}} - 1",
                    rf"= \frac{{2\,({show.number(self.target)} - {v1})}}{{{v2} - {v1}}} - 1",
                    f"= {show.result(work, 'xi_target')}",
                ),
                equation(
                    r"x_Q = x_1 + \frac{1 + \xi_Q}{2}\,(x_2 - x_1)",
                    rf"= {x1} + {show.number((1 + work['xi_target']) / 2)}\times({x2} - {x1})",
                    f"= {show.result(work, 'x_target')}",
                ),
            ]
        return blocks
