"""The CSV files of a grading run."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal

from examgen.files.spreadsheet import csv_bytes
from examgen.records.results import MarkedPaper, ReviewItem

_PARTS = (
    "student_id", "question", "part", "answer", "value", "key", "unit", "status", "marks",
    "max_marks", "note",
)  # fmt: skip


def percent(marked: MarkedPaper) -> Decimal:
    share = 100 * marked.total / marked.maximum if marked.maximum else Decimal(0)
    return share.quantize(Decimal("0.01"), ROUND_HALF_UP)


def marks_csv(papers: Sequence[MarkedPaper]) -> bytes:
    numbers = [variant.number for variant in papers[0].paper.variants]

    def row(marked: MarkedPaper) -> list[object]:
        student = marked.paper.student
        if not marked.submitted:
            return [
                student.id,
                student.name,
                "no",
                *[None] * (len(numbers) + 1),
                marked.maximum,
                None,
            ]
        marks = [*map(marked.question_marks, numbers), marked.total]
        return [student.id, student.name, "yes", *marks, marked.maximum, percent(marked)]

    header = [
        "student_id",
        "name",
        "submitted",
        *(f"Q{n}" for n in numbers),
        "total",
        "max",
        "percent",
    ]
    return csv_bytes(header, map(row, papers))


def parts_csv(papers: Sequence[MarkedPaper]) -> bytes:
    def rows() -> Iterator[tuple[object, ...]]:
        for marked in papers:
            for part in marked.parts:
                key = part.key
                yield (
                    marked.paper.student.id, part.question, key.part, part.answer, part.value,
                    key.value, key.unit, part.status, part.marks, key.marks, part.note,
                )  # fmt: skip

    return csv_bytes(_PARTS, rows())


def review_csv(review: Sequence[ReviewItem]) -> bytes:
    rows = ((item.student_id, item.file, item.row, item.problem, item.action) for item in review)
    return csv_bytes(("student_id", "file", "row", "problem", "action"), rows)
