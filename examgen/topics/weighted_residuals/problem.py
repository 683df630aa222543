"""A second-order boundary-value problem, by a weighted-residual method and exactly."""

from collections.abc import Collection, Mapping, Sequence
from typing import ClassVar, get_args

from examgen.fem.accuracy import ERROR
from examgen.fem.linear import Rows, SingularError
from examgen.fem.model import ModelError
from examgen.fem.weighted_residuals import (
    COLLOCATION_INSTEAD,
    SLOPE,
    VALUE,
    Equation,
    Method,
    approximate,
    equations,
    exact,
    write_coefficients,
)
from examgen.fem.working import Working, total
from examgen.problems.content import Block
from examgen.problems.problem import Problem
from examgen.problems.show import Show
from examgen.problems.sums import are_apart
from examgen.topics.weighted_residuals import wording

_PARTS = {
    "a#": "Coefficient # of the trial function",
    "u": "Approximate value at the point",
    "slope": "Approximate slope at x = 0",
    "error": "Error of the approximate value",
}


class WeightedResidual(Problem):
    """(p u')' + c u + f = 0 for 0 < x < `length`. `p` and `f` start with their constant terms.

    u is 0 at x = 0. At the other end it is `end`, or if that is None, its slope is 0. With
    `distinct`, a draw is fair only if neither collocation nor the exact solution would pass.
    """

    parts: ClassVar[Mapping[str, str]] = {
        **_PARTS,
        "u_exact": "Exact value at the point",
        "slope_exact": "Exact slope at x = 0",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        "u": r"\tilde{u}(x_0)",
        "slope": r"\tilde{u}'(0)",
        "u_exact": "u(x_0)",
        "slope_exact": "u'(0)",
        "error": "e",
    }

    def __init__(
        self,
        *,
        length: float,
        f: Sequence[float],
        at: float,
        p: Sequence[float] = (1,),
        c: float = 0,
        end: float | None = 0,
        terms: int = 1,
        methods: Sequence[Method] = ("galerkin",),
        distinct: bool = False,
    ) -> None:
        if len(p) > 2 or len(f) > 3 or (c and any(p[1:])):
            raise ModelError(
                "p may be linear and f quadratic, and only a constant p can go with c."
            )
        p0, p1, f0, f1, f2 = *[*p, 0][:2], *[*f, 0, 0, 0][:3]
        if not (length > 0 and 0 <= at <= length and p0 * (p0 + p1 * length) > 0):
            raise ModelError("The point must lie within the length, and p must not be 0 there.")
        if terms not in (1, 2) or not methods or not {*methods} <= {*get_args(Method)}:
            raise ModelError(f"Take 1 or 2 terms, and methods from {', '.join(get_args(Method))}.")
        self.equation = Equation(length, p0, p1, c, (f0, f1, f2), end or 0, end is None)
        self.at, self.terms, self.distinct = at, terms, distinct
        # With several methods, each one's parts end in its name.
        self.suffixes = {method: f"_{method}" * (len(methods) > 1) for method in methods}

    def work(self, work: Working) -> dict[Method, Rows]:
        try:
            solution = exact(self.equation)
            systems = {method: self._by(method, work) for method in self.suffixes}
        except SingularError as error:
            raise ModelError(str(error)) from None
        true = work.step("u_exact", VALUE, solution.at(self.at)[0])
        work.step("slope_exact", SLOPE, solution.at(0)[1])
        for suffix in self.suffixes.values() if true else ():
            work.step(f"error{suffix}", ERROR, 100 * total((work[f"u{suffix}"], -true)) / true)
        return systems

    def _by(self, method: Method, work: Working) -> Rows:
        suffix = self.suffixes[method]
        if self.distinct and method != "collocation" and work.slips(COLLOCATION_INSTEAD):
            method = "collocation"
        rows = equations(self.equation, method, self.terms, work)
        a = write_coefficients(rows, suffix, work)
        work.step(f"u{suffix}", VALUE, approximate(self.equation, a, self.at)[0])
        work.step(f"slope{suffix}", SLOPE, approximate(self.equation, a, 0)[1])
        return rows

    def objection(self, work: Working) -> str | None:
        for name in ("u", "slope") if self.distinct else ():
            own = [work[name + suffix] for suffix in self.suffixes.values()]
            true = work[f"{name}_exact"]
            if f"{name}_exact" in work.asked and not all(are_apart(x, true) for x in own):
                return "the approximation would pass for the exact solution"
        return None

    def description(self, name: str) -> str:
        part, method = self._split(name)
        return super().description(part) + (f", by {wording.NAMES[method]}" if method else "")

    def symbol(self, name: str) -> str:
        return super().symbol(self._split(name)[0])

    def _split(self, name: str) -> tuple[str, Method | None]:
        for method, suffix in self.suffixes.items():
            if suffix and name.endswith(suffix):
                return name.removesuffix(suffix), method
        return name, None

    def statement(self, show: Show) -> list[Block]:
        return wording.statement(self, show)

    def conventions(self, asked: Collection[str]) -> list[Block]:
        return wording.conventions(self.at, asked)

    def solution(self, work: Working, show: Show) -> list[Block]:
        return wording.solution(self, self.work(work), work, show)
