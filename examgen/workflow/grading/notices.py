"""What the instructor should know about the rules and decisions that a run applied."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from examgen.adjusting.adjusted import Decided, duration, late_by
from examgen.adjusting.decisions import TOTAL
from examgen.exam.file import Exam
from examgen.marking.rules import is_correct
from examgen.reading.submissions import Submissions
from examgen.records.results import MarkedPaper, ReviewItem
from examgen.workflow.outcome import listed


def notice(problem: str, action: str = "") -> ReviewItem:
    """About the run as a whole. The terminal shows it as a warning."""
    return ReviewItem("", "", None, problem, action)


def about_decisions(
    exam: Exam,
    papers: Sequence[MarkedPaper],
    read: Submissions,
    decided: Mapping[str, Decided],
    changed: set[int],
) -> Iterator[ReviewItem]:
    for number in sorted(changed):
        yield notice(
            f"The template of question {number} has changed since the papers were made.",
            "Marked against the stored keys, without follow-through. To recompute them, "
            "add --rekey.",
        )
    by_hand = {mark.question for own in decided.values() for mark in own.marks} - {TOTAL}
    for number in sorted(by_hand):
        if exam.questions[number - 1].give_to_all:
            yield notice(
                f"Question {number} is given to all, but has rows in overrides.csv.",
                "Those rows hold. Remove them to give these students all the marks too.",
            )
    touched = [(m, decided[who]) for m in papers if (who := m.paper.student.id) in decided]
    for test, problem, action in _CHECKS:
        if found := [m.paper.student.id for m, own in touched if test(m, own, read)]:
            yield notice(problem.format(listed(found)), action)
    yield from _about_times(exam, read, decided)


def _spoils_an_answer(marked: MarkedPaper, decided: Decided, read: Submissions) -> bool:
    """As a correction does that was made for an earlier attempt."""
    handed_in = read.answers.get(marked.paper.student.id, {})
    return any(
        (answer := handed_in.get(place))
        and len(answer.readings) == 1
        and not answer.unconfirmed
        and is_correct(answer.readings[0], part.key)
        for part in marked.parts
        if (place := (part.question, part.key.part)) in decided.answers
        and part.status not in ("correct", "override", "not_counted")
    )


_CHECKS: list[tuple[Callable[[MarkedPaper, Decided, Submissions], bool], str, str]] = [
    (
        lambda marked, decided, _: bool(decided.marks) and not marked.submitted,
        "overrides.csv adjusts the total of {}, who handed nothing in.",
        "Left without a total. To give them one, give them marks for a question.",
    ),
    (
        lambda marked, *_: marked.total > marked.maximum,
        "overrides.csv takes the total of {} above the maximum.",
        "It stands, but a gradebook may refuse it.",
    ),
    (
        _spoils_an_answer,
        "corrections.csv replaces a correct answer of {} with one that is not.",
        "The correction holds. If it was for an earlier attempt, delete its row.",
    ),
    (
        lambda marked, decided, _: bool(decided.answers) and not marked.paper.code,
        "corrections.csv has answers for {}, whose paper is not known.",
        "They were not marked. Hand in a row with the student's id and paper.",
    ),
]


def _about_times(
    exam: Exam, read: Submissions, decided: Mapping[str, Decided]
) -> Iterator[ReviewItem]:
    dues = {student: own.due for student, own in decided.items() if own.due}
    if exam.due is None:
        if dues:
            yield notice("extensions.csv has rows, but the exam has no `due`.", "None was used.")
        return
    if early := [student for student, due in dues.items() if late_by(exam, due, exam.due)]:
        yield notice(
            f"extensions.csv gives {listed(early)} less time than the class has.",
            "It was used. Check the order of the day and the month.",
        )
    if not exam.marking.late:
        lateness = {s: late_by(exam, dues.get(s), time) for s, time in read.times.items()}
        if late := [f"{student} ({duration(by)})" for student, by in lateness.items() if by]:
            yield notice(f"Late: {listed(late)}.", "Nothing was taken off, as `late` is not set.")
    elif untimed := [student for student in read.answers if student not in read.times]:
        yield notice(
            f"No platform's or form's time says when {listed(untimed)} handed in.",
            "Taken as on time. For Moodle, add --worksheet and its grading worksheet.",
        )
