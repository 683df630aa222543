"""The queue of scanned boxes and pages that wait for a person, and what that person decides."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from difflib import get_close_matches
from pathlib import Path
from typing import Literal

from examgen.adjusting.decisions import Correction, Decision, Mark, Owner
from examgen.errors import InputError
from examgen.reading.answers import read_answer
from examgen.records.record import Key
from examgen.records.results import Clip
from examgen.scanning.clips import clip_jpeg
from examgen.scanning.layout import Area
from examgen.workflow.grading.open_exam import OpenExam
from examgen.workflow.scans.scan_pages import Unsettled


@dataclass(frozen=True, slots=True)
class Pending:
    """What `confirm` takes as text depends on the kind.

    number, formula, choice: the answer as written, or "" for a box with no answer
    written: its marks
    id: the student's id, or "" to set the page aside
    repeat, unread: nothing. The page is set aside, and of repeats the one that is left counts.
    """

    kind: Literal["number", "formula", "choice", "written", "id", "repeat", "unread"]
    student_id: str  # "" if it is not known
    reading: str  # the machine's, made without the key. For an id, the nearest on the roster.
    why: str
    file: str
    page: int | None  # in the file
    page_picture: Path | None  # a JPEG file
    area: Area | None = None  # of its row on that picture, in mm
    question: int = 0
    key: Key | None = None

    def picture(self) -> bytes | None:
        """A JPEG of the box with its label and spare box, or else of the page."""
        if self.page_picture and self.area:
            return clip_jpeg(Clip(self.page_picture, self.area))[0]
        return self.page_picture.read_bytes() if self.page_picture else None


def pending_queue(exam: OpenExam) -> list[Pending]:
    """Pages first, as they decide whose the boxes are. Then each part for the whole class."""
    pages = [_page(exam, each) for each in exam.scanned.unsettled]
    boxes = [box for student in exam.scanned.sheets for box in _boxes(exam, student)]
    return pages + [box for _, box in sorted(boxes, key=lambda pair: pair[0])]


def _boxes(exam: OpenExam, student: str) -> Iterator[tuple[tuple[int, int], Pending]]:
    """Each with its place on the paper."""
    rows = {
        box.part: (sheet.scan, row, box)
        for sheet, *others in exam.scanned.sheets[student].values()
        for row, box in zip(sheet.page.rows, sheet.scan.page.boxes, strict=True)
        if not others
    }
    # Where the exam says that commas are decimal, 1.250 would be read back as 1250.
    point = "," if exam.exam.marking.decimal == "comma" else "."
    for place, part in enumerate(exam.papers[student].parts):
        if part.status == "pending" and (found := rows.get((part.question, part.key.part))):
            scan, row, box = found
            why = exam.answers[student][box.part].unconfirmed
            why = why.removeprefix(f"It reads as '{box.text}'. ") or "It looks empty."
            what = part.key.kind, student, box.text.replace(".", point), why
            where = scan.file, scan.page.number, scan.picture, row.whole
            yield (part.question, place), Pending(*what, *where, part.question, part.key)


def _page(exam: OpenExam, page: Unsettled) -> Pending:
    scan, reading, area = page.scan, "", None
    if page.kind == "id" and page.sheet:
        written, row = scan.page.boxes[0].text, page.sheet.page.rows[0].whole
        # Letters in an id are misread as digits, so the likeness need not be close.
        nearest = get_close_matches(written, exam.papers, 1, 0.5)
        reading = written if written in exam.papers else nearest[0] if nearest else written
        area = row._replace(y=17, height=row.bottom - 17)  # with the name
    number = scan.page.number or None
    return Pending(
        page.kind, page.student_id, reading, page.why, scan.file, number, scan.picture, area
    )


def confirm(exam: OpenExam, pending: Pending, text: str = "") -> list[Decision]:
    """Save what a person read, and mark again. Returns the decisions that would undo it."""
    text, key, student = text.strip(), pending.key, pending.student_id
    if key is None:
        owner = text if pending.kind == "id" else ""
        return exam.decide(Owner(pending.file, pending.page, owner))
    if key.kind == "written":
        return exam.decide(Mark(student, pending.question, key.part, _marks(text)))
    return exam.decide(Correction(student, pending.question, key.part, checked(exam, text, key)))


def checked(exam: OpenExam, text: str, key: Key) -> str:
    """A slip at the keyboard must not cost a student the marks."""
    if problem := read_answer(text, key, exam.exam.marking.decimal).problem:
        raise InputError(
            f"{key.part}: '{text}' cannot be read: {problem.rstrip('.')}. Type the answer as it "
            "was written, or - if there is none."
        )
    return text or "-"


def _marks(text: str) -> Decimal:
    try:
        return Decimal(text.replace(",", "."))
    except InvalidOperation:
        raise InputError(f"'{text}' is no number of marks. Give one, such as 2.5.") from None
