"""Bars along one axis."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import ClassVar, Self, cast

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly
from examgen.fem.bar import BarElement, Section
from examgen.fem.model import AXIAL, Model, ModelError, require_element
from examgen.fem.working import Working
from examgen.figures.sketch import Load, Member, Sketch
from examgen.problems.axial import AxialStructure
from examgen.problems.content import Block, Figure, Heading, Paragraph, equation
from examgen.problems.line import LINE_PARTS, OnALine, line_forces, line_restraints
from examgen.problems.materials import Material
from examgen.problems.show import Show, is_symbolic, table
from examgen.topics.bars.figure import bar_figure

_CLEAR_CONTACT = 0.1  # of the gap


class BarProblem(OnALine, AxialStructure):
    parts: ClassVar[Mapping[str, str]] = {
        **AxialStructure.parts,
        **LINE_PARTS,
        "u#_free": "Displacement of node # if there were no wall",
        "w#": "Load at each node from the weight of element #",
        "f#_i": "Equivalent load from element # at its first node",
        "f#_j": "Equivalent load from element # at its second node",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        **AxialStructure.symbols,
        "f#_i": "f^{(#)}_{i}",
        "f#_j": "f^{(#)}_{j}",
    }
    hangs = False

    @property
    def bars(self) -> list[BarElement]:
        return cast("list[BarElement]", self.model.elements)

    def objection(self, work: Working) -> str | None:
        for node, gap in self.model.gaps.items():
            if abs(work[f"u{node}_free"] - gap) < _CLEAR_CONTACT * abs(gap):
                return "it is too close a call whether the gap closes"
        return super().objection(work)

    def sketch(self, show: Show) -> Sketch:
        names = [material.name or material.E for material in self.materials]
        members = [
            Member(
                bar.nodes,
                depth=_depth(bar.section, show),
                shade=names.index(name),
                spread=_spread(bar, show),
            )
            for bar, name in zip(self.bars, names, strict=True)
        ]
        # A length in symbols is drawn as its coefficient.
        unit = self.bars[0].length / show.size(self.bars[0].length)
        return Sketch(
            [(show.size(x), 0) for x, _ in self.model.nodes],
            members,
            line_restraints(self.model, show),
            line_forces(self.model, show),
            lambda length: f"${show.given(_times(length, unit), 'mm')}$",
            hanging=self.hangs,
        )

    def figure(self, show: Show) -> Figure:
        return Figure(bar_figure(self.sketch(show)), f"A bar of {len(self.bars)} elements")

    def data(self, show: Show) -> list[Block]:
        columns = [
            ["Element", *(str(n) for n in range(1, len(self.bars) + 1))],
            *self.material_columns(show),
            *self.section_columns(show),
            show.data("L", [bar.length for bar in self.bars], "mm"),
        ]
        if any(bar.body for bar in self.bars):
            name = r"\text{Unit weight }\gamma" if self.hangs else r"\text{Body force } b"
            columns.append(show.data(name, [bar.body for bar in self.bars], "kN/m^3"))
        if not any(any(bar.q) for bar in self.bars):
            return [table(*columns)]
        columns.insert(1, ["Nodes $i$, $j$", *("{}, {}".format(*bar.nodes) for bar in self.bars)])
        columns += [
            show.data(f"q_{e}", [bar.q[e == "j"] for bar in self.bars], "N/mm") for e in "ij"
        ]
        text = (
            "The load per length acts along $+x$, and runs linearly from $q_i$ to $q_j$ in each "
            "element. An element's stress is the constant one that its nodal displacements give."
        )
        return [table(*columns), Paragraph(text)]

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        blocks = [
            *self.units_note(show, "N", "mm", "MPa"),
            Paragraph(
                "An element has the axial stiffness $k = EA/L$. Its matrix holds $k$ on the "
                "diagonal and $-k$ off it, in the rows and columns of its two nodes."
            ),
        ]
        for n, bar in enumerate(self.bars, start=1):
            blocks += self.explain_area(n, work, show)
            stiffness = self.explain_stiffness(n, bar.length, work, show).pieces
            blocks.append(
                self.element_matrix(n, assembly, show, rf"{' '.join(map(str, stiffness))},\qquad")
            )
        return blocks

    def explain_loads(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        blocks: list[Block] = []
        numbered = list(enumerate(self.bars, start=1))
        if heated := [n for n, bar in numbered if bar.alpha and bar.dT]:
            text = (
                r"A change of temperature acts as the load $\theta = EA\alpha\,\Delta T$ pushing "
                r"outward at both ends of an element: $-\theta$ at the node with the smaller $x$ "
                r"and $+\theta$ at the other."
            )
            blocks += [Paragraph(text), *(self.explain_thermal_load(n, work, show) for n in heated)]
        if heavy := [(n, bar) for n, bar in numbered if bar.body]:
            load, symbol = ("weight", r"\gamma") if self.hangs else ("body force", "b")
            text = f"Half of an element's {load}, $w = {symbol} AL/2$, goes to each of its nodes."
            blocks.append(Paragraph(text))
            for n, bar in heavy:
                numbers = r"\times".join(map(show.factor, (bar.body, work[f"A{n}"], bar.length)))
                result = show.result(work, f"w{n}")
                blocks.append(equation(rf"w_{{{n}}} = \frac{{{numbers}}}{{2}}", f"= {result}"))
        if spread := [(n, bar) for n, bar in numbered if any(bar.q)]:
            text = (
                r"A load per length gives $L\,(2q_i + q_j)/6$ at node $i$, and "
                r"$L\,(q_i + 2q_j)/6$ at node $j$."
            )
            blocks.append(Paragraph(text))
            for n, bar in spread:
                L, a, b = map(show.factor, (bar.length, *bar.q))
                for end, terms in (("i", rf"2\times{a} + {b}"), ("j", rf"{a} + 2\times{b}")):
                    name, numbers = f"f{n}_{end}", rf"= \frac{{{L}\times({terms})}}{{6}}"
                    blocks.append(
                        equation(self.symbol(name), numbers, f"= {show.result(work, name)}")
                    )
        return blocks

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        blocks: list[Block] = [
            Heading("Strains and stresses"),
            Paragraph(
                rf"The strain $\varepsilon$ is an element's change of length over its length. "
                f"The stress is {self.stress_rule()}."
            ),
        ]
        for n, bar in enumerate(self.bars, start=1):
            left, right = bar.nodes[:: bar.direction]
            stretch = f"{show.number(analysis.u[right - 1])} - {show.factor(analysis.u[left - 1])}"
            blocks += [
                equation(
                    rf"\varepsilon_{{{n}}} = \frac{{u_{{{right}}} - u_{{{left}}}}}{{L_{{{n}}}}}",
                    rf"= \frac{{{stretch}}}{{{show.number(bar.length)}}}",
                    f"= {show.result(work, f'eps{n}')}",
                ),
                *self.explain_stress(n, work, show),
            ]
        return blocks


@dataclass(frozen=True, slots=True)
class Segment:
    """One element of a `Bar`. Give its area or its diameter."""

    material: Material
    length: float
    area: float = 0
    diameter: float = 0


class Bar(BarProblem):
    """Segments end to end along +x, so that element n joins nodes n and n + 1."""

    def __init__(self, segments: Sequence[Segment]) -> None:
        model = Model(
            AXIAL, [(x, 0) for x in accumulate((s.length for s in segments), initial=0)], []
        )
        for n, segment in enumerate(segments, start=1):
            size = segment.area + segment.diameter
            if (segment.area and segment.diameter) or not all(
                value > 0 for value in (size, segment.length, segment.material.E)
            ):
                raise ModelError(
                    f"Element {n} needs a modulus, a length and either an area or a diameter, "
                    "all greater than zero."
                )
            section = Section(segment.area, segment.diameter)
            model.elements.append(
                BarElement(
                    nodes=(n, n + 1), E=segment.material.E, section=section, length=segment.length
                )
            )
        super().__init__(model, [segment.material for segment in segments])

    def gap(self, node: int, width: float) -> Self:
        """Put a wall that the node meets after moving by `width`."""
        if node == len(self.model.nodes) and Show().size(width) < 0:
            raise ModelError("The gap at the right-hand end cannot be negative.")
        self.model.gaps[self._node(node)] = width
        return self

    def loaded_along(self, element: int, left: float, right: float) -> Self:
        """Give an element a load per length along +x, which runs linearly between its ends."""
        index = require_element(element, self.model) - 1
        self.bars[index] = replace(self.bars[index], q=(left, right))
        return self

    def hanging(self) -> Self:
        """Point the x axis down, and load the bar with its own weight."""
        self.hangs = True
        for index, material in enumerate(self.materials):
            self.bars[index] = replace(self.bars[index], body=material.gamma)
        return self


def _spread(bar: BarElement, show: Show) -> tuple[Load, Load] | None:
    first, second = ((show.size(q), f"${show.given(abs(q), 'N/mm')}$") for q in bar.q)
    return (first, second) if any(bar.q) else None


def _depth(section: Section, show: Show) -> float:
    return show.size(section.diameter) or math.sqrt(4 * show.size(section.area) / math.pi)


def _times(coefficient: float, unit: float) -> float:
    if not is_symbolic(unit):
        return coefficient
    from examgen.problems.algebra import exact

    return cast("float", exact(coefficient) * unit.as_coeff_Mul()[1])  # type: ignore[attr-defined]
