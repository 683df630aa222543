"""What an exam file may hold."""

import json
from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, field_validator, model_validator

from examgen.authoring.ranges import Values, parse_values
from examgen.errors import InputError
from examgen.exam.late import Penalty, parse_due, parse_penalty
from examgen.exam.notation import Notation
from examgen.exam.tolerance import Bound, parse_bounds
from examgen.files.validation import Number, Table, Text, Texts, one_or_many, read_tables, validate
from examgen.quantities.units import System

Bounds = Annotated[tuple[Bound, ...], PlainValidator(parse_bounds)]
Marks = Annotated[Decimal, Field(ge=0, le=10_000, decimal_places=4)]
Share = Annotated[Number, Field(ge=0, le=1)]
FontSize = Annotated[Number, Field(ge=9, le=24)]
Numbers = Annotated[tuple[int, ...], BeforeValidator(one_or_many), Field(min_length=1)]


class PartRules(Table):
    marks: Marks | None = None
    tolerance: Bounds = ()
    description: str = ""


class Source(Table):
    """A template, and how it is set up."""

    elsewhere = "A template's own settings go in options = { ... }."

    template: str = ""
    text: str | None = None
    options: dict[str, Any] = {}
    givens: dict[str, Annotated[Values, PlainValidator(parse_values)]] = {}
    ask: Texts = ()
    parts: dict[str, PartRules] = {}


def _named(source: object) -> object:
    return {"template": source} if isinstance(source, str) else source


class QuestionRules(Source):
    pool: tuple[Annotated[Source, BeforeValidator(_named)], ...] = ()
    title: str | None = None
    marks: Annotated[Marks, Field(gt=0)] | None = None
    tolerance: Bounds = ()
    follow_through: Share | None = None
    drop: bool = False
    give_to_all: bool = False
    same_for_all: bool = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if bool(self.template) == bool(self.pool) or not all(s.template for s in self.pool):
            raise ValueError("give either a 'template' or a 'pool' of them. See `examgen list`.")
        if self.pool and (self.options or self.givens or self.ask or self.parts or self.text):
            raise ValueError(
                "with a 'pool', options, givens, text, ask and parts belong to its members: "
                'pool = [{ template = "truss", options = { ... } }, ...].'
            )
        if self.drop and self.give_to_all:
            raise ValueError("'drop' and 'give_to_all' contradict each other. Keep one.")
        return self

    @property
    def sources(self) -> tuple[Source, ...]:
        return self.pool or (self,)


class Marking(Table):
    tolerance: Bounds = ()
    follow_through: Share = 1.0
    unexplained: Share = 0.4
    mistakes: dict[str, Share] = {}
    decimal: Literal["point", "comma"] | None = None
    late: Annotated[Penalty | None, PlainValidator(parse_penalty)] = None


class HallRules(Table):
    working: Literal["paper", "booklet"] = "paper"
    order: Texts = ()  # headings of the roster


class SectionRules(Table):
    title: str
    questions: Numbers
    instructions: str = ""


class ChoiceRules(Table):
    """Alternatives, each of one or more questions, of which the best `answer` count."""

    between: Annotated[tuple[Numbers, ...], Field(min_length=2)]
    answer: Annotated[int, Field(ge=1)] = 1

    @property
    def questions(self) -> list[int]:
        return [number for alternative in self.between for number in alternative]

    @model_validator(mode="after")
    def _leaves_a_choice(self) -> Self:
        if self.answer >= len(self.between):
            raise ValueError(f"'answer' must be less than the {len(self.between)} alternatives.")
        return self


class Exam(Table):
    title: Annotated[Text, Field(min_length=1)]
    course: Text = ""
    institution: Text = ""
    date: Text = ""
    duration: Text = ""
    due: Annotated[datetime | None, PlainValidator(parse_due)] = None
    instructions: Texts = ()
    standard_instructions: bool = True
    logo: str = ""
    seed: Text | None = None
    units: System = "SI"
    paper: Literal["A4", "Letter"] | None = None
    font_size: FontSize | None = None
    large_print: dict[str, FontSize] = {}  # by student id
    practice: bool = False
    sitting: Literal["online", "hall"] = "online"
    hall: HallRules = Field(default_factory=HallRules)
    bank: Texts = ()
    notation: Notation = {}
    marking: Marking = Field(default_factory=Marking)
    questions: Annotated[tuple[QuestionRules, ...], Field(alias="question", min_length=1)]
    sections: Annotated[tuple[SectionRules, ...], Field(alias="section")] = ()
    choices: Annotated[tuple[ChoiceRules, ...], Field(alias="choice")] = ()

    @field_validator("questions", "sections", "choices", mode="before")
    @classmethod
    def _repeated(cls, value: object) -> object:
        if isinstance(value, Mapping):
            raise ValueError("write its heading with double brackets, such as [[question]].")
        return value

    @field_validator("units", "paper", mode="before")
    @classmethod
    def _any_case(cls, value: object) -> object:
        names = {name.lower(): name for name in ("SI", "US", "A4", "Letter")}
        return names.get(str(value).lower(), value)

    @model_validator(mode="after")
    def _groups_are_runs(self) -> Self:
        sections = [list(section.questions) for section in self.sections]
        choices = [choice.questions for choice in self.choices]
        for name, groups in (("section", sections), ("choice", choices)):
            used: set[int] = set()
            for n, numbers in enumerate(groups, start=1):
                run = list(range(max(numbers[0], 1), len(self.questions) + 1))[: len(numbers)]
                if numbers != run or used & set(numbers):
                    raise ValueError(
                        f"{name} {n}: list consecutive questions, from 1 to {len(self.questions)}, "
                        f"that are in no other {name}."
                    )
                used |= set(numbers)
        return self

    @model_validator(mode="after")
    def _late_needs_due(self) -> Self:
        if self.marking.late and not self.due:
            raise ValueError(
                "marking, late: there is no due time. At the top, add one such as "
                "due = 2026-10-09T17:00:00+01:00."
            )
        return self

    @model_validator(mode="after")
    def _hall_is_meant(self) -> Self:
        if self.sitting != "hall" and "hall" in self.model_fields_set:
            raise ValueError('[hall] has no effect unless sitting = "hall" stands at the top.')
        return self

    def follow_through(self, number: int) -> float:
        own = self.questions[number - 1].follow_through
        return self.marking.follow_through if own is None else own


def read_exam(path: Path) -> tuple[Exam, dict[str, Any]]:
    """The exam, and its tables in the form in which a record stores them."""
    tables = json.loads(json.dumps(read_tables(path), default=str))
    if "model" in tables or "step" in tables:
        raise InputError(
            f"{path} is a question file. Try it with `examgen preview`, or set it in an exam file "
            f"as template = \"{path.stem}\", with its folder as the 'bank'."
        )
    return validate(Exam, tables, path), tables
