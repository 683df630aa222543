"""A document's LaTeX, and the preamble that makes it a whole file."""

from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Literal

LOGO_NAME = "examgen-logo.png"
_MACROS = (
    "fonts.tex",
    "shortcuts.tex",
    "pages.tex",
    "repeats.tex",
    "blocks.tex",
    "exam.tex",
    "hall.tex",
    "large.tex",
)


@dataclass(frozen=True, slots=True)
class Style:
    paper: Literal["a4", "letter"] = "a4"
    logo: Path | None = None


@dataclass(frozen=True, slots=True)
class Document:
    name: str  # for messages: "the paper of Ada Lovelace (s001)"
    title: str  # shown by a PDF viewer
    body: str  # LaTeX in plain ASCII
    warnings: list[str] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)  # pictures, to lie beside it


def standalone(style: Style, document: Document) -> str:
    """A file that compiles alone, in one pass. It shows the logo if LOGO_NAME lies beside it."""
    return whole_file(style, document.body)


def whole_file(style: Style, body: str) -> str:
    before, after = _frame(style.paper, style.logo is not None)
    return f"{before}\n{body}\n{after}\n"


@cache
def _frame(paper: str, logo: bool) -> tuple[str, str]:
    import pylatex

    frame = pylatex.Document(
        document_options=f"{paper}paper",
        inputenc=None,
        textcomp=False,
        page_numbers=False,
        indent=True,
    )
    for package in ("amsmath", "graphicx"):
        frame.packages.append(pylatex.Package(package))
    folder = files("examgen.tex") / "preamble"
    macros = "".join((folder / name).read_text("ascii") for name in _MACROS)
    frame.preamble.append(pylatex.NoEscape(f"\\makeatletter\n{macros}\\makeatother"))
    if logo:
        frame.preamble.append(pylatex.Command("uselogo", pylatex.NoEscape(LOGO_NAME)))
    before, end, _ = frame.dumps().rpartition(r"\end{document}")
    return before.rstrip(), end
