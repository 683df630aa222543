"""The tables of a grading run."""

from collections.abc import Sequence

import pandas as pd

from examgen.files.frames import frame
from examgen.records.results import MarkedPaper, ReviewItem

_PARTS = (
    "student_id", "question", "part", "answer", "value", "key", "unit", "status", "marks",
    "max_marks", "note",
)  # fmt: skip


def marks_table(papers: Sequence[MarkedPaper], with_paper: bool = False) -> pd.DataFrame:
    numbers = [variant.number for variant in papers[0].paper.variants]
    questions = [f"Q{number}" for number in numbers]
    rows = (
        (
            m.paper.student.id, m.paper.student.name, _submitted(m),
            *map(m.question_marks, numbers), m.total, m.maximum, m.percent,
        )
        for m in papers
    )  # fmt: skip
    table = frame(["student_id", "name", "submitted", *questions, "total", "max", "percent"], rows)
    table.loc[table["submitted"] != "yes", [*questions, "total", "percent"]] = None
    if any(marked.adjustments for marked in papers):
        for column, late in (("adjustment", False), ("late_penalty", True)):
            own = ([a.marks for a in m.adjustments if a.late == late] for m in papers)
            sums = [sum(marks) * (-1 if late else 1) if marks else None for marks in own]
            table[column] = pd.Series(sums, dtype=object)
    if with_paper:
        table["paper"] = [marked.paper.code for marked in papers]
    return table


def _submitted(marked: MarkedPaper) -> str:
    return "yes" if marked.submitted else "unread" if marked.unread else "no"


def parts_table(papers: Sequence[MarkedPaper]) -> pd.DataFrame:
    rows = (
        (
            marked.paper.student.id, part.question, part.key.part, part.answer, part.value,
            part.key.value if marked.paper.code else None, part.key.unit,
            part.status, part.marks, part.key.marks, part.note,
        )
        for marked in papers
        for part in marked.parts
    )  # fmt: skip
    return frame(_PARTS, rows)


def review_table(review: Sequence[ReviewItem]) -> pd.DataFrame:
    rows = ((item.student_id, item.file, item.row, item.problem, item.action) for item in review)
    return frame(("student_id", "file", "row", "problem", "action"), rows)
