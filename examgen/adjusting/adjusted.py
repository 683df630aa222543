"""One student's marked paper, with what the instructor has decided about it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from decimal import Decimal

from examgen.adjusting.decisions import TOTAL, Mark
from examgen.exam.file import Exam
from examgen.marking.paper import settle
from examgen.quantities.notation import plain
from examgen.records.record import Paper
from examgen.records.results import Adjustment, Answer, MarkedPaper, MarkedPart, PartId

_NONE = Decimal(0)
_NO_NOTE = " "  # an empty one would get the usual words
_Set = dict[PartId, tuple[Decimal, str]]  # marks, and the note on them


@dataclass
class Decided:
    marks: list[Mark] = field(default_factory=list)
    answers: dict[PartId, Answer] = field(default_factory=dict)
    due: datetime | None = None

    @property
    def shows_work(self) -> bool:
        """Whether something was handed in, even if no file was. A bonus does not show that."""
        return bool(self.answers) or any(mark.question != TOTAL for mark in self.marks)


def late_by(exam: Exam, own_due: datetime | None, handed_in: datetime | None) -> timedelta | None:
    """A time without a zone is in that of `due`, and a `due` without one in this computer's."""
    if exam.due is None or handed_in is None:
        return None

    def moment(time: datetime) -> datetime:
        assert exam.due
        return time if time.tzinfo else time.replace(tzinfo=exam.due.tzinfo).astimezone()

    late = moment(handed_in) - moment(own_due or exam.due)
    return late if late > timedelta(0) else None


def adjusted(
    exam: Exam,
    paper: Paper,
    parts: Sequence[MarkedPart] | None,
    answers: Mapping[PartId, Answer],
    decided: Decided,
    late: timedelta | None,
) -> MarkedPaper:
    """`parts` is None for a student who handed nothing in, and `answers` are as handed in."""
    if parts is None:
        return settle(exam, paper, None, {})
    parts = [_as_read(part, answers, decided.answers) for part in parts]
    marked = settle(exam, paper, parts, _by_part(decided.marks, parts))
    adjustments = [
        Adjustment(mark.marks, mark.comment or "Adjusted by the examiner.")
        for mark in decided.marks
        if mark.question == TOTAL and mark.marks
    ]
    parts = [replace(p, note="") if p.note == _NO_NOTE else p for p in marked.parts]
    marked = replace(marked, parts=tuple(parts), adjustments=tuple(adjustments))
    if late and (penalty := exam.marking.late):
        lost = min(penalty.marks(late, marked.maximum), marked.total)
        reason = f"Handed in {duration(late)} late, at a cost of {penalty}."
        return replace(marked, adjustments=(*adjustments, Adjustment(-lost, reason, late=True)))
    return marked


def duration(time: timedelta) -> str:
    hours, minutes = divmod(-(-time // timedelta(minutes=1)), 60)
    counts = zip((*divmod(hours, 24), minutes), ("day", "hour", "minute"), strict=True)
    return " ".join(f"{count} {unit}{'s' * (count != 1)}" for count, unit in counts if count)


def _as_read(
    part: MarkedPart, answers: Mapping[PartId, Answer], corrected: Mapping[PartId, Answer]
) -> MarkedPart:
    if not (answer := answers.get(place := (part.question, part.key.part))):
        return part
    if place in corrected:
        if answer.unconfirmed or answer.typed in ("", part.answer):
            return part
        note = f"The examiner's reading of '{answer.typed[:200]}'. {part.note}"
        return replace(part, note=note.strip())
    if answer.unconfirmed and part.status != "correct":
        note = "To be read by the examiner."
        return replace(part, status="pending", marks=_NONE, note=note, mistakes=())
    return part


def _by_part(marks: Sequence[Mark], parts: Sequence[MarkedPart]) -> _Set:
    by_part = {(m.question, m.part): (m.marks or _NONE, m.comment) for m in marks if m.part}
    for mark in marks:
        if not mark.part and mark.question != TOTAL:
            by_part |= _shared(mark, [p for p in parts if p.question == mark.question], by_part)
    return by_part


def _shared(whole: Mark, parts: Sequence[MarkedPart], own: _Set) -> _Set:
    """A question's marks among its parts, moving as few as possible. Parts' own rows move last."""
    places = [(part.question, part.key.part) for part in parts]
    marks = [own.get(place, (part.marks,))[0] for place, part in zip(places, parts, strict=True)]
    change = (whole.marks or _NONE) - sum(marks)
    # Marks are given from the first part on, and taken from the last.
    for n in sorted(range(len(parts)), key=lambda n: (places[n] in own, n if change > 0 else -n)):
        moved = max(-marks[n], min(change, parts[n].key.marks - marks[n]))
        marks[n] += moved
        change -= moved
    said = f"The examiner gave {plain(whole.marks or 0)} for the whole question. {whole.comment}"
    notes = [said.strip()] + [_NO_NOTE] * (len(parts) - 1)
    return {
        place: (share, f"{note} {own.get(place, (0, ''))[1]}".strip() or _NO_NOTE)
        for place, share, note in zip(places, marks, notes, strict=True)
    }
