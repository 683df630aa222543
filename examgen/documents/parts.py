"""The lettered parts of a question, and the spaces for their answers."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby, zip_longest

from examgen.documents.blocks import letter
from examgen.documents.booklet import Booklet, marks_text
from examgen.documents.formulas import name_tex
from examgen.quantities.notation import symbol_tex
from examgen.quantities.symbols import bold
from examgen.quantities.units import unit_tex
from examgen.records.record import Key
from examgen.tex import macros
from examgen.tex.objects import Latex, Macro, Rows

_ENTRY = re.compile(r"([A-Za-z]\w*?)_(\d+)_(\d+)")
_ENTRY_SYMBOL = re.compile(r"([A-Za-z]|\\\w+(?:\{\w\})?)(\^\{[^{}]*\})?_\{[\d,]+\}")
_CROWDED = 4  # parts
_ONE_LINE = 135  # mm, for a description beside its box
_ROMAN = ((10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))


@dataclass(frozen=True, slots=True)
class Part:
    """One key, or all the asked entries of one matrix."""

    label: str  # "(a)"
    keys: Sequence[Key]
    matrix: str = ""  # its name, such as "K"

    @property
    def marks(self) -> Decimal:
        return sum((key.marks for key in self.keys), Decimal(0))

    @property
    def unit(self) -> str:
        """The unit that all its keys share, if they do."""
        return self.keys[0].unit if len({key.unit for key in self.keys}) == 1 else ""

    def grid(self) -> tuple[list[int], list[int], dict[tuple[int, int], Key]]:
        """A matrix's row numbers, column numbers and entries."""
        entries = {}
        for key in self.keys:
            _, row, column = key.part.rsplit("_", 2)
            entries[int(row), int(column)] = key
        return sorted({row for row, _ in entries}), sorted({col for _, col in entries}), entries

    def matrix_tex(self) -> str:
        """The symbol of its entries, in bold and without their row and column."""
        if symbol := _ENTRY_SYMBOL.fullmatch(self.keys[0].symbol):
            return bold(symbol[1]) + (symbol[2] or "")
        return rf"\mathbf{{{self.matrix}}}" if len(self.matrix) == 1 else symbol_tex(self.matrix)


def parts_of(keys: Sequence[Key]) -> list[Part]:
    groups: dict[tuple[str, str], list[Key]] = {}
    for key in keys:
        entry = _ENTRY.fullmatch(key.part) if key.kind in ("number", "formula") else None
        groups.setdefault((entry[1], "") if entry else ("", key.part), []).append(key)
    # A choice has options (a), (b), ..., so its question's parts must be numbered otherwise.
    label = _roman if any(key.kind == "choice" for key in keys) else letter
    return [
        Part(f"({label(index)})" if len(groups) > 1 else "", group, matrix if group[1:] else "")
        for index, ((matrix, _), group) in enumerate(groups.items())
    ]


def _roman(index: int) -> str:
    value, numeral = next(pair for pair in _ROMAN if pair[0] <= index + 1)
    return numeral + (_roman(index - value) if index >= value else "")


def unit_of(booklet: Booklet, unit: str) -> str:
    return f"${booklet.latex(unit_tex(unit))}$" if unit else ""


def add_answer_spaces(booklet: Booklet, keys: Sequence[Key]) -> None:
    """Reads everything of a key but its value, tolerance and scale, which would give it away."""
    parts = parts_of(keys)
    booklet.gap(4)
    if booklet.front.hall:
        booklet.add(*(_listed(booklet, part) for part in parts))
        return
    # Two boxes to a line let two questions share a page.
    crowded = sum(map(_is_brief, parts)) >= _CROWDED and not booklet.narrow
    for paired, run in groupby(parts, lambda part: crowded and _is_brief(part)):
        if paired:
            halves = [_half(booklet, part) for part in run]
            for left, right in zip_longest(halves[::2], halves[1::2], fillvalue=""):
                booklet.add(macros.PartPair(left, right))
        else:
            for part in run:
                (_add_grid if part.matrix else _add_space)(booklet, part)


def _listed(booklet: Booklet, part: Part) -> Macro:
    """A part whose box is on an answer page."""
    key = part.keys[0]
    words = booklet.text(key.description)
    if part.matrix:
        words = f"Entries of the matrix ${part.matrix_tex()}$ that have a box on the answer page"
    elif key.symbol:
        words += f", ${booklet.latex(key.symbol)}$"
    words += f", in {unit_of(booklet, part.unit)}" if part.unit else ""
    words += _symbols(booklet, key) if key.kind == "formula" else ""
    return macros.LongPart(part.label, words, f"[{marks_text(part.marks)}]")


def _is_brief(part: Part) -> bool:
    words = part.keys[0].description
    fits = len(words) <= 60 and all(len(word) <= 16 for word in words.split())
    return (
        fits and len(part.keys[0].part) <= 14 and part.keys[0].kind == "number" and not part.matrix
    )


def _half(booklet: Booklet, part: Part) -> Macro:
    key = part.keys[0]
    symbol = f", {macros.Fitted('30mm', f'${booklet.latex(key.symbol)}$')}" if key.symbol else ""
    return macros.HalfPart(
        part.label,
        re.sub(r" (?=\d+\b)", "~", booklet.text(key.description)) + symbol,
        booklet.text(key.part),
        unit_of(booklet, key.unit),
        f"[{marks_text(part.marks)}]",
    )


def _add_space(booklet: Booklet, part: Part) -> None:
    key, marks = part.keys[0], f"[{marks_text(part.marks)}]"
    words, name = booklet.text(key.description), booklet.text(key.part)
    symbol = f"${booklet.latex(key.symbol)}=$" if key.symbol else ""
    unit = unit_of(booklet, key.unit)
    if key.kind == "written":
        booklet.add(macros.LongPart(part.label, words, marks))
        booklet.add(macros.RuledLines(str(min(28, max(3, math.ceil(key.marks * 5 / 2))))))
    elif key.kind == "formula":
        booklet.add(macros.LongPart(part.label, words + _symbols(booklet, key), marks))
        booklet.add(
            macros.WideBox(
                f"{min(100, booklet.width - 45 - 18 * (booklet.width > 140)):.0f}mm",
                symbol,
                name,
                unit,
            )
        )
    else:
        symbol = "Letter(s):" if key.kind == "choice" else symbol
        if booklet.width < _ONE_LINE:
            booklet.add(macros.LongPart(part.label, words, marks))
            booklet.add(macros.WideBox("36mm", symbol, name, unit))
        else:
            booklet.add(macros.ShortPart(part.label, words, symbol, name, unit, marks))


def _symbols(booklet: Booklet, key: Key) -> str:
    def shown(name: str) -> str:
        tex = name_tex(name)
        spelt = (
            f" (type {booklet.text(f'“{name}”')})" if tex != name and not booklet.front.hall else ""
        )
        return f"${tex}${spelt}"

    if not key.allowed:
        return ""
    *others, last = map(shown, key.allowed)
    return f", in terms of {', '.join(others)}{' and ' if others else ''}{last}"


def _add_grid(booklet: Booklet, part: Part) -> None:
    rows, columns, entries = part.grid()
    words = f"Entries of the matrix ${part.matrix_tex()}$"
    if part.unit:
        words += f", in {unit_of(booklet, part.unit)}"
    words += _symbols(booklet, part.keys[0])
    if len(entries) < len(rows) * len(columns):
        words += " (only those with a box)"
    booklet.add(macros.LongPart(part.label, words, f"[{marks_text(part.marks)}]"))
    width = min(28, round(booklet.width - 18) // len(columns) - 1)

    def box(key: Key | None) -> Latex:
        if key is None:
            return ""
        name = booklet.text(key.part if part.unit or not key.unit else f"{key.part} {key.unit}")
        return macros.AnswerBox(f"{max(width, 14)}mm", name)

    grid = Rows()
    grid.add_row("", *(macros.DofLabel(str(column)) for column in columns))
    for row in rows:
        grid.add_row(macros.DofLabel(str(row)), *(box(entries.get((row, col))) for col in columns))
    booklet.add(macros.BoxGrid(grid))
