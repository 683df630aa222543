"""How far an answer may be from its key."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from examgen.errors import InputError
from examgen.quantities.notation import plain, significant
from examgen.quantities.units import dimension, ratio

DEFAULT_SHARE = 0.01
ZERO_KEY_SHARE = 0.001  # of the largest quantity of the key's kind


@dataclass(frozen=True, slots=True)
class Bound:
    """A share of the key if `unit` is None, or else an absolute amount."""

    amount: float
    unit: str | None

    def __str__(self) -> str:
        if self.unit is None:
            return f"{plain(100 * self.amount)}%"
        return f"{plain(self.amount)} {self.unit}".strip()

    def fits(self, unit: str) -> bool:
        return self.unit is None or self.amount_in(unit) is not None

    def amount_in(self, unit: str) -> float | None:
        """As in a student's answer, lb may be a force, and degrees convert to radians."""
        if self.unit is None:
            return None
        for own in (self.unit, re.sub(r"\blb\b", "lbf", self.unit)):
            if dimension(own) == dimension(unit):
                return self.amount * ratio(own, unit)
        angles = {("deg", "rad"): math.radians, ("rad", "deg"): math.degrees}
        return angles[self.unit, unit](self.amount) if (self.unit, unit) in angles else None


def parse_bounds(value: object) -> tuple[Bound, ...]:
    return tuple(map(_parse_bound, value if isinstance(value, list) else [value]))


def _parse_bound(value: object) -> Bound:
    pattern = r"\s*(±|\+/?-)?\s*(\d+\.?\d*(?:e-?\d+)?|\.\d+)\s*(.*?)\s*"
    found = re.fullmatch(pattern, value) if isinstance(value, str) else None
    if not found or not (found[1] or found[3]):
        raise ValueError(
            f'{value!r} does not say what it measures. Write a share such as "1%", an amount such '
            'as "0.5 MPa", or "+-0.01" for a part without a unit.'
        )
    if found[3] == "%":
        if float(found[2]) >= 100:
            raise ValueError(f"{value!r} would let 0 pass for any answer. Use less than 100%.")
        return Bound(float(found[2]) / 100, None)
    try:
        dimension(found[3])
    except InputError as error:
        raise ValueError(str(error)) from None
    return Bound(float(found[2]), found[3])


def bounds_for(levels: Sequence[Sequence[Bound]], unit: str) -> list[Bound]:
    """Those of the innermost level that says anything about a part in this unit."""
    for bounds in levels:
        if fitting := [bound for bound in bounds if bound.fits(unit)]:
            return fitting
    return [Bound(DEFAULT_SHARE, None)]


def absolute(bounds: Sequence[Bound], key: float, unit: str, scale: float) -> float:
    """The widest of the bounds, in the key's unit."""
    amounts = [amount for bound in bounds if (amount := bound.amount_in(unit)) is not None]
    if key:
        amounts += [bound.amount * abs(key) for bound in bounds if bound.unit is None]
    return significant(max(amounts, default=ZERO_KEY_SHARE * scale), 12)
