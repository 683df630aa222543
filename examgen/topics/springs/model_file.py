"""Model files of springs."""

from collections.abc import Mapping
from typing import Annotated, ClassVar

from pydantic import Field

from examgen.fem.model import AXIAL
from examgen.fem.spring import springs
from examgen.files.validation import Number, Positive
from examgen.problems.axial_tables import UNITS, AxialLoad
from examgen.problems.model_tables import ElementTable, ModelTable, NodeTable
from examgen.topics.springs.problem import SpringProblem


class _Spring(ElementTable):
    k: Positive


class _Held(NodeTable):
    ux: Number


class SpringTable(ModelTable):
    name: ClassVar[str] = "spring"
    units: ClassVar[Mapping[str, str]] = UNITS
    elements: Annotated[tuple[_Spring, ...], Field(min_length=1)]
    supports: tuple[_Held, ...] = ()
    loads: tuple[AxialLoad, ...] = ()

    def structure(self) -> SpringProblem:
        self.check_ends(self.elements)
        elements = springs([(*spring.nodes, spring.k) for spring in self.elements])
        supports = [(support.node, [support.ux]) for support in self.supports]
        loads = [(load.node, [load.fx]) for load in self.loads]
        return SpringProblem(self.assembled(AXIAL, elements, supports, loads))
