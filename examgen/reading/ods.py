"""The cells of an OpenDocument spreadsheet."""

import re
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from examgen.reading import limits
from examgen.reading.cells import Disguised, Grid, GridBuilder, Uncomputed, stored_number, tidy
from examgen.reading.units import is_course_unit

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)


def read_ods(archive: ZipFile) -> list[Grid]:
    builder = GridBuilder()
    hiding = set()  # the styles of hidden sheets
    number = 1
    for _, element in iterparse(archive.open("content.xml")):
        if element.tag == _TABLE + "table-row":
            repeats = max(1, int(element.get(_TABLE + "number-rows-repeated", 1)))
            if cells := _cells(element):
                limits.check_extent(repeats, repeats * len(cells))
                hidden = element.get(_TABLE + "visibility", "visible") != "visible"
                for n in range(repeats):
                    builder.add_row(number + n, cells, hidden)
            for column, text in _comments(element):
                builder.add_comment(number, column, text)
            number += repeats
            element.clear()
        elif element.tag == _TABLE + "table":
            style = element.get(_TABLE + "style-name", "")
            builder.end_sheet(element.get(_TABLE + "name", ""), style in hiding)
            number = 1
        elif element.tag == _STYLE + "style" and any(
            properties.get(_TABLE + "display") == "false" for properties in element
        ):
            hiding.add(element.get(_STYLE + "name"))
    return builder.grids


def _cells(row: Element) -> dict[int, str]:
    cells: dict[int, str] = {}
    column = 0
    for cell in row:
        repeats = max(1, int(cell.get(_TABLE + "number-columns-repeated", 1)))
        if text := _text(cell):
            limits.check_extent(1, len(cells) + repeats)
            cells |= dict.fromkeys(range(column, column + repeats), text)
        column += repeats
    return cells


def _comments(row: Element) -> list[tuple[int, str]]:
    found, column = [], 0
    for cell in row:
        if lines := cell.findall(f"{_OFFICE}annotation/{_TEXT}p"):
            found.append((column, " ".join("".join(line.itertext()) for line in lines)))
        column += max(1, int(cell.get(_TABLE + "number-columns-repeated", 1)))
    return found


def _shows_another(shown: str, value: float) -> bool:
    """Whether the sign or the leading digits' place differs, as rounding would not make it."""
    found = re.fullmatch(r"([-−(]?)(\d[\d.,]*)\)?(?: ?[^\W\deE].*)?", shown)
    if not found or not found[2].strip("0.,"):
        return False
    too_few = len(re.sub(r"\D", "", found[2])) < len(str(int(abs(value))))
    whole = re.fullmatch(r"(\d+)[.,](?:\d\d?|\d{4,})", found[2])
    return (
        bool(found[1]) != (value < 0) or too_few or bool(whole and int(whole[1]) + 1 < abs(value))
    )


def _text(cell: Element) -> str:
    for gap in cell.iter():
        if gap.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break"):
            gap.text = " "
    lines = cell.findall(_TEXT + "p")
    shown = "\n".join("".join(line.itertext()) for line in lines)
    kind, value = cell.get(_OFFICE + "value-type"), cell.get(_OFFICE + "value", "")
    if (formula := cell.get(_TABLE + "formula")) and not lines and value in ("", "0"):
        return Uncomputed("=" + formula.partition("=")[2])
    if kind in ("float", "currency", "percentage"):
        padded = "0" * len(shown) if shown.isdigit() and shown.startswith("0") else ""
        unit = shown.rpartition(" ")[2]
        code = "%" if kind == "percentage" else padded or f'0"{unit}"' * is_course_unit(unit)
        number = stored_number(float(value), code)
        return Disguised(number) if _shows_another(shown, float(value)) else number
    if kind == "date":
        return cell.attrib[_OFFICE + "date-value"].replace("T", " ")
    return tidy(shown)
