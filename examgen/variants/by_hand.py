"""Solving as a student does, with rounded numbers."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice, product
from typing import Any, NamedTuple

from examgen.fem.linear import Rows, eliminate, substitute
from examgen.fem.model import Model
from examgen.fem.routes import Comparing
from examgen.fem.working import Kind, Working
from examgen.problems.problem import Problem
from examgen.quantities.notation import significant

_CARRIED = 4
# Students round different intermediate values, which moves a result by about this share.
_SPREAD = 6e-4
_MOST_TIES = 8
_HALF_UP = 1 + 1e-12  # people round 15225 up, where Python rounds it to an even figure

Rounded = dict[str, float]


class _System(NamedTuple):
    names: Sequence[str]
    kinds: Sequence[Kind]
    K: Rows
    F: Sequence[float]

    def reversed(self) -> "_System":
        K = [row[::-1] for row in self.K[::-1]]
        return _System(self.names[::-1], self.kinds[::-1], K, self.F[::-1])


class _Start(NamedTuple):
    """A working as it stood after its assembly."""

    model: Model
    assembly: Any
    values: dict[str, float]
    kinds: dict[str, Kind]
    routes: dict[str, tuple[float, ...]]
    matrices: dict[str, list[str]]


class ByHand(Comparing):
    """Goes on from each asked result as its least accurate route gives it."""

    def __init__(
        self, exact: Working, forced: Mapping[str, float] | None = None, figures: int = 0
    ) -> None:
        """`figures` are kept throughout, if the question tells students to."""
        super().__init__(exact.asked)
        self.figures = figures
        self.exact = exact.values
        self.forced = forced or {}
        self.routes: dict[str, tuple[float, ...]] = {}
        self.coarse: dict[str, float] = {}  # before rounding, of those kept to fewer figures
        self.systems: list[_System] = []
        self._start: _Start | None = None
        self._shared: _Start | None = None

    def varied(self, exact: Working, forced: Rounded) -> "ByHand":
        """Another with these values. Most come after the assembly, which is then not repeated."""
        work, start = ByHand(exact, forced), self._start
        if start and all(start.values.get(name, own) == own for name, own in forced.items()):
            work._shared = start
        return work

    def assembled(self, model: Model, assemble: Callable[[Model, Working], Any]) -> Any:
        start, self._shared = self._shared, None
        if start and start.model is model:
            self.values, self.kinds = dict(start.values), dict(start.kinds)
            self.routes, self.matrices = dict(start.routes), dict(start.matrices)
            return start.assembly
        assembly = assemble(model, self)
        self._start = self._start or _Start(
            model, assembly, {**self.values}, {**self.kinds}, {**self.routes}, {**self.matrices}
        )
        return assembly

    def step(self, name: str, kind: Kind, value: float, *other_routes: float) -> float:
        self.kinds[name] = kind
        if name in self.stated and name in self.asked:
            other_routes += self.other_routes(name)
        if other_routes and name in self.asked:
            value = _farthest((value, *other_routes), self.exact[name])
        if name in self.forced:
            value = self.forced[name]
        elif value and kind.figures and self.figures:
            value = significant(_HALF_UP * value, max(kind.figures, self.figures))
        elif value and kind.figures:
            if kind.figures < _CARRIED:
                self.coarse[name] = value
            value = significant(_HALF_UP * value, kind.figures)
        self.routes[name] = (value, *other_routes)
        self.values[name] = value
        return value

    def taken_up(self, name: str) -> float:
        """A formula can magnify what two students' routes differ by, so allow for all of it."""
        value = self.values[name]
        if not value or self.figures or self.kinds[name].figures != _CARRIED:
            return value
        return value + math.copysign(2 * _SPREAD * value, value - self.exact[name])

    def carry(self, rows: Rows) -> Rows:
        figures = self.figures or _CARRIED
        return [[x and significant(_HALF_UP * x, figures) for x in row] for row in rows]

    def solve(
        self, names: Sequence[str], kinds: Sequence[Kind], K: Rows, F: Sequence[float]
    ) -> list[float]:
        self.systems.append(_System(names, kinds, K, F))
        return super().solve(names, kinds, K, F)


def hand_solutions(problem: Problem, exact: Working, figures: int = _CARRIED) -> Iterator[ByHand]:
    """The ways in which sound work can be rounded, each once."""
    if figures > _CARRIED:
        problem.work(careful := ByHand(exact, figures=figures))
        yield careful
        return
    problem.work(first := ByHand(exact))
    yield first
    tried: list[Rounded] = [{}]
    for rounded in _roundings(first):
        forced = {name: value for name, value in rounded.items() if value != first[name]}
        if forced not in tried:
            tried.append(forced)
            problem.work(work := first.varied(exact, rounded))
            yield work


def _roundings(first: ByHand) -> Iterator[Rounded]:
    ties = {
        name: _either_way(value, first.exact.get(name, 0), first.kinds[name])
        for name, value in first.coarse.items()
    }
    for values in islice(product(*ties.values()), 1, _MOST_TIES):
        yield dict(zip(ties, values, strict=True))
    for system in first.systems:
        if len(system.names) > 1:
            yield from _substituted(system, first.exact)
            yield from _substituted(system.reversed(), first.exact)


def _substituted(system: _System, exact: Mapping[str, float]) -> Iterator[Rounded]:
    """The last unknown is found first, and the others inherit how it was rounded."""
    names, kinds, K, F = system
    rows, trues = eliminate(K, F), [exact[name] for name in names]
    ways = [[0.0] * len(F)]
    for i in reversed(range(len(F))):
        earlier, ways = ways[:_MOST_TIES], []
        true = trues[i]
        drift = substitute(rows[i], i, trues) - true  # from the rounding of K and F
        for u in earlier:
            value = substitute(rows[i], i, u)
            near = _either_way(value, value - drift, kinds[i])
            # A tie that others inherit may do most harm in the direction of its smaller error.
            ways += [[*u[:i], own, *u[i + 1 :]] for own in (near if i else [_farthest(near, true)])]
    return (dict(zip(names, u, strict=True)) for u in ways)


def _either_way(value: float, true: float, kind: Kind) -> list[float]:
    """A displacement near a tie is rounded up by some students and down by others."""
    if not kind.figures or kind.figures >= _CARRIED:
        return [significant(value, kind.figures) if kind.figures else value]
    spread = _SPREAD * abs(true) + abs(value - true)
    near = (value, true - spread, true + spread)
    return list(dict.fromkeys([significant(each, kind.figures) for each in near]))


def _farthest(values: Sequence[float], true: float) -> float:
    low, high = min(values), max(values)
    return low if true - low > high - true else high
