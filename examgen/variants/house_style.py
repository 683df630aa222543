"""A question in its exam's notation and spelling. Topics know of neither."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from examgen.figures.tags import RELABEL
from examgen.problems.content import (
    Block,
    Equation,
    Figure,
    Heading,
    Items,
    Matrix,
    Paragraph,
    Table,
)
from examgen.quantities.spelling import us_spelling
from examgen.quantities.symbols import Renaming
from examgen.records.record import Key


@dataclass(frozen=True, slots=True)
class HouseStyle:
    renaming: Renaming | None = None
    us: bool = False

    def words(self, text: str) -> str:
        return us_spelling(text) if self.us else text

    def prose(self, prose: str, nodal: bool = False) -> str:
        return self.words(self.renaming.prose(prose, nodal) if self.renaming else prose)

    def maths(self, tex: str) -> str:
        return self.words(self.renaming.maths(tex) if self.renaming else tex)

    def key(self, key: Key) -> Key:
        return replace(key, description=self.words(key.description), symbol=self.maths(key.symbol))

    @contextmanager
    def labelling(self) -> Iterator[None]:
        """A label must be changed before it is measured, so while its figure is drawn."""
        token = RELABEL.set(self.prose)
        try:
            yield
        finally:
            RELABEL.reset(token)

    def blocks(self, blocks: Sequence[Block]) -> list[Block]:
        return [self._block(block) for block in blocks] if self.renaming or self.us else [*blocks]

    def _block(self, block: Block) -> Block:
        match block:
            case Heading(text) | Paragraph(text):
                return replace(block, text=self.prose(text))
            case Items(items):
                return replace(block, items=[self.prose(item) for item in items])
            case Equation(pieces):
                return Equation([self._piece(piece) for piece in pieces])
            case Table(header, rows):
                by_node = bool(header) and header[0] == "Node"
                return Table(
                    [self.prose(cell, by_node) for cell in header],
                    [[self.prose(cell) for cell in row] for row in rows],
                )
            case Figure():  # its details are turned with the rest of the figure in words
                return replace(block, description=self.words(block.description))

    def _piece(self, piece: str | Matrix) -> str | Matrix:
        if isinstance(piece, str):
            return self.maths(piece)
        rows = [[self.maths(cell) for cell in row] for row in piece.rows]
        return Matrix(rows, [self.maths(dof) for dof in piece.dofs], piece.braces)
