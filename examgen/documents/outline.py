"""What an exam says at its head, and the order of what follows."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from examgen.problems.content import PosedQuestion
from examgen.records.record import Student
from examgen.scanning.layout import Point

FONT_SIZE = 10.5  # in points, at which TeX sets the text


@dataclass(frozen=True, slots=True)
class Hall:
    """How papers are made for a hall."""

    size: Point
    room_for_working: bool = True
    order: Sequence[str] = ()  # headings of the roster, such as Room and Seat

    def place(self, student: Student) -> tuple[str, ...]:
        return tuple(student.identity.get(f"column:{heading}", "") for heading in self.order)


@dataclass(frozen=True, slots=True)
class Front:
    """`instructions` are prose and the rest plain text. What is empty is left out."""

    title: str
    course: str = ""
    institution: str = ""
    date: str = ""
    duration: str = ""
    instructions: Sequence[str] = ()
    total: Decimal = Decimal(0)
    hall: Hall | None = None
    own_symbols: bool = False  # so a part's name does not tell which symbol it has
    us_spelling: bool = False
    font_size: float = FONT_SIZE  # of the documents that are one student's


@dataclass(frozen=True, slots=True)
class Section:
    title: str
    instructions: str = ""


@dataclass(frozen=True, slots=True)
class Or:
    """The word OR between two alternative questions."""


Outline = Sequence[Section | Or | PosedQuestion]
