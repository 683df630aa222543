"""The heights at which to run springs between nodes that stand in a row.

Columns are numbered from 0, left to right, and bay n lies between columns n and n + 1.
"""

from collections.abc import Sequence
from itertools import pairwise

Span = tuple[int, int]  # a left column and a right one


def assign_lanes(spans: Sequence[Span], stubs: Sequence[int]) -> tuple[list[float], list[float]]:
    """Lanes, at least 1 apart in any bay, for each span and for each stub (a load, by its bay).

    A span that skips a column passes above or below all that is joined to that column, whenever
    that is possible.
    """
    bays = max([right for _, right in spans] + [bay + 1 for bay in stubs], default=0)
    lanes = [0.0] * len(spans)
    top, bottom = [-0.5] * bays, [0.5] * bays
    for bay in range(bays):
        group = [index for index, span in enumerate(spans) if span == (bay, bay + 1)]
        for rank, index in enumerate(group):
            lanes[index] = (len(group) - 1) / 2 - rank
        if group:
            top[bay], bottom[bay] = lanes[group[0]], lanes[group[-1]]
    stub_lanes = []
    for bay in stubs:
        top[bay] = top[bay] + 1 if top[bay] >= 0 else 0.0
        bottom[bay] = min(bottom[bay], top[bay])
        stub_lanes.append(top[bay])
    sides = _sides(spans)
    for index in sorted(sides, key=lambda index: spans[index][1] - spans[index][0]):
        left, right = spans[index]
        lane = max(top[left:right]) + 1 if sides[index] > 0 else min(bottom[left:right]) - 1
        lanes[index] = lane
        for bay in range(left, right):
            top[bay], bottom[bay] = max(top[bay], lane), min(bottom[bay], lane)
    shifts = _centring(spans, lanes, bays)
    return (
        [lane + shifts[left] for lane, (left, _) in zip(lanes, spans, strict=True)],
        [lane + shifts[bay] for lane, bay in zip(stub_lanes, stubs, strict=True)],
    )


def _sides(spans: Sequence[Span]) -> dict[int, int]:
    """Above (1) or below (-1) for each span that skips a column. Two that interlock differ."""
    skipping = [index for index, (left, right) in enumerate(spans) if right - left > 1]
    sides: dict[int, int] = {}
    for first in skipping:
        if first in sides:
            continue
        sides[first] = -1
        queue = [first]
        for index in queue:
            a, b = spans[index]
            for other in skipping:
                c, d = spans[other]
                if other not in sides and (a < c < b < d or c < a < d < b):
                    sides[other] = -sides[index]
                    queue.append(other)
    return sides


def _centring(spans: Sequence[Span], lanes: Sequence[float], bays: int) -> list[float]:
    """For each bay, the shift that centres its group of springs on the groups in series with it."""
    cuts = [n for n in range(bays + 1) if not any(left < n < right for left, right in spans)]
    shifts: list[float] = []
    for start, end in pairwise(cuts):
        inside = [lane for lane, span in zip(lanes, spans, strict=True) if start <= span[0] < end]
        shifts += [-(min(inside) + max(inside)) / 2 if inside else 0.0] * (end - start)
    return shifts
