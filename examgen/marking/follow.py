"""Where a wrong answer came from: the student's own earlier answers, or a known mistake."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from examgen.fem.working import Mistake, Working
from examgen.marking.rework import Rework
from examgen.marking.rules import within
from examgen.notation import half_step

_FEWEST_FIGURES = 3  # a shorter answer, such as 0.2, is taken to mean 0.200
_CARRIED = 5e-4  # the share by which four-figure arithmetic moves a value
_WIDEST_SHARE = 0.05
# However much rounding is magnified, an answer must be this near to count as following.
_WIDEST_WINDOW = 0.2
_TIGHT = 1e-3


@dataclass(frozen=True, slots=True)
class Written:
    value: float
    figures: int = 15
    size: float = 1.0  # of the unit in which it was written

    @property
    def slack(self) -> float:
        """How far the number that the student carried may be from the one written."""
        return self.size * half_step(self.value / self.size, max(self.figures, _FEWEST_FIGURES))


class Attempt:
    """One student's answers to one problem. All values are in the problem's consistent units."""

    def __init__(
        self,
        solve: Callable[[Working], object],
        keys: Mapping[str, float],
        tolerances: Mapping[str, float],
        written: Mapping[str, Written],
    ) -> None:
        self._solve = solve
        self._keys = keys
        self._tolerances = tolerances
        self._written = written
        # Nothing follows from a zero.
        self._own = {part: answer.value for part, answer in written.items() if answer.value}
        errors = {part: abs(value - keys[part]) for part, value in self._own.items()}
        self._inexact = {part for part, error in errors.items() if error > 1e-9 * abs(keys[part])}
        self._off = {part for part in self._inexact if errors[part] > 1.001 * written[part].slack}
        self._wrong = {p for p in self._own if not within(self._own[p], keys[p], tolerances[p])}
        self._runs: dict[tuple[int, str | None, Mistake | None, bool], Rework] = {}

    def sources(self, part: str) -> tuple[str, ...]:
        """The earlier answers from which this one follows correctly, if it does."""
        first = self._run()
        if part not in self._own or part not in first.predictions:
            return ()
        steps = list(first.predictions)
        earlier = [name for name in steps[: steps.index(part)] if name in self._inexact]
        routes = first.routes if self._off.intersection(earlier) else 1
        for route in range(routes if earlier else 0):
            for index, value in enumerate(self._run(route).predictions.get(part, ())):
                if found := self._follows(part, value, route, index, earlier):
                    return found
        return ()

    def mistakes(self, part: str) -> Iterator[Mistake]:
        """The known mistakes that give this answer, made alone or after earlier slips."""
        if part not in self._written:
            return
        honest = self._run().predictions.get(part, (self._keys[part],))[0]
        for mistake in self._run(own=False).pitfalls:
            alone = self._run(mistake=mistake, own=False).predictions.get(part, ())[:1]
            if any(self._fits(part, value, self._keys[part]) for value in alone):
                yield mistake
            elif self._inexact - {part}:
                later = self._run(mistake=mistake).predictions.get(part, ())[:1]
                if any(self._fits(part, value, honest) for value in later):
                    yield mistake

    def _fits(self, part: str, value: float, without: float) -> bool:
        """Whether the answer is `value`, which is clearly not that `without` the mistake."""
        answer = self._written[part]
        allowance = self._allowance(part, value) + answer.slack
        return abs(answer.value - value) <= allowance < abs(value - without)

    def _allowance(self, part: str, value: float) -> float:
        key = self._keys[part]
        return abs(value) * (min(self._tolerances[part] / abs(key), _WIDEST_SHARE) if key else 0.01)

    def _follows(
        self, part: str, value: float, route: int, index: int, earlier: list[str]
    ) -> tuple[str, ...]:
        answer = self._written[part]
        gap, widest = abs(answer.value - value), _WIDEST_WINDOW * abs(value)
        if not gap <= self._allowance(part, value) + widest:
            return ()

        def effects(names: list[str]) -> dict[str, float]:
            found = {name: self._effect(part, value, route, index, name) for name in names}
            return {name: effect for name, effect in found.items() if effect > 1e-11 * abs(value)}

        off = effects([name for name in earlier if name in self._off])
        rounded = [name for name in earlier if name not in self._off]
        if any(self._copied(part, name) for name in off):
            return ()
        if wrong := tuple(name for name in off if name in self._wrong):
            allowance = self._allowance(part, value) + answer.slack
            follows = gap <= allowance + min(sum(off.values()), widest) or gap <= allowance + min(
                sum(off.values()) + sum(effects(rounded).values()), widest
            )
            return wrong if follows else ()
        # From answers that are all right, only an exact match counts, or the tolerance would grow.
        allowance = _TIGHT * abs(value) + answer.slack + min(sum(off.values()), _TIGHT * abs(value))
        if gap <= allowance and not within(value, self._keys[part], 0.8 * self._tolerances[part]):
            return tuple(off or effects(rounded))
        return ()

    def _effect(self, part: str, value: float, route: int, index: int, source: str) -> float:
        """How far the prediction moves when the source moves by all that rounding can hide."""
        nudged = self._run(route, nudge=source).predictions.get(part, ())
        return abs(nudged[index] - value) if index < len(nudged) else 0.0

    def _copied(self, part: str, source: str) -> bool:
        """Whether the same number was simply written twice."""
        first, second = self._written[part], self._written[source]
        same = within(first.value / first.size, second.value / second.size, 0)
        return same and not within(self._keys[part], self._keys[source], self._tolerances[part])

    def _run(
        self,
        route: int = 0,
        nudge: str | None = None,
        mistake: Mistake | None = None,
        own: bool = True,
    ) -> Rework:
        if (route, nudge, mistake, own) not in self._runs:
            values = dict(self._own) if own else {}
            if nudge:
                values[nudge] += self._written[nudge].slack + _CARRIED * abs(values[nudge])
            work = self._runs[route, nudge, mistake, own] = Rework(
                self._keys, values, route, mistake
            )
            # A student's numbers need not be solvable. What was found before that still counts.
            with suppress(ArithmeticError, ValueError, TypeError):
                self._solve(work)
        return self._runs[route, nudge, mistake, own]
