"""Tables with one row an answer, such as the sheets that we hand out."""

import re
from collections import defaultdict
from itertools import pairwise

from examgen.reading.answers import Entry
from examgen.reading.attempts import Attempt
from examgen.reading.authors import Authors
from examgen.reading.parts import PartFinder
from examgen.reading.students import Claim
from examgen.reading.tables import Table, cell
from examgen.records.record import Key
from examgen.records.results import PartId, ReviewItem


def is_long(table: Table) -> bool:
    return bool(table.columns("answer", "value")) and bool(table.columns("question", "part"))


class LongTable:
    def __init__(self, table: Table, authors: Authors, parts: PartFinder) -> None:
        self.table, self.authors, self.parts = table, authors, parts
        self.answer = table.columns("answer", "value")[0]
        self.question, self.part = table.column("question"), table.column("part")
        self.unit, self.description = table.column("unit"), table.column("description")
        self.unheaded = [n for n, heading in enumerate(table.header) if not heading]
        self.review: list[ReviewItem] = []

    def attempts(self) -> list[Attempt]:
        attempts: dict[tuple[str, str, bool], Attempt] = {}
        for claim, rows in self._by_claim().items():
            match = self.authors.match(claim, alone=True)
            if match.problem:
                self.review.append(self.authors.note(claim, match, [row for row, _ in rows]))
            if not match.paper:
                continue
            question = ""
            for row, cells in rows:
                which = (match.paper.student.id, self.authors.time(cells), match.doubtful)
                if which not in attempts:
                    attempts[which] = self.authors.attempt(match, row, cells)
                question = cell(cells, self.question) or question  # merged cells leave gaps
                self._read_row(attempts[which], row, cells, question)
        return list(attempts.values())

    def _by_claim(self) -> dict[Claim, list[tuple[int, list[str]]]]:
        """Rows by what they say of their author. One that says nothing goes with the row above."""
        groups = defaultdict(list)
        nobody = Claim()
        named = set(self.authors.claims) - {nobody}
        last = next(iter(named)) if len(named) == 1 else nobody
        carried = []
        for claim, (row, cells) in zip(self.authors.claims, self.table.rows, strict=True):
            if claim != nobody:
                last = claim
            elif len(named) > 1 and last != nobody and cells[self.answer]:
                carried.append(row)
            groups[last].append((row, cells))
        if carried:
            problem = f"Rows with no student id: {', '.join(map(str, carried[:20]))}"
            problem += ", ..." if carried[20:] else "."
            action = "Each was taken to be by the student in the row above."
            self.review.append(ReviewItem("", self.table.name, carried[0], problem, action))
        return groups

    def _read_row(self, attempt: Attempt, row: int, cells: list[str], question: str) -> None:
        name = cell(cells, self.part) or (
            cell(cells, self.description) if self.part is None else ""
        )
        part = self.parts.in_cells(attempt.paper, question, name)
        if part is None or not (name or cell(cells, self.question)):
            asked = " ".join(filter(None, (cell(cells, self.question), name)))
            held = cells[self.answer] if asked else " ".join(filter(None, cells))
            if held:
                problem = (
                    f"Their paper has no part '{asked[:80]}'." if asked else "No part is named."
                )
                action = (
                    f"'{held[:80]}' was not marked. {self.parts.choices(attempt.paper, question)}"
                )
                self._note(attempt, row, problem, action)
            return
        entry = self._entry(self.parts.keys(attempt.paper)[part], row, cells)
        if earlier := attempt.entries.get(part):
            entry = self._later(attempt, part, earlier, entry)
        attempt.entries[part] = entry

    def _entry(self, key: Key, row: int, cells: list[str]) -> Entry:
        if len(cells) > len(self.table.header):
            cells = self._rejoined(key, cells)
        typed, unit = cells[self.answer], cell(cells, self.unit)
        entry = Entry(key, typed, unit, self.table.name, row, "", self.table.delimiter == ";")
        stray = [*(cells[n] for n in self.unheaded), *cells[len(self.table.header) :]]
        stray = [text for text in stray if text]
        if unit != key.unit and _is_answer(unit, key):
            stray.insert(0, unit)
        if stray and not typed and self.table.folded and len(stray) == 1:
            entry.typed = stray[0]
        elif stray and not typed:
            entry.typed = " ".join(stray)
            entry.problem = "it is not in the answer column"
        elif stray and (self.table.delimiter == "," or self.table.folded or stray[0] == unit):
            entry.typed = ", ".join([typed, *stray])
            entry.problem = "it runs over into other columns"
        return entry

    def _rejoined(self, key: Key, cells: list[str]) -> list[str]:
        """Mend an answer such as 3,75 that was typed into a comma-separated file without quotes."""
        if self.table.delimiter != "," and not self.table.folded:
            return cells
        end = self.answer + 1 + len(cells) - len(self.table.header)
        pieces = cells[self.answer : end]
        digits = key.kind != "number" or all(
            before[-1:].isdigit() and after[:1].isdigit() and after != key.unit
            for before, after in pairwise(pieces)
        )
        while pieces and not pieces[-1]:
            pieces.pop()
        if not (digits and pieces and all(pieces)):
            return cells
        joined = (", " if key.kind == "written" else ",").join(pieces)
        return [*cells[: self.answer], joined, *cells[end:]]

    def _later(self, attempt: Attempt, part: PartId, earlier: Entry, later: Entry) -> Entry:
        kept, dropped = (earlier, later) if later.blank else (later, earlier)
        problem = f"Q{part[0]}.{part[1]} is in rows {earlier.row} and {later.row}."
        action = f"'{kept.typed[:80]}' in row {kept.row} was marked, not '{dropped.typed[:80]}'."
        if not dropped.blank:
            self._note(attempt, dropped.row, problem, action)
        return kept

    def _note(self, attempt: Attempt, row: int, problem: str, action: str) -> None:
        student_id = attempt.paper.student.id
        self.review.append(ReviewItem(student_id, self.table.name, row, problem, action))


def _is_answer(unit: str, key: Key) -> bool:
    """Whether the unit column seems to hold the answer, or the end of it."""
    if key.kind == "number":
        return bool(re.match(r"[-−+.]?\d(?! ?/ ?\D)", unit)) and (unit, key.unit) != ("1", "")
    return key.kind != "formula" and bool(unit.strip("-"))
