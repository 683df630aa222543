"""Equations as the LaTeX that MathJax 2 and 3 both set."""

import re
from collections.abc import Sequence

from examgen.problems.content import Matrix

_UNESCAPED = re.compile(r"(?<!\\)((?:\\\\)*)([%#])")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|[{}=]")
_DEPTH = {"{": 1, "}": -1, r"\left": 1, r"\right": -1, r"\begin": 1, r"\end": -1}
_RELATIONS = {"=", r"\approx", r"\Rightarrow", r"\implies"}
_GAPS = {r"\quad", r"\qquad"}
_SHORTEST_RUN = 40  # characters of LaTeX, so that "K =" never stands alone


def cleaned(latex: str) -> str:
    """On one line. As on paper, a bare % or # is printed."""
    return _UNESCAPED.sub(r"\1\\\2", re.sub(r"\s", " ", latex))


def runs(pieces: Sequence[str | Matrix]) -> list[str]:
    """An equation in stretches that stand alone. MathJax breaks no lines; a browser can."""
    latex = " ".join(piece if isinstance(piece, str) else _matrix(piece) for piece in pieces)
    found, start, depth = [], 0, 0
    for token in _TOKEN.finditer(latex):
        depth += _DEPTH.get(token[0], 0)
        if depth == 0 and token[0] in _GAPS:
            found.append(latex[start : token.end()])
            start = token.end()
        elif depth == 0 and token[0] in _RELATIONS and token.start() - start >= _SHORTEST_RUN:
            found.append(latex[start : token.start()])
            start = token.start()
    found.append(latex[start:])
    # The empty groups keep the space round a relation, and a closing "\ " whole.
    return [rf"\displaystyle{{}}{run.strip()} {{}}" for run in found if run.strip()]


def _matrix(matrix: Matrix) -> str:
    left, right = (r"\{", r"\}") if matrix.braces else ("[", "]")
    rows = [" & ".join(row) for row in matrix.rows]
    gap = 4 if any("frac" in row for row in rows) else 0
    latex = rf"\left{left}{_rows(rows, gap)}\right{right}"
    labels = [
        rf"{_strut(row)}\scriptstyle {dof}"
        for row, dof in zip(matrix.rows, matrix.dofs, strict=False)
    ]
    return rf"{latex}{_rows(labels, gap)}\;" if len(labels) == len(rows) > 0 else latex


def _rows(rows: Sequence[str], gap: int) -> str:
    """`gap` is in points."""
    # Straight after \\, a bracket would be read as the size of a gap.
    guarded = (f"{{}}{row}" if row.startswith("[") else row for row in rows)
    end = rf" \\[{gap}pt] " if gap else r" \\ "
    return r"\begin{matrix}" + end.join(guarded) + r"\end{matrix}"


def _strut(row: Sequence[str]) -> str:
    """Keeps a label level with a row that is taller than a line."""
    tall = "".join(cell for cell in dict.fromkeys(row) if re.search(r"frac|sqrt|[_^]", cell))
    return rf"\vphantom{{{tall}}}" if tall else ""
