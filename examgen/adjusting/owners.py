"""owners.csv: whose work a file or a row is, where the submission does not say it rightly."""

import re
from collections.abc import Sequence

from examgen.adjusting.decision_file import DecisionFile
from examgen.adjusting.decisions import Owner
from examgen.errors import InputError

_NOBODY = "nobody"


class Owners(DecisionFile[Owner]):
    name = "owners.csv"
    columns = ("file", "row", "student_id", "version")
    required = 3
    value = "student_id"

    def decision(self, place: str, named: Sequence[str], cells: list[str]) -> Owner | None:
        file, row, student, version = map(str, named)
        if not student:
            return None
        if not file or not (number := re.fullmatch(r"(\d*)(?:[.,]0*)?", row)):
            raise InputError(f"{place}: give the file and the row as review.csv gives them.")
        nobody = student.casefold() == _NOBODY and not self.students.knows(student)
        owner = "" if nobody else self.students.paper(place, student).student.id
        return Owner(file, int(number[1]) if number[1] else None, owner, version)

    def cells(self, decision: Owner) -> Sequence[object]:
        return decision.file, decision.row, decision.student_id or _NOBODY, decision.version
