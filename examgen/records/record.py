"""What was issued to whom: each student's givens and keys."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

AnswerKind = Literal["number", "formula", "choice", "written"]


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""
    email: str = ""
    # What a platform's gradebook needs to recognise the student, as the roster gave it.
    identity: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class GivenValue:
    """One drawn value, exactly as printed on the paper."""

    name: str
    value: float | str
    unit: str = ""


@dataclass(frozen=True, slots=True)
class Key:
    """One asked part and its answer.

    `value` is a number in `unit`, a formula such as "P*L/(3*A*E)", the right letters of a choice
    such as "a,c", or "" for a written part. `tolerance` is absolute, in `unit`; for a formula it
    is the share by which a decimal coefficient may be off.
    """

    part: str
    kind: AnswerKind
    value: float | str
    unit: str
    tolerance: float
    marks: Decimal
    description: str  # plain text: "Stress in element 1"
    symbol: str = ""  # LaTeX maths: r"\sigma_1"
    scale: float = 0.0  # the largest quantity of its kind, which sets a zero key's tolerance
    allowed: tuple[str, ...] = ()  # a formula's symbols ("P", "rho"), or a choice's letters
    weight: float = 1.0  # its share of the question's marks, unless the exam file sets them
    difference: bool = False  # of temperatures, so that 40 K is 40 degC

    def __hash__(self) -> int:
        return hash((self.part, self.value))

    @property
    def number(self) -> float:
        return float(self.value)


@dataclass(frozen=True, slots=True)
class Variant:
    """One student's version of one question."""

    number: int
    template: str
    givens: tuple[GivenValue, ...]
    keys: tuple[Key, ...]
    source: int = 0  # which member of the question's pool

    @property
    def marks(self) -> Decimal:
        return sum((key.marks for key in self.keys), Decimal(0))


@dataclass(frozen=True, slots=True)
class Paper:
    student: Student
    code: str  # such as "K7Q-X4M"
    stem: str  # the id made safe and unique as a file name
    variants: tuple[Variant, ...]
