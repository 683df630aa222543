"""Beams in bending."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import ClassVar, Self, cast

from examgen.fem.analysis import Analysis, analyse
from examgen.fem.assembly import Assembly, assemble
from examgen.fem.beam import (
    BENDING,
    FINE_BENDING,
    BeamElement,
    end_forces,
    end_moments,
    require_held,
    swings,
)
from examgen.fem.model import Model, ModelError, require_element
from examgen.fem.working import Mistake, Working
from examgen.problems.content import Block, Figure, Heading, Matrix, Paragraph, equation
from examgen.problems.method import Words, dof_labels
from examgen.problems.show import Show, column, is_symbolic
from examgen.problems.structure import Structure
from examgen.topics.beams.diagrams import diagrams
from examgen.topics.beams.statement import beam_data, beam_drawing

APPLIED_MOMENT_REVERSED = Mistake("applied_moment_reversed", "the applied moment reversed")

_STEEPEST = 0.02  # radians, beyond which no real beam is still elastic
_PATTERN = [
    ["12", "6L", "-12", "6L"],
    ["6L", "4L^2", "-6L", "2L^2"],
    ["-12", "-6L", "12", "-6L"],
    ["6L", "2L^2", "-6L", "4L^2"],
]


class BeamProblem(Structure):
    parts: ClassVar[Mapping[str, str]] = {
        **Structure.parts,
        "EI#": "Flexural rigidity of element #",
        "f#": "Equivalent force at each node of element #",
        "m#": "Equivalent moment at the left-hand node of element #",
        "uy#": "Deflection of node #",
        "rz#": "Rotation of node #",
        "Ry#": "Reaction force at node #",
        "Rm#": "Reaction moment at node #",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        **Structure.symbols,
        "EI#": "(EI)_{#}",
        "uy#": "v_{#}",
        "rz#": r"\theta_{#}",
        "Rm#": "R_{m#}",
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
        if end := self._end(name):
            return f"Bending moment in element {end[0]} at node {end[1]}"
        return super().description(name)

    def symbol(self, name: str) -> str:
        end = self._end(name)
        return f"M^{{({end[0]})}}_{{{end[1]}}}" if end else super().symbol(name)

    def figure(self, show: Show) -> Figure:
        return Figure(beam_drawing(self.model, show), f"A beam of {len(self.beams)} elements")

    def data(self, show: Show) -> list[Block]:
        return beam_data(self.model, show)

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        blocks = [
            *self.units_note(show, "kN", "m", "rad"),
            Paragraph(
                r"Each node has a deflection $v$ and a rotation $\theta$. For an element from "
                "node $i$ on the left to node $j$ on the right,"
            ),
            equation(
                r"\mathbf{k} = \frac{EI}{L^3}",
                Matrix(_PATTERN, ("v_i", r"\theta_i", "v_j", r"\theta_j")),
            ),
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
        rules = []
        if any(beam.q for beam in self.beams):
            rules.append("$f = qL/2$ and $m = qL^2/12$ for a uniform load $q$")
        if any(beam.central for beam in self.beams):
            rules.append("$f = P/2$ and $m = PL/8$ for a load $P$ at its middle")
        text = "Upward forces and anticlockwise moments are positive."
        if rules:
            text += (
                " A load along an element is equivalent to a force $f$ at each node, a moment "
                f"$+m$ at the left-hand node and $-m$ at the right-hand one: {'; '.join(rules)}."
            )
        blocks: list[Block] = [Paragraph(text)]
        for n, beam in enumerate(self.beams, start=1):
            q, P, L = map(show.factor, (beam.q, beam.central, beam.length))
            terms = [(rf"\frac{{{q}\times{L}}}{{2}}", rf"\frac{{{q}\times{L}^2}}{{12}}")]
            terms = terms if beam.q else []
            if beam.central:
                terms.append((rf"\frac{{{P}}}{{2}}", rf"\frac{{{P}\times{L}}}{{8}}"))
            if terms:
                force, moment = (" + ".join(own) for own in zip(*terms, strict=True))
                blocks.append(
                    equation(
                        f"f_{{{n}}} = {force} = {show.result(work, f'f{n}')},",
                        rf"\qquad m_{{{n}}} = {moment} = {show.result(work, f'm{n}')}",
                    )
                )
        return blocks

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
        if any(map(is_symbolic, analysis.u)):
            return blocks
        return blocks + diagrams(self.model, analysis.u, show)

    def _end(self, name: str) -> tuple[int, int] | None:
        """The element and the node of an end moment."""
        if found := re.fullmatch(r"M(\d+)_([ij])", name):
            return int(found[1]), self.beams[int(found[1]) - 1].nodes[found[2] == "j"]
        return None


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

    def loaded_along(self, element: int, uniform: float = 0, central: float = 0) -> Self:
        """Add upward loads to an element: one per length, and a point load at its middle."""
        beam = self.beams[require_element(element, self.model) - 1]
        self.beams[element - 1] = replace(beam, q=beam.q + uniform, central=beam.central + central)
        return self
