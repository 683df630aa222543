"""The student behind each row of a table of answers."""

from examgen.reading.attempts import Attempt, day_comes_first
from examgen.reading.headings import letters
from examgen.reading.limits import UnreadableError
from examgen.reading.students import Claim, Match, StudentFinder
from examgen.reading.tables import Table, cell
from examgen.records.results import ReviewItem


class Authors:
    def __init__(self, table: Table, students: StudentFinder, id_column: str | None) -> None:
        self._table, self._students = table, students
        self._id, self._canvas_id = _id_columns(table, id_column)
        self._logins = table.columns("email", "username")
        self._code = table.column("paper")
        self._time = table.column("time")
        self._day_first = day_comes_first([self.time(cells) for _, cells in table.rows])
        self.claims = [self._claim(cells) for _, cells in table.rows]
        # A file's name tells whose it is only if it is not a whole class's.
        self._file = table.name if len(set(self.claims) - {Claim()}) <= 1 else ""
        named = self._logins or {self._id, self._canvas_id, self._code} != {None}
        if not named and not students.named_in(table.name):
            raise UnreadableError(
                f"it has no column of student ids among {table.found()}. Name it with --id-column"
            )

    def time(self, cells: list[str]) -> str:
        return cell(cells, self._time)

    def match(self, claim: Claim, *, alone: bool) -> Match:
        """`alone` says that a row with no claim at all may still go by the file's name."""
        return self._students.match(claim, self._file if alone or claim != Claim() else "")

    def attempt(self, match: Match, row: int, cells: list[str]) -> Attempt:
        assert match.paper
        time = self.time(cells)
        return Attempt(match.paper, self._table.name, row, match.doubtful, time, self._day_first)

    def note(self, claim: Claim, match: Match, rows: list[int]) -> ReviewItem:
        these = "This row was" if len(rows) == 1 else f"{len(rows)} rows, to row {rows[-1]}, were"
        if match.paper:
            who = match.paper.student.id
            action = f"{these} taken as the work of {who}, on their own paper."
        else:
            who = claim.id or claim.email
            action = f"{these} not marked. Put the right id in the file and grade again."
        return ReviewItem(str(who), self._table.name, rows[0], match.problem, action)

    def _claim(self, cells: list[str]) -> Claim:
        login = next((cells[n] for n in self._logins if cells[n] not in ("", "anonymous")), "")
        return Claim(
            cell(cells, self._id), login, cell(cells, self._code), cell(cells, self._canvas_id)
        )


def _id_columns(table: Table, id_column: str | None) -> tuple[int | None, int | None]:
    """The column of the institution's ids, and that of Canvas's own."""
    plain = table.columns("id")
    canvas = None
    if plain and letters(table.header[plain[0]]) == "id":
        if table.column("start_time") is not None:
            del plain[0]  # Microsoft Forms counts its responses there
        elif {"sisid", "sisuserid", "sectionid", "sectionids"} & set(map(letters, table.header)):
            canvas = plain.pop(0)
    if id_column and (named := table.headed(id_column)) is not None:
        return named, canvas
    return next(iter(table.columns("student_id") + plain + table.columns("student")), None), canvas
