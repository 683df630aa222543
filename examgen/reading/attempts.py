"""Several submissions by one student: the latest that is surely theirs counts."""

from dataclasses import dataclass, field
from datetime import datetime

from examgen.reading.answers import Entry
from examgen.reading.evidence import Trust
from examgen.reading.times import instant
from examgen.reading.uploads import Upload
from examgen.records.record import Paper
from examgen.records.results import PartId, ReviewItem


@dataclass(slots=True)
class Attempt:
    """A student's rows in a long table, or their one row in a wide one."""

    paper: Paper
    file: str
    row: int
    trust: Trust = Trust.SURE
    stamps: list[datetime] = field(default_factory=list)  # two, if 03/04 can be read both ways
    upload: Upload | None = None
    hidden: bool = False  # its sheet is
    unfinished: bool = False
    entries: dict[PartId, Entry] = field(default_factory=dict)

    @property
    def blank(self) -> bool:
        return all(entry.blank for entry in self.entries.values())

    @property
    def uploaders(self) -> list[Paper]:
        return self.upload.papers if self.upload else []

    def times(self, due: datetime | None) -> list[datetime]:
        """The platform's time or the form's. Of two readings, the one near the due time holds."""
        times = [self.upload.time] if self.upload and self.upload.time else self.stamps
        if due and times:
            return [min(times, key=lambda time: abs(instant(time) - instant(due)))]
        return times

    def flaws(self) -> dict[str, bool]:
        """What puts it behind other attempts whatever its time, the gravest first."""
        return {
            "this one came from someone else": self.trust == Trust.FOREIGN,
            "this sheet is hidden": self.hidden,
            "this one holds no answers": self.blank,
            "this one may not be theirs": self.trust == Trust.DOUBTFUL,
            "this one was never finished": self.unfinished,
        }


@dataclass(slots=True)
class Counted:
    attempts: list[Attempt]  # those that give something, the foremost first
    entries: dict[PartId, Entry]
    review: list[ReviewItem]

    def time(self, due: datetime | None) -> datetime | None:
        times = [found[0] for attempt in self.attempts if len(found := attempt.times(due)) == 1]
        return max(times, key=lambda time: instant(time, due), default=None)


def counted(attempts: list[Attempt], due: datetime | None = None) -> Counted:
    """An earlier attempt fills only parts that later ones do not list."""
    if len(attempts) == 1:
        return Counted(attempts, attempts[0].entries, [])
    if any(len(a.uploaders) == 1 and a.trust != Trust.FOREIGN for a in attempts):
        for attempt in attempts:  # the platform knows their name, and gives these another
            if attempt.upload and not attempt.uploaders:
                attempt.trust = Trust.FOREIGN
    ordered = _by_time(attempts, due)
    ordered.sort(key=lambda attempt: [not flaw for flaw in attempt.flaws().values()])
    best, result = ordered[-1], Counted([], {}, [])
    holders: dict[PartId, Attempt] = {}
    for attempt in reversed(ordered):
        barred = (
            attempt.paper.code != best.paper.code
            or attempt.hidden > best.hidden
            or attempt.trust == Trust.FOREIGN != best.trust
        )
        kept = [] if barred else [part for part in attempt.entries if part not in holders]
        winner = next((holders[part] for part in attempt.entries if part in holders), None)
        if winner or barred:
            result.review.insert(0, _displaced(attempt, winner or best, kept, due))
        if attempt is best or not all(attempt.entries[part].blank for part in kept):
            result.attempts.append(attempt)
        result.entries |= {part: attempt.entries[part] for part in kept}
        holders |= dict.fromkeys(kept, attempt)
    return result


def _by_time(attempts: list[Attempt], due: datetime | None) -> list[Attempt]:
    """Earliest first. Those with no time keep the places in which they were given."""
    timed = [attempt for attempt in attempts if attempt.times(due)]
    month_first, day_first = (
        sorted(timed, key=lambda attempt: instant(attempt.times(due)[reading], due))
        for reading in (0, -1)
    )
    in_order = iter(month_first if timed and month_first[-1] is day_first[-1] else timed)
    return [next(in_order) if attempt.times(due) else attempt for attempt in attempts]


def _displaced(
    attempt: Attempt, winner: Attempt, kept: list[PartId], due: datetime | None
) -> ReviewItem:
    theirs, ours = winner.times(due), attempt.times(due)
    reason = "it was given last"
    if theirs and ours and all(instant(theirs[n], due) > instant(ours[n], due) for n in (0, -1)):
        reason = "it has the latest timestamp"
    elif theirs or ours:
        reason += ", and the timestamps do not show which is later"
    if attempt.uploaders[1:] and winner.uploaders[1:] and attempt.upload is not winner.upload:
        reason += ". One may be a namesake's, which Moodle's --worksheet would show"
    flaws = (flaw for flaw, held in attempt.flaws().items() if held and not winner.flaws()[flaw])
    labels = ", ".join(f"Q{question}.{part}" for question, part in kept)
    return ReviewItem(
        attempt.paper.student.id,
        attempt.file,
        attempt.row,
        "There is more than one submission for this student.",
        f"{winner.file}, row {winner.row}, was marked instead: {next(flaws, reason)}."
        + (f" Only {labels}, which that lacks, came from here." if kept else ""),
        kind="repeat",
    )
