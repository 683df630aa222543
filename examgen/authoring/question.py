"""What a template returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from examgen.problems.calculation import Step
from examgen.problems.problem import Problem

LETTERS = "abcdefg"  # of a choice's options


@dataclass(frozen=True, slots=True)
class Question:
    """A problem to solve. In `text`, {P2} prints a given and {|P2|} its magnitude.

    `ask` names the parts, with their weights if it is a mapping. A matrix stands for its entries.
    Without a weight, a part has its kind's: 2 for a nodal unknown, and otherwise 1.
    `objection` is given the results by name, and returns a reason to draw again or None. With
    `any_case`, some students' gaps may close while others stay open.
    """

    text: str
    model: Problem | None = None
    ask: Sequence[str] | Mapping[str, float | None] = ()
    steps: Sequence[Step] = ()
    objection: Callable[[Mapping[str, float]], str | None] | None = None
    any_case: bool = False


@dataclass(frozen=True, slots=True)
class Choice:
    """A choice question with its options in the order printed."""

    name: str
    text: str
    options: Sequence[str]
    right: Sequence[str]
    explanation: str


@dataclass(frozen=True, slots=True)
class Written:
    name: str
    text: str
    answer: str
    scheme: Sequence[tuple[Decimal, str]]


@dataclass(frozen=True, slots=True)
class Theory:
    """Questions from a stock. A student meets each at most once in a paper."""

    items: Sequence[Choice | Written]
