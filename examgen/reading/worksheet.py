"""Moodle's grading worksheet: which participant is which student, and when they handed in.

Its headings are in the teacher's language, so its columns are told by their place and content.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from examgen.errors import InputError
from examgen.reading.students import StudentFinder
from examgen.reading.tables import Table, cell, open_tables
from examgen.reading.times import day_comes_first, is_time, read_time
from examgen.records.record import Paper, Student

_IDENTIFIER = re.compile(r"\D{3,}(\d{1,12})")
_BRACKET = re.compile(r"[(（].*")


@dataclass(frozen=True, slots=True)
class Participant:
    number: int  # as in the names of the assignment's files
    name: str
    email: str
    student: Student | None
    time: datetime | None  # of their submission
    row: int


@dataclass(frozen=True, slots=True)
class Worksheet:
    file: str
    rows: list[Participant]
    warnings: list[str]  # one for each row with no student


def read_worksheet(path: Path, students: Sequence[Student]) -> Worksheet:
    """Each participant is matched by id, login or email, or else by a name that is theirs alone."""
    table = next(iter(open_tables(path)), None)
    name = str(path)
    numbers = [_IDENTIFIER.fullmatch(cells[0]) for _, cells in table.rows] if table else []
    if not table or not numbers or not all(numbers) or len(table.header) < 4:
        raise InputError(
            f"{name} is not a Moodle grading worksheet, whose rows start like 'Participant 7'. "
            "In the assignment, tick 'Offline grading worksheet' under feedback types, then "
            "choose 'Download grading worksheet'."
        )
    finder = StudentFinder([Paper(student, "", student.id, ()) for student in students])
    email, time = next(iter(table.emails()), None), _time_column(table)
    day_first = day_comes_first(cell(cells, time) for _, cells in table.rows)
    keys = table.columns("student_id", "other_id", "username") + table.emails()
    names = [cells[1] for _, cells in table.rows]
    found = [_by_key(finder, [cells[n] for n in keys]) for _, cells in table.rows]
    taken = {student.id for student in found if student}
    rows, warnings = [], []
    for number, student, (row, cells) in zip(numbers, found, table.rows, strict=True):
        assert number
        fits = [] if student else [p.student for p in finder.by_name(cells[1])]
        if len(fits) == 1 and fits[0].id not in taken and names.count(cells[1]) == 1:
            student = fits[0]
        if student is None:
            why = "cannot be told from a namesake" if fits else "is not on the roster"
            warnings.append(f"{name}, row {row}: {cells[1]} ({cells[0]}) {why}.")
        when = read_time(cell(cells, time), day_first)
        rows.append(Participant(int(number[1]), cells[1], cell(cells, email), student, when, row))
    return Worksheet(name, rows, warnings)


def _by_key(finder: StudentFinder, keys: list[str]) -> Student | None:
    found = (finder.by_id(key) or finder.by_login(key) for key in keys if key)
    return next((paper.student for paper in found if paper), None)


def _time_column(table: Table) -> int | None:
    """Of "Last modified (submission)" and "Last modified (grade)", the first.

    Columns of due dates may come before them, and one of comments after.
    """
    timed = [
        n
        for n in range(2, len(table.header))
        if all(cells[n] == "-" or is_time(cells[n]) for _, cells in table.rows)
    ]
    stems = [_BRACKET.sub("", table.header[n]) for n in timed]
    paired = [n for n, stem in zip(timed, stems, strict=True) if stems.count(stem) > 1]
    return next(iter(paired or timed[-2:]), None)
