"""The report's table of students, and the answers behind each of its rows."""

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from urllib.parse import quote

from examgen.quantities.notation import plain
from examgen.records.record import Key
from examgen.records.results import MarkedPaper

_MOST_TYPED = 5000  # characters of one answer
_NOTHING = "–"


@dataclass(frozen=True, slots=True)
class StudentRow:
    id: str
    name: str
    note: str
    questions: list[str]
    total: str
    percent: str


@lru_cache(maxsize=4096)
def marks_text(value: float | Decimal) -> str:
    return plain(round(float(value), 4))


def key_text(key: Key) -> str:
    return key.value if isinstance(key.value, str) else number_text(key.value)


def number_text(value: float) -> str:
    return plain(value, 5) if 1e-4 <= abs(value) < 1e7 else f"{value:.5g}"


def student_row(marked: MarkedPaper) -> StudentRow:
    student, numbers = marked.paper.student, [variant.number for variant in marked.paper.variants]
    earned: dict[int, Decimal] = {}
    for part in marked.parts:
        if part.status != "not_counted":
            earned[part.question] = earned.get(part.question, 0) + part.marks
    waiting = {part.question for part in marked.parts if part.status == "pending"}
    shown = {n: marks_text(marks) + "?" * (n in waiting) for n, marks in earned.items()}
    questions = [shown.get(n, _NOTHING) for n in numbers]
    if not marked.submitted:
        note = "file not read" if marked.unread else "absent"
        return StudentRow(student.id, student.name, note, questions, _NOTHING, _NOTHING)
    statuses = {part.status for part in marked.parts}
    changes = {"late" if each.late else "adjusted" for each in marked.adjustments}
    note = ", ".join(sorted(statuses & {"pending", "unreadable"} | changes))
    total = marks_text(marked.total)
    return StudentRow(student.id, student.name, note, questions, total, str(marked.percent))


def scripts_json(
    papers: Sequence[MarkedPaper], titles: Mapping[tuple[int, int], str], feedback: Collection[str]
) -> str:
    """Every marked part, fit for a script element. What many have in common is stored once."""
    parts: dict[tuple[object, ...], int] = {}
    verdicts: dict[tuple[str, Decimal, str], int] = {}
    students = []
    for marked in papers:
        paper, rows = marked.paper, []
        for part in marked.parts:
            key, source = part.key, paper.variants[part.question - 1].source
            about = (part.question, source, key.part, key.description, key.unit, key.marks)
            typed = part.answer[:_MOST_TYPED] + "…" * (len(part.answer) > _MOST_TYPED)
            row = [
                parts.setdefault(about, len(parts)),
                verdicts.setdefault((part.status, part.marks, part.note), len(verdicts)),
                typed,
                key_text(key),
            ]
            if isinstance(part.value, float) and not _reads_as(typed, part.value):
                row.append(number_text(part.value))
            rows.append(row)
        link = f"feedback/{quote(paper.stem)}.pdf" if paper.stem in feedback else ""
        changes = [[each.reason, each.marks] for each in marked.adjustments]
        students.append([paper.code or "not known", link, rows, changes, marked.unread])
    data = {
        "titles": {f"{number}/{source}": title for (number, source), title in titles.items()},
        "parts": list(parts),
        "verdicts": list(verdicts),
        "students": students,
    }
    # Inside a script element, only "<" can end the text or change how it is parsed.
    return json.dumps(data, separators=(",", ":"), default=marks_text).replace("<", "\\u003c")


def _reads_as(typed: str, value: float) -> bool:
    try:
        return float(typed) == value
    except ValueError:
        return False
