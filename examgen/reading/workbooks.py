"""The sheets of xlsx, xls and ods files.

These readers keep two things that change a mark: error cells, which must not pass for blanks, and
percent formats, because a typed 5% is stored as 0.05.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any
from xml.etree import ElementTree

from examgen.reading import limits
from examgen.reading.cells import Grid, Row, StoredNumber, tidy
from examgen.reading.limits import UnreadableError

ZIP_START = b"PK"
XLS_START = b"\xd0\xcf\x11\xe0"

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"

_Sheets = Iterator[tuple[str, Iterable[Row]]]


def is_document(archive: zipfile.ZipFile) -> bool:
    """Whether the zip is an office document rather than a bundle of files."""
    return not {"[Content_Types].xml", "content.xml"}.isdisjoint(archive.namelist())


def read_workbook(data: bytes) -> list[Grid]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not use
            return _grids(_xls(data) if data.startswith(XLS_START) else _zipped(data))
    except UnreadableError:
        raise
    except Exception as error:  # on a damaged file, these parsers raise errors of every kind
        raise UnreadableError("it is damaged, has a password, or is not a spreadsheet") from error


def _grids(sheets: _Sheets) -> list[Grid]:
    grids = []
    row_count = cell_count = 0
    for name, rows in sheets:
        kept = []
        for number, cells in rows:
            row_count, cell_count = row_count + 1, cell_count + len(cells)
            limits.check_extent(row_count, cell_count)
            if any(cells):
                kept.append((number, cells))
        if kept:
            grids.append(Grid(kept, sheet=name))
    return grids


def _text(value: object, row: int, number_format: str | None = "") -> str:
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        if number_format and "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
            return StoredNumber(f"{value * 100:.15g}%")
        return StoredNumber(f"{value:.15g}")
    if len(text := str(value)) > limits.MAX_CELL_LENGTH:
        raise limits.long_cell(row)
    return tidy(text)


def _zipped(data: bytes) -> _Sheets:
    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(entry.file_size for entry in archive.infolist())
    limits.check_size(unpacked, limits.MAX_FILE_BYTES, "unpacked, it is")
    if "content.xml" in archive.namelist():
        return _ods(archive)
    if not is_document(archive):
        raise UnreadableError("it is a zip, not a table")
    return _xlsx(data)


def _xlsx(data: bytes) -> _Sheets:
    import openpyxl

    def text(cell: Any, row: int) -> str:
        return _text(cell.value, row, cell.number_format if cell.data_type == "n" else "")

    book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs record the wrong size
        rows = enumerate(sheet.iter_rows(), start=1)
        yield sheet.title, ((n, [text(cell, n) for cell in row]) for n, row in rows)


def _xls(data: bytes) -> _Sheets:
    import xlrd

    book: Any = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        logfile=io.StringIO(),
    )

    def text(cell: Any, row: int) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_DATE:
            return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _text(cell.value, row, style.format_str if style else "")

    for sheet in book:
        rows = enumerate(sheet.get_rows(), start=1)
        yield sheet.name, ((n, [text(cell, n) for cell in row]) for n, row in rows)


def _ods(archive: zipfile.ZipFile) -> _Sheets:
    rows: list[Row] = []
    number, cell_count = 1, 0
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        if element.tag == _TABLE + "table-row":
            repeats = max(1, int(element.get(_TABLE + "number-rows-repeated", 1)))
            if cells := _ods_cells(element, number):
                cell_count += repeats * len(cells)
                limits.check_extent(number + repeats, cell_count)
                rows += [(number + n, cells) for n in range(repeats)]
            number += repeats
            element.clear()
        elif element.tag == _TABLE + "table":
            yield element.get(_TABLE + "name", ""), rows
            rows, number = [], 1


def _ods_cells(row: ElementTree.Element, number: int) -> list[str]:
    cells: list[str] = []
    column = 0
    for cell in row:
        repeats = max(1, int(cell.get(_TABLE + "number-columns-repeated", 1)))
        if text := _ods_text(cell, number):
            limits.check_extent(number, column + repeats)
            cells += [""] * (column - len(cells)) + [text] * repeats
        column += repeats
    return cells


def _ods_text(cell: ElementTree.Element, row: int) -> str:
    kind = cell.get(_OFFICE + "value-type")
    if kind in ("float", "currency", "percentage"):
        return _text(float(cell.attrib[_OFFICE + "value"]), row, "%" * (kind == "percentage"))
    if kind == "date":
        return cell.attrib[_OFFICE + "date-value"].replace("T", " ")
    for gap in cell.iter():
        if gap.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break"):
            gap.text = " "
    return _text("\n".join("".join(line.itertext()) for line in cell.findall(_TEXT + "p")), row)
