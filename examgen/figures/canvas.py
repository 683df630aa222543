"""A sheet to draw on, which remembers what is taken so that labels can keep clear of it.

Points are complex numbers, x + iy, in PDF points from any origin: `finish` crops the sheet. Draw
the strokes first and then place the labels. Only `guide` may follow them, as it steps round them.
"""

from cmath import rect
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil, pi, radians, tan

from examgen.figures.drawing import Drawing, Label, Pen, Shape
from examgen.figures.space import Space, clear_stretches
from examgen.figures.tags import Tag

MAX_WIDTH = 430.0
HAIR, THIN, OUTLINE, HEAVY = 0.3, 0.4, 0.8, 1.3  # line widths
UP, DOWN, LEFT, RIGHT = 1j, -1j, -1 + 0j, 1 + 0j
# Slanting directions first, since a leader that is level or upright looks like part of the figure.
COMPASS = tuple(rect(1, step * pi / 8) for step in (2, 6, 14, 10, 3, 5, 13, 11, 1, 7, 15, 9, 4, 12))
CLEARANCE = 1.4  # round every label
_BORDER = 1.5


class Canvas:
    def __init__(self) -> None:
        self.space = Space()
        self.width_limit = MAX_WIDTH - 2 * _BORDER  # no label is placed so as to exceed it
        self.strays = 0  # labels that fitted none of the places offered
        self._shapes: list[Shape] = []
        self._labels: list[tuple[complex, str]] = []

    def line(
        self, *points: complex, width: float = THIN, grey: float = 0.0, dashed: bool = False
    ) -> None:
        self.trace([points], width=width, grey=grey, dashed=dashed)
        for pair in pairwise(points):
            self.space.take(pair, width / 2)

    def trace(
        self,
        lines: Iterable[Sequence[complex]],
        *,
        width: float = THIN,
        grey: float = 0.0,
        dashed: bool = False,
    ) -> None:
        """Draw lines but take no space: the caller takes one region for a whole symbol."""
        if paths := tuple(map(tuple, lines)):
            self._shapes.append(Shape(paths, Pen(width, grey, dashed)))

    def polygon(self, *points: complex, fill: float = 1.0, width: float = OUTLINE) -> None:
        """Filled with a grey from 0, black, to 1, white. A width of 0 leaves out the outline."""
        self._shapes.append(Shape((points,), Pen(width) if width else None, fill))
        self.space.take(points, width / 2)

    def fill(self, points: Sequence[complex], grey: float) -> None:
        """Shade any outline. Like `trace`, it takes no space."""
        self._shapes.append(Shape((tuple(points),), None, grey))

    def dot(self, centre: complex, radius: float, grey: float = 0.0) -> None:
        self.trace([(centre, centre)], width=2 * radius, grey=grey)  # the round cap is the dot
        self.space.take((centre,), radius)

    def ring(self, centre: complex, radius: float, width: float = OUTLINE) -> None:
        """A small white circle that hides what is under it."""
        self.dot(centre, radius + width / 2)
        self.trace([(centre, centre)], width=2 * radius - width, grey=1.0)

    def arc(
        self, centre: complex, radius: float, start: float, sweep: float, width: float = THIN
    ) -> None:
        """Angles are in degrees, anticlockwise from +x."""
        self._curve(centre, radius, start, sweep, width)
        count = max(1, ceil(abs(sweep) / 30))
        points = [
            centre + rect(radius, radians(start + sweep * n / count)) for n in range(count + 1)
        ]
        for pair in pairwise(points):
            self.space.take(pair, width / 2 + 0.035 * radius)

    def guide(
        self, start: complex, end: complex, margin: float = 2.5, dashed: bool = False
    ) -> None:
        """A hairline that breaks off wherever it would touch something."""
        for first, last in clear_stretches(start, end, self.space.regions, margin):
            if abs(last - first) > 4 or first == start:
                self.line(first, last, width=HAIR, dashed=dashed)

    def fits(self, tag: Tag, centre: complex) -> bool:
        space, half = self.space, tag.width / 2 + 1
        span = max(space.right, centre.real + half) - min(space.left, centre.real - half)
        if span > max(self.width_limit, space.right - space.left, 2 * half) + 1e-6:
            return False
        margin = 2 * CLEARANCE
        return space.is_free(centre, tag.width + margin, tag.height + margin, tag.is_round)

    def put(self, tag: Tag, centre: complex) -> None:
        """Set a tag where the caller knows that there is room."""
        self._labels += [(centre + offset, tex) for offset, tex in tag.texts]
        if tag.ring:
            self._curve(centre + tag.ring[0], tag.ring[1], 0, 360, THIN)
        self.space.take_label(centre, tag.width, tag.height)

    def place(
        self, tag: Tag, centres: Iterable[complex], target: complex, *, leader: bool = False
    ) -> complex:
        """Set a tag at the first of `centres` that is free, and return where it went.

        If none is, it goes to the nearest free place, with a leader line to `target`.
        """
        for centre in centres:
            if self.fits(tag, centre) and (not leader or self._can_lead(tag, centre, target)):
                break
        else:
            self.strays += 1
            centre, leader = self._nearest(tag, target), True
            if clear_stretches(target, target, self.space.labels, 2.0):
                self.dot(target, 0.9)  # the leader may cross other strokes on its way here
        if leader:
            start = _edge(tag, centre, target)
            for pair in clear_stretches(start, target, self.space.labels, 1.0):
                self.line(*pair, width=HAIR)
        self.put(tag, centre)
        return centre

    def finish(self) -> Drawing:
        space = self.space
        if not space.regions:
            return Drawing(2 * _BORDER, 2 * _BORDER, (), ())
        x, y = round(_BORDER - space.left, 1), round(_BORDER - space.bottom, 1)
        labels = (Label(round(p.real + x, 2), round(p.imag + y, 2), tex) for p, tex in self._labels)
        width = round(space.right - space.left + 2 * _BORDER, 1)
        height = round(space.top - space.bottom + 2 * _BORDER, 1)
        return Drawing(width, height, tuple(self._shapes), tuple(labels), complex(x, y))

    def _nearest(self, tag: Tag, target: complex) -> complex:
        for gap in (9, 15, 22, 31, 42, 56, 74, 96, 125, 160):
            for direction in COMPASS:
                centre = tag.beside(target, direction, gap)
                if self.fits(tag, centre) and self._can_lead(tag, centre, target):
                    return centre
        space, half = self.space, tag.width / 2 + 1
        x = max(space.left + half, min(space.right - half, target.real))
        if 2 * half > space.right - space.left:
            x = (space.left + space.right) / 2
        return complex(x, space.top + 3 + tag.height / 2)  # above everything is always free

    def _can_lead(self, tag: Tag, centre: complex, target: complex) -> bool:
        start = _edge(tag, centre, target)
        return clear_stretches(start, target, self.space.labels, 1.0) == [(start, target)]

    def _curve(
        self, centre: complex, radius: float, start: float, sweep: float, width: float
    ) -> None:
        count = max(1, ceil(abs(sweep) / 90))
        turn, pull = rect(1, radians(sweep / count)), 4j / 3 * tan(radians(sweep / count) / 4)
        centre = complex(round(centre.real, 1), round(centre.imag, 1))
        arm = rect(radius, radians(start))
        path = [centre + arm]
        for _ in range(count):
            first, arm = centre + arm * (1 + pull), arm * turn
            path += first, centre + arm * (1 - pull), centre + arm
        self._shapes.append(Shape((tuple(path),), Pen(width), curved=True))


def _edge(tag: Tag, centre: complex, target: complex) -> complex:
    """Where a leader to `target` leaves a tag."""
    offset = target - centre
    if tag.is_round and offset:
        return centre + offset / abs(offset) * tag.width / 2
    w, h = tag.width / 2 + CLEARANCE, tag.height / 2 + 1
    x, y = max(-w, min(w, offset.real)), max(-h, min(h, offset.imag))
    if abs(y) == h and abs(x) < w:  # from above or below: lean towards the middle of the text
        x -= max(-5.0, min(5.0, x))
    return centre + complex(x, y)
