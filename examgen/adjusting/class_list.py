"""The student and the part that a row of the instructor's own tables names."""

from collections.abc import Sequence

from examgen.errors import InputError
from examgen.reading.parts import PartFinder
from examgen.reading.students import StudentFinder
from examgen.records.record import Key, Paper
from examgen.records.results import PartId


class ClassList:
    def __init__(self, papers: Sequence[Paper]) -> None:
        self.papers = papers
        self._students, self._parts = StudentFinder(papers), PartFinder(papers)

    def paper(self, place: str, student_id: str) -> Paper:
        if paper := self._students.by_id(student_id):
            return paper
        raise InputError(
            f"{place}: {self._students.why_unknown(student_id)} Use the id in marks.csv."
        )

    def part(self, place: str, paper: Paper, question: str, name: str) -> PartId:
        if part := self._parts.in_cells(paper, question, name):
            return part
        raise InputError(
            f"{place}: the paper of {paper.student.id} has no part '{name}' in question "
            f"'{question}'. {self._parts.choices(paper, question)}"
        )

    def key(self, paper: Paper, part: PartId) -> Key:
        return self._parts.keys(paper)[part]

    def knows(self, student_id: str) -> bool:
        return self._students.by_id(student_id) is not None
