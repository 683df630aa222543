"""A class for each macro of the files in preamble/, with its arguments in brackets."""

from examgen.tex.objects import Group, Macro, Standalone

# fonts.tex


class Outlined(Macro):
    """(width, `Unseen`, PDF operators) Letters that TeX's fonts lack."""


class Unseen(Macro):
    """(width, text in UTF-16) Found by a search, but not printed."""


class OneLine(Macro):
    """(text) Shrinks to fit the line."""


# large.tex


class Enlarged(Macro):
    """(factor, width of the text on paper)"""


# pages.tex


class BookletPages(Group):
    """(`Enlarged` or nothing, footer) One document, with its own page numbers."""

    _latex_name = "booklet"


class Together(Group):
    """Stays on one page if it fits on one."""

    def dumps(self) -> str:
        # Its box is a group already, and LaTeX's \begin is slow.
        return f"\\together\n{self.dumps_content()}\n\\endtogether"


class Progress(Macro):
    """(place) Names what follows in TeX's messages."""


class Streamed(Macro):
    """Pages go out as they fill, and so carry no total."""


class Opening(Macro):
    """(running head, kind of document) Starts a page."""


class Fitted(Macro):
    """(width, content) Shrinks what is wider."""


class Cropped(Macro):
    """(content) One page of exactly its size."""


# repeats.tex


class Recurring(Macro):
    """(number, `Standalone`)"""


class Recurs(Macro):
    """(number of a `Recurring`)"""


# blocks.tex


class Prose(Standalone):
    """(text)"""


class Step(Standalone):
    """(heading)"""


class Listed(Standalone):
    """(mark, text)"""


class Strokes(Macro):
    """(PDF operators between q and Q), before the `Picture` that they belong to"""


class Picture(Macro):
    """(width, height, labels)"""

    _latex_name = "drawing"


class Backdrop(Macro):
    """(x, y, width, height, file), before the `Picture` that it lies under"""


class At(Macro):
    """(x, y, label)"""


class Illustration(Macro):
    """(picture)"""


class Displayed(Standalone):
    """(maths)"""


class Labelled(Macro):
    """(left bracket, right bracket, column labels, rows, row labels) A matrix."""


class DofLabel(Macro):
    """(maths)"""


class ColumnLabel(Macro):
    """(maths)"""


class RowLabel(Macro):
    """(maths)"""


class Ruled(Macro):
    """(number of rows, header and rows) A table."""


class Cell(Macro):
    """(share of the line, text that wraps)"""


# exam.tex


class Masthead(Standalone):
    """(institution, course, title, kind of document)"""


class Band(Standalone):
    """(fields)"""


class Field(Macro):
    """(share of the line, caption, value)"""


class Blank(Macro):
    """A line to write on."""


class Particulars(Standalone):
    """(centred text)"""


class Instructions(Group):
    """Holds `Listed` items."""


class ExamSection(Standalone):
    """(title)"""


class Rubric(Standalone):
    """(a section's instructions)"""


class Alternative(Macro):
    """The word OR."""


class Question(Standalone):
    """(number, title, marks) Over a rule."""


class PlainQuestion(Standalone):
    """(number, title, marks)"""


class Finis(Macro):
    """(last words)"""


class Subheading(Standalone):
    """(text)"""


class AnswerBox(Macro):
    """(width, the part's name)"""


class SheetName(Macro):
    """(the part's name)"""


class ShortPart(Standalone):
    """(letter, description, symbol, name, unit, marks)"""


class PartPair(Standalone):
    """(left half, right half)"""


class HalfPart(Macro):
    """(letter, description, name, unit, marks)"""


class LongPart(Standalone):
    """(letter, description, marks) Above the space for its answer."""


class WideBox(Standalone):
    """(width, symbol, name, unit)"""


class BoxGrid(Macro):
    """(rows)"""


class RuledLines(Standalone):
    """(how many)"""


class TableHead(Standalone):
    """(cells)"""


class TableRow(Standalone):
    """(cells)"""


class AnswerRow(Standalone):
    """(shares of the line for the letter and the words, letter, words, answer, marks)"""


class TableNote(Standalone):
    """(text)"""


class TableRule(Macro):
    """Between two rows."""


class TableFoot(Macro):
    """Under the last row."""


class Figures(Macro):
    """(share of the line, a value that shrinks to fit)"""


class Earned(Macro):
    """(text)"""


class Lost(Macro):
    """(text)"""


class Neutral(Macro):
    """(text)"""


class Faint(Macro):
    """(text)"""


class Score(Macro):
    """(text)"""


class KeyHead(Macro):
    """(student, paper code)"""


class KeyRow(Macro):
    """(question, up to two `Keyed`)"""


class Keyed(Macro):
    """(name, answer, marks)"""


# LaTeX's own


class Bold(Macro):
    """(text)"""

    _latex_name = "textbf"


class Small(Macro):
    """Until the end of the group."""


class NoBreak(Macro):
    """No page ends here."""
