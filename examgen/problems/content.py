"""What a question or a solution says, apart from whether it ends up in a PDF or a web page.

All text here is *prose*: plain characters, with `$...$` around LaTeX maths, `**...**` around bold
words and `\\$` for a dollar sign. Maths keeps to what both amsmath and MathJax know.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from examgen.figures.drawing import Drawing
from examgen.records.record import Variant


@dataclass(slots=True)
class Heading:
    """The name of one step of a worked solution."""

    text: str


@dataclass(slots=True)
class Paragraph:
    text: str


@dataclass(slots=True)
class Items:
    """A list, bulleted or lettered (a), (b), ... as the options of a choice are."""

    items: Sequence[str]
    lettered: bool = False


@dataclass(slots=True)
class Matrix:
    """Entries in LaTeX maths. `dofs` label the rows, and the columns of a square matrix."""

    rows: Sequence[Sequence[str]]
    dofs: Sequence[str] = ()
    braces: bool = False  # a vector, in curly brackets


@dataclass(slots=True)
class Equation:
    """One displayed line of LaTeX maths and matrices. If too wide, it breaks between pieces."""

    pieces: Sequence[str | Matrix]


@dataclass(slots=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(slots=True)
class Figure:
    drawing: Drawing
    description: str = ""  # plain text, for a reader who cannot see it
    # Sentences for that reader, on what neither the model nor a label "name = value" tells.
    details: Sequence[str] = ()


Block = Heading | Paragraph | Items | Equation | Table | Figure


@dataclass(slots=True)
class PosedQuestion:
    """A variant put into words. `statement` holds no answer."""

    variant: Variant
    title: str
    statement: Sequence[Block]
    solution: Sequence[Block]


def side_by_side(values: Sequence[tuple[str, str]]) -> Equation:
    """Names and their values. Each is in braces, so that no line ends between the two."""
    pieces = [f"{{{name} = {value}}}" for name, value in values]
    return equation(*(rf"{piece},\qquad" for piece in pieces[:-1]), pieces[-1])


def equation(*pieces: str | Matrix) -> Equation:
    return Equation(pieces)
