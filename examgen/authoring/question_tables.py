"""What a question file may hold."""

import re
from contextlib import suppress
from decimal import Decimal
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, model_validator

from examgen.authoring.ranges import Values, parse_values
from examgen.errors import InputError
from examgen.files.validation import Number, Positive, Table, Text, Texts, one_or_many
from examgen.quantities.expressions import RESERVED
from examgen.quantities.units import System, dimension

MOST_STEPS = 60
MOST_ROWS = 8


def _known_unit(unit: str) -> str:
    try:
        dimension(unit)
    except InputError as error:
        raise ValueError(str(error)) from None
    return unit


def _name(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) or name in RESERVED:
        raise ValueError(f"'{name}' cannot be a name. Use letters, digits and _, as in sigma_max.")
    return name


def _percent(share: float) -> float:
    if not -30 <= share <= 130:
        raise ValueError(
            f"{share:g} is far outside the picture. Give it in percent of the picture, from 0 at "
            "its top left corner to 100, and not in pixels."
        )
    return share


def _given(value: object) -> Values:
    """A formula is held as its text, with the unit in which to print it."""
    if isinstance(value, dict) and "formula" in value:
        if value.keys() - {"formula", "unit"}:
            raise ValueError("give a 'formula' only a 'unit'.")
        unit = _known_unit(str(value["unit"])) if "unit" in value else None
        return Values((str(value["formula"]),), unit)
    if isinstance(value, list):
        return parse_values([_tidied(one, r"\s*") for one in value])
    return parse_values(_tidied(value, r"\s+"))  # 2h may be a formula


def _tidied(value: object, gap: str) -> object:
    """Such as 200GPa or 9.81 m / s^2, with one space between number and unit."""
    if found := re.fullmatch(rf"\s*([-+]?[\d.]*\d(?:e[-+]?\d+)?){gap}([A-Za-z%].*)", str(value)):
        with suppress(InputError):
            unit = re.sub(r"\s*([*/^()])\s*", r"\1", found[2].strip())
            dimension(unit)
            return f"{found[1]} {unit}"
    return value


def _formulas(value: object) -> str | tuple[tuple[str, ...], ...]:
    if not isinstance(value, list):
        return str(value)
    rows = tuple(tuple(map(str, row if isinstance(row, list) else [row])) for row in value)
    if len(set(map(len, rows))) != 1 or not any(map(any, rows)):
        raise ValueError('give every row the same number of entries, with "" for one left out.')
    if max(len(rows), len(rows[0])) > MOST_ROWS:
        raise ValueError(f"a matrix has at most {MOST_ROWS} rows and columns. Split it.")
    return rows


def _with(default: object) -> BeforeValidator:
    """A list of names stands for a table in which each has this value."""

    def table(names: object) -> object:
        names = [names] if isinstance(names, str) else names
        return dict.fromkeys(map(str, names), default) if isinstance(names, list) else names

    return BeforeValidator(table)


Unit = Annotated[str, AfterValidator(_known_unit)]
Percent = Annotated[Number, AfterValidator(_percent)]
Name = Annotated[str, AfterValidator(_name)]


class MistakeTable(Table):
    formula: Text
    message: Annotated[str, Field(min_length=1)]
    name: str = ""


class StepTable(Table):
    name: Name
    description: str = ""
    formula: Annotated[str | tuple[tuple[str, ...], ...], PlainValidator(_formulas)]
    unit: Unit = ""
    symbol: str = ""
    note: str = ""
    difference: bool | None = None
    mistakes: Annotated[tuple[MistakeTable, ...], BeforeValidator(one_or_many)] = ()

    @model_validator(mode="after")
    def _single_if_mistaken(self) -> Self:
        if self.mistakes and not isinstance(self.formula, str):
            raise ValueError("a matrix takes no mistakes. Put them on a step that it uses.")
        return self

    @property
    def entries(self) -> dict[str, str]:
        """Its formulas by name: its own, or those of a matrix, such as K_1_2."""
        if isinstance(self.formula, str):
            return {self.name: self.formula}
        return {
            f"{self.name}_{i}" + f"_{j}" * (len(self.formula[0]) > 1): text
            for i, row in enumerate(self.formula, start=1)
            for j, text in enumerate(row, start=1)
            if text
        }


class PartTable(Table):
    elsewhere = "A part's marks and tolerance are set in the exam file."

    description: str


class LabelTable(Table):
    text: str
    x: Percent  # from the left
    y: Percent  # from the top


class ImageTable(Table):
    file: str
    description: str = ""
    width: Annotated[Number, Field(ge=10, le=170)] | None = None  # mm
    labels: tuple[LabelTable, ...] = ()


def _file_alone(image: object) -> object:
    return {"file": image} if isinstance(image, str) else image


class QuestionFile(Table):
    title: str
    text: str
    ask: Annotated[dict[str, Positive | None], _with(None)] = {}
    parts: dict[str, PartTable] = {}
    image: Annotated[ImageTable | None, BeforeValidator(_file_alone)] = None
    topic: str = ""
    marks: Annotated[Decimal, Field(gt=0)] | None = None
    units: System | None = None
    figures: Annotated[int, Field(ge=4, le=10)] = 4
    symbols: Annotated[dict[Name, Unit | None], _with(None)] = {}
    conditions: Texts = ()
    givens: dict[str, Annotated[Values, PlainValidator(_given)]] = {}
    model: dict[str, Any] = {}
    steps: Annotated[
        tuple[StepTable, ...],
        BeforeValidator(one_or_many),
        Field(alias="step", max_length=MOST_STEPS),
    ] = ()
