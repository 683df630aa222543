"""The class list, as an instructor types it or a learning platform exports it."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from examgen.errors import InputError
from examgen.reading.names import joined
from examgen.reading.roster_columns import RosterColumns, id_columns, no_such_column
from examgen.reading.students import ROUNDED_ID, loose_id
from examgen.reading.tables import cell, open_tables
from examgen.records.record import Student

_MOST_NAMED = 10
_BREAK = re.compile(r"[\r\n]")
_FOOTER = re.compile(
    r"(?:total|count|average)(?: students)?:?(?: \d+)?|\d+ students|# .*|[\W_]+", re.I
)
_TEST_STUDENT = re.compile(
    r"student, test|test student|.*_previewuser|zz(?:demo|student)\b.*", re.I
)


@dataclass(frozen=True, slots=True)
class Roster:
    students: list[Student]
    warnings: list[str]
    columns: str = ""  # a sentence that says which were used


def read_roster(
    path: Path,
    id_column: str | None = None,
    name_columns: Sequence[str] = (),
    keep: Sequence[str] = (),
) -> Roster:
    """The cells under each heading in `keep` go in Student.identity, as "column:<heading>"."""
    tables = sorted(open_tables(path, id_column), key=lambda table: table.hidden)
    if not tables:
        raise InputError(
            f"{path} is empty. It needs a header such as student_id,name and a row each."
        )
    usable = [table for table in tables if id_columns(table, id_column)]
    if not usable and id_column:
        raise no_such_column(tables[0], id_column, "--id-column")
    if not usable:
        raise InputError(
            f"{tables[0].name} has no column that is clearly of student ids. Its columns are "
            f"{tables[0].found()}. Name the right one with --id-column, or add a header such as "
            "student_id,name."
        )
    roster = _RosterTable(RosterColumns(usable[0], id_column, name_columns, keep)).read()
    roster.warnings.extend(
        f"{table.name} was not read. If it lists students too, put them all on one sheet."
        for table in usable[1:]
    )
    return roster


def with_issued_ids(students: Sequence[Student], issued: Iterable[Student]) -> list[Student]:
    """A student keeps the id on their paper where the roster now gives it another form.

    It may have gained its leading zeros, or be a number where the email had to serve.
    """
    ids, before = {student.id for student in students}, list(issued)
    known = {student.id for student in before}
    gone = {loose_id(student.id): student for student in before if student.id not in ids}
    kept = []
    for student in students:
        if student.id not in known:
            forms = (student.id, student.email, student.identity.get("username", ""))
            old = next((gone[form] for form in map(loose_id, forms) if form in gone), None)
            if old and old.name in ("", student.name):
                student = replace(student, id=gone.pop(loose_id(old.id)).id)
        kept.append(student)
    return kept


class _RosterTable:
    def __init__(self, columns: RosterColumns) -> None:
        self.columns, self.table, self.ids = columns, columns.table, columns.ids
        self.warnings: list[str] = []

    def read(self) -> Roster:
        students: dict[str, tuple[int, Student]] = {}
        hidden, left = [], []
        for row, cells in self.table.rows:
            if self.columns.brightspace:
                cells = [text.removeprefix("#") for text in cells]
            if student := self._student(row, cells):
                first_row, first = students.setdefault(student.id, (row, student))
                if first_row != row:
                    self._repeated(first_row, first, row, student)
                if row in self.table.hidden_rows:
                    hidden.append(f"{student.id} in row {row}")
                if sign := self.columns.has_left(cells):
                    left.append(f"{student.id} in row {row} ({sign})")
        if not students:
            raise InputError(f"{self.table.name} lists no students. Add a row for each.")
        found = [student for _, student in students.values()]
        self._warn_of_twins(found)
        accented = next((s.name for s in found if not s.name.isascii()), "")
        if self.table.code_page and accented:
            self.warnings.append(
                f"{self.table.name} is not UTF-8 and was read as {self.table.code_page}. If names "
                f"such as '{accented}' look wrong, save it as 'CSV UTF-8' or xlsx."
            )
        self._warn_of("some rows are hidden", hidden)
        self._warn_of("some seem to have withdrawn, or not to be students", left)
        self.warnings += self.columns.warnings(any(student.name for student in found))
        return Roster(found, self.warnings, self.columns.sentence())

    def _warn_of(self, what: str, people: list[str]) -> None:
        if people:
            more = f" and {len(people) - _MOST_NAMED} more" if people[_MOST_NAMED:] else ""
            self.warnings.append(
                f"{self.table.name}: {what}: {', '.join(people[:_MOST_NAMED])}{more}. Each gets a "
                "paper. Delete the rows of those who should not."
            )

    def _student(self, row: int, cells: list[str]) -> Student | None:
        place = f"{self.table.name}, row {row}"
        name = unicodedata.normalize("NFC", joined([cells[n] for n in self.columns.names]))
        email = cell(cells, self.columns.email)
        identity = {
            key: str(cells[n])
            for key, n in self.columns.identity.items()
            if n is not None and cells[n]
        }
        if broken := next((cells[n] for n in self.columns.names if _BREAK.search(cells[n])), ""):
            identity["name with line break"] = str(broken)
            self.warnings.append(f"{place}: the name has a line break, and was read as '{name}'.")
        source = next((n for n in self.ids if cells[n]), None)
        if source is None and not (name or email or identity):
            return None  # Canvas's row of posting policies, or a note in the margin
        if source is None and name.casefold() in ("points possible", "date", "points"):
            return None  # Canvas's and Google Classroom's rows about the assignments
        if self._is_extra(name, cells, identity, source):
            self.warnings.append(f"{place}: '{name or cell(cells, source)}' was left out.")
            return None
        if source is None:
            raise InputError(
                f"{place}: {name or email} has nothing under '{self.table.header[self.ids[0]]}'. "
                "Fill it in, delete the row, or choose another column with --id-column."
            )
        if self.table.delimiter == "," and any(cells[len(self.table.header) :]):
            raise InputError(
                f"{place} has more cells than the header. Put double quotes around a name that "
                "holds a comma."
            )
        return Student(self._id(place, cells, source), name, email, identity)

    def _is_extra(
        self, name: str, cells: list[str], identity: dict[str, str], source: int | None
    ) -> bool:
        """A platform's test student, or a line of totals."""
        login = identity.get("username", "")
        if self.columns.canvas:
            generated = re.fullmatch("[0-9a-f]{40}", login) or _TEST_STUDENT.fullmatch(name)
            return bool(generated) and "sis_user_id" not in identity
        if login.endswith("_previewuser") or (
            self.columns.brightspace and _TEST_STUDENT.fullmatch(name)
        ):
            return True
        return bool(_FOOTER.fullmatch(next(filter(None, cells), "")))

    def _id(self, place: str, cells: list[str], source: int) -> str:
        text = " ".join(cells[source].split()).removeprefix("'")
        if ROUNDED_ID.fullmatch(text):
            raise InputError(
                f"{place}: a spreadsheet rounded the id to {text}, so its last digits are lost. "
                "Export the list again, and use it without saving it from a spreadsheet."
            )
        if source != self.ids[0]:
            self.warnings.append(
                f"{place} has nothing under '{self.table.header[self.ids[0]]}', so its id is "
                f"'{text}'. Delete the row if this is not a student."
            )
        return text.removesuffix(".0") if re.fullmatch(r"\d+\.0", text) else text

    def _repeated(self, first_row: int, first: Student, row: int, again: Student) -> None:
        place = f"{self.table.name}, rows {first_row} and {row}"
        if (first.name, first.email) != (again.name, again.email):
            raise InputError(
                f"{place}: {first.name or first.email} and {again.name or again.email} have the "
                f"same id, '{first.id}'. Give each their own."
            )
        self.warnings.append(f"{place}: '{first.id}' is listed twice, and gets one paper.")

    def _warn_of_twins(self, students: list[Student]) -> None:
        seen: dict[str, str] = {}
        for student in students:
            if (twin := seen.setdefault(loose_id(student.id), student.id)) != student.id:
                self.warnings.append(
                    f"{self.table.name}: the ids '{twin}' and '{student.id}' are easily confused. "
                    "They are treated as two students."
                )
