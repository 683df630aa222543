"""A file as tables: a header, and the rows below it."""

from dataclasses import dataclass
from pathlib import Path

from examgen.errors import InputError
from examgen.reading import limits
from examgen.reading.cells import Grid, Row, tidy
from examgen.reading.delimited import read_delimited, split_line
from examgen.reading.headings import HEADER_SEARCH_ROWS, known_headings, letters, meaning
from examgen.reading.limits import UnreadableError
from examgen.reading.workbooks import XLS_START, ZIP_START, read_workbook


@dataclass(frozen=True, slots=True)
class Table:
    name: str  # the file, and the sheet if there are several
    header: list[str]
    rows: list[Row]  # none is empty, or shorter than the header
    above: list[Row]  # a title, or whatever else comes before the header
    delimiter: str = ""
    code_page: str = ""
    folded: bool = False  # each of our lines was in one cell, so anything typed lies beyond it

    def columns(self, *meanings: str) -> list[int]:
        """The columns with these meanings, in the order of the meanings."""
        found = [meaning(heading) for heading in self.header]
        return [n for wanted in meanings for n, held in enumerate(found) if held == wanted]

    def column(self, *meanings: str) -> int | None:
        return next(iter(self.columns(*meanings)), None)

    def headed(self, heading: str) -> int | None:
        return next((n for n, held in enumerate(self.header) if _same(held, heading)), None)

    def found(self) -> str:
        """The headings, for a message."""
        shown = [f"'{heading[:40]}'" for heading in self.header if heading]
        return ", ".join(shown[:15]) + (", ..." if len(shown) > 15 else "")


def cell(cells: list[str], column: int | None) -> str:
    return "" if column is None else cells[column]


def read_tables(name: str, data: bytes, id_column: str | None = None) -> list[Table]:
    """Every sheet that holds anything. The kind of file is told from its content."""
    if data.startswith((XLS_START, ZIP_START + b"\x03\x04")):
        grids = read_workbook(data)
    elif data.startswith((b"%PDF", b"{\\rtf")):
        raise UnreadableError("it is not a CSV file or a spreadsheet")
    else:
        grids = [read_delimited(data)]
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
    at, folded = _find_header(grid.rows, id_column)
    rows = grid.rows[at:]
    header = _unfolded(rows[0][1][0]) if folded else rows[0][1]
    width = max(n for n, heading in enumerate(header, start=1) if heading)
    if folded:
        rows = [(number, _unfolded_row(cells, width, grid.delimiter)) for number, cells in rows]
    header = header if len(header) == width or not folded else header[:width]
    limits.check_extent(len(rows), len(rows) * width)
    body = [
        (number, cells if len(cells) >= len(header) else cells + [""] * (len(header) - len(cells)))
        for number, cells in rows[1:]
        if cells[:width] != header[:width] and any(cells)  # files joined end to end repeat it
    ]
    return Table(name, header, body, grid.rows[:at], grid.delimiter, grid.code_page, folded)


def _find_header(rows: list[Row], id_column: str | None) -> tuple[int, bool]:
    """The first row with the most known headings, and whether they all share its first cell."""
    best = (0, 0, False)
    for at, (_, cells) in enumerate(rows[:HEADER_SEARCH_ROWS]):
        named = bool(id_column and any(_same(heading, id_column) for heading in cells))
        score = known_headings(cells) + 2 * named
        inside = known_headings(_unfolded(cells[0])) if "," in cells[0] else 0
        if inside > max(score, best[0], 1) and not any(cells[1:]):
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
    return inside + [""] * (width - len(inside)) + [text for text in beyond if text]
