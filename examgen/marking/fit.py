"""Finding where a smooth function takes a value, in as few evaluations as possible."""

import math
from collections.abc import Callable

Point = tuple[float, float]

_MOST_STEPS = 8
_LARGEST_POWER = 40


def reach(f: Callable[[float], float], first: Point, second: Point, goal: float) -> float | None:
    """The x at which f is `goal`, from two points with x near 1. f is NaN where it has no value.

    A result is a line in a load, a ratio of lines in a stiffness, and a power of a diameter.
    Each of those takes one or two steps here, however far away the goal is.
    """
    points = [first, second]
    x = _first_guess(first, second, goal)
    for _ in range(_MOST_STEPS):
        y = f(x) if math.isfinite(x) else math.nan
        if abs(y - goal) <= 1e-4 * abs(goal):
            return x
        if math.isfinite(y):
            points = sorted([*points, (x, y)], key=lambda point: abs(point[1] - goal))[:3]
            if (x, y) not in points:
                return None
            x = _through_three(points, goal)
        elif len(points) == 2 and x <= 0:
            x = 0.1  # a size that the line took below zero
        else:
            return None
    return None


def _first_guess(first: Point, second: Point, goal: float) -> float:
    (x1, y1), (x2, y2) = first, second
    if y1 * y2 > 0 and y1 * goal > 0:
        power = math.log(y2 / y1) / math.log(x2 / x1)
        if abs(power) > 0.3 and abs(math.log(goal / y1) / power) < _LARGEST_POWER:
            return x1 * math.exp(math.log(goal / y1) / power)
    return x1 + (goal - y1) * (x2 - x1) / (y2 - y1)


def _through_three(points: list[Point], goal: float) -> float:
    """By the ratio of two lines that passes through them."""
    (x1, y1), (x2, y2), (x3, y3) = points
    above, below = (goal - y1) * (y2 - y3) * (x2 - x1), (goal - y3) * (y2 - y1) * (x2 - x3)
    return (below * x1 - above * x3) / (below - above) if below != above else math.nan
