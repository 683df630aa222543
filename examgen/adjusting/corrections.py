"""corrections.csv: what an answer was, in the instructor's reading."""

from collections.abc import Sequence

from examgen.adjusting.decision_file import DecisionFile
from examgen.adjusting.decisions import Correction
from examgen.errors import InputError


class Corrections(DecisionFile[Correction]):
    name = "corrections.csv"
    columns = ("student_id", "question", "part", "answer", "unit")
    required = 4
    value = "answer"

    def decision(self, place: str, named: Sequence[str], cells: list[str]) -> Correction | None:
        student, question, name, answer, unit = named
        beyond = self.beyond(cells)
        is_last = self.places[3] == len(self.table.header) - 1
        if beyond and answer and is_last:
            # A decimal comma or a list of letters that was typed without quotes, or else a unit.
            split = self.table.delimiter == "," and (beyond[0][0].isdigit() or len(answer) == 1)
            answer = ("," if split and answer.isalpha() == beyond[0].isalpha() else " ").join(
                [answer, *beyond]
            )
        elif beyond or (unit[:1].isdigit() and unit[:2] != "1/"):
            raise InputError(
                f"{place}: '{(beyond or [unit])[0]}' is not under answer. Move it there, or "
                "delete it. Put an answer that holds a comma in double quotes."
            )
        if not answer:
            return None
        paper = self.students.paper(place, student)
        part = self.students.part(place, paper, question, name)
        if unit and not answer.endswith(unit) and any(map(str.isdigit, answer)):
            answer = f"{answer} {unit}"
        return Correction(paper.student.id, *part, answer)

    def cells(self, decision: Correction) -> Sequence[object]:
        return decision.student_id, decision.question, decision.part, decision.answer, None
