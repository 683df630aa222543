"""What all problems of heat conduction share, and networks of conductances."""

from collections.abc import Iterable, Mapping
from typing import ClassVar, cast

from examgen.fem.analysis import Analysis, analyse
from examgen.fem.assembly import Assembly, assemble
from examgen.fem.heat import Link
from examgen.fem.model import Model, ModelError
from examgen.fem.working import Working
from examgen.figures.sketch import Member, Sketch
from examgen.problems.content import Block, Figure, Heading, Paragraph, equation
from examgen.problems.method import Words
from examgen.problems.show import Show, table
from examgen.problems.structure import Structure
from examgen.topics.springs.figure import spring_figure


class HeatProblem(Structure):
    parts: ClassVar[Mapping[str, str]] = {
        **Structure.parts,
        "K_#_#": "Global conductance matrix, row #, column #",
        "ke#_#_#": "Conductance matrix of element #, row #, column #",
        "c#": "Conductance of element #",
        "T#": "Temperature of node #",
        "Q#": "Heat flow into the body at node #",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        **Structure.symbols,
        "flow#": "Q^{(#)}",
        "ke#_#_#": "K^{(#)}_{#,#}",
    }
    words = Words(
        unknowns="Temperatures",
        matrix="conductance matrix",
        supports="Fixed temperatures",
        reactions="Heat flows at the fixed temperatures",
        unsupported="any temperature is fixed",
        balance="Energy balance",
        unknown="T",
        reaction="Q",
        element="K",  # k is the conductivity
        sums=(r"\sum Q",),
    )

    def description(self, name: str) -> str:
        if name.startswith("flow"):
            i, j = self.model.elements[int(name[4:]) - 1].nodes
            return f"Heat flow in element {name[4:]}, from node {i} to node {j}"
        return super().description(name)

    def explain_flow(self, n: int, analysis: Analysis, work: Working, show: Show) -> Block:
        i, j = self.model.elements[n - 1].nodes
        drop = f"{show.number(analysis.u[i - 1])} - {show.factor(analysis.u[j - 1])}"
        return equation(
            f"Q^{{({n})}} = c_{{{n}}}(T_{{{i}}} - T_{{{j}}})",
            rf"= {show.factor(work[f'c{n}'])}\times({drop})",
            f"= {show.result(work, f'flow{n}')}",
        )


class NetworkProblem(HeatProblem):
    @property
    def links(self) -> list[Link]:
        return cast("list[Link]", self.model.elements)

    def work(self, work: Working) -> Assembly | Analysis:
        assembly = assemble(self.model, work)
        if work.finished:
            return assembly
        require_fixed_temperatures(self.model)
        return analyse(self.model, work, assembly)

    def figure(self, show: Show) -> Figure:
        members = [
            Member(link.nodes, show.labelled(f"c_{{{n}}}", link.conductance, "W/degC"))
            for n, link in enumerate(self.links, start=1)
        ]
        drawing = spring_figure(Sketch(self.model.nodes, members))
        return Figure(drawing, f"A network of {len(self.links)} conductances")

    def data(self, show: Show) -> list[Block]:
        model = self.model
        nodes = sorted({node for node, _ in [*model.supports, *model.loads]})
        text = "Each element has the conductance $c$. Heat that flows into the body is positive."
        if not nodes:
            return [Paragraph(text)]
        fixed = [model.supports.get((node, 0)) for node in nodes]
        columns = [
            ["Node", *map(str, nodes)],
            show.some_data(r"\text{Fixed temperature}", fixed, "degC"),
        ]
        if model.loads:
            supplied = [model.loads.get((node, 0)) for node in nodes]
            columns.append(show.some_data(r"\text{Heat supplied}", supplied, "W"))
        return [table(*columns), Paragraph(text)]

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        text = (
            "An element's matrix holds its conductance $c$ on the diagonal and $-c$ off it, in the "
            "rows and columns of its two nodes."
        )
        numbers = range(1, len(self.links) + 1)
        return [Paragraph(text), *(self.element_matrix(n, assembly, show) for n in numbers)]

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        return [
            Heading("Heat flow in each element"),
            Paragraph("It is the conductance times the drop in temperature."),
            *(self.explain_flow(n + 1, analysis, work, show) for n in range(len(self.links))),
        ]


def require_fixed_temperatures(model: Model, wetted: Iterable[int] = ()) -> None:
    """A node that is `wetted` by a fluid serves as well."""
    apart: dict[int, list[int]] = {node: [] for node in range(1, len(model.nodes) + 1)}
    for element in model.elements:
        for node in element.nodes:
            apart[node] += element.nodes
    reached = [*wetted, *(node for node, _ in model.supports)]
    while reached:
        reached += apart.pop(reached.pop(), [])
    if apart:
        raise ModelError(
            f"Node {min(apart)} is not joined to any node of fixed temperature, so its own can "
            "take any value. Add a support with 'T', or an element."
        )
