"""Conduction through a composite wall and along a pin fin."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import ClassVar, Self, cast

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly
from examgen.fem.bar import Section
from examgen.fem.heat import CONDUCTION, Conductor, Fluid, convected
from examgen.fem.model import Model, ModelError
from examgen.fem.working import Working
from examgen.problems.content import Block, Figure, Paragraph
from examgen.problems.show import Show, table
from examgen.topics.heat import solution as steps
from examgen.topics.heat.figure import Face, fin_figure, wall_figure
from examgen.topics.heat.problem import HeatProblem

_FILM = "W/(m^2*degC)"
_CONDUCTIVITY = "W/(m*degC)"


class ConductorProblem(HeatProblem):
    parts: ClassVar[Mapping[str, str]] = {
        **HeatProblem.parts,
        "A#": "Area of element #",
        "c#": "Conductance by conduction of element #",
        "m#": "Convection term hPL/6 of element #",
        "g#": "Load at each node from the source in element #",
        "Qc": "Heat lost by convection",
    }
    symbols: ClassVar[Mapping[str, str]] = {**HeatProblem.symbols, "Qc": "Q_c", "m#": r"\beta_{#}"}
    reactions_first = True

    def __init__(self, conductors: Sequence[Conductor]) -> None:
        places = accumulate((conductor.length for conductor in conductors), initial=0)
        super().__init__(Model(CONDUCTION, [(x, 0) for x in places], list(conductors)))

    @property
    def conductors(self) -> list[Conductor]:
        return cast("list[Conductor]", self.model.elements)

    def description(self, name: str) -> str:
        text = super().description(name)
        if name == "Qc" and sum(len(conductor.wetted) for conductor in self.conductors) > 1:
            return "Net heat lost to the two fluids together"
        if name.startswith("flow"):
            conductor = self.conductors[int(name[4:]) - 1]
            return text + ", at its middle" * bool(conductor.source or conductor.around)
        return text

    def work(self, work: Working) -> Assembly | Analysis:
        solved = super().work(work)
        if isinstance(solved, Analysis):
            convected(self.model, work, solved)
        return solved

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        blocks = [*self.units_note(show, "W", "m", "degC"), *steps.matrix_rule(self.conductors)]
        for n, conductor in enumerate(self.conductors, start=1):
            blocks += steps.conductances(n, conductor, work, show)
            blocks.append(self.element_matrix(n, assembly, show))
        return blocks

    def explain_loads(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        return steps.loads(self.conductors, work, show)

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        numbers = range(1, len(self.conductors) + 1)
        flows = [
            self.explain_flow(n, analysis, work, show) for n in numbers if f"flow{n}" in work.asked
        ]
        return [*steps.flows(flows), *steps.balance(self.model, analysis.u, work, show)]

    def _face(self, node: int, show: Show) -> Face:
        if (node, 0) in self.model.supports:
            fixed = show.given(self.model.supports[node, 0], "degC")
            return Face("fixed", [f"$T_{{{node}}} = {fixed}$"])
        for conductor in self.conductors:
            for _, wetted, fluid in conductor.wetted:
                if wetted == node:
                    return Face("fluid", _fluid_labels(fluid, show))
        return Face("insulated", ["Insulated"])

    def _faces_in_words(self, show: Show) -> list[str]:
        faces = {node: self._face(node, show) for node in (1, len(self.model.nodes))}
        return [
            f"The face at node {node} "
            + (
                f"meets a fluid with {' and '.join(face.labels)}."
                if face.kind == "fluid"
                else "is insulated."
            )
            for node, face in faces.items()
            if face.kind != "fixed"
        ]


@dataclass(frozen=True, slots=True)
class Layer:
    """One element of a `Wall`. `source` is the heat that it generates per volume."""

    conductivity: float
    thickness: float
    source: float = 0


class Wall(ConductorProblem):
    """Layers from left to right. A face that is given no condition is insulated."""

    def __init__(self, layers: Sequence[Layer], area: float) -> None:
        for n, layer in enumerate(layers, start=1):
            if not all(value > 0 for value in (layer.conductivity, layer.thickness, area)):
                raise ModelError(
                    f"Layer {n} needs a conductivity, a thickness and an area greater than zero."
                )
        super().__init__(
            [
                Conductor(
                    nodes=(n, n + 1),
                    conductivity=layer.conductivity,
                    section=Section(area),
                    length=layer.thickness,
                    source=layer.source,
                )
                for n, layer in enumerate(layers, start=1)
            ]
        )
        self._conditioned: set[int] = set()

    def held_at(self, node: int, temperature: float) -> Self:
        """Fix the temperature of a face."""
        self.model.supports[self._bare_face(node), 0] = temperature
        return self

    def convecting(self, node: int, h: float, temperature: float) -> Self:
        """Expose a face to a fluid at this temperature."""
        index = 0 if self._bare_face(node) == 1 else -1
        left, right = self.conductors[index].faces
        fluid = _fluid(h, temperature)
        faces = (fluid, right) if node == 1 else (left, fluid)
        self.conductors[index] = replace(self.conductors[index], faces=faces)
        return self

    def figure(self, show: Show) -> Figure:
        layers = self.conductors
        drawing = wall_figure(
            [show.size(layer.length) for layer in layers],
            [f"${show.given(layer.length, 'mm')}$" for layer in layers],
            [bool(layer.source) for layer in layers],
            (self._face(1, show), self._face(len(layers) + 1, show)),
        )
        return Figure(drawing, f"A wall of {len(layers)} layers", self._faces_in_words(show))

    def data(self, show: Show) -> list[Block]:
        layers = self.conductors
        columns = [
            ["Element", *(str(n) for n in range(1, len(layers) + 1))],
            show.data(r"\text{Conductivity } k", [x.conductivity for x in layers], _CONDUCTIVITY),
            show.data("L", [layer.length for layer in layers], "mm"),
        ]
        if any(layer.source for layer in layers):
            sources = [layer.source or None for layer in layers]
            columns.append(show.some_data(r"\text{Source } \dot q", sources, "kW/m^3"))
        text = f"Take an area of wall $A = {show.given(layers[0].section.area, 'm^2')}$."
        if self.model.supports:
            text += " Heat flow into the body through a face is positive, and out of it negative."
        return [table(*columns), Paragraph(text)]

    def _bare_face(self, node: int) -> int:
        last = len(self.model.nodes)
        if node not in (1, last) or node in self._conditioned:
            raise ModelError(
                f"Node {node} cannot take this condition. Give at most one to each of the wall's "
                f"faces, nodes 1 and {last}."
            )
        self._conditioned.add(node)
        return node


class PinFin(ConductorProblem):
    """A round fin in equal elements, from its base at node 1 to an insulated tip."""

    def __init__(
        self,
        *,
        conductivity: float,
        diameter: float,
        length: float,
        elements: int,
        base: float,
        h: float,
        ambient: float,
    ) -> None:
        if not all(value > 0 for value in (conductivity, diameter, length, elements)):
            raise ModelError(
                "A fin needs a conductivity, a diameter, a length and a number of elements, all "
                "greater than zero."
            )
        super().__init__(
            [
                Conductor(
                    nodes=(n, n + 1),
                    conductivity=conductivity,
                    section=Section(diameter=diameter),
                    length=length / elements,
                    around=_fluid(h, ambient),
                    like=int(n > 1),
                )
                for n in range(1, elements + 1)
            ]
        )
        self.model.supports[1, 0] = base

    def objection(self, work: Working) -> str | None:
        if work["m1"] >= work["c1"]:
            return "the elements are so long that the temperature overshoots the fluid's"
        return None

    def figure(self, show: Show) -> Figure:
        first, count = self.conductors[0], len(self.conductors)
        around = "A fluid surrounds its whole length."
        drawing = fin_figure(
            [f"${show.given(first.length, 'mm')}$"] * count,
            self._face(1, show),
            _fluid_labels(cast("Fluid", first.around), show),
        )
        return Figure(
            drawing, f"A pin fin of {count} elements", [around, *self._faces_in_words(show)]
        )

    def data(self, show: Show) -> list[Block]:
        first = self.conductors[0]
        columns = [
            show.data(r"\text{Conductivity } k", [first.conductivity], _CONDUCTIVITY),
            show.data(r"\text{Diameter } d", [first.section.diameter], "mm"),
            show.data(r"\text{Element length } L", [first.length], "mm"),
        ]
        text = (
            "Use the consistent convection matrix, not the lumped one; $P$ is the fin's perimeter. "
            "The heat flow at the base is that given by the assembled equation of node 1."
        )
        return [table(*columns), Paragraph(text)]


def _fluid(h: float, temperature: float) -> Fluid:
    if not h > 0:
        raise ModelError("A convection coefficient must be greater than zero.")
    return Fluid(h, temperature)


def _fluid_labels(fluid: Fluid, show: Show) -> list[str]:
    return [
        rf"$T_\infty = {show.given(fluid.temperature, 'degC')}$",
        f"$h = {show.given(fluid.h, _FILM)}$",
    ]
