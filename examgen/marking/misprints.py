"""What a number on a paper is likely to be misread as. All are factors of the printed value."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from examgen.marking.paper_model import PaperModel
from examgen.marking.slips import unit_factor
from examgen.quantities.notation import significant

_WIDEST = 10  # times the printed value, beyond which only a unit explains a misreading


def as_printed(model: PaperModel, names: Sequence[str]) -> float:
    """The number used without converting it, such as kN for N or degrees for radians."""
    unit = model.numbers[names[0]].unit
    return 180 / math.pi if unit == "deg" else 1 / model.units.size(unit)


def likely_factor(
    model: PaperModel, names: Sequence[str], factor: float, error: float
) -> tuple[float, bool] | None:
    """The common misreading within `error` of the factor, and whether it is a slip of units."""
    # Such factors are too few and far between for a wider margin to let chance in.
    if exact := unit_factor(factor, min(3 * error / abs(factor), 0.2)):
        return exact, True
    if len(names) > 1:
        return None
    given = model.numbers[names[0]]
    printed = float(given.value)
    neighbours = [
        math.copysign(float(other.value), printed)
        for other in model.numbers.values()
        if other.unit == given.unit and other.name[0] == given.name[0]
    ]
    for value in (-printed, *_swapped(printed), *neighbours):
        if value != printed and abs(value / printed - factor) <= error:
            return value / printed, False
    return None


def _swapped(printed: float) -> Iterator[float]:
    text = f"{printed:.10g}"
    places = [i for i, digit in enumerate(text.partition("e")[0]) if digit.isdigit()]
    for i, j in pairwise(places):
        yield float(text[:i] + text[j] + text[i + 1 : j] + text[i] + text[j + 1 :])


def _steps(difference: float) -> Iterator[float]:
    """Round steps, from the size of the difference downward."""
    decade = 10.0 ** math.ceil(math.log10(abs(difference)))
    for _ in range(12):
        yield from (decade, decade / 2)
        decade /= 10


def roundest_factor(printed: float, factor: float, error: float) -> float:
    """Within `error` of it, the one that changes the printed value by the roundest amount."""
    difference = printed * (factor - 1)
    for step in _steps(difference or printed):
        value = significant(printed + round(difference / step) * step, 12)
        if value and value != printed and abs(value / printed - factor) <= error:
            return value / printed
    return factor


def _looks_like(printed: float, value: float) -> bool:
    """Whether it has no more figures, or is the same with a 5 put on its end."""
    first, second = (f"{abs(x):.9e}".replace(".", "")[:10].rstrip("0") for x in (printed, value))
    return len(second) <= len(first) or second == f"{first}5"


def chance_of(printed: float, factor: float, error: float) -> float:
    """How often any value, give or take `error`, differs from the printed one as roundly."""
    difference = printed * (factor - 1)
    if not (
        difference and 1 / _WIDEST < factor < _WIDEST and _looks_like(printed, printed * factor)
    ):
        return 1
    for step in _steps(difference):
        if abs(difference / step - round(difference / step)) < 1e-6:
            return min(1, 2 * error * abs(printed) / step)
    return 1
