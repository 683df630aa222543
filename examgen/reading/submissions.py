"""All that a class handed in, as each student's answers and a list for review."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from examgen.reading.answers import read_answers
from examgen.reading.attempts import Attempt, Counted, counted
from examgen.reading.authors import Authors, Course
from examgen.reading.files import HandedIn, Source, handed_in
from examgen.reading.ledger import Ledger
from examgen.reading.limits import UnreadableError
from examgen.reading.long_tables import LongTable, is_long
from examgen.reading.numerals import DecimalMark
from examgen.reading.our_tables import our_table
from examgen.reading.parts import PartFinder
from examgen.reading.shared_papers import SharedPapers
from examgen.reading.students import StudentFinder
from examgen.reading.tables import Table, read_tables
from examgen.reading.uploads import Upload, Uploads
from examgen.reading.wide_tables import WideTable, is_wide
from examgen.reading.worksheet import read_worksheet
from examgen.records.record import Paper, Student
from examgen.records.results import Answer, PartId, ReviewItem, ReviewKind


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
    only_file: str = "",
) -> Submissions:
    """Read files, folders and zips. Whatever cannot be used is listed, and the rest is read.

    With `students`, the papers have no names and each row says which one its student sat.
    `owners` says whose a file is, or its rows from a review entry's on; "" sets them aside.
    `due` settles only whether a date has its day first. Late attempts count like any other.
    Our own tables, such as key.csv, are refused unless one is the `only_file` that was given.
    """
    shared = None if students is None else SharedPapers(papers, students)
    seats = shared.seats if shared else papers
    course = Course(StudentFinder(seats), shared, id_column, owners or {})
    sheet = read_worksheet(worksheet, [paper.student for paper in seats]) if worksheet else None
    reader = _Reader(course, PartFinder(papers), Uploads(course.students, sheet), only_file)
    attempts: dict[str, list[Attempt]] = defaultdict(list)
    for file in handed_in(sources):
        for attempt in reader.attempts(file):
            attempts[attempt.paper.student.id].append(attempt)
    result = Submissions({}, reader.close(set(attempts)), [], unread=dict(reader.unread))
    sat = {}
    for student_id, theirs in attempts.items():
        found = counted(theirs, due)
        sat[student_id] = found.attempts[0].paper
        result.answers[student_id] = read_answers(found.entries, decimal)
        result.review.extend([*found.review, *_remarks(found, due)])
        if time := found.time(due):
            result.times[student_id] = time
    result.papers.extend(sat.get(paper.student.id, paper) for paper in seats)
    return result


def _remarks(found: Counted, due: datetime | None) -> Iterator[ReviewItem]:
    """About the attempts that count."""

    def item(attempt: Attempt, problem: str, action: str, kind: ReviewKind) -> ReviewItem:
        student = attempt.paper.student.id
        return ReviewItem(student, attempt.file, attempt.row, problem, action, kind=kind)

    for attempt in found.attempts:
        if attempt.blank:
            yield item(
                attempt, "The submission holds no answers.", "It was marked as blank.", "empty"
            )
        elif attempt.unfinished:
            yield item(attempt, "This attempt was never finished.", "It was marked.", "empty")
        if due and attempt.upload and attempt.upload.late:
            problem = "Canvas calls this upload late, but its name gives no time."
            yield item(attempt, problem, "It was marked with no penalty.", "other")


class _Reader:
    def __init__(self, course: Course, parts: PartFinder, uploads: Uploads, only_file: str) -> None:
        self.only_file = only_file
        self.course, self.parts, self.uploads = course, parts, uploads
        self.review: list[ReviewItem] = []
        self.unread: dict[str, list[str]] = defaultdict(list)
        self._uploaders: set[str] = set()

    def attempts(self, file: HandedIn) -> list[Attempt]:
        upload = self.uploads.of(file.name)
        if self.course.owners.get((file.name, None)) == "":
            return []
        if upload and self.uploads.is_platforms_own(file, upload):
            return []
        self._uploaders.update(paper.student.id for paper in (upload.papers if upload else ()))
        try:
            if file.problem:
                raise UnreadableError(file.problem)
            tables = read_tables(file.name, file.data, self.course.id_column)
            if not tables:
                raise UnreadableError("it is empty")
        except UnreadableError as error:
            self._refuse(file.name, file.name, upload, error)
            return []
        attempts, refused = [], []
        for table in tables:
            try:
                if self.course.owners.get((table.name, None)) != "":
                    attempts += self._in_table(table, file.name, upload)
            except UnreadableError as error:
                refused.append((table, error))
        authors = {attempt.paper.student.id for attempt in attempts}
        for table, why in refused:
            if attempts:  # it is a sheet of working beside the answers
                problem, action = f"This sheet was not read: {why}.", "Nothing in it was marked."
                student = min(authors) if len(authors) == 1 else ""
                self.review.append(
                    ReviewItem(student, table.name, None, problem, action, kind="unused")
                )
            else:
                self._refuse(table.name, file.name, upload, why)
        return attempts

    def close(self, authors: set[str]) -> list[ReviewItem]:
        review = [item for item in self.review if not self.uploads.is_index(item.file)]
        for item in self.uploads.review(authors | self._uploaders):
            review.append(item)
            if item.kind == "unread_file":
                self.unread[item.student_id].append(item.file)
        return review

    def _in_table(self, table: Table, file: str, upload: Upload | None) -> list[Attempt]:
        if ours := our_table(table):
            if file != self.only_file or not table.columns("part"):
                raise UnreadableError(ours)
            problem, action = f"{table.name}: {ours}.", "It was marked, being the only file given."
            self.review.append(ReviewItem("", table.name, None, problem, action, kind="other"))
        if not is_long(table) and not is_wide(table, self.parts):
            raise UnreadableError(
                f"its columns are {table.found()}. It needs question, part and answer, or headings "
                "that start with a part's label, such as Q1.u2"
            )
        if not table.rows:
            raise UnreadableError("it has a header and no rows")
        ledger = Ledger(table)
        authors = Authors(ledger, self.course, file, upload)
        layout = (LongTable if is_long(table) else WideTable)(ledger, authors, self.parts)
        attempts = layout.attempts()
        for row, cells in table.above:
            if sum(map(bool, cells)) > 2 and any(
                map(self.course.students.by_id, ledger.unsettled(row, cells))
            ):
                problem = "This row names a student, but it lies above the header."
                action = "It was not marked. If it holds answers, move it below the header."
                self.review.append(ReviewItem("", table.name, row, problem, action, kind="unused"))
                ledger.settle_rows([row])
        self.review += [*authors.close(), *layout.review, *ledger.close()]
        for student in authors.paperless:
            self.unread[student].append(table.name)
        return attempts

    def _refuse(self, name: str, file: str, upload: Upload | None, error: UnreadableError) -> None:
        students = self.course.students
        owner = self.course.owners.get((name, None)) or self.course.owners.get((file, None), "")
        named = students.by_file_name(file)
        papers = [paper] if (paper := students.by_id(owner)) else upload and upload.papers
        # Of two namesakes, the file's name may say which; else neither is called absent.
        papers = [paper for paper in named if paper in papers] or papers if papers else named
        for paper in papers:
            self.unread[paper.student.id].append(name)
        self.review.append(
            ReviewItem(
                papers[0].student.id if len(papers) == 1 else "",
                name,
                None,
                f"The file was not read: {error}.",
                "Nothing in it was marked. If it holds answers, mend it and grade again.",
                kind="unread_file",
            )
        )
