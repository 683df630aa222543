"""Model files of bars."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from examgen.fem.bar import BarElement
from examgen.fem.model import AXIAL, span
from examgen.files.validation import Number
from examgen.problems.axial_tables import UNITS, AxialLoad, MemberTable, materials_of, only_support
from examgen.problems.model_tables import ModelTable, NodeTable
from examgen.topics.bars.problem import BarProblem


class _Bar(MemberTable):
    body: Number = 0


class _HeldOrGap(NodeTable):
    ux: Number | None = None
    gap: Number | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.ux is None) == (self.gap is None):
            raise ValueError("give either 'ux' or 'gap'.")
        return self


class BarTable(ModelTable):
    name: ClassVar[str] = "bar"
    units: ClassVar[Mapping[str, str]] = UNITS
    elements: Annotated[tuple[_Bar, ...], Field(min_length=1)]
    supports: tuple[_HeldOrGap, ...] = ()
    loads: tuple[AxialLoad, ...] = ()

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
                model.gaps[only_support(support.node, self.supports)] = support.gap
        return BarProblem(model, materials_of(self.elements))
