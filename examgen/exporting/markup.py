"""Blocks as HTML. Platforms strip style sheets and scripts, so styles are inline."""

import re
from collections.abc import Mapping, Sequence
from html import escape

from examgen.exporting.mathjax import cleaned, runs
from examgen.exporting.pictures import Picture
from examgen.exporting.prose import marked_up
from examgen.figures.drawing import Drawing
from examgen.problems.content import Block, Equation, Figure, Heading, Items, Paragraph, Table
from examgen.records.record import Key

Pictures = Mapping[Drawing, Picture]

_SCROLLS = "overflow-x:auto;overflow-y:hidden"  # sideways, on a narrow screen
_RUN = "display:inline-block;margin:7px 0"
_CELL = "padding:3px 10px"


class Page:
    """Writes HTML, and remembers the pictures that it shows."""

    def __init__(self, pictures: Pictures, folder: str) -> None:
        self._pictures = pictures
        self._folder = folder
        self.shown: dict[str, bytes] = {}

    def blocks(self, blocks: Sequence[Block]) -> str:
        return "\n".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        match block:
            case Heading(words):
                return f"<h4>{prose(words)}</h4>"
            case Paragraph(words):
                return f"<p>{prose(words)}</p>"
            case Items(items, lettered):
                opening, closing = ('<ol type="a">', "</ol>") if lettered else ("<ul>", "</ul>")
                return opening + "".join(f"<li>{prose(item)}</li>" for item in items) + closing
            case Equation(pieces):
                line = "".join(f'<span style="{_RUN}">{maths(run)}</span>' for run in runs(pieces))
                return f'<div style="text-align:center;{_SCROLLS}">{line}</div>'
            case Table(header, rows):
                return table([*map(prose, header)], [[*map(prose, row)] for row in rows])
            case Figure(drawing, description):
                picture = self._pictures[drawing]
                name = picture.name
                self.shown[name] = picture.png
                return (
                    f'<p style="text-align:center"><img src="{self._folder}/{name}" '
                    f'alt="{_no_braces(escape(description or "Figure"))}" width="{picture.width}" '
                    'style="max-width:100%;height:auto"></p>'
                )


def table(header: Sequence[str], rows: Sequence[Sequence[str]], align: str = "center") -> str:
    """From cells that are HTML."""
    head = "".join(f'<th scope="col" style="{_CELL};text-align:{align}">{c}</th>' for c in header)
    body = "".join(
        "<tr>" + "".join(f'<td style="{_CELL}">{cell}</td>' for cell in row) + "</tr>"
        for row in rows
    )
    return (
        f'<div style="{_SCROLLS}"><table style="border-collapse:collapse;margin:8px auto;'
        f'text-align:{align};border-top:2px solid;border-bottom:2px solid">'
        f'<thead><tr style="border-bottom:1px solid">{head}</tr></thead>'
        f"<tbody>{body}</tbody></table></div>"
    )


def described(key: Key) -> str:
    return text(key.description) + (f", {maths(key.symbol)}" if key.symbol else "")


def small_print(*paragraphs: str) -> str:
    return "".join(f"<p><small>{prose(words)}</small></p>" for words in paragraphs)


def prose(words: str) -> str:
    return marked_up(words, text, lambda before, latex, after: before + maths(latex) + after)


def text(words: str) -> str:
    """Plain text. MathJax finds no delimiter that a tag divides."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", _no_braces(escape(words, quote=False)))


def maths(latex: str) -> str:
    # Moodle takes {1:SA:...} for a gap wherever it stands. TeX ignores the space.
    spaced = re.sub(r"\{(?=\d*:[A-Z])", "{ ", cleaned(latex))
    return rf"\({escape(spaced, quote=False)}\)"


def _no_braces(html: str) -> str:
    """Moodle takes {#1} and {1:SA:...} for gaps."""
    return html.replace("{", "&#123;")
