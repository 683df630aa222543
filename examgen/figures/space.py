"""Which parts of a figure are taken. Points are complex numbers, x + iy, in PDF points."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import inf
from operator import attrgetter

# A convex region: left, bottom, right, top, and for each slanting edge its unit normal (x, y)
# with the least and greatest projection on it. Plain tuples, because the placer's time goes here.
Slab = tuple[float, float, float, float]
Region = tuple[float, float, float, float, Sequence[Slab]]

_X, _Y = attrgetter("real"), attrgetter("imag")


class Space:
    def __init__(self) -> None:
        self.regions: list[Region] = []
        self.labels: list[Region] = []
        self.left = self.bottom = inf
        self.right = self.top = -inf

    def take(self, points: Sequence[complex], pad: float = 0.0) -> None:
        """Take the convex polygon, or the line, through `points`, grown by `pad`."""
        self._add(_region(tuple(points), pad))

    def take_label(self, centre: complex, width: float, height: float) -> None:
        x, y = centre.real, centre.imag
        # The extra width keeps two labels in a row from reading as one.
        region = (x - width / 2 - 1, y - height / 2, x + width / 2 + 1, y + height / 2, ())
        self.labels.append(region)
        self._add(region)

    def is_free(self, centre: complex, width: float, height: float, disc: bool = False) -> bool:
        """Whether a box, or the disc inside it, touches nothing."""
        x, y, w, h = centre.real, centre.imag, width / 2, height / 2
        x0, y0, x1, y1 = x - w, y - h, x + w, y + h
        for left, bottom, right, top, slabs in self.regions:
            if left < x1 and right > x0 and bottom < y1 and top > y0:
                for nx, ny, low, high in slabs:
                    reach = w if disc else abs(nx) * w + abs(ny) * h
                    if not low - reach < nx * x + ny * y < high + reach:
                        break
                else:
                    return False
        return True

    def _add(self, region: Region) -> None:
        self.regions.append(region)
        left, bottom, right, top, _ = region
        if left < self.left:
            self.left = left
        if right > self.right:
            self.right = right
        if bottom < self.bottom:
            self.bottom = bottom
        if top > self.top:
            self.top = top


@lru_cache(maxsize=4096)  # most strokes lie alike on many papers
def _region(points: tuple[complex, ...], pad: float) -> Region:
    xs, ys = sorted(map(_X, points)), sorted(map(_Y, points))
    slabs = []
    for index in range(len(points) if len(points) > 2 else len(points) - 1):
        edge = points[index] - points[index - 1]
        if abs(edge.real) > 0.01 and abs(edge.imag) > 0.01:
            nx, ny = -edge.imag / abs(edge), edge.real / abs(edge)
            along = [nx * p.real + ny * p.imag for p in points]
            slabs.append((nx, ny, min(along) - pad, max(along) + pad))
    return xs[0] - pad, ys[0] - pad, xs[-1] + pad, ys[-1] + pad, tuple(slabs)


def clear_stretches(
    start: complex, end: complex, regions: Iterable[Region], margin: float
) -> list[tuple[complex, complex]]:
    """The parts of a line that keep `margin` away from all the regions."""
    step = end - start
    x0, x1 = sorted((start.real, end.real))
    y0, y1 = sorted((start.imag, end.imag))
    x0, y0, x1, y1 = x0 - margin, y0 - margin, x1 + margin, y1 + margin
    blocked = sorted(
        _crossing(start, step, ((1, 0, left, right), (0, 1, bottom, top), *slabs), margin)
        for left, bottom, right, top, slabs in regions
        if left < x1 and right > x0 and bottom < y1 and top > y0
    )
    stretches, reached = [], 0.0
    for enter, leave in blocked:
        if enter < leave:
            if enter > reached:
                stretches.append((start + reached * step, start + enter * step))
            reached = max(reached, leave)
    if reached < 1:
        stretches.append((start + reached * step if reached else start, end))
    return stretches


def _crossing(
    start: complex, step: complex, slabs: Iterable[Slab], margin: float
) -> tuple[float, float]:
    """The fractions of `step` at which a line enters and leaves a region."""
    enter, leave = 0.0, 1.0
    for nx, ny, low, high in slabs:
        at, rate = nx * start.real + ny * start.imag, nx * step.real + ny * step.imag
        if abs(rate) > 1e-9:
            first, second = (low - margin - at) / rate, (high + margin - at) / rate
            enter, leave = max(enter, min(first, second)), min(leave, max(first, second))
        elif not low - margin < at < high + margin:
            return 1.0, 0.0
    return enter, leave


def distance_to_line(point: complex, start: complex, end: complex) -> float:
    """The distance to the nearest point between `start` and `end`."""
    step = end - start
    fraction = max(0.0, min(1.0, ((point - start) / step).real)) if step else 0.0
    return abs(point - start - fraction * step)


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1 + 0j
