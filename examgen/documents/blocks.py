"""The blocks of a statement or a solution as PyLaTeX objects."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest

from examgen.problems.content import (
    Block,
    Equation,
    Figure,
    Heading,
    Items,
    Matrix,
    Paragraph,
    Table,
)
from examgen.tex import macros
from examgen.tex.characters import LINE_WIDTH, Setter
from examgen.tex.images import drawing_tex
from examgen.tex.objects import Latex, Macro, Rows, joined, table_row

_LINE = 96  # characters of a table that fit across the page
_PADDING = 3  # the same, for the space between two columns
_UNSEEN = re.compile(r"\\(?:mathrm|mathbf|text|left|right|[,;!])|[{}^_$*]")
_COMMAND = re.compile(r"\\[A-Za-z]+")
_NATURAL_BREAK = re.compile(r"\s*(?:=|\\(?:q?quad|approx|Rightarrow|implies)\b)")


def blocks_tex(blocks: Sequence[Block], setter: Setter) -> list[Macro]:
    objects: list[Macro] = []
    for before, block in zip((None, *blocks), blocks, strict=False):
        introduced = isinstance(before, Paragraph) and not isinstance(block, Paragraph | Heading)
        same_axis = isinstance(before, Figure) and isinstance(block, Figure)
        if introduced or same_axis:
            objects.append(macros.NoBreak())
        objects += _block(block, setter)
    return objects


def _block(block: Block, setter: Setter) -> list[Macro]:
    match block:
        case Heading(text):
            return [macros.Step(setter.prose(text))]
        case Paragraph(text):
            return [macros.Prose(setter.prose(text))]
        case Items(items, lettered):
            return [
                macros.Listed(f"({letter(n)})" if lettered else r"$\bullet$", setter.prose(item))
                for n, item in enumerate(items)
            ]
        case Equation(pieces):
            return [macros.Displayed(setter.latex(_pieces(pieces)))]
        case Table(header, rows):
            tables = _split(block, setter.width) if header or any(rows) else []
            return [_table(table, setter) for table in tables]
        case Figure(drawing):
            return [macros.Illustration(drawing_tex(drawing, setter))]


def letter(index: int) -> str:
    """a, b, ... z, aa, ab, ..."""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)


def _pieces(pieces: Sequence[str | Matrix]) -> str:
    latex: list[str] = []
    for piece in filter(None, pieces):
        if latex:
            if isinstance(piece, str) and _NATURAL_BREAK.match(piece):
                latex.append(r"\penalty0")
            else:  # a short opening such as "K =", or a factor, never ends a line
                so_far = "".join(latex) if len(latex) < 5 else ""
                short = 0 < len(so_far) < 120 and _length(f"${so_far}$") < 16
                bound = short or latex[-1] == "=" or latex[-1].startswith("10^")
                latex.append(r"\nobreak" if bound else r"\penalty700")
        latex.append(piece if isinstance(piece, str) else _matrix(piece).dumps())
    return " ".join(latex)


def _matrix(matrix: Matrix) -> Macro:
    width = max(map(len, matrix.rows), default=0)
    square = 1 < width == len(matrix.dofs) and not matrix.braces
    above, beside, widest = _labels(tuple(matrix.dofs), len(matrix.rows), square)
    rows = "".join(
        table_row(*row, *[""] * (width - len(row)), *label)
        for row, label in zip(matrix.rows, beside, strict=True)
    )
    left, right = (r"\{", r"\}") if matrix.braces else ("[", "]")
    return macros.Labelled(left, right, above, rows, widest)


@lru_cache(maxsize=256)
def _labels(dofs: tuple[str, ...], rows: int, square: bool) -> tuple[str, list[list[str]], str]:
    """Those above the columns, the cell if any beside each row, and those that set its width."""
    above = "&".join(macros.ColumnLabel(dof).dumps() for dof in dofs) + r"\belowlabels "
    padded = (*dofs, *[""] * rows)[:rows]
    beside = [[macros.RowLabel(dof).dumps()] if dofs else [] for dof in padded]
    return above if square else "", beside, joined(*map(macros.DofLabel, dofs[:rows]))


def _split(table: Table, width: float) -> list[Table]:
    """In large print, a wide table is cut between columns. Each piece repeats the first."""
    if width >= LINE_WIDTH:
        return [table]
    columns = list(zip_longest(table.header, *table.rows, fillvalue=""))
    wanted = sum(max(map(_length, column)) + _PADDING for column in columns)
    if wanted <= 1.1 * _LINE * width / LINE_WIDTH or len(columns) < 4:
        return [table]
    # A table of givens has one row, and no column that names it.
    names, rest = (columns[:1], columns[1:]) if table.rows[1:] else ([], columns)
    half = len(rest) // 2
    halves = (list(zip(*names, *own, strict=True)) for own in (rest[:half], rest[half:]))
    return [piece for header, *rows in halves for piece in _split(Table(header, rows), width)]


def _table(table: Table, setter: Setter) -> Macro:
    columns = list(zip_longest(table.header, *table.rows, fillvalue=""))
    shares = _wrapping(columns, _LINE * setter.width / LINE_WIDTH)
    set_columns = [
        [_cell(setter.prose(cell), share, words) for cell in column]
        for column, share, words in zip(columns, shares, map(_is_words, columns), strict=True)
    ]
    rows = Rows()
    for row in zip(*set_columns, strict=True):
        rows.add_row(*row)
    return macros.Ruled(str(len(table.rows)), rows)


def _cell(latex: str, share: float | None, words: bool) -> Latex:
    if share is not None:
        return macros.Cell(f"{share:.3f}", latex)
    return latex + r"\hfill" if words else latex


def _is_words(column: Sequence[str]) -> bool:
    """Sentences are set flush left, and numbers and names centred."""
    return any(len(cell) > 18 and " " in cell and not cell.startswith("$") for cell in column[1:])


def _wrapping(columns: Sequence[Sequence[str]], line: float) -> list[float | None]:
    """In a table too wide for the page, the share of the line at which each wordy column wraps."""
    lengths = [max(map(_length, column)) for column in columns]
    room = line - _PADDING * len(columns)
    if sum(lengths) <= room:
        return [None] * len(columns)
    wordy = [_is_words(column) for column in columns]
    wanted = sum(length for length, wraps in zip(lengths, wordy, strict=True) if wraps)
    room -= sum(lengths) - wanted
    return [
        max(0.18, room * length / wanted / line) if wraps else None
        for length, wraps in zip(lengths, wordy, strict=True)
    ]


@lru_cache(maxsize=4096)
def _length(prose: str) -> int:
    return len(_COMMAND.sub("x", _UNSEEN.sub("", prose))) if "$" in prose else len(prose)
