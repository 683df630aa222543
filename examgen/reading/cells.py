"""Rows of text, whatever kind of file they came from."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from examgen.files.spreadsheet import unguard
from examgen.reading import limits
from examgen.reading.units import is_course_unit

Row = tuple[int, list[str]]  # the row's number as a spreadsheet shows it, and its cells

# Direction marks and zero-width characters, which come along when text is pasted.
_INVISIBLE = re.compile("[\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
_LITERAL = re.compile(r'"[^"]*"|\\.')
_LITERALS_AT_END = re.compile(r'[0#l]((?:"[^"]*"|\\.| )+)$')


class StoredNumber(str):
    """A workbook's numeric cell. Its point is a decimal point, whatever the student's locale."""


class Disguised(StoredNumber):
    """One whose format shows another sign or size."""


class Aside(NamedTuple):
    """What a workbook shows of a cell besides its value."""

    row: int
    column: int
    text: str
    problem: str


class Uncomputed(str):
    """A workbook's formula that has no stored result, with its = sign."""


@dataclass(frozen=True, slots=True)
class Grid:
    """One text file, or one sheet of a workbook, without its empty rows."""

    rows: list[Row]
    sheet: str = ""
    delimiter: str = ""  # empty for a workbook
    code_page: str = ""  # set if the encoding had to be guessed
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    asides: tuple[Aside, ...] = ()


def tidy(cell: str) -> str:
    """The cell without stray spaces, invisible characters or a spreadsheet's escapes."""
    if not cell.isascii():
        cell = _INVISIBLE.sub("", cell)
    cell = cell.strip()
    if cell.startswith('="') and (kept := _KEPT_AS_TEXT.fullmatch(cell)):
        return kept[1].strip()
    return unguard(cell)


def stored_number(value: float, number_format: str = "") -> StoredNumber:
    """All its digits, with what its format adds to the meaning: a %, a unit or leading zeros."""
    positive = number_format.partition(";")[0]
    if "%" in _LITERAL.sub("", positive):
        return StoredNumber(f"{value * 100:.15g}%")
    if re.fullmatch("00+", positive) and value >= 0 and value % 1 == 0:
        return StoredNumber(f"{value:0{len(positive)}.0f}")
    after = _LITERALS_AT_END.search(positive)
    unit = re.sub(r'["\\]', "", after[1]).strip() if after else ""
    unit = unit if is_course_unit(unit) else ""
    kind = Disguised if value and _disguises(number_format, value < 0, unit) else StoredNumber
    return kind(f"{value:.15g} {unit}".strip())


@lru_cache(maxsize=256)
def _disguises(number_format: str, negative: bool, unit: str) -> bool:
    """Whether it adds or hides a minus sign, divides by thousands, or adds digits."""
    sections = re.sub(r"\[[^\]]*\]|[_*].", "", number_format).split(";")
    own = negative and len(sections) > 1
    section = sections[own]
    before = re.split(r"[0#?]|General", section)[0]
    minus = bool(re.search("[-−–]", before) or (own and re.search(r'[(]|-"?$', section)))
    scaled = re.search(r"[0#?],+(?![0#?,])", _LITERAL.sub("x", section))
    words = re.sub(r'["\\]', "", "".join(_LITERAL.findall(section))).replace(unit, "")
    return minus != own or bool(scaled or re.search(r"\d", words))


@lru_cache(maxsize=1024)
def column_letter(column: int) -> str:
    """A for 0, as a spreadsheet names it."""
    before, last = divmod(column, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


class GridBuilder:
    """Collects the filled cells of a file's sheets, and holds them to the limits."""

    def __init__(self) -> None:
        self.grids: list[Grid] = []
        self._rows: list[Row] = []
        self._hidden: set[int] = set()
        self._asides: list[Aside] = []
        self._row_count = self._filled = self._spread = 0

    def add_row(self, number: int, cells: Mapping[int, str], hidden: bool = False) -> None:
        filled = {column: text for column, text in cells.items() if text}
        if not filled:
            return
        self._row_count += 1
        self._filled += len(filled)
        self._spread += max(filled)
        limits.check_extent(self._row_count, self._filled, self._spread)
        row = [""] * (max(filled) + 1)
        for column, text in filled.items():
            if len(text) > limits.MAX_CELL_LENGTH:
                raise limits.long_cell(number)
            row[column] = text
            if isinstance(text, Disguised):
                problem = "The cell's format shows another sign or size. This value was read."
                self.add_aside(number, column, text, problem)
        self._rows.append((number, row))
        if hidden:
            self._hidden.add(number)

    def add_aside(self, row: int, column: int, text: str, problem: str) -> None:
        limits.check_extent(len(self._asides), 0)
        self._asides.append(Aside(row, column, text, problem))

    def add_comment(self, row: int, column: int, text: str) -> None:
        if text := " ".join(text.split()):
            self.add_aside(row, column, text, "That is a comment on the cell, and was not used.")

    def end_sheet(self, name: str, hidden: bool = False) -> None:
        if self._rows:
            rows, asides = frozenset(self._hidden), tuple(self._asides)
            self.grids.append(Grid(self._rows, name, "", "", hidden, rows, asides))
        self._rows, self._hidden, self._asides = [], set(), []
