"""The slips that any number can suffer: a sign, a power of ten, a factor of two, or a near miss."""

import math
from collections.abc import Sequence
from enum import Enum

from examgen.marking.attempt import Attempt
from examgen.marking.rules import INCHES_AND_FEET, within

_NEAR = (0.69, 1.41)  # times its key: 0.7 to 1.4, and a little for rounding
_BY_LUCK = 0.002  # how exact an answer such as 1 must be, as it may well be invented
_ROUNDED = 0.005  # a formula's coefficient may be rounded without a decimal point, as 769 is


class Slip(Enum):
    SIGN = "sign"
    UNIT = "power of ten or unit"
    TWO = "factor of two"
    NEAR = "near miss"


PLAIN = (Slip.SIGN, Slip.UNIT)  # they are named in the feedback


def slip_of(attempts: Sequence[Attempt], part: str, due: Sequence[float]) -> Slip | None:
    """The slip that turns what was `due` at each sample point into the answer."""
    if not all(due) or any(part not in attempt.own for attempt in attempts):
        return None
    ratios = [attempt.own[part] / value for attempt, value in zip(attempts, due, strict=True)]
    first, ratio = attempts[0], ratios[0]
    if not (ratio and math.isfinite(ratio)):
        return None
    share = max(first.allowance(part, 1), _ROUNDED) + first.written[part].slack / abs(
        first.own[part]
    )
    if first.written[part].has_figures(1):
        share = _BY_LUCK
    # A formula in other symbols is no slip, whatever its value.
    if not all(within(other, ratio, 0.01 * abs(ratio)) for other in ratios):
        return None
    if within(ratio, -1, share):
        return Slip.SIGN
    if unit_factor(ratio, share):
        return Slip.UNIT
    if within(ratio, 2, 2 * share) or within(ratio, 0.5, share / 2):
        return Slip.TWO
    return Slip.NEAR if _NEAR[0] <= ratio <= _NEAR[1] else None


def unit_factor(ratio: float, share: float) -> float | None:
    """The factor between two units that the ratio is, give or take this share of it."""
    if ratio <= 0:
        return None
    decades = round(math.log10(ratio))
    factors = [10.0**decades] if 0 < abs(decades) <= 12 else []
    factors += [factor**power for factor in INCHES_AND_FEET for power in (1, -1)]
    return next((factor for factor in factors if within(ratio, factor, share * factor)), None)
