"""The class list, as an instructor types it or a learning platform exports it."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from examgen.errors import InputError, suggestion
from examgen.reading.headings import letters
from examgen.reading.students import ROUNDED_ID, loose_id
from examgen.reading.tables import Table, cell, open_tables
from examgen.records.record import Student

# Student.identity's keys, and the platforms' headings for them.
_IDENTITY = {
    "sis_user_id": "SIS User ID",
    "org_defined_id": "OrgDefinedId",
    "id_number": "ID number",
}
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
    path: Path, id_column: str | None = None, name_columns: Sequence[str] = ()
) -> Roster:
    tables = open_tables(path, id_column)
    if not tables:
        raise InputError(
            f"{path} is empty. It needs a header such as student_id,name and a row each."
        )
    usable = [table for table in tables if _id_columns(table, id_column)]
    if not usable:
        raise _no_id_column(tables[0], id_column)
    roster = _RosterTable(usable[0], id_column).read()
    roster.warnings.extend(
        f"{table.name} was not read. If it lists students too, put them all on one sheet."
        for table in usable[1:]
    )
    return roster


def _is_canvas(table: Table) -> bool:
    start = [letters(heading) for heading in table.header[:3]]
    named = start[:2] == ["student", "id"] or start == ["lastname", "firstname", "id"]
    return named and table.headed("SIS Login ID") is not None


def _id_columns(table: Table, id_column: str | None) -> list[int]:
    """The column of ids, then those that stand in where it is empty."""
    if id_column:
        named = table.headed(id_column)
        return [] if named is None else [named]
    if _is_canvas(table):  # its ID is a number that students never see
        columns = table.columns("student_id", "username", "id")
    else:
        columns = table.columns("student_id", "id", "username", "email")
        if not table.columns("student_id", "id", "username") and (
            not columns or table.columns("name")
        ):
            columns = table.columns("student") + columns
    if table.column("start_time") is not None:  # Microsoft Forms counts its responses under ID
        columns = [n for n in columns if letters(table.header[n]) != "id"]
    return [n for n in columns if any(cells[n] for _, cells in table.rows)] or columns


def _no_id_column(table: Table, id_column: str | None) -> InputError:
    if id_column:
        nearest = suggestion(id_column, filter(None, table.header[:30]))
        return InputError(f"{table.name} has no column '{id_column}' (--id-column). {nearest}")
    return InputError(
        f"{table.name} has no column that is clearly of student ids. Its columns are "
        f"{table.found()}. Name the right one with --id-column, or add a header such as "
        "student_id,name."
    )


class _RosterTable:
    def __init__(self, table: Table, id_column: str | None) -> None:
        self.table = table
        self.ids = _id_columns(table, id_column)
        self.canvas = _is_canvas(table)
        self.brightspace = any(map(table.header.count, ("OrgDefinedId", "End-of-Line Indicator")))
        self.first, self.last = table.column("first_name"), table.column("last_name")
        self.name = next((n for n in table.columns("name") if n != self.ids[0]), None)
        if self.name is None:
            self.name = next((n for n in table.columns("student") if n != self.ids[0]), None)
        if self.first is not None and self.last is None:  # "Name, Vorname"
            self.last, self.name = self.name, None
        self.email = table.column("email")
        self.identity = {key: table.headed(heading) for key, heading in _IDENTITY.items()}
        self.identity |= {"username": table.column("username")}
        if self.canvas:
            self.identity |= {"canvas_id": table.headed("ID"), "section": table.column("section")}
        self.warnings: list[str] = []
        if not id_column:
            self._check_one_id_column()

    def read(self) -> Roster:
        students: dict[str, tuple[int, Student]] = {}
        for row, cells in self.table.rows:
            if self.brightspace:
                cells = [text.removeprefix("#") for text in cells]
            if student := self._student(row, cells):
                first_row, first = students.setdefault(student.id, (row, student))
                if first_row != row:
                    self._repeated(first_row, first, row, student)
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
        return Roster(found, self.warnings)

    def _check_one_id_column(self) -> None:
        rivals = [n for n in self.table.columns("student_id") if n in self.ids]
        if any(len({cells[n] for n in rivals} - {""}) > 1 for _, cells in self.table.rows):
            if self.table.header[self.ids[0]] == "student_id" or self.canvas or self.brightspace:
                return
            headings = " or ".join(f"'{self.table.header[n]}'" for n in rivals)
            raise InputError(
                f"{self.table.name}: the ids could be in {headings}. Choose one with --id-column."
            )

    def _student(self, row: int, cells: list[str]) -> Student | None:
        place = f"{self.table.name}, row {row}"
        name = cell(cells, self.name) or f"{cell(cells, self.first)} {cell(cells, self.last)}"
        name = unicodedata.normalize("NFC", " ".join(name.split()))
        email = cell(cells, self.email)
        identity = {
            key: str(cells[n]) for key, n in self.identity.items() if n is not None and cells[n]
        }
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
        if self.canvas:
            generated = re.fullmatch("[0-9a-f]{40}", login) or _TEST_STUDENT.fullmatch(name)
            return bool(generated) and "sis_user_id" not in identity
        if login.endswith("_previewuser") or (self.brightspace and _TEST_STUDENT.fullmatch(name)):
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
