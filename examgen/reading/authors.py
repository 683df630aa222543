"""The student behind each row of a table of answers, and the time of that row."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter

from examgen.reading.attempts import Attempt
from examgen.reading.evidence import Claim, Match, weigh
from examgen.reading.headings import letters, meaning
from examgen.reading.ledger import Ledger
from examgen.reading.limits import UnreadableError
from examgen.reading.names import joined
from examgen.reading.shared_papers import SharedPapers
from examgen.reading.students import StudentFinder, loose_id
from examgen.reading.tables import Table, cell
from examgen.reading.times import day_comes_first, time_readings
from examgen.reading.uploads import Upload
from examgen.records.results import ReviewItem, ReviewKind

_FIELDS = {"email": "email", "paper": "code", "name": "name"}
_FIELDS |= dict.fromkeys(("student_id", "id", "other_id"), "id")
_FEW = 3  # rows with the same problem, which still get an entry each


@dataclass(frozen=True, slots=True)
class Course:
    """What is known of the class before any file is read."""

    students: StudentFinder
    shared: SharedPapers | None = None
    id_column: str | None = None
    owners: Mapping[tuple[str, int | None], str] = field(default_factory=dict)


class Authors:
    def __init__(self, ledger: Ledger, course: Course, file: str, upload: Upload | None) -> None:
        self._ledger, self._course, self._file, self._upload = ledger, course, file, upload
        self._uploaded = bool(upload and upload.platform)
        self._table = table = ledger.table
        self._logins = table.columns("username") + table.emails()
        self._names, self._code = table.names(), table.column("paper")
        self._id, self._canvas_id, counter = self._id_columns()
        self._names = [n for n in self._names if n != self._id]
        self._started, self._time = _time_columns(table)
        self._day_first = day_comes_first(cells[n] for n in self.timed for _, cells in table.rows)
        self._above = self._claim_above()
        self.columns = {self._id, self._canvas_id, self._code, *self._logins, *self._names} - {None}
        self.claims = self._claims()
        self.review: list[ReviewItem] = []
        self.paperless: set[str] = set()  # students whose rows do not say which paper they sat
        self._habits: dict[str, list[ReviewItem]] = defaultdict(list)
        ledger.settle_columns([counter])
        self._settle_own_cells()
        told = any(name in (table.name, file) for name, _ in course.owners)
        if self._id is None and not (any(map(any, self.claims)) or told or self.own_file):
            raise UnreadableError(
                f"it has no column of student ids among {table.found()}. Name it with --id-column"
            )

    @property
    def timed(self) -> list[int]:
        return [n for n in (self._started, self._time) if n is not None]

    @property
    def students(self) -> StudentFinder:
        return self._course.students

    @property
    def own_file(self) -> bool:
        """Whether the file is one student's, going by its name or its upload."""
        return bool(self._uploaded or self.students.by_file_name(self._file))

    def names_a_student(self, claim: Claim) -> bool:
        return weigh(self.students, claim, None, []).paper is not None

    def time(self, cells: list[str]) -> str:
        return cell(cells, self._time)

    def unfinished(self, cells: list[str]) -> bool:
        started = cell(cells, self._started).strip("-")
        return bool(started) and self._time is not None and not self.time(cells).strip("-")

    def match(self, claim: Claim, rows: Sequence[int], *, alone: bool, note: str = "") -> Match:
        """Whose these rows are, listing any doubt. `alone`: no one else's rows are in the table."""
        course = self._course
        self._ledger.settle_rows(rows if self._owner(rows[0]) == "" else ())
        if (owner := self._owner(rows[0])) is not None:
            paper = course.students.by_id(owner)
            match = Match(paper, "" if paper or not owner else course.students.why_unknown(owner))
        else:
            by_file = course.students.by_file_name(self._file, whole=not alone)
            if not alone and not any(claim):
                by_file = []
            match = weigh(course.students, claim, self._upload, by_file)
            if note and match.paper:
                match = match._replace(problem=f"{note} {match.problem}".strip(), habit="")
        who = match.paper.student.id if match.paper else claim.id or claim.email or claim.name
        remedy = "Put the right id in the file and grade again."
        if match.paper and course.shared:
            if paper := course.shared.sat_by(match.paper, claim.code, self._file):
                match = match._replace(paper=paper)
            else:
                self.paperless.add(who)
                unknown = f"'{claim.code[:40]}' is not a paper of this exam."
                match = Match(None, unknown if claim.code else "No paper is named.")
                remedy = "Put its code under 'paper' and grade again."
        if match.paper:
            self._ledger.authors |= dict.fromkeys(rows, who)
        else:
            self._ledger.settle_rows(rows)
            if match.problem:
                match = match._replace(problem=f"{match.problem} {self._ledger.quote(rows[0])}")
        if match.problem:
            self._note(str(who), match, rows, remedy)
        return match

    def attempt(self, match: Match, row: int, cells: list[str]) -> Attempt:
        assert match.paper
        # In a student's own file, a time is only what they say.
        own = self._uploaded or (
            self._time is not None and self._course.students.by_file_name(self._file, whole=True)
        )
        times = [] if own else time_readings(self.time(cells), self._day_first)
        return Attempt(
            match.paper, self._table.name, row, match.trust, times, self._upload,
            self._table.hidden, self.unfinished(cells),
        )  # fmt: skip

    def close(self) -> list[ReviewItem]:
        """The entries. A problem that runs through the table has one."""
        for items in self._habits.values():
            if len(items) <= _FEW:
                self.review += items
                continue
            first, rows = items[0], ", ".join(f"{i.row} ({i.student_id})" for i in items[1:30])
            problem = f"{first.problem} The like holds for rows {rows}{', ...' * bool(items[30:])}."
            action = f"All {len(items)} were marked, this one as the work of {first.student_id}."
            self.review.append(
                ReviewItem("", first.file, first.row, problem, action, kind="author")
            )
        return sorted(self.review, key=lambda item: item.row or 0)

    def _owner(self, row: int) -> str | None:
        owners, name = self._course.owners, self._table.name
        places = ((name, row), (name, None), (self._file, None))
        return next((owners[place] for place in places if place in owners), None)

    def _note(self, who: str, match: Match, rows: Sequence[int], remedy: str) -> None:
        these = "This row was" if len(rows) == 1 else f"{len(rows)} rows, to row {rows[-1]}, were"
        kind: ReviewKind = "author" if match.paper else "unmatched"
        action = f"{these} not marked. {remedy}"
        if match.paper:
            action = f"{these} taken as the work of {who}, on their own paper."
        item = ReviewItem(who, self._table.name, rows[0], match.problem, action, kind=kind)
        (self._habits[match.habit] if match.habit else self.review).append(item)

    def _claims(self) -> list[Claim]:
        """One for each row. A sheet repeats itself, so each is worked out once."""
        columns = [n for n in self.columns if n is not None]
        telling = itemgetter(*columns) if columns else lambda _: ""
        distinct = {telling(cells): cells for _, cells in self._table.rows}
        claims = {said: self._claim(cells) for said, cells in distinct.items()}
        return [claims[telling(cells)] for _, cells in self._table.rows]

    def _claim(self, cells: list[str]) -> Claim:
        logins = (cells[n] for n in self._logins if cells[n] not in ("", "-", "anonymous"))
        name = joined([cells[n] for n in self._names]) if self._names else ""
        claim = Claim(
            cell(cells, self._id), next(logins, ""), cell(cells, self._code),
            cell(cells, self._canvas_id), name,
        )  # fmt: skip
        if any(self._above):
            claim = Claim(*(own or above for own, above in zip(claim, self._above, strict=True)))
        shared = self._course.shared
        if shared and shared.named(claim.id) and not self._course.students.by_id(claim.id):
            return claim._replace(id="", code=claim.code or claim.id)  # as our sheet has it
        return claim

    def _claim_above(self) -> Claim:
        """From lines above the header, such as "Student ID: 1001", in one cell or two."""
        said, places = {}, []
        for row, cells in self._table.above:
            for n, text in enumerate(cells):
                heading, _, value = text.partition(":")
                beside = not value.strip() and n + 1 < len(cells)
                value = cells[n + 1] if beside else value.strip()
                if value and (name := _FIELDS.get(meaning(heading))):
                    said[name] = value
                    places.append((row, n + beside, cells[n + beside]))
        if not said:
            return Claim()
        own = {loose_id(cell(cells, self._id)) for _, cells in self._table.rows} - {""}
        if len(own) > 1:
            return Claim()  # they head a class's table
        for row, n, text in places:
            if own and text.endswith(said.get("id", "\n")) and loose_id(said["id"]) not in own:
                self._ledger.note(row, n, text, "The rows give another id.", "It was not used.")
            self._ledger.settle(row, n)
        return Claim(**said)

    def _settle_own_cells(self) -> None:
        """Those that were weighed as evidence, and any others that say the same."""
        ledger, students = self._ledger, self._course.students
        seconds = [n for n in self._table.columns("student_id", "other_id", "id") if n != self._id]
        ledger.settle_columns(self._table.columns("first_name", "last_name"))
        ledger.settle_columns(self.columns - set(self._logins[1:]))
        timed, seconds = self.timed, seconds + self._logins[1:]
        if not (timed or seconds):
            return
        for (row, cells), claim in zip(self._table.rows, self.claims, strict=True):
            for n in timed:
                if time_readings(cells[n]) or not re.search(r"\d", cells[n]):
                    ledger.settle(row, n)
            for n in seconds:
                other = students.by_id(cells[n]) or students.by_login(cells[n])
                own = students.by_id(claim.id) or students.by_login(claim.email)
                if cells[n] == claim.email or other is own or (n in self._logins and not other):
                    ledger.settle(row, n)

    def _id_columns(self) -> tuple[int | None, int | None, int | None]:
        """The column of the institution's ids, that of Canvas's own, and a form's counter."""
        table, plain = self._table, self._table.columns("id")
        canvas, counter = None, table.form_counter()
        if plain and counter is None and letters(table.header[plain[0]]) == "id":
            if {"sisid", "sisuserid", "sectionid", "sectionids"} & set(map(letters, table.header)):
                canvas = plain[0]
            elif self._counts_rows(plain[0]):
                counter = plain[0]
        if (wanted := self._course.id_column) and (named := table.headed(wanted)) is not None:
            return named, canvas, counter
        columns = table.columns("student_id", "id", "other_id")
        columns = [n for n in columns if n not in (canvas, counter)] + [
            n
            for n in table.columns("student")
            if not table.all_filled(n, lambda text: re.fullmatch(r"\D+ \D+", text))
        ]
        return next(iter(columns), None), canvas, counter

    def _counts_rows(self, column: int) -> bool:
        """Whether it runs 1, 2, 3, while another column has the ids or names other students."""
        rows, students = self._table.rows, self._course.students
        if any(cells[column] != str(n) for n, (_, cells) in enumerate(rows, start=1)):
            return False
        if self._table.columns("student_id", "other_id"):
            return True
        votes = 0
        for _, cells in rows:
            named = [students.by_login(cells[n]) for n in self._logins]
            named += students.by_name(joined([cells[n] for n in self._names]))
            if ids := {loose_id(paper.student.id) for paper in named if paper}:
                votes += -1 if cells[column] in ids else 1
        return votes > 0


def _time_columns(table: Table) -> tuple[int | None, int | None]:
    """When each attempt began and ended. Platforms give them in that order, in any language."""
    started, ended = table.column("start_time"), table.column("time")
    if ended is None and (found := [n for n in table.times() if n != started]):
        if started is None and found[1:]:
            started = found.pop(0)
        ended = found[0]
    return started, ended
