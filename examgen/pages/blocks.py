"""The blocks of a statement or a solution as HTML, with MathML and SVG.

Put them inside an element of the class "sheet", on a page that has `resources.sheet_style()`.
"""

import re
from collections.abc import Sequence
from html import escape
from itertools import groupby

from examgen.exporting.prose import marked_up
from examgen.figures.svg import svg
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
from examgen.quantities.mathml import mathml, stretches

_LONG_MATHS = 40  # characters of LaTeX, from which maths in a sentence may break


def blocks_html(blocks: Sequence[Block], level: int = 3) -> str:
    """`level` is that of the headings."""
    return "".join(_block(block, level) for block in blocks)


def prose_html(words: str) -> str:
    return marked_up(words, _text, _inline)


def _text(words: str) -> str:
    return re.sub(r"(?<=\w)'", "’", escape(words, quote=False))


def _inline(before: str, latex: str, after: str) -> str:
    """A browser would break the line between maths and its bracket or full stop."""
    groups = stretches(latex, display=False) if len(latex) > _LONG_MATHS else ()
    pieces = [piece for group in groups for piece in group] or [mathml(latex)]
    pieces[0] = before + pieces[0]
    pieces[-1] += after
    return "".join(
        piece if piece[0] + piece[-1] == "<>" else f'<span class="whole">{piece}</span>'
        for piece in pieces
    )


def _block(block: Block, level: int) -> str:
    match block:
        case Heading(text):
            return f'<h{level} class="step">{prose_html(text)}</h{level}>'
        case Paragraph(text):
            return f"<p>{prose_html(text)}</p>"
        case Items(items, lettered):
            opening, closing = ('<ol class="lettered">', "</ol>") if lettered else ("<ul>", "</ul>")
            return opening + "".join(f"<li>{prose_html(item)}</li>" for item in items) + closing
        case Equation(pieces):
            return f'<div class="equation wide">{_equation(pieces)}</div>'
        case Table(header, rows):
            head = "".join(
                f'<th scope="col">{prose_html(cell)}</th>' if cell else "<td></td>"
                for cell in header
            )
            body = "".join(
                f"<tr>{''.join(f'<td>{prose_html(cell)}</td>' for cell in row)}</tr>"
                for row in rows
            )
            table = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
            return f'<div class="wide">{table}</div>'
        case Figure(drawing, description):
            return f'<div class="figure wide">{svg(drawing, description)}</div>'


def _equation(pieces: Sequence[str | Matrix]) -> str:
    runs: list[str] = []  # a line breaks between these, and only if it must within one
    joined = False
    for is_matrix, some in groupby(pieces, lambda piece: isinstance(piece, Matrix)):
        own = list(some)
        if is_matrix:
            new = ["".join(_matrix(piece) for piece in own if isinstance(piece, Matrix))]
        else:
            latex = " ".join(map(str, own)).strip()
            # After a matrix, a minus is a subtraction and no sign.
            new = ["".join(group) for group in stretches("{}" * bool(runs) + latex)]
            joined = joined and not latex.startswith(("=", "+", "-", r"\Rightarrow"))
        if joined and new:
            runs[-1] += new.pop(0)
        runs += new
        joined = bool(runs) and (is_matrix or not latex.endswith("quad"))
    return "".join(f"<span>{run}</span>" for run in runs)


def _matrix(matrix: Matrix) -> str:
    """A grid, as no MathML that all browsers know keeps labels level outside the brackets."""
    width = max(map(len, matrix.rows), default=0)
    labelled = len(matrix.dofs) >= len(matrix.rows) > 0
    headed = 1 < width == len(matrix.dofs) and not matrix.braces

    def cell(latex: str, role: str = "cell") -> str:
        shown = mathml(rf"\displaystyle {latex}" if "frac" in latex else latex)
        return f'<span role="{role}">{shown if latex else ""}</span>'

    rows = ["".join(cell(dof, "columnheader") for dof in matrix.dofs)] if headed else []
    for n, row in enumerate(matrix.rows):
        cells = "".join(map(cell, [*row, *[""] * (width - len(row))]))
        rows.append(cells + (cell(matrix.dofs[n], "rowheader") if labelled else ""))
    kind = "matrix" + " braces" * matrix.braces + " headed" * headed
    body = "".join(f'<span role="row">{row}</span>' for row in rows)
    return (
        f'<span class="{kind}" role="table" aria-label="{"Vector" if width == 1 else "Matrix"}" '
        f'style="--rows:{len(matrix.rows)};--columns:{width}">{body}</span>'
    )
