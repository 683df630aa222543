"""Making sure that a message can reach only the student it is for."""

import re
import unicodedata
from collections.abc import Sequence

from examgen.errors import InputError
from examgen.records.record import Student

_WORD = r"[^\s@<>()\[\],;:\\\".]+"
_ADDRESS = re.compile(rf"{_WORD}(?:\.{_WORD})*@{_WORD}(?:\.{_WORD})*")
_REMEDY = "Nothing was sent. Correct the roster, and run `examgen generate` again with it."


def is_address(text: str) -> bool:
    """One plain address. A mail program would decode "=?" into some other text."""
    return bool(_ADDRESS.fullmatch(text)) and text.isprintable() and "=?" not in text


def breaks_a_line(text: str) -> bool:
    return any(unicodedata.category(letter) in ("Cc", "Zl", "Zp") for letter in text)


def check_addresses(students: Sequence[Student]) -> None:
    owners: dict[str, Student] = {}
    for student in students:
        name = student.identity.get("name with line break", student.name)
        if breaks_a_line(name + student.id):
            raise InputError(
                f"The name of student {student.id}, {name!r}, has a line break in it, so two rows "
                f"may have run together. {_REMEDY}"
            )
        if not student.email:
            continue
        if not is_address(student.email):
            raise InputError(
                f"The email of student {student.id}, {student.email!r}, is not one plain address. "
                + _REMEDY
            )
        first = owners.setdefault(unicodedata.normalize("NFKC", student.email).casefold(), student)
        if first is not student:
            raise InputError(
                f"Students {first.id} and {student.id} have the same address, {student.email}, so "
                f"one would get the other's file. {_REMEDY}"
            )
