"""The distribution of marks, which page/histogram.svg.jinja draws."""

import math
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from itertools import count

_LARGE_CLASS = 60
_MOST_STEPS = 5


def bands(percentages: Sequence[Decimal]) -> list[tuple[int, int, int]]:
    """From, to and the number of students. A band holds its lower end, and the last one 100."""
    width = 5 if len(percentages) >= _LARGE_CLASS else 10
    counts = Counter(min(math.floor(p / width) * width, 100 - width) for p in percentages)
    return [(start, start + width, counts[start]) for start in range(0, 100, width)]


def grid_lines(tallest: int) -> range:
    """Round numbers of students, from 0 up to the tallest band."""
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    return range(0, tallest + 1, next(step for step in steps if tallest <= _MOST_STEPS * step))
