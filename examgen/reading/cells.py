"""Rows of text, whatever kind of file they came from."""

import re
from dataclasses import dataclass

from examgen.files.spreadsheet import unguard

Row = tuple[int, list[str]]  # the row's number as a spreadsheet shows it, and its cells

# Direction marks and zero-width characters, which come along when text is pasted.
_INVISIBLE = re.compile("[\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')


class StoredNumber(str):
    """A workbook's numeric cell. Its point is a decimal point, whatever the student's locale."""


@dataclass(frozen=True, slots=True)
class Grid:
    """One text file, or one sheet of a workbook, without its empty rows."""

    rows: list[Row]
    sheet: str = ""
    delimiter: str = ""  # empty for a workbook
    code_page: str = ""  # set if the encoding had to be guessed


def tidy(cell: str) -> str:
    """The cell without stray spaces, invisible characters or a spreadsheet's escapes."""
    if not cell.isascii():
        cell = _INVISIBLE.sub("", cell)
    cell = cell.strip()
    if cell.startswith('="') and (kept := _KEPT_AS_TEXT.fullmatch(cell)):
        return kept[1].strip()
    return unguard(cell)
