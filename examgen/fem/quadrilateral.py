"""The four-node isoparametric element. Its nodes run anticlockwise from (xi, eta) = (-1, -1)."""

from cmath import phase
from collections.abc import Sequence
from math import degrees

from examgen.fem.isoparametric import weighted, write_shapes
from examgen.fem.linear import Rows
from examgen.fem.model import Point
from examgen.fem.working import Kind, Mistake, Working, total

NODES_IN_ROWS = Mistake("nodes_in_rows", "the shape functions of nodes 3 and 4 swapped")
XI_ETA_SWAPPED = Mistake("xi_eta_swapped", "the values of ξ and η swapped")
QUARTER_LEFT_OUT = Mistake("quarter_left_out", "the factor ¼ left out of the derivatives of N")
JACOBIAN_TRANSPOSED = Mistake("jacobian_transposed", "the Jacobian matrix transposed")
JACOBIAN_AT_CENTRE = Mistake("jacobian_at_centre", "the Jacobian taken at the element's centre")
DETERMINANT_ADDED = Mistake("determinant_added", "the two products of the determinant added")

COORDINATE = Kind("coordinate", "mm")
JACOBIAN = Kind("entry of the Jacobian", "mm")
DETERMINANT = Kind("determinant of the Jacobian", "mm^2")

CORNERS: tuple[Point, ...] = ((-1, -1), (1, -1), (1, 1), (-1, 1))


def shapes(at: Point, corners: Sequence[Point] = CORNERS) -> list[float]:
    xi, eta = at
    return [(1 + a * xi) * (1 + b * eta) / 4 for a, b in corners]


def slopes(at: Point, corners: Sequence[Point] = CORNERS) -> Rows:
    """dN/dxi in the first row, and dN/deta in the second."""
    xi, eta = at
    return [
        [a * (1 + b * eta) / 4 for a, b in corners],
        [b * (1 + a * xi) / 4 for a, b in corners],
    ]


def angles(nodes: Sequence[Point]) -> list[float]:
    """Inside each corner, in degrees. If all are between 0 and 180, det J is positive."""
    points = [complex(*node) for node in nodes]
    arms = [(points[i - 1] - points[i], points[(i + 1) % 4] - points[i]) for i in range(4)]
    return [degrees(phase(back * ahead.conjugate())) for back, ahead in arms]


def write_mapping(work: Working, nodes: Sequence[Point], at: Point) -> list[float]:
    """Write down N, x, y, J and det J at the natural coordinates `at`. Returns N."""
    corners = [CORNERS[i] for i in (0, 1, 3, 2)] if work.slips(NODES_IN_ROWS) else CORNERS
    if work.slips(XI_ETA_SWAPPED):
        at = at[1], at[0]
    N = write_shapes(work, shapes(at, corners))
    coordinates = list(zip(*nodes, strict=True))
    for name, values in zip("xy", coordinates, strict=True):
        work.step(name, COORDINATE, weighted(N, values))
    factor = 4 if work.slips(QUARTER_LEFT_OUT) else 1
    derivatives = slopes((0, 0) if work.slips(JACOBIAN_AT_CENTRE) else at, corners)
    J = [[factor * weighted(row, values) for values in coordinates] for row in derivatives]
    if work.slips(JACOBIAN_TRANSPOSED):
        J = [list(column) for column in zip(*J, strict=True)]
    (J11, J12), (J21, J22) = work.matrix("J", JACOBIAN, J)
    sign = 1 if work.slips(DETERMINANT_ADDED) else -1
    work.step("detJ", DETERMINANT, total((J11 * J22, sign * J12 * J21)))
    return N
