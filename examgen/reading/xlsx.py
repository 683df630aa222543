"""The cells of an xlsx file, in its usual or its strict form.

openpyxl's loader cannot open the strict form, gives a formula or its result but not both, and makes
a cell of every gap. So the XML is read here, without regard to namespaces.
"""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from functools import lru_cache
from string import digits
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils import column_index_from_string, coordinate_to_tuple

from examgen.reading.cells import Grid, GridBuilder, Uncomputed, stored_number, tidy

_FORMATS = {str(number): code for number, code in BUILTIN_FORMATS.items()}
_FORMATS |= {str(number): "d" for number in (*range(27, 37), *range(50, 59))}  # East Asian dates
_is_date = lru_cache(maxsize=256)(is_date_format)
_ESCAPED = re.compile("_x(00[0-9A-F]{2})_")
_ARITHMETIC = re.compile(r"[-+*/^().\d\sEe]+")
_STRUCK = "It is struck through, but was read."
_THREADED = re.compile(r"^\[Threaded comment\].*?Comment:", re.DOTALL)
_TRUE = ("1", "true")


def read_xlsx(archive: ZipFile) -> list[Grid]:
    (path,) = (path for _, kind, path in _related(archive, "") if kind == "officeDocument")
    root = fromstring(archive.read(path))
    if _name(root) != "workbook":
        raise ValueError(root.tag)
    related = list(_related(archive, path))
    by_kind = {kind: path for _, kind, path in related if path in archive.namelist()}
    sheets = {id_: path for id_, kind, path in related if kind == "worksheet"}
    cells = _Cells(archive, root, by_kind)
    builder = GridBuilder()
    for sheet in root.iterfind("{*}sheets/{*}sheet"):
        id_ = next(value for name, value in sheet.items() if name.endswith("}id"))
        if id_ not in sheets:
            continue  # a chart
        number = 0
        for _, element in iterparse(archive.open(sheets[id_])):
            if element.tag.endswith("}row"):
                number = int(element.get("r", number + 1))
                texts, struck = cells.of(element)
                builder.add_row(number, texts, element.get("hidden") in _TRUE)
                for column in filter(texts.get, struck):
                    builder.add_aside(number, column, texts[column], _STRUCK)
                element.clear()
        for place, text in _comments(archive, sheets[id_]):
            row, column = coordinate_to_tuple(place)
            builder.add_comment(row, column - 1, text)
        builder.end_sheet(sheet.get("name", ""), sheet.get("state", "visible") != "visible")
    return builder.grids


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _related(archive: ZipFile, path: str) -> Iterator[tuple[str, str, str]]:
    """The id, kind and path of each file that this one refers to."""
    folder, name = posixpath.split(path)
    for link in fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels"))):
        target = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
        yield link.attrib["Id"], link.attrib["Type"].rpartition("/")[2], target


def _comments(archive: ZipFile, sheet: str) -> Iterator[tuple[str, str]]:
    """Excel keeps a copy of each threaded comment among these, after a notice of its own."""
    with suppress(KeyError):  # most sheets refer to no other file
        for _, kind, path in _related(archive, sheet):
            if kind == "comments":
                for comment in fromstring(archive.read(path)).iterfind(".//{*}comment"):
                    text = "".join(piece.text or "" for piece in comment.iterfind(".//{*}t"))
                    yield comment.attrib["ref"], _THREADED.sub("", text)


class _Cells:
    def __init__(self, archive: ZipFile, workbook: Element, paths: dict[str, str]) -> None:
        def flag(name: str) -> bool:
            return any(setting.get(name) in _TRUE for setting in workbook)

        self.epoch = datetime(1904, 1, 1) if flag("date1904") else datetime(1899, 12, 30)
        # Programs that write formulas but cannot compute them store 0, and ask for this.
        self.never_computed = flag("fullCalcOnLoad")
        self.strings: list[str] = []
        self.formats: list[str] = []
        self.struck: set[str] = set()  # styles
        if "sharedStrings" in paths:
            self.strings = list(map(_string, fromstring(archive.read(paths["sharedStrings"]))))
        if "styles" in paths:
            styles = fromstring(archive.read(paths["styles"]))
            codes = _FORMATS | {
                own.attrib["numFmtId"]: own.get("formatCode", "")
                for own in styles.iterfind("{*}numFmts/{*}numFmt")
            }
            used = styles.findall("{*}cellXfs/{*}xf")
            self.formats = [codes.get(style.get("numFmtId", ""), "") for style in used]
            fonts = {
                str(n)
                for n, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
                if any(line.get("val", "1") in _TRUE for line in font.iterfind("{*}strike"))
            }
            self.struck = {str(n) for n, style in enumerate(used) if style.get("fontId") in fonts}

    def of(self, row: Element) -> tuple[dict[int, str], list[int]]:
        """The texts by column, and the columns that are struck through."""
        cells, struck, column = {}, [], -1
        for cell in row:
            place = cell.get("r")
            column = column_index_from_string(place.rstrip(digits)) - 1 if place else column + 1
            if len(cell):
                cells[column] = self._text(cell)
                if cell.get("s") in self.struck:
                    struck.append(column)
        return cells, struck

    def _text(self, cell: Element) -> str:
        inside = {_name(child): child for child in cell}
        kind = cell.get("t", "n")
        value = (inside["v"].text or "") if "v" in inside else ""
        if "is" in inside:
            return _string(inside["is"])
        if "f" in inside and value in ("", "0"):
            formula = inside["f"].text or "..."
            computed = value or (kind == "str" and "v" in inside)
            if self.never_computed or not computed or _ARITHMETIC.fullmatch(formula):
                return Uncomputed(f"={formula}")
        if not value:
            return ""
        if kind == "s":
            return self.strings[int(value)]
        if kind == "b":
            return str(value in _TRUE)
        if kind == "d":
            return value.replace("T", " ")
        return self._number(float(value), int(cell.get("s", 0))) if kind == "n" else tidy(value)

    def _number(self, value: float, style: int) -> str:
        code = self.formats[style] if style < len(self.formats) else ""
        if not _is_date(code):
            return stored_number(value, code)
        try:
            return str(self.epoch + timedelta(seconds=round(value * 86400)))
        except OverflowError:
            return "#VALUE!"


def _string(element: Element) -> str:
    pieces = []
    for child in element:
        if _name(child) == "t":
            pieces.append(child.text or "")
        elif _name(child) == "r":
            raised = child.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None
            pieces.append("^" * raised + child.findtext("{*}t", ""))
    return tidy(_ESCAPED.sub(lambda code: chr(int(code[1], 16)), "".join(pieces)))
