"""The instructor's own marks, which replace ours."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from examgen.errors import InputError
from examgen.reading.numerals import plain_signs
from examgen.reading.parts import PartFinder
from examgen.reading.students import StudentFinder
from examgen.reading.tables import Table, cell, open_tables
from examgen.records.record import Key, Paper
from examgen.records.results import PartId

_MARKS = re.compile(r"[-+]?(?:\d{1,9}(?:[.,]\d{0,30})?|[.,]\d{1,30})(?:[eE][-+]?\d\d?)?")
_COLUMNS = "student_id,question,part,marks,comment"


@dataclass(frozen=True, slots=True)
class Override:
    marks: Decimal
    comment: str = ""


def read_overrides(path: Path, papers: Sequence[Paper]) -> dict[tuple[str, PartId], Override]:
    """By student id and part. Rows with no marks are skipped, and any other fault stops the run."""
    tables = open_tables(path) if path.exists() else []
    if not tables:
        return {}
    students, parts = StudentFinder(papers), PartFinder(papers)
    overrides: dict[tuple[str, PartId], Override] = {}
    rows: dict[tuple[str, PartId], int] = {}
    table = tables[0]
    for row, (student_id, question, name, marks, comment) in _filled_rows(table):
        place = f"{table.name}, row {row}"
        if not (paper := students.by_id(student_id)):
            raise InputError(
                f"{place}: {students.why_unknown(student_id)} Use the id in marks.csv."
            )
        if not (part := parts.in_cells(paper, question, name)):
            raise InputError(
                f"{place}: the paper of {paper.student.id} has no part '{name}' in question "
                f"'{question}'. {parts.choices(paper, question)}"
            )
        override = Override(_marks(place, marks, parts.keys(paper)[part]), comment)
        which = (paper.student.id, part)
        earlier = overrides.get(which, override)
        if earlier.marks != override.marks:
            raise InputError(
                f"{place} gives {override.marks} marks for a part to which row {rows[which]} gives "
                f"{earlier.marks}. Delete one of the two."
            )
        overrides[which], rows[which] = override if comment else earlier, row
    return overrides


def _filled_rows(table: Table) -> list[tuple[int, list[str]]]:
    """The rows that give marks, with their cells in the order of _COLUMNS."""
    student = table.column("student_id", "id", "student")
    columns = [student, *map(table.column, _COLUMNS.split(",")[1:])]
    if None in columns[:4]:
        raise InputError(f"{table.name} needs the columns {_COLUMNS}, but has {table.found()}.")
    rows = []
    for row, cells in table.rows:
        *which, marks, comment = (str(cell(cells, column)) for column in columns)
        beyond = [text for text in cells[len(table.header) :] if text]
        if table.folded and not marks and beyond:
            marks, *beyond = beyond
        elif (table.delimiter == "," or table.folded) and _split_marks(table, cells, columns[3]):
            raise InputError(
                f"{table.name}, row {row}: a decimal comma seems to have split the marks over two "
                "columns. Write 1.5, not 1,5. If the next cell is a comment, put a word in it."
            )
        if marks:
            rows.append((row, [*which, marks, ", ".join(filter(None, [comment, *beyond]))]))
        elif beyond or _MARKS.fullmatch(comment):
            raise InputError(
                f"{table.name}, row {row}: '{(beyond or [comment])[0]}' is not under marks. "
                "Move it there, or delete it."
            )
    return rows


def _split_marks(table: Table, cells: list[str], column: int | None) -> bool:
    assert column is not None
    pair = cells[column : column + 2]
    spare = len(cells) > len(table.header) or table.column("comment") == column + 1
    return spare and len(pair) == 2 and all(text.isdigit() for text in pair)


def _marks(place: str, text: str, key: Key) -> Decimal:
    plain = plain_signs(text)
    if _MARKS.fullmatch(plain) and 0 <= (marks := Decimal(plain.replace(",", "."))) <= key.marks:
        return abs(marks)
    raise InputError(
        f"{place}: the marks for {key.part} must be a number from 0 to {key.marks.normalize():f}, "
        f"not '{text[:40]}'."
    )
