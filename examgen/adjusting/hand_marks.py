"""A table of marks given by hand: a row for each student, and a column for each question."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from anyascii import anyascii

from examgen.adjusting.class_list import ClassList
from examgen.adjusting.decisions import Mark
from examgen.adjusting.overrides import Overrides, read_mark
from examgen.errors import InputError
from examgen.reading.cells import column_letter
from examgen.reading.tables import Table, cell, open_tables
from examgen.records.record import Paper

# Such as "Q1", "Question 1 (max 7)", "Q1 /7", "Q1.u2" or "Q1 comment".
_HEADING = re.compile(
    r"(?:q(?:uestion)?[ ._]?)?(?P<number>\d{1,4})(?:\.0)?(?!\d)[ ._:]*(?P<rest>.*?) ?"
    r"(?:(?:[(\[/]|out of) ?(?:max\w*\.?:?|out of|/)? ?(?P<most>\d+(?:[.,]\d+)?)"
    r"(?: ?(?:marks?|points?|pts))?[)\]]?)?",
    re.IGNORECASE,
)
_MARKS = ("", "mark", "marks", "score", "points", "total")
_COMMENT = ("comment", "comments", "feedback", "note", "notes")
_HARMLESS = re.compile(
    r"(?:max\w*|out of|scheme|total|sum|percent|submitted|paper|mark(?:er|ed by))\b.*", re.I
)
_NO_MARK = re.compile(r"[-–—]*|abs(?:ent|\.)?|n/?a", re.IGNORECASE)
_SUMMARY = re.compile(r"(?:max\w*|out of|points possible|mean|average|total|scheme)\b.*", re.I)


@dataclass
class HandMarks:
    marks: list[tuple[str, Mark]] = field(default_factory=list)  # each with its place
    notices: list[str] = field(default_factory=list)
    # The student, question and part of each cell for a mark, whether filled or not.
    cells: set[tuple[str, int, str]] = field(default_factory=set)

    def has_cell(self, students: ClassList, student: str, question: str, part: str) -> None:
        with suppress(InputError):  # an empty cell need not be about anything
            mark = read_mark(students, "", students.paper("", student), question, part, "0", "")
            self.cells.add((mark.student_id, mark.question, mark.part))


def read_hand_marks(path: Path, students: ClassList) -> HandMarks:
    """Every sheet is read. A table in the layout of overrides.csv is taken too."""
    found, tables = HandMarks(), open_tables(path)
    if tables and tables[0].column("question") is not None:
        rows = Overrides(path, students)
        found = HandMarks([(str(path), mark) for mark in rows.decisions.values()], rows.notices)
        for _, cells in rows.table.rows:
            found.has_cell(students, *(cell(cells, column) for column in rows.places[:3]))
        return found
    usable = [table for table in tables if _id_column(table) is not None and _labelled(table)]
    if not usable:
        has = f"its columns are {tables[0].found()}" if tables else "it is empty"
        raise InputError(f"{path}: {has}. Hand marks need the columns student_id,Q1,Q2,...")
    for table in tables:
        if table in usable:
            found.marks += _Sheet(table, students, found).marks()
        else:
            found.notices.append(f"{table.name} was not read: it lacks student_id,Q1,Q2,...")
    return found


def _id_column(table: Table) -> int | None:
    return table.column("student_id", "id", "student", "username")


def _labelled(table: Table) -> dict[int, re.Match[str]]:
    found = (_HEADING.fullmatch(" ".join(heading[:200].split())) for heading in table.header)
    return {column: heading for column, heading in enumerate(found) if heading}


def _asked(heading: re.Match[str]) -> tuple[str, str]:
    return heading["number"], heading["rest"] * (heading["rest"].lower() not in _MARKS)


def _words(name: str) -> frozenset[str]:
    return frozenset(re.findall("[a-z0-9]+", anyascii(name).lower()))


class _Sheet:
    def __init__(self, table: Table, students: ClassList, found: HandMarks) -> None:
        self.table, self.students, self.found = table, students, found
        self.id, self.name = _id_column(table), table.column("name")
        self.names = {_words(paper.student.name) for paper in students.papers} - {frozenset()}
        self.columns: dict[int, re.Match[str]] = {}
        self.comments: dict[str, int] = {}
        self.comment = table.column("comment")
        for column, heading in (labelled := _labelled(table)).items():
            if heading["rest"].lower() in _COMMENT:
                self.comments[heading["number"]] = column
            elif heading["rest"].lower() in _MARKS or not _HARMLESS.fullmatch(heading["rest"]):
                self.columns[column] = heading
        about_students = ("student_id", "id", "student", "username", "email", "section", "name")
        known = {*labelled, *table.columns(*about_students, "first_name", "last_name", "comment")}
        found.notices += [
            f"{table.name}, {column_letter(column)}{row}: '{text[:60]}'. {problem}"
            for row, column, text, problem in table.asides
        ]
        found.notices += [
            f"{table.name}: the column '{heading[:40]}' was not used. For marks, head it as in Q1."
            for column, heading in enumerate(table.header)
            if column not in known and not _HARMLESS.fullmatch(heading)
            if any(cells[column] for _, cells in table.rows)
        ]

    def marks(self) -> Iterator[tuple[str, Mark]]:
        for row, cells in self.table.rows:
            place, student = f"{self.table.name}, row {row}", cell(cells, self.id)
            if beyond := [text for text in cells[len(self.table.header) :] if text]:
                raise InputError(
                    f"{place}: '{beyond[0][:40]}' has no heading. Move it under its question. In "
                    "a CSV file with commas, write 1.5, not 1,5."
                )
            given = [n for n in self.columns if not _NO_MARK.fullmatch(cells[n])]
            is_summary = _SUMMARY.fullmatch(student or cell(cells, self.name))
            if is_summary and not self.students.knows(student):
                continue
            for heading in self.columns.values():
                self.found.has_cell(self.students, student, *_asked(heading))
            self._check_comments(place, cells, given)
            if given:
                paper = self.students.paper(place, student)
                self._check_name(place, paper, cell(cells, self.name))
                yield from ((place, self._mark(place, paper, cells, n, given)) for n in given)

    def _mark(
        self, place: str, paper: Paper, cells: list[str], column: int, given: Sequence[int]
    ) -> Mark:
        heading = self.columns[column]
        number, part = _asked(heading)
        comment = cell(cells, self.comments.get(number))
        comment = comment or cell(cells, self.comment) * (column == given[0])
        text = cells[column]
        if heading["most"] and "/" not in text:
            text += f"/{heading['most']}"  # marks out of another maximum must not pass
        place = f"{place}, column '{self.table.header[column][:40]}'"
        return read_mark(self.students, place, paper, number, part, text, str(comment))

    def _check_comments(self, place: str, cells: list[str], given: Sequence[int]) -> None:
        marked = {self.columns[n]["number"] for n in given}
        alone = [n for number, n in self.comments.items() if number not in marked]
        self.found.notices += [
            f"{place}: the comment '{text[:40]}' was not used, as it has no mark beside it. "
            "Give the mark too."
            for column in [*alone, *([] if given else [self.comment])]
            if not _NO_MARK.fullmatch(text := cell(cells, column))
        ]

    def _check_name(self, place: str, paper: Paper, name: str) -> None:
        """One column that was sorted without the others gives everyone another's marks."""
        if _words(name) in self.names and _words(name) != _words(paper.student.name):
            raise InputError(
                f"{place}: the id is that of {paper.student.name}, but the name is {name}. "
                "Correct one of them."
            )
