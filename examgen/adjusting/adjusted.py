"""One student's marked paper, with what the instructor has decided about it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from decimal import Decimal

from examgen.adjusting.decisions import TOTAL, Mark
from examgen.exam.file import Exam
from examgen.exam.split import split
from examgen.marking.paper import settle
from examgen.quantities.notation import plain
from examgen.records.record import Paper
from examgen.records.results import Adjustment, Answer, MarkedPaper, MarkedPart, PartId

_NONE = Decimal(0)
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
    marked = replace(marked, adjustments=tuple(adjustments))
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
    for free in (True, False):
        change = (whole.marks or _NONE) - sum(marks)
        room = {
            n: part.key.marks - marks[n] if change > 0 else marks[n]
            for n, part in enumerate(parts)
            if (places[n] not in own) == free
        }
        room = {n: size for n, size in room.items() if size}
        left = min(abs(change), sum(room.values(), _NONE))
        shares = split(left, tuple(map(float, room.values()))) if left else ()
        # What rounding leaves over, or puts past a part's maximum, is placed in the second round.
        for n, share in [*zip(room, shares, strict=False), *room.items()]:
            moved = min(share, room[n], left)
            marks[n] += moved.copy_sign(change)
            room[n] -= moved
            left -= moved
    said = f"The examiner gave {plain(whole.marks or 0)} for the whole question. {whole.comment}"
    notes = [said.strip()] + ["A share of those marks."] * (len(parts) - 1)
    return {
        place: (share, f"{note} {own.get(place, (0, ''))[1]}".strip())
        for place, share, note in zip(places, marks, notes, strict=True)
    }
