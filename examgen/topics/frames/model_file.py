"""Model files of plane frames."""

import math
from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from examgen.fem.frame import FRAME, FrameElement
from examgen.fem.model import ModelError, span
from examgen.files.validation import Number, Positive
from examgen.problems.bending_tables import UNITS, BendingTable
from examgen.problems.model_tables import ModelTable, NodeTable
from examgen.problems.structure import Structure
from examgen.quantities.units import Scale
from examgen.topics.frames.problem import FrameProblem


class FrameRow(BendingTable):
    A: Positive
    second_moment: Number = Field(alias="I", ge=0)

    @model_validator(mode="before")
    @classmethod
    def _has_a_second_moment(cls, row: object) -> object:
        if isinstance(row, Mapping) and "I" not in row:
            raise ValueError("give its second moment of area 'I', or I = 0 for a truss member.")
        return row


class _Support(NodeTable):
    ux: Number | None = None
    uy: Number | None = None
    rz: Number | None = None
    kx: Positive | None = None
    ky: Positive | None = None

    @model_validator(mode="after")
    def _holds_something(self) -> Self:
        if self.model_fields_set == {"node"}:
            raise ValueError("give 'ux', 'uy' or 'rz', or 'kx' or 'ky' for a spring.")
        return self


class _Load(NodeTable):
    fx: Number = 0
    fy: Number = 0
    mz: Number = 0


class FrameTable(ModelTable):
    name: ClassVar[str] = "frame"
    scale: ClassVar[Scale] = "kN-m"
    figures: ClassVar[int] = 6  # as a frame that sways is far stiffer along its members than across
    units: ClassVar[Mapping[str, str]] = {
        **UNITS, "A": "mm^2", "ux": "mm", "kx": "kN/m", "fx": "kN",
    }  # fmt: skip
    elements: Annotated[tuple[FrameRow, ...], Field(min_length=1)]
    supports: tuple[_Support, ...] = ()
    loads: tuple[_Load, ...] = ()

    def structure(self) -> Structure:
        for node, coordinates in enumerate(self.nodes, start=1):
            if len(coordinates) != 2:
                raise ModelError(f"Node {node} of a frame needs two coordinates, [x, y].")
        elements, points = [], self.points
        for n, member in enumerate(self.elements, start=1):
            dx, dy = span(points, member.nodes, n)
            common = member.common(n, math.sqrt(dx * dx + dy * dy))
            elements.append(FrameElement(**common, area=member.A, dx=dx, dy=dy))
        supports = [(each.node, [each.ux, each.uy, each.rz]) for each in self.supports]
        springs = [(each.node, [each.kx, each.ky]) for each in self.supports]
        loads = [(load.node, [load.fx, load.fy, load.mz]) for load in self.loads]
        return FrameProblem(self.assembled(FRAME, elements, supports, loads, springs))
