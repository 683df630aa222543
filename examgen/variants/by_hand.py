"""Solving as a student does, with rounded numbers."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product
from typing import Literal

from examgen.fem.linear import Rows, eliminate, substitute
from examgen.fem.working import Kind, Working
from examgen.notation import significant
from examgen.topics.problem import Problem

_CARRIED = 4
# Students round different intermediate values, which moves a result by about this share.
_SPREAD = 6e-4
_MOST_TIES = 8


class ByHand(Working):
    """Goes on from each asked result as its least accurate route gives it."""

    takes_moments = True

    def __init__(
        self,
        exact: Working,
        forced: Mapping[str, float] | None = None,
        first_found: Literal["last", "first"] | None = None,
    ) -> None:
        """With `first_found`, each unknown is found from the rounded ones before it."""
        super().__init__(exact.asked)
        self.exact = exact.values
        self.forced = forced or {}
        self.first_found = first_found
        self.routes: dict[str, tuple[float, ...]] = {}
        self.coarse: dict[str, float] = {}  # before rounding, of those kept to fewer figures
        self.largest_system = 0

    def step(self, name: str, kind: Kind, value: float, *other_routes: float) -> float:
        self.kinds[name] = kind
        if other_routes and name in self.asked:
            value = self._worst(name, value, *other_routes)
        if value and kind.figures:
            if kind.figures < _CARRIED:
                self.coarse[name] = value
                if self.first_found and len(self.coarse) > 1:
                    ends = (value * (1 + side * _SPREAD) for side in (-1, 1))
                    value = self._worst(name, *(significant(end, kind.figures) for end in ends))
            value = self.forced.get(name) or float(f"{value:.{kind.figures}g}")
        self.routes[name] = (value, *other_routes)
        self.values[name] = value
        return value

    def _worst(self, name: str, *values: float) -> float:
        true = self.exact.get(name, 0)
        return max(values, key=lambda value: abs(value - true))

    def carry(self, rows: Rows) -> Rows:
        rounded = {x: float(f"{x:.{_CARRIED}g}") for x in {x for row in rows for x in row}}
        return [[rounded[x] for x in row] for row in rows]

    def solve(
        self, names: Sequence[str], kinds: Sequence[Kind], K: Rows, F: Sequence[float]
    ) -> list[float]:
        self.largest_system = max(self.largest_system, len(names))
        if not self.first_found:
            return super().solve(names, kinds, K, F)
        way = 1 if self.first_found == "last" else -1
        rows, u = eliminate([row[::way] for row in K[::way]], F[::way]), [0.0] * len(F)
        for i in reversed(range(len(F))):
            u[i] = self.step(names[::way][i], kinds[::way][i], substitute(rows[i], i, u))
        return u[::way]


def hand_solutions(problem: Problem, exact: Working) -> Iterator[ByHand]:
    """The ways in which sound work can be rounded."""

    def solved(work: ByHand) -> ByHand:
        problem.work(work)
        return work

    first = solved(ByHand(exact))
    yield first
    # A displacement near a tie is rounded up by some students and down by others.
    roundings = {name: _roundings(name, first, exact) for name in first.coarse}
    for values in islice(product(*roundings.values()), 1, _MOST_TIES):
        yield solved(ByHand(exact, dict(zip(roundings, values, strict=True))))
    if first.largest_system > 1:
        for end in ("last", "first"):
            work = solved(ByHand(exact, None, end))
            yield work
            # The others are found from this one, so they inherit how it was rounded.
            for name in list(work.coarse)[:1]:
                for value in _roundings(name, work, exact)[1:]:
                    yield solved(ByHand(exact, {name: value}, end))


def _roundings(name: str, work: ByHand, exact: Working) -> list[float]:
    true, figures = exact.values.get(name, 0), work.kinds[name].figures or _CARRIED
    spread = _SPREAD * abs(true) + abs(work.coarse[name] - true)
    ends = (significant(true + side * spread, figures) for side in (-1, 1))
    return list(dict.fromkeys([work[name], *ends]))
