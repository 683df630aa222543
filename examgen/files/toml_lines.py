"""Where each key of a TOML file stands, which `tomllib` does not say."""

import re
import tomllib
from collections import deque
from collections.abc import Iterator
from typing import Any, NamedTuple

Steps = tuple[str | int, ...]  # keys, and places in lists counted from 0

_TOKEN = re.compile(
    r'''#[^\n]*|"""(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5}|"(?:\\.|[^\\"\n])*"|'[^'\n]*\''''
    r"""|[\[\]{}=,\n]|[^\s\[\]{}=,#"']+""",
    re.DOTALL,
)


class Token(NamedTuple):
    text: str
    line: int


def tokens(source: str) -> Iterator[Token]:
    """Texts in quotes, words, punctuation and the ends of lines, without the comments."""
    line, counted = 1, 0
    for found in _TOKEN.finditer(source):
        line += source.count("\n", counted, found.start())
        counted = found.start()
        if not found[0].startswith("#"):
            yield Token(found[0], line)


def key_lines(source: str) -> dict[Steps, int]:
    """The first line of every table, key and item of a list. `source` is known to parse."""
    return _Scan(source + "\n").lines


class _Scan:
    def __init__(self, source: str) -> None:
        self.lines: dict[Steps, int] = {}
        self._left = deque(tokens(source))
        self._lengths: dict[Steps, int] = {}  # of the lists that [[headings]] make
        table: Steps = ()
        while self._left:
            if self._left[0].text == "[":
                table = self._heading()
            elif not self._skip("\n"):
                self._pair(table)

    def _heading(self) -> Steps:
        line, repeats = self._left.popleft().line, self._skip("[")
        *parents, name = self._key()
        steps: Steps = ()
        for parent in parents:
            steps += (parent,)
            steps += (self._lengths[steps] - 1,) if steps in self._lengths else ()
        steps += (name,)
        if repeats:
            self._skip("]")
            self._lengths[steps] = self._lengths.get(steps, 0) + 1
            steps += (self._lengths[steps] - 1,)
        self._note(steps, line)
        return steps

    def _key(self) -> list[str]:
        text = ""
        while (token := self._left.popleft().text) not in ("=", "]"):
            text += token
        nested: Any = tomllib.loads(f"{text} = 0")
        names = []
        while nested:
            [(name, nested)] = nested.items()
            names.append(name)
        return names

    def _pair(self, table: Steps) -> None:
        line = self._left[0].line
        self._value((*table, *self._key()), line)

    def _value(self, steps: Steps, line: int) -> None:
        self._note(steps, line)
        if not (end := {"[": "]", "{": "}"}.get(self._left.popleft().text)):
            while self._left[0].text not in (",", "]", "}", "\n"):  # the time after a date
                self._left.popleft()
            return
        items = 0
        while not self._skip(end):
            if self._skip(",") or self._skip("\n"):
                continue
            if end == "}":
                self._pair(steps)
            else:
                self._value((*steps, items), self._left[0].line)
                items += 1

    def _skip(self, text: str) -> bool:
        return self._left[0].text == text and bool(self._left.popleft())

    def _note(self, steps: Steps, line: int) -> None:
        for length in range(1, len(steps) + 1):
            self.lines.setdefault(steps[:length], line)
