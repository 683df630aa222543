"""A key's value in print, and the table of a question's answers."""

import math
from collections.abc import Sequence

from examgen.documents.blocks import blocks_tex
from examgen.documents.booklet import Booklet, marks_text
from examgen.documents.formulas import formula_tex
from examgen.documents.parts import Part, parts_of, unit_of
from examgen.problems.content import Matrix, equation
from examgen.quantities.notation import number_tex
from examgen.records.record import Key
from examgen.tex import macros
from examgen.tex.objects import Latex, joined


def value_maths(booklet: Booklet, key: Key) -> str:
    """LaTeX maths for a key, without its unit."""
    if key.kind == "number":
        return number_tex(key.number, _figures(key))
    text = str(key.value)
    if key.kind == "formula" and (formula := formula_tex(text)):
        return formula
    if key.kind == "choice":
        text = ", ".join(f"({letter.strip()})" for letter in text.split(","))
    return rf"\text{{{booklet.text('marked by hand' if key.kind == 'written' else text)}}}"


def value_with_unit(booklet: Booklet, key: Key, symbol: str = "") -> str:
    maths = (f"{booklet.latex(symbol)}=" if symbol else "") + value_maths(booklet, key)
    if key.kind == "formula":
        maths = rf"\displaystyle {maths}"
    return f"${maths}$" + (f"~{unit_of(booklet, key.unit)}" if key.unit else "")


def _figures(key: Key) -> int:
    """Five, or enough that the printed key is within a tenth of its tolerance."""
    if not key.number or key.tolerance <= 0:
        return 10
    return min(12, max(5, math.ceil(math.log10(abs(key.number) / key.tolerance)) + 2))


def row(*cells: tuple[float | str, Latex], last: Latex) -> str:
    """Cells that wrap, each with its share of the line, and a last one flush right."""
    wrapped = (joined(macros.Cell(str(share), cell), r"\kern6pt") for share, cell in cells)
    return joined(*wrapped, r"\hfil ", last)


def add_answer_table(booklet: Booklet, keys: Sequence[Key]) -> None:
    if all(key.kind == "written" for key in keys):
        return
    booklet.add(macros.NoBreak())  # never alone on a page
    booklet.gap(10)
    with booklet.inside(macros.Together()):
        booklet.add(macros.Small())
        shares = (".07", ".33") if booklet.narrow else (".04", ".45")
        head = row(*zip((*shares, ".36"), ("", "Part", "Answer"), strict=True), last="Marks")
        booklet.add(macros.TableHead(head))
        for part in parts_of(keys):
            key = part.keys[0]
            words = (
                f"Matrix ${part.matrix_tex()}$" if part.matrix else booklet.text(key.description)
            )
            answer = "" if part.matrix else value_with_unit(booklet, key, key.symbol)
            booklet.add(
                macros.AnswerRow(*shares, part.label, words, answer, marks_text(part.marks))
            )
            if part.matrix:
                _add_matrix(booklet, part)
        booklet.add(macros.TableFoot())


def _add_matrix(booklet: Booklet, part: Part) -> None:
    rows, columns, entries = part.grid()

    def entry(key: Key | None) -> str:
        if key is None:
            return r"\cdot"
        unit = "" if part.unit or not key.unit else rf"\ \text{{{unit_of(booklet, key.unit)}}}"
        return value_maths(booklet, key) + unit

    cells = [[entry(entries.get((row, column))) for column in columns] for row in rows]
    matrix = Matrix(cells, [str(row) for row in rows] if rows == columns else ())
    unit = rf"\ \text{{{unit_of(booklet, part.unit)}}}"
    booklet.add(*blocks_tex([equation(f"{part.matrix_tex()}=", matrix, unit)], booklet))
