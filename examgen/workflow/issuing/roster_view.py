"""How a roster is understood, to be shown before any paper is made from it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from examgen.errors import InputError
from examgen.reading.roster import read_roster
from examgen.reading.roster_columns import RosterColumns, id_columns
from examgen.reading.tables import open_tables
from examgen.records.record import Student
from examgen.workflow.outcome import Outcome


@dataclass(kw_only=True)
class RosterView(Outcome):
    headings: list[str] = field(default_factory=list)
    id_column: str = ""
    name_columns: list[str] = field(default_factory=list)
    students: list[Student] = field(default_factory=list)


def roster_view(path: Path, id_column: str | None, name_columns: Sequence[str]) -> RosterView:
    """The headings come with a failure too, as choosing among them may be the remedy."""
    view = RosterView()
    try:
        tables = sorted(open_tables(path, id_column), key=lambda table: table.hidden)
        tables.sort(key=lambda table: not id_columns(table, id_column))
        view.headings = [heading for table in tables[:1] for heading in table.header if heading]
        roster = read_roster(path, id_column, name_columns)
        columns, header = RosterColumns(tables[0], id_column, name_columns, ()), tables[0].header
        view.id_column, view.name_columns = (
            header[columns.ids[0]],
            [header[n] for n in columns.names],
        )
        view.students, view.warnings = roster.students, roster.warnings
    except InputError as error:
        view.failures.append(str(error))
    return view
