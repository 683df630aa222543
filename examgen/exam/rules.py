"""The marks and tolerances of one question's parts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import lru_cache

from examgen.errors import InputError, suggestion
from examgen.exam.file import Exam, PartRules, QuestionRules, Source
from examgen.exam.tolerance import DEFAULT_SHARE, Bound, absolute, bounds_for
from examgen.quantities.notation import plain
from examgen.records.record import Key

_MARK_STEPS = [Decimal(step) for step in ("0.5", "0.25", "0.1", "0.05", "0.01", "0.001", "0.0001")]
_MOST_UNEVEN = Decimal("0.35")


@lru_cache(maxsize=256)
def split(marks: Decimal, weights: tuple[float, ...]) -> tuple[Decimal, ...]:
    """Round shares that add up exactly, in the coarsest steps that stay near the weights."""
    exact = [marks * Decimal(weight) / sum(map(Decimal, weights)) for weight in weights]
    for step in _MARK_STEPS:
        shares = [(share + Decimal("1e-12")) // step * step for share in exact]
        neediest = sorted(range(len(shares)), key=lambda i: round(shares[i] - exact[i], 9))
        for i in neediest[: int((marks - sum(shares)) // step)]:
            shares[i] += step
        near = all(abs(s - e) <= _MOST_UNEVEN * e for s, e in zip(shares, exact, strict=True))
        if near and sum(shares) == marks:
            break
    return tuple(shares)


@dataclass(frozen=True)
class Rules:
    """`place` names the file and the question in errors."""

    exam: Exam
    question: QuestionRules
    source: Source
    place: str
    _bounds: dict[tuple[str, str], list[Bound]] = field(default_factory=dict, init=False)

    def bounds(self, part: str, unit: str) -> list[Bound]:
        if (part, unit) not in self._bounds:
            # An entry comes before its matrix.
            named = sorted(self.source.parts.items(), reverse=True)
            levels = [rules.tolerance for name, rules in named if _belongs(part, name)]
            levels += [self.question.tolerance, self.exam.marking.tolerance]
            self._bounds[part, unit] = bounds_for(levels, unit)
        return self._bounds[part, unit]

    def tolerance(self, part: str, key: float, unit: str, scale: float) -> float:
        return absolute(self.bounds(part, unit), key, unit, scale)

    def apply(self, keys: Sequence[Key], default_marks: Decimal) -> tuple[Key, ...]:
        """The same keys, with these rules' marks and tolerances."""
        marks = self._marks({key.part: key.weight for key in keys}, default_marks)
        return tuple(replace(k, tolerance=self._tolerance(k), marks=marks[k.part]) for k in keys)

    def check(self, keys: Sequence[Key]) -> None:
        """Refuse rules that would silently do nothing."""
        for name, rules in self.source.parts.items():
            named = [key for key in keys if _belongs(key.part, name)]
            if not named:
                raise InputError(
                    f"{self.place}, parts: '{name}' is not asked in this question. "
                    f"{suggestion(name, (key.part for key in keys))}"
                )
            self._check_units(rules.tolerance, named, f"parts.{name}.tolerance")
        if not self.question.pool:
            self._check_units(self.question.tolerance, keys, "tolerance")

    def _check_units(self, bounds: Sequence[Bound], keys: Sequence[Key], where: str) -> None:
        for bound in bounds:
            if not any(bound.fits(key.unit) for key in keys):
                units = ", ".join(dict.fromkeys(key.unit or "no unit" for key in keys))
                raise InputError(
                    f"{self.place}, {where}: {bound.unit or 'a plain number'} does not measure "
                    f"anything asked here ({units}). Use such a unit, or a percentage."
                )

    def _tolerance(self, key: Key) -> float:
        if key.kind == "number":
            return self.tolerance(key.part, key.number, key.unit, key.scale)
        if key.kind == "formula":
            shares = [bound.amount for bound in self.bounds(key.part, "") if bound.unit is None]
            return max(shares, default=DEFAULT_SHARE)
        return 0.0

    def _marks(self, weights: Mapping[str, float], default: Decimal) -> dict[str, Decimal]:
        fixed: dict[str, Decimal] = {}
        # A whole matrix comes before its own entries.
        for name, rules in sorted(self.source.parts.items()):
            fixed |= _shared(rules, {p: w for p, w in weights.items() if _belongs(p, name)})
        rest = {part: weight for part, weight in weights.items() if part not in fixed}
        if self.question.marks is None:
            return dict(zip(weights, split(default, tuple(weights.values())), strict=True)) | fixed
        left = self.question.marks - sum(fixed.values())
        if left < 0 or bool(left) != bool(rest):
            others = f", leaving none for {', '.join(rest)}" if rest else ""
            raise InputError(
                f"{self.place}: the parts are given {plain(sum(fixed.values()))} marks and the "
                f"question {plain(self.question.marks)}{others}. Change one or the other."
            )
        return fixed | dict(zip(rest, split(left, tuple(rest.values())), strict=True))


def _belongs(part: str, name: str) -> bool:
    """Whether `name` is the part, or the matrix that it is an entry of."""
    return part == name or part.removeprefix(f"{name}_").replace("_", "").isdigit()


def _shared(rules: PartRules, weights: Mapping[str, float]) -> dict[str, Decimal]:
    if rules.marks is None or not weights:
        return {}
    return dict(zip(weights, split(rules.marks, tuple(weights.values())), strict=True))


def most_marks(exam: Exam, marks: Mapping[int, Decimal]) -> Decimal:
    """What a perfect paper earns, given the marks of the questions that count."""
    optional = {number for choice in exam.choices for number in choice.questions}
    most = sum((m for number, m in marks.items() if number not in optional), Decimal(0))
    for choice in exam.choices:
        totals = [sum((marks.get(n, 0) for n in numbers), Decimal(0)) for numbers in choice.between]
        most += sum(sorted(totals, reverse=True)[: choice.answer])
    return most
