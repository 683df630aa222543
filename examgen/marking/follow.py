"""Whether a wrong answer follows from the student's own earlier answers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from examgen.marking.attempt import USUAL, Attempt, Solve, Way
from examgen.marking.rules import within

# However much rounding is magnified, an answer must be this near to count as following.
WIDEST_WINDOW = 0.2
_TIGHT = 1e-3
_SWALLOWS = 30  # times its key, from which a value leaves few figures to what is added to it


@dataclass(frozen=True, slots=True)
class Prediction:
    """What one route gives for a part, from the student's earlier answers."""

    attempt: Attempt
    part: str
    way: Way
    index: int  # among the part's routes
    value: float

    @property
    def is_usual(self) -> bool:
        return not (self.index or self.way.route or self.attempt.backwards)

    def with_changes(self, *changed: tuple[str, float], solve: Solve | None = None) -> float:
        """The same from other earlier answers, or on another paper. NaN if there is none."""
        work = self.attempt.rework(
            self.way, changed, None, solve, "none" if self.is_usual else "open"
        )
        routes = work.predictions.get(self.part, ())
        return routes[self.index] if self.index < len(routes) else math.nan


@dataclass(frozen=True, slots=True)
class Derivation:
    """How an answer follows."""

    prediction: Prediction
    sources: tuple[str, ...]
    roundabout: bool  # by a route that few students take
    effortless: bool  # it is zero, or an earlier answer written again


def derivation(attempt: Attempt, part: str) -> Derivation | None:
    if part not in attempt.written or not attempt.inexact - {part}:
        return None
    error, key = abs(attempt.written[part].value - attempt.keys[part]), abs(attempt.keys[part])
    if error > key > 0 and not attempt.off - {part}:
        return None  # No rounding of right answers leads so far astray.
    steps = list(attempt.rework().predictions)
    if part not in steps:
        return None
    earlier = [name for name in steps[: steps.index(part)] if name in attempt.inexact]
    tried: set[tuple[int, float]] = set()
    for way in _ways(attempt, earlier):
        work = attempt.rework(way)
        used = [name for name in earlier if name in work.own]
        for index, value in enumerate(work.predictions.get(part, ())):
            if (index, value) in tried:
                continue
            tried.add((index, value))
            prediction = Prediction(attempt, part, way, index, value)
            sources = _sources(prediction, used)
            roundabout = index in work.roundabout.get(part, ())
            # Such a route can magnify the rounding of right answers into any slip at all.
            if sources and not (roundabout and attempt.wrong.isdisjoint(sources)):
                copied = any(_copied(attempt, part, source) for source in sources)
                effortless = copied or part not in attempt.own
                return Derivation(prediction, sources, roundabout, effortless)
    return None


def _ways(attempt: Attempt, earlier: Sequence[str]) -> Iterator[Way]:
    if earlier:
        yield USUAL
    if attempt.off.intersection(earlier):
        yield from map(Way, range(1, attempt.rework().routes))
    wrong = attempt.wrong.intersection(earlier)
    if wrong and len(wrong) < len(earlier):
        yield Way(carried="all")
    if any(0 < _SWALLOWS * abs(attempt.keys[name]) < abs(attempt.own[name]) for name in wrong):
        yield Way(carried="four")


def _sources(prediction: Prediction, earlier: Sequence[str]) -> tuple[str, ...]:
    """The earlier answers that it follows from, if the student's answer is this prediction."""
    attempt, part, value = prediction.attempt, prediction.part, prediction.value
    answer, key = attempt.written[part], attempt.keys[part]
    # A slip can leave a near-zero, whose rounding is that of the terms that cancelled.
    gap, widest = abs(answer.value - value), WIDEST_WINDOW * max(abs(value), abs(key))
    allowance = attempt.allowance(part, value) + answer.slack
    # Where a route still gives the key, no earlier error has reached it.
    if not gap <= allowance + widest or within(value, key, 0):
        return ()
    slips = [name for name in earlier if name in attempt.wrong]
    if wrong := _effects(prediction, slips):
        if gap > allowance + min(sum(wrong.values()), widest):
            others = _effects(prediction, [name for name in earlier if name not in slips])
            if gap > allowance + min(sum(wrong.values()) + sum(others.values()), widest):
                return ()
        return tuple(wrong)
    if gap > allowance or within(value, key, 0.8 * attempt.tolerances[part]):
        return ()
    if deciding := tuple(name for name in slips if _decides(name, prediction)):
        return deciding
    # From answers that are all right, only an exact match counts, or the tolerance would grow.
    off = _effects(prediction, [name for name in earlier if name in attempt.off])
    tight = _TIGHT * abs(value)
    if gap > tight + answer.slack + min(sum(off.values()), tight):
        return ()
    return tuple(off or _effects(prediction, earlier))


def _effects(prediction: Prediction, names: Sequence[str]) -> dict[str, float]:
    """How far the prediction moves when each answer moves by all that rounding can hide."""
    effects, attempt = {}, prediction.attempt
    # The usual route seldom goes from one result to another, which one solution shows for all.
    results = attempt.results_moved if prediction.is_usual else {}
    together = len(results) > 2 and not results.keys().isdisjoint(names)
    if together and prediction.with_changes(*results.items()) == prediction.value:
        names = [name for name in names if name not in results]
    for name in names:
        effect = abs(prediction.with_changes((name, attempt.nudged(name))) - prediction.value)
        if effect > 1e-11 * abs(prediction.value):
            effects[name] = effect
    return effects


def _decides(source: str, prediction: Prediction) -> bool:
    """Whether a wrong answer chose the case in which a value arises, such as a closed gap."""
    attempt, part, way = prediction.attempt, prediction.part, prediction.way
    before = attempt.rework(way).predictions[part]
    mended = attempt.rework(way, ((source, attempt.keys[source]),)).predictions.get(part, before)
    return len(mended) != len(before) or not within(mended[prediction.index], prediction.value, 0)


def _copied(attempt: Attempt, part: str, source: str) -> bool:
    """Whether the same number was simply written twice."""
    first, second = attempt.written[part], attempt.written[source]
    same = within(first.value / first.size, second.value / second.size, 0)
    return same and not within(attempt.keys[part], attempt.keys[source], attempt.tolerances[part])
