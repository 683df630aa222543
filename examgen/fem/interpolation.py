"""Linear shape functions in the natural coordinate of a two-node element."""

from examgen.fem.working import LENGTH, RATIO, Kind, Mistake, Working, total

SHAPES_SWAPPED = Mistake("shape_functions_swapped", "N1 and N2 swapped")
NATURAL_FROM_ZERO = Mistake("natural_from_zero", "ξ taken to run from 0 to 1, not from −1 to 1")

Ends = tuple[float, float]


def interpolate(work: Working, name: str, kind: Kind, xs: Ends, values: Ends, x: float) -> float:
    """Write down xi, N1, N2 and the field at x."""
    share = (x - xs[0]) / (xs[1] - xs[0])
    xi = share if work.slips(NATURAL_FROM_ZERO) else total((2 * share, -1.0))
    xi = work.step("xi", RATIO, xi)
    side = -1 if work.slips(SHAPES_SWAPPED) else 1
    N1 = work.step("N1", RATIO, (1 - side * xi) / 2)
    N2 = work.step("N2", RATIO, (1 + side * xi) / 2, 1 - N1)
    first, second = values
    return work.step(
        name,
        kind,
        total((N1 * first, N2 * second)),
        first + N2 * (second - first),
        second + N1 * (first - second),
        (first + second + side * xi * (second - first)) / 2,
    )


def locate(work: Working, xs: Ends, values: Ends, target: float) -> float:
    """Write down where the field equals `target`."""
    share = (target - values[0]) / (values[1] - values[0])
    side = -1 if work.slips(SHAPES_SWAPPED) else 1
    xi = work.step("xi_target", RATIO, side * total((2 * share, -1.0)))
    length = xs[1] - xs[0]
    return work.step("x_target", LENGTH, xs[0] + length * (1 + xi) / 2, xs[0] + length * share)
