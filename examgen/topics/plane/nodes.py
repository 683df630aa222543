"""The coordinates of a plane element's nodes, for its figure."""

from collections.abc import Sequence

from examgen.fem.model import Point
from examgen.problems.mesh import node_columns
from examgen.problems.show import Show


def coordinate_labels(nodes: Sequence[Point], show: Show) -> list[str]:
    """In the units of the table."""
    _, xs, ys = node_columns(nodes, show)
    return [f"$({x.strip('$')}, {y.strip('$')})$" for x, y in zip(xs[1:], ys[1:], strict=True)]
