"""What the model files of springs, bars and trusses share."""

from collections.abc import Sequence
from typing import Any, Self

from pydantic import model_validator

from examgen.fem.bar import Section
from examgen.fem.model import ModelError
from examgen.files.validation import Number, Positive
from examgen.problems.materials import Material
from examgen.problems.model_tables import ElementTable, NodeTable

UNITS = {
    "k": "N/mm", "E": "MPa", "A": "mm^2", "d": "mm", "alpha": "1/degC", "dT": "degC",
    "body": "N/mm^3", "ux": "mm", "uy": "mm", "un": "mm", "gap": "mm", "roller_angle": "deg",
    "fx": "N", "fy": "N", "kx": "N/mm", "ky": "N/mm", "q": "N/mm",
}  # fmt: skip


class MemberTable(ElementTable):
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


class AxialLoad(NodeTable):
    fx: Number


def materials_of(members: Sequence[MemberTable]) -> list[Material]:
    return [Material(member.E, member.alpha) for member in members]


def only_support(node: int, supports: Sequence[NodeTable]) -> int:
    if sum(support.node == node for support in supports) > 1:
        raise ModelError(f"Node {node} has a gap or inclined roller and another support. Keep one.")
    return node
