"""One setting of an exam file, as the text that a person reads and types in a form."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import tomlkit

from examgen.errors import InputError
from examgen.files.toml_lines import Steps
from examgen.quantities.notation import plain

Kind = Literal[
    "text", "prose", "lines", "words", "number", "switch", "choice", "several", "values",
    "tolerance", "points", "numbers", "alternatives", "toml",
]  # fmt: skip
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_RANGE = re.compile(rf"({_NUMBER}) to ({_NUMBER}),? (?:step|by) ({_NUMBER})(?: (\S+))?")


@dataclass(frozen=True)
class Setting:
    steps: Steps  # to its key
    label: str
    kind: Kind = "text"
    hint: str = ""
    default: Any = None  # what holds if the key is left out
    choices: Sequence[Any] = ()
    usual: str = ""  # the default in words, for an empty box

    @property
    def name(self) -> str:
        return ".".join(map(str, self.steps))

    def text(self, value: Any) -> str:
        if value is None and self.kind in ("switch", "choice"):
            value = self.default
        if value is None:
            return ""
        many = value if isinstance(value, list | tuple) else [value]
        match self.kind:
            case "switch":
                return "yes" * bool(value)
            case "choice":
                same = (c for c in self.choices if _word(c).lower() == _word(value).lower())
                return _word(next(same, value))
            case "values" if isinstance(value, dict):
                low, high, step = (_word(value.get(key, "")) for key in ("from", "to", "step"))
                return f"{low} to {high} step {step} {value.get('unit', '')}".strip()
            case "lines":
                return "\n".join(map(str, many))
            case "points":
                return "\n".join(f"{_word(p['marks'])}: {p['for']}" for p in many)
            case "alternatives":
                return " or ".join(map(_run, many))
            case "numbers":
                return _run(value)
            case "toml":
                return str(tomlkit.item([value]).as_string()[1:-1])
            case "several":
                return ", ".join(c for c in self.choices if c in many)
        return ", ".join(map(_word, many))

    def value(self, text: str) -> Any:
        """None where the key is to be left out."""
        text = text.strip()
        try:
            value = self._read(text) if text or self.kind == "switch" else None
        except ValueError as error:
            raise InputError(f"{self.label}: {error}") from None
        return None if self.kind in ("switch", "choice") and value == self.default else value

    def _read(self, text: str) -> Any:
        match self.kind:
            case "switch":
                return bool(text)
            case "choice":
                return next((c for c in self.choices if _word(c) == text), text)
            case "number":
                return _number(text)
            case "lines":
                return [line.strip() for line in text.splitlines() if line.strip()]
            case "words" | "several":
                return _listed(text)
            case "tolerance":
                return _one_or_all(_listed(text))
            case "values":
                return _values(" ".join(text.replace("−", "-").split()))
            case "points":
                return [_point(line) for line in text.splitlines() if line.strip()]
            case "numbers":
                return _numbers(text)
            case "alternatives":
                return [_one_or_all(_numbers(each)) for each in re.split(r"(?i)\bor\b", text)]
            case "toml":
                return tomllib.loads(f"value = {text}")["value"]
        return text


def setting_for(steps: Steps, annotation: Any, default: Any, label: str = "") -> Setting:
    """The kind of box is told from the type, so a new option or key needs no word here."""
    label = label or str(steps[-1]).replace("_", " ").capitalize()
    kinds = _plain_types(annotation)
    choices = [choice for k in kinds if get_origin(k) is Literal for choice in get_args(k)]
    kind: Kind = "toml"
    if kinds == [bool]:
        kind = "switch"
    elif choices and all(get_origin(k) is Literal for k in kinds):
        kind = "choice"
    elif set(kinds) <= {int, float, Decimal}:
        kind = "number"
    elif kinds == [str]:
        kind = "text"
    elif len(kinds) == 1 and get_origin(kinds[0]) in (tuple, list, Sequence):
        kind = "words" if _plain_types(get_args(kinds[0])[0]) == [str] else "toml"
    usual = _word(default) if isinstance(default, str | int | float | Decimal) else ""
    return Setting(steps, label, kind, "", default, choices, usual)


def _plain_types(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Annotated:
        return _plain_types(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        return [kind for each in get_args(annotation) for kind in _plain_types(each)]
    return [] if annotation is NoneType else [annotation]


def _word(value: object) -> str:
    return plain(value) if isinstance(value, float | Decimal) else str(value)


def _one_or_all(values: list[Any]) -> Any:
    return values[0] if len(values) == 1 else values


def _listed(text: str) -> list[str]:
    if re.search(r"(?<![\w.])\d+,\d", text):
        raise ValueError("write decimals with a point (1.5), and a space after a list's comma.")
    return [word.strip() for word in text.split(",") if word.strip()]


def _number(text: str) -> int | float:
    if not re.fullmatch(_NUMBER, text):
        raise ValueError(f"'{text}' is not a number. Write one such as 2.5.")
    return int(text) if text.lstrip("+-").isdigit() else float(text)


def _values(text: str) -> Any:
    if found := _RANGE.fullmatch(text):
        ends = dict(zip(("from", "to", "step"), map(_number, found.groups()[:3]), strict=True))
        return ends | ({"unit": found[4]} if found[4] else {})
    if re.search(r"\d ?(?:to\b|–|\.\.)|\d ?- ?\d", text):
        raise ValueError("write a range with its step, such as 10 to 50 step 5.")
    words = _listed(text)
    if words and (last := re.fullmatch(rf"{_NUMBER} (\S+)", words[-1])):  # its unit is for all
        words = [f"{w} {last[1]}" if re.fullmatch(_NUMBER, w) else w for w in words]
    return _one_or_all([_number(w) if re.fullmatch(_NUMBER, w) else w for w in words])


def _point(line: str) -> dict[str, object]:
    marks, colon, reason = line.partition(":")
    if not colon:
        raise ValueError("begin each line with its marks, such as 2: Names the three phases.")
    return {"marks": _number(marks.strip()), "for": reason.strip()}


def _numbers(text: str) -> list[int]:
    numbers: list[int] = []
    for piece in text.split(","):
        if not (found := re.fullmatch(r"\s*(\d{1,3})(?:\s*(?:-|–|to)\s*(\d{1,3}))?\s*", piece)):
            raise ValueError("give question numbers, such as 3 or 1-4.")
        numbers += range(int(found[1]), int(found[2] or found[1]) + 1)
    return numbers


def _run(numbers: int | Sequence[int]) -> str:
    many = [numbers] if isinstance(numbers, int) else numbers
    return f"{many[0]}-{many[-1]}" if many[1:] else "".join(map(str, many))
