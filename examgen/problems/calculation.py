"""Steps given as plain formulas, after a model or without one."""

import inspect
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cache

from examgen.errors import InputError, suggestion
from examgen.fem.working import Working
from examgen.problems.content import Block, Heading, Paragraph, equation
from examgen.problems.problem import Problem
from examgen.problems.show import Show, StepKind
from examgen.quantities.notation import symbol_tex
from examgen.quantities.units import TEMPERATURES, names_a_difference


@dataclass(frozen=True, slots=True)
class Step:
    """A named result. The parameters of `compute` name the earlier results that it needs.

    It computes in the problem's consistent units, and is asked in `unit`. `formula` and `symbol`
    are LaTeX maths, and `note` is a sentence, all for the worked solution.
    """

    name: str
    description: str
    compute: Callable[..., float]
    unit: str = ""
    formula: str = ""
    symbol: str = ""
    note: str = ""


@cache
def step_kind(
    unit: str, figures: int = 4, exact: bool = False, difference: bool = False
) -> StepKind:
    difference = difference and unit in TEMPERATURES
    return StepKind(
        unit or "number", unit, figures, cancels=False, exact_unit=exact, difference=difference
    )


class Calculation(Problem):
    def __init__(self, model: Problem | None, steps: Sequence[Step]) -> None:
        self.model = model
        self.steps = {step.name: step for step in steps}
        self._needs = {
            step.name: list(inspect.signature(step.compute).parameters) for step in steps
        }

    def work(self, work: Working) -> None:
        if self.model:
            self.model.work(work)
        self._continue(work)

    def _continue(self, work: Working) -> None:
        for name, step in self.steps.items():
            for need in self._needs[name]:
                if need not in work.values:
                    raise InputError(
                        f"The step '{name}' needs '{need}', which is not an earlier result. "
                        f"{suggestion(need, work.values)}"
                    )
            inputs = (work[n] if n in self.steps else work.taken_up(n) for n in self._needs[name])
            kind = step_kind(step.unit, difference=names_a_difference(name))
            work.step(name, kind, step.compute(*inputs))

    def statement(self, show: Show) -> list[Block]:
        return self.model.statement(show) if self.model else []

    def solution(self, work: Working, show: Show) -> list[Block]:
        blocks = self.model.solution(work, show) if self.model else []
        self._continue(work)
        for name, step in self.steps.items():
            formula = [f"= {step.formula}"] if step.formula else []
            blocks += [
                Heading(step.description),
                *([Paragraph(step.note)] if step.note else []),
                equation(self.symbol(name), *formula, f"= {show.result(work, name)}"),
            ]
        return blocks

    def conventions(self, asked: Collection[str]) -> list[Block]:
        return self.model.conventions(asked) if self.model else []

    def objection(self, work: Working) -> str | None:
        return self.model.objection(work) if self.model else None

    def leaves_out(self, given: str) -> bool:
        return self.model is None

    def case(self, work: Working) -> str:
        return self.model.case(work) if self.model else ""

    def description(self, name: str) -> str:
        if name in self.steps or self.model is None:
            return self.steps[name].description
        return self.model.description(name)

    def symbol(self, name: str) -> str:
        if name in self.steps or self.model is None:
            return self.steps[name].symbol or symbol_tex(name)
        return self.model.symbol(name)
