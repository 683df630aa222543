"""Reading the TOML and JSON files that instructors write, with errors that say what to change."""

import json
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, ClassVar, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from examgen.errors import InputError, suggestion
from examgen.files.backslashes import check_backslashes

_MOST_LISTED = 5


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
            valid = [field.alias or name for name, field in cls.model_fields.items()]
            for key in data:
                if key not in valid:
                    remedy = f"{suggestion(key, valid)} {cls.elsewhere}".strip()
                    raise ValueError(f"'{key}' is not a key here. {remedy}")
        return data


T = TypeVar("T", bound=Table)


def validate(table: type[T], data: object, file: object) -> T:
    try:
        return table.model_validate(data)
    except ValidationError as error:
        # A list whose only item is at fault is also reported as too short.
        details = [d for d in error.errors() if not _only_short_of_good_items(d)]
        problems = [f"{file}: {describe(detail)}" for detail in details[:_MOST_LISTED]]
        raise InputError("\n".join(problems)) from None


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
    elif detail["type"] == "float_parsing":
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
        raise InputError(f"{path}: {error}. {_toml_remedy(text, str(error))}") from None
    check_backslashes(path, text)
    return tables


def _toml_remedy(text: str, error: str) -> str:
    found = re.search(r"line (\d+)", error)
    line = text.split("\n")[int(found[1]) - 1] if found else ""
    if re.search("[“”‘’]", line):
        return 'Replace the curly quotation marks with straight ones (").'
    if re.search("[\u00a0\u2000-\u200b\u202f]", line):
        return "The line holds a special space, such as a no-break one. Type its spaces again."
    if "\\" in line:
        return "Put text that holds a backslash in single quotes."
    if "overwrite" in error or "twice" in error:
        return "A key or heading stands twice. Each question starts with its own [[question]]."
    return 'Each line is key = value, with text in quotes: tolerance = "1%".'
