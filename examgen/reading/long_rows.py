"""The answer in one row of a long table, wherever in the row it was typed."""

import re
from difflib import SequenceMatcher
from itertools import pairwise

from examgen.reading.answers import Entry, read_answers
from examgen.reading.cells import Row
from examgen.reading.headings import letters, meaning
from examgen.reading.ledger import Ledger
from examgen.reading.neighbours import heading_unit, hold, role, weigh_neighbours
from examgen.reading.remarks import qualifier, unit_in_heading
from examgen.reading.tables import cell
from examgen.records.record import Key

_ABOUT_THE_STUDENT = ("platform", "section", "status")


class LongRows:
    def __init__(self, ledger: Ledger, labels: tuple[int | None, int | None]) -> None:
        """`labels` are the columns of the question and the part."""
        self.ledger = ledger
        self.table = table = ledger.table
        answers = table.columns("answer", "value")
        self.answer = next((n for n in answers if letters(table.header[n]) == "answer"), answers[0])
        self.unit, self.description = table.column("unit"), table.column("description")
        self.ours = (self.unit, self.description)
        self.commas = table.delimiter == "," or bool(table.folded)
        self._letter = table.letter(self.answer)
        self._words = _after_the_first_word(table.header[self.answer])
        self._rows: list[Row] = []
        self._labels = labels
        # A row of this length has no spare cell.
        self._accounted_for = len({*ledger.columns, *labels, self.answer, *self.ours} - {None})

    def start_student(self, rows: list[Row]) -> None:
        self._rows = rows

    def settle_words(self, row: int, cells: list[str]) -> None:
        """In an unanswered row for a part that they lack, a description and a unit are harmless."""
        for column in self.ours:
            if not re.search(r"\d[.,]\d|= ?-?\d|^[-−+]?\d+\b(?!/)", cell(cells, column)):
                self.ledger.settle(row, column)

    def entry(self, key: Key, row: int, cells: list[str], words: str) -> Entry:
        """`words` are any that follow the part's label in its cell."""
        table, ledger = self.table, self.ledger
        if len(cells) > len(table.header) and cells[self.answer]:
            ledger.rewrite(row, cells := self._rejoined(key, cells))
        unit, described = cell(cells, self.unit), cell(cells, self.description)
        entry = Entry(
            key, cells[self.answer], unit, table.name, row, "", table.delimiter == ";", self._letter
        )
        as_issued = unit in ("", key.unit) and described in ("", key.description)
        if as_issued and len(cells) == self._accounted_for:
            ledger.settle_rows((row,))
        else:
            ledger.settle(row, *self._labels, self.answer)
            if unit == key.unit or (key.kind == "number" and not _holds_an_answer(unit, key)):
                ledger.settle(row, self.unit)
            if _is_ours(described, key.description):
                ledger.settle(row, self.description)
            if spare := ledger.open(row, cells):
                self._with_spare_cells(entry, cells, spare)
        if self._words and entry.column == self._letter:
            heading_unit(entry, self._words)
        if words:
            heading_unit(entry, words)
        return entry

    def _with_spare_cells(self, entry: Entry, cells: list[str], spare: list[int]) -> None:
        roles = []
        for n in spare:
            heading = self.table.heading(n)
            if not self._same_throughout(n, cells[n]) or qualifier(cells[n], entry.key):
                roles.append((n, "other" if n in self.ours else role(heading)))
            elif meaning(heading) in _ABOUT_THE_STUDENT:
                self.ledger.settle(entry.row, n)
        if entry.blank:
            self._find_answer(entry, cells, roles)
        elif (spill := self._spill(entry, cells, spare)) is not None:
            hold(entry, self.ledger, spill, cells[spill], "may be the rest of it")
        if self.description in self.ledger.open(entry.row, cells) and entry.key.kind == "number":
            text = cells[self.description]
            unit = unit_in_heading(_without_description(text, entry.key), entry.key.unit)
            if unit not in (entry.key.unit, entry.unit) and qualifier(unit, entry.key):
                hold(entry, self.ledger, self.description, text, "may change its meaning")
        left = self.ledger.open(entry.row, cells)
        weigh_neighbours(entry, cells, [pair for pair in roles if pair[0] in left], self.ledger)

    def _same_throughout(self, column: int, text: str) -> bool:
        """Such a column, as of their group or seat, says nothing about one answer."""
        heading = self.table.heading(column)
        return (
            bool(heading)
            and role(heading) == "other"
            and column not in self.ours
            and (len(self._rows) > 1 or meaning(heading) in _ABOUT_THE_STUDENT)
            and all(cells[column] == text for _, cells in self._rows)
        )

    def _spill(self, entry: Entry, cells: list[str], spare: list[int]) -> int | None:
        """The column into which a comma, or a long answer, may have run over."""
        if self.unit in spare and entry.key.kind != "formula":
            return self.unit
        after = self.answer + 1
        if not self.commas or after not in spare or role(self.table.heading(after)) == "answer":
            return None
        if entry.key.kind != "number":
            return None if self.table.heading(after) else after
        split = re.search(r"(?<![\d.,])\d+$", entry.typed) and re.match(
            r"\d+(?![\d.*/])", cells[after]
        )
        return after if split else None

    def _find_answer(self, entry: Entry, cells: list[str], roles: list[tuple[int, str]]) -> None:
        """The answer column is blank. Read the answer where it surely is, or hold it up."""
        key, table = entry.key, self.table
        texts = {n: _without_description(cells[n], key) for n, _ in roles}
        found = [
            (n, kind)
            for n, kind in roles
            if kind == "answer"
            or (n >= table.folded > 0 and not kind and not qualifier(texts[n], key))
            or (_holds_an_answer(texts[n], key) and (kind != "comment" or key.kind == "number"))
        ]
        # A description that is not ours with something added may be one in their own words.
        found = [
            (n, kind)
            for n, kind in found
            if n != self.description or texts[n] != cells[n] or _reads(texts[n], key)
        ]
        if not found:
            return
        column, kind = min(found, key=lambda pair: pair[1] != "answer")
        entry.typed, entry.column = texts[column], table.letter(column)
        if column == self.unit:
            entry.unit = ""
        self.ledger.settle(entry.row, column)
        if kind == "answer":
            heading_unit(entry, _after_the_first_word(table.heading(column)))
        elif column in self.ours and len(found) == 1 and _reads(entry.typed, key):
            problem, action = "The answer column is blank there.", "It was marked as the answer."
            self.ledger.note(entry.row, column, cells[column], problem, action)
        elif not column >= table.folded > 0:
            entry.problem = f"it is in {entry.column}{entry.row}, not in the answer column"

    def _rejoined(self, key: Key, cells: list[str]) -> list[str]:
        """Mend an answer such as 3,75 that was typed into a comma-separated file without quotes."""
        if not self.commas or (self.unit is not None and cells[self.unit] == key.unit != ""):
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


def _after_the_first_word(heading: str) -> str:
    """Where a heading such as "Answer (m)" may give a unit."""
    found = re.search(r"[(\[,/].*| in .*", heading)
    return found[0] if found else ""


def _is_ours(text: str, description: str) -> bool:
    """Allowing for a slip in its wording that was mended after the sheets went out."""
    if letters(text) == letters(description):
        return True
    return (
        re.findall(r"[\d(]+", text) == re.findall(r"[\d(]+", description)
        and len(text.split()) == len(description.split())
        and SequenceMatcher(None, text, description).ratio() > 0.9
    )


def _without_description(text: str, key: Key) -> str:
    """What was typed after our description, if the text starts with that."""
    if key.description and text.startswith(key.description):
        return text.removeprefix(key.description).lstrip(" =:").removeprefix("is ")
    return text


def _holds_an_answer(text: str, key: Key) -> bool:
    if key.kind != "number":
        return bool(text)
    if not re.search(r"(?<![^\W\d])(?<![\^*])(?<!\^-)\d(?! ?/ ?[^\W\d])", text):
        return False
    bare = text[0].isdigit() and "^" not in text  # 1e5 would pass for a power of ten
    return (text, key.unit) != ("1", "") and (bare or not qualifier(text, key))


def _reads(text: str, key: Key) -> bool:
    part = (0, key.part)
    return bool(read_answers({part: Entry(key, text, "", "", 0)}, None)[part].readings)
