"""Marking one student's answers to one question."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from examgen.fem.working import Mistake, Working
from examgen.marking.account import Account, likeliest_account
from examgen.marking.follow import Attempt, Written
from examgen.marking.rules import formula_share, is_correct
from examgen.problems.sample_points import evaluate, samples
from examgen.quantities.formulas import Formula
from examgen.records.record import Key, Variant
from examgen.records.results import Answer, MarkedPart, Status

Reading = float | Formula | str
_NONE = Decimal(0)
_DECIMAL = re.compile(r"[0-9]*\.[0-9]+")


@dataclass(frozen=True, slots=True)
class Policy:
    """The shares of a part's marks that a wrong answer can still earn."""

    follow_through: float = 1.0
    mistakes: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Solver:
    """A variant's problem, and the size of each part's unit in the problem's own units."""

    solve: Callable[[Working], object]
    sizes: Mapping[str, float]


def mark_question(
    variant: Variant,
    answers: Mapping[str, Answer],
    policy: Policy,
    solvers: Sequence[Solver],
) -> list[MarkedPart]:
    """`solvers` gives one for each sample point of a formula, and none if there is no model."""
    script = _Script(variant, answers, policy, solvers)
    return [script.mark(key) for key in variant.keys]


class _Script:
    def __init__(
        self,
        variant: Variant,
        answers: Mapping[str, Answer],
        policy: Policy,
        solvers: Sequence[Solver],
    ) -> None:
        self.variant = variant
        self.answers = answers
        self.policy = policy
        self.solvers = solvers
        self.readings = {
            key.part: _best(answers[key.part].readings, key)
            for key in variant.keys
            if key.part in answers and answers[key.part].readings
        }

    def mark(self, key: Key) -> MarkedPart:
        answer, reading = self.answers.get(key.part, Answer("")), self.readings.get(key.part)
        value = reading.text if isinstance(reading, Formula) else reading

        def marked(status: Status, marks: Decimal, note: str, *titles: str) -> MarkedPart:
            return MarkedPart(
                self.variant.number, key, answer.typed, value, status, marks, note, titles
            )

        if key.kind == "written":
            return marked("pending", _NONE, "To be marked by the examiner.")
        if answer.problem:
            return marked(
                "unreadable", _NONE, f"This could not be read: {answer.problem.rstrip('.')}."
            )
        if reading is None:
            return marked("blank", _NONE, "")
        if is_correct(reading, key):
            return marked("correct", key.marks, "")
        if key.kind == "choice" or self._is_filler:
            return marked("wrong", _NONE, "")
        note = ""
        if trail := self._account.trails.get(key.part):
            note = f"Follows correctly from your {' and '.join(trail.sources)}."
            if self.policy.follow_through:
                return marked("follow_through", _share(key, self.policy.follow_through), note)
        mistakes = self._account.mistakes(key)
        # Where several fit, nobody can tell which was made, so the student gets the benefit.
        share = max((self.policy.mistakes.get(mistake.name, 0) for mistake in mistakes), default=0)
        note = f"{note} {_diagnosis(mistakes)}".strip()
        return marked("wrong", _share(key, share), note, *(mistake.title for mistake in mistakes))

    @cached_property
    def _is_filler(self) -> bool:
        """Whether every box holds the same thing, where that cannot be honest work."""
        written = {r.text if isinstance(r, Formula) else r for r in self.readings.values()}
        keys = {key.value for key in self.variant.keys}
        return len(written) == 1 and len(self.readings) > 1 and len(keys) > 1

    @cached_property
    def _attempts(self) -> list[Attempt]:
        attempts = []
        for point, solver in enumerate(self.solvers):
            keys, tolerances, written = {}, {}, {}
            for key in self.variant.keys:
                size, reading = solver.sizes[key.part], self.readings.get(key.part)
                if key.kind == "number":
                    keys[key.part], tolerances[key.part] = key.number * size, key.tolerance * size
                else:
                    share = formula_share(reading, key) if isinstance(reading, Formula) else 0
                    keys[key.part] = samples(key)[point]
                    tolerances[key.part] = share * abs(keys[key.part])
                if isinstance(reading, Formula):
                    value = evaluate(reading, key.allowed)[point] * size
                    if math.isfinite(value):
                        written[key.part] = Written(value, _rounding(reading) * abs(value), size)
                elif isinstance(reading, float | int) and math.isfinite(reading * size):
                    figures = self.answers[key.part].figures
                    written[key.part] = Written.to_figures(reading, figures, size)
            attempts.append(Attempt(solver.solve, keys, tolerances, written))
        return attempts

    @cached_property
    def _account(self) -> Account:
        answered = {k: self.readings[k.part] for k in self.variant.keys if k.part in self.readings}
        return likeliest_account(self._attempts, answered)


def _rounding(formula: Formula) -> float:
    """The share by which rounding its decimal numbers can have moved a formula."""
    return sum(
        Written.to_figures(float(text), len(text.replace(".", "").lstrip("0"))).slack / float(text)
        for text in _DECIMAL.findall(formula.text.replace(",", "."))
        if 0 < float(text) < math.inf
    )


def _best(readings: Sequence[Reading], key: Key) -> Reading:
    """Of an ambiguous answer's readings, the correct one, or else the nearest."""
    if len(readings) == 1:
        return readings[0]

    def distance(reading: Reading) -> tuple[bool, float]:
        numbers = isinstance(reading, float) and reading and key.number
        far = abs(math.log(abs(float(str(reading)) / key.number))) if numbers else 0
        return not is_correct(reading, key), far

    return min(readings, key=distance)


def _share(key: Key, share: float) -> Decimal:
    return key.marks * Decimal(str(share))


def _diagnosis(mistakes: Sequence[Mistake]) -> str:
    titles = [mistake.title for mistake in mistakes]
    if len(titles) > 1:
        return f"More than one mistake gives this: {'; or '.join(titles)}."
    return f"This is what you get with {titles[0]}." if titles else ""
