"""Model files of heat conduction."""

from collections.abc import Mapping
from typing import Annotated, ClassVar

from pydantic import Field

from examgen.fem.heat import NETWORK, Link
from examgen.fem.model import Model, ModelError
from examgen.topics.heat import NetworkProblem
from examgen.topics.model_tables import ElementTable, ModelTable, NodeTable
from examgen.units import Scale
from examgen.validation import Number, Positive


class _Link(ElementTable):
    k: Positive


class _Fixed(NodeTable):
    T: Number


class _Supplied(NodeTable):
    Q: Number


class HeatTable(ModelTable):
    scale: ClassVar[Scale] = "W-m"
    units: ClassVar[Mapping[str, str]] = {"k": "W/degC", "T": "degC", "Q": "W"}
    elements: Annotated[tuple[_Link, ...], Field(min_length=1)]
    supports: tuple[_Fixed, ...] = ()
    loads: tuple[_Supplied, ...] = ()

    def structure(self) -> NetworkProblem:
        self.check_ends(self.elements)
        model = self.assembled(
            NETWORK,
            [Link(link.nodes, link.k) for link in self.elements],
            [(support.node, [support.T]) for support in self.supports],
            [(load.node, [load.Q]) for load in self.loads],
        )
        _require_fixed_temperatures(model)
        return NetworkProblem(model)


def _require_fixed_temperatures(model: Model) -> None:
    apart: dict[int, list[int]] = {node: [] for node in range(1, len(model.nodes) + 1)}
    for i, j in (link.nodes for link in model.elements):
        apart[i].append(j)
        apart[j].append(i)
    reached = [node for node, _ in model.supports]
    while reached:
        reached += apart.pop(reached.pop(), [])
    if apart:
        raise ModelError(
            f"Node {min(apart)} is not joined to any node of fixed temperature, so its own can "
            "take any value. Add a support with 'T', or an element."
        )
