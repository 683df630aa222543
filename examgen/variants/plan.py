"""A question of an exam, ready to be drawn or replayed."""

import math
import uuid
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from typing import Any

from examgen.authoring.bank import Bank
from examgen.authoring.given import Given
from examgen.authoring.instance import Numerical, Verbal, instantiate
from examgen.authoring.own_words import Words
from examgen.authoring.template import Template
from examgen.authoring.wording import UnknownGivenError
from examgen.errors import InputError
from examgen.exam.file import Exam
from examgen.exam.notation import symbols_of
from examgen.exam.rules import Rules
from examgen.files.validation import Place, at
from examgen.problems.content import PosedQuestion
from examgen.problems.sample_points import samples
from examgen.quantities.formulas import FormulaError
from examgen.quantities.units import Units
from examgen.records.record import GivenValue, Key, Paper, Variant
from examgen.variants.house_style import HouseStyle
from examgen.variants.renaming import Names, renaming

Instance = Numerical | Verbal


def rules_for(exam: Exam, file: str, number: int, source: int) -> Rules:
    question = exam.questions[number - 1]
    return Rules(exam, question, question.sources[source], f"{file}: question {number}")


def instructions(exam: Exam, file: str) -> Iterator[Words]:
    for n, text in enumerate(exam.instructions):
        yield Words(Place(Path(file), "instructions", n), text, "prose")
    for n, section in enumerate(exam.sections):
        yield Words(Place(Path(file), "section", n, "instructions"), section.instructions, "prose")


class Plan:
    def __init__(self, rules: Rules, number: int, source: int, template: Template) -> None:
        self.rules = rules
        self.number = number
        self.source = source
        self.template = template
        self.options: dict[str, Any] = template.checked(rules.source.options, rules.place)
        self.units = Units(template.system or rules.exam.units, template.scale)
        self._notation = symbols_of(rules.exam.notation)
        self._formula_keys: dict[tuple[GivenValue, ...], list[Key]] = {}

    @property
    def file(self) -> str:
        return self.rules.place.rpartition(": ")[0]

    @property
    def words(self) -> list[Words]:
        """What the exam file and the question's own file give it to print."""
        title = Place(Path(self.file), "question", self.number - 1, "title")
        words = [
            Words(title, self.rules.question.title or "", "prose"),
            Words(self._place("text"), self.rules.source.text or "", "text"),
        ]
        for name, part in self.rules.source.parts.items():
            words.append(
                Words(self._place("parts", name, "description"), part.description, "plain")
            )
        return [*words, *self.template.words]

    def _place(self, *keys: str) -> Place:
        member = ("pool", self.source) if self.rules.question.pool else ()
        return Place(Path(self.file), "question", self.number - 1, *member, *keys)

    def placed(self, message: str, about: str = "") -> str:
        """The message, after where to mend it: the exam file, if that sets the question up.

        In a question file, the line is that of what `about` or else the message names.
        """
        source, template = self.rules.source, self.template
        if source.givens or source.ask or source.options or not template.is_own_toml:
            return f"{self.rules.place} ({template.name}): {message}"
        if message.startswith(str(template.file)):
            return message
        return f"{at(template.file, *template.culprits.keys(about or message))}: {message}"

    @property
    def marks(self) -> Decimal:
        return self.rules.question.marks or self.template.marks

    def given(self, key: str) -> Given:
        return Given(self.units, key, self.rules.source.givens, marks=self.marks)

    def build(self, given: Given) -> Instance:
        return instantiate(self.template, self.options, given, self.units, self.rules.source.ask)

    def replay(self, givens: Sequence[GivenValue], point: int | None = 0) -> Instance:
        """The draw that had these givens, with any symbols at a sample point or left as such."""
        return self.build(
            Given(self.units, "", self.rules.source.givens, stored=givens, point=point)
        )

    def keys(self, instance: Instance) -> list[Key]:
        """Without marks or tolerances."""
        if isinstance(instance, Verbal):
            return instance.keys
        if not instance.symbols:
            return instance.number_keys()
        if instance.givens not in self._formula_keys:
            in_symbols = self.replay(instance.givens, point=None)
            assert isinstance(in_symbols, Numerical)
            keys = in_symbols.formula_keys()
            with self.template.blamed():
                for key in keys:
                    _require_typeable(key, instance.answers[key.part])
            self._formula_keys[instance.givens] = keys
        return self._formula_keys[instance.givens]

    def gives(self, instance: Instance, stored: Sequence[Key]) -> bool:
        """Whether a draw still has the keys that were stored."""
        if isinstance(instance, Verbal) or instance.symbols:
            return same_keys(stored, self.keys(instance))
        # Every question of every student is checked, so no Key is built for numbers.
        units = instance.answer_units
        return len(stored) == len(units) and all(
            (key.part, key.kind, key.unit) == (part, "number", unit)
            and _same_number(key.number, instance.answers[part] / size)
            for key, (part, (unit, size)) in zip(stored, units.items(), strict=True)
        )

    def variant(self, instance: Instance) -> Variant:
        keys = self.rules.apply(self.keys(instance), self.template.marks)
        if self._notation or self.rules.exam.units == "US":
            keys = tuple(map(self.style(instance).key, keys))
        return Variant(self.number, self.template.name, instance.givens, keys, self.source)

    def style(self, instance: Instance) -> HouseStyle:
        us = self.rules.exam.units == "US"
        if not self._notation:
            return HouseStyle(us=us)
        if isinstance(instance, Numerical) and instance.symbols:
            instance = self.replay(instance.givens)  # far quicker to solve in numbers
        return HouseStyle(renaming(Names(instance), self._notation), us)

    def pose(self, variant: Variant) -> PosedQuestion:
        in_symbols = any(key.kind == "formula" for key in variant.keys)
        instance = self.replay(variant.givens, None if in_symbols else 0)
        style = self.style(instance)
        try:
            with style.labelling():
                statement, solution = instance.blocks(variant, self.rules.source.text)
        except UnknownGivenError as error:
            raise InputError(f"{self._place('text').near(error.written)}: {error}") from None
        if isinstance(instance, Numerical):  # a record may hold an earlier release's symbols
            symbols = (style.maths(instance.problem.symbol(key.part)) for key in variant.keys)
            pairs = zip(variant.keys, symbols, strict=True)
            keys = (key if key.symbol == own else replace(key, symbol=own) for key, own in pairs)
            variant = replace(variant, keys=tuple(keys))
        title = self.rules.question.title
        title = style.prose(self.template.title if title is None else title)
        return PosedQuestion(variant, title, style.blocks(statement), style.blocks(solution))


def _require_typeable(key: Key, value: float) -> None:
    """Read as a student's answer is, a formula must give the value that numbers gave."""
    with suppress(FormulaError):
        if math.isclose(samples(key)[0], value, rel_tol=1e-6, abs_tol=1e-9):
            return
    raise InputError(
        f"{key.part} comes to {str(key.value)[:80]}, which no student could type. Simplify it."
    )


def same_keys(stored: Sequence[Key], now: Sequence[Key]) -> bool:
    """Whether a template still gives the keys that were stored."""
    return len(stored) == len(now) and all(map(_same_key, stored, now))


def _same_key(stored: Key, now: Key) -> bool:
    if (stored.part, stored.kind, stored.unit) != (now.part, now.kind, now.unit):
        return False
    if stored.kind == "number":
        return _same_number(stored.number, now.number)
    if stored.kind == "formula":
        return all(map(_same_number, samples(stored), samples(now)))
    return stored.value == now.value


def _same_number(stored: float, now: float) -> bool:
    return abs(stored - now) <= 1e-8 * abs(stored)


@dataclass(frozen=True)
class ExamSetup:
    """An exam and where its templates are. Small enough to send to a worker with every task."""

    exam: Exam
    file: str
    banks: tuple[Path, ...] = ()
    # Templates are read once for each ExamSetup, in whichever process it reaches.
    token: str = field(default_factory=lambda: uuid.uuid4().hex)

    def plan(self, number: int, source: int = 0) -> Plan:
        plans, banks = _loaded(self.token)
        if (number, source) not in plans:
            if not banks:
                banks.append(Bank(self.banks))
            rules = rules_for(self.exam, self.file, number, source)
            template = banks[0].find(rules.source.template, rules.place)
            plans[number, source] = Plan(rules, number, source, template)
        return plans[number, source]

    def pool(self, number: int) -> list[Plan]:
        question = self.exam.questions[number - 1]
        plans = [self.plan(number, source) for source in range(len(question.sources))]
        if len({plan.marks for plan in plans}) > 1:
            raise InputError(
                f"{self.file}: question {number}: the templates of its pool are worth different "
                "marks. Give the question its own 'marks'."
            )
        return plans

    def as_issued(self, variant: Variant) -> Instance | None:
        """The variant's draw again, unless its template is gone or now gives other keys."""
        try:
            plan = self.plan(variant.number, variant.source)
            instance = plan.replay(variant.givens)
            return instance if plan.gives(instance, variant.keys) else None
        except InputError:
            return None

    @property
    def plans(self) -> list[Plan]:
        return [plan for n in range(len(self.exam.questions)) for plan in self.pool(n + 1)]


@lru_cache(maxsize=4)
def _loaded(token: str) -> tuple[dict[tuple[int, int], Plan], list[Bank]]:
    return {}, []


def changed_questions(setup: ExamSetup, papers: Sequence[Paper]) -> set[int]:
    """The questions whose templates no longer give these papers' keys."""
    variants = (variant for paper in papers for variant in paper.variants)
    return {variant.number for variant in variants if setup.as_issued(variant) is None}
