"""When an answer is correct, and the mistakes that any number can show."""

import math
from collections.abc import Iterator

from examgen.fem.working import Mistake
from examgen.problems.sample_points import evaluate, samples
from examgen.quantities.formulas import Formula
from examgen.records.record import Key

SIGN = Mistake("sign", "the wrong sign")
POWER_OF_TEN = Mistake("power_of_ten", "a wrong power of ten or unit")
MISREAD = Mistake("misread", "a misread given")

# Binary floats put 2.6 - 2.5 just above 0.1, and stored keys have twelve figures.
_FLOAT_SLACK = 2e-11
INCHES_AND_FEET = (12, 144, 25.4)


def within(answer: float, key: float, tolerance: float) -> bool:
    return abs(answer - key) <= tolerance + _FLOAT_SLACK * max(abs(key), tolerance)


def formula_share(formula: Formula, key: Key) -> float:
    """A formula must be exactly equivalent, unless it rounds a coefficient to a decimal."""
    return key.tolerance if formula.rounded else 1e-9


def is_correct(reading: float | Formula | str, key: Key, factor: float = 1) -> bool:
    """Whether the reading is the key, times `factor`."""
    if isinstance(reading, str):
        return reading == key.value
    if isinstance(reading, Formula):
        share = formula_share(reading, key)
        pairs = zip(evaluate(reading, key.allowed), samples(key), strict=True)
        return all(within(value, factor * true, share * abs(true) + 1e-13) for value, true in pairs)
    return within(reading, factor * key.number, abs(factor) * key.tolerance)


def general_mistakes(reading: float | Formula | str, key: Key) -> Iterator[Mistake]:
    if isinstance(reading, str) or (key.kind == "number" and not (key.number and reading)):
        return
    if is_correct(reading, key, -1):
        yield SIGN
    elif not isinstance(reading, Formula) and key.tolerance < 0.25 * abs(key.number):
        size = math.log10(abs(reading)) - math.log10(abs(key.number))
        factors = [10.0 ** round(size)] if 0.5 < abs(size) < 12.5 else []
        if any(name in key.unit for name in ("in", "ft", "si")):
            factors += [factor**power for factor in INCHES_AND_FEET for power in (1, -1)]
        if any(is_correct(reading, key, factor) for factor in factors):
            yield POWER_OF_TEN
