"""A student's answers to one problem, and the problem solved again with them put in."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple, TypeVar

from examgen.fem.working import Mistake, Working
from examgen.marking.rework import Rework, RoundedRework
from examgen.marking.rules import within
from examgen.quantities.notation import half_step, significant
from examgen.quantities.stable_random import stable_random

Solve = Callable[[Working], object]
# The steps for which every route is noted: those that are wrong or unwritten, the written ones, or
# none. Noting them takes most of the time.
Routes = Literal["open", "written", "none"]
_Work = TypeVar("_Work", bound=Working)

_FEWEST_FIGURES = 3  # a shorter answer, such as 0.2, is taken to mean 0.200
_CARRIED = 5e-4  # the share by which four-figure arithmetic moves a value
_WIDEST_SHARE = 0.05


class Way(NamedTuple):
    """The route taken to unwritten values, and which figures were carried on."""

    route: int = 0
    carried: Literal["as written", "all", "four"] = "as written"


USUAL = Way()


@dataclass(frozen=True, slots=True)
class Written:
    value: float
    slack: float  # how far the number that the student carried may be from the one written
    size: float = 1.0  # of the unit in which it was written

    @classmethod
    def to_figures(cls, number: float, figures: int, size: float = 1.0) -> "Written":
        return cls(number * size, size * half_step(number, max(figures, _FEWEST_FIGURES)), size)

    def has_figures(self, figures: int) -> bool:
        """Whether so few significant figures say it all."""
        number = self.value / self.size
        return within(number, significant(number, figures), 0)


class Attempt:
    """All values are in the problem's consistent units.

    The answers in `backwards`, such as the reactions, are read as if the last was found first.
    """

    def __init__(
        self,
        solve: Solve,
        keys: Mapping[str, float],
        tolerances: Mapping[str, float],
        written: Mapping[str, Written],
        backwards: tuple[str, ...] = (),
    ) -> None:
        self.solve = solve
        self.keys = keys
        self.tolerances = tolerances
        self.written = written
        self.backwards = backwards
        # The answers that later steps go on from. Nothing follows from a zero.
        self.own = {part: answer.value for part, answer in written.items() if answer.value}
        errors = {part: abs(value - keys[part]) for part, value in self.own.items()}
        self.inexact = {part for part, error in errors.items() if error > 1e-9 * abs(keys[part])}
        # Further from the key than writing it down explains, though perhaps within tolerance.
        self.off = {part for part in self.inexact if errors[part] > 1.001 * written[part].slack}
        self.wrong = {part for part in self.own if not self.is_right(part)}
        self._reworks: dict[object, Rework] = {}

    def is_right(self, part: str) -> bool:
        return within(self.written[part].value, self.keys[part], self.tolerances[part])

    def allowance(self, part: str, value: float) -> float:
        """The part's tolerance, if its key were `value`."""
        key = self.keys[part]
        return abs(value) * (min(self.tolerances[part] / abs(key), _WIDEST_SHARE) if key else 0.01)

    def reversed(self, group: tuple[str, ...]) -> "Attempt":
        return Attempt(self.solve, self.keys, self.tolerances, self.written, group)

    def reversible(self, part: str) -> list[tuple[str, ...]]:
        """The groups in which it could have been found from a later answer that is off."""
        if not self.off - {part}:
            return []
        groups = (group for group in self.rework().reversible if part in group)
        return [group for group in groups if self.off.intersection(group[group.index(part) + 1 :])]

    def is_unknown(self, part: str) -> bool:
        """Whether it is found by solving equations."""
        return part in self.rework().roundabout

    def rework(
        self,
        way: Way = USUAL,
        changed: tuple[tuple[str, float], ...] = (),
        mistake: Mistake | None = None,
        solve: Solve | None = None,
        routes: Routes = "open",
    ) -> Rework:
        """Solved from the student's answers, with some `changed`, or on another paper."""
        if (run := (way, changed, mistake, solve, routes)) not in self._reworks:
            own = {p: v for p, v in self.own.items() if way.carried != "all" or p in self.wrong}
            own.update((part, value) for part, value in changed if part in own)
            kind = RoundedRework if way.carried == "four" else Rework
            work = kind(
                self.keys, own, way.route, mistake, self.backwards, self._wanted(routes, own)
            )
            self._reworks[run] = solved(solve or self.solve, work)
            work.let_go()
        return self._reworks[run]

    def _wanted(self, routes: Routes, own: Mapping[str, float]) -> Callable[[str], bool]:
        if routes == "open":
            return lambda name: name in self.wrong or name not in own or name in self.backwards
        return self.written.__contains__ if routes == "written" else ().__contains__

    def nudged(self, part: str) -> float:
        """The answer, moved by all that rounding can hide."""
        return self.own[part] + self.written[part].slack + _CARRIED * abs(self.own[part])

    @cached_property
    def results_moved(self) -> dict[str, float]:
        """The wrong answers that come after the unknowns, such as stresses, all moved a little."""
        steps = list(self.rework().predictions)
        last = max((n for n, name in enumerate(steps) if self.is_unknown(name)), default=len(steps))
        return {p: stirred(p, self.own[p]) for p in steps[last + 1 :] if p in self.wrong}


@lru_cache(maxsize=1024)
def _stir(name: str) -> float:
    return 1.001 + stable_random(name, 1000) * 1e-6


def stirred(name: str, value: float) -> float:
    """The value, moved a little, and by another share for each name so that no moves cancel."""
    return value * _stir(name)


def solved(solve: Solve, work: _Work) -> _Work:
    # A student's numbers need not be solvable. What was found before that still counts.
    with suppress(ArithmeticError, ValueError, TypeError):
        solve(work)
    return work
