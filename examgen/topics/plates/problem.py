"""A mesh in plane stress, in plane strain or about an axis: its parts and its statement."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, Self, cast

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly, assemble
from examgen.fem.mesh import corners_of
from examgen.fem.model import PLANE, Model, ModelError, Point
from examgen.fem.plane import RINGS, PlaneElement, State, Traction
from examgen.fem.working import Working
from examgen.figures.meshes import EdgeLoad, mesh_figure
from examgen.figures.sketch import Force, Restraint
from examgen.problems.content import Block, Figure, Paragraph, equation
from examgen.problems.materials import Material
from examgen.problems.mesh import MeshProblem
from examgen.problems.method import Words
from examgen.problems.show import Show, column, listing
from examgen.problems.stresses import LAWS, principal_convention
from examgen.topics.plates import solution
from examgen.topics.plates.names import OF_ELEMENTS, OF_RINGS, parts_of, symbols_of

_OF_ELEMENTS_ALONE = re.compile(r"(A|B|r|ke)\d|F(_|$)")  # parts that need no global K


class PlateProblem(MeshProblem):
    parts: ClassVar[Mapping[str, str]] = parts_of(OF_ELEMENTS, "x", "y")
    symbols: ClassVar[Mapping[str, str]] = symbols_of(OF_ELEMENTS)
    words: ClassVar[Words] = Words(sums=(r"\sum F_x", r"\sum F_y"))
    material: Material | None = None

    @property
    def elements(self) -> list[PlaneElement]:
        return cast("list[PlaneElement]", self.model.elements)

    def loaded(self, node: int, x: float = 0, y: float = 0) -> Self:
        return self._load(node, x, y)

    def roller(self, node: int, along: str = "x") -> Self:
        """Let a node slide along "x" or "y"."""
        self.model.supports[self._node(node), "yx".index(along)] = 0
        return self

    def traction(
        self, i: int, j: int, p: float | Point = 0, tx: float | Point = 0, ty: float | Point = 0
    ) -> Self:
        """Load the edge from node i to node j, per area. A pair varies linearly along it."""
        ends = (own if isinstance(own, tuple) else (own, own) for own in (p, tx, ty))
        self.add_to_edge((i, j), "A traction", "tractions", Traction((i, j), *ends))
        return self

    def description(self, name: str) -> str:
        if name.startswith("F_"):
            node, axis = divmod(int(name[2:]) + 1, 2)
            return f"Load on node {node} in {self.axes[axis]}"
        words = super().description(name)
        return words if self.elements[1:] else words.removesuffix(" in element 1")

    def objection(self, work: Working) -> str | None:
        for n, element in enumerate(self.elements, start=1):
            limit = (self.material or Material(element.E)).elastic_limit
            if work.values.get(f"sigma_vm{n}", 0) > limit:
                return "a stress exceeds the material's yield strength"
        return None

    def _edge_loads(self) -> Iterator[tuple[Traction, str, complex, Point]]:
        """Each with its symbol, its direction and its values."""
        for element in self.elements:
            for own in element.tractions:
                inward = -complex(*element.outward(own.edge))
                symbols = ("p", *(f"s_{axis}" for axis in self.axes))
                for load in zip(symbols, (inward, 1, 1j), (own.p, own.tx, own.ty), strict=True):
                    if any(load[2]):
                        yield own, *load

    def figure(self, show: Show) -> Figure:
        model, supports = self.model, self.model.supports
        restraints = [
            Restraint(node, "pin")
            if (node, 0) in supports and (node, 1) in supports
            else Restraint(node, "roller", 0 if (node, 1) in supports else 90)
            for node in dict.fromkeys(node for node, _ in supports)
        ]
        restraints += [Restraint(node, "spring", 90 * axis) for node, axis in model.springs]
        forces = [
            Force(node, load * (axis == 0), load * (axis == 1), f"${show.given(abs(load), 'kN')}$")
            for (node, axis), load in model.loads.items()
        ]
        edge_loads = []
        for traction, _, way, values in self._edge_loads():
            first, last = ((own, f"${show.given(abs(own), 'MPa')}$") for own in values)
            edge_loads.append(EdgeLoad(traction.edge, way, (first, last)))
        rings = self.axes != "xy"
        sketch = replace(
            self.sketch(show),
            restraints=restraints,
            forces=forces,
            edge_loads=edge_loads,
            rings=rings,
        )
        details = ["Here $x$ is the radius $r$, and $y$ is $z$."] * rings
        details += self._edge_sentences(show)
        name = "The section of a body of revolution" if rings else "A plate"
        return Figure(mesh_figure(sketch), f"{name}, with its nodes and elements", details)

    def _edge_sentences(self, show: Show) -> list[str]:
        edges: dict[str, list[str]] = {}
        for traction, symbol, _, values in self._edge_loads():
            (i, j), (first, last) = traction.edge, (show.given(own, "MPa") for own in values)
            load = "a pressure" if symbol == "p" else f"a traction along $+{symbol[-1]}$"
            size = f"of ${first}$"
            if first != last:
                size = f"that runs linearly from ${first}$ at node {i} to ${last}$ at node {j}"
            edges.setdefault(f"{load} {size}", []).append(f"{i}–{j}")
        return [
            f"Edges {listing(own)} carry {load}." if own[1:] else f"Edge {own[0]} carries {load}."
            for load, own in edges.items()
        ]

    def data(self, show: Show) -> list[Block]:
        return [*self.node_table(show), *self.properties(show)]

    def properties(self, show: Show) -> list[Block]:
        elements, x, y = self.elements, self.axes[0], self.axes[1]
        first = elements[0]
        data = {
            "E": ([e.E for e in elements], "GPa"),
            r"\nu": ([e.nu for e in elements], ""),
            "t": ([0 if e.is_ring else e.thickness for e in elements], "mm"),
            r"\alpha": ([e.alpha for e in elements], "1/degC"),
            r"\Delta T": ([e.dT for e in elements], "degC"),
            f"w_{x}": ([e.body[0] for e in elements], "kN/m^3"),
            f"w_{y}": ([e.body[1] for e in elements], "kN/m^3"),
        }
        data = {name: own for name, own in data.items() if any(own[0]) or name == r"\nu"}
        opening = f"The body is in **plane {first.state}**, with the thickness $t$."
        if first.is_ring:
            opening = "The body is **axisymmetric** about $z$. Forces are totals round the ring."
            if any(len(e.nodes) == 3 for e in elements):
                opening += r" Evaluate a triangle's $\mathbf{B}$ at its centroid."
        if any(len(e.nodes) == 4 for e in elements):
            opening += r" A quadrilateral has $2\times2$ Gauss points, and stresses at its centre."
        if any(any(e.body) for e in elements):
            opening += " The force per volume is $w$."
        sentences = self._edge_sentences(show)
        moved = [
            f"${self.symbol(f'u{name}{node}')} = {show.given(a, 'mm')}$"
            for (node, axis), a in self.model.supports.items()
            for name in "xy"[axis]
            if a
        ]
        sentences += [f"The supports prescribe {listing(moved)}."] * bool(moved)
        too_many = self.is_long(10 * len(sentences), show)
        return self.element_data(show, data, opening, [] if too_many else sentences)

    def conventions(self, asked: Collection[str]) -> list[Block]:
        # A lone element's loads are told apart by their descriptions.
        alone = not (self.model.supports or self.elements[1:])
        blocks = super().conventions([name for name in asked if not (alone and name[0] == "F")])
        first = self.elements[0]
        if any(name.startswith(("B", "ke")) for name in asked):
            x, y = self.axes[0], self.axes[1]
            order = f"An element's freedoms are $u_{x}$ and then $u_{y}$ of each node in turn."
            blocks.append(Paragraph(order))
        if any(name.startswith(("sigma_m", "theta_p")) for name in asked):
            blocks.append(principal_convention(self.axes[0]))
        if all(name.startswith(("F", "A")) for name in asked):
            return blocks
        strains = column([self.symbol(f"{s}1").replace("^{(1)}", "") for s in first.strains])
        factor, matrix = LAWS[first.state]
        law = equation(
            strains, r"= \mathbf{B}\,\mathbf{d},\qquad", rf"\mathbf{{D}} = {factor}", matrix
        )
        return [*blocks, law]

    def solution(self, work: Working, show: Show) -> list[Block]:
        if not work.asked or not all(_OF_ELEMENTS_ALONE.match(name) for name in work.asked):
            return super().solution(work, show)
        return solution.unassembled(self, assemble(self.model, work), work, show)

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        return solution.elements(self, work, show, assembly)

    def explain_loads(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        return solution.loads(self, work, show)

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        return solution.stresses(self, analysis.u, work, show) + solution.picture(
            self, analysis.u, work, show
        )


class RingProblem(PlateProblem):
    parts: ClassVar[Mapping[str, str]] = {
        **parts_of(OF_ELEMENTS | OF_RINGS, "r", "z"),
        "r#": "Centroid's radius in element #",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        **symbols_of(OF_ELEMENTS | OF_RINGS),
        "r#": r"\bar r_{#}",
        **{f"{a}{own}#": f"{a}_{{{axis}#}}" for a in "uR" for own, axis in ("xr", "yz")},
    }
    words: ClassVar[Words] = Words(sums=(r"\sum F_z",))

    def __init__(self, model: Model) -> None:
        for node, (radius, _) in enumerate(model.nodes, start=1):
            if radius < 0:
                raise ModelError(f"Node {node} has a negative x, which is its radius. Move it.")
        super().__init__(model)

    @property
    def axes(self) -> str:
        return "rz"


def meshed(
    nodes: Sequence[Point],
    elements: Sequence[Sequence[int]],
    material: Material,
    state: State,
    thickness: float = 1,
) -> Model:
    if not (material.E > 0 and 0 <= material.nu < 0.5 and thickness > 0):
        raise ModelError("E and t must be greater than 0, and nu at least 0 and less than 0.5.")
    if material.name and not material.nu:
        raise ModelError('The material has no Poisson\'s ratio. Use given.material("E", "nu").')
    model = Model(RINGS if state == "axisymmetric" else PLANE, list(nodes), [])
    for n, own in enumerate(elements, start=1):
        model.elements.append(
            PlaneElement(
                nodes=tuple(own), corners=corners_of(nodes, own, n), thickness=thickness,
                E=material.E, nu=material.nu, state=state,
            )
        )  # fmt: skip
    return model


class Plate(PlateProblem):
    """Nodes as (x, y), and elements as their three or four nodes, in plane stress or strain."""

    def __init__(
        self,
        nodes: Sequence[Point],
        elements: Sequence[Sequence[int]],
        material: Material,
        thickness: float,
        plane: State = "stress",
    ) -> None:
        if plane not in ("stress", "strain"):
            raise ModelError(f"The plane must be 'stress' or 'strain', not {plane!r}.")
        super().__init__(meshed(nodes, elements, material, plane, thickness))
        self.material = material
