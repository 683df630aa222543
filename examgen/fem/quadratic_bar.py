"""The three-node bar. Nodes 1 and 2 are its ends, and node 3 is its middle."""

from collections.abc import Sequence

from examgen.fem.interpolation import NATURAL_FROM_ZERO, SHAPES_SWAPPED, Ends
from examgen.fem.isoparametric import (
    GRADIENT,
    JACOBIAN_LEFT_OUT,
    line_jacobian,
    weighted,
    write_shapes,
)
from examgen.fem.working import DISPLACEMENT, FORCE, RATIO, STRAIN, STRESS, Mistake, Working, total

MIDDLE_NODE_SECOND = Mistake("middle_node_second", "the middle node taken as node 2")
MIDDLE_NODE_IGNORED = Mistake("middle_node_ignored", "the middle node ignored")
LOAD_IN_THIRDS = Mistake("load_in_thirds", "the load shared equally between the three nodes")
LOAD_BY_LENGTH = Mistake("load_by_length", "each node given the load that lies nearest to it")


def shapes(xi: float) -> list[float]:
    return [xi * (xi - 1) / 2, xi * (xi + 1) / 2, 1 - xi * xi]


def slopes(xi: float) -> list[float]:
    """dN/dxi"""
    return [total((xi, -0.5)), total((xi, 0.5)), -2 * xi]


def evaluate(work: Working, xs: Ends, u: Sequence[float], E: float, x: float) -> None:
    """Write down xi, the shape functions, and the displacement, strain and stress at x."""
    length = xs[1] - xs[0]
    share = (x - xs[0]) / length
    xi = work.step(
        "xi", RATIO, share if work.slips(NATURAL_FROM_ZERO) else total((2 * share, -1.0))
    )
    N = write_shapes(work, _numbered(work, shapes(xi)))
    jacobian = 1 if work.slips(JACOBIAN_LEFT_OUT) else line_jacobian(work, length)
    gradients = [slope / jacobian for slope in _numbered(work, slopes(xi))]
    if work.slips(MIDDLE_NODE_IGNORED):
        u = (u[0], u[1], (u[0] + u[1]) / 2)
    work.step("u", DISPLACEMENT, weighted(N, u), weighted(shapes(xi), u))
    [B] = work.matrix("B", GRADIENT, [gradients])
    strain = work.step("eps", STRAIN, weighted(B, u), weighted(gradients, u))
    work.step("sigma", STRESS, E * strain, E * weighted(gradients, u))


def consistent_loads(work: Working, length: float, q: Ends) -> None:
    """Write down f1, f2 and f3, for a load per length that is linear between the ends."""
    first, last = q
    whole = length * (first + last) / 2
    loads = [length * first / 6, length * last / 6, 2 * whole / 3]
    if work.slips(MIDDLE_NODE_SECOND):
        loads = [loads[0], loads[2], loads[1]]
    if work.slips(LOAD_IN_THIRDS):
        loads = [whole / 3] * 3
    if work.slips(LOAD_BY_LENGTH):
        loads = [length * (7 * first + last) / 32, length * (first + 7 * last) / 32, whole / 2]
    f1 = work.step("f1", FORCE, loads[0])
    if first == last:
        f2 = work.step("f2", FORCE, loads[1], f1)
        work.step("f3", FORCE, loads[2], whole - f1 - f2, whole - 2 * f1, 4 * f1)
    else:
        f2 = work.step("f2", FORCE, loads[1])
        work.step("f3", FORCE, loads[2], whole - f1 - f2, 2 * (f1 + f2))


def _numbered(work: Working, values: Sequence[float]) -> list[float]:
    first, second, middle = values
    if work.slips(SHAPES_SWAPPED):
        return [second, first, middle]
    if work.slips(MIDDLE_NODE_SECOND):
        return [first, middle, second]
    return [first, second, middle]
