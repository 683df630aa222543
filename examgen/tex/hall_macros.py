"""A class for each macro of preamble/hall.tex, with its arguments in brackets. Lengths are mm."""

from examgen.tex.objects import Macro


class PageMark(Macro):
    """(path operators) Drawn on every page of questions and working."""


class WorkingRoom(Macro):
    """The rest of the page, or a new one."""


class FreshSheet(Macro):
    """What follows starts on an odd page."""


class AnswerPage(Macro):
    """(path operators, what is `Placed`)"""


class Placed(Macro):
    """(x, y of the baseline, width, left, right)"""


class PlacedText(Macro):
    """(x, y of the first baseline, width, paragraph)"""


class PageCaption(Macro):
    """(text)"""


class PageHeading(Macro):
    """(text)"""


class TimesTen(Macro):
    """What stands before the exponent's cells."""


class Penned(Macro):
    """(sign) In a cell of the example."""


class SignInRow(Macro):
    """(seat, id, name, paper code)"""


class Handwriting(Macro):
    """(width, height, path operators, caption)"""
