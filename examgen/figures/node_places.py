"""Where the nodes of a truss or frame go on the page."""

from collections.abc import Sequence
from itertools import combinations, pairwise

# The room for the nodes, tried in turn until every label finds a place.
FRAMES = ((220.0, 105.0), (265.0, 140.0), (290.0, 200.0), (290.0, 290.0))
_SHORTEST = 50.0  # a member, or the distance between two nodes, that can be read with ease


def stations(values: Sequence[float], extent: float) -> dict[float, float]:
    """Map each coordinate to the least of those that differ from it only by rounding error."""
    merged: dict[float, float] = {}
    least = None
    for value in sorted(values):
        if least is None or value - least > 1e-9 * extent:
            least = value
        merged[value] = least
    return merged


def tidied(nodes: Sequence[tuple[float, float]]) -> list[complex]:
    xs, ys = [x for x, _ in nodes], [y for _, y in nodes]
    extent = max(max(xs) - min(xs), max(ys) - min(ys))
    across, up = stations(xs, extent), stations(ys, extent)
    return [complex(across[x], up[y]) for x, y in nodes]


def layouts(nodes: Sequence[complex]) -> list[tuple[list[complex], bool]]:
    """Ever larger layouts, each with whether it is to scale: it is, unless that is unreadable."""
    xs, ys = sorted({p.real for p in nodes}), sorted({p.imag for p in nodes})
    width, height = xs[-1] - xs[0], ys[-1] - ys[0]
    if not width and not height:
        return [([0j] * len(nodes), True)]
    scales = [
        min(w / width if width else 1e300, h / height if height else 1e300) for w, h in FRAMES
    ]
    closest = min(abs(a - b) for a, b in combinations(set(nodes), 2))
    if closest * scales[-1] < 20 or 0 < min(width, height) * scales[-1] < 20:
        return [(_evened(nodes, xs, ys, frame), False) for frame in FRAMES[1:]]
    roomy = [scale for scale in scales if closest * scale >= _SHORTEST] or scales[-1:]
    corner = complex(xs[0], ys[0])
    return [([(p - corner) * scale for p in nodes], True) for scale in sorted(set(roomy))]


def stretched(nodes: Sequence[complex]) -> list[complex]:
    """Out of scale, so that a long or tall truss of many members has room for its numbers."""
    xs, ys = sorted({p.real for p in nodes}), sorted({p.imag for p in nodes})
    return _evened(nodes, xs, ys, (305.0, 400.0))


def _evened(
    nodes: Sequence[complex], xs: list[float], ys: list[float], frame: tuple[float, float]
) -> list[complex]:
    across, up = _spread(xs, frame[0]), _spread(ys, frame[1])
    return [complex(across[p.real], up[p.imag]) for p in nodes]


def _spread(values: list[float], room: float) -> dict[float, float]:
    """Keep the order of coordinates, and of the steps between them, but open up small steps."""
    room = min(room, 110.0 * (len(values) - 1))
    places = {values[0]: 0.0}
    for low, high in pairwise(values):
        share = 0.3 * (high - low) / (values[-1] - values[0]) + 0.7 / (len(values) - 1)
        places[high] = places[low] + room * share
    return places
