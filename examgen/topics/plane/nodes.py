"""The coordinates of a plane element's nodes, for its figure and its table."""

from collections.abc import Sequence

from examgen.fem.model import Point
from examgen.problems.show import Show


def node_columns(nodes: Sequence[Point], show: Show) -> list[list[str]]:
    """Both coordinates are in one unit, as the figure's labels name none."""
    numbers = ["Node", *(str(n) for n in range(1, len(nodes) + 1))]
    both = [x for x, _ in nodes] + [y for _, y in nodes]
    (x, *cells), (y, *_) = (show.data(symbol, both, "mm") for symbol in "xy")
    return [numbers, [x, *cells[: len(nodes)]], [y, *cells[len(nodes) :]]]


def coordinate_labels(nodes: Sequence[Point], show: Show) -> list[str]:
    """In the units of the table."""
    _, xs, ys = node_columns(nodes, show)
    return [f"$({x.strip('$')}, {y.strip('$')})$" for x, y in zip(xs[1:], ys[1:], strict=True)]
