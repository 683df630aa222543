"""What the method does to K, whether it is written out in full or sparse."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias

from examgen.fem.linear import Rows

if TYPE_CHECKING:
    from examgen.fem.sparse import Sparse

Matrix: TypeAlias = "Rows | Sparse"


def entries(K: Matrix, i: int) -> Iterable[tuple[int, float]]:
    """The columns and values in row i that are not zero."""
    return [(j, k) for j, k in enumerate(K[i]) if k] if isinstance(K, list) else K.entries(i)


def column(K: Matrix, j: int) -> Iterable[tuple[int, float]]:
    """The rows and values in column j. A student's own K need not be symmetric."""
    return [(i, row[j]) for i, row in enumerate(K)] if isinstance(K, list) else K.entries(j)


def diagonal(K: Matrix) -> list[float]:
    return [row[i] for i, row in enumerate(K)] if isinstance(K, list) else K.diagonal()


def part(K: Matrix, kept: Sequence[int]) -> Matrix:
    """These rows and columns."""
    return [[K[i][j] for j in kept] for i in kept] if isinstance(K, list) else K.part(kept)


def plus_diagonal(K: Matrix, added: Mapping[int, float]) -> Matrix:
    if not isinstance(K, list):
        return K.plus_diagonal(added)
    rows = [list(row) for row in K]
    for i, stiffness in added.items():
        rows[i][i] += stiffness
    return rows


def loosest(K: Matrix) -> int:
    """The unknown that moves most in the softest mode of K."""
    if not isinstance(K, list):
        return K.loosest()
    import numpy as np

    _, modes = np.linalg.eigh(np.array(K, dtype=float))
    return int(np.argmax(np.round(np.abs(modes[:, 0]), 6)))
