"""Reading the TOML and JSON files that instructors write, with errors that say what to change."""

import json
import re
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any, ClassVar, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from examgen.errors import InputError, suggestion
from examgen.files.backslashes import check_backslashes
from examgen.files.toml_lines import Steps, key_lines
from examgen.files.toml_slips import explained

_MOST_LISTED = 5
_MOST_MEGABYTES = 10


def _not_a_switch(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("should be a number, not true or false.")
    return value


def one_or_many(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


Number = Annotated[float, BeforeValidator(_not_a_switch), Field(allow_inf_nan=False)]
Positive = Annotated[Number, Field(gt=0)]
Text = Annotated[str, BeforeValidator(lambda v: v if isinstance(v, list | dict) else str(v))]
Texts = Annotated[tuple[str, ...], BeforeValidator(one_or_many)]


class Table(BaseModel):
    """A table in which a misspelt key is an error."""

    model_config = ConfigDict(frozen=True, defer_build=True)
    elsewhere: ClassVar[str] = ""  # where a key that is unknown here may belong

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: object) -> object:
        if isinstance(data, Mapping):
            valid = cls.keys()
            for key in data:
                if key not in valid:
                    remedy = f"{suggestion(key, valid)} {cls.elsewhere}".strip()
                    raise _UnknownKeyError(key, remedy)
        return data

    @classmethod
    def keys(cls) -> dict[str, object]:
        """The type of each key's value."""
        return {field.alias or name: field.annotation for name, field in cls.model_fields.items()}


class _UnknownKeyError(ValueError):
    def __init__(self, key: str, remedy: str) -> None:
        super().__init__(f"'{key}' is not a key here. {remedy}")
        self.key = key


T = TypeVar("T", bound=Table)


def validate(table: type[T], data: object, file: object, *within: str | int) -> T:
    """Errors name the line if `file` is a Path. `within` leads to `data` from its top."""
    try:
        return table.model_validate(data)
    except ValidationError as error:
        # A list whose only item is at fault is also reported as too short.
        details = [d for d in error.errors() if not _only_short_of_good_items(d)]
        problems = [_problem(table, detail, file, within) for detail in details[:_MOST_LISTED]]
        raise InputError("\n".join(problems)) from None


def at(file: object, *steps: str | int) -> str:
    """Such as "exam.toml, line 7", for the key that `steps` lead to, or the nearest above it.

    It reads the file again, so call it only to word a message. Lists count from 0.
    """
    lines = _lines(file)
    known = (lines[steps[:n]] for n in range(len(steps), 0, -1) if steps[:n] in lines)
    return f"{file}, line {line}" if (line := next(known, None)) else str(file)


class Place:
    """A key of a file. It prints as "q.toml, line 7: step 2, formula", and is cheap until then."""

    def __init__(self, file: object, *keys: str | int) -> None:
        self.file = file
        self.keys = keys

    def __str__(self) -> str:
        words = "".join(f" {k + 1}" if isinstance(k, int) else f", {k}" for k in self.keys)
        return f"{at(self.file, *self.keys)}: {words.removeprefix(', ')}"


def _lines(file: object) -> dict[Steps, int]:
    if isinstance(file, Path):
        with suppress(InputError, tomllib.TOMLDecodeError):
            tomllib.loads(text := read_text(file))
            return key_lines(text)
    return {}


def _problem(table: type[Table], detail: ErrorDetails, file: object, within: Steps) -> str:
    steps = (*within, *detail["loc"])
    if isinstance(error := detail.get("ctx", {}).get("error"), _UnknownKeyError):
        steps += (error.key,)
    if steps and not within and (misplaced := _misplaced(table, steps, detail, file)):
        return misplaced
    detail["loc"] = (*within, *detail["loc"])
    return f"{at(file, *steps)}: {describe(detail)}"


def _misplaced(table: type[Table], steps: Steps, detail: ErrorDetails, file: object) -> str:
    """A heading holds every key down to the next one, which its author may not expect."""
    key, top, lines = steps[-1], table.keys(), _lines(file)
    unknown = len(steps) > len(detail["loc"])
    if detail["type"] == "missing" and len(steps) == 1:
        if below := [n for place, n in lines.items() if place[-1] == key]:
            return (
                f"{file}: {key}: this is missing. The one on line {min(below)} belongs to the "
                "heading above it: if it is meant for the whole file, move it to the top."
            )
    elif key in top and len(steps) > 1 and (unknown or _under_heading(lines, steps)):
        return (
            f"{at(file, *steps)}: '{key}' is a setting of the whole file, but here it belongs to "
            "the heading above it. Move it to the top, before the first heading in brackets."
        )
    for heading, kind in top.items() if unknown else ():
        if isinstance(kind, type) and issubclass(kind, Table) and key in set(kind.keys()):
            return f"{at(file, *steps)}: '{key}' is not a key here. Move it under [{heading}]."
    return ""


def _under_heading(lines: Mapping[Steps, int], steps: Steps) -> bool:
    """In a table of the user's own names, such as [givens], and not in its question itself."""
    inner = len(steps) > 3 and isinstance(steps[-2], str) and steps[-3] != "parts"
    return inner and lines.get(steps, 0) > lines.get(steps[:-1], 0)


def _only_short_of_good_items(detail: ErrorDetails) -> bool:
    return detail["type"] == "too_short" and len(detail["input"]) >= detail["ctx"]["min_length"]


def describe(detail: ErrorDetails) -> str:
    place = ""
    for step in detail["loc"]:
        place += f" {step + 1}" if isinstance(step, int) else f", {step}"
    message = detail["msg"].removeprefix("Value error, ")
    if detail["type"] == "missing":
        message = "this is missing. Add it."
    elif detail["type"] == "too_short" and not detail["input"]:
        message = "this is empty. Fill it in."
    elif detail["type"] == "literal_error":
        valid = re.findall(r"'([^']*)'", detail.get("ctx", {}).get("expected", ""))
        message = f"{detail['input']!r} is not allowed. {suggestion(str(detail['input']), valid)}"
    elif detail["type"] in ("float_parsing", "decimal_parsing"):
        message = (
            f"this should be a bare number, without quotes or unit; found {detail['input']!r}."
        )
    elif detail["type"] in ("model_type", "dict_type"):
        message = f"this should be a table such as {{ key = value }}, not {detail['input']!r}."
    elif detail["type"] != "value_error":
        message = message.replace("Input", "this").replace("tuple", "list")
        message = f"{message.replace('Tuple', 'The list')}; found {detail['input']!r}."
    return f"{place.removeprefix(', ')}: {message}" if place else message


def read_text(path: Path) -> str:
    try:
        if path.stat().st_size > _MOST_MEGABYTES * 2**20:
            raise InputError(
                f"{path} is larger than the limit of {_MOST_MEGABYTES} MB for an exam, a question "
                "or a model. Check the name of the file, or use a coarser mesh."
            )
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the name of the file.") from None
    utf16 = {b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16"}
    try:
        text = content.decode(utf16.get(content[:2], "utf-8-sig"))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {line}: this is not UTF-8 text. Save the file as UTF-8."
        ) from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_tables(path: Path) -> dict[str, Any]:
    """A TOML file, or a JSON one."""
    text = read_text(path)
    is_json = text.lstrip()[:1] == "{" or re.match(r"(\s*(#|//).*\n)+\s*\{", text)
    try:
        tables: dict[str, Any] = (json.loads if is_json else tomllib.loads)(text)
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: {error.msg}. Mend that line.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}, {explained(text, str(error))}") from None
    check_backslashes(path, text)
    return tables


def with_line(message: str) -> str:
    """For "exam.toml: question 2 ...", add the line of the key that the message names first."""
    if not (found := re.match(r"(.+?\.toml): (question|section|choice) (\d+)", message, re.I)):
        return message
    table, words = (found[2], int(found[3]) - 1), re.findall(r"\w+", message[found.end() :])
    lines = _lines(Path(found[1]))
    named = [steps for steps in lines if steps[:2] == table and steps[2:] and steps[-1] in words]
    first = min(named, key=lambda steps: words.index(steps[-1]), default=table)
    within = [steps for steps in named if steps[: len(first)] == first]
    line = lines.get(max(within, key=len, default=first))
    return f"{found[1]}, line {line}{message[found.end(1) :]}" if line else message
