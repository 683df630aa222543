"""How long and how deep to draw each element of a bar."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import dist

Depths = list[tuple[float, float]]  # of each element, at its start and at its end


def share(total: float, lengths: Sequence[float], needs: Sequence[float]) -> list[float]:
    """Divide `total` in proportion to `lengths`, evened out just enough to meet `needs`."""
    even, scale = total / len(lengths), total / sum(lengths)
    evening = 0.0
    for length, need in zip(lengths, needs, strict=True):
        if length * scale < min(need, even - 1e-6):
            evening = max(evening, (need - length * scale) / (even - length * scale))
    evening = min(evening, 0.85)  # a longer element still looks longer
    return [length * scale * (1 - evening) + even * evening for length in lengths]


def straightened(depths: Depths, lengths: Sequence[float], drawn: Sequence[float]) -> Depths:
    """Keep one straight taper straight, although its nodes are `drawn` out of scale."""
    first, change = depths[0][0], depths[-1][1] - depths[0][0]
    true = [first + change * x / sum(lengths) for x in (0, *accumulate(lengths))]
    if any(dist(a, b) > 1e-3 * first for a, b in zip(depths, pairwise(true), strict=True)):
        return depths
    return list(pairwise(first + change * s / drawn[-1] for s in drawn))


def half_depths(depths: Depths, hanging: bool) -> Depths:
    """In points: in proportion, unless the thinnest would be too thin to hold an arrow."""
    least, most = min(map(min, depths)), max(map(max, depths))
    if least == most:
        return [(10.0, 10.0)] * len(depths)
    tapered = any(first != last for first, last in depths)
    top = (42.0 if hanging else 30.0) if tapered else 17.0
    slope = (top - max(5.5, top * least / most)) / (most - least)
    return [(top - slope * (most - a), top - slope * (most - b)) for a, b in depths]
