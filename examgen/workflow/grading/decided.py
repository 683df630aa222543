"""The decisions that have been made: listing them, wording them and withdrawing one."""

from collections.abc import Iterator
from dataclasses import replace
from hashlib import sha256

from examgen.adjusting.decisions import Correction, Decision, Extension, Mark
from examgen.quantities.notation import plain
from examgen.workflow.grading.open_exam import DECISION_FILES, OpenExam


def decisions_of(exam: OpenExam) -> Iterator[Decision]:
    """All that the folder's own files hold."""
    for kind in DECISION_FILES.values():
        yield from exam.file(kind).decisions.values()


def decision_id(decision: Decision) -> str:
    return sha256(ascii(decision).encode()).hexdigest()[:12]


def withdrawn(decision: Decision) -> Decision:
    match decision:
        case Mark():
            return replace(decision, marks=None)
        case Correction():
            return replace(decision, answer=None)
        case Extension():
            return replace(decision, due=None)
    return replace(decision, student_id=None)


def described(decision: Decision) -> str:
    match decision:
        case Mark(student, question, _, marks, comment):
            given = f"{plain(marks or 0)} mark{'s' * (marks != 1)}"
            what = decision.label.removesuffix(".answer")
            return (
                f"{student} gets {given} {'for' if question else 'on'} {what}"
                + f" ({comment})" * bool(comment)
            )
        case Correction(student, question, part, answer):
            return f"{student}'s Q{question}.{part} is {'blank' if answer == '-' else answer}"
        case Extension(student, due):
            return f"{student} has until {due:%Y-%m-%d %H:%M}"
    scanned = decision.file.lower().endswith((".pdf", ".tif", ".tiff", ".jpg", ".jpeg", ".png"))
    place = (
        f"{'page' if scanned else 'row'} {decision.row} of " * bool(decision.row) + decision.file
    )
    return f"{place} is " + (
        f"the work of {decision.student_id}" if decision.student_id else "set aside"
    )
