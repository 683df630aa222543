"""The review list, arranged for a person to work through."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from examgen.files.spreadsheet import csv_bytes
from examgen.records.results import MarkedPaper, PartId, ReviewItem
from examgen.reporting.students import key_text


@dataclass(frozen=True)
class Task:
    item: ReviewItem
    line: str = ""  # for overrides.csv
    most: Decimal = Decimal(0)
    key: str = ""


@dataclass(frozen=True)
class Unmarked:
    """A written part, and the students whose marks for it are pending."""

    part: PartId
    students: int
    most: Decimal
    lines: str


@dataclass(frozen=True)
class Tasks:
    files: list[Task]  # about files, rows and the run as a whole
    answers: list[Task]
    unmarked: list[Unmarked]
    absent: list[MarkedPaper]


def tasks_of(review: Sequence[ReviewItem], papers: Sequence[MarkedPaper]) -> Tasks:
    by_id = {marked.paper.student.id: marked for marked in papers}
    files, answers = [], []
    pending: dict[PartId, list[tuple[str, Decimal]]] = defaultdict(list)
    for item in review:
        if item.part is None:
            files.append(Task(item))
            continue
        part = next(
            p for p in by_id[item.student_id].parts if (p.question, p.key.part) == item.part
        )
        key = part.key
        if part.status == "pending":
            pending[item.part].append((item.student_id, key.marks))
        else:
            line = _lines([item.student_id], item.part)
            answers.append(Task(item, line, key.marks, f"{key_text(key)} {key.unit}".strip()))
    unmarked = [
        Unmarked(part, len(own), max(most for _, most in own), _lines((s for s, _ in own), part))
        for part, own in sorted(pending.items())
    ]
    absent = [marked for marked in papers if not (marked.submitted or marked.unread)]
    return Tasks(files, answers, unmarked, absent)


def _lines(students: Iterable[str], part: PartId) -> str:
    """With the marks left empty. Until they are filled in, such lines change nothing."""
    first, *rest = ((student, *part, "", "") for student in students)
    return csv_bytes([str(cell) for cell in first], rest).decode("utf-8-sig").rstrip("\r\n")
