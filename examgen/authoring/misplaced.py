"""Where a key of a question file belongs. A heading holds every key down to the next one."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import get_args

from examgen.authoring.question_tables import ImageTable, QuestionFile, StepTable
from examgen.errors import InputError
from examgen.files.toml_lines import Steps
from examgen.files.validation import Table, at, read_tables
from examgen.topics.model_kinds import kinds

_AT_THE_TOP = QuestionFile.keys().keys() - {"givens", "model"}
_OF_THE_EXAM = {
    **dict.fromkeys(("tolerance", "follow_through"), "under this question's [[question]]"),
    **dict.fromkeys(("notation", "instructions", "seed", "font_size", "bank"), "at the top"),
}
_TO_THE_TOP = "Move it to the top, before the first heading in brackets."
_WEIGHTS = "To share out the marks, give weights at the top, as in ask = { u2 = 2, R1 = 1 }."


def refuse_strays(path: Path, tables: Mapping[str, object]) -> None:
    """These two headings take any name, so they would swallow a key that is not theirs."""
    for heading in ("givens", "model"):
        below = tables.get(heading)
        for key, value in below.items() if isinstance(below, Mapping) else ():
            if key in _AT_THE_TOP and (key != "parts" or _holds_tables(value)):
                remedy = _TO_THE_TOP
            elif heading == "givens" and _holds_tables(value) and key in _model_keys():
                remedy = "Put the heading [model] above the model's kind, nodes and elements."
            else:
                continue
            raise InputError(
                f"{at(path, heading, key)}: '{key}' stands under [{heading}]. {remedy}"
            )


def home(path: Path, steps: Steps, value: object) -> str:
    """What to do with a key that is unknown where it stands, if it is known elsewhere."""
    key, table = str(steps[-1]), steps[0] if steps[1:] else ""
    if key in _OF_THE_EXAM:
        return f"It belongs in the exam file, {_OF_THE_EXAM[key]}."
    if key == "marks" and table in ("step", "parts"):
        return f"The marks of the whole question go before the first heading. {_WEIGHTS}"
    if table == "parts":
        return ""
    if key in _AT_THE_TOP:
        return "" if key in read_tables(path) else _TO_THE_TOP
    if key in _model_keys() and (table != "model" or steps[2:]):
        return "Move it to just under [model]."
    if table == "model":
        if steps[2:]:
            return ""
        if rows := _rows_with(key):
            return f"Give it in each of the {rows} that it applies to."
    if key in set(StepTable.keys()) and not table:
        return "Move it under a [[step]]."
    if key in set(ImageTable.keys()) and not table:
        return "Move it under [image]."
    drawn = isinstance(value, Mapping) and "from" in value
    if drawn or re.match(r"(\[')?-?[\d.]+(e-?\d+)? *[A-Za-z]", str(value)):
        return "If it is a given, move it under [givens]."
    return ""


def _holds_tables(value: object) -> bool:
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return any(isinstance(item, dict) for item in items)


def _model_keys() -> list[str]:
    return [key for key, _ in _of_models()]


def _rows_with(key: str) -> str:
    for name, held in _of_models():
        for row in get_args(held):
            if isinstance(row, type) and issubclass(row, Table) and key in set(row.keys()):
                return name
    return ""


def _of_models() -> list[tuple[str, object]]:
    """The keys of every kind of model, with their types."""
    return [pair for own in kinds().values() for table in own for pair in table.keys().items()]
