"""overrides.csv: the instructor's own marks, which replace ours."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from examgen.adjusting.class_list import ClassList
from examgen.adjusting.decision_file import DecisionFile
from examgen.adjusting.decisions import TOTAL, Mark
from examgen.errors import InputError
from examgen.quantities.notation import plain
from examgen.reading.numerals import plain_signs
from examgen.records.record import Paper

_NUMBER = r"[-+]? ?(?:\d{1,9}(?:[.,]\d{0,30})?|[.,]\d{1,30})(?:[eE][-+]?\d\d?)?"
_MARKS = re.compile(rf"({_NUMBER})(?: ?/ ?({_NUMBER}))?")
_QUESTION = re.compile(r"(?:q(?:uestion)?\.? ?)?(\d{1,4})(?:[.,]0*|\))?(?:E\+0+)?", re.IGNORECASE)


class Overrides(DecisionFile[Mark]):
    name = "overrides.csv"
    columns = ("student_id", "question", "part", "marks", "comment")
    required = 4
    value = "marks"

    def __init__(self, path: Path, students: ClassList, content: bytes | None = None) -> None:
        super().__init__(path, students, content)
        self.notices += [
            f"{path.name} gives {mark.student_id} {plain(mark.marks or 0)} for {mark.label}, but "
            f"also {plain(whole.marks or 0)} for all of {whole.label}, which holds. For the part's "
            "mark to count, change the whole question's or delete it."
            for mark in self.decisions.values()
            if mark.part and (whole := self.decisions.get((mark.student_id, mark.question, "")))
        ]

    def decision(self, place: str, named: Sequence[str], cells: list[str]) -> Mark | None:
        student, question, part, marks, comment = map(str, named)
        beyond = self.beyond(cells)
        if (self.table.delimiter == "," or self.table.folded) and self._split_marks(cells):
            raise InputError(
                f"{place}: a decimal comma seems to have split the marks over two columns. "
                "Write 1.5, not 1,5. If the next cell is a comment, put a word in it."
            )
        if not marks:
            stray = [text for text in (part, comment) if _MARKS.fullmatch(text)]
            if stray := beyond or stray:
                raise InputError(
                    f"{place}: '{stray[0]}' is not under marks. Move it there, or delete it."
                )
            return None
        paper, comment = self.students.paper(place, student), ", ".join([comment, *beyond])
        return read_mark(self.students, place, paper, question, part, marks, comment.strip(", "))

    def cells(self, decision: Mark) -> Sequence[object]:
        question = "total" if decision.question == TOTAL else decision.question
        return decision.student_id, question, decision.part, decision.marks, decision.comment

    def merged(self, place: str, row: int, earlier: Mark, later: Mark) -> Mark:
        if later.question != TOTAL:
            merged = super().merged(place, row, earlier, later)
            return merged if merged.comment else earlier
        if earlier.marks == later.marks:
            raise InputError(
                f"{place} repeats row {row}. Delete it, or to add the marks twice, give it a "
                "comment of its own."
            )
        return replace(later, marks=(earlier.marks or 0) + (later.marks or Decimal(0)))

    def _split_marks(self, cells: list[str]) -> bool:
        marks, comment = self.places[3:]
        assert marks is not None
        pair = cells[marks : marks + 2]
        spare = len(cells) > len(self.table.header) or comment == marks + 1
        return spare and re.fullmatch(r"[-+]?\d+,\d+", ",".join(pair)) is not None


def read_mark(
    students: ClassList, place: str, paper: Paper, question: str, part: str, text: str, comment: str
) -> Mark:
    least, number = Decimal(0), _QUESTION.fullmatch(question)
    whole = [v for v in paper.variants if number and not part and v.number == int(number[1])]
    if question.casefold() == "total" and not part:
        most = sum((variant.marks for variant in paper.variants), least)
        asked, least = (TOTAL, ""), -most
    elif whole and len(whole[0].keys) > 1:
        asked, most = (whole[0].number, ""), whole[0].marks
    else:
        asked = students.part(place, paper, question, part)
        most = students.key(paper, asked).marks
    mark = Mark(paper.student.id, *asked, None, comment)
    if found := _MARKS.fullmatch(plain_signs(text)):
        marks, out_of = (
            Decimal(each.replace(",", ".").replace(" ", "")) if each else most
            for each in found.groups()
        )
        if least <= marks <= most and out_of == most:
            return replace(mark, marks=marks + 0)
    raise InputError(
        f"{place}: the marks for {mark.label} must be a number from {least.normalize():f} to "
        f"{most.normalize():f}, not '{text[:40]}'."
    )
