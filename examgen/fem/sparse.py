"""The matrix of a large model, of which only the entries that are not zero are kept.

Import this only where it is needed: scipy takes longer to load than a small exam takes to make.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from examgen.fem.linear import SINGULAR, Rows, SingularError
from examgen.fem.working import NOISE

# The stiffness of the softest mode, as a share of its nodes' own, below which rounding decides.
_NO_STIFFNESS = 1e-14


class Sparse(Sequence[list[float]]):
    """Reads like a list of full rows, for code that shows it."""

    def __init__(self, array: Any) -> None:
        self.array = sparse.csr_matrix(array)

    @classmethod
    def assembled(cls, size: int, elements: Sequence[tuple[Sequence[int], Rows]]) -> "Sparse":
        """The sum of the elements' matrices, each at its degrees of freedom."""
        rows = [i for dofs, _ in elements for i in dofs for _ in dofs]
        columns = [j for dofs, _ in elements for _ in dofs for j in dofs]
        entries = np.array([entry for _, k in elements for row in k for entry in row], dtype=float)
        summed, sizes = (
            sparse.csr_matrix((terms, (rows, columns)), shape=(size, size))
            for terms in (entries, np.abs(entries))
        )
        summed.data[np.abs(summed.data) <= NOISE * sizes.data] = 0  # as `total` does
        summed.eliminate_zeros()
        return cls(summed)

    def __len__(self) -> int:
        return int(self.array.shape[0])

    def __getitem__(self, i: Any) -> Any:
        rows = self.array[i].toarray().tolist()
        return rows if isinstance(i, slice) else rows[0]

    def entries(self, i: int) -> Iterator[tuple[int, float]]:
        place = slice(*self.array.indptr[i : i + 2])
        return zip(self.array.indices[place].tolist(), self.array.data[place].tolist(), strict=True)

    def diagonal(self) -> list[float]:
        return list(self.array.diagonal().tolist())

    def part(self, kept: Sequence[int]) -> "Sparse":
        """These rows and columns."""
        return Sparse(self.array[kept][:, kept])

    def plus_diagonal(self, added: Mapping[int, float]) -> "Sparse":
        return Sparse(self.array + sparse.diags([added.get(i, 0.0) for i in range(len(self))]))

    def turned(self, directions: Mapping[int, tuple[float, float]]) -> "Sparse":
        """With each pair of freedoms i, i + 1 along and across its direction."""
        T = sparse.identity(len(self), format="lil")
        for i, (c, s) in directions.items():
            T[i : i + 2, i : i + 2] = [[c, s], [-s, c]]
        return Sparse(T @ self.array @ T.T)

    def solve(self, F: Sequence[float]) -> list[float]:
        if not F:
            return []
        factors, diagonal = _factors(self.array), self.array.diagonal()
        pivots = factors.U.diagonal()[factors.perm_c]
        # Rounding grows with the size of a mechanism, and can pass for a pivot.
        mode = self._softest_mode(factors)
        softness = (mode @ (self.array @ mode)) / (mode @ (diagonal * mode))
        if np.any(pivots <= SINGULAR * diagonal) or not softness > _NO_STIFFNESS:
            raise SingularError
        return list(factors.solve(np.array(F, dtype=float)).tolist())

    def loosest(self) -> int:
        """The unknown that moves most in the softest mode."""
        shift = _NO_STIFFNESS * (self.array.diagonal().max() or 1.0)
        mode = self._softest_mode(_factors(self.array + shift * sparse.identity(len(self))))
        return int(np.argmax(np.round(np.abs(mode), 6)))

    def _softest_mode(self, factors: Any) -> Any:
        """By inverse iteration, from a start that is square to no mode."""
        mode = np.sin(np.arange(1.0, len(self) + 1) ** 2)
        for _ in range(4):
            mode = factors.solve(mode)
            mode /= np.abs(mode).max()
        return mode


def _factors(array: Any) -> Any:
    """L and U with pivots from the diagonal, in an order that leaves them sparse."""
    try:
        return splu(array.tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
    except RuntimeError as error:
        raise SingularError from error
