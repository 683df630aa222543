"""CSV files that open in a spreadsheet with a double click, and in which no text can run."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?|-")
# Where the list separator is a semicolon, Excel ignores our quotes and starts a new cell after
# any semicolon or line break, so those places need the guard too.
_CELL_START = r"(?:\A|(?<=[;\t\r\n]))"
_FORMULA = r"(?=['\" ]*[-=+@＝＋－＠])"
_UNGUARDED = re.compile(_CELL_START + _FORMULA)
_GUARDED = re.compile(_CELL_START + "'" + _FORMULA)


@lru_cache(maxsize=4096)
def guard(text: str) -> str:
    """The text with an apostrophe wherever a spreadsheet would see a formula."""
    return text if _NUMBER.fullmatch(text) else _UNGUARDED.sub("'", text)


def unguard(text: str) -> str:
    """Undo `guard`. Moodle marks the text in its downloads in the same way."""
    return _GUARDED.sub("", text) if "'" in text else text


def csv_bytes(
    header: Sequence[str],
    rows: Iterable[Sequence[object]],
    *,
    quote_all: bool = False,
    semicolons: bool = False,
) -> bytes:
    """A whole file. Without the byte-order mark, Excel reads UTF-8 as the local code page."""
    text = io.StringIO()
    writer = csv.writer(
        text,
        delimiter=";" if semicolons else ",",
        quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL,
    )
    writer.writerow(map(_cell, header))
    writer.writerows(map(_with_comma if semicolons else _cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", "replace")


def _with_comma(value: object) -> str:
    """Where semicolons part the cells, a spreadsheet takes 1.5 for the first of May."""
    return _cell(value).replace(".", ",") if isinstance(value, Decimal) else _cell(value)


def _cell(value: object) -> str:
    if isinstance(value, str):
        return guard(value)
    if value is None:
        return ""
    if isinstance(value, float) and math.isfinite(value):
        return f"{value:.12g}" if value else "0"
    if isinstance(value, Decimal):
        digits = f"{value:f}" if value else "0"
        return digits.rstrip("0").rstrip(".") if "." in digits else digits
    return guard(str(value))
