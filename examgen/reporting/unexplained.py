"""The first errors that nothing explains, and after which follow-through earned less."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from examgen.records.results import MarkedPaper, MarkedPart
from examgen.reporting.students import key_text


@dataclass(frozen=True)
class UnexplainedError:
    student_id: str
    part: MarkedPart
    key: str
    ratio: float | None  # of the answer to its key
    earned: Decimal  # in the whole question
    most: Decimal


def unexplained_errors(papers: Sequence[MarkedPaper]) -> dict[int, list[UnexplainedError]]:
    """By question, each student's earliest. Those with the same part and ratio stand together."""
    found: dict[int, list[UnexplainedError]] = defaultdict(list)
    for marked in papers:
        errors = [part for part in marked.parts if part.unexplained and part.status == "wrong"]
        for number, part in {part.question: part for part in reversed(errors)}.items():
            key, value = part.key, part.value
            ratio = value / key.number if isinstance(value, float) and key.number else None
            most = sum((p.key.marks for p in marked.parts if p.question == number), Decimal(0))
            student, earned = marked.paper.student.id, marked.question_marks(number)
            found[number].append(
                UnexplainedError(student, part, key_text(key), ratio, earned, most)
            )
    return {
        number: sorted(errors, key=lambda error: (error.part.key.part, error.ratio or 0))
        for number, errors in sorted(found.items())
    }
