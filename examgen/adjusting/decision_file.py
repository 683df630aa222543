"""A table of the instructor's decisions, which a person and the program may both edit."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, ClassVar, Generic, Self, TypeVar

from examgen.adjusting.class_list import ClassList
from examgen.adjusting.decisions import Decision
from examgen.errors import InputError
from examgen.files.spreadsheet import csv_bytes
from examgen.reading.tables import Table, cell, open_tables, read_tables

D = TypeVar("D", bound=Decision)
_ALSO_HEADED = {"student_id": ("id", "student"), "answer": ("value",)}


class DecisionFile(ABC, Generic[D]):
    """A row without a value is skipped, and any other fault stops the run."""

    name: ClassVar[str]
    columns: ClassVar[tuple[str, ...]]
    required: ClassVar[int]  # how many of the first columns
    value: ClassVar[str]  # the field of a decision that is decided

    def __init__(self, path: Path, students: ClassList, content: bytes | None = None) -> None:
        """`content` stands in for what the file holds."""
        self.path, self.students = path, students
        if content is None:
            tables = open_tables(path) if path.exists() else []
        else:
            tables = read_tables(str(path), content)
        self.decisions: dict[Hashable, D] = {}
        self.notices: list[str] = [
            f"{table.name} was not read. Put all the rows on the first sheet."
            for table in tables[1:]
        ]
        self._rows: dict[Hashable, list[int]] = {}
        self.table = tables[0] if tables else Table(str(path), list(self.columns), [], [])
        self.places = [self._column(name) for name in self.columns]
        if None in self.places[: self.required]:
            needed = ",".join(self.columns[: self.required])
            raise InputError(
                f"{self.table.name} needs the columns {needed}, but has {self.table.found()}."
            )
        for row, cells in self.table.above:
            if sum(map(bool, cells)) > 1 and students.knows(cell(cells, 0)):
                raise InputError(f"{self.table.name}, row {row} lies above the header. Move it.")
        for row, cells in self.table.rows:
            self._take(row, self._unfolded(cells))

    @abstractmethod
    def decision(self, place: str, named: Sequence[str], cells: list[str]) -> D | None:
        """From a row's cells under `columns`, and from all its cells."""

    @abstractmethod
    def cells(self, decision: D) -> Sequence[object]: ...

    def merged(self, place: str, row: int, earlier: D, later: D) -> D:
        """Two rows about one thing."""
        first, second = getattr(earlier, self.value), getattr(later, self.value)
        if first != second:
            raise InputError(
                f"{place} gives '{second}' where row {row} gives '{first}'. Delete one of the two."
            )
        return later

    def as_it_stands(self, decision: D) -> D:
        """The decision that would undo this one."""
        nothing: dict[str, Any] = {self.value: None}
        return self.decisions.get(decision.about) or replace(decision, **nothing)

    def content(self, decisions: Iterable[D] = ()) -> bytes:
        """The file with these decisions made. Its other rows and columns stay."""
        header, places = list(self.table.header), list(self.places)
        rows: dict[object, list[object]] = {n: [*self._unfolded(c)] for n, c in self.table.rows}
        for decision in decisions:
            first, *repeats = self._rows.get(decision.about) or (decision.about,)
            for row in repeats:
                rows.pop(row, None)
            if getattr(decision, self.value) is None:
                rows.pop(first, None)
                continue
            written = dict(enumerate(rows.get(first, ())[: len(header)]))
            for n, value in enumerate(self.cells(decision)):
                if places[n] is None and value:
                    places[n] = width = max([len(header), *map(len, rows.values())])
                    header += [""] * (width - len(header)) + [self.columns[n]]
                if (column := places[n]) is not None:
                    written[column] = value
            rows[first] = [written.get(n, "") for n in range(len(header))]
        top, *rest = [*(cells for _, cells in self.table.above), header]
        semicolons = self.table.delimiter == ";" and not self.table.folded
        return csv_bytes(top, [*rest, *rows.values()], semicolons=semicolons)

    def after(self, decisions: Iterable[D]) -> tuple[Self, bytes]:
        """Read back, so that nothing is saved that would stop the next run."""
        content = self.content(decisions)
        return type(self)(self.path, self.students, content), content

    def beyond(self, cells: list[str]) -> list[str]:
        """What lies to the right of the last heading."""
        return [text for text in cells[len(self.table.header) :] if text]

    def _column(self, name: str) -> int | None:
        headed = self.table.headed(name)
        return self.table.column(name, *_ALSO_HEADED.get(name, ())) if headed is None else headed

    def _take(self, row: int, cells: list[str]) -> None:
        place = f"{self.table.name}, row {row}"
        named = [cell(cells, column) for column in self.places]
        if decision := self.decision(place, named, cells):
            rows = self._rows.setdefault(decision.about, [])
            if rows:
                decision = self.merged(place, rows[-1], self.decisions[decision.about], decision)
            self.decisions[decision.about] = decision
            rows.append(row)

    def _unfolded(self, cells: list[str]) -> list[str]:
        """Where a spreadsheet showed each line in one cell, people type in the cells beside it."""
        column = self.places[self.required - 1]
        if not self.table.folded or column is None or cells[column] or not self.beyond(cells):
            return cells
        value, *rest = self.beyond(cells)
        return [*cells[:column], value, *cells[column + 1 : len(self.table.header)], *rest]
