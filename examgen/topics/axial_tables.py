"""Model files of springs, bars and trusses."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, model_validator

from examgen.fem.bar import BarElement, Section
from examgen.fem.model import AXIAL, PLANE, ModelError, Roller, span
from examgen.fem.spring import springs
from examgen.fem.truss import TrussElement
from examgen.topics.bars import BarProblem
from examgen.topics.materials import Material
from examgen.topics.model_tables import ElementTable, ModelTable, NodeTable
from examgen.topics.springs import SpringProblem
from examgen.topics.trusses import TrussProblem
from examgen.validation import Number, Positive

_UNITS = {
    "k": "N/mm", "E": "MPa", "A": "mm^2", "d": "mm", "alpha": "1/degC", "dT": "degC",
    "body": "N/mm^3", "ux": "mm", "uy": "mm", "un": "mm", "gap": "mm", "roller_angle": "deg",
    "fx": "N", "fy": "N",
}  # fmt: skip


class _Spring(ElementTable):
    k: Positive


class _Member(ElementTable):
    E: Positive
    A: Positive | None = None
    d: Positive | None = None
    alpha: Number = 0
    dT: Number = 0

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.A is None) == (self.d is None):
            raise ValueError("give either the area 'A' or the diameter 'd'.")
        if self.dT and "alpha" not in self.model_fields_set:
            raise ValueError("'dT' does nothing without 'alpha'. Add it.")
        return self

    @property
    def common(self) -> dict[str, Any]:
        section = Section(self.A or 0, self.d or 0)
        return self.model_dump(include={"nodes", "E", "alpha", "dT"}) | {"section": section}


class _Bar(_Member):
    body: Number = 0


class _Held(NodeTable):
    ux: Number


class _HeldOrGap(NodeTable):
    ux: Number | None = None
    gap: Number | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.ux is None) == (self.gap is None):
            raise ValueError("give either 'ux' or 'gap'.")
        return self


class _PinOrRoller(NodeTable):
    ux: Number | None = None
    uy: Number | None = None
    roller_angle: Number | None = None
    un: Number = 0

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        inclined = self.roller_angle is not None
        if inclined == (self.ux is not None or self.uy is not None) or (self.un and not inclined):
            raise ValueError("give 'ux', 'uy' or both, or else 'roller_angle' and perhaps 'un'.")
        return self


class _Load(NodeTable):
    fx: Number


class _PlaneLoad(NodeTable):
    fx: Number = 0
    fy: Number = 0


def _materials(members: Sequence[_Member]) -> list[Material]:
    return [Material(member.E, member.alpha) for member in members]


def _only_support(node: int, supports: Sequence[NodeTable]) -> int:
    if sum(support.node == node for support in supports) > 1:
        raise ModelError(f"Node {node} has a gap or inclined roller and another support. Keep one.")
    return node


class SpringTable(ModelTable):
    units: ClassVar[Mapping[str, str]] = _UNITS
    elements: Annotated[tuple[_Spring, ...], Field(min_length=1)]
    supports: tuple[_Held, ...] = ()
    loads: tuple[_Load, ...] = ()

    def structure(self) -> SpringProblem:
        self.check_ends(self.elements)
        elements = springs([(*spring.nodes, spring.k) for spring in self.elements])
        supports = [(support.node, [support.ux]) for support in self.supports]
        loads = [(load.node, [load.fx]) for load in self.loads]
        return SpringProblem(self.assembled(AXIAL, elements, supports, loads))


class BarTable(ModelTable):
    units: ClassVar[Mapping[str, str]] = _UNITS
    elements: Annotated[tuple[_Bar, ...], Field(min_length=1)]
    supports: tuple[_HeldOrGap, ...] = ()
    loads: tuple[_Load, ...] = ()

    def structure(self) -> BarProblem:
        elements, points = [], self.on_a_line()
        for n, bar in enumerate(self.elements, start=1):
            dx, _ = span(points, bar.nodes, n)
            direction = 1 if dx > 0 else -1
            elements.append(
                BarElement(**bar.common, length=abs(dx), direction=direction, body=bar.body)
            )
        supports = [(support.node, [support.ux]) for support in self.supports]
        model = self.assembled(AXIAL, elements, supports, [(f.node, [f.fx]) for f in self.loads])
        for support in self.supports:
            if support.gap is not None:
                model.gaps[_only_support(support.node, self.supports)] = support.gap
        return BarProblem(model, _materials(self.elements))


class TrussTable(ModelTable):
    units: ClassVar[Mapping[str, str]] = _UNITS
    elements: Annotated[tuple[_Member, ...], Field(min_length=1)]
    supports: tuple[_PinOrRoller, ...] = ()
    loads: tuple[_PlaneLoad, ...] = ()

    def structure(self) -> TrussProblem:
        for node, coordinates in enumerate(self.nodes, start=1):
            if len(coordinates) != 2:
                raise ModelError(f"Node {node} of a truss needs two coordinates, [x, y].")
        elements, points = [], self.points
        for n, member in enumerate(self.elements, start=1):
            dx, dy = span(points, member.nodes, n)
            elements.append(TrussElement(**member.common, dx=dx, dy=dy))
        supports = [(support.node, [support.ux, support.uy]) for support in self.supports]
        loads = [(load.node, [load.fx, load.fy]) for load in self.loads]
        model = self.assembled(PLANE, elements, supports, loads)
        for support in self.supports:
            if support.roller_angle is not None:
                node = _only_support(support.node, self.supports)
                model.rollers[node] = Roller(support.roller_angle, support.un)
        return TrussProblem(model, _materials(self.elements))
