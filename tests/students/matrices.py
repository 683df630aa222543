"""Element matrices and their assembly."""

import numpy as np

from tests.students.enrolment import student
from tests.students.springs import Cluster
from tests.students.trusses import members_of

_PATTERN = np.array([[1.0, -1.0], [-1.0, 1.0]])


def _written(sheet, name, matrix, block):
    """The upper triangle. Most students work out one block, and copy it with its signs."""
    matrix = np.array(matrix)
    copies = sheet.route("element matrix", "copy the block", "entry by entry") == "copy the block"
    for i, j in zip(*np.triu_indices(len(matrix)), strict=True):
        if copies and j >= block:
            matrix[i, j] = matrix[i % block, j % block] * (1 if i >= block else -1)
        matrix[i, j] = matrix[j, i] = sheet.write(f"{name}_{i + 1}_{j + 1}", matrix[i, j])
    return matrix


@student("stiffness_matrix", {}, {"structure": "springs"}, {"structure": "truss"})
def stiffness_matrix(paper, sheet):
    loads = [paper.get(f"P{node}") for node in range(1, 5)]
    if paper.options["structure"] == "truss":
        level, sloping = members_of(paper, sheet, "two_bar")
        loads = [paper.get(f"P{axis}{node}") for node in range(1, 4) for axis in "xy"]
        elements = [
            (level.freedoms, level.matrix),
            (sloping.freedoms, _written(sheet, "ke2", sloping.matrix, 2)),
        ]
    elif paper.options["structure"] == "springs":
        elements = [
            (
                [i - 1, j - 1],
                _written(sheet, "ke3", k * _PATTERN, 1) if i + j == 5 else k * _PATTERN,
            )
            for i, j, k in Cluster(paper, sheet, "five").links()
        ]
    else:
        elements = []
        for n in (1, 2, 3):
            k = sheet.write(f"k{n}", paper[f"E{n}"] * paper[f"A{n}"] / paper[f"L{n}"])
            elements.append(([n - 1, n], k * _PATTERN))
    K = np.zeros((len(loads), len(loads)))
    for freedoms, matrix in elements:
        K[np.ix_(freedoms, freedoms)] += matrix
    for i, j in zip(*np.triu_indices(len(K)), strict=True):
        sheet.write(f"K_{i + 1}_{j + 1}", K[i, j])
    for n, load in enumerate(loads, start=1):
        sheet.write(f"F_{n}", load)
