"""extensions.csv: students' own due times."""

import re
import warnings
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta

from examgen.adjusting.decision_file import DecisionFile
from examgen.adjusting.decisions import Extension
from examgen.errors import InputError
from examgen.exam.late import END_OF_DAY

_FIRST_DAY_OF_SPREADSHEETS = datetime(1899, 12, 30)


class Extensions(DecisionFile[Extension]):
    name = "extensions.csv"
    columns = ("student_id", "due")
    required = 2
    value = "due"

    def decision(self, place: str, named: Sequence[str], cells: list[str]) -> Extension | None:
        student, due = named[0], " ".join([named[1], *self.beyond(cells)]).strip()
        if not due:
            return None
        paper, readings = self.students.paper(place, student), _readings(due)
        if len(readings) != 1:
            doubt = " or ".join(f"{each:%d %B %Y}" for each in sorted(readings))
            raise InputError(
                f"{place}: '{due[:60]}' {f'could be {doubt}' if doubt else 'is not a full date'}. "
                "Write it as 2026-10-12 17:00 or 12 October 2026 17:00."
            )
        return Extension(paper.student.id, readings.pop())

    def cells(self, decision: Extension) -> Sequence[object]:
        # With its T, a spreadsheet leaves it as it is.
        return decision.student_id, decision.due.isoformat() if decision.due else None


def _readings(text: str) -> set[datetime]:
    """A date alone, which a spreadsheet shows with the time 0:00, means the end of that day."""
    from dateutil import parser

    found = set()
    if re.fullmatch(r"\d{5}(?:[.,]\d+)?", text):
        minutes = round(float(text.replace(",", ".")) * 24 * 60)
        found.add(_FIRST_DAY_OF_SPREADSHEETS + timedelta(minutes=minutes))
    text = re.sub(r"(?:GMT|UTC)(?=[-+]\d)", "", text)  # dateutil would reverse the sign
    orders = [False] if re.match(r"\d{4}", text) else [True, False]
    for day_first in [] if found else [True] if re.match(r"\d\d?\.\d", text) else orders:
        with suppress(ValueError, ArithmeticError, Warning), warnings.catch_warnings():
            warnings.simplefilter("error")  # about a zone that it does not know
            defaults = datetime(2000, 1, 1), datetime(2004, 3, 3)
            first, second = (parser.parse(text, dayfirst=day_first, default=d) for d in defaults)
            found |= {first} if first == second else set()
    return {
        each if each.hour or each.minute or each.tzinfo else datetime.combine(each, END_OF_DAY)
        for each in found
    }
