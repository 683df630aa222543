"""Prose as HTML, for any way of writing its text and its maths."""

import re
from collections.abc import Callable

_PROSE = re.compile(r"\\\$|\*\*|(\(?)\$((?:[^$\\]|\\.)+)\$([.,;:)]*)", re.DOTALL)


def marked_up(words: str, text: Callable[[str], str], maths: Callable[[str, str, str], str]) -> str:
    """Text with $maths$, **bold** words and \\$. A lone $ or ** stands for itself.

    `maths` is given the bracket before it, the LaTeX, and the punctuation after it.
    """
    pieces, bold, end = [], [], 0
    for found in _PROSE.finditer(words):
        pieces.append(text(words[end : found.start()]))
        if found[0] == "**":
            bold.append(len(pieces))
        pieces.append(maths(*found.groups()) if found[2] else text(found[0].lstrip("\\")))
        end = found.end()
    for start, stop in zip(bold[::2], bold[1::2], strict=False):
        pieces[start], pieces[stop] = "<strong>", "</strong>"
    return "".join(pieces) + text(words[end:])
