"""Plane frames."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, Self, cast

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly
from examgen.fem.frame import FRAME, FrameElement, member_forces
from examgen.fem.model import Model, ModelError, Point, require_element, span
from examgen.fem.working import Working
from examgen.problems.bending import (
    BENDING_PARTS,
    BENDING_SYMBOLS,
    FIGURES_NOTE,
    end_of,
    member_notes,
    span_load_columns,
)
from examgen.problems.content import Block, Figure, Paragraph
from examgen.problems.method import Words
from examgen.problems.show import Show, listing, table
from examgen.problems.structure import Structure
from examgen.topics.frames import solution
from examgen.topics.frames.figure import frame_figure

_STEEPEST = 0.02  # radians
_SIGNS = (
    r"Displacements and reactions are positive along $x$ and $y$, and rotations $\theta_i$ and "
    "reaction moments anticlockwise. A member's own axis $x'$ runs from its node $i$ to its node "
    "$j$, and $y'$ is anticlockwise from that. Tension is positive, and so is a bending "
    "moment that stretches the member's $-y'$ side. Allow for axial deformation."
)


class FrameProblem(Structure):
    parts: ClassVar[Mapping[str, str]] = {
        **Structure.parts,
        **BENDING_PARTS,
        "m#": "Equivalent moment at the first node of element #",
        "k#": "Axial stiffness EA/L of element #",
        "cos#": "Direction cosine of element # with x",
        "sin#": "Direction cosine of element # with y",
        "ux#": "Displacement of node # in x",
        "uy#": "Displacement of node # in y",
        "Rx#": "Reaction at node # in x",
        "Ry#": "Reaction at node # in y",
        "force#": "Axial force in element #",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        **Structure.symbols,
        **BENDING_SYMBOLS,
        "cos#": "c_{#}",
        "sin#": "s_{#}",
        "force#": "S_{#}",
    }
    words = Words(unknowns="Displacements and rotations", sums=(r"\sum F_x", r"\sum F_y"))
    reactions_first = True

    @property
    def members(self) -> list[FrameElement]:
        return cast("list[FrameElement]", self.model.elements)

    def work(self, work: Working) -> Assembly | Analysis:
        solved = super().work(work)
        if isinstance(solved, Analysis):
            member_forces(self.model, work, solved)
        return solved

    def objection(self, work: Working) -> str | None:
        if any(abs(value) > _STEEPEST for name, value in work.values.items() if name[:2] == "rz"):
            return "the frame bends too far for small-deflection theory"
        return None

    def description(self, name: str) -> str:
        end = end_of(name, self.members)
        return end.description if end else super().description(name)

    def symbol(self, name: str) -> str:
        end = end_of(name, self.members)
        return end.symbol if end else super().symbol(name)

    def figure(self, show: Show) -> Figure:
        return frame_figure(self.model, show)

    def data(self, show: Show) -> list[Block]:
        members = self.members
        columns = [
            *self.connectivity(),
            show.data("E", [member.E for member in members], "GPa"),
            show.data("A", [member.area for member in members], "mm^2"),
            show.some_data("I", [member.second_moment or None for member in members], "mm^4"),
        ]
        said = [_SIGNS + FIGURES_NOTE * show.needs_figures_note]
        if any(member.load and member.dx and member.dy for member in members):
            columns += span_load_columns(members, show)
            said.insert(0, "A load on a member acts along $y'$, and is per length of the member.")
        if held := self._unseen(show):
            said.insert(0, f"The supports also impose {listing(held)}.")
        notes = member_notes(members, show, middles=True)
        return [table(*columns), *notes, Paragraph(" ".join(said))]

    def _unseen(self, show: Show) -> list[str]:
        """What no support's symbol shows."""
        model = self.model
        return [
            f"${self.symbol(model.names(model.dof(node, axis))[0])} = "
            f"{show.given(value, 'rad' if axis == 2 else 'mm')}$"
            for (node, axis), value in model.supports.items()
            if value or not {(node, 0), (node, 1)} & model.supports.keys()
        ]

    def connectivity(self) -> list[list[str]]:
        return [
            ["Element", *(str(n + 1) for n in range(len(self.members)))],
            ["Nodes $i$, $j$", *("{}, {}".format(*member.nodes) for member in self.members)],
        ]

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        return solution.elements(self, assembly, work, show)

    def explain_loads(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        return solution.loads(self, assembly, work, show)

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        return solution.results(self, analysis, work, show)


class Frame(FrameProblem):
    """Nodes as (x, y), and members as (node i, node j, E, A, I). With I = 0 it is pin-ended."""

    def __init__(
        self, nodes: Sequence[Point], members: Sequence[tuple[int, int, float, float, float]]
    ) -> None:
        super().__init__(Model(FRAME, list(nodes), []))
        for n, (i, j, E, area, second_moment) in enumerate(members, start=1):
            if not (E > 0 and area > 0 and second_moment >= 0):
                raise ModelError(
                    f"Element {n} needs E and A greater than zero, and I of 0 or more."
                )
            dx, dy = span(nodes, (i, j), n)
            member = FrameElement(
                nodes=(i, j), E=E, area=area, second_moment=second_moment, dx=dx, dy=dy,
                length=math.sqrt(dx * dx + dy * dy), hinge="" if second_moment else "both",
            )  # fmt: skip
            self.members.append(member)

    def pinned(self, *nodes: int) -> Self:
        """Hold these nodes in x and y, and leave them free to rotate."""
        self.model.supports |= {(self._node(node), axis): 0 for node in nodes for axis in (0, 1)}
        return self

    def loaded(self, node: int, x: float = 0, y: float = 0, moment: float = 0) -> Self:
        return self._load(node, x, y, moment)

    def loaded_along(self, element: int, uniform: float = 0, central: float = 0) -> Self:
        """Give a member loads along its own +y: one per length, and one at its middle."""
        index = require_element(element, self.model) - 1
        self.members[index] = replace(self.members[index], q=uniform, central=central)
        return self
