"""The tables of a model file that every kind of model has."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Annotated, ClassVar

from pydantic import BeforeValidator, Field

from examgen.fem import model as fem
from examgen.fem.model import Method, Model, ModelError, Point, require_node
from examgen.files.validation import Number, Table, one_or_many
from examgen.problems.structure import Structure
from examgen.quantities.units import Scale

Coordinates = Annotated[
    tuple[Number, ...], BeforeValidator(one_or_many), Field(min_length=1, max_length=2)
]


# A load per length: uniform, or its values at an element's first and second nodes.
Spread = Annotated[
    tuple[Number, Number],
    BeforeValidator(lambda q: q if isinstance(q, list | tuple) else (q, q)),
]


class ElementTable(Table):
    nodes: tuple[int, int]


class NodeTable(Table):
    node: int


class ModelTable(Table):
    """A kind of model adds its elements, supports and loads, and how to build it."""

    name: ClassVar[str]  # what a file gives as its `kind`
    scale: ClassVar[Scale] = "N-mm"  # the consistent units of a question file of this kind
    units: ClassVar[Mapping[str, str]] = {}  # a unit for each key, which says what it measures
    figures: ClassVar[int] = 4  # that students carry, unless a question file says otherwise
    pairs: ClassVar[tuple[str, ...]] = ("q",)  # keys that may hold a value for each end
    # What a model lacks that has no result of this name, with # for its number.
    needs: ClassVar[Mapping[str, str]] = dict.fromkeys(
        ("omega#", "freq#"),
        "Frequencies need 'rho' in the elements, or 'masses', and there is one for each unknown.",
    )

    kind: str
    method: Method = "elimination"
    nodes: Annotated[tuple[Coordinates, ...], Field(min_length=2)]

    @abstractmethod
    def structure(self) -> Structure: ...

    @classmethod
    def claims(cls, tables: Mapping[str, object]) -> bool:
        """Where topics share a name: whether this file is for this one, and not the usual one."""
        return False

    @property
    def points(self) -> list[Point]:
        return [(x, y[0] if y else 0.0) for x, *y in self.nodes]

    def on_a_line(self) -> list[Point]:
        for node, (_, y) in enumerate(self.points, start=1):
            if y != self.points[0][1]:
                raise ModelError(
                    f"Node {node} is off the axis of this {self.kind}. Give each node only its x."
                )
        return self.points

    def check_ends(self, elements: Sequence[ElementTable]) -> None:
        for n, element in enumerate(elements, start=1):
            for node in element.nodes:
                require_node(node, len(self.nodes), f"Element {n}")
            if len(set(element.nodes)) == 1:
                raise ModelError(f"Element {n} has zero length: both its ends are node {node}.")

    def assembled(
        self,
        field: fem.Field,
        elements: Sequence[fem.Element],
        supports: Sequence[tuple[int, Sequence[float | None]]],
        loads: Sequence[tuple[int, Sequence[float]]],
        springs: Sequence[tuple[int, Sequence[float | None]]] = (),
    ) -> Model:
        """Supports, loads and springs give a value for each freedom of their node."""
        model = Model(field, self.points, list(elements), method=self.method)
        for n, (node, values) in enumerate(supports, start=1):
            require_node(node, len(self.nodes), f"Support {n}")
            for axis, value in enumerate(values):
                if value is not None and model.supports.setdefault((node, axis), value) != value:
                    raise ModelError(
                        f"Support {n} contradicts an earlier one at node {node}. Give that node "
                        "one support, with one value for each direction."
                    )
        for n, (node, components) in enumerate(loads, start=1):
            require_node(node, len(self.nodes), f"Load {n}")
            for axis, load in enumerate(components):
                if load:
                    model.loads[node, axis] = model.loads.get((node, axis), 0) + load
        for node, stiffnesses in springs:
            for axis, k in enumerate(stiffnesses):
                if k:
                    model.springs[node, axis] = model.springs.get((node, axis), 0) + k
        return model
