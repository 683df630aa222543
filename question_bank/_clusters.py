"""Layouts of springs. Each has a pair in parallel."""

from typing import Literal

from examgen import Given, Springs

Layout = Literal["three", "four", "bridged", "five", "six"]

# The springs' nodes, the fixed nodes and the loaded nodes.
LAYOUTS: dict[Layout, tuple[list[tuple[int, int]], list[int], list[int]]] = {
    "three": ([(1, 2), (1, 2), (2, 3)], [1], [2, 3]),
    "four": ([(1, 2), (2, 3), (2, 3), (3, 4)], [1, 4], [2]),
    "bridged": ([(1, 2), (1, 2), (2, 3), (1, 3)], [1], [3]),
    "five": ([(1, 2), (1, 2), (2, 3), (3, 4), (2, 4)], [1, 4], [3]),
    "six": ([(1, 2), (1, 2), (2, 3), (3, 4), (3, 4), (4, 5)], [1, 5], [2, 4]),
}


def cluster(given: Given, layout: Layout) -> tuple[Springs, range, list[int], list[int]]:
    """The model, the numbers of its springs, its free nodes and its fixed ones."""
    links, fixed, loaded = LAYOUTS[layout]
    springs = Springs(
        [
            (i, j, given(f"k{n}", 20, 150, step=5, unit="N/mm"))
            for n, (i, j) in enumerate(links, start=1)
        ]
    ).fixed(*fixed)
    for node in loaded:
        springs.loaded(node, given(f"P{node}", 100, 1200, step=50, unit="N"))
    free = sorted({node for link in links for node in link} - set(fixed))
    return springs, range(1, len(links) + 1), free, fixed
