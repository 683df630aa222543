"""Tables with one row an answer, such as the sheets that we hand out."""

import re
from collections import defaultdict

from examgen.reading.answers import Entry
from examgen.reading.attempts import Attempt
from examgen.reading.authors import Authors
from examgen.reading.evidence import Claim
from examgen.reading.ledger import Ledger
from examgen.reading.long_rows import LongRows
from examgen.reading.parts import PartFinder
from examgen.reading.students import StudentFinder
from examgen.reading.tables import Table, cell
from examgen.records.record import Key
from examgen.records.results import PartId, ReviewItem

_Rows = list[tuple[int, list[str]]]
_LAST_DIGITS = re.compile(r"(.*?)(\d{1,15})(\D*)")
_NUMBERS = {str(n): n for n in range(100)}
_TELLING_RUN = 4  # rows of ids that count up, which show autofill with no other sign of it


def is_long(table: Table) -> bool:
    return bool(table.columns("answer", "value")) and bool(table.columns("question", "part"))


class LongTable:
    def __init__(self, ledger: Ledger, authors: Authors, parts: PartFinder) -> None:
        self.ledger, self.authors, self.parts = ledger, authors, parts
        self.table = table = ledger.table
        self.question, self.part = table.column("question"), table.column("part")
        if self.part is None:
            self.part = table.column("description")
        self.review: list[ReviewItem] = []
        ledger.settle_columns(table.columns("marks"))
        self.rows = LongRows(ledger, (self.question, self.part))

    def attempts(self) -> list[Attempt]:
        attempts: dict[tuple[object, ...], Attempt] = {}
        groups = self._by_claim()
        note = ""
        if first := self._dragged_down(groups):
            note = f"The rows of this one sheet give several ids or codes, from '{first.id}' on."
            groups = {first: sorted(row for rows in groups.values() for row in rows)}
        for claim, rows in groups.items():
            numbers = [row for row, _ in rows]
            match = self.authors.match(claim, numbers, alone=len(groups) == 1, note=note)
            if not match.paper:
                continue
            self.rows.start_student(rows)
            question, keys = "", self.parts.keys(match.paper)
            for row, cells in rows:
                time = self.authors.time(cells)
                which = (match.paper.student.id, match.paper.code, time, match.trust)
                if which not in attempts:
                    attempts[which] = self.authors.attempt(match, row, cells)
                question = cell(cells, self.question) or question  # merged cells leave gaps
                self._read_row(attempts[which], keys, row, cells, question)
        return list(attempts.values())

    def _by_claim(self) -> dict[Claim, _Rows]:
        """Rows by what they say of their author. One that says nothing goes with the row above."""
        claims = list(self.authors.claims)
        nobody = Claim()
        for n, (row, cells) in enumerate(self.table.rows):
            if not (cells[self.rows.answer] or any(self._asked(cells))) and self._is_note(
                claims[n]
            ):
                for column in self.authors.columns:
                    if column is not None and cells[column]:
                        problem, action = "No part is named.", "It was not used."
                        self.ledger.note(row, column, cells[column], problem, action)
                claims[n] = nobody
        claims = _completed(claims)
        groups = defaultdict(list)
        named = set(claims) - {nobody}
        last = next(iter(named)) if len(named) == 1 else nobody
        carried = []
        for claim, (row, cells) in zip(claims, self.table.rows, strict=True):
            if claim != nobody:
                last = claim
            elif len(named) > 1 and last != nobody and cells[self.rows.answer]:
                carried.append(row)
            groups[last].append((row, cells))
        if carried:
            problem = f"Rows with no student id: {', '.join(map(str, carried[:20]))}"
            problem += ", ..." if carried[20:] else "."
            action = "Each was taken to be by the student in the row above."
            self.review.append(
                ReviewItem("", self.table.name, carried[0], problem, action, kind="author")
            )
        return groups

    def _is_note(self, claim: Claim) -> bool:
        """Whether words below the table only happen to stand in the column of ids."""
        return self.authors.claims.count(claim) == 1 and len(self.table.rows) > 1

    def _asked(self, cells: list[str]) -> tuple[str, str]:
        return cell(cells, self.question), cell(cells, self.part)

    def _dragged_down(self, groups: dict[Claim, _Rows]) -> Claim | None:
        """The first claim, if this is one student's sheet whose id or code was autofilled."""
        if len(groups) < 2:
            return None
        asked = [self._asked(cells) for rows in groups.values() for _, cells in rows]
        asked = [part for part in asked if any(part)]
        if len(set(asked)) < len(asked):
            return None  # a class answers the same parts
        claims, students = list(groups), self.authors.students
        first = claims[0]
        if first.code and all(claim.code == first.code for claim in claims):
            owner = students.by_code(first.code)
            return next((c for c in claims if owner and students.by_id(c.id) is owner), first)
        if not _counts_up([claim.id for claim in claims]) or _vouched(students, claims[1:]):
            return None
        return first if first.code or len(claims) >= _TELLING_RUN or self.authors.own_file else None

    def _read_row(
        self, attempt: Attempt, keys: dict[PartId, Key], row: int, cells: list[str], question: str
    ) -> None:
        own_question, name = self._asked(cells)
        if not (name or own_question):
            return
        as_ours = (_NUMBERS.get(question, 0), name)
        found = (
            (as_ours, "") if as_ours in keys else self.parts.in_row(attempt.paper, question, name)
        )
        if found is None:
            if typed := cells[self.rows.answer]:
                self.ledger.settle(row, self.question, self.part, *self.rows.ours)
                problem = f"Their paper has no part '{f'{own_question} {name}'.strip()[:80]}'."
                action = f"It was not marked. {self.parts.choices(attempt.paper, question)}"
                self.ledger.note(row, self.rows.answer, typed, problem, action)
            elif self.parts.on_another_paper(question, name):
                self.ledger.settle(row, self.question, self.part)
                self.rows.settle_words(row, cells)
            return
        part, words = found
        entry = self.rows.entry(keys[part], row, cells, words)
        if earlier := attempt.entries.get(part):
            entry = self._later(attempt, part, earlier, entry)
        attempt.entries[part] = entry

    def _later(self, attempt: Attempt, part: PartId, earlier: Entry, later: Entry) -> Entry:
        kept, dropped = (earlier, later) if later.blank else (later, earlier)
        problem = f"Q{part[0]}.{part[1]} is in rows {earlier.row} and {later.row}."
        action = f"'{kept.typed[:80]}' in row {kept.row} was marked, not '{dropped.typed[:80]}'."
        if not dropped.blank:
            self.review.append(
                ReviewItem(
                    attempt.paper.student.id, self.table.name, dropped.row, problem, action,
                    kind="repeat", column=dropped.column,
                )
            )  # fmt: skip
        return kept


def _completed(claims: list[Claim]) -> list[Claim]:
    """A row that repeats the id above, but not the code or name, is by the same hand."""
    completed = claims[:1]
    for claim in claims[1:]:
        above = completed[-1]
        less = (
            claim != above
            and any(claim)
            and all(a in ("", b) for a, b in zip(claim, above, strict=True))
        )
        completed.append(above if less and claim.id else claim)
    return completed


def _counts_up(ids: list[str]) -> bool:
    """Whether they are all the same, or each is one more than the last."""
    split = [found for found in map(_LAST_DIGITS.fullmatch, ids) if found]
    if len(split) < len(ids) or len({(found[1], found[3]) for found in split}) > 1:
        return len(set(ids)) == 1 and bool(ids[0])
    steps = {int(found[2]) - n for n, found in enumerate(split)}
    return len(steps) == 1 or len(set(ids)) == 1


def _vouched(students: StudentFinder, claims: list[Claim]) -> bool:
    """Whether the code, email or name in any of these rows is that of a student on the roster."""
    return any(
        students.by_code(claim.code)
        or students.by_login(claim.email) is students.by_id(claim.id) is not None
        for claim in claims
    )
