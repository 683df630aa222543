"""From marked questions to a marked paper: overrides, regrading and choices."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from examgen.exam.file import ChoiceRules, Exam
from examgen.exam.rules import most_marks
from examgen.records.record import Paper
from examgen.records.results import MarkedPaper, MarkedPart, PartId

_NONE = Decimal(0)


def settle(
    exam: Exam,
    paper: Paper,
    parts: Sequence[MarkedPart] | None,
    overrides: Mapping[PartId, tuple[Decimal, str]],
) -> MarkedPaper:
    """`parts` is None for a student who handed nothing in."""
    counted = {v.number: v.marks for v in paper.variants if not exam.questions[v.number - 1].drop}
    maximum = most_marks(exam, counted)
    if parts is None:
        return MarkedPaper(paper, False, (), maximum)
    parts = [_ruled(exam, part, overrides.get((part.question, part.key.part))) for part in parts]
    for choice in exam.choices:
        left_out = _not_counted(choice, parts)
        parts = [_set_aside(part) if part.question in left_out else part for part in parts]
    return MarkedPaper(paper, True, tuple(parts), maximum)


def _ruled(exam: Exam, part: MarkedPart, override: tuple[Decimal, str] | None) -> MarkedPart:
    rules = exam.questions[part.question - 1]
    if rules.drop:
        return replace(part, status="not_counted", marks=_NONE, note="This question was dropped.")
    if override:
        marks, comment = override
        return replace(part, status="override", marks=marks, note=comment or "Set by the examiner.")
    if rules.give_to_all:
        note = "This question was given to everyone."
        return replace(part, status="override", marks=part.key.marks, note=note)
    return part


def _not_counted(choice: ChoiceRules, parts: Sequence[MarkedPart]) -> set[int]:
    """The questions of the alternatives that earned least, of those attempted."""

    def merit(numbers: tuple[int, ...]) -> tuple[Decimal, bool]:
        own = [part for part in parts if part.question in numbers and part.status != "not_counted"]
        attempted = any(part.answer.strip() or part.status == "override" for part in own)
        return sum((part.marks for part in own), _NONE), attempted

    ranked = sorted(choice.between, key=merit, reverse=True)
    return {number for numbers in ranked[choice.answer :] for number in numbers}


def _set_aside(part: MarkedPart) -> MarkedPart:
    # An unmarked answer may yet make its alternative the best, so it stays in view.
    if part.status in ("pending", "not_counted"):
        return part
    note = "Your best alternatives count, and this is not one of them."
    if part.answer.strip() or part.status == "override":
        note += f" It would have earned {float(part.marks):g}. {part.note}"
    return replace(part, status="not_counted", marks=_NONE, note=note.strip())
