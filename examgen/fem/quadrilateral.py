"""The four-node isoparametric element. Its nodes run anticlockwise from (xi, eta) = (-1, -1)."""

from cmath import phase
from collections.abc import Sequence
from math import degrees

from examgen.fem.isoparametric import weighted, write_shapes
from examgen.fem.linear import Rows
from examgen.fem.model import Point
from examgen.fem.triangle import write_b_and_strains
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


def jacobian(nodes: Sequence[Point], natural: Rows) -> Rows:
    """From the `slopes` at a point."""
    return [[weighted(row, values) for values in zip(*nodes, strict=True)] for row in natural]


def gradients(J: Rows, determinant: float, natural: Rows) -> Rows:
    """dN/dx in the first row, and dN/dy in the second."""
    (J11, J12), (J21, J22) = J
    return [
        [weighted(row, column) / determinant for column in zip(*natural, strict=True)]
        for row in ((J22, -J12), (-J21, J11))
    ]


def _as_taken(work: Working, at: Point) -> tuple[Point, Sequence[Point]]:
    corners = [CORNERS[i] for i in (0, 1, 3, 2)] if work.slips(NODES_IN_ROWS) else CORNERS
    return (at[1], at[0]) if work.slips(XI_ETA_SWAPPED) else at, corners


def write_mapping(work: Working, nodes: Sequence[Point], at: Point) -> list[float]:
    """Write down N, x, y, J and det J at the natural coordinates `at`. Returns N."""
    N = write_shapes(work, shapes(*_as_taken(work, at)))
    for name, values in zip("xy", zip(*nodes, strict=True), strict=True):
        work.step(name, COORDINATE, weighted(N, values))
    _write_jacobian(work, nodes, at)
    return N


def _write_jacobian(work: Working, nodes: Sequence[Point], at: Point) -> tuple[Rows, Rows]:
    """Returns J, and the slopes from which it came."""
    at, corners = _as_taken(work, at)
    factor = 4 if work.slips(QUARTER_LEFT_OUT) else 1
    natural = slopes((0, 0) if work.slips(JACOBIAN_AT_CENTRE) else at, corners)
    natural = [[factor * slope for slope in row] for row in natural]
    return write_jacobian(work, jacobian(nodes, natural)), natural


def write_jacobian(work: Working, J: Rows) -> Rows:
    """And its determinant."""
    if work.slips(JACOBIAN_TRANSPOSED):
        J = [list(column) for column in zip(*J, strict=True)]
    (J11, J12), (J21, J22) = J = work.matrix("J", JACOBIAN, J)
    sign = 1 if work.slips(DETERMINANT_ADDED) else -1
    work.step("detJ", DETERMINANT, total((J11 * J22, sign * J12 * J21)))
    return J


def write_strains(work: Working, nodes: Sequence[Point], moves: Sequence[Point], at: Point) -> None:
    """Write down J, det J, B and the strains at the natural coordinates `at`."""
    J, natural = _write_jacobian(work, nodes, at)
    by_x, by_y = gradients(J, work["detJ"], natural)
    write_b_and_strains(work, [*by_x, *by_y], moves)
