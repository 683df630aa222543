"""A structure: nodes, elements, supports and loads. Nodes and elements count from 1."""

import dataclasses
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, Protocol

from examgen.fem.linear import Rows
from examgen.fem.working import DISPLACEMENT, FORCE, STIFFNESS, Kind, Working

Point = tuple[float, float]
Method = Literal["elimination", "penalty"]


class ModelError(ValueError):
    """The model cannot be solved. Names the node or element."""


@dataclass(frozen=True, slots=True)
class Freedom:
    """One degree of freedom of a node, and the names of its results."""

    name: str
    reaction: str
    kind: Kind
    load_kind: Kind
    optional: bool = False  # whether a node may lack it, as a hinge lacks a rotation


@dataclass(frozen=True, slots=True, eq=False)
class Field:
    """What is solved for at every node."""

    freedoms: tuple[Freedom, ...]
    # Of the entries of K, by the freedoms of the row and the column.
    stiffness_kinds: tuple[tuple[Kind, ...], ...]
    # A node's share in each rigid motion. Every one of them is an equation of equilibrium.
    translations: tuple[tuple[float, ...], ...] = ((1,),)
    rotation: Callable[[float, float], tuple[float, ...]] | None = None  # at x, y from the pivot
    leaks: bool = False  # whether elements also exchange load with their surroundings


AXIAL = Field((Freedom("u", "R", DISPLACEMENT, FORCE),), ((STIFFNESS,),))
PLANE = Field(
    (Freedom("ux", "Rx", DISPLACEMENT, FORCE), Freedom("uy", "Ry", DISPLACEMENT, FORCE)),
    ((STIFFNESS, STIFFNESS), (STIFFNESS, STIFFNESS)),
    translations=((1, 0), (0, 1)),
    rotation=lambda x, y: (-y, x),
)


class Element(Protocol):
    """`n` is the element's number, which ends the names of its steps.

    It takes the textbook's route to each. Students' other routes are stated in `fem/routes`.
    """

    @property
    def nodes(self) -> tuple[int, ...]: ...

    def stiffness(self, n: int, work: Working) -> Rows: ...

    def loads(self, n: int, work: Working) -> Sequence[float] | None:
        """Nodal loads equivalent to what acts along the element."""

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        """Write down stresses and the like, and from them return the end forces, k u - f."""


@dataclass(frozen=True, slots=True)
class Roller:
    """A node that slides along `angle` degrees and has settled by `un` across that line."""

    angle: float
    un: float = 0

    @property
    def direction(self) -> Point:
        # Rounded, so that 90 degrees gives 0 and every machine's cosine gives the same.
        radians = math.radians(self.angle)
        return round(math.cos(radians), 14), round(math.sin(radians), 14)


@dataclass(slots=True)
class Model:
    field: Field
    nodes: list[Point]
    elements: list[Element]
    # Both by node and by the index of the freedom.
    supports: dict[tuple[int, int], float] = dataclasses.field(default_factory=dict)
    loads: dict[tuple[int, int], float] = dataclasses.field(default_factory=dict)
    rollers: dict[int, Roller] = dataclasses.field(default_factory=dict)
    gaps: dict[int, float] = dataclasses.field(default_factory=dict)  # a wall at u = gap
    method: Method = "elimination"
    springs: dict[tuple[int, int], float] = dataclasses.field(default_factory=dict)  # to the ground

    @property
    def size(self) -> int:
        return len(self.nodes) * len(self.field.freedoms)

    def dof(self, node: int, axis: int = 0) -> int:
        return (node - 1) * len(self.field.freedoms) + axis

    @property
    def sprung(self) -> dict[int, float]:
        """The stiffness of each spring to the ground, by degree of freedom."""
        return {self.dof(*place): k for place, k in self.springs.items()}

    def dofs(self, element: Element) -> list[int]:
        width = len(self.field.freedoms)
        return [(node - 1) * width + axis for node in element.nodes for axis in range(width)]

    def freedom(self, dof: int) -> tuple[int, Freedom]:
        index, axis = divmod(dof, len(self.field.freedoms))
        return index + 1, self.field.freedoms[axis]

    def names(self, dof: int) -> tuple[str, str]:
        """Of the unknown and of the reaction. An inclined roller's are along and across it."""
        if self.rollers and (node := self.freedom(dof)[0]) in self.rollers:
            axis = "tn"[dof % 2]
            return f"u{axis}{node}", f"R{axis}{node}"
        return _names(self.field, dof)


@lru_cache(maxsize=256)
def _names(field: Field, dof: int) -> tuple[str, str]:
    index, axis = divmod(dof, len(field.freedoms))
    freedom = field.freedoms[axis]
    return f"{freedom.name}{index + 1}", f"{freedom.reaction}{index + 1}"


def require_node(node: int, count: int, user: str) -> None:
    if not 1 <= node <= count:
        raise ModelError(
            f"{user} names node {node}, but the nodes are numbered 1 to {count}. Use one of those."
        )


def require_element(n: int, model: Model) -> int:
    if not 1 <= n <= len(model.elements):
        raise ModelError(f"There is no element {n}: they are numbered 1 to {len(model.elements)}.")
    return n


def span(nodes: Sequence[Point], ends: Sequence[int], n: int) -> Point:
    """The vector from the first node of element n to its last."""
    for node in ends:
        require_node(node, len(nodes), f"Element {n}")
    (x1, y1), (x2, y2) = nodes[ends[0] - 1], nodes[ends[-1] - 1]
    if math.hypot(x2 - x1, y2 - y1) <= 1e-12 * math.hypot(x1, y1):
        raise ModelError(
            f"Element {n} has zero length: nodes {ends[0]} and {ends[-1]} are at the same place. "
            "Move one of them, or remove the element."
        )
    return x2 - x1, y2 - y1
