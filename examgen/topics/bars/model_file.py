"""Model files of bars."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from examgen.fem.bar import BarElement
from examgen.fem.model import AXIAL, span
from examgen.files.validation import Number, Positive
from examgen.problems.axial_tables import UNITS, AxialLoad, MemberTable, materials_of, only_support
from examgen.problems.model_tables import ModelTable, NodeTable, Spread
from examgen.problems.structure import Structure
from examgen.topics.bars.problem import BarProblem


class BarRow(MemberTable):
    body: Number = 0
    q: Spread = (0, 0)


class _HeldOrGap(NodeTable):
    ux: Number | None = None
    gap: Number | None = None
    kx: Positive | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if [self.ux, self.gap, self.kx].count(None) != 2:
            raise ValueError("give either 'ux' or 'gap', or 'kx' for a spring.")
        return self


class BarTable(ModelTable):
    name: ClassVar[str] = "bar"
    units: ClassVar[Mapping[str, str]] = UNITS
    elements: Annotated[tuple[BarRow, ...], Field(min_length=1)]
    supports: tuple[_HeldOrGap, ...] = ()
    loads: tuple[AxialLoad, ...] = ()

    def structure(self) -> Structure:
        elements, points = [], self.on_a_line()
        for n, bar in enumerate(self.elements, start=1):
            dx, _ = span(points, bar.nodes, n)
            direction = 1 if dx > 0 else -1
            elements.append(
                BarElement(
                    **bar.common, length=abs(dx), direction=direction, body=bar.body, q=bar.q
                )
            )
        supports = [(support.node, [support.ux]) for support in self.supports]
        loads = [(load.node, [load.fx]) for load in self.loads]
        springs = [(support.node, [support.kx]) for support in self.supports]
        model = self.assembled(AXIAL, elements, supports, loads, springs)
        for support in self.supports:
            if support.gap is not None:
                model.gaps[only_support(support.node, self.supports)] = support.gap
        return BarProblem(model, materials_of(self.elements))
