"""The steps of a question file: formulas that come before a model, after it or without one."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

from examgen.errors import InputError
from examgen.fem.model import ModelError
from examgen.fem.working import Mistake, Working
from examgen.files.validation import Place, line_of
from examgen.problems.calculation import Calculation
from examgen.problems.content import Block, Heading, Paragraph, equation
from examgen.problems.problem import Problem
from examgen.problems.show import Show, StepKind, is_symbolic
from examgen.quantities.expression_tex import Typeset
from examgen.quantities.expression_units import MismatchError, UnitCheck
from examgen.quantities.expressions import ON_NUMBERS, Tree, evaluate, names_in
from examgen.quantities.formulas import FormulaError
from examgen.quantities.notation import symbol_tex
from examgen.quantities.units import Units, with_unit


@dataclass(eq=False)
class Expression:
    """A formula of a file. Its units are checked on first use, when a model's are known."""

    text: str
    tree: Tree
    unit: str
    place: Place
    units: Units
    strict: bool = True
    _converted: Tree | None = None

    @cached_property
    def names(self) -> list[str]:
        return names_in(self.tree)

    def check(self, known: Mapping[str, str]) -> Tree:
        try:
            check = UnitCheck(known, self.units, self.strict)
            self._converted = check.converted(self.tree, self.unit)
        except FormulaError as error:
            raise self.refusal(error, known) from None
        return self._converted

    def refusal(self, error: FormulaError, known: Mapping[str, str]) -> InputError:
        lines = [f"{self.place}: in '{self.text}', {error}"]
        for name in self.names if isinstance(error, MismatchError) else ():
            if name in known:
                line = line_of(self.place.file, "givens", name)
                unit = f"is in {known[name]}" if known[name] else "has no unit"
                lines.append(f"  {name} {unit}" + f" (line {line})" * bool(line))
        return InputError("\n".join(lines))

    def value(self, value_of: Callable[[str], Any], known: Callable[[], Mapping[str, str]]) -> Any:
        tree = self.check(known()) if self._converted is None else self._converted
        try:
            result = evaluate(tree, value_of, ON_NUMBERS)
            if math.isfinite(result):
                return result
        except (ArithmeticError, ValueError):
            pass
        raise ModelError(
            f"{self.place}: '{self.text}' divides by zero, or is too large or not real. Narrow "
            "the ranges, or mend it."
        )

    def in_symbols(self, value_of: Callable[[str], Any], known: Mapping[str, str]) -> Any:
        from examgen.problems.algebra import ON_SYMBOLS

        return evaluate(self.check(known), value_of, ON_SYMBOLS)


class OwnMistake(Mistake):
    """One that a question file names. It is known once that file has been read."""

    known: ClassVar[dict[str, Mistake]] = {}


@dataclass(frozen=True)
class FormulaStep:
    name: str
    description: str
    formula: Expression
    kind: StepKind
    symbol: str = ""
    note: str = ""
    mistakes: Mapping[Mistake, Expression] = field(default_factory=dict)
    matrix: str = ""  # that it is an entry of
    early: bool = False  # the model is built from it
    by_model: bool = False  # the model writes it down, as it does an element's area


class Derivation(Calculation):
    """`build` makes the model from the values of the givens and the early steps.

    `hidden` holds the model's data that come from steps, and `listed` the givens that are printed
    only if the text or a table does it.
    """

    def __init__(
        self,
        steps: Sequence[FormulaStep],
        givens: Mapping[str, Any],
        given_units: Mapping[str, str],
        listed: Sequence[str],
        build: Callable[[Mapping[str, float]], Problem] | None = None,
        hidden: Sequence[Expression] = (),
        conditions: Sequence[Expression] = (),
    ) -> None:
        super().__init__(None, ())
        self.formulas = {step.name: step for step in steps}
        self.givens = givens
        self.given_units = given_units
        self.listed = listed
        self._build = build
        self._hidden = hidden
        self._conditions = conditions
        self._in_symbols = any(map(is_symbolic, givens.values()))
        formulas = [*conditions, *(f for s in steps for f in (s.formula, *s.mistakes.values()))]
        self._used = tuple(name for formula in formulas for name in formula.names)
        self._matrices: dict[str, list[str]] = {}
        for step in (step for step in steps if step.matrix):
            self._matrices.setdefault(step.matrix, []).append(step.name)
        self._early = self._begin(Working())
        self.model = build(self._early) if build else None

    def _begin(self, work: Working) -> dict[str, float]:
        work.write_entries(self._used)
        values = dict(self.givens)
        for name, step in self.formulas.items():
            if step.early:
                value = self._value(step, values.__getitem__, work)
                values[name] = value if step.by_model else work.step(name, step.kind, value)
                self._close_matrix(step, work)
        return values

    def work(self, work: Working) -> None:
        values = self._begin(work)
        if self.model and self._build:
            try:
                model = self.model if values == self._early else self._build(values)
            except InputError as error:  # a student's own value, such as a negative area
                raise ModelError(str(error)) from None
            model.work(work)
        self._finish(work, values)

    def _finish(self, work: Working, values: dict[str, float]) -> None:
        def value_of(name: str) -> float:
            own = name in self.formulas
            return work[name] if own else values[name] if name in values else work.taken_up(name)

        for name, step in self.formulas.items():
            if not step.by_model and work.kinds.get(name, step.kind) is not step.kind:
                raise InputError(
                    f"{step.formula.place}: the model has a result of its own called {name}. "
                    "Rename the step."
                )
            if step.early:
                continue
            # A model stops once all that is asked has been found.
            if self.model and work.finished and not self._ready(step, work):
                return
            work.step(name, step.kind, self._value(step, value_of, work))
            self._close_matrix(step, work)

    def _close_matrix(self, step: FormulaStep, work: Working) -> None:
        if step.matrix and step.name == self._matrices[step.matrix][-1]:
            work.matrices[step.matrix] = self._matrices[step.matrix]

    def _ready(self, step: FormulaStep, work: Working) -> bool:
        return all(n in self.givens or n in work.values for n in step.formula.names)

    def _value(self, step: FormulaStep, value_of: Callable[[str], Any], work: Working) -> Any:
        made = [wrong for mistake, wrong in step.mistakes.items() if work.slips(mistake)]
        formula = made[0] if made else step.formula
        if self._in_symbols:
            return formula.in_symbols(value_of, self._known(work, step))
        return formula.value(value_of, lambda: self._known(work, step))

    def _known(self, work: Working, before: FormulaStep | None = None) -> dict[str, str]:
        """The unit of each name that a formula can use here."""
        known = {name: kind.unit for name, kind in work.kinds.items()} | dict(self.given_units)
        for name, step in self.formulas.items():
            if step is before and step.early:
                break
            known |= {name: step.kind.unit} if step.early else {}
        return known

    def objection(self, work: Working) -> str | None:
        values = {**work.values, **self.givens}
        for condition in self._conditions:
            if not condition.value(values.__getitem__, lambda: self._known(work)):
                return f"the condition {condition.text} is not met"
        return super().objection(work)

    def leaves_out(self, given: str) -> bool:
        return given in self.listed

    def on_paper(self, show: Show) -> Show:
        hidden = [
            (
                datum.value(self._early.__getitem__, lambda: self._known(Working())),
                datum.unit,
                Typeset(self.symbol).tex(datum.tree),
            )
            for datum in self._hidden
        ]
        return show.hiding(hidden)

    def solution(self, work: Working, show: Show) -> list[Block]:
        values = self._begin(work)
        middle = self.model.solution(work, show) if self.model else []
        self._finish(work, values)
        early: list[Block] = []
        late: list[Block] = []
        for step in self.formulas.values():
            if step.name in work.values:
                (early if step.early else late).extend(self._explain(step, work, show))
        return [*early, *middle, *late]

    def _explain(self, step: FormulaStep, work: Working, show: Show) -> list[Block]:
        def amount(name: str) -> str:
            if name in self.givens and name not in self.formulas:
                value, unit, figures = self.givens[name], self.given_units[name], 12
            else:
                kind = work.kinds[name]
                value, unit = work[name], show.asked_unit(kind)
                figures = max(5, (kind.figures or 8) + 1)
            if show.units is None:
                return show.number(value, figures)
            return with_unit(show.number(value / show.units.size(unit), figures), unit)

        def put_in(name: str) -> str:
            stays = self._in_symbols and name not in self.givens
            return self.symbol(name) if stays else amount(name)

        result = amount(step.name)
        sides = [
            [self.symbol(step.name)],
            Typeset(self.symbol).terms(step.formula.tree),
            Typeset(put_in, numbers=True).terms(step.formula.tree),
            [result],
        ]
        first, *rest = [side for n, side in enumerate(sides) if side not in sides[n + 1 :]]
        if step.name in work.asked and rest:
            rest[-1] = [rf"\boxed{{{result}}}"]
        pieces = [piece for start, *more in rest for piece in (f"= {start}", *more)]
        opens = not step.matrix or step.name == self._matrices[step.matrix][0]
        titled = opens and (step.description or step.by_model)
        return [
            *([Heading(step.description or self.description(step.name))] if titled else []),
            *([Paragraph(step.note)] if opens and step.note else []),
            equation(*first, *pieces),
        ]

    def description(self, name: str) -> str:
        step = self.formulas.get(name)
        if self.model and (step is None or (step.by_model and not step.description)):
            return self.model.description(name)
        if step and step.matrix:
            row, _, column = name.removeprefix(f"{step.matrix}_").partition("_")
            place = f"row {row}" + f", column {column}" * bool(column)
            return f"{step.description or step.matrix}, {place}"
        return (step and step.description) or "Value"

    def symbol(self, name: str) -> str:
        step = self.formulas.get(name)
        if step and step.symbol:
            return step.symbol
        if self.model and name not in self.givens and (step is None or step.by_model):
            return self.model.symbol(name)
        return symbol_tex(name)
