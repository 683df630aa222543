"""An exam as a learning platform holds it: a row of slots, each filled by a random draw."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from examgen.figures.drawing import Drawing
from examgen.problems.content import Block, Figure
from examgen.quantities.notation import plain
from examgen.records.record import Key


@dataclass(frozen=True, slots=True)
class Grid:
    """The asked entries of one matrix."""

    symbol: str  # LaTeX maths
    rows: Sequence[int]
    columns: Sequence[int]
    entries: Mapping[tuple[int, int], Key]


@dataclass(frozen=True, slots=True)
class Calculation:
    """One variant of a problem. Every key is a number."""

    statement: Sequence[Block]
    solution: Sequence[Block]
    keys: Sequence[Key]
    conventions: str  # of signs, which a paper has on its front
    grids: Sequence[Grid] = ()
    within: Mapping[str, str] = field(default_factory=dict)  # each part's tolerance, in words
    source: int = 0  # which member of the question's pool
    formulas: bool = False  # its keys were formulas on paper


@dataclass(frozen=True, slots=True)
class Selection:
    statement: Sequence[Block]
    solution: Sequence[Block]
    options: Sequence[str]
    right: Sequence[str]


@dataclass(frozen=True, slots=True)
class Essay:
    statement: Sequence[Block]
    solution: Sequence[Block]


Item = Calculation | Selection | Essay


@dataclass(frozen=True, slots=True)
class Slot:
    """One place in the quiz. A student gets one of its items."""

    label: str  # "Q3", or "Q3.2" for the second of a question's choice items
    title: str  # plain text
    marks: Decimal
    items: Sequence[Item]
    spare: bool = False  # an alternative that is not in the quiz itself

    @property
    def name(self) -> str:
        worth = f"{plain(self.marks)} mark{'s' * (self.marks != 1)}"
        return " ".join(f"{self.label} {self.title[:120]} ({worth})".split())

    @property
    def summary(self) -> str:
        return f"{self.name}: {len(self.items)} variant{'s' * (len(self.items) != 1)}"


@dataclass(frozen=True, slots=True)
class Quiz:
    title: str
    slots: Sequence[Slot]
    instructions: Sequence[str] = ()  # prose
    sign_share: float = 0.0  # of a part's marks, for the right number with the wrong sign

    @property
    def drawings(self) -> list[Drawing]:
        blocks = (block for item in self.items() for block in (*item.statement, *item.solution))
        return list(dict.fromkeys(block.drawing for block in blocks if isinstance(block, Figure)))

    def items(self) -> Iterator[Item]:
        return (item for slot in self.slots for item in slot.items)

    def where(self, test: Callable[[Item], object]) -> str:
        """The slots that have such an item: "Q1, Q4"."""
        return ", ".join(slot.label for slot in self.slots if any(map(test, slot.items)))


@dataclass(frozen=True, slots=True)
class Package:
    content: bytes
    steps: list[str]  # what to do with the file
    losses: list[str]  # what the platform cannot carry


def total(slots: Sequence[Slot]) -> Decimal:
    return sum((slot.marks for slot in slots), Decimal(0))


def shared_losses(quiz: Quiz, platform: str) -> list[str]:
    losses = []
    if where := quiz.where(lambda item: isinstance(item, Calculation) and item.formulas):
        losses.append(
            f"{platform} cannot compare formulas. In {where}, students derive each formula and "
            "type its value for numbers that the question gives."
        )
    if where := quiz.where(lambda item: isinstance(item, Selection) and len(item.right) > 1):
        losses.append(
            f"In {where}, {platform} gives part marks for some of several right options, where "
            "the paper gives all or nothing."
        )
    if where := quiz.where(lambda item: isinstance(item, Essay)):
        losses.append(f"Written answers are yours to mark on {platform}: {where}.")
    return losses


def tolerance_sentence(within: Mapping[str, str], keys: Sequence[Key]) -> str:
    """Prose that gives the commonest tolerance of these parts, and then the exceptions."""
    words = [within[key.part] for key in keys]
    usual = max(words, key=words.count)
    others = [
        f"for ${key.symbol}$, {within[key.part]}" for key in keys if within[key.part] != usual
    ]
    return "; ".join([f"An answer is accepted within {usual}", *others]) + "."


def xml_safe(text: str) -> str:
    """Without the control characters that XML cannot hold, at which an importer may stop."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", text)
