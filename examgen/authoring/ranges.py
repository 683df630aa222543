"""The values that a given may take."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from examgen.errors import InputError, comma_remedy, suggestion
from examgen.quantities.notation import significant
from examgen.quantities.units import System, counterpart, dimension, ratio

_MOST_VALUES = 100_000
_RANGE_KEYS = ("from", "to", "step", "unit")
_RANGE = '{ from = 100, to = 250, step = 10, unit = "mm" }'


@dataclass(frozen=True, slots=True)
class Values:
    """Without a unit, they are in the unit in which the template prints that given."""

    choices: tuple[float | str, ...]
    unit: str | None = None


@lru_cache(maxsize=1024)
def grid(low: float, high: float, step: float) -> tuple[float, ...]:
    if low == high:
        return (float(low),)
    if step <= 0 or high < low:
        raise ValueError(
            f"from {low:g} to {high:g} in steps of {step:g} is no range. Count upward, "
            "in steps above 0."
        )
    count = math.floor((high - low) / step + 1e-9) + 1
    if count > _MOST_VALUES:
        raise ValueError(f"steps of {step:g} give {count} values. Use a larger step.")
    values = (low + i * step for i in range(count))
    return tuple(0.0 if abs(value) < 1e-9 * step else significant(value, 12) for value in values)


@lru_cache(maxsize=1024)
def grid_in(system: System, low: float, high: float, step: float, unit: str) -> Values:
    """The range, or round numbers that span about the same in the other system of units."""
    own = counterpart(unit, system)
    if own == unit:
        return Values(grid(low, high, step), unit)
    factor = ratio(unit, own)
    if low == high:
        return Values((significant(low * factor, 3),), own)
    step = _round_step(step * factor)
    ends = [round(end * factor / step) or math.copysign(bool(end), end) for end in (low, high)]
    return Values(grid(ends[0] * step, ends[1] * step, step), own)


def _round_step(step: float) -> float:
    decade = 10.0 ** math.floor(math.log10(step))
    nearest = min((1, 2, 5, 10), key=lambda m: abs(math.log(m * decade / step)))
    return significant(nearest * decade, 3)


def parse_values(value: object) -> Values:
    """A number, a number with its unit, a word, a list of these, or a from-to-step table."""
    try:
        if isinstance(value, Mapping):
            return _parse_range(value)
        parsed = [_parse_one(one) for one in (value if isinstance(value, list) else [value])]
    except InputError as error:
        raise ValueError(str(error)) from None
    if len({unit for _, unit in parsed}) != 1:
        remedy = f" {comma_remedy(' '.join(str(one) for one, _ in parsed))}".rstrip()
        raise ValueError(f"list at least one value, and give them all in the same unit.{remedy}")
    return Values(tuple(one for one, _ in parsed), parsed[0][1])


def _parse_range(table: Mapping[str, object]) -> Values:
    for key in table:
        if key not in _RANGE_KEYS:
            remedy = f'{suggestion(key, _RANGE_KEYS)} A single value is written "200 GPa".'
            raise ValueError(f"'{key}' is not a key of a range. {remedy}")
    low, high, step = (_number(table.get(key), key) for key in _RANGE_KEYS[:3])
    unit = str(table["unit"]) if "unit" in table else None
    dimension(unit or "")
    return Values(grid(low, high, step), unit)


def _number(value: object, key: str) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        raise ValueError(
            f"'{key}' needs a number, as in {_RANGE}."
            if key
            else f'write a value such as "200 GPa", a list of values, or a range: {_RANGE}.'
        )
    return float(value)


def _parse_one(value: object) -> tuple[float | str, str | None]:
    if not isinstance(value, str):
        return significant(_number(value, ""), 10), None
    found = re.fullmatch(r"\s*([-+]?[\d.]*\d(?:e[-+]?\d+)?)(?:\s+(\S+))?\s*", value)
    if not found:
        return value, None
    dimension(found[2] or "")
    return significant(float(found[1]), 10), found[2]
