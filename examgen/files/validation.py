"""Reading the TOML and JSON files that instructors write, with errors that say what to change."""

import json
import re
import tomllib
from collections.abc import Callable, Mapping
from contextlib import suppress
from difflib import get_close_matches
from functools import lru_cache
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
_LONGEST_SHOWN = 60
_MISSPELT = 0.85  # so like a valid key that it was hardly meant for another table

# What to do with an unknown key, given the steps to it and its value, if it belongs elsewhere.
Home = Callable[[Steps, object], str]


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
                    misspelt = bool(get_close_matches(key, valid, cutoff=_MISSPELT))
                    raise _UnknownKeyError(key, remedy, misspelt)
        elif isinstance(data, str):
            keys = cls.keys()
            pairs = (f'{key} = "{data[:_LONGEST_SHOWN]}"' for key in keys if keys[key] is str)
            raise ValueError(
                f"this should be a table such as {{ {next(pairs, 'key = value')} }}. Its keys "
                f"are: {', '.join(keys)}."
            )
        return data

    @classmethod
    def keys(cls) -> dict[str, object]:
        """The type of each key's value."""
        return {field.alias or name: field.annotation for name, field in cls.model_fields.items()}


class _UnknownKeyError(ValueError):
    def __init__(self, key: str, remedy: str, misspelt: bool) -> None:
        super().__init__(f"'{key}' is not a key here. {remedy}")
        self.key = key
        self.misspelt = misspelt


T = TypeVar("T", bound=Table)


def validate(
    table: type[T], data: object, file: object, *within: str | int, home: Home | None = None
) -> T:
    """Errors name the line if `file` is a Path. `within` leads to `data` from its top."""
    try:
        return table.model_validate(data)
    except ValidationError as error:
        # A list whose only item is at fault is also reported as too short.
        details = [d for d in error.errors() if not _only_short_of_good_items(d)]
        problems = [_problem(table, d, file, within, home) for d in details[:_MOST_LISTED]]
        raise InputError("\n".join(problems)) from None


def at(file: object, *steps: str | int, near: str = "") -> str:
    """Such as "exam.toml, line 7", for the key that `steps` lead to, or the nearest above it.

    It reads the file again, so call it only to word a message. Lists count from 0. In a text
    of several lines, the line is the one that holds `near`.
    """
    lines = _lines(file)
    known = (lines[steps[:n]] for n in range(len(steps), 0, -1) if steps[:n] in lines)
    if not (line := next(known, 0)):
        return str(file)
    if near and isinstance(file, Path):
        end = min((n - 1 for n in lines.values() if n > line), default=None)
        own = enumerate(read_text(file).split("\n")[line - 1 : end], start=line)
        line = next((n for n, text in own if near.partition("\n")[0] in text), line)
    return f"{file}, line {line}"


def line_of(file: object, *steps: str | int) -> int | None:
    """That of this very key, if the file has it."""
    return _lines(file).get(steps)


class Place:
    """A key of a file. It prints as "q.toml, line 7: step 2, formula", and is cheap until then."""

    def __init__(self, file: object, *keys: str | int) -> None:
        self.file = file
        self.keys = keys

    def __str__(self) -> str:
        return self.near("")

    def near(self, piece: str) -> str:
        return f"{at(self.file, *self.keys, near=piece)}: {_in_words(self.keys)}"


def _in_words(steps: Steps) -> str:
    words = "".join(f" {step + 1}" if isinstance(step, int) else f", {step}" for step in steps)
    return words.removeprefix(", ")


def _lines(file: object) -> dict[Steps, int]:
    if isinstance(file, Path):
        with suppress(InputError, tomllib.TOMLDecodeError):
            return _lines_of(read_text(file))
    return {}


@lru_cache(maxsize=4)
def _lines_of(text: str) -> dict[Steps, int]:
    """Kept, as each of many rejected draws may name a line."""
    tomllib.loads(text)
    return key_lines(text)


def _problem(
    table: type[Table], detail: ErrorDetails, file: object, within: Steps, home: Home | None
) -> str:
    steps = (*within, *detail["loc"])
    if isinstance(error := detail.get("ctx", {}).get("error"), _UnknownKeyError):
        steps += (error.key,)
        if error.misspelt or home:
            remedy = home(steps, detail["input"][error.key]) if home and not error.misspelt else ""
            detail["loc"] = steps[:-1]
            said = f"'{error.key}' is not a key here. {remedy}" if remedy else describe(detail)
            return f"{at(file, *steps)}: {said}"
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
        if lines:
            return f"{file}, line 1: {key}: this is missing. Add it."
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
    place, found = _in_words(detail["loc"]), repr(detail["input"])
    found = found[:_LONGEST_SHOWN] + "..." * (len(found) > _LONGEST_SHOWN)
    heading = ".".join(step for step in detail["loc"] if isinstance(step, str))
    message = detail["msg"].removeprefix("Value error, ")
    if detail["type"] == "missing":
        message = "this is missing. Add it."
    elif detail["type"] == "too_short" and not detail["input"]:
        message = "this is empty. Fill it in."
    elif detail["type"] == "literal_error":
        valid = re.findall(r"'([^']*)'", detail.get("ctx", {}).get("expected", ""))
        message = f"{detail['input']!r} is not allowed. {suggestion(str(detail['input']), valid)}"
    elif detail["type"] in ("float_parsing", "decimal_parsing"):
        message = f"this should be a bare number, without quotes or unit; found {found}."
    elif detail["type"] == "float_type" and isinstance(detail["input"], dict) and detail["loc"]:
        dotted = _dotted(detail["loc"][-1], detail["input"])
        message = f'this should be a number. A key that holds a dot goes in quotes: "{dotted}".'
    elif detail["type"] == "string_type":
        message = f"this should be one text, in quotes; found {found}."
    elif detail["type"] == "too_long":
        message = f"this lists too many; give at most {detail['ctx']['max_length']}."
    elif detail["type"] == "tuple_type":
        message = f"this should be a list, in square brackets; found {found}."
        if isinstance(detail["input"], Mapping):
            message += f" As a heading, it has double brackets: [[{heading}]]."
    elif detail["type"] in ("model_type", "dict_type"):
        message = f"this should be a table such as {{ key = value }}, not {found}."
        if isinstance(detail["input"], list) and heading and place[-1].isalpha():
            message += f" As a heading, it has single brackets: [{heading}]."
    elif detail["type"] != "value_error":
        message = message.replace("Input", "this").replace("tuple", "list")
        message = f"{message.replace('Tuple', 'The list')}; found {found}."
    return f"{place}: {message}" if place else message


def _dotted(key: object, held: object) -> str:
    """TOML reads a.b = 1 as a table a, which holds b."""
    if isinstance(held, dict) and held:
        return f"{key}.{_dotted(*next(iter(held.items())))}"
    return str(key)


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
