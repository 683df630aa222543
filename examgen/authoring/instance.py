"""One draw of a template: solved, keyed and put into words."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, NoReturn

from examgen.authoring.given import Given
from examgen.authoring.question import Choice, Question, Theory
from examgen.authoring.template import Template, TemplateError
from examgen.authoring.wording import givens_table, paragraphs, theory_blocks, theory_keys, worded
from examgen.errors import InputError, suggestion
from examgen.fem.working import Kind, Working
from examgen.problems.calculation import Calculation
from examgen.problems.content import Block, Paragraph
from examgen.problems.problem import Problem
from examgen.problems.show import Show, StepKind
from examgen.quantities.notation import significant
from examgen.quantities.units import TEMPERATURES, Units, names_a_difference
from examgen.records.record import GivenValue, Key, Variant

_NO_MARKS = Decimal(0)


class Numerical:
    """A draw of a problem. If it has symbols, they hold sample values or are sympy's."""

    def __init__(
        self, template: Template, question: Question, given: Given, units: Units, ask: Sequence[str]
    ) -> None:
        self.template = template
        self.question = question
        self.givens = tuple(given.drawn.values())
        self.symbols = tuple(given.symbols)
        self.units = units
        if question.model is None and not question.steps:
            raise InputError("The question needs a model, or steps.")
        self.problem: Problem = (
            question.model
            if question.model and not question.steps
            else Calculation(question.model, question.steps)
        )
        asked = ask or question.ask
        self._ask = asked if isinstance(asked, Mapping) else dict.fromkeys(asked)
        if not self._ask:
            raise InputError("The question asks nothing. Name its parts in 'ask'.")

    @cached_property
    def exact(self) -> Working:
        work = Working(self._ask)
        with self.template.blamed():
            self.problem.work(work)
            self._require_one_temperature_scale(work)
        for name in self._ask:
            if name not in work.values and name not in work.matrices:
                self._refuse(name, [*work.values, *work.matrices])
        return work

    def _refuse(self, part: str, valid: Sequence[str]) -> NoReturn:
        need = self.template.needs.get(re.sub(r"\d+", "#", part), "")
        remedy = need.replace("#", "".join(re.findall(r"\d+", part))) or suggestion(part, valid)
        message = f"There is no part '{part}' to ask. {remedy}"
        if part not in self.question.ask:  # the exam file asks it
            raise TemplateError(f"ask: {message}")
        with self.template.blamed("ask"):
            raise InputError(message)

    def _require_one_temperature_scale(self, work: Working) -> None:
        """A difference converts as one. Any other 300 K might be either, so it is not converted."""
        scales = {
            f"givens.{given.name}": given.unit
            for given in self.givens
            if given.unit in TEMPERATURES and not names_a_difference(given.name)
        }
        if not scales:
            return
        results = {
            name: self.show.asked_unit(kind)
            for name, kind in work.kinds.items()
            if kind.unit in TEMPERATURES and not _is_difference(kind)
        }
        scale = next(iter((results or scales).values()))
        for name, unit in (scales | results).items():
            if unit != scale:
                raise InputError(
                    f"{name} is in {unit}, but this question's temperatures are in {scale}. Give "
                    f"it in {scale}, or if it is a difference start its name with dT."
                )

    @cached_property
    def parts(self) -> dict[str, float]:
        """The asked parts, with their weights."""
        parts: dict[str, float] = {}
        for name, weight in self._ask.items():
            entries = [name] if name in self.exact.values else self.exact.matrices[name]
            whole = self.exact.kinds[entries[0]].weight if weight is None else weight
            parts |= dict.fromkeys(entries, whole / len(entries))
        return parts

    @cached_property
    def show(self) -> Show:
        return Show(None if self.symbols else self.units, self.givens, self.template.figures)

    @cached_property
    def scales(self) -> dict[Kind, float]:
        return self.exact.scales()

    @cached_property
    def answers(self) -> dict[str, float]:
        """The keys, in consistent units."""
        with self.template.blamed():
            return self.exact.tidy(self.parts, self.scales)

    @cached_property
    def answer_units(self) -> dict[str, tuple[str, float]]:
        """Each part's unit, and its size in consistent units."""
        kinds = {part: self.exact.kinds[part] for part in self.parts}
        with self.template.blamed():
            units = {kind: self.show.asked_unit(kind) for kind in set(kinds.values())}
            return {part: (units[k], self.units.size(units[k])) for part, k in kinds.items()}

    def number_keys(self) -> list[Key]:
        """Marks and tolerances are the exam's to set."""
        return [
            self._key(
                part,
                kind="number",
                value=significant(self.answers[part] / size, 12),
                unit=unit,
                scale=significant(self.scales[self.exact.kinds[part]] / size, 12),
                difference=_is_difference(self.exact.kinds[part]),
            )
            for part, (unit, size) in self.answer_units.items()
        ]

    def formula_keys(self) -> list[Key]:
        from examgen.problems.algebra import as_typed

        return [
            self._key(
                part,
                kind="formula",
                value=as_typed(self.exact[part]),
                unit="",
                allowed=self.symbols,
            )
            for part in self.parts
        ]

    def _key(self, part: str, **fields: Any) -> Key:
        return Key(
            part=part,
            tolerance=0.0,
            marks=_NO_MARKS,
            description=self.template.descriptions.get(part) or self.problem.description(part),
            symbol=self.problem.symbol(part),
            weight=self.parts[part],
            **fields,
        )

    def blocks(self, variant: Variant, text: str | None = None) -> tuple[list[Block], list[Block]]:
        """The statement and the solution. `text` replaces the template's wording."""
        with self.template.blamed("text"):
            words, unmentioned = worded(self.question.text, self.givens)
        leaves_out = self.problem.leaves_out
        listed = [g for g in self.givens if g not in unmentioned or leaves_out(g.name)]
        if text is not None:
            words, unmentioned = worded(text, self.givens)
        with self.template.blamed():
            statement = paragraphs(words)
            if self.template.picture:
                figure, unlabelled = self.template.picture.figure(self.givens)
                statement.append(figure)
                listed = [given for given in listed if given in unlabelled]
            statement += self.problem.statement(self.problem.on_paper(self.show))
            statement += givens_table([given for given in listed if given in unmentioned])
            work = Working([key.part for key in variant.keys])
            statement += self.problem.conventions(work.asked)
            if self.question.ask and set(self._ask) != set(self.question.ask):
                statement.append(Paragraph("**Give only the results that are listed below.**"))
            return statement, self.problem.solution(work, self.show)


def _is_difference(kind: Kind) -> bool:
    return isinstance(kind, StepKind) and kind.difference


class Verbal:
    """A draw of choice questions or of a written one."""

    def __init__(self, theory: Theory, given: Given) -> None:
        self.theory = theory
        self.givens: tuple[GivenValue, ...] = tuple(given.drawn.values())

    @cached_property
    def keys(self) -> list[Key]:
        return theory_keys(self.theory)

    @property
    def multiple(self) -> int:
        """How many of its items have more than one right answer."""
        return sum(isinstance(item, Choice) and len(item.right) > 1 for item in self.theory.items)

    @property
    def parts(self) -> list[str]:
        return [key.part for key in self.keys]

    def blocks(self, variant: Variant, text: str | None = None) -> tuple[list[Block], list[Block]]:
        """`text` comes before the items."""
        statement, solution = theory_blocks(self.theory, variant.marks)
        return [*paragraphs(text or ""), *statement], solution


def instantiate(
    template: Template, options: Mapping[str, Any], given: Given, units: Units, ask: Sequence[str]
) -> Numerical | Verbal:
    with template.blamed():
        question = template.build(given, **options)
        if isinstance(question, Theory):
            return Verbal(question, given)
        if not isinstance(question, Question):
            raise InputError(f"{template.name} must end with `return Question(...)`.")
        return Numerical(template, question, given, units, ask)
