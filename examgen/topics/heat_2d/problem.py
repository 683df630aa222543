"""Steady conduction on a mesh of triangles and quadrilaterals."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, Self, cast

from examgen.fem.analysis import Analysis, analyse
from examgen.fem.assembly import Assembly, assemble
from examgen.fem.heat import CONDUCTION, HEAT, NETWORK, NODAL_TEMPERATURE, Fluid
from examgen.fem.heat_2d import HeatElement
from examgen.fem.mesh import Edge, corners_of
from examgen.fem.model import Model, ModelError, Point
from examgen.fem.working import Working
from examgen.figures.meshes import EdgeLoad, mesh_figure, shaded_mesh
from examgen.problems.content import Block, Figure, Heading, Matrix, Paragraph, equation
from examgen.problems.mesh import MeshProblem
from examgen.problems.method import Words
from examgen.problems.show import Show, listing
from examgen.problems.sums import products
from examgen.topics.heat.problem import HeatProblem, require_fixed_temperatures

_FILM = "W/(m^2*degC)"


class PlaneHeatProblem(MeshProblem):
    parts: ClassVar[Mapping[str, str]] = {
        **HeatProblem.parts,
        **MeshProblem.parts,
        "qx#": "Heat flux along x in element #",
        "qy#": "Heat flux along y in element #",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        **HeatProblem.symbols,
        **MeshProblem.symbols,
        "qx#": "q_x^{(#)}",
        "qy#": "q_y^{(#)}",
    }
    words: ClassVar[Words] = HeatProblem.words

    @property
    def elements(self) -> list[HeatElement]:
        return cast("list[HeatElement]", self.model.elements)

    @property
    def films(self) -> list[tuple[Edge, Fluid]]:
        return [film for element in self.elements for film in element.films]

    def held_at(self, temperature: float, *nodes: int) -> Self:
        self.model.supports |= {(self._node(node), 0): temperature for node in nodes}
        return self

    def convecting(self, i: int, j: int, h: float, ambient: float) -> Self:
        """Let the edge between these nodes meet a fluid."""
        if not h > 0:
            raise ModelError(f"The edge from node {i} to node {j} needs h greater than zero.")
        self.model.field = CONDUCTION
        self.add_to_edge((i, j), "Convection", "films", ((i, j), Fluid(h, ambient)))
        return self

    def work(self, work: Working) -> Assembly | Analysis:
        assembly = assemble(self.model, work)
        if work.finished:
            return assembly
        wetted = [node for edge, fluid in self.films if fluid.h for node in edge]
        require_fixed_temperatures(self.model, wetted)
        return analyse(self.model, work, assembly)

    def figure(self, show: Show) -> Figure:
        fixed = {node: T for (node, _), T in self.model.supports.items()}
        edges = [(i, j) for i, j in self.outline if i in fixed and fixed[i] == fixed.get(j)]
        alone = fixed.keys() - {node for edge in edges for node in edge}
        held: list[Sequence[int]] = [*edges, *([node] for node in sorted(alone))]
        fluxes = [
            EdgeLoad(edge, -complex(*element.outward(edge)), ((q, "$q$"), (q, "$q$")))
            for element in self.elements
            for edge, q in element.fluxes
            if q
        ]
        sketch = replace(
            self.sketch(show),
            held=[(own, f"$T = {show.given(fixed[own[0]], 'degC')}$") for own in held],
            films=[(edge, r"$h,\ T_\infty$") for edge, _ in self.films],
            edge_loads=fluxes,
        )
        return Figure(mesh_figure(sketch), "A conducting body, with its nodes and elements")

    def data(self, show: Show) -> list[Block]:
        elements, model = self.elements, self.model
        data = {
            "k": ([e.conductivity for e in elements], "W/(m*degC)"),
            "t": ([e.thickness for e in elements], "m"),
        }
        opening = "The conductivity is $k$, and the thickness normal to the page is $t$."
        if any(e.source for e in elements):
            data[r"\dot q"] = [e.source for e in elements], "W/m^3"
            opening += r" Heat is generated at the rate $\dot q$ per volume."
        if any(len(e.nodes) == 4 for e in elements):
            opening += r" A quadrilateral has $2\times2$ Gauss points, and its flux at its centre."
        # Each sentence ends with the nodes or edges that it holds for.
        facts: dict[tuple[str, str], list[object]] = {}
        for (node, _), T in model.supports.items():
            facts.setdefault(
                (f"The temperature is ${show.given(T, 'degC')}$ at", "node"), []
            ).append(node)
        for (node, _), Q in model.loads.items():
            facts.setdefault(
                (f"Heat enters at the rate ${show.given(Q, 'W')}$ at", "node"), []
            ).append(node)
        for (i, j), fluid in self.films:
            words = (
                rf"A fluid at $T_\infty = {show.given(fluid.temperature, 'degC')}$, with "
                f"$h = {show.given(fluid.h, _FILM)}$, meets"
            )
            facts.setdefault((words, "edge"), []).append(f"{i}–{j}")
        for (i, j), q in (flux for element in elements for flux in element.fluxes):
            words = f"A flux $q = {show.given(q, 'W/m^2')}$ enters through"
            facts.setdefault((words, "edge"), []).append(f"{i}–{j}")
        sentences = [
            f"{words} {noun}{'s' * (len(own) > 1)} {listing(own)}."
            for (words, noun), own in facts.items()
        ]
        sentences += ["The rest of the boundary is insulated."] * bool(sentences)
        sentences += ["Use the consistent convection matrix."] * bool(self.films)
        return [*self.node_table(show), *self.element_data(show, data, opening, sentences)]

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        rule: list[str | Matrix] = [r"\mathbf{K}^{(e)} = ktA\,\mathbf{B}^{\mathrm{T}}\mathbf{B}"]
        text = r"The two rows of $\mathbf{B}$ hold the slopes of the shape functions."
        if self.films:
            text += " An edge of length $L$ that meets a fluid adds a matrix at its two nodes."
            rule += [
                r"\quad\text{and, on an edge,}\quad\frac{htL}{6}",
                Matrix([["2", "1"], ["1", "2"]]),
            ]
        blocks = [*self.units_note(show, "W", "m", "degC"), *self.geometry_rules(work)]
        blocks += [Paragraph(text), equation(*rule)]
        for n in self.explained(work):
            element = self.elements[n - 1]
            blocks += self.explain_geometry(n, work, show)
            if len(element.nodes) == 3:
                at = element.centre(n, work)
                B = show.matrix([at.by_x, at.by_y])
                blocks.append(equation(rf"\mathbf{{B}}^{{({n})}} =", *B, show.unit("1/m")))
                blocks += self.asked_entries(f"B{n}", work, show)
            if element.films:
                blocks.append(
                    equation(r"\text{Conduction: }", *show.matrix(element.conduction(n, work)))
                )
            for (i, j), fluid in element.films:
                top = _times(show, fluid.h, element.thickness, element.edge_length((i, j)))
                film = show.number(fluid.h * element.face((i, j)) / 6)
                blocks.append(Paragraph(f"On edge {i}–{j}, $htL/6 = {top}/6 = {film}$."))
            blocks.append(self.element_matrix(n, assembly, show))
            blocks += self.asked_entries(f"ke{n}", work, show)
        return blocks

    def explain_loads(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        sentences = []
        for n in self.explained(work):
            element = self.elements[n - 1]
            shares = [show.amount(share, HEAT) for share in element.generated(n, work)]
            if element.source and len(shares) == 3:
                top = _times(show, element.source, element.thickness, work[f"A{n}"])
                share = rf"$\dot q tA/3 = {top}/3 = {shares[0]}$"
                sentences.append(f"The source in element {n} gives each of its nodes {share}.")
            elif element.source:
                own = listing([f"${share}$" for share in shares])
                sentences.append(f"The source in element {n} gives its nodes {own}.")
            edges = [
                (e, r"hT_\infty", (f.h, f.temperature), f.h * f.temperature)
                for e, f in element.films
            ]
            for (i, j), symbol, data, flux in [
                *edges,
                *((e, "q", (q,), q) for e, q in element.fluxes),
            ]:
                top = _times(show, *data, element.thickness, element.edge_length((i, j)))
                share = show.amount(flux * element.face((i, j)) / 2, HEAT)
                sentences.append(
                    f"Edge {i}–{j} gives each of its nodes ${symbol} tL/2 = {top}/2 = {share}$."
                )
        return [Paragraph(sentence) for sentence in sentences]

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        text = r"By Fourier's law it is $-k\,\mathbf{B}\,\mathbf{T}$ in each element."
        blocks: list[Block] = [Heading("Heat flux"), Paragraph(text)]
        T = [[analysis.u[node - 1] for node in element.nodes] for element in self.elements]
        for n in self.explained(work):
            element = self.elements[n - 1]
            at = element.centre(n, work)
            for name, slopes in ((f"qx{n}", at.by_x), (f"qy{n}", at.by_y)):
                pairs = [(slope, own) for slope, own in zip(slopes, T[n - 1], strict=True) if slope]
                first, *rest = products(show, *zip(*pairs, strict=True))
                start = rf"{self.symbol(name)} = -{show.factor(element.conductivity)}\,[{first[2:]}"
                blocks.append(
                    equation(start, *rest[:-1], f"{rest[-1]}]", f"= {show.result(work, name)}")
                )
        blocks += self.result_table(["qx", "qy"], work, show)
        if len(self.explained(work)) == len(T):
            return blocks
        means = [sum(own) / len(own) for own in T]
        low, high = (f"${show.amount(own, NODAL_TEMPERATURE)}$" for own in (min(means), max(means)))
        points = [complex(*node) for node in self.model.nodes]
        drawing = shaded_mesh(points, [e.nodes for e in self.elements], means, (low, high))
        text = "Each element is shaded by its mean temperature."
        return [*blocks, Paragraph(text), Figure(drawing, "The mesh, shaded by temperature")]


def _times(show: Show, *factors: float) -> str:
    return r"\times".join(map(show.factor, factors))


class HeatedPlate(PlaneHeatProblem):
    """Nodes as (x, y), and elements as their three or four nodes. `source` is per volume."""

    def __init__(
        self,
        nodes: Sequence[Point],
        elements: Sequence[Sequence[int]],
        conductivity: float,
        thickness: float,
        source: float = 0,
    ) -> None:
        if not (conductivity > 0 and thickness > 0):
            raise ModelError("The conductivity and the thickness must be greater than zero.")
        model = Model(NETWORK, list(nodes), [])
        for n, own in enumerate(elements, start=1):
            model.elements.append(
                HeatElement(
                    nodes=tuple(own), corners=corners_of(nodes, own, n), thickness=thickness,
                    conductivity=conductivity, source=source,
                )
            )  # fmt: skip
        super().__init__(model)
