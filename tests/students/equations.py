"""Solving a few simultaneous equations, in the ways that students do."""

import numpy as np


def solve_equations(sheet, K, F, names, write=None):
    """The unknowns of K u = F, each written down under its name, by default as a displacement.

    A calculator gives them all at once. By hand, one is found by elimination and put back into
    the equations for the next, so that its rounding, or a slip in it, is carried along.
    """
    write = write or sheet.displacement
    sheet.unknowns += names
    K, F = np.array(K, dtype=float), np.array(F, dtype=float)
    if np.linalg.cond(K) > 1e13:
        raise ZeroDivisionError("These equations have no solution.")
    way = sheet.route("equations", "all at once", "last unknown first", "first unknown first")
    if way == "all at once":
        return [write(name, u) for name, u in zip(names, np.linalg.solve(K, F), strict=True)]
    found = np.zeros(len(names))
    left = list(range(len(names)))[:: 1 if way == "last unknown first" else -1]
    while left:
        # This is the row that Gaussian elimination leaves for the last of those not yet found.
        value = np.linalg.solve(K[np.ix_(left, left)], (F - K @ found)[left])[-1]
        n = left.pop()
        found[n] = write(names[n], value)
    return found.tolist()
