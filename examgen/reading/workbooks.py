"""The sheets of a workbook, whichever kind it is.

The readers keep what can change a mark: error cells and formulas that were never computed, which
must not pass for blanks; formats, because a typed 5% is stored as 0.05; and what is hidden.
"""

import io
import zipfile
from typing import Any

from examgen.reading import limits
from examgen.reading.cells import Grid, GridBuilder, Uncomputed, stored_number, tidy
from examgen.reading.limits import UnreadableError

ZIP_START = b"PK"
XLS_START = b"\xd0\xcf\x11\xe0"


def is_document(archive: zipfile.ZipFile) -> bool:
    """Whether the zip is an office document rather than a bundle of files."""
    return not {"[Content_Types].xml", "content.xml"}.isdisjoint(archive.namelist())


def read_workbook(data: bytes) -> list[Grid]:
    try:
        return _xls(data) if data.startswith(XLS_START) else _zipped(data)
    except UnreadableError:
        raise
    except Exception as error:  # on a damaged file, these parsers raise errors of every kind
        raise UnreadableError("it is damaged, has a password, or is not a spreadsheet") from error


def _zipped(data: bytes) -> list[Grid]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(entry.file_size for entry in archive.infolist())
    limits.check_size(unpacked, limits.MAX_FILE_BYTES, "unpacked, it is")
    if not is_document(archive):
        raise UnreadableError("it is a zip, not a table")
    if "content.xml" in archive.namelist():
        from examgen.reading.ods import read_ods

        return read_ods(archive)
    from examgen.reading.xlsx import read_xlsx  # openpyxl is slow to load

    return read_xlsx(archive)


def _xls(data: bytes) -> list[Grid]:
    import xlrd

    book: Any = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        logfile=io.StringIO(),
    )

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_DATE:
            return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return stored_number(cell.value, style.format_str if style else "")
        if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
            return Uncomputed("=...")  # only a formula gives empty text, and xlrd does not show it
        return tidy(cell.value)

    builder = GridBuilder()
    for sheet in book:
        for n, row in enumerate(sheet.get_rows()):
            hidden = n in sheet.rowinfo_map and bool(sheet.rowinfo_map[n].hidden)
            builder.add_row(n + 1, dict(enumerate(map(text, row))), hidden)
        for (n, column), note in sheet.cell_note_map.items():
            builder.add_comment(n + 1, column, note.text)
        builder.end_sheet(sheet.name, bool(sheet.visibility))
    return builder.grids
