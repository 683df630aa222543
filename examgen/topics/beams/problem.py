"""Beams in bending."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any, ClassVar, Self, cast

from examgen.fem.analysis import Analysis, analyse
from examgen.fem.assembly import Assembly, assemble
from examgen.fem.beam import (
    BENDING,
    FINE_BENDING,
    BeamElement,
    end_moments,
    require_held,
    swings,
)
from examgen.fem.bending import end_forces
from examgen.fem.model import Model, ModelError, require_element
from examgen.fem.working import Mistake, Working
from examgen.problems.bending import (
    BENDING_PARTS,
    BENDING_SYMBOLS,
    PATTERN,
    end_of,
    explain_hinges,
    explain_span_loads,
)
from examgen.problems.content import Block, Figure, Heading, Matrix, Paragraph, equation
from examgen.problems.method import Words, dof_labels
from examgen.problems.show import Show, column, is_symbolic
from examgen.problems.structure import Structure
from examgen.problems.sums import products
from examgen.topics.beams.diagrams import diagrams
from examgen.topics.beams.statement import beam_data, beam_figure_of, points_of

APPLIED_MOMENT_REVERSED = Mistake("applied_moment_reversed", "the applied moment reversed")

_STEEPEST = 0.02  # radians, beyond which no real beam is still elastic


class BeamProblem(Structure):
    parts: ClassVar[Mapping[str, str]] = {
        **Structure.parts,
        **BENDING_PARTS,
        "m#": "Equivalent moment at the left-hand node of element #",
        "uy#": "Deflection of node #",
        "Ry#": "Reaction force at node #",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        **Structure.symbols,
        **BENDING_SYMBOLS,
        "uy#": "v_{#}",
    }
    words = Words(unknowns="Deflections and rotations", sums=(r"\sum F_y",))
    reactions_first = True

    @property
    def beams(self) -> list[BeamElement]:
        return cast("list[BeamElement]", self.model.elements)

    def work(self, work: Working) -> Assembly | Analysis:
        model = replace(self.model, field=FINE_BENDING) if swings(self.model) else self.model
        if any(axis for _, axis in model.loads) and work.slips(APPLIED_MOMENT_REVERSED):
            loads = {place: -load if place[1] else load for place, load in model.loads.items()}
            model = replace(model, loads=loads)
        assembly = assemble(model, work)
        if work.finished:
            return assembly
        analysis = analyse(model, work, assembly)
        require_held(model)
        end_moments(model, work, analysis)
        return analysis

    def objection(self, work: Working) -> str | None:
        nodes = range(1, len(self.model.nodes) + 1)
        if any(abs(work.values.get(f"rz{node}", 0)) > _STEEPEST for node in nodes):
            return "the beam bends too far for small-deflection theory"
        return None

    def description(self, name: str) -> str:
        if end := end_of(name, self.beams):
            return end.description
        if point := self._point(name):
            return f"Deflection of point {point}"
        return super().description(name)

    def symbol(self, name: str) -> str:
        if point := self._point(name):
            return f"v_{{{point}}}"
        end = end_of(name, self.beams)
        return end.symbol if end else super().symbol(name)

    def figure(self, show: Show) -> Figure:
        return beam_figure_of(self.model, show)

    def data(self, show: Show) -> list[Block]:
        return beam_data(self.model, show)

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        blocks = [
            *self.units_note(show, "kN", "m", "rad"),
            Paragraph(
                r"Node $i$ has a deflection $v_i$ and a rotation $\theta_i$. For an element from "
                "node $i$ on the left to node $j$ on the right,"
            ),
            equation(
                r"\mathbf{k} = \frac{EI}{L^3}",
                PATTERN,
            ),
            *explain_hinges(self.beams),
        ]
        if any(beam.direction < 0 for beam in self.beams):
            blocks.append(Paragraph("Where node $i$ is on the right, the terms $6L$ change sign."))
        for n, beam in enumerate(self.beams, start=1):
            E, section = show.given(beam.E, "GPa"), show.given(beam.second_moment, "mm^4")
            factor = show.number(work[f"EI{n}"] / beam.length**3)
            blocks += [
                equation(
                    rf"(EI)_{{{n}}} = ({E})\times({section})",
                    rf"= {show.result(work, f'EI{n}')},",
                    rf"\qquad L = {show.number(beam.length)}{show.unit('m')},",
                    rf"\qquad \frac{{EI}}{{L^3}} = {factor}{show.unit('kN/m')}",
                ),
                self.element_matrix(n, assembly, show),
            ]
        return blocks

    def explain_loads(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        signs = "Upward forces and anticlockwise moments are positive."
        return explain_span_loads(self.beams, signs, work, show, self.symbol)

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        text = (
            r"The nodes put the forces and anticlockwise moments $\mathbf{k}\mathbf{u} - "
            r"\mathbf{f}$ on an element, where $\mathbf{f}$ holds the nodal loads equivalent to "
            "its own load. An anticlockwise moment sags its right-hand end and hogs its left-hand "
            "end, so on the left the sign changes."
        )
        blocks: list[Block] = [Heading("End moments"), Paragraph(text)]
        for n, local in enumerate(analysis.assembly.elements, start=1):
            u = [analysis.u[i] for i in local.dofs]
            labels = dof_labels(self.model, local.dofs, self.symbol)
            loads: list[str | Matrix] = ["-", show.vector(local.f)] if local.f else []
            moments = [
                f"{self.symbol(name)} = {show.result(work, name)}"
                for name in (f"M{n}_i", f"M{n}_j")
            ]
            blocks += [
                equation(
                    rf"\mathbf{{k}}^{{({n})}}",
                    column([show.number(x) for x in u]),
                    *loads,
                    "=",
                    show.vector(end_forces(local.k, u, local.f), labels),
                ),
                equation(f"{moments[0]},", rf"\qquad {moments[1]}"),
            ]
        blocks += self._explain_stresses(work, show) + self._explain_points(analysis, work, show)
        if any(map(is_symbolic, analysis.u)):
            return blocks
        return blocks + diagrams(self.model, analysis.u, show)

    def _explain_stresses(self, work: Working, show: Show) -> list[Block]:
        lines: list[Block] = []
        for n, beam in enumerate(self.beams, start=1):
            for end in "ij" if beam.depth else "":
                if (name := f"sigma{n}_{end}") in work.asked or not work.asked:
                    top = rf"{show.factor(work[f'M{n}_{end}'])}\times{show.factor(beam.depth / 2)}"
                    quotient = rf"= \frac{{{top}}}{{{show.number(beam.second_moment)}}}"
                    lines.append(
                        equation(self.symbol(name), quotient, f"= {show.result(work, name)}")
                    )
        text = r"At the bottom of the section $\sigma = M\,(h/2)/I$. At the top it is opposite."
        return [Heading("Bending stress"), Paragraph(text), *lines] if lines else []

    def _explain_points(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        blocks: list[Block] = []
        for n, (letter, s) in points_of(self.model).items():
            beam, u = (
                self.beams[n - 1],
                [analysis.u[i] for i in analysis.assembly.elements[n - 1].dofs],
            )
            text = (
                rf"It is $s = {show.number(s)}$ from node {beam.nodes[0]}, so $r = s/L = "
                rf"{show.number(s / beam.length)}$. The shape functions of $v_i$, $\theta_i$, "
                r"$v_j$ and $\theta_j$ are $1 - 3r^2 + 2r^3$, $s\,(1 - r)^2$, $3r^2 - 2r^3$ and "
                r"$s\,(r^2 - r)$."
            )
            if beam.hinge:
                text += " At the hinge, use the rotation that leaves this element no moment there."
            text += r" Node $i$ is on the right, so those of the rotations change sign." * (
                beam.direction < 0
            )
            blocks += [
                Heading(f"Deflection of point ${letter}$"),
                Paragraph(text),
                equation(
                    self.symbol(f"v{n}"),
                    *products(show, beam.shapes(s), beam.own_ends(n, work, u)),
                    f"= {show.result(work, f'v{n}')}",
                ),
            ]
        return blocks

    def _point(self, name: str) -> str:
        letters = {f"v{n}": letter for n, (letter, _) in points_of(self.model).items()}
        return letters.get(name, "")


@dataclass(frozen=True, slots=True)
class Span:
    """One element of a `Beam`: its modulus, its second moment of area and its length."""

    E: float
    second_moment: float
    length: float


class Beam(BeamProblem):
    """Spans end to end along +x, so that element n joins nodes n and n + 1."""

    def __init__(self, spans: Sequence[Span]) -> None:
        places = accumulate((span.length for span in spans), initial=0)
        super().__init__(Model(BENDING, [(x, 0) for x in places], []))
        for n, span in enumerate(spans, start=1):
            if not all(value > 0 for value in (span.E, span.second_moment, span.length)):
                raise ModelError(
                    f"Element {n} needs a modulus, a second moment of area and a length, all "
                    "greater than zero."
                )
            self.beams.append(
                BeamElement(
                    nodes=(n, n + 1), E=span.E, second_moment=span.second_moment, length=span.length
                )
            )

    def supported(self, *nodes: int) -> Self:
        """Stop these nodes deflecting, and leave them free to rotate."""
        for node in nodes:
            self.moved(node, 0)
        return self

    def moved(self, node: int, deflection: float) -> Self:
        """Support a node, and move the support upward. A settlement is negative."""
        self.model.supports[self._node(node), 0] = deflection
        return self

    def loaded(self, node: int, force: float = 0, moment: float = 0) -> Self:
        """Add an upward force and an anticlockwise moment."""
        return self._load(node, force, moment)

    def loaded_along(
        self, element: int, uniform: float = 0, central: float = 0, *, rising: float = 0
    ) -> Self:
        """Add upward loads to an element: one per length, and a point load at its middle.

        `rising` is a load per length that grows from nothing at its left to this at its right.
        """
        beam = self.beams[require_element(element, self.model) - 1]
        left, right = beam.load.q
        q = (left + uniform, right + uniform + rising)
        return self._change(element, q=q[0] if q[0] == q[1] else q, central=beam.central + central)

    def on_spring(self, node: int, stiffness: float) -> Self:
        """Rest a node on a spring."""
        return self._spring(node, 0, stiffness)

    def hinged(self, element: int) -> Self:
        """Put a hinge at the right-hand end of an element."""
        return self._change(element, hinge="j")

    def with_point(self, element: int, distance: float) -> Self:
        """Offer the deflection at this distance from the element's left-hand end, as `v1`."""
        if not 0 <= distance <= self.beams[require_element(element, self.model) - 1].length:
            raise ModelError(f"The point lies beyond the end of element {element}.")
        return self._change(element, point=distance)

    def with_depth(self, element: int, depth: float) -> Self:
        """Give an element's section a depth, and so offer `sigma1_i` and `sigma1_j`."""
        return self._change(element, depth=depth)

    def _change(self, element: int, **fields: Any) -> Self:
        index = require_element(element, self.model) - 1
        self.beams[index] = replace(self.beams[index], **fields)
        return self
