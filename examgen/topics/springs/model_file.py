"""Model files of springs."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from examgen.fem.model import AXIAL
from examgen.fem.spring import springs
from examgen.files.validation import Number, Positive
from examgen.problems.axial_tables import UNITS, AxialLoad
from examgen.problems.model_tables import ElementTable, ModelTable, NodeTable
from examgen.problems.structure import Structure
from examgen.topics.springs.problem import SpringProblem


class _Spring(ElementTable):
    k: Positive


class _Held(NodeTable):
    ux: Number | None = None
    kx: Positive | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.ux is None) == (self.kx is None):
            raise ValueError("give 'ux', or 'kx' for a spring to the ground.")
        return self


class SpringTable(ModelTable):
    name: ClassVar[str] = "spring"
    units: ClassVar[Mapping[str, str]] = UNITS
    elements: Annotated[tuple[_Spring, ...], Field(min_length=1)]
    supports: tuple[_Held, ...] = ()
    loads: tuple[AxialLoad, ...] = ()

    def structure(self) -> Structure:
        self.check_ends(self.elements)
        elements = springs([(*spring.nodes, spring.k) for spring in self.elements])
        supports = [(support.node, [support.ux]) for support in self.supports]
        loads = [(load.node, [load.fx]) for load in self.loads]
        grounded = [(support.node, [support.kx]) for support in self.supports]
        return SpringProblem(self.assembled(AXIAL, elements, supports, loads, grounded))
