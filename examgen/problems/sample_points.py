"""Formulas are compared by their values at a few fixed points."""

from collections.abc import Sequence
from functools import lru_cache

from examgen.quantities.formulas import Formula, parse_formula
from examgen.quantities.stable_random import stable_random
from examgen.records.record import Key

POINTS = range(4)


def sample(symbol: str, point: int) -> float:
    """A symbol's value at one of the points. No simple formula vanishes at them all."""
    return 0.6 + stable_random(f"{symbol}|{point}", 10**6) / 700_001


def evaluate(formula: Formula, symbols: Sequence[str]) -> list[float]:
    return [formula.evaluate({name: sample(name, point) for name in symbols}) for point in POINTS]


@lru_cache(maxsize=4096)
def samples(key: Key) -> list[float]:
    return evaluate(parse_formula(str(key.value), key.allowed), key.allowed)
