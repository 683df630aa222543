"""What students answered, and what it earned."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path
from typing import Literal

from examgen.quantities.formulas import Formula
from examgen.records.record import Key, Paper

Status = Literal[
    "correct",
    "follow_through",
    "wrong",
    "blank",
    "unreadable",
    "pending",
    "override",
    "not_counted",
]
ReviewKind = Literal[
    "unread_file",
    "unmatched",  # a file or rows whose author is not known
    "author",  # marked, but the evidence of who wrote it is indirect or disagrees
    "repeat",  # another attempt, or another row for the same part, counted instead
    "empty",  # an attempt that is blank or was never finished
    "unused",  # cells that were not marked
    "unreadable",
    "ambiguous",
    "pending",
    "other",
]
PartId = tuple[int, str]  # question number, part name


@dataclass(frozen=True, slots=True)
class Answer:
    """One cell as typed and as read.

    `readings` holds a number in the key's unit, a formula, or sorted letters such as "a,c". It is
    empty for a blank, unreadable or written answer, and holds two where the text is ambiguous.
    """

    typed: str
    readings: tuple[float | Formula | str, ...] = ()
    problem: str = ""  # why it is unreadable
    figures: int = 15  # significant figures written
    file: str = ""
    row: int | None = None
    column: str = ""  # as a spreadsheet names it: "F"
    unconfirmed: str = ""  # why no person has vouched for it. Unless correct, it is then pending.


@dataclass(frozen=True, slots=True)
class ReviewItem:
    """Something that a person should see, and what was done about it."""

    student_id: str
    file: str
    row: int | None
    problem: str
    action: str
    part: PartId | None = None  # set where a line in overrides.csv would settle it
    kind: ReviewKind = "other"
    column: str = ""  # as a spreadsheet names it: "F"


@dataclass(frozen=True, slots=True)
class MarkedPart:
    question: int
    key: Key
    answer: str  # as typed
    value: float | str | None  # as read, in the key's unit
    status: Status
    marks: Decimal
    note: str = ""  # plain text, addressed to the student
    mistakes: tuple[str, ...] = ()  # short titles of the named mistakes that fit
    unexplained: bool = False  # a first error that nothing explains, so what follows earned less


@dataclass(frozen=True, slots=True)
class Adjustment:
    """Marks added to a total, or taken from it."""

    marks: Decimal
    reason: str  # plain text, addressed to the student
    late: bool = False


@dataclass(frozen=True, slots=True)
class Clip:
    """A piece of a scanned page."""

    picture: Path
    area: tuple[float, float, float, float]  # x, y, width and height in mm


@dataclass(frozen=True, slots=True)
class MarkedPaper:
    paper: Paper
    submitted: bool
    parts: tuple[MarkedPart, ...]  # empty if nothing was handed in
    maximum: Decimal
    adjustments: tuple[Adjustment, ...] = ()
    unread: bool = False  # not `submitted`, but only because their file could not be read
    handwriting: Mapping[PartId, Clip] = field(default_factory=dict, compare=False)

    @property
    def total(self) -> Decimal:
        earned = sum((part.marks for part in self.parts), Decimal(0))
        return max(Decimal(0), sum((each.marks for each in self.adjustments), earned))

    @property
    def percent(self) -> Decimal:
        share = 100 * self.total / self.maximum if self.maximum else Decimal(0)
        return share.quantize(Decimal("0.01"), ROUND_HALF_UP)

    def question_marks(self, number: int) -> Decimal:
        return sum((part.marks for part in self.parts if part.question == number), Decimal(0))
