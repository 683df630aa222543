"""What every kind of problem provides. Keys, marking and checks all follow from `work`."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import ClassVar

from examgen.fem.working import Working
from examgen.problems.content import Block
from examgen.problems.show import Show
from examgen.quantities.notation import symbol_tex


class Problem(ABC):
    # Descriptions of parts, by their names with # for each number: "u#", "K_#_#".
    parts: ClassVar[Mapping[str, str]] = {}
    # LaTeX for the names that `symbol_tex` would not set well, in the same form.
    symbols: ClassVar[Mapping[str, str]] = {}

    @abstractmethod
    def work(self, work: Working) -> object:
        """Solve the problem, writing every step down in `work`."""

    @abstractmethod
    def statement(self, show: Show) -> list[Block]:
        """The figure and the data. Holds no answer."""

    @abstractmethod
    def solution(self, work: Working, show: Show) -> list[Block]:
        """Solve the problem in `work`, which is empty, and explain how."""

    def conventions(self, asked: Collection[str]) -> list[Block]:
        """What a student must be told only if certain parts are asked."""
        return []

    def objection(self, work: Working) -> str | None:
        """Why the solved problem makes no physical sense, if it does not."""
        return None

    def on_paper(self, show: Show) -> Show:
        """`show`, but printing no value that the student is to find."""
        return show

    def leaves_out(self, given: str) -> bool:
        """Whether the statement leaves it to the text, or else to a table, to print this given."""
        return False

    def case(self, work: Working) -> str:
        """Which case the solved problem is, if its cases take different amounts of work."""
        return ""

    def description(self, name: str) -> str:
        return _look_up(self.parts, name) or name

    def symbol(self, name: str) -> str:
        return _look_up(self.symbols, name) or symbol_tex(name)


def _look_up(table: Mapping[str, str], name: str) -> str | None:
    if name in table:
        return table[name]
    form, numbers = _numbered(name)
    text = table.get(form)
    if text is not None:
        for number in numbers:
            text = text.replace("#", number, 1)
    return text


@lru_cache(maxsize=1024)
def _numbered(name: str) -> tuple[str, tuple[str, ...]]:
    return re.sub(r"\d+", "#", name), tuple(re.findall(r"\d+", name))
