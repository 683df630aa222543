"""Sharing a question's marks among its parts."""

from collections import Counter
from collections.abc import Hashable, Sequence
from decimal import Decimal
from functools import lru_cache

_ROUND_STEPS = [Decimal(step) for step in ("0.5", "0.25", "0.1", "0.05")]
_FINE_STEPS = [Decimal(step) for step in ("0.01", "0.001", "0.0001")]
_MOST_UNEVEN = 0.2  # how far rounding may move a share
_CLEARLY_MORE = 1.2  # times another's weight, from which a part must also get more marks
_REACH = 4  # steps to either side of the exact share
_FEW_GROUPS = 6  # with more, a narrower search finds enough

_Group = tuple[float, Hashable]  # a weight, and what else makes parts alike


@lru_cache(maxsize=256)
def split(
    marks: Decimal, weights: tuple[float, ...], units: tuple[str, ...] = ()
) -> tuple[Decimal, ...]:
    """Round shares that add up exactly and stay near the weights.

    Parts of one weight get equal marks; or failing that, those that also have one unit. Where
    no decimals can do that, as for three parts of 7 marks, they differ by a hundredth.
    """
    by_weight: list[_Group] = [(weight, "") for weight in weights]
    by_unit: list[_Group] = list(zip(weights, units, strict=True)) if units else by_weight
    for steps in (_ROUND_STEPS, _FINE_STEPS[:1]):
        for groups in (by_weight, by_unit):
            for step in steps:
                if shares := _equal_shares(marks, groups, step):
                    return shares
    return _nearest_shares(marks, weights)


def _equal_shares(marks: Decimal, parts: Sequence[_Group], step: Decimal) -> tuple[Decimal, ...]:
    """The nearest that are whole steps and equal within each group, if there are any."""
    whole, sizes = int(marks / step), Counter(parts)
    if marks % step:
        return ()
    reach = _REACH if len(sizes) <= _FEW_GROUPS else 1
    per_weight = whole / sum(weight for weight, _ in parts)
    groups = sorted(sizes, key=lambda group: group[0])
    # The least uneven steps for the groups so far, by their sum and the last group's steps.
    best: dict[tuple[int, int], tuple[float, tuple[int, ...]]] = {(0, 0): (0, ())}
    lighter = 0.0
    for group in groups:
        weight, size = group[0], sizes[group]
        exact, earlier, best = weight * per_weight, best, {}
        for steps in range(round(exact) - reach, round(exact) + reach + 1):
            off = abs(steps - exact) / exact
            for (used, last), (uneven, chosen) in earlier.items() if off <= _MOST_UNEVEN else ():
                if weight == lighter or steps >= last + (weight >= _CLEARLY_MORE * lighter):
                    found = (uneven + size * off**2, (*chosen, steps))
                    state = (used + size * steps, steps)
                    best[state] = min(best.get(state, found), found)
        lighter = weight
    fitting = [found for (used, _), found in best.items() if used == whole]
    if not fitting:
        return ()
    shares = dict(zip(groups, min(fitting)[1], strict=True))
    return tuple(shares[group] * step for group in parts)


def _nearest_shares(marks: Decimal, weights: Sequence[float]) -> tuple[Decimal, ...]:
    exact = [marks * Decimal(weight) / sum(map(Decimal, weights)) for weight in weights]
    for step in _FINE_STEPS:
        shares = [(share + Decimal("1e-12")) // step * step for share in exact]
        neediest = sorted(range(len(shares)), key=lambda i: round(shares[i] - exact[i], 9))
        for i in neediest[: int((marks - sum(shares)) // step)]:
            shares[i] += step
        if min(exact, default=marks) > 3 * step and sum(shares) == marks:
            break
    return tuple(shares)
