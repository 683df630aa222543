"""What elements and integrals that are mapped to natural coordinates have in common."""

from collections.abc import Sequence

from examgen.fem.working import RATIO, Kind, Mistake, Working, total

JACOBIAN_LEFT_OUT = Mistake("jacobian_left_out", "the Jacobian dx/dξ left out")
JACOBIAN_NOT_HALVED = Mistake(
    "jacobian_not_halved", "the whole length taken as the Jacobian dx/dξ, not half of it"
)

GRADIENT = Kind("gradient of a shape function", "1/mm")


def weighted(weights: Sequence[float], values: Sequence[float]) -> float:
    return total([weight * value for weight, value in zip(weights, values, strict=True)])


def line_jacobian(work: Working, length: float) -> float:
    """dx/dxi, where xi runs from -1 to 1 along `length`."""
    return length if work.slips(JACOBIAN_NOT_HALVED) else length / 2


def write_shapes(work: Working, shapes: Sequence[float]) -> list[float]:
    """Write down N1, N2 and so on. The last may be found from their sum, which is 1."""
    *others, last = shapes
    N = [work.step(f"N{n}", RATIO, shape) for n, shape in enumerate(others, start=1)]
    return [*N, work.step(f"N{len(shapes)}", RATIO, last, 1 - total(N))]
