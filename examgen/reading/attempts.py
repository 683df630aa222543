"""Several submissions by one student: the latest timestamp wins, else the last one given."""

import re
import warnings
from dataclasses import dataclass, field
from datetime import UTC, datetime

from examgen.reading.answers import Entry
from examgen.records.record import Paper
from examgen.records.results import PartId, ReviewItem

_DAY_AND_MONTH = re.compile(r"(\d\d?)([-/.])(\d\d?)\2\d")


@dataclass(slots=True)
class Attempt:
    """A student's rows in a long table, or their one row in a wide one."""

    paper: Paper
    file: str
    row: int
    doubtful: bool = False
    time: str = ""
    day_first: bool | None = None  # how its table writes dates, if that shows
    entries: dict[PartId, Entry] = field(default_factory=dict)

    @property
    def blank(self) -> bool:
        return all(entry.blank for entry in self.entries.values())


def day_comes_first(times: list[str]) -> bool | None:
    for time in times:
        if date := _DAY_AND_MONTH.match(time):
            if int(date[1]) > 12 or date[2] == ".":
                return True
            if int(date[3]) > 12:
                return False
    return None


def counted(attempts: list[Attempt]) -> tuple[dict[PartId, Entry], list[ReviewItem]]:
    """The entries that count. An earlier attempt fills only parts that later ones do not list."""
    if len(attempts) == 1:
        return attempts[0].entries, []
    ordered, reason = _in_order(attempts)
    ordered.sort(key=lambda attempt: (not attempt.blank, not attempt.doubtful))
    entries: dict[PartId, Entry] = {}
    holders: dict[PartId, Attempt] = {}
    review = []
    for attempt in reversed(ordered):
        kept = [part for part in attempt.entries if part not in entries]
        if winner := next((holders[part] for part in attempt.entries if part in holders), None):
            review.append(_displaced(attempt, winner, kept, reason))
        entries |= {part: attempt.entries[part] for part in kept}
        holders |= dict.fromkeys(kept, attempt)
    return entries, review[::-1]


def _displaced(attempt: Attempt, winner: Attempt, kept: list[PartId], reason: str) -> ReviewItem:
    if attempt.blank and not winner.blank:
        reason = "this one holds no answers"
    elif attempt.doubtful and not winner.doubtful:
        reason = "this one may not be theirs"
    labels = ", ".join(f"Q{question}.{part}" for question, part in kept)
    return ReviewItem(
        attempt.paper.student.id,
        attempt.file,
        attempt.row,
        "There is more than one submission for this student.",
        f"{winner.file}, row {winner.row}, was marked instead: {reason}."
        + (f" Only {labels}, which that lacks, came from here." if kept else ""),
    )


def _in_order(attempts: list[Attempt]) -> tuple[list[Attempt], str]:
    """Earliest first, and why the last is the last."""
    if not any(attempt.time for attempt in attempts):
        return list(attempts), "it was given last"
    orders = []
    for day_first in (False, True):
        moments = [_moment(attempt, day_first) for attempt in attempts]
        if None in moments:
            break
        orders.append(sorted(range(len(attempts)), key=lambda n: (moments[n], n)))
    if len(orders) == 2 and orders[0][-1] == orders[1][-1]:
        return [attempts[n] for n in orders[0]], "it has the latest timestamp"
    return list(attempts), "it was given last, and the timestamps do not show which is later"


def _moment(attempt: Attempt, day_first: bool) -> float | None:
    from dateutil import parser

    time = attempt.time[:80]
    if re.fullmatch(r"\d+(?:\.\d+)?", time):  # a spreadsheet's count of days, or Unix time
        return float(time) if float(time) > 1e8 else (float(time) - 25569) * 86400
    if attempt.day_first is not None:
        day_first = attempt.day_first
    day_first = day_first and bool(_DAY_AND_MONTH.match(time))  # or it swaps those of 2026-10-02
    # dateutil follows POSIX, where GMT+5 lies west of Greenwich.
    time = re.sub(r"(?:GMT|UTC)(?=[-+]\d)", "", time)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about zone names that it does not know
            moment = parser.parse(time, default=datetime(2000, 1, 1), dayfirst=day_first)
        return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()
    except (ValueError, ArithmeticError):
        return None
