"""Model files of heat conduction."""

from collections.abc import Mapping
from typing import Annotated, ClassVar

from pydantic import Field

from examgen.fem.heat import NETWORK, Link
from examgen.files.validation import Number, Positive
from examgen.problems.model_tables import ElementTable, ModelTable, NodeTable
from examgen.quantities.units import Scale
from examgen.topics.heat.problem import NetworkProblem


class _Link(ElementTable):
    k: Positive


class FixedRow(NodeTable):
    T: Number


class SuppliedRow(NodeTable):
    Q: Number


class HeatTable(ModelTable):
    name: ClassVar[str] = "heat"
    scale: ClassVar[Scale] = "W-m"
    units: ClassVar[Mapping[str, str]] = {"k": "W/degC", "T": "degC", "Q": "W"}
    elements: Annotated[tuple[_Link, ...], Field(min_length=1)]
    supports: tuple[FixedRow, ...] = ()
    loads: tuple[SuppliedRow, ...] = ()

    def structure(self) -> NetworkProblem:
        self.check_ends(self.elements)
        model = self.assembled(
            NETWORK,
            [Link(link.nodes, link.k) for link in self.elements],
            [(support.node, [support.T]) for support in self.supports],
            [(load.node, [load.Q]) for load in self.loads],
        )
        return NetworkProblem(model)
