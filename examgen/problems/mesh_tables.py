"""What the model files of meshes share."""

from collections.abc import Sequence
from typing import Any

from examgen.fem.mesh import corners_of
from examgen.fem.model import ModelError
from examgen.files.validation import Table
from examgen.problems.model_tables import ModelTable


class MeshRow(Table):
    nodes: tuple[int, ...]


def shapes_of(table: ModelTable, rows: Sequence[MeshRow]) -> list[dict[str, Any]]:
    """The nodes and corners of each element."""
    for node, coordinates in enumerate(table.nodes, start=1):
        if len(coordinates) != 2:
            raise ModelError(f"Node {node} is in a plane, so it needs two coordinates, [x, y].")
    points = table.points
    return [
        {"nodes": row.nodes, "corners": corners_of(points, row.nodes, n)}
        for n, row in enumerate(rows, start=1)
    ]
