"""From elements to K and F."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from examgen.fem.linear import Rows
from examgen.fem.matrix import Matrix, plus_diagonal
from examgen.fem.model import Field, Model
from examgen.fem.working import Kind, Working, total

_LARGEST_FULL = 60  # rows of K


@dataclass(slots=True)
class Local:
    """One element's contribution."""

    dofs: list[int]
    k: Rows
    f: Sequence[float] | None


@dataclass(slots=True)
class Assembly:
    elements: list[Local]
    K: Matrix
    F: list[float]
    point_loads: list[float]


def assemble(model: Model, work: Working) -> Assembly:
    work.begin(model)
    return work.assembled(model, _assemble)


def _assemble(model: Model, work: Working) -> Assembly:
    size = model.size
    point_loads: list[float] = [0] * size
    for (node, axis), load in model.loads.items():
        freedom = model.field.freedoms[axis]
        name = f"point_load_{freedom.name}{node}"
        point_loads[model.dof(node, axis)] = work.step(name, freedom.load_kind, load)
    F = list(point_loads)
    elements = []
    for n, element in enumerate(model.elements, start=1):
        dofs = model.dofs(element)
        kinds = _stiffness_kinds(model.field, len(dofs))
        k = work.matrix(f"ke{n}", kinds, element.stiffness(n, work), symmetric=True)
        f = element.loads(n, work)
        for i, load in zip(dofs, f or (), strict=False):
            F[i] = total((F[i], load))
        elements.append(Local(dofs, k, f))
    K = summed(model, work, [(local.dofs, local.k) for local in elements], model.sprung)
    if isinstance(K, list):
        K = work.matrix("K", _stiffness_kinds(model.field, size), K, symmetric=True)
    load_kinds = [(freedom.load_kind,) for freedom in model.field.freedoms] * len(model.nodes)
    F = [load for [load] in work.matrix("F", load_kinds, [[load] for load in F])]
    return Assembly(elements, K, F, point_loads)


def summed(
    model: Model,
    work: Working,
    elements: Sequence[tuple[Sequence[int], Rows]],
    diagonal: Mapping[int, float],
) -> Matrix:
    """A global matrix, from each element's at its degrees of freedom and what the nodes add."""
    size = model.size
    # Marking follows a question's equations entry by entry, so those stay written out.
    if size > _LARGEST_FULL and not work.asked:
        from examgen.fem.sparse import Sparse

        return Sparse.assembled(size, elements).plus_diagonal(diagonal)
    K: Rows = [[0] * size for _ in range(size)]
    for dofs, k in elements:
        for i, row in zip(dofs, k, strict=True):
            target = K[i]
            for j, entry in zip(dofs, row, strict=True):
                target[j] = total((target[j], entry)) if target[j] else entry
    return plus_diagonal(K, diagonal) if diagonal else K


def turn(model: Model, vector: Sequence[float], back: bool = False) -> list[float]:
    """Components along and across each inclined roller from those in x and y, or back."""
    turned = list(vector)
    for node, roller in model.rollers.items():
        c, s = roller.direction
        s = -s if back else s
        i = model.dof(node)
        turned[i] = total((c * vector[i], s * vector[i + 1]))
        turned[i + 1] = total((-s * vector[i], c * vector[i + 1]))
    return turned


def turn_matrix(model: Model, work: Working, K: Matrix) -> Matrix:
    if not isinstance(K, list):
        return K.turned({model.dof(n): roller.direction for n, roller in model.rollers.items()})
    rows = [turn(model, row) for row in K]
    return work.carry([turn(model, column) for column in zip(*rows, strict=True)])


@cache
def _stiffness_kinds(field: Field, size: int) -> tuple[tuple[Kind, ...], ...]:
    nodes = size // len(field.freedoms)
    return tuple(row * nodes for row in field.stiffness_kinds) * nodes
