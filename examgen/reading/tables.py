"""A file as tables: a header, and the rows below it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from examgen.errors import InputError
from examgen.reading import limits
from examgen.reading.cells import Aside, Grid, Row, column_letter, tidy
from examgen.reading.decoding import decode
from examgen.reading.delimited import read_delimited, split_line
from examgen.reading.headings import (
    HEADER_SEARCH_ROWS,
    is_our_header,
    known_headings,
    label,
    letters,
    meaning,
)
from examgen.reading.limits import UnreadableError
from examgen.reading.times import is_time
from examgen.reading.workbooks import XLS_START, ZIP_START, read_workbook

_EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.\w+")
_WEB_PAGE = re.compile(
    r"\s*<(?:!doctype|!--|\?xml|(?:html|head|body|meta|style|table|div|p|h\d)\b)", re.IGNORECASE
)
_NOTHING = ("", "-", "anonymous")


@dataclass(frozen=True, slots=True)
class Table:
    name: str  # the file, and the sheet if there are several
    header: list[str]
    rows: list[Row]  # none is empty, or shorter than the header
    above: list[Row]  # a title, or whatever else comes before the header
    delimiter: str = ""
    code_page: str = ""
    # If each of our lines was in one cell: how many columns that held. Anything typed lies beyond.
    folded: int = 0
    header_row: int = 1
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    asides: tuple[Aside, ...] = ()

    def letter(self, column: int) -> str:
        """The column as a spreadsheet names it."""
        return column_letter(max(column - self.folded + 1, 0) if self.folded else column)

    def heading(self, column: int) -> str:
        return self.header[column] if column < len(self.header) else ""

    def columns(self, *meanings: str) -> list[int]:
        """The columns with these meanings, in the order of the meanings."""
        found = _by_meaning(tuple(self.header))
        return [n for wanted in meanings for n in found.get(wanted, ())]

    def column(self, *meanings: str) -> int | None:
        return next(iter(self.columns(*meanings)), None)

    def unknown_columns(self) -> list[int]:
        return self.columns("")

    def emails(self) -> list[int]:
        """Under a heading that we know, or else told by their content."""
        return self.columns("email") or [
            n
            for n in self.unknown_columns()
            if not label(self.header[n]) and self.all_filled(n, _EMAIL.fullmatch)
        ]

    def names(self, besides: int | None = None) -> list[int]:
        """The columns that together give a person's name, given names first."""
        whole = [n for n in self.columns("name", "student") if n != besides][:1]
        first = self.columns("first_name")[:1]
        last = self.columns("last_name")[:1] + self.columns("second_last_name")[:1]
        if first and last:
            return whole if whole and self.all_filled(whole[0], bool) else first + last
        return first + whole + last  # "Name, Vorname", or "Name, Surname"

    def times(self) -> list[int]:
        """The columns of dates with times of day, whatever their headings."""
        candidates = self.columns("", "time", "start_time", "platform")
        return sorted(
            n for n in candidates if not label(self.header[n]) and self.all_filled(n, is_time)
        )

    def form_counter(self) -> int | None:
        """Microsoft Forms counts its responses under ID, before the start and completion times."""
        plain = [n for n in self.columns("id") if letters(self.header[n]) == "id"]
        if plain and self.columns("start_time"):
            return plain[0]
        first = 0 in plain or (0 in self.unknown_columns() and not label(self.header[0]))
        return 0 if first and {1, 2} <= {*self.times()} else None

    def all_filled(self, column: int, test: Callable[[str], object]) -> bool:
        """Whether the column holds something, and all of that passes the test."""
        texts = [cells[column] for _, cells in self.rows if cells[column] not in _NOTHING]
        return bool(texts) and all(map(test, texts))

    def headed(self, heading: str) -> int | None:
        return next((n for n, held in enumerate(self.header) if _same(held, heading)), None)

    def found(self) -> str:
        """The headings, for a message."""
        shown = [f"'{heading[:40]}'" for heading in self.header if heading]
        return ", ".join(shown[:15]) + (", ..." if len(shown) > 15 else "")


@lru_cache(maxsize=16)
def _by_meaning(header: tuple[str, ...]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for n, heading in enumerate(header):
        found.setdefault(meaning(heading), []).append(n)
    return found


def cell(cells: list[str], column: int | None) -> str:
    return "" if column is None else cells[column]


def read_tables(name: str, data: bytes, id_column: str | None = None) -> list[Table]:
    """Every sheet that holds anything. The kind of file is told from its content."""
    if data.startswith((XLS_START, ZIP_START + b"\x03\x04")):
        grids = read_workbook(data)
    elif data.startswith((b"%PDF", b"{\\rtf")):
        raise UnreadableError("it is not a CSV file or a spreadsheet")
    else:
        text, code_page = decode(data)
        if _WEB_PAGE.match(text):
            from examgen.reading.web_pages import read_web_page

            grids = read_web_page(text)
        else:
            grids = [read_delimited(text, code_page)]
    return [
        _table(f"{name} [{grid.sheet}]" if len(grids) > 1 else name, grid, id_column)
        for grid in grids
        if grid.rows
    ]


def open_tables(path: Path, id_column: str | None = None) -> list[Table]:
    """The tables of one of the instructor's own files, without which we cannot go on."""
    try:
        limits.check_size(path.stat().st_size, limits.MAX_FILE_BYTES)
        if path.is_dir():
            raise UnreadableError("it is a folder")
        return read_tables(str(path), path.read_bytes(), id_column)
    except OSError as error:
        raise InputError(
            f"{path} cannot be opened: {error.strerror}. Check the name, and close the file if "
            "another program has it open."
        ) from error
    except UnreadableError as error:
        raise InputError(f"{path} cannot be read: {error}. Save it as CSV or xlsx.") from error


def _same(heading: str, wanted: str) -> bool:
    return heading == wanted or letters(heading[:200]) == letters(wanted) != ""


def _table(name: str, grid: Grid, id_column: str | None) -> Table:
    at, in_one_cell = _find_header(grid.rows, id_column)
    rows = grid.rows[at:]
    folded = len(_unfolded(rows[0][1][0].rstrip(", "))) if in_one_cell else 0
    if folded:
        rows = [(number, _unfolded_row(cells, folded, grid.delimiter)) for number, cells in rows]
    header_row, header = rows[0]
    width = max(n for n, heading in enumerate(header, start=1) if heading)
    limits.check_extent(0, 0, len(rows) * len(header))
    body = [
        (number, cells if len(cells) >= len(header) else cells + [""] * (len(header) - len(cells)))
        for number, cells in rows[1:]
        # Files joined end to end repeat the header.
        if (cells[:width] != header[:width] or any(cells[width:])) and any(cells)
    ]
    return Table(
        name, header, body, grid.rows[:at], grid.delimiter, grid.code_page, folded, header_row,
        grid.hidden, grid.hidden_rows, grid.asides,
    )  # fmt: skip


def _find_header(rows: list[Row], id_column: str | None) -> tuple[int, bool]:
    """The first row with the most known headings, and whether they all share its first cell."""
    best = (0, 0, False)
    for at, (_, cells) in enumerate(rows[:HEADER_SEARCH_ROWS]):
        named = bool(id_column and any(_same(heading, id_column) for heading in cells))
        score = known_headings(cells) + 2 * named
        inside = known_headings(_unfolded(cells[0])) if "," in cells[0] else 0
        if inside > max(score, best[0], 1) and (
            not any(cells[1:]) or is_our_header(_unfolded(cells[0]))
        ):
            best = (inside, at, True)
        elif score > best[0]:
            best = (score, at, False)
        if best[0] >= 4:
            break
    if not best[0]:  # a title fills fewer cells than a header
        filled = [sum(map(bool, cells)) for _, cells in rows[:HEADER_SEARCH_ROWS]]
        return filled.index(max(filled)), False
    return best[1:]


def _unfolded(line: str) -> list[str]:
    return [tidy(text) for text in split_line(line, ",")]


def _unfolded_row(cells: list[str], width: int, delimiter: str) -> list[str]:
    inside, beyond = _unfolded(cells[0]), cells[1:]
    # The spreadsheet also cut the line wherever its own delimiter stood in our text.
    while len(inside) < width - 1 and beyond and beyond[0].count(",") > 1:
        cells = [f"{cells[0]}{delimiter or ';'} {beyond[0]}"[: limits.MAX_CELL_LENGTH], *beyond[1:]]
        inside, beyond = _unfolded(cells[0]), cells[1:]
    while beyond and not beyond[-1]:
        beyond = beyond[:-1]
    return inside + [""] * (width - len(inside)) + beyond
