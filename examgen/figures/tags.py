"""What the placer moves about: a label, a circled element number, or a few of these together."""

from collections.abc import Callable
from contextvars import ContextVar
from functools import lru_cache
from typing import NamedTuple

from examgen.figures.metrics import measure

_DIGIT_HEIGHT = 5.8
# Turns every label into the exam's notation and spelling.
RELABEL: ContextVar[Callable[[str], str]] = ContextVar("relabel", default=str)


class Tag(NamedTuple):
    """Positions are measured from the tag's centre."""

    width: float
    height: float
    texts: tuple[tuple[complex, str], ...]  # the middle of each one's baseline, and its LaTeX
    ring: tuple[complex, float] | None = None  # centre and radius

    @property
    def is_round(self) -> bool:
        return self.ring is not None and len(self.texts) == 1

    def beside(self, point: complex, direction: complex, gap: float = 3.0) -> complex:
        """The centre that leaves `gap` between `point` and the tag, along a unit direction."""
        if self.is_round:
            return point + direction * (gap + self.width / 2)
        x, y = _towards_edge(direction)
        return point + direction * gap + complex(x * self.width, y * self.height)


@lru_cache(maxsize=256)
def _towards_edge(direction: complex) -> tuple[float, float]:
    x, y = (max(-0.5, min(0.5, 1.25 * share)) for share in (direction.real, direction.imag))
    return x, y


def text(tex: str) -> Tag:
    return _measured(RELABEL.get()(tex))


@lru_cache(maxsize=4096)
def _measured(tex: str) -> Tag:
    width, height, depth = measure(tex)
    if tex.isdigit():
        height, depth = _DIGIT_HEIGHT, 0.0
    else:  # one height for all ordinary labels, so that those in a row share a baseline
        height, depth = max(height, 6.8), max(depth, 2.3)
    return Tag(width, height + depth, ((complex(0, (depth - height) / 2), tex),))


@lru_cache(maxsize=256)
def circled(number: int) -> Tag:
    """An element's number. Node numbers are plain."""
    radius = 3.6 + 1.8 * len(str(number))
    return Tag(2 * radius, 2 * radius, ((-0.5j * _DIGIT_HEIGHT, str(number)),), (0j, radius))


def side_by_side(left: Tag, right: Tag, gap: float = 3.0) -> Tag:
    width = left.width + gap + right.width
    # Text has room for descenders, so it is lowered to sit on the baseline of a circled number.
    drop = -0.65j if left.is_round else 0j
    places = ((left, (left.width - width) / 2 + 0j), (right, (width - right.width) / 2 + drop))
    return _group(width, max(left.height, right.height + 2 * abs(drop)), places)


def stacked(upper: Tag, lower: Tag, gap: float = 1.5) -> Tag:
    height = upper.height + gap + lower.height
    places = ((upper, 0.5j * (height - upper.height)), (lower, 0.5j * (lower.height - height)))
    return _group(max(upper.width, lower.width), height, places)


def wrapped(tex: str, room: float) -> Tag:
    """A label, on two lines if it is wider than `room` and is an equation."""
    halves = _halves(tex) if text(tex).width > room else None
    return stacked(text(halves[0]), text(halves[1])) if halves else text(tex)


def caption(number: int, label: str, room: float = 1000.0) -> Tag:
    """An element's number with its label, on one line if that fits in `room`."""
    if not label:
        return circled(number)
    line = side_by_side(circled(number), text(label))
    if line.width <= room:
        return line
    if text(label).width > room and (halves := _halves(label)):
        return stacked(side_by_side(circled(number), text(halves[0])), text(halves[1]))
    return stacked(circled(number), text(label))


def _halves(tex: str) -> tuple[str, str] | None:
    name, equals, value = tex.partition(" = ")
    if equals and name.count("$") == 1 and name.count("{") == name.count("}"):
        return f"{name} =$", f"${value}"
    return None


def _group(width: float, height: float, places: tuple[tuple[Tag, complex], ...]) -> Tag:
    texts = tuple((at + offset, tex) for tag, at in places for offset, tex in tag.texts)
    rings = [(at + tag.ring[0], tag.ring[1]) for tag, at in places if tag.ring]
    return Tag(width, height, texts, rings[0] if rings else None)
