"""Whether one draw is fair to the student who gets it."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from examgen.authoring.instance import Numerical
from examgen.exam.rules import Rules
from examgen.fem.routes import Comparing
from examgen.fem.working import Kind, Mistake
from examgen.marking.attempt import Attempt, Written
from examgen.marking.follow import derivation
from examgen.problems.derivation import Derivation
from examgen.quantities.notation import significant
from examgen.variants.by_hand import hand_solutions

Condition = Literal["sensible", "near_zero", "rounding", "mistakes"]
CONDITIONS: tuple[Condition, ...] = ("sensible", "near_zero", "rounding", "mistakes")

_NEAR_ZERO = 0.03  # of the largest value of the same kind
# Four-figure terms leave about this share of the largest of them in their sum.
_LEFT_BY_ROUNDING = 3e-4
# A mistaken student rounds too, so a mistake must miss by this share of the key beyond tolerance.
_CLEAR_MISS = 0.02
_UNCHANGED = 1e-9


@dataclass(frozen=True, slots=True)
class Objection:
    condition: Condition
    reason: str


@dataclass(frozen=True, slots=True)
class Standard:
    """What holds for a question's draws in general, against which each one is judged."""

    mistakes: frozenset[str] = frozenset()  # those that change an answer
    non_zero: frozenset[str] = frozenset()  # the parts that are zero only by chance
    waived: frozenset[Condition] = frozenset()
    case: str = ""  # the one that every student gets
    idle: frozenset[str] = frozenset()  # the mistakes that change no answer of any draw


class _Mistaken(Comparing):
    """Keeps what every route gives, as a mistake may show by one and hardly at all by another."""

    def __init__(self, asked: Collection[str], mistake: Mistake) -> None:
        super().__init__(asked, mistake)
        self.routes: dict[str, tuple[float, ...]] = {}

    def step(self, name: str, kind: Kind, value: float, *other_routes: float) -> float:
        if name in self.stated and name in self.asked:
            other_routes += self.other_routes(name)
        self.routes[name] = (value, *other_routes)
        self.values[name] = value
        self.kinds[name] = kind
        return value


class Trial:
    """One draw under examination."""

    def __init__(self, instance: Numerical, rules: Rules) -> None:
        self.instance = instance
        self.rules = rules
        self.keys = instance.answers
        self.scales = instance.scales

    @cached_property
    def tolerances(self) -> dict[str, float]:
        kinds = self.instance.exact.kinds
        return {
            part: size
            * self.rules.tolerance(
                part, self.keys[part] / size, unit, self.scales[kinds[part]] / size
            )
            for part, (unit, size) in self.instance.answer_units.items()
        }

    @property
    def _conditions(self) -> tuple[Condition, ...]:
        """Symbols have no size, so only an author's own conditions can object to them."""
        if not self.instance.symbols:
            return CONDITIONS
        own = isinstance(self.instance.problem, Derivation)
        return ("sensible", "mistakes") if own else ("mistakes",)

    @property
    def case(self) -> str:
        instance = self.instance
        return "" if instance.question.any_case else instance.problem.case(instance.exact)

    def objection(self, standard: Standard) -> Objection | None:
        checks: dict[Condition, Callable[[Standard], Iterator[str]]] = {
            "sensible": self.senseless,
            "near_zero": self._near_zeros,
            "rounding": self._lost_to_rounding,
            "mistakes": self._passing_mistakes,
        }
        with self.instance.template.blamed():
            for condition in self._conditions:
                if condition not in standard.waived:
                    for reason in checks[condition](standard):
                        return Objection(condition, reason)
        return None

    def mistaken(self, mistake: Mistake) -> Mapping[str, list[float]]:
        """The answers that a mistake changes, in the order in which they are found.

        Each has its value by the usual route, and then by the others that the mistake reaches.
        """
        work = _Mistaken(self.instance.exact.asked, mistake)
        try:
            self.instance.problem.work(work)
        except (ArithmeticError, ValueError):
            # The student cannot get an answer at all, and so loses every later part.
            work.routes |= {part: (float("inf"),) for part in self.keys if part not in work.routes}
        changed, kinds = {}, self.instance.exact.kinds
        for part, routes in work.routes.items():
            if part in self.keys:
                key, noise = self.keys[part], _UNCHANGED * self.scales[kinds[part]]
                if abs(routes[0] - key) > noise:
                    changed[part] = [value for value in routes if abs(value - key) > noise]
        return changed

    def senseless(self, standard: Standard) -> Iterator[str]:
        own, exact = self.instance.question.objection, self.instance.exact
        if reason := self.instance.problem.objection(exact) or (own and own(exact.values)):
            yield reason
        if standard.case and self.case != standard.case:
            yield f"{self.case}, which is not the same work as the others have"

    def _near_zeros(self, standard: Standard) -> Iterator[str]:
        for part, key in self.keys.items():
            kind = self.instance.exact.kinds[part]
            small = kind.cancels and abs(key) < _NEAR_ZERO * self.scales[kind]
            if small if key else part in standard.non_zero:
                yield f"{part} is a near-zero left by cancellation"

    def _lost_to_rounding(self, standard: Standard) -> Iterator[str]:
        exact = self.instance.exact
        for work in hand_solutions(self.instance.problem, exact, self.instance.template.figures):
            for part, key in self.keys.items():
                kind, tolerance = exact.kinds[part], self.tolerances[part]
                spare = _LEFT_BY_ROUNDING * (self.scales[kind] if kind.cancels else abs(key))
                for value in work.routes.get(part, (float("inf"),)):
                    error = abs(value - key) + min(spare, tolerance / 2)
                    # Writing the answer to three figures moves it by up to half a percent.
                    if 0.0099 * abs(key) <= tolerance < error + 0.005 * abs(value):
                        error = max(error, abs(significant(value, 3) - key))
                    # A hair inside, so that no machine's last bit decides.
                    if error > tolerance * (1 + 1e-7):
                        yield f"sound work with rounded numbers misses the tolerance of {part}"

    def _passing_mistakes(self, standard: Standard) -> Iterator[str]:
        for mistake in self.instance.exact.pitfalls:
            if mistake.name in standard.mistakes and not self._costs_marks(self.mistaken(mistake)):
                yield f"work with {mistake.title} would lose no marks"

    def _costs_marks(self, changed: Mapping[str, list[float]]) -> bool:
        missed = [p for p, routes in changed.items() if all(self._clear_miss(p, v) for v in routes)]
        if not missed or missed[0] == next(iter(changed)):
            return bool(missed)
        # An earlier answer is only slightly off, so follow-through might cover the later ones.
        values = self.keys | {part: routes[0] for part, routes in changed.items()}
        written = {p: Written.to_figures(v, 3) for p, v in values.items() if math.isfinite(v)}
        attempt = Attempt(self.instance.problem.work, self.keys, self.tolerances, written)
        return any(not derivation(attempt, part) for part in missed)

    def _clear_miss(self, part: str, value: float) -> bool:
        key, tolerance = self.keys[part], self.tolerances[part]
        return abs(value - key) > tolerance + max(_CLEAR_MISS * abs(key), 0 if key else tolerance)


def standard_of(trials: Collection[Trial]) -> Standard:
    """Learn from a few draws which mistakes apply, and which parts are not meant to be zero."""
    changes: dict[str, list[bool]] = {}
    zeros: dict[str, list[bool]] = {}
    cases: Counter[str] = Counter()
    for trial in trials:
        with trial.instance.template.blamed():
            if not any(trial.senseless(Standard())):
                cases[trial.case] += 1
            for mistake in trial.instance.exact.pitfalls:
                changes.setdefault(mistake.name, []).append(bool(trial.mistaken(mistake)))
        for part, key in trial.keys.items():
            zeros.setdefault(part, []).append(not key)
    return Standard(
        frozenset(name for name, seen in changes.items() if sum(seen) > len(seen) / 2),
        frozenset(part for part, seen in zeros.items() if sum(seen) < len(seen) / 6),
        case=max(cases, key=cases.__getitem__, default=""),
        idle=frozenset(name for name, seen in changes.items() if not any(seen)),
    )
