"""Model files of trusses."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from examgen.fem.model import PLANE, ModelError, Roller, span
from examgen.fem.truss import TrussElement
from examgen.files.validation import Number, Positive
from examgen.problems.axial_tables import UNITS, MemberTable, materials_of, only_support
from examgen.problems.model_tables import ModelTable, NodeTable
from examgen.problems.structure import Structure
from examgen.topics.trusses.problem import TrussProblem


class _PinOrRoller(NodeTable):
    ux: Number | None = None
    uy: Number | None = None
    kx: Positive | None = None
    ky: Positive | None = None
    roller_angle: Number | None = None
    un: Number = 0

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        inclined = self.roller_angle is not None
        square = any(value is not None for value in (self.ux, self.uy, self.kx, self.ky))
        if inclined == square or (self.un and not inclined):
            raise ValueError(
                "give 'ux', 'uy' or both ('kx' or 'ky' for a spring), or else 'roller_angle' and "
                "perhaps 'un'."
            )
        return self


class _PlaneLoad(NodeTable):
    fx: Number = 0
    fy: Number = 0


class TrussTable(ModelTable):
    name: ClassVar[str] = "truss"
    units: ClassVar[Mapping[str, str]] = UNITS
    elements: Annotated[tuple[MemberTable, ...], Field(min_length=1)]
    supports: tuple[_PinOrRoller, ...] = ()
    loads: tuple[_PlaneLoad, ...] = ()

    def structure(self) -> Structure:
        for node, coordinates in enumerate(self.nodes, start=1):
            if len(coordinates) != 2:
                raise ModelError(f"Node {node} of a truss needs two coordinates, [x, y].")
        elements, points = [], self.points
        for n, member in enumerate(self.elements, start=1):
            dx, dy = span(points, member.nodes, n)
            elements.append(TrussElement(**member.common, dx=dx, dy=dy))
        supports = [(support.node, [support.ux, support.uy]) for support in self.supports]
        loads = [(load.node, [load.fx, load.fy]) for load in self.loads]
        springs = [(support.node, [support.kx, support.ky]) for support in self.supports]
        model = self.assembled(PLANE, elements, supports, loads, springs)
        for support in self.supports:
            if support.roller_angle is not None:
                node = only_support(support.node, self.supports)
                model.rollers[node] = Roller(support.roller_angle, support.un)
        return TrussProblem(model, materials_of(self.elements))
