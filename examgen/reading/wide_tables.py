"""Tables with one row a student, such as a form's responses."""

import re
from collections.abc import Hashable
from itertools import pairwise
from typing import NamedTuple

from examgen.reading.answers import Entry
from examgen.reading.attempts import Attempt
from examgen.reading.authors import Authors
from examgen.reading.headings import label, meaning
from examgen.reading.ledger import Ledger
from examgen.reading.neighbours import QUALIFYING, heading_unit, hold, role, weigh_neighbours
from examgen.reading.parts import PartFinder
from examgen.reading.remarks import could_change
from examgen.reading.tables import Table
from examgen.reading.wide_columns import platform_columns, question_texts, row_of_units
from examgen.records.record import Paper
from examgen.records.results import PartId, ReviewItem

_SHIFTED = "its row has more cells than the header, so a comma may have moved the answers along"
_TAG = re.compile(r"</?(?:p|span|div|b|strong)\b[^<>]*>")
_NOT_ANSWERS = (*QUALIFYING, "working", "comment")


def is_wide(table: Table, parts: PartFinder) -> bool:
    return bool(question_texts(table)) or any(map(parts.may_name_a_part, table.header))


class _Plan(NamedTuple):
    """The columns of one student's paper."""

    answers: dict[int, tuple[PartId, str]]  # with the words that follow the label
    beside: dict[PartId, list[tuple[int, str]]]  # with their roles
    loose: list[int]  # of those, the ones that only their place ties to the answer


class WideTable:
    def __init__(self, ledger: Ledger, authors: Authors, parts: PartFinder) -> None:
        self.ledger, self.authors, self.parts = ledger, authors, parts
        self.table = table = ledger.table
        self.texts = question_texts(table)
        platform = platform_columns(table, self.texts)
        # "State" just after an answer may say tension or compression.
        platform -= {n for n in table.columns("status") if n and label(table.header[n - 1])}
        ledger.settle_columns(platform)
        taken = platform | authors.columns | set(authors.timed)
        self.free = [n for n in range(len(table.header)) if n not in taken]
        self.units = row_of_units(table)
        self.review: list[ReviewItem] = []
        self._plans: dict[Hashable, _Plan] = {}
        self._letters = list(map(table.letter, range(len(table.header))))
        self._ragged = len({len(cells) for _, cells in table.rows}) > 1

    def attempts(self) -> list[Attempt]:
        attempts, alone = [], len(self.table.rows) - bool(self.units) == 1
        for claim, (row, cells) in zip(self.authors.claims, self.table.rows, strict=True):
            if cells is self.units:
                self.ledger.settle_rows([row])
                continue
            timed = self.authors.timed
            empty = not any(cells[n].strip("-") for n in self.free)
            untimed = timed and not any(cells[n].strip("-") for n in timed)
            if empty and untimed and self.authors.names_a_student(claim):
                continue  # a platform lists those who made no attempt
            match = self.authors.match(claim, [row], alone=alone)
            if not match.paper:
                continue
            attempt = self.authors.attempt(match, row, cells)
            self._read_row(attempt, cells)
            if (attempt.blank and (attempt.unfinished or untimed)) or (
                empty and not (timed or alone)
            ):
                what = "attempt was never finished, and" if attempt.unfinished else "row"
                problem, action = (
                    f"This {what} holds no answers.",
                    "It does not count as handed in.",
                )
                student = match.paper.student.id
                self.review.append(
                    ReviewItem(student, attempt.file, row, problem, action, kind="empty")
                )
            else:
                attempts.append(attempt)
        return attempts

    def _heading(self, column: int, cells: list[str]) -> str:
        if column in self.texts:
            return _TAG.sub("", cells[self.texts[column]]).strip()
        return self.table.header[column]

    def _plan(self, paper: Paper, cells: list[str]) -> _Plan:
        keys = self.parts.keys(paper)
        which = (tuple(keys), tuple(cells[n] for n in self.texts.values()))
        if which in self._plans:
            return self._plans[which]
        plan = self._plans[which] = _Plan({}, {}, [])
        unnamed = []
        for n in self.free:
            found = self.parts.in_heading(paper, self._heading(n, cells))
            kind = meaning(found[1].strip(" -–:,.()[]")) if found and n not in self.texts else ""
            if found and kind in _NOT_ANSWERS:
                plan.beside.setdefault(found[0], []).append((n, kind))
            elif found:
                plan.answers[n] = found
            elif n not in self.texts:
                unnamed.append(n)
        answered = {part for part, _ in plan.answers.values()}
        for part, roles in plan.beside.items():
            # "Q3 formula" is the answer where no other column is.
            if part not in answered and roles[0][1] != "unit":
                plan.answers[roles.pop(0)[0]] = part, ""
        self._tie_to_answers(plan, unnamed)
        return plan

    def _tie_to_answers(self, plan: _Plan, unnamed: list[int]) -> None:
        """A column with no label goes with the answer that it follows, or with units, precedes."""
        roles = {}
        for n in unnamed:
            found = label(self.table.header[n])
            kind = role(found.rest if found else self.table.header[n])
            if not found or kind in _NOT_ANSWERS:
                roles[n] = kind
        for kind in QUALIFYING:
            columns = [n for n, held in roles.items() if held == kind]
            # They come before their answers if one stands before them all, as a sign may.
            leading = columns and all(n + 1 in plan.answers for n in columns)
            if leading and columns[0] < min(plan.answers):
                for n in columns:
                    plan.beside.setdefault(plan.answers[n + 1][0], []).append((n, roles.pop(n)))
                    plan.loose.append(n)
        part = None
        for n in self.free:
            if n in plan.answers:
                part = plan.answers[n][0]
            elif n in roles and part:
                plan.beside.setdefault(part, []).append((n, roles[n].replace("answer", "other")))
                plan.loose.append(n)
            elif not any(n == column for column, _ in plan.beside.get(part or (0, ""), ())):
                part = None

    def _read_row(self, attempt: Attempt, cells: list[str]) -> None:
        plan, keys = self._plan(attempt.paper, cells), self.parts.keys(attempt.paper)
        table, ledger, row = self.table, self.ledger, attempt.row
        problem = _SHIFTED if self._shifted(cells) else ""
        ledger.settle_rows([row] if problem else [])
        ledger.settle(row, *plan.answers)
        semicolons = table.delimiter == ";"
        for column, (part, words) in plan.answers.items():
            entry = Entry(
                keys[part], cells[column], "", attempt.file, row, problem, semicolons,
                self._letters[column],
            )  # fmt: skip
            if words:
                heading_unit(entry, words)
            if self.units and (unit := self.units[column].strip("()[]-")):
                entry.beside += (unit,) * (unit != entry.key.unit)
            earlier = attempt.entries.get(part)
            if earlier and entry.blank:
                continue
            if (
                earlier
                and not earlier.blank
                and (earlier.typed, earlier.unit) != (entry.typed, entry.unit)
            ):
                entry.typed = f"{earlier.typed} | {entry.typed}"
                entry.problem = (
                    f"columns {earlier.column} and {entry.column} give different answers"
                )
            attempt.entries[part] = entry
        signs = [n for roles in plan.beside.values() for n, kind in roles if kind == "sign"]
        if spare := ledger.open(row, cells) + [n for n in signs if cells[n] == "-"]:
            self._with_spare_cells(attempt, cells, plan, spare)

    def _with_spare_cells(
        self, attempt: Attempt, cells: list[str], plan: _Plan, spare: list[int]
    ) -> None:
        ledger, applied = self.ledger, set()
        tied: dict[int, PartId] = {}
        for part, roles in plan.beside.items():
            if entry := attempt.entries.get(part):
                filled = [(n, kind) for n, kind in roles if n in spare]
                weigh_neighbours(entry, cells, filled, ledger)
                tied |= {n: part for n, _ in filled}
                applied |= {n for n, _ in filled if entry.beside and not entry.problem}
        for n in spare:
            heading = self._heading(n, cells) if n < len(self.table.header) else ""
            if n not in tied and (n in self.texts or self.parts.may_name_a_part(heading)):
                found = label(heading)
                choices = self.parts.choices(attempt.paper, str(found.question) if found else "")
                problem = f"Their paper has no part '{heading[:80]}'."
                action = f"Not marked. Start the heading with a part's label. {choices}"
                ledger.note(attempt.row, n, cells[n], problem, action)
            elif n not in tied or n in plan.loose:
                self._doubt_others(attempt, plan, n, cells[n], tied[n] if n in applied else None)

    def _doubt_others(
        self, attempt: Attempt, plan: _Plan, column: int, text: str, used_for: PartId | None
    ) -> None:
        """Hold up the other answers that a unit or a remark with no label could be about."""
        start, end = 0, len(self.table.header)
        kind = role(self.table.heading(column))
        following = min((n for n in plan.answers if n > column), default=end)
        if column in plan.loose and column > min(plan.answers) and kind in ("", *QUALIFYING):
            # Such a column reaches back to the one before it, and on to the next answer.
            alike = [n for n in plan.loose if n < column and role(self.table.header[n]) == kind]
            start, end = max(alike, default=0), following
        passed_over = []
        for n, (part, _) in plan.answers.items():
            own = any(at == column or held == "unit" for at, held in plan.beside.get(part, ()))
            entry = attempt.entries[part]
            if own or entry.blank or not start <= n <= end:
                continue
            if not could_change(text, entry, about_it=n == following):
                continue
            passed_over.append(part)
            # One between two answers is the first one's, but one at the end may be for them all.
            if not used_for or column > max(plan.answers):
                hold(entry, self.ledger, column, text, "may change its meaning")
        if used_for and passed_over:
            others = ", ".join(map(_label, passed_over))
            problem = f"It was applied to {_label(used_for)}, and not to {others}."
            action = "If that is wrong, start its heading with a part's label."
            self.ledger.note(attempt.row, column, text, problem, action)

    def _shifted(self, cells: list[str]) -> bool:
        beyond = cells[len(self.table.header) :]
        if not beyond or not (self.table.delimiter == "," or self.table.folded):
            return False
        split = any(a[-1:].isdigit() and b[:1].isdigit() for a, b in pairwise(cells))
        return any(beyond) or (split and (self._ragged or len(self.table.rows) == 1))


def _label(part: PartId) -> str:
    return f"Q{part[0]}.{part[1]}"
