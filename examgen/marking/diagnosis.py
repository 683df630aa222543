"""Which of a model's named mistakes give a wrong answer, and are not ruled out by the others."""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property

from examgen.fem.working import Mistake, Working
from examgen.marking.attempt import Attempt, solved
from examgen.marking.follow import WIDEST_WINDOW
from examgen.marking.rules import within
from examgen.marking.slips import PLAIN, Slip

_CLEARLY = 3  # tolerances, beyond which rounding cannot bring a mistaken value back to its key
_CLOSELY = 0.35  # tolerances, for an answer so near its key that chance could explain it
_CANCELLED = 3e-3  # the share of a key that rounding leaves in a far smaller, mistaken value
# No solution has this mistake, so making it gives the usual route and no other.
_NO_MISTAKE = Mistake("", "")


class Diagnosis:
    def __init__(self, attempt: Attempt, pitfalls: Collection[Mistake]) -> None:
        self._pitfalls = pitfalls
        self._attempt = attempt

    def mistakes(self, part: str, slip: Slip | None) -> Iterator[Mistake]:
        """Those that give this answer, whether made alone or after earlier slips.

        If an ordinary `slip` gives it too, the mistake must show wherever else it would.
        """
        attempt = self._attempt
        if part not in attempt.written:
            return
        for mistake, alone in self._made_alone.items():
            steps = list(alone)
            earlier = steps[: steps.index(part)] if part in alone else steps
            # Right answers that the mistake would have spoilt.
            spared = {name for name in attempt.written if self._spared(name, alone)}
            if part in alone and self._fits(part, alone[part], attempt.keys[part]):
                unknowns = filter(attempt.is_unknown, spared) if attempt.is_unknown(part) else ()
                if any(unknowns):
                    continue
                fits = spared.isdisjoint(earlier) or self._fits_own_work(part, mistake)
            else:
                disturbed = not (spared | attempt.wrong).isdisjoint(earlier)
                fits = disturbed and slip not in PLAIN and self._fits_own_work(part, mistake)
            if fits and slip is Slip.NEAR:
                fits = self._is_exactly(part, mistake, alone)
            if fits and not (slip and self._ruled_out(mistake, spared)):
                yield mistake

    @cached_property
    def _made_alone(self) -> dict[Mistake, dict[str, float]]:
        attempt = self._attempt
        return {m: solved(attempt.solve, Working(attempt.keys, m)).values for m in self._pitfalls}

    def _spared(self, part: str, alone: Mapping[str, float]) -> bool:
        attempt = self._attempt
        if part not in alone or not attempt.is_right(part):
            return False
        return not within(alone[part], attempt.keys[part], _CLEARLY * attempt.tolerances[part])

    def _from_own_work(self, part: str, mistake: Mistake) -> float | None:
        routes = self._attempt.rework(mistake=mistake, routes="none").predictions.get(part)
        return routes[0] if routes else None

    def _fits_own_work(self, part: str, mistake: Mistake) -> bool:
        """Whether the mistake gives this answer from the student's earlier ones."""
        value = self._from_own_work(part, mistake)
        if value is None or not self._is(part, value):
            return False
        without = self._from_own_work(part, _NO_MISTAKE)
        return without is not None and self._fits(part, value, without)

    def _is_exactly(self, part: str, mistake: Mistake, alone: Mapping[str, float]) -> bool:
        if part in alone and self._is(part, alone[part], _CLOSELY):
            return True
        value = self._from_own_work(part, mistake)
        return value is not None and self._is(part, value, _CLOSELY)

    def _ruled_out(self, mistake: Mistake, spared: Collection[str]) -> bool:
        """Whether it acts on two answers that are right, or on one with no route round it."""
        acted_on = 0
        for part in spared:
            work = self._attempt.rework(mistake=mistake, routes="written")
            routes, without = work.predictions.get(part), self._from_own_work(part, _NO_MISTAKE)
            if not routes or without is None or within(routes[0], without, 1e-6 * abs(without)):
                continue
            fitting = [self._is(part, value, _CLEARLY) for value in routes]
            acted_on += (not fitting[0]) + (not any(fitting))
        return acted_on > 1

    def _fits(self, part: str, value: float, without: float) -> bool:
        """Whether the answer is `value`, which is clearly not that `without` the mistake."""
        return self._is(part, value) and self._allowance(part, value) < abs(value - without)

    def _is(self, part: str, value: float, times: float = 1) -> bool:
        gap = abs(self._attempt.written[part].value - value)
        return gap <= self._allowance(part, value, times)

    def _allowance(self, part: str, value: float, times: float = 1) -> float:
        attempt = self._attempt
        left = min(_CANCELLED * abs(attempt.keys[part]), WIDEST_WINDOW * abs(value))
        return times * max(attempt.allowance(part, value), left) + attempt.written[part].slack
