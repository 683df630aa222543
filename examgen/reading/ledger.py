"""The account of a table's cells: each filled one is used, known to be harmless, or listed.

A layout settles the cells that it has dealt with. Whatever it leaves goes to review, so a cell that
nobody thought of cannot be dropped in silence.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from operator import itemgetter

from examgen.reading.remarks import may_matter
from examgen.reading.tables import Table
from examgen.records.results import ReviewItem, ReviewKind

_NOTHING = ("", "-", "–", "—")
_MOST_QUOTED = 3

_Cell = tuple[int, str]  # its row and its text


class Ledger:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.authors: dict[int, str] = {}  # by row
        self.columns: set[int | None] = set()  # those settled whole
        self._rows: set[int] = set()
        self._cells: dict[int, set[int | None]] = defaultdict(set)
        self._rewritten: dict[int, list[str]] = {}
        self._noted: dict[tuple[int, str, str, ReviewKind], list[_Cell]] = defaultdict(list)

    def settle_columns(self, columns: Iterable[int | None]) -> None:
        self.columns.update(columns)

    def settle_rows(self, rows: Iterable[int]) -> None:
        """Rows that were used whole, or that an entry of their own covers."""
        self._rows.update(rows)

    def settle(self, row: int, *columns: int | None) -> None:
        self._cells[row].update(columns)

    def rewrite(self, row: int, cells: list[str]) -> None:
        """The row as it was meant, where a comma had split one of its cells."""
        self._rewritten[row] = cells

    def note(self, row: int, column: int, text: str, problem: str, action: str) -> None:
        """Settle a cell by listing it. Cells of a column with the same story share an entry."""
        self.settle(row, column)
        self._noted[column, problem, action, "unused"].append((row, text))

    def open(self, row: int, cells: list[str]) -> list[int]:
        """The row's filled cells that nothing accounts for yet."""
        if row in self._rows:
            return []
        settled, columns = self._cells.get(row, ()), self.columns
        left = [
            n
            for n, text in enumerate(cells)
            if n not in settled and n not in columns and text not in _NOTHING
        ]
        if not left:
            self._rows.add(row)  # so that it is not gone through again
        return left

    def quote(self, row: int) -> str:
        """A sentence by which a person can tell what a row is."""
        cells = self.table.rows[bisect_left(self.table.rows, row, key=itemgetter(0))][1]
        filled = [f"'{text[:40]}'" for text in cells if text not in _NOTHING]
        return f"Row {row} holds {', '.join(filled[:6])}{', ...' if filled[6:] else '.'}"

    def unsettled(self, row: int, cells: list[str]) -> list[str]:
        """The texts of a row above the header, to which the columns' meanings do not apply."""
        return [text for n, text in enumerate(cells) if text and n not in self._cells.get(row, ())]

    def close(self) -> list[ReviewItem]:
        """One entry for each column that has cells left over."""
        table = self.table
        left: dict[int, list[_Cell]] = defaultdict(list)
        for row, cells in table.above:
            for n, text in enumerate(cells):
                if n not in self._cells.get(row, ()) and row not in self._rows and may_matter(text):
                    problem, action = "It lies above the header.", "It was not used."
                    self.note(row, n, text, problem, f"{action} If it is an answer, move it below.")
        for row, cells in table.rows:
            if row not in self._rows:
                cells = self._rewritten.get(row, cells)
                for n in self.open(row, cells):
                    left[n].append((row, cells[n]))
        for row, n, text, problem in table.asides:
            column = n + table.folded - 1 if n and table.folded else n
            action = "If the student meant something else, say so in corrections.csv."
            self._noted[column, problem, action, "unused"].append((row, text))
        for n in table.unknown_columns():
            unused = n not in self.columns and not any(cells[n] for _, cells in table.rows)
            if unused and may_matter(table.header[n]):
                left[n].append((table.header_row, table.header[n]))
        action = (
            "Not marked. If these are answers, head the column with a part's label, as in Q1.u2"
        )
        if table.columns("part", "question"):
            action = "Not marked. If these are answers, move them to the answer column"
        self._noted |= {(n, "", f"{action}.", "unused"): cells for n, cells in sorted(left.items())}
        return [self._entry(*story, cells) for story, cells in self._noted.items()]

    def _entry(
        self, column: int, problem: str, action: str, kind: ReviewKind, cells: list[_Cell]
    ) -> ReviewItem:
        table, first = self.table, cells[0][0]
        letter = table.letter(column)
        heading = table.heading(column) if first > table.header_row else ""
        quoted = [f"'{text[:60]}' in {letter}{row}" for row, text in cells[:_MOST_QUOTED]]
        more = f" and {len(cells) - _MOST_QUOTED} more" if cells[_MOST_QUOTED:] else ""
        place = f"Column {letter}" + (f" ('{heading[:80]}')" if heading else "")
        holds = f"{place} holds {', '.join(quoted)}{more}."
        authors = {self.authors[row] for row, _ in cells if row in self.authors}
        authors = authors or set(self.authors.values())
        student = authors.pop() if len(authors) == 1 else ""
        problem = f"{holds} {problem or 'This was not used.'}"
        return ReviewItem(student, table.name, first, problem, action, kind=kind, column=letter)
