"""Tables in HTML, or in Excel 2003's XML. Registrars' systems hand out both as .xls."""

import re
from html.parser import HTMLParser

from examgen.reading.cells import Grid, GridBuilder, tidy
from examgen.reading.limits import UnreadableError

_CELLS = ("td", "th", "cell")
_ROWS = ("tr", "row")
_UNSEEN = ("style", "script", "title", "documentproperties", "excelworkbook", "worksheetoptions")


def read_web_page(text: str) -> list[Grid]:
    """Each table as a sheet. Text outside the tables is a row above the next, or below the last."""
    page = _Page()
    try:
        page.feed(text)
        page.close()
    except AssertionError as error:  # its way to refuse a malformed declaration
        raise UnreadableError("it is a damaged web page") from error
    page.end_row()
    page.builder.end_sheet(f"table {page.tables}")
    if page.builder.grids and not page.tables:
        start = page.builder.grids[0].rows[0][1][0]
        raise UnreadableError(f"it is a web page with no table. It starts '{start[:60]}'")
    return page.builder.grids


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.builder = GridBuilder()
        self.tables = self.number = 0
        self.cells: dict[int, list[str]] = {}
        self.column = self.next_column = 0
        self.spanned: dict[int, int] = {}  # by column: the last row that a cell above reaches
        self.in_row = self.skipping = self.table_ended = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        sizes = {
            name.removeprefix("ss:"): int(value)
            for name, value in attrs
            if value and re.fullmatch("[0-9]{1,4}", value)
        }
        if tag == "table":
            if self.table_ended:
                self.builder.end_sheet(f"table {self.tables}")
                self.number, self.spanned = 0, {}
            self.end_row()
            self.tables, self.table_ended = self.tables + 1, False
        elif tag in _ROWS:
            self.end_row()
            self.in_row = True
        elif tag in _CELLS:
            self.column = sizes.get("index", self.next_column + 1) - 1
            while self.spanned.get(self.column, -1) >= self.number:
                self.column += 1
            self.next_column = self.column + sizes.get("colspan", sizes.get("mergeacross", 0) + 1)
            if sizes.get("rowspan", 1) > 1:
                last = self.number + sizes["rowspan"] - 1
                self.spanned |= dict.fromkeys(range(self.column, self.next_column), last)
        elif tag in ("br", "p", "div", "sup"):
            self.handle_data("^" if tag == "sup" else " ")
        elif tag in _UNSEEN:
            self.skipping = True

    def handle_endtag(self, tag: str) -> None:
        if tag in (*_ROWS, "table"):
            self.end_row()
            self.table_ended = tag == "table"
        elif tag in _UNSEEN:
            self.skipping = False

    def handle_data(self, data: str) -> None:
        if not self.skipping:
            self.cells.setdefault(self.column, []).append(data)

    def end_row(self) -> None:
        cells = {n: tidy(" ".join("".join(text).split())) for n, text in self.cells.items()}
        if self.in_row or any(cells.values()):
            self.number += 1
            self.builder.add_row(self.number, cells)
        self.cells, self.column, self.next_column, self.in_row = {}, 0, 0, False
