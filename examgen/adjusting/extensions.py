"""extensions.csv: students' own due times."""

from collections.abc import Sequence
from datetime import datetime, time
from functools import cached_property

from examgen.adjusting.decision_file import DecisionFile
from examgen.adjusting.decisions import Extension
from examgen.errors import InputError
from examgen.exam.late import END_OF_DAY
from examgen.reading.tables import cell
from examgen.reading.times import day_comes_first, time_readings


class Extensions(DecisionFile[Extension]):
    name = "extensions.csv"
    columns = ("student_id", "due")
    required = 2
    value = "due"

    def decision(self, place: str, named: Sequence[str], cells: list[str]) -> Extension | None:
        student, due = named[0], " ".join([named[1], *self.beyond(cells)]).strip()
        if not due:
            return None
        paper, readings = self.students.paper(place, student), time_readings(due, self._day_first)
        if len(readings) != 1:
            doubt = " or ".join(f"{each:%d %B %Y}" for each in readings)
            raise InputError(
                f"{place}: '{due[:60]}' {f'could be {doubt}' if doubt else 'is not a full date'}. "
                "Write it as 2026-10-12 17:00 or 12 October 2026 17:00."
            )
        # A spreadsheet shows a date alone with the time 0:00.
        if (moment := readings[0]).time() == time(0) and not moment.tzinfo:
            moment = datetime.combine(moment, END_OF_DAY)
        return Extension(paper.student.id, moment)

    @cached_property
    def _day_first(self) -> bool | None:
        return day_comes_first(cell(cells, self.places[1]) for _, cells in self.table.rows)

    def cells(self, decision: Extension) -> Sequence[object]:
        # With its T, a spreadsheet leaves it as it is.
        return decision.student_id, decision.due.isoformat() if decision.due else None
