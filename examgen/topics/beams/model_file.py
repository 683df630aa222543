"""Model files of beams."""

import math
from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from examgen.fem.beam import BENDING, BeamElement
from examgen.fem.model import ModelError, span
from examgen.files.validation import Number, Positive
from examgen.problems.bending_tables import UNITS, BendingTable, within
from examgen.problems.model_tables import ModelTable, NodeTable
from examgen.problems.structure import Structure
from examgen.quantities.units import Scale
from examgen.topics.beams.problem import BeamProblem


class BeamRow(BendingTable):
    second_moment: Positive = Field(alias="I")
    depth: Positive | None = None
    point: Number | None = None


class _Support(NodeTable):
    uy: Number | None = None
    rz: Number | None = None
    ky: Positive | None = None

    @model_validator(mode="after")
    def _holds_something(self) -> Self:
        if self.uy is None and self.rz is None and self.ky is None:
            raise ValueError("give 'uy', 'rz' or both, or 'ky' for a spring.")
        return self


class _Load(NodeTable):
    fy: Number = 0
    mz: Number = 0


class BeamTable(ModelTable):
    name: ClassVar[str] = "beam"
    scale: ClassVar[Scale] = "kN-m"
    units: ClassVar[Mapping[str, str]] = {**UNITS, "depth": "mm", "point": "m"}
    needs: ClassVar[Mapping[str, str]] = {
        **ModelTable.needs,
        "v#": "For a deflection within element #, give that its 'point'. For node #, ask uy#.",
        **dict.fromkeys(("sigma#_i", "sigma#_j"), "Give element # the 'depth' of its section."),
    }
    elements: Annotated[tuple[BeamRow, ...], Field(min_length=1)]
    supports: tuple[_Support, ...] = ()
    loads: tuple[_Load, ...] = ()

    def structure(self) -> Structure:
        elements, points = [], self.on_a_line()
        for n, beam in enumerate(self.elements, start=1):
            dx, _ = span(points, beam.nodes, n)
            if not 0 < beam.E * beam.second_moment / abs(dx) / dx / dx < math.inf:
                raise ModelError(
                    f"The stiffness of element {n} is too large or too small to compute with. "
                    "Check its E, its I and its length."
                )
            elements.append(
                BeamElement(
                    **beam.common(n, abs(dx)),
                    direction=1 if dx > 0 else -1,
                    depth=beam.depth or 0,
                    point=within(beam.point, abs(dx), n, "point"),
                )
            )
        supports = [(support.node, [support.uy, support.rz]) for support in self.supports]
        loads = [(load.node, [load.fy, load.mz]) for load in self.loads]
        springs = [(support.node, [support.ky]) for support in self.supports]
        return BeamProblem(self.assembled(BENDING, elements, supports, loads, springs))
