"""Formulas asked as numbers, since a platform compares no algebra."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from examgen.errors import InputError
from examgen.exam.tolerance import ZERO_KEY_SHARE
from examgen.problems.sample_points import POINTS, sample, samples
from examgen.quantities.formulas import parse_formula
from examgen.quantities.notation import significant
from examgen.records.record import Key

# With different primes, a symbol that is missing or misplaced always changes a product.
_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)
_NOISE = 1e-11


def as_numbers(keys: Sequence[Key], place: str) -> tuple[dict[str, float], list[Key]]:
    """A value for each symbol, and the keys that their formulas then give."""
    formulas = [parse_formula(str(key.value), key.allowed) for key in keys]
    zero = [max(map(abs, samples(key))) < _NOISE for key in keys]
    for values in _candidates(keys[0].allowed):
        numbers = [0 if z else f.evaluate(values) for f, z in zip(formulas, zero, strict=True)]
        sizes = [abs(number) for number, z in zip(numbers, zero, strict=True) if not z]
        if all(math.isfinite(size) and size > _NOISE for size in sizes):
            near_zero = ZERO_KEY_SHARE * min(sizes, default=1)
            return values, [_key(k, n, near_zero) for k, n in zip(keys, numbers, strict=True)]
    raise InputError(
        f"{place}: no simple values of its symbols turn its formulas into numbers. Add "
        "`drop = true` to it in a copy of the exam file, and name that with --exam."
    )


def _candidates(symbols: Sequence[str]) -> Iterator[dict[str, float]]:
    for start in range(len(_PRIMES) - len(symbols) + 1):
        yield dict(zip(symbols, _PRIMES[start:], strict=False))
    for point in POINTS:  # where the problem is known to have a solution
        yield {symbol: round(sample(symbol, point), 2) for symbol in symbols}


def _key(key: Key, number: float, near_zero: float) -> Key:
    tolerance = significant(key.tolerance * abs(number) if number else near_zero, 12)
    return replace(key, kind="number", value=significant(number, 12), tolerance=tolerance)
