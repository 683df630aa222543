"""Where a wrong answer came from: the student's own earlier answers, or a known mistake."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from examgen.fem.working import Mistake, Working
from examgen.marking.rework import Rework, RoundedRework
from examgen.marking.rules import within
from examgen.quantities.notation import half_step

_FEWEST_FIGURES = 3  # a shorter answer, such as 0.2, is taken to mean 0.200
_CARRIED = 5e-4  # the share by which four-figure arithmetic moves a value
_WIDEST_SHARE = 0.05
# However much rounding is magnified, an answer must be this near to count as following.
_WIDEST_WINDOW = 0.2
_TIGHT = 1e-3
_CLEARLY = 3  # tolerances, beyond which rounding cannot bring a mistaken value back to its key
_SWAMPS = 30  # times its key, from which a value leaves few figures to what is added to it
_CANCELLED = 3e-3  # the share of a key that rounding leaves in a far smaller, mistaken value


class _Way(NamedTuple):
    """The route taken to unwritten values, and which figures were carried on."""

    route: int = 0
    carried: Literal["as written", "all", "four"] = "as written"


_USUAL = _Way()


@dataclass(frozen=True, slots=True)
class Written:
    value: float
    slack: float  # how far the number that the student carried may be from the one written
    size: float = 1.0  # of the unit in which it was written

    @classmethod
    def to_figures(cls, number: float, figures: int, size: float = 1.0) -> "Written":
        return cls(number * size, size * half_step(number, max(figures, _FEWEST_FIGURES)), size)


@dataclass(frozen=True, slots=True)
class Trail:
    """How an answer follows."""

    sources: tuple[str, ...]
    roundabout: bool  # by a route that few students take
    effortless: bool  # it is zero, or an earlier answer written again


class Attempt:
    """One student's answers to one problem. All values are in the problem's consistent units.

    The answers in `backwards`, such as the reactions, are read as if the last was found first.
    """

    def __init__(
        self,
        solve: Callable[[Working], object],
        keys: Mapping[str, float],
        tolerances: Mapping[str, float],
        written: Mapping[str, Written],
        backwards: tuple[str, ...] = (),
    ) -> None:
        self._solve = solve
        self._keys = keys
        self._tolerances = tolerances
        self._written = written
        self._backwards = backwards
        # Nothing follows from a zero.
        self._own = {part: answer.value for part, answer in written.items() if answer.value}
        errors = {part: abs(value - keys[part]) for part, value in self._own.items()}
        self._inexact = {part for part, error in errors.items() if error > 1e-9 * abs(keys[part])}
        self._off = {part for part in self._inexact if errors[part] > 1.001 * written[part].slack}
        self._wrong = {p for p in self._own if not within(self._own[p], keys[p], tolerances[p])}
        self._runs: dict[tuple[_Way, tuple[str, float] | None, Mistake | None], Rework] = {}

    def reversed(self, group: tuple[str, ...]) -> "Attempt":
        return Attempt(self._solve, self._keys, self._tolerances, self._written, group)

    def reversible(self, part: str) -> list[tuple[str, ...]]:
        """The groups in which it could have been found from a later answer that is off."""
        groups = (group for group in self._run().reversible if part in group)
        return [group for group in groups if self._off.intersection(group[group.index(part) + 1 :])]

    def trail(self, part: str) -> Trail | None:
        """How this answer follows correctly from earlier ones, if it does."""
        first = self._run()
        if part not in self._written or part not in first.predictions:
            return None
        steps = list(first.predictions)
        earlier = [name for name in steps[: steps.index(part)] if name in self._inexact]
        for way in self._ways(earlier):
            work = self._run(way)
            used = [name for name in earlier if name in work.own]
            for index, value in enumerate(work.predictions.get(part, ())):
                sources = self._follows(part, value, way, index, used)
                roundabout = index in work.roundabout.get(part, ())
                # Such a route can magnify the rounding of right answers into any slip at all.
                if sources and not (roundabout and self._wrong.isdisjoint(sources)):
                    copied = any(self._copied(part, source) for source in sources)
                    return Trail(sources, roundabout, copied or part not in self._own)
        return None

    def _ways(self, earlier: list[str]) -> Iterator[_Way]:
        if earlier:
            yield _USUAL
        if self._off.intersection(earlier):
            yield from map(_Way, range(1, self._run().routes))
        wrong = self._wrong.intersection(earlier)
        if wrong and len(wrong) < len(earlier):
            yield _Way(carried="all")
        if any(0 < _SWAMPS * abs(self._keys[name]) < abs(self._own[name]) for name in wrong):
            yield _Way(carried="four")

    def mistakes(self, part: str) -> Iterator[Mistake]:
        """The known mistakes that give this answer, made alone or after earlier slips."""
        if part not in self._written:
            return
        honest = self._run().predictions.get(part, (self._keys[part],))[0]
        for mistake, alone in self._made_alone.items():
            if part in alone and self._fits(part, alone[part], self._keys[part]):
                if not self._ruled_out(part, alone):
                    yield mistake
            elif self._inexact - {part}:
                later = self._run(mistake=mistake).predictions.get(part, ())[:1]
                if any(self._fits(part, value, honest) for value in later):
                    yield mistake

    def _ruled_out(self, part: str, alone: Mapping[str, float]) -> bool:
        """A mistake in the equations cannot spoil one unknown and spare another that it moves."""
        unknowns = self._run().roundabout.keys()
        right = (unknowns & self._own.keys() & alone.keys()) - self._wrong
        return part in unknowns and any(
            not within(alone[name], self._keys[name], _CLEARLY * self._tolerances[name])
            for name in right
        )

    @cached_property
    def _made_alone(self) -> dict[Mistake, dict[str, float]]:
        pitfalls = self._solved(Working(self._keys)).pitfalls
        return {m: self._solved(Working(self._keys, m)).values for m in pitfalls}

    def _fits(self, part: str, value: float, without: float) -> bool:
        """Whether the answer is `value`, which is clearly not that `without` the mistake."""
        answer = self._written[part]
        left = min(_CANCELLED * abs(self._keys[part]), _WIDEST_WINDOW * abs(value))
        allowance = max(self._allowance(part, value), left) + answer.slack
        return abs(answer.value - value) <= allowance < abs(value - without)

    def _allowance(self, part: str, value: float) -> float:
        key = self._keys[part]
        return abs(value) * (min(self._tolerances[part] / abs(key), _WIDEST_SHARE) if key else 0.01)

    def _follows(
        self, part: str, value: float, way: _Way, index: int, earlier: list[str]
    ) -> tuple[str, ...]:
        answer, key = self._written[part], self._keys[part]
        # A slip can leave a near-zero, whose rounding is that of the terms that cancelled.
        gap, widest = abs(answer.value - value), _WIDEST_WINDOW * max(abs(value), abs(key))
        if not gap <= self._allowance(part, value) + widest:
            return ()

        def moved(source: str) -> float:
            changed = self._run(way, (source, self._nudged(source))).predictions.get(part, ())
            return abs(changed[index] - value) if index < len(changed) else 0.0

        def effects(names: list[str]) -> dict[str, float]:
            """How far the prediction moves when each moves by all that rounding can hide."""
            found = {name: moved(name) for name in names}
            return {name: effect for name, effect in found.items() if effect > 1e-11 * abs(value)}

        off = effects([name for name in earlier if name in self._off])
        rounded = [name for name in earlier if name not in self._off]
        allowance = self._allowance(part, value) + answer.slack
        if wrong := tuple(name for name in off if name in self._wrong):
            follows = gap <= allowance + min(sum(off.values()), widest) or gap <= allowance + min(
                sum(off.values()) + sum(effects(rounded).values()), widest
            )
            return wrong if follows else ()
        if within(value, key, 0.8 * self._tolerances[part]):
            return ()
        slips = [name for name in earlier if name in self._wrong] if gap <= allowance else []
        if deciding := tuple(name for name in slips if self._decides(name, part, way, index)):
            return deciding
        # From answers that are all right, only an exact match counts, or the tolerance would grow.
        allowance = _TIGHT * abs(value) + answer.slack + min(sum(off.values()), _TIGHT * abs(value))
        return tuple(off or effects(rounded)) if gap <= allowance else ()

    def _nudged(self, name: str) -> float:
        return self._own[name] + self._written[name].slack + _CARRIED * abs(self._own[name])

    def _decides(self, source: str, part: str, way: _Way, index: int) -> bool:
        """Whether a wrong answer chose the case in which a value arises, such as a closed gap."""
        before = self._run(way).predictions[part]
        mended = self._run(way, (source, self._keys[source])).predictions.get(part, before)
        return len(mended) != len(before) or not within(mended[index], before[index], 0)

    def _copied(self, part: str, source: str) -> bool:
        """Whether the same number was simply written twice."""
        first, second = self._written[part], self._written[source]
        same = within(first.value / first.size, second.value / second.size, 0)
        return same and not within(self._keys[part], self._keys[source], self._tolerances[part])

    def _run(
        self,
        way: _Way = _USUAL,
        change: tuple[str, float] | None = None,
        mistake: Mistake | None = None,
    ) -> Rework:
        if (way, change, mistake) not in self._runs:
            own = {p: v for p, v in self._own.items() if way.carried != "all" or p in self._wrong}
            own.update([change] if change else [])
            rework = RoundedRework if way.carried == "four" else Rework
            work = rework(self._keys, own, way.route, mistake, self._backwards)
            self._runs[way, change, mistake] = work
            self._solved(work)
        return self._runs[way, change, mistake]

    def _solved(self, work: Working) -> Working:
        # A student's numbers need not be solvable. What was found before that still counts.
        with suppress(ArithmeticError, ValueError, TypeError):
            self._solve(work)
        return work
