"""Totals in the form that each learning platform's gradebook imports."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from examgen.errors import InputError
from examgen.files.spreadsheet import csv_bytes
from examgen.records.record import Student

_Totals = Sequence[tuple[Student, Decimal]]

# Canvas takes a column with these words for one of its own totals, and drops it in silence.
_CANVAS_TOTAL = re.compile(r"(Final|Current|Override) (Score|Grade|Points|Status)")


@dataclass(frozen=True, slots=True)
class Gradebook:
    content: bytes
    notes: list[str]  # what the instructor should know before importing it


def gradebook(
    platform: str,
    title: str,
    maximum: Decimal,
    totals: Sequence[tuple[Student, Decimal | None]],
) -> Gradebook:
    """`title` names the column. A student with no total is left out: a blank can erase a grade."""
    marked = [(student, total) for student, total in totals if total is not None]
    book = _WRITERS[platform](" ".join(title.split()), maximum, marked)
    if absent := [student for student, total in totals if total is None]:
        book.notes.append(f"Left out, because they handed nothing in: {_listed(absent)}.")
    return book


def _canvas(title: str, maximum: Decimal, totals: _Totals) -> Gradebook:
    notes = []
    column = _CANVAS_TOTAL.sub(r"\1-\2", title)
    if column != title:
        notes.append(f"Canvas ignores a column called '{title}', so it is called '{column}'.")
    rows: list[list[object]] = [["    Points Possible", "", "", "", "", maximum]]
    unknown = []
    for student, total in totals:
        # Our id must never go under ID, where it could be the Canvas number of someone else.
        ids = [student.identity.get(key, "") for key in ("canvas_id", "sis_user_id", "username")]
        if not ids[0]:
            unknown.append(student)
            ids[1:] = ids[1] or _number(student), ids[2] or student.email
        rows.append([student.name, *ids, student.identity.get("section", ""), total])
    if unknown:
        notes.append(
            f"The roster had no Canvas 'ID' for {_listed(unknown)}. Canvas will match them only "
            "if their id is their 'SIS User ID', or their login or email is their 'SIS Login ID'."
        )
    header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", column]
    return Gradebook(csv_bytes(header, rows), notes)


def _moodle(title: str, maximum: Decimal, totals: _Totals) -> Gradebook:
    students = [student for student, _ in totals]
    keys = {
        "ID number": [s.identity.get("id_number") or _number(s) for s in students],
        "Email address": [s.email or s.id * ("@" in s.id) for s in students],
        "Username": [s.identity.get("username", "") for s in students],
    }
    # One student whom Moodle cannot find cancels the import, so offer only complete columns.
    complete = {heading: column for heading, column in keys.items() if all(column)}
    if not complete:
        lacking = [s for s, email in zip(students, keys["Email address"], strict=True) if not email]
        raise _missing("Moodle", "'ID number', 'Email address' or 'Username'", lacking)
    from_moodle = all("id_number" in student.identity for student in students)
    best = (
        "Email address" if "Email address" in complete and not from_moodle else next(iter(complete))
    )
    notes = [
        f"In Moodle's import, map from '{best}' to the same field, and map '{title}' to a grade "
        f"item whose maximum is {maximum.normalize():f}."
    ]
    if best == "ID number" and not from_moodle:
        notes.append("The roster had no 'ID number' or 'Email address', so its ids stand in.")
    rows = zip(*complete.values(), (total for _, total in totals), strict=True)
    # To Moodle a backslash escapes the quote after it.
    return Gradebook(csv_bytes([*complete, title.replace("\\", "/")], rows), notes)


def _blackboard(title: str, maximum: Decimal, totals: _Totals) -> Gradebook:
    if lacking := [student for student, _ in totals if not student.identity.get("username")]:
        raise _missing("Blackboard", "'Username'", lacking)
    notes = []
    if not re.search(r"\|\d+$", title):
        notes.append(
            f"Blackboard will make '{title}' a new text column, which totals ignore. After the "
            f"upload, edit it to be a score out of {maximum.normalize():f}. To fill an existing "
            "column instead, replace the heading with the one in a Grade Centre download, which "
            "ends in | and a number."
        )
    rows = [[student.identity["username"], total] for student, total in totals]
    return Gradebook(_unmarked(csv_bytes(["Username", title], rows, quote_all=True)), notes)


def _brightspace(title: str, maximum: Decimal, totals: _Totals) -> Gradebook:
    students = [student for student, _ in totals]
    keys = {
        "OrgDefinedId": [student.identity.get("org_defined_id", "") for student in students],
        "Username": [student.identity.get("username", "") for student in students],
    }
    complete = {heading: column for heading, column in keys.items() if all(column)}
    notes = [f"If '{title}' is a new item, make it numeric, out of {maximum.normalize():f}."]
    if not complete:
        numbers = [s.identity.get("org_defined_id") or _number(s) for s in students]
        if lacking := [s for s, number in zip(students, numbers, strict=True) if not number]:
            raise _missing("Brightspace", "'OrgDefinedId' or 'Username'", lacking)
        complete = {"OrgDefinedId": numbers}
        notes.append("The roster had no 'OrgDefinedId' or 'Username', so its ids stand in.")
    rows = [
        [*(f"#{column[n]}" for column in complete.values()), total, "#"]
        for n, (_, total) in enumerate(totals)
    ]
    header = [*complete, f"{title} Points Grade", "End-of-Line Indicator"]
    return Gradebook(_unmarked(csv_bytes(header, rows)), notes)


def _number(student: Student) -> str:
    """The student's id, unless an email or a login had to stand in for one."""
    stand_in = "@" in student.id or student.id == student.identity.get("username")
    return "" if stand_in else student.id


def _unmarked(content: bytes) -> bytes:
    """Without a byte-order mark where none is needed: the importer is not known to skip one."""
    return content[3:] if content[3:].isascii() else content


def _listed(students: Sequence[Student]) -> str:
    more = f" and {len(students) - 5} more" if len(students) > 5 else ""
    return ", ".join(student.id for student in students[:5]) + more


def _missing(platform: str, columns: str, students: Sequence[Student]) -> InputError:
    return InputError(
        f"{platform} finds students by {columns}, which the roster did not give for "
        f"{_listed(students)}. Generate again with the same exam and a roster that has that "
        f"column, such as {platform}'s own download."
    )


_WRITERS: dict[str, Callable[[str, Decimal, _Totals], Gradebook]] = {
    "canvas": _canvas,
    "moodle": _moodle,
    "blackboard": _blackboard,
    "brightspace": _brightspace,
}
