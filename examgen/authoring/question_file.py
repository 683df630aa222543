"""A template from a TOML file that holds a model with ranges in place of numbers."""

import re
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PlainValidator

from examgen.authoring.given import Given
from examgen.authoring.question import Question
from examgen.authoring.ranges import Values, parse_values
from examgen.authoring.template import Template
from examgen.errors import InputError
from examgen.files.validation import Positive, Table, validate
from examgen.quantities.formulas import FormulaError, parse_formula
from examgen.quantities.units import System, Units, dimension
from examgen.topics.model_kinds import structure_from, table_for

_FIRST = ("title", "text", "ask", "topic", "marks", "units")
_NOT_DRAWN = ("node", "nodes")
_LOAD_NAMES = {"fx": "Px", "fy": "Py", "mz": "M"}


def _weighted(ask: object) -> object:
    return dict.fromkeys(ask) if isinstance(ask, list) else ask


class _QuestionFile(Table):
    title: str
    text: str
    ask: Annotated[dict[str, Positive | None], BeforeValidator(_weighted), Field(min_length=1)]
    topic: str = ""
    marks: Annotated[Decimal, Field(gt=0)] = Decimal(7)
    units: System = "SI"
    givens: dict[str, Annotated[Values, PlainValidator(parse_values)]] = {}
    model: dict[str, Any]


def question_template(path: Path, tables: Mapping[str, object]) -> Template:
    for heading in ("givens", "model"):
        below = tables.get(heading)
        if stray := [key for key in _FIRST if isinstance(below, Mapping) and key in below]:
            raise InputError(f"{path}: '{stray[0]}' stands under [{heading}]. Move it to the top.")
    file = validate(_QuestionFile, tables, path)
    kind = table_for(file.model, f"{path}: model")

    def build(given: Given) -> Question:
        numbers = _Numbers(given, Units(file.units, kind.scale), file.givens)
        model = dict(file.model)
        for group, rows in file.model.items():
            if isinstance(rows, list):
                model[group] = [
                    numbers.row(group, n, row, kind.units) for n, row in enumerate(rows, 1)
                ]
        return Question(file.text, structure_from(model, f"{path}: model"), file.ask)

    return Template(
        path.stem, file.title, file.topic, file.marks, build, path, kind.scale, file.units
    )


class _Numbers:
    """Draws the values of a model. One written in place is named after its key: A1, P2, x3."""

    def __init__(self, given: Given, units: Units, named: Mapping[str, Values]) -> None:
        self.given = given
        self.units = units
        self.named = {name: given.number(name, values) for name, values in named.items()}
        self.named_units = {name: given.drawn[name].unit for name in named}

    def row(self, group: str, n: int, row: object, units: Mapping[str, str]) -> object:
        if group == "nodes":
            coordinates = row if isinstance(row, list) else [row]
            if len(coordinates) > 2:
                return row
            return [
                self._value(f"{axis}{n}", value, "mm", f"nodes {n}")
                for axis, value in zip("xy", coordinates, strict=False)
            ]
        if not isinstance(row, Mapping):
            return row
        resolved = dict(row)
        for key, value in row.items():
            if key in units and key not in _NOT_DRAWN:
                stem = _LOAD_NAMES.get(key, key)
                stem = "P" if key == "fx" and "fy" not in row else stem
                name = f"{stem}{row.get('node', n)}"
                resolved[key] = self._value(name, value, units[key], f"{group} {n}, {key}")
        return resolved

    def _value(self, name: str, value: object, unit: str, place: str) -> object:
        if isinstance(value, int | float):
            return value
        try:
            values = parse_values(value)
            if isinstance(values.choices[0], str):
                return self._formula(str(value), unit)
            own = values.unit or self.units.working(unit)
            _require_dimension(own, unit)
            return self.given.number(name, Values(values.choices, own))
        except (ValueError, InputError) as error:
            raise InputError(f"model, {place}: {error}") from None

    def _formula(self, text: str, unit: str) -> float:
        try:
            formula = parse_formula(text, list(self.named))
        except FormulaError as error:
            raise ValueError(
                f"'{text}' is neither a number with a unit, such as \"200 GPa\", nor a formula in "
                f"the names under [givens]: {error}"
            ) from None
        used = [name for name in re.findall(r"[A-Za-z]\w*", text) if name in self.named]
        if used and not any(self.named_units[name] for name in used):
            raise ValueError(f'givens.{used[0]} needs a unit. Add one, such as unit = "{unit}".')
        if own := self.named_units.get(text.strip(" -")):
            _require_dimension(own, unit)
        return formula.evaluate(self.named)


def _require_dimension(own: str, unit: str) -> None:
    if dimension(own) != dimension(unit):
        raise ValueError(f"{own} is the wrong kind of unit here. Use one such as {unit}.")
