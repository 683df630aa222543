"""All that a class handed in, as each student's answers and a list for review."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from examgen.reading.answers import read_answers
from examgen.reading.attempts import Attempt, counted
from examgen.reading.authors import Authors
from examgen.reading.files import HandedIn, Source, handed_in
from examgen.reading.limits import UnreadableError
from examgen.reading.long_tables import LongTable, is_long
from examgen.reading.numerals import DecimalMark
from examgen.reading.parts import PartFinder
from examgen.reading.students import StudentFinder
from examgen.reading.tables import Table, read_tables
from examgen.reading.wide_tables import WideTable, labelled_columns
from examgen.records.record import Paper, Student
from examgen.records.results import Answer, PartId, ReviewItem


@dataclass(frozen=True, slots=True)
class Submissions:
    answers: dict[str, dict[PartId, Answer]]  # by id, for those who handed something in
    review: list[ReviewItem]
    # Those given; with `students`, one each in their order, whose code is "" if it is not known.
    papers: list[Paper]
    # The platform's or form's time of the attempt that counts. It has a zone only if that gave one.
    times: dict[str, datetime] = field(default_factory=dict)
    unread: dict[str, list[str]] = field(default_factory=dict)  # by id: files that were not read


def read_submissions(
    sources: Sequence[Source],
    papers: Sequence[Paper],
    *,
    id_column: str | None = None,
    decimal: DecimalMark | None = None,
    students: Sequence[Student] | None = None,
    worksheet: Path | None = None,
    owners: Mapping[tuple[str, int | None], str] | None = None,
    due: datetime | None = None,
) -> Submissions:
    """Read files, folders and zips. Whatever cannot be used is listed, and the rest is read."""
    reader = _Reader(papers, id_column)
    attempts: dict[str, list[Attempt]] = defaultdict(list)
    for file in handed_in(sources):
        for attempt in reader.attempts(file):
            attempts[attempt.paper.student.id].append(attempt)
    answers, review = {}, reader.review
    for student_id, theirs in attempts.items():
        entries, displaced = counted(theirs)
        answers[student_id] = read_answers(entries, decimal)
        review += displaced
        if all(attempt.blank for attempt in theirs):
            problem, action = "The submission holds no answers.", "It was marked as blank."
            review.append(ReviewItem(student_id, theirs[-1].file, theirs[-1].row, problem, action))
    return Submissions(answers, review, list(papers))


class _Reader:
    def __init__(self, papers: Sequence[Paper], id_column: str | None) -> None:
        self.students, self.parts = StudentFinder(papers), PartFinder(papers)
        self.id_column = id_column
        self.review: list[ReviewItem] = []

    def attempts(self, file: HandedIn) -> Iterator[Attempt]:
        try:
            if file.problem:
                raise UnreadableError(file.problem)
            tables = read_tables(file.name, file.data, self.id_column)
            if not tables:
                raise UnreadableError("it is empty")
        except UnreadableError as error:
            self._refuse(file.name, error)
            return
        for table in tables:
            try:
                yield from self._in_table(table)
            except UnreadableError as error:
                self._refuse(table.name, error)

    def _in_table(self, table: Table) -> list[Attempt]:
        if not is_long(table) and not labelled_columns(table):
            raise UnreadableError(
                f"its columns are {table.found()}. It needs question, part and answer, or headings "
                "that start with a part's label, such as Q1.u2"
            )
        if not table.rows:
            raise UnreadableError("it has a header and no rows")
        authors = Authors(table, self.students, self.id_column)
        layout = (LongTable if is_long(table) else WideTable)(table, authors, self.parts)
        attempts = layout.attempts()
        self.review += layout.review
        for row, cells in table.above:
            if sum(map(bool, cells)) > 2 and any(map(self.students.by_id, filter(None, cells))):
                problem = "This row names a student, but it lies above the header."
                action = "It was not marked. If it holds answers, move it below the header."
                self.review.append(ReviewItem("", table.name, row, problem, action))
        return attempts

    def _refuse(self, name: str, error: UnreadableError) -> None:
        paper = self.students.named_in(name)
        self.review.append(
            ReviewItem(
                paper.student.id if paper else "",
                name,
                None,
                f"The file was not read: {error}.",
                "Nothing in it was marked. If it holds answers, mend it and grade again.",
            )
        )
