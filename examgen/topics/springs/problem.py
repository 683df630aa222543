"""Clusters of springs, by the direct method or by minimum potential energy."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, Self, cast

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly
from examgen.fem.model import AXIAL, Model, ModelError
from examgen.fem.spring import HALF_LEFT_OUT, SpringElement, springs
from examgen.fem.working import Kind, Working, total
from examgen.figures.sketch import Member, Sketch
from examgen.problems.content import Block, Figure, Heading, Paragraph, equation
from examgen.problems.line import LINE_PARTS, OnALine, line_forces, line_restraints
from examgen.problems.method import Method
from examgen.problems.reactions import explain_reactions
from examgen.problems.show import Show
from examgen.topics.springs.figure import spring_figure

ENERGY = Kind("energy", "N*mm")


class SpringProblem(OnALine):
    parts: ClassVar[Mapping[str, str]] = {
        **OnALine.parts,
        **LINE_PARTS,
        "force#": "Force in spring #",
        "Pi": "Potential energy at equilibrium",
    }
    symbols: ClassVar[Mapping[str, str]] = {**OnALine.symbols, "force#": "S_{#}", "Pi": r"\Pi"}
    minimises = False

    @property
    def springs(self) -> list[SpringElement]:
        return cast("list[SpringElement]", self.model.elements)

    def by_energy(self) -> Self:
        """Explain the solution by minimum potential energy, and offer the part `Pi`."""
        self.minimises = True
        self.model.elements = [replace(spring, by_energy=True) for spring in self.springs]
        return self

    def work(self, work: Working) -> Assembly | Analysis:
        solved = super().work(work)
        if self.minimises and isinstance(solved, Analysis):
            stored, done = self._energies(solved, work)
            if work.slips(HALF_LEFT_OUT):
                stored *= 2
            routes = [] if any(self.model.supports.values()) else [-done / 2, -stored]
            work.step("Pi", ENERGY, total((stored, -done)), *routes)
        return solved

    def figure(self, show: Show) -> Figure:
        sketch = Sketch(
            self.model.nodes,
            [
                Member(spring.nodes, show.labelled(f"k_{{{n}}}", spring.k, "N/mm"))
                for n, spring in enumerate(self.springs, start=1)
            ],
            line_restraints(self.model, show),
            line_forces(self.model, show),
        )
        return Figure(spring_figure(sketch), f"A cluster of {len(self.springs)} springs")

    def data(self, show: Show) -> list[Block]:
        x = [x for x, _ in self.model.nodes]
        return [
            Paragraph(f"Spring {n} is stretched by $u_{{{j}}} - u_{{{i}}}$.")
            for n, (i, j) in enumerate((spring.nodes for spring in self.springs), start=1)
            if x[j - 1] <= x[i - 1]
        ]

    def solution(self, work: Working, show: Show) -> list[Block]:
        if not self.minimises:
            return super().solution(work, show)
        analysis = cast("Analysis", self.work(work))
        steps = Method(self.model, self.words, work, show)
        stored, done = self._energies(analysis, work)
        return [
            *self._explain_functional(show),
            *self._explain_derivatives(analysis, show),
            Heading("Displacements"),
            *steps.solved(analysis.solved),
            *self.explain_results(analysis, work, show),
            Heading("The minimum"),
            Paragraph(r"Put the displacements back into $\Pi$."),
            equation(
                rf"\Pi = {show.number(stored)} - {show.factor(done)}",
                f"= {show.result(work, 'Pi')}",
            ),
            *explain_reactions(steps, analysis),
        ]

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        text = (
            "A spring's matrix holds $k$ on the diagonal and $-k$ off it, in the rows and columns "
            "of the two nodes that it joins. Springs in parallel share the same rows and columns."
        )
        matrices = [self.element_matrix(n + 1, assembly, show) for n in range(len(self.springs))]
        pairs = [
            equation(*first.pieces, r",\qquad", *second.pieces)
            for first, second in zip(matrices[::2], matrices[1::2], strict=False)
        ]
        return [Paragraph(text), *pairs, *matrices[2 * len(pairs) :]]

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        blocks: list[Block] = [
            Heading("Spring forces"),
            Paragraph("Each is the stiffness times the stretch, so tension is positive."),
        ]
        for n, spring in enumerate(self.springs, start=1):
            i, j = spring.nodes
            stretch = f"{show.number(analysis.u[j - 1])} - {show.factor(analysis.u[i - 1])}"
            blocks.append(
                equation(
                    rf"S_{{{n}}} = k_{{{n}}}\,(u_{{{j}}} - u_{{{i}}})",
                    rf"= {show.factor(spring.k)}\times({stretch})",
                    f"= {show.result(work, f'force{n}')}",
                )
            )
        return blocks

    def _energies(self, analysis: Analysis, work: Working) -> tuple[float, float]:
        """The strain energy, and the work of the loads."""
        numbers = range(1, len(self.springs) + 1)
        forces = [(work[f"force{n}"], work[f"k{n}"]) for n in numbers]
        stored = total([force * force / (2 * k) for force, k in forces])
        return stored, total([f * u for f, u in zip(analysis.F, analysis.u, strict=True)])

    def _explain_functional(self, show: Show) -> list[Block]:
        held = {node: a for (node, _), a in self.model.supports.items()}
        terms = []
        for spring in self.springs:
            first, second = (
                show.factor(held[node]) if node in held else f"u_{{{node}}}"
                for node in spring.nodes
            )
            terms.append(rf"+ \tfrac{{1}}{{2}}({show.number(spring.k)})({second} - {first})^2")
        terms += [
            rf"- {show.factor(load)}\,u_{{{node}}}" for (node, _), load in self.model.loads.items()
        ]
        text = (
            r"$\Pi$ is the strain energy $\tfrac{1}{2}k\delta^2$ of every spring, where $\delta$ "
            "is its stretch, less the work of the loads. The supports are put in at once."
        )
        return [
            Heading("Potential energy"),
            Paragraph(text),
            equation(r"\Pi =", terms[0].removeprefix("+ "), *terms[1:]),
        ]

    def _explain_derivatives(self, analysis: Analysis, show: Show) -> list[Block]:
        solved = analysis.solved
        blocks: list[Block] = [
            Heading("Conditions for a minimum"),
            Paragraph(
                r"At equilibrium $\Pi$ is stationary with respect to every free displacement."
            ),
        ]
        for i, row, load in zip(solved.unknowns, solved.K, solved.F, strict=True):
            terms = [
                rf"{show.number(k)}\,u_{{{j + 1}}}"
                for j, k in zip(solved.unknowns, row, strict=True)
                if k != 0
            ]
            left = " + ".join(terms + ([show.number(-load)] if load != 0 else []))
            derivative = rf"\frac{{\partial\Pi}}{{\partial u_{{{i + 1}}}}}"
            blocks.append(equation(f"{derivative} = {left.replace('+ -', '- ')} = 0"))
        text = r"These are the equations $\mathbf{K}\mathbf{u} = \mathbf{F}$ of the direct method."
        return [*blocks, Paragraph(text)]


class Springs(SpringProblem):
    """Springs as (left node, right node, stiffness), with nodes numbered from left to right."""

    def __init__(self, links: Sequence[tuple[int, int, float]]) -> None:
        for n, (i, j, k) in enumerate(links, start=1):
            if i == j or min(i, j) < 1 or not k > 0:
                raise ModelError(
                    f"Spring {n} needs two different nodes and a stiffness above zero."
                )
        count = max(max(i, j) for i, j, _ in links)
        super().__init__(Model(AXIAL, [(x, 0) for x in range(count)], [*springs(links)]))
