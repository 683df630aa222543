"""How much work an answer that follows through shows. docs/marking.md states the rule."""

from collections.abc import Callable
from enum import Enum, auto
from functools import cached_property

from examgen.marking.attempt import Solve, stirred
from examgen.marking.first_errors import Errors
from examgen.marking.slips import PLAIN, Slip, slip_of

_FAR = 5  # times its key, or that much smaller, from which a value may swamp or be swamped
_ABSURD = 100  # and from which it shows nothing, whatever follows from it
_MANY = 3  # first errors
_SWAMPED = 0.1  # the share of an answer below which a term hardly shows in it


class Evidence(Enum):
    FULL = auto()  # every first error behind it is explained, or near its key
    UNEXPLAINED = auto()  # one is neither
    SHORT_CUT = auto()  # one is a mistake that avoids the hard part
    SKIPPED = auto()  # it is the hard part that was avoided
    SWAMPED = auto()  # a huge or tiny value hides the paper's own terms, or is hidden by them
    NO_PAPER = auto()  # it would be the same on any paper
    CHANCE = auto()  # so few of the answers agree with anything that it may be luck


class Examiner:
    """`other_paper` gives the problem with all its givens `stirred`, if that can be built."""

    def __init__(self, errors: Errors, other_paper: Callable[[], Solve | None]) -> None:
        self._errors = errors
        self._attempt = errors.attempts[0]
        self._make_other_paper = other_paper
        self._explained: dict[str, bool] = {}

    def evidence(self, part: str) -> Evidence:
        errors = self._errors
        if self._is_chance:
            return Evidence.CHANCE
        if self.short_cuts(part):
            skipped = self._attempt.is_unknown(part) or errors.following[part].effortless
            if skipped or not self._uses_paper(part):
                return Evidence.SKIPPED
            return Evidence.SHORT_CUT
        if self.unexplained(part):
            if self._swamped(part):
                return Evidence.SWAMPED
            return Evidence.UNEXPLAINED if self._uses_paper(part) else Evidence.NO_PAPER
        return (
            Evidence.FULL if self._read_the_paper or self._uses_paper(part) else Evidence.NO_PAPER
        )

    def unexplained(self, part: str) -> list[str]:
        """The first errors behind an answer that have no explanation and are not near their key."""
        return [first for first in self._errors.behind(part) if not self._is_explained(first)]

    def short_cuts(self, part: str) -> list[str]:
        """The first errors behind an answer that avoid the hard part."""
        if not any(mistake.skips_work for mistake in self._errors.pitfalls):
            return []
        errors = self._errors
        return [p for p in errors.behind(part) if any(m.skips_work for m in errors.mistakes(p))]

    def _is_explained(self, part: str) -> bool:
        if part not in self._explained:
            errors = self._errors
            found = errors.slip(part) or errors.mistakes(part) or self._is_second_slip(part)
            self._explained[part] = bool(found)
        return self._explained[part]

    def _is_second_slip(self, part: str) -> bool:
        """Whether it is a slip from what the student's earlier, explained errors lead to."""
        errors, steps = self._errors, list(self._attempt.rework().predictions)
        earlier = [name for name in steps[: steps.index(part)] if name in errors.first]
        if not earlier or not all(map(self._is_explained, earlier)):
            return False
        due = [attempt.rework().predictions.get(part, (0,))[0] for attempt in errors.attempts]
        return slip_of(errors.attempts, part, due) is not None

    @cached_property
    def _is_chance(self) -> bool:
        """Whether most answers are first errors, some of them where they should have followed."""
        errors = self._errors
        if len(errors.first) < _MANY or self._shows_enough_work:
            return False
        return any(not self._is_named(p) for p in errors.first if p not in errors.independent)

    @cached_property
    def _read_the_paper(self) -> bool:
        """Whether to believe that a value near its key is not a lucky one."""
        first = self._errors.first
        lone_slip = len(first) == 1 and self._errors.slip(first[0]) is not Slip.NEAR
        return lone_slip or self._shows_enough_work

    @cached_property
    def _shows_enough_work(self) -> bool:
        """Whether, for each nameless first error, an answer is right or follows on this paper."""
        errors = self._errors
        missing = len(errors.first) - len(errors.right)
        if missing > 0:
            missing -= sum(map(self._is_named, errors.first))
        return missing <= 0 or missing <= sum(map(self._step_uses_paper, errors.following))

    def _is_named(self, part: str) -> bool:
        return self._errors.slip(part) in PLAIN or bool(self._errors.mistakes(part))

    def _uses_paper(self, part: str) -> bool:
        """Whether the step, or one that it follows from, took anything from the paper."""
        following = self._errors.following
        steps = [part]
        for step in steps:
            steps += [s for s in following[step].sources if s in following and s not in steps]
        return any(map(self._step_uses_paper, steps))

    def _step_uses_paper(self, part: str) -> bool:
        if self._other_paper is None:
            return True
        attempt, prediction = self._attempt, self._errors.following[part].prediction
        # On another paper, the right answers would be other ones too.
        right = ((name, stirred(name, attempt.own[name])) for name in self._errors.right)
        there = prediction.with_changes(*right, solve=self._other_paper)
        return not abs(there - prediction.value) <= 1e-9 * abs(prediction.value)

    @cached_property
    def _other_paper(self) -> Solve | None:
        return self._make_other_paper()

    def _swamped(self, part: str) -> bool:
        attempt, how = self._attempt, self._errors.following[part]
        if any(self._is_beyond(_ABSURD, name) for name in self.unexplained(part)):
            return True
        far = [name for name in how.sources if self._is_beyond(_FAR, name)]
        if not far:
            return False
        value = how.prediction.value
        rest = how.prediction.with_changes(*((name, 1e-9 * attempt.keys[name]) for name in far))
        if abs(value - rest) < _SWAMPED * abs(value):
            return True
        # A product, such as E u / L, has no other term to swamp.
        return 1e-6 * abs(attempt.keys[part]) < abs(rest) < _SWAMPED * abs(value)

    def _is_beyond(self, times: float, part: str) -> bool:
        key = self._attempt.keys[part]
        return bool(key) and not 1 / times < abs(self._attempt.own[part] / key) < times
