"""Plane trusses."""

from collections.abc import Mapping, Sequence
from typing import ClassVar, Self, cast

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly
from examgen.fem.bar import Section
from examgen.fem.model import PLANE, Model, ModelError, Point, Roller, span
from examgen.fem.truss import TrussElement
from examgen.fem.working import Working
from examgen.figures.frameworks import framework_figure
from examgen.figures.sketch import Force, Member, Restraint, Sketch
from examgen.problems.axial import AxialStructure
from examgen.problems.content import Block, Figure, Heading, Matrix, Paragraph, equation
from examgen.problems.materials import Material
from examgen.problems.method import Words
from examgen.problems.show import Show, listing, table
from examgen.quantities.notation import symbol_tex

_SMALL_DISPLACEMENT = 0.02  # of the shortest member
_PATTERN = Matrix(
    [
        ["c^2", "cs", "-c^2", "-cs"],
        ["cs", "s^2", "-cs", "-s^2"],
        ["-c^2", "-cs", "c^2", "cs"],
        ["-cs", "-s^2", "cs", "s^2"],
    ]
)


class TrussProblem(AxialStructure):
    parts: ClassVar[Mapping[str, str]] = {
        **AxialStructure.parts,
        "ux#": "Displacement of node # in x",
        "uy#": "Displacement of node # in y",
        "ut#": "Displacement of node # along its track",
        "Rx#": "Reaction at node # in x",
        "Ry#": "Reaction at node # in y",
        "Rn#": "Reaction at node # normal to its track",
        "L#": "Length of element #",
        "cos#": "Direction cosine of element # with x",
        "sin#": "Direction cosine of element # with y",
        "delta#": "Elongation of element #",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        **AxialStructure.symbols,
        "cos#": "c_{#}",
        "sin#": "s_{#}",
    }
    words: ClassVar[Words] = Words(sums=(r"\sum F_x", r"\sum F_y"))

    @property
    def numbers(self) -> range:
        return range(1, len(self.members) + 1)

    def objection(self, work: Working) -> str | None:
        shortest = min(work[f"L{n}"] for n in self.numbers)
        moves = [abs(value) for name, value in work.values.items() if name[:2] in ("ux", "uy")]
        if max(moves, default=0) > _SMALL_DISPLACEMENT * shortest:
            return "the displacements are too large for linear theory"
        return super().objection(work)

    def figure(self, show: Show) -> Figure:
        forces = [
            Force(node, load * (axis == 0), load * (axis == 1), f"${show.given(abs(load), 'kN')}$")
            for (node, axis), load in self.model.loads.items()
            if load
        ]
        sketch = Sketch(
            self.model.nodes,
            [Member(member.nodes) for member in self.members],
            self._restraints(show),
            forces,
            lambda length: f"${show.given(length, 'm')}$",
        )
        return Figure(
            framework_figure(sketch), "A plane truss" if self.members[1:] else "A truss member"
        )

    def _restraints(self, show: Show) -> list[Restraint]:
        supports = self.model.supports
        restraints = [
            Restraint(node, "roller", roller.angle, rf"${show.number(roller.angle, 10)}^{{\circ}}$")
            for node, roller in self.model.rollers.items()
        ]
        for node in dict.fromkeys(node for node, _ in supports):
            if (node, 0) in supports and (node, 1) in supports:
                restraints.append(Restraint(node, "pin"))
            else:
                restraints.append(Restraint(node, "roller", 0 if (node, 1) in supports else 90))
        return restraints + [Restraint(n, "spring", 90 * axis) for n, axis in self.model.springs]

    def data(self, show: Show) -> list[Block]:
        blocks: list[Block] = [
            table(*self._connectivity(), *self.material_columns(show), *self.section_columns(show))
        ]
        moved = {f"u{'xy'[axis]}{node}": a for (node, axis), a in self.model.supports.items()}
        for node, roller in self.model.rollers.items():
            moved[f"un{node}"] = roller.un
            text = (
                f"The roller at node {node} runs on a track at "
                rf"${show.number(roller.angle, 10)}^{{\circ}}$ anticlockwise from the $x$ axis. "
                r"Direction $t$ runs along the track at that angle, and $n$ is $90^{\circ}$ "
                "anticlockwise from $t$."
            )
            blocks.append(Paragraph(text))
        settled = [
            f"${symbol_tex(name)} = {show.given(a, 'mm')}$" for name, a in moved.items() if a
        ]
        if settled:
            blocks.append(Paragraph(f"The supports have moved by {listing(settled)}."))
        return blocks

    def _connectivity(self) -> list[list[str]]:
        return [
            ["Element", *map(str, self.numbers)],
            ["Nodes $i$, $j$", *("{}, {}".format(*member.nodes) for member in self.members)],
        ]

    def explain_geometry(self, work: Working, show: Show) -> list[Block]:
        members = cast("list[TrussElement]", self.members)
        unit = show.unit("mm").removeprefix(r"\,")
        columns = {
            "x_j - x_i": [member.dx for member in members],
            "y_j - y_i": [member.dy for member in members],
            "L": [work[f"L{n}"] for n in self.numbers],
            "c": [work[f"cos{n}"] for n in self.numbers],
            "s": [work[f"sin{n}"] for n in self.numbers],
        }
        cells = [
            [
                f"${name}$" + (f" (${unit}$)" if unit and name not in "cs" else ""),
                *(f"${show.number(value)}$" for value in values),
            ]
            for name, values in columns.items()
        ]
        text = (
            "An element runs from node $i$ to node $j$. Its direction cosines are "
            "$c = (x_j - x_i)/L$ and $s = (y_j - y_i)/L$."
        )
        return [
            *self.units_note(show, "N", "mm", "MPa"),
            Paragraph(text),
            table(*self._connectivity(), *cells),
        ]

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        blocks = [
            *self.explain_geometry(work, show),
            equation(r"k = \frac{EA}{L},\qquad \mathbf{k} = k", _PATTERN),
        ]
        for n in self.numbers:
            blocks += [
                *self.explain_area(n, work, show),
                self.explain_stiffness(n, work[f"L{n}"], work, show),
                self.element_matrix(n, assembly, show),
            ]
        return blocks

    def explain_loads(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        heated = [n for n in self.numbers if assembly.elements[n - 1].f]
        text = (
            r"A change of temperature acts as the load $\theta = EA\alpha\,\Delta T$ pushing "
            r"outward along the element: $\theta\,(-c, -s)$ at node $i$ and $\theta\,(c, s)$ "
            r"at $j$."
        )
        loads = [self.explain_thermal_load(n, work, show) for n in heated]
        return [Paragraph(text), *loads] if loads else []

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        return self.explain_members(analysis.u, work, show)

    def explain_members(self, u: Sequence[float], work: Working, show: Show) -> list[Block]:
        text = (
            r"An element lengthens by $\delta = c\,(u_{xj} - u_{xi}) + s\,(u_{yj} - u_{yi})$. Its "
            rf"strain is $\varepsilon = \delta/L$ and its stress is {self.stress_rule()}."
        )
        blocks: list[Block] = [Heading("Stresses"), Paragraph(text)]
        for n, member in enumerate(self.model.elements, start=1):
            xi, yi, xj, yj = (u[i] for i in self.model.dofs(member))
            terms = [
                rf"{show.factor(share)}\times({show.number(to)} - {show.factor(start)})"
                for share, start, to in ((work[f"cos{n}"], xi, xj), (work[f"sin{n}"], yi, yj))
                if share
            ]
            blocks += [
                equation(
                    rf"\delta_{{{n}}} = {' + '.join(terms)}",
                    rf"= {show.result(work, f'delta{n}')},\qquad",
                    rf"\varepsilon_{{{n}}} = {show.result(work, f'eps{n}')}",
                ),
                *self.explain_stress(n, work, show),
            ]
        return blocks


class Truss(TrussProblem):
    """Nodes as (x, y), and members as (node i, node j, material, area)."""

    def __init__(
        self, nodes: Sequence[Point], members: Sequence[tuple[int, int, Material, float]]
    ) -> None:
        model = Model(PLANE, list(nodes), [])
        for n, (i, j, material, area) in enumerate(members, start=1):
            if not (material.E > 0 and area > 0):
                raise ModelError(f"Element {n} needs a modulus and an area greater than zero.")
            dx, dy = span(nodes, (i, j), n)
            model.elements.append(
                TrussElement(nodes=(i, j), E=material.E, section=Section(area), dx=dx, dy=dy)
            )
        super().__init__(model, [member[2] for member in members])

    def loaded(self, node: int, x: float = 0, y: float = 0) -> Self:
        return self._load(node, x, y)

    def roller(self, node: int, angle: float = 0) -> Self:
        """Let a node slide along a track at `angle` degrees anticlockwise from +x."""
        if angle % 90:
            self.model.rollers[self._node(node)] = Roller(angle)
        else:
            self.model.supports[self._node(node), 0 if angle % 180 else 1] = 0
        return self

    def on_spring(self, node: int, x: float | None = None, y: float | None = None) -> Self:
        """Tie a node to the ground by springs of these stiffnesses."""
        for axis, stiffness in enumerate((x, y)):
            if stiffness is not None:
                self._spring(node, axis, stiffness)
        return self

    def moved(self, node: int, x: float | None = None, y: float | None = None) -> Self:
        """Support a node in these directions, and move the support by so much."""
        for axis, displacement in enumerate((x, y)):
            if displacement is not None:
                self.model.supports[self._node(node), axis] = displacement
        return self
