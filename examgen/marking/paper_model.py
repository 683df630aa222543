"""A student's problem, and the same problem with other numbers on the paper."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from examgen.fem.working import Mistake, Working
from examgen.marking.attempt import Solve
from examgen.quantities.units import Units
from examgen.records.record import GivenValue

Factors = Mapping[str, float]  # by which givens are multiplied, by name


@dataclass(frozen=True)
class PaperModel:
    """`build` makes the problem from givens, with any symbols at one of the sample `points`."""

    givens: Sequence[GivenValue]
    build: Callable[[Sequence[GivenValue], int], Solve]
    as_issued: Solve  # at the first point
    points: Sequence[int]
    sizes: Mapping[str, float]  # of each part's unit, in the problem's own units
    units: Units
    pitfalls: Collection[Mistake]  # the mistakes that can be made in it

    @cached_property
    def numbers(self) -> dict[str, GivenValue]:
        """The givens that can be misread by a factor."""
        return {g.name: g for g in self.givens if g.value and not isinstance(g.value, str)}

    def problem(self, factors: Factors, point: int = 0) -> Solve | None:
        """None if the template refuses these numbers."""
        if not (factors or point):
            return self.as_issued
        givens = [
            replace(g, value=float(g.value) * factors[g.name]) if g.name in factors else g
            for g in self.givens
        ]
        try:
            return self.build(givens, point)
        except Exception:  # A lecturer's template may fail in any way on numbers it never draws.
            return None

    def keys(self, factors: Factors, point: int = 0) -> dict[str, float] | None:
        """In the problem's own units. None if these numbers have no solution."""
        solve, work = self.problem(factors, point), Working(self.sizes)
        try:
            if solve:
                solve(work)
            keys = {part: float(work[part]) for part in self.sizes}
        except Exception:
            return None
        return keys if all(map(math.isfinite, keys.values())) else None
