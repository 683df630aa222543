"""A sample of a question, quickly enough to show while it is being set."""

from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise

from examgen.authoring.given import Given
from examgen.authoring.instance import Verbal
from examgen.authoring.ranges import Values
from examgen.authoring.template import UnsolvableError
from examgen.documents import Front, Or, Section
from examgen.errors import InputError
from examgen.exam.rules import most_marks
from examgen.problems.content import PosedQuestion
from examgen.quantities.notation import plain
from examgen.quantities.stable_random import stable_random
from examgen.records.record import Key, Paper, Student, Variant
from examgen.variants.assign import check_marks
from examgen.variants.draw import draw_key
from examgen.variants.fairness import Objection
from examgen.variants.notation_check import check_notation
from examgen.variants.plan import ExamSetup, Instance, Plan
from examgen.variants.survey import Judge, Survey, survey
from examgen.variants.warnings import draw_warnings
from examgen.workflow.issuing.outline import front_of, outline_of
from examgen.workflow.load import STUDENT
from examgen.workflow.outcome import Outcome

_MOST_LISTED = 6
_TRIES, _FAIR_TRIES = 50, 5000
_MOST_REMEMBERED = 200
_surveys: dict[str, Survey] = {}


@dataclass(frozen=True)
class Draw:
    """What a question draws and asks with its options."""

    offered: dict[str, str]  # each given's values, in words
    keys: tuple[Key, ...]
    verbal: bool


@dataclass(kw_only=True)
class Sample(Outcome):
    outline: list[Section | Or | PosedQuestion] = field(default_factory=list)
    front: Front | None = None


def any_draw(plan: Plan) -> tuple[Given, Instance]:
    """One that can be solved, whether or not it is fair."""
    for attempt in range(_TRIES):
        with suppress(UnsolvableError):
            return (given := plan.given(f"gallery|{attempt}")), plan.build(given)
    return given, plan.build(given)


def draw_of(plan: Plan) -> Draw:
    given, instance = any_draw(plan)
    offered = {name: _in_words(values) for name, values in given.offered.items()}
    for name, material in given.from_material.items():
        offered[name] = f"That of {material}, in {given.offered[name].unit}".removesuffix(", in ")
    return Draw(offered, plan.variant(instance).keys, isinstance(instance, Verbal))


def sample_of(plan: Plan, seed: str) -> Sample:
    """A fair draw, with what `generate` would say of the question."""
    try:
        variant, warnings = _fair_variant(plan, seed)
        return Sample(outline=[plan.pose(variant)], warnings=warnings)
    except InputError as error:
        return Sample(failures=[str(error)])


def sample_paper(setup: ExamSetup, seed: str, only: int = 0) -> Sample:
    """The whole paper, or the question numbered `only`. One with a fault is left out."""
    found, variants = Sample(), []
    for number in [only] if only else range(1, len(setup.exam.questions) + 1):
        try:
            plans = setup.pool(number)
            drawn = [_fair_variant(plan, seed) for plan in plans]
            variant = drawn[stable_random(seed, len(drawn))][0]
            found.outline += outline_of(setup, [variant])[-bool(only) :]
            found.warnings += [warning for _, warnings in drawn for warning in warnings]
            variants.append(variant)
        except InputError as error:
            found.failures.append(str(error))
    if not (only or found.failures):
        found.front = front_of(setup.exam, Paper(Student(STUDENT), "", "", tuple(variants)))
        try:
            check_marks(setup, [variants])
            check_notation(setup)
        except InputError as error:
            found.failures.append(str(error))
    return found


def _survey(plan: Plan) -> Survey:
    """Remembered, so that a change to one question does not try all the others again."""
    rules, file = plan.rules, plan.template.file
    texts = [path.read_bytes() for path in (file, *file.glob("*.toml")) if path.is_file()]
    key = repr(
        (rules.place, plan.source, rules.question, rules.exam.marking, rules.exam.units, texts)
    )
    if key not in _surveys:
        if len(_surveys) > _MOST_REMEMBERED:
            _surveys.clear()
        _surveys[key] = survey(plan)
    return _surveys[key]


def _fair_variant(plan: Plan, seed: str) -> tuple[Variant, list[str]]:
    found = _survey(plan)
    judge = Judge(plan, found.standard)
    draws = (judge.draw(draw_key(seed, STUDENT, plan.number, n)) for n in range(_FAIR_TRIES))
    fair = (draw for draw in draws if not isinstance(draw, Objection))
    variant = plan.variant(next(fair, None) or any_draw(plan)[1])
    doubts = draw_warnings(plan.file, [Paper(Student(STUDENT), "", "", (variant,))])
    return variant, [*found.warnings, *doubts]


def titles_of(setup: ExamSetup) -> dict[int, str]:
    """By number. A template that cannot be found leaves its name."""
    titles = {}
    for number, question in enumerate(setup.exam.questions, start=1):
        titles[number] = " or ".join(source.template for source in question.sources)
        with suppress(InputError):
            titles[number] = " or ".join(plan.template.title for plan in setup.pool(number))
        titles[number] = question.title or titles[number]
    return titles


def outline_rows(setup: ExamSetup) -> tuple[list[tuple[int, str, Decimal]], Decimal]:
    """Each question's number, title and marks, and the paper's total."""
    marks = dict.fromkeys(titles := titles_of(setup), Decimal(0))
    for number in titles:
        with suppress(InputError):
            marks[number] = (plan := setup.plan(number)).marks
            if plan.rules.source.parts:
                marks[number] = plan.variant(any_draw(plan)[1]).marks
    return [(n, titles[n], marks[n]) for n in titles], most_marks(setup.exam, marks)


def _in_words(values: Values) -> str:
    """As it would be typed."""
    words = [v if isinstance(v, str) else plain(v) for v in values.choices]
    numbers = [v for v in values.choices if not isinstance(v, str)]
    steps = {plain(b - a, 6) for a, b in pairwise(numbers)}
    if len(numbers) > 3 and len(steps) == 1:
        return f"{words[0]} to {words[-1]} step {steps.pop()} {values.unit or ''}".strip()
    if numbers[_MOST_LISTED:]:
        ends = f"{plain(min(numbers))} to {plain(max(numbers))} {values.unit or ''}".strip()
        return f"{len(numbers)} values from {ends}"
    more = ", …" * bool(words[_MOST_LISTED:])
    return f"{', '.join(words[:_MOST_LISTED])}{more} {values.unit or ''}".strip()
