"""One decision of the instructor's. With None for its value, it withdraws an earlier one."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

TOTAL = 0  # in place of a question's number


@dataclass(frozen=True, slots=True)
class Mark:
    """Of a part, or with `part` empty of a whole question. For TOTAL, the marks are added."""

    student_id: str
    question: int
    part: str
    marks: Decimal | None
    comment: str = ""

    @property
    def about(self) -> tuple[str, int, str]:
        """A total may be adjusted for several reasons."""
        return self.student_id, self.question, self.comment if self.question == TOTAL else self.part

    @property
    def label(self) -> str:
        return f"Q{self.question}.{self.part}".rstrip(".") if self.question else "the total"


@dataclass(frozen=True, slots=True)
class Correction:
    """What an answer was, to be marked as if typed. "-" is a blank."""

    student_id: str
    question: int
    part: str
    answer: str | None

    @property
    def about(self) -> tuple[str, int, str]:
        return self.student_id, self.question, self.part


@dataclass(frozen=True, slots=True)
class Extension:
    student_id: str
    due: datetime | None

    @property
    def about(self) -> tuple[str]:
        return (self.student_id,)


@dataclass(frozen=True, slots=True)
class Owner:
    """Whose work a row is, or with `row` None a whole file. An empty id sets it aside."""

    file: str
    row: int | None
    student_id: str | None
    version: str = ""  # of the file; if it is given, no other file of that name is meant

    @property
    def about(self) -> tuple[str, int | None, str]:
        return self.file, self.row, self.version


Decision = Mark | Correction | Extension | Owner
