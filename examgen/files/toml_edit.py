"""Changing a TOML file's text so that its comments, its order and all else in it stay."""

import copy
import re
import tomllib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from examgen.errors import InputError
from examgen.files.toml_lines import Steps, key_lines

Tables = dict[str, Any]


@dataclass
class _Block:
    """A heading with the comments just above it, down to the next. The first has no heading."""

    name: str
    text: str


def value_at(tables: Tables, steps: Steps) -> Any:
    found: Any = tables
    for step in steps:
        if isinstance(step, int) and isinstance(found, list):
            found = found[step] if step < len(found) else None
        else:
            found = found.get(step) if isinstance(found, dict) else None
    return found


def with_value(text: str, steps: Steps, value: object) -> str:
    """None removes the key, and any table that this leaves empty."""
    blocks, within = _blocks(text), steps
    own = [block for block in blocks if block.name == steps[0]]
    if own and isinstance(steps[1], int):
        own, within = [own[steps[1]]], (steps[0], 0, *steps[2:])
    if not own and len(steps) > 1 and steps[0] not in tomllib.loads(text) and value is not None:
        own = [_Block(str(steps[0]), f"[{steps[0]}]\n")]
        blocks.insert(1, own[0])
    block = own[0] if own else blocks[0]
    return _rewritten(text, blocks, block, _setter(within, value), _setter(steps, value))


def with_item(text: str, name: str, item: Tables) -> str:
    """With one more [[name]], after the last."""

    def append(tables: Any) -> None:
        tables.setdefault(name, []).append(_inline(item) if _is_styled(tables) else item)

    blocks = _blocks(text)
    places = [n for n, block in enumerate(blocks) if block.name == name]
    if not places and name in tomllib.loads(text):
        return _rewritten(text, blocks, blocks[0], append, append)
    lines = [f"{key} = {_inline(value).as_string()}\n" for key, value in item.items()]
    new = _Block(name, f"[[{name}]]\n{''.join(lines)}")
    blocks.insert(places[-1] + 1 if places else len(blocks), new)
    return _checked(text, blocks, append)


def in_order(text: str, name: str, order: Sequence[int]) -> str:
    """With these items of the list `name`, each with its own comments, and no others."""

    def arrange(tables: Any) -> None:
        items = list(tables[name])
        for place, n in enumerate(order):
            tables[name][place] = items[n]
        for _ in items[len(order) :]:
            tables[name].pop()
        if not order:
            del tables[name]

    blocks = _blocks(text)
    if not (own := [block for block in blocks if block.name == name]):
        return _rewritten(text, blocks, blocks[0], arrange, arrange)
    texts = [own[n].text for n in order] + [""] * (len(own) - len(order))
    for block, moved in zip(own, texts, strict=True):
        block.text = moved
    return _checked(text, blocks, arrange)


def _blocks(text: str) -> list[_Block]:
    lines, blocks, end, last = text.split("\n"), [], 0, ""
    starts = {
        line - 1: str(steps[0])
        for steps, line in key_lines(text).items()
        if (len(steps) == 1 or (len(steps) == 2 and isinstance(steps[1], int)))
        and re.match(rf"\s*\[\[?\s*[\"']?{re.escape(str(steps[0]))}\b", lines[line - 1])
    }
    for start, name in sorted(starts.items()):
        while start > end and lines[start - 1].lstrip().startswith("#"):
            start -= 1
        blocks.append(_Block(last, "\n".join(lines[end:start])))
        end, last = start, name
    return [*blocks, _Block(last, "\n".join(lines[end:]))]


def _setter(steps: Steps, value: object) -> Callable[[Any], None]:
    def change(tables: Any, rest: Steps = steps, styled: bool = False) -> None:
        styled, (step, *below) = styled or _is_styled(tables), rest
        if below:
            if isinstance(step, str) and step not in tables:
                tables[step] = tomlkit.inline_table() if styled else {}
            change(tables[step], tuple(below), styled)
            if isinstance(step, str) and not tables[step]:
                del tables[step]
        elif value is None:
            tables.pop(step, None)
        else:
            tables[step] = _inline(value) if styled else value

    return change


def _is_styled(tables: object) -> bool:
    return isinstance(tables, tomlkit.TOMLDocument)


def _inline(value: Any) -> Any:
    if isinstance(value, dict):
        pairs = (
            f"{tomlkit.key(k).as_string()} = {_inline(v).as_string()}" for k, v in value.items()
        )
        return tomlkit.value(f"{{ {', '.join(pairs)} }}")
    if isinstance(value, list):
        return tomlkit.value(f"[{', '.join(_inline(each).as_string() for each in value)}]")
    # In single quotes, LaTeX needs no doubled backslashes.
    if isinstance(value, str) and "\\" in value and "'" not in value and value.isprintable():
        return tomlkit.string(value, literal=True)
    return tomlkit.item(value)


def _rewritten(
    text: str,
    blocks: list[_Block],
    block: _Block,
    change: Callable[[Any], None],
    meant: Callable[[Any], None],
) -> str:
    try:
        document = tomlkit.parse(block.text.strip("\n") + "\n")
        change(document)
        block.text = document.as_string()
    except (TOMLKitError, ValueError, LookupError):
        block.text = "?"
    return _checked(text, blocks, meant)


def _checked(text: str, blocks: Sequence[_Block], meant: Callable[[Any], None]) -> str:
    """The new text must hold exactly what the old one did, with the change."""
    new = "\n\n".join(filter(None, (block.text.strip("\n") for block in blocks))) + "\n"
    meant(expected := copy.deepcopy(tomllib.loads(text)))
    try:
        if tomllib.loads(new) == expected:
            return new
    except tomllib.TOMLDecodeError:
        pass
    raise InputError(
        "The file is laid out in a way that this change would disturb, so it was not made. "
        "Make it in a text editor."
    )
