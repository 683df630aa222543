"""Linear equations."""

from collections.abc import Sequence

Rows = list[list[float]]

# Up to here plain elimination is faster than LAPACK, the same to the last bit on every machine,
# and works on symbols. So numpy is imported only where it is used.
_HAND_SIZE = 8
SINGULAR = 1e-11


class SingularError(ArithmeticError):
    pass


def solve_symmetric(K: Rows, F: Sequence[float]) -> list[float]:
    """Solve a positive definite system."""
    if len(F) > _HAND_SIZE:
        return _solve_large(K, F)
    rows = eliminate(K, F)
    u: list[float] = [0] * len(F)
    for i in reversed(range(len(F))):
        u[i] = substitute(rows[i], i, u)
    return u


def eliminate(K: Rows, F: Sequence[float]) -> Rows:
    """[K | F] in upper triangular form, with the rows in their own order."""
    rows = [[*row, load] for row, load in zip(K, F, strict=True)]
    for i, pivot_row in enumerate(rows):
        pivot = pivot_row[i]
        if pivot == 0 or (isinstance(pivot, float) and pivot <= SINGULAR * K[i][i]):
            raise SingularError
        _clear_below(rows, i)
    return rows


def substitute(row: Sequence[float], i: int, u: Sequence[float]) -> float:
    """Unknown i from its row of the triangular form and the unknowns after it."""
    value = row[-1]
    for j in range(i + 1, len(u)):
        value -= row[j] * u[j]
    return value / row[i]


def solve_any(rows: Rows) -> list[float] | None:
    """Solve a small system [A | b] that need not be symmetric. None if it is singular."""
    size = len(rows)
    rows = [[x / top for x in row] for row in rows if (top := max(map(abs, row[:-1])))]
    if len(rows) < size:
        return None
    for i in range(size):
        best = max((abs(rows[r][i]), r) for r in range(i, size))[1]
        rows[i], rows[best] = rows[best], rows[i]
        if abs(rows[i][i]) < SINGULAR:
            return None
        _clear_below(rows, i)
    u = [0.0] * size
    for i in reversed(range(size)):
        u[i] = substitute(rows[i], i, u)
    return u


def _clear_below(rows: Rows, i: int) -> None:
    pivot_row = rows[i]
    for r in range(i + 1, len(rows)):
        if rows[r][i] != 0:
            factor = rows[r][i] / pivot_row[i]
            rows[r] = [x - factor * y for x, y in zip(rows[r], pivot_row, strict=True)]


def _solve_large(K: Rows, F: Sequence[float]) -> list[float]:
    import numpy as np

    matrix = np.array(K, dtype=float)
    try:
        pivots = np.diag(np.linalg.cholesky(matrix)) ** 2
    except np.linalg.LinAlgError as error:
        raise SingularError from error
    if np.any(pivots <= SINGULAR * np.diag(matrix)):
        raise SingularError
    return [float(x) for x in np.linalg.solve(matrix, np.array(F, dtype=float))]
