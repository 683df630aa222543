"""The marks and tolerances of one question's parts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from examgen.errors import InputError, suggestion
from examgen.exam.file import Exam, QuestionRules, Source
from examgen.exam.split import split
from examgen.exam.tolerance import DEFAULT_SHARE, Bound, absolute, bounds_for
from examgen.quantities.notation import plain
from examgen.records.record import Key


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
        marks = self._marks(keys, default_marks)
        return tuple(
            replace(
                k, tolerance=self._tolerance(k), marks=marks[k.part], description=self._words(k)
            )
            for k in keys
        )

    def _words(self, key: Key) -> str:
        own = self.source.parts.get(key.part)
        return (own and own.description) or key.description

    def reapply(self, keys: Sequence[Key], default: Decimal, issued: "Rules") -> tuple[Key, ...]:
        """As `apply`, but marks that the change of rules does not touch stay as issued."""
        now = self.apply(keys, default)
        before = issued._marks(keys, default)
        if all(key.marks == before[key.part] for key in now):
            return with_marks_of(now, keys)
        if self.question.marks or issued.question.marks:
            return now
        return tuple(
            replace(key, marks=old.marks) if key.marks == before[key.part] else key
            for key, old in zip(now, keys, strict=True)
        )

    def check(self, keys: Sequence[Key]) -> None:
        """Refuse rules that would silently do nothing."""
        for name, rules in self.source.parts.items():
            named = [key for key in keys if _belongs(key.part, name)]
            if not named:
                raise InputError(
                    f"{self.place}, parts: '{name}' is not asked in this question. "
                    f"{suggestion(name, (key.part for key in keys))}"
                )
            if rules.description and all(key.part != name for key in named):
                raise InputError(
                    f"{self.place}, parts.{name}.description: a matrix takes none. Describe it in "
                    "the question's 'text'."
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

    def _marks(self, keys: Sequence[Key], default: Decimal) -> dict[str, Decimal]:
        fixed: dict[str, Decimal] = {}
        # A whole matrix comes before its own entries.
        for name, rules in sorted(self.source.parts.items()):
            if rules.marks is not None:
                fixed |= _shared(rules.marks, [key for key in keys if _belongs(key.part, name)])
        rest = [key for key in keys if key.part not in fixed]
        if self.question.marks is None:
            return _shared(default, keys) | fixed
        left = self.question.marks - sum(fixed.values())
        if left < 0 or bool(left) != bool(rest):
            others = f", leaving none for {', '.join(key.part for key in rest)}" if rest else ""
            raise InputError(
                f"{self.place}: the parts are given {plain(sum(fixed.values()))} marks and the "
                f"question {plain(self.question.marks)}{others}. Change one or the other."
            )
        return fixed | _shared(left, rest)


def _belongs(part: str, name: str) -> bool:
    """Whether `name` is the part, or the matrix that it is an entry of."""
    return part == name or part.removeprefix(f"{name}_").replace("_", "").isdigit()


def _shared(marks: Decimal, keys: Sequence[Key]) -> dict[str, Decimal]:
    if not keys:
        return {}
    shares = split(marks, tuple(key.weight for key in keys), tuple(key.unit for key in keys))
    return {key.part: share for key, share in zip(keys, shares, strict=True)}


def with_marks_of(keys: Sequence[Key], issued: Sequence[Key]) -> tuple[Key, ...]:
    """The keys with the marks and weights that the same parts were issued with."""
    pairs = zip(keys, issued, strict=True)
    return tuple(replace(key, marks=own.marks, weight=own.weight) for key, own in pairs)


def most_marks(exam: Exam, marks: Mapping[int, Decimal]) -> Decimal:
    """What a perfect paper earns, given the marks of the questions that count."""
    optional = {number for choice in exam.choices for number in choice.questions}
    most = sum((m for number, m in marks.items() if number not in optional), Decimal(0))
    for choice in exam.choices:
        totals = [sum((marks.get(n, 0) for n in numbers), Decimal(0)) for numbers in choice.between]
        most += sum(sorted(totals, reverse=True)[: choice.answer])
    return most
