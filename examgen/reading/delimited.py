"""CSV and its relatives, with whichever delimiter gives a header that we know."""

import csv
import io
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from examgen.reading.cells import Grid, Row, tidy
from examgen.reading.headings import HEADER_SEARCH_ROWS, is_our_header, known_headings
from examgen.reading.limits import MAX_CELL_LENGTH, UnreadableError, check_extent, long_cell

_DELIMITERS = ",;\t|:"
_LINE_END = re.compile(r"[\r\n]")
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*\r?\n?', re.IGNORECASE)


def read_delimited(text: str, code_page: str = "") -> Grid:
    # A spreadsheet writes out every row that was ever formatted.
    if tail := _LINE_END.search(text, len(text.rstrip(",;\t\r\n "))):
        text = text[: tail.start()] + "\n"
    lines = io.StringIO(text.replace("\r\r\n", "\n"), newline="").readlines()
    if lines and (declared := _DECLARED.fullmatch(lines[0])) and declared[1] in _DELIMITERS:
        lines[0], delimiter = "\n", declared[1]
    else:
        delimiter = _delimiter(lines)
    rows: list[Row] = []
    clean = str.strip if text.isascii() and "'" not in text and "=" not in text else tidy
    filled = spread = 0
    for number, cells in enumerate(_records(lines, delimiter), start=1):
        if not any(cells):
            continue
        if len(text) > MAX_CELL_LENGTH and max(map(len, cells), default=0) > MAX_CELL_LENGTH:
            raise long_cell(number)
        cells = list(map(clean, cells))
        if any(cells):
            filled, spread = filled + len(cells) - cells.count(""), spread + len(cells)
            check_extent(len(rows) + 1, filled, spread)
            rows.append((number, cells))
    return Grid(rows, delimiter=delimiter, code_page=code_page)


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells of one line, even if its quotes do not pair up."""
    line = line.strip("\r\n").replace("\r", " ").replace("\n", " ")
    quote = None if line.count('"') % 2 else '"'
    return next(csv.reader([line], delimiter=delimiter, quotechar=quote, skipinitialspace=True), [])


def _delimiter(lines: list[str]) -> str:
    top = list(islice((line for line in lines if line.strip(",;\t\r\n ")), HEADER_SEARCH_ROWS))
    best = (0, ",")
    for line in top:
        best = max(best, _best_delimiter(line[:4000]), key=lambda found: found[0])
        if best[0] >= 4:
            break
    if best[0] > 1:
        return best[1]
    # With hardly a known heading, take the delimiter that most lines hold.
    return max(",;\t", key=lambda mark: sum(mark in line for line in top))


@lru_cache(maxsize=256)
def _best_delimiter(line: str) -> tuple[int, str]:
    def headings(delimiter: str) -> int:
        cells = split_line(line, delimiter)
        # A spreadsheet that expected another delimiter holds each of our lines in one cell.
        ours = cells[0].split(",") if cells[1:] else []
        if (found := known_headings(ours)) > 2 and (not any(cells[1:]) or is_our_header(ours)):
            return found + 1
        return known_headings(cells)

    return max(((headings(mark), mark) for mark in _DELIMITERS), key=lambda found: found[0])


def _records(lines: list[str], delimiter: str) -> Iterator[list[str]]:
    """Like csv.reader, but a stray quote spoils only its own line, not those after it."""
    start = spent = count = 0
    while start < len(lines):
        rest = map(lines.__getitem__, range(start, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, strict=True, skipinitialspace=True)
        done = 0
        try:
            for cells in reader:
                done, count = reader.line_num, count + 1
                yield cells
            return
        except csv.Error:
            spent, count = spent + reader.line_num, count + 1
        if spent > 5 * len(lines) + 10_000:
            raise UnreadableError(f"its quotation marks do not pair up, as in row {count}")
        try:
            yield split_line(lines[start + done], delimiter)
        except csv.Error:
            raise long_cell(count) from None
        start += done + 1
