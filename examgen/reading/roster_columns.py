"""Which columns of a class list hold the ids, the names and the emails."""

import re
from collections.abc import Sequence

from examgen.errors import InputError, suggestion
from examgen.reading.headings import WITHDRAWN, letters
from examgen.reading.tables import Table

# Student.identity's keys, and the platforms' headings for them.
_IDENTITY = {
    "sis_user_id": "SIS User ID",
    "org_defined_id": "OrgDefinedId",
    "id_number": "ID number",
}


def id_columns(table: Table, id_column: str | None) -> list[int]:
    """The column of ids, then those that stand in where it is empty."""
    if id_column:
        named = table.headed(id_column)
        return [] if named is None else [named]
    if _is_canvas(table):  # its ID is a number that students never see
        columns = table.columns("student_id", "username", "id")
    else:
        columns = table.columns("student_id", "id", "other_id", "username")
        emails = table.emails()
        if not columns and (not emails or table.columns("name")):
            columns = table.columns("student")
        columns = [n for n in columns if n != table.form_counter()] + emails
    return [n for n in columns if any(cells[n] for _, cells in table.rows)] or columns


def no_such_column(table: Table, heading: str, flag: str) -> InputError:
    nearest = suggestion(heading, filter(None, table.header[:30]))
    return InputError(f"{table.name} has no column '{heading}' ({flag}). {nearest}")


def _is_canvas(table: Table) -> bool:
    start = [letters(heading) for heading in table.header[:3]]
    named = start[:2] == ["student", "id"] or start == ["lastname", "firstname", "id"]
    return named and table.headed("SIS Login ID") is not None


class RosterColumns:
    def __init__(
        self, table: Table, id_column: str | None, name_columns: Sequence[str], keep: Sequence[str]
    ) -> None:
        self.table = table
        self.ids = id_columns(table, id_column)
        self.canvas = _is_canvas(table)
        self.brightspace = any(map(table.header.count, ("OrgDefinedId", "End-of-Line Indicator")))
        self.names = [self._named(heading, "--name-column") for heading in name_columns]
        self.names = self.names or table.names(besides=self.ids[0])
        self.email = next(iter(table.emails()), None)
        self.identity = {key: table.headed(heading) for key, heading in _IDENTITY.items()}
        self.identity |= {"username": table.column("username")}
        if self.canvas:
            self.identity |= {"canvas_id": table.headed("ID"), "section": table.column("section")}
        self.identity |= {f"column:{name}": self._named(name, "the exam file") for name in keep}
        self._chosen = bool(id_column)
        if not id_column:
            self._check_one_id_column()

    def sentence(self) -> str:
        emails = [] if self.email is None else [self.email]
        said = [
            f"{what} from " + " + ".join(f"'{self.table.header[n]}'" for n in found)
            for what, found in (("ids", self.ids[:1]), ("names", self.names), ("emails", emails))
            if found
        ]
        return f"Roster: {', '.join(said)}."

    def warnings(self, has_names: bool) -> list[str]:
        table, warnings = self.table, []
        spare = [n for n in table.unknown_columns() if n not in (*self.ids, *self.names)]
        if not has_names:
            warnings.append(
                f"{table.name}: no names were found, so the papers carry only ids. If one of "
                f"{table.found()} holds them, add --name-column with its heading, once a column."
            )
        if not self._chosen and self.ids[0] == self.email:
            warnings += [
                f"{table.name}: the emails serve as ids. If '{table.header[n]}' holds student "
                "numbers, choose it with --id-column."
                for n in spare
                if self._like_ids(n)
            ][:1]
        return warnings

    def has_left(self, cells: list[str]) -> str:
        """What says that this person has withdrawn or is no student, if anything does."""
        table = self.table
        for n, text in enumerate(cells[: len(table.header)]):
            if not text or n in self.names or n in self.ids:
                continue
            word = letters(re.sub(r"[-(:].*", "", text[:60]) or text[:60])
            if (
                word in WITHDRAWN
                or (word in ("w", "wd", "d") and n in table.columns("status"))
                or (word in ("yes", "y", "1", "true", "x") and n in table.columns("suspended"))
                or (word in ("no", "n", "0", "false") and n in table.columns("available"))
            ):
                return f"{table.header[n]}: {text[:40]}".removeprefix(": ")
        return ""

    def _like_ids(self, column: int) -> bool:
        texts = [cells[column] for _, cells in self.table.rows]
        return len(set(texts)) == len(texts) and all(
            re.fullmatch(r"[A-Za-z]*\d{4}[\w/-]*", text) for text in texts
        )

    def _named(self, heading: str, flag: str) -> int:
        if (column := self.table.headed(heading)) is None:
            raise no_such_column(self.table, heading, flag)
        return column

    def _check_one_id_column(self) -> None:
        rivals = [n for n in self.table.columns("student_id") if n in self.ids]
        if any(len({cells[n] for n in rivals} - {""}) > 1 for _, cells in self.table.rows):
            if self.table.header[self.ids[0]] == "student_id" or self.canvas or self.brightspace:
                return
            headings = " or ".join(f"'{self.table.header[n]}'" for n in rivals)
            raise InputError(
                f"{self.table.name}: the ids could be in {headings}. Choose one with --id-column."
            )
