"""Tables with one row a student, such as a form's responses."""

import re
from collections import defaultdict
from collections.abc import Hashable
from itertools import pairwise

from examgen.reading.answers import Entry
from examgen.reading.attempts import Attempt
from examgen.reading.authors import Authors
from examgen.reading.headings import Label, label, meaning
from examgen.reading.parts import PartFinder
from examgen.reading.tables import Table
from examgen.reading.units import converts, is_course_unit
from examgen.records.record import Key
from examgen.records.results import PartId, ReviewItem

_BRACKETED = re.compile(r"\(((?:[^()]|\([^()]*\))+)\)|\[([^\[\]]+)\]")
_IN_UNIT = re.compile(r"\bin (\S+?)[.,?:)]*(?!\S)")
_SHIFTED = "its row has more cells than the header, so a comma may have moved the answers along"


def labelled_columns(table: Table) -> dict[int, Label]:
    """Moodle's Responses report has the label in the column before, with the question's text."""
    columns = {}
    for n, heading in enumerate(table.header):
        if f"Response {heading.removeprefix('Question ')}" in table.header[n + 1 : n + 2]:
            texts = {cells[n] for _, cells in table.rows if cells[n].strip("-")}
            if len(texts) == 1 and (found := label(texts.pop())):
                columns[n + 1] = found
        elif found := label(heading):
            columns[n] = found
    return columns


class WideTable:
    def __init__(self, table: Table, authors: Authors, parts: PartFinder) -> None:
        self.table, self.authors, self.parts = table, authors, parts
        self.columns = labelled_columns(table)
        self.review: list[ReviewItem] = []
        self._found: dict[Hashable, dict[int, tuple[PartId, str]]] = {}
        self._ragged = len({len(cells) for _, cells in table.rows}) > 1

    def attempts(self) -> list[Attempt]:
        attempts = []
        strays: dict[int, list[tuple[Attempt, str]]] = defaultdict(list)
        for claim, (row, cells) in zip(self.authors.claims, self.table.rows, strict=True):
            match = self.authors.match(claim, alone=len(self.table.rows) == 1)
            if match.problem:
                self.review.append(self.authors.note(claim, match, [row]))
            if match.paper:
                attempts.append(attempt := self.authors.attempt(match, row, cells))
                for column in self._read_row(attempt, cells):
                    strays[column].append((attempt, cells[column]))
        self._note_strays(strays)
        return attempts

    def _parts_by_column(self, attempt: Attempt) -> dict[int, tuple[PartId, str]]:
        """Each column's part on this paper, and its unit or the word "unit"."""
        keys = self.parts.keys(attempt.paper)
        asked = tuple((part, key.unit) for part, key in keys.items())
        if asked not in self._found:
            self._found[asked] = {
                column: (found[0], _unit_in(found[1], keys[found[0]]))
                for column, heading in self.columns.items()
                if (found := self.parts.in_heading(attempt.paper, *heading))
            }
        return self._found[asked]

    def _read_row(self, attempt: Attempt, cells: list[str]) -> list[int]:
        """Fill in the attempt. Returns the columns that hold answers to parts it does not have."""
        found, keys = self._parts_by_column(attempt), self.parts.keys(attempt.paper)
        units = {part: cells[n] for n, (part, unit) in found.items() if unit == "unit"}
        problem = _SHIFTED if self._shifted(cells) else ""
        semicolons = self.table.delimiter == ";"
        for column, (part, unit) in found.items():
            if unit == "unit":
                continue
            unit = units.get(part) or unit
            entry = Entry(
                keys[part], cells[column], unit, attempt.file, attempt.row, problem, semicolons
            )
            earlier = attempt.entries.get(part)
            if earlier and entry.blank:
                continue
            if earlier and not earlier.blank and earlier.typed != entry.typed:
                entry.typed = f"{earlier.typed} | {entry.typed}"
                entry.problem = "two columns give different answers to this part"
            attempt.entries[part] = entry
        return [n for n in self.columns if n not in found and cells[n].strip("-")]

    def _shifted(self, cells: list[str]) -> bool:
        beyond = cells[len(self.table.header) :]
        if not beyond or not (self.table.delimiter == "," or self.table.folded):
            return False
        split = any(a[-1:].isdigit() and b[:1].isdigit() for a, b in pairwise(cells))
        return any(beyond) or (split and (self._ragged or len(self.table.rows) == 1))

    def _note_strays(self, strays: dict[int, list[tuple[Attempt, str]]]) -> None:
        used = {column for found in self._found.values() for column in found}
        for column, answers in strays.items():
            heading, question = self.table.header[column][:80], str(self.columns[column].question)
            if column not in used and len(answers) > 1:
                problem = f"The column '{heading}' names no part on these students' papers."
                choices = self.parts.choices(answers[0][0].paper, question)
                action = (
                    f"Its {len(answers)} answers were not marked. Start its heading with a part's "
                    f"label. {choices}"
                )
                self.review.append(ReviewItem("", self.table.name, None, problem, action))
                continue
            for attempt, typed in answers:
                choices = self.parts.choices(attempt.paper, question)
                self.review.append(
                    ReviewItem(
                        attempt.paper.student.id,
                        attempt.file,
                        attempt.row,
                        f"Their paper has no part '{heading}'.",
                        f"'{typed[:80]}' was not marked. {choices}",
                    )
                )


def _unit_in(words: str, key: Key) -> str:
    """The unit that the rest of a heading asks for, or "unit" if the column holds units."""
    if meaning(words) == "unit":
        return "unit"
    if key.kind != "number":
        return ""
    words = words[:500].strip(" /,:-")
    bracketed = [(a or b).strip().removeprefix("in ") for a, b in _BRACKETED.findall(words)]
    loose = [text for text in (words, *_IN_UNIT.findall(words)) if is_course_unit(text)]
    if key.unit in bracketed + loose:
        return key.unit
    fitting = (text for text in bracketed + loose if text and converts(text, key.unit))
    # A unit of the wrong kind makes the answers unreadable, but a lone letter may be no unit.
    wrong = (text for text in bracketed if text[1:] and is_course_unit(text))
    return next(fitting, "") or next(wrong, "")
