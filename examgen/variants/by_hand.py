"""Solving as a student does, with rounded numbers."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice, product

from examgen.fem.linear import Rows, eliminate, substitute
from examgen.fem.working import Kind, Working
from examgen.notation import significant
from examgen.topics.problem import Problem

_CARRIED = 4
# Students round different intermediate values, which moves a result by about this share.
_SPREAD = 6e-4
_MOST_TIES = 8


class ByHand(Working):
    def __init__(
        self,
        asked: Collection[str],
        forced: Mapping[str, float] | None = None,
        back_substitution: bool = False,
    ) -> None:
        super().__init__(asked)
        self.forced = forced or {}
        self.back_substitution = back_substitution
        self.routes: dict[str, tuple[float, ...]] = {}
        self.coarse: dict[str, float] = {}  # before rounding, of those kept to fewer figures
        self.largest_system = 0

    def step(self, name: str, kind: Kind, value: float, *other_routes: float) -> float:
        self.kinds[name] = kind
        if value and kind.figures:
            if kind.figures < _CARRIED:
                self.coarse[name] = value
            value = self.forced.get(name) or float(f"{value:.{kind.figures}g}")
        self.routes[name] = (value, *other_routes)
        self.values[name] = value
        return value

    def carry(self, rows: Rows) -> Rows:
        rounded = {x: float(f"{x:.{_CARRIED}g}") for x in {x for row in rows for x in row}}
        return [[rounded[x] for x in row] for row in rows]

    def solve(
        self, names: Sequence[str], kinds: Sequence[Kind], K: Rows, F: Sequence[float]
    ) -> list[float]:
        self.largest_system = max(self.largest_system, len(names))
        if not self.back_substitution:
            return super().solve(names, kinds, K, F)
        rows, u = eliminate(K, F), [0.0] * len(F)
        for i in reversed(range(len(F))):
            u[i] = self.step(names[i], kinds[i], substitute(rows[i], i, u))
        return u


def hand_solutions(problem: Problem, exact: Working) -> Iterator[ByHand]:
    """The ways in which sound work can be rounded."""

    def solved(work: ByHand) -> ByHand:
        problem.work(work)
        return work

    first = solved(ByHand(exact.asked))
    yield first
    if first.largest_system > 1:
        yield solved(ByHand(exact.asked, back_substitution=True))
    # A displacement near a tie is rounded up by some students and down by others.
    roundings = {name: _roundings(name, first, exact) for name in first.coarse}
    for values in islice(product(*roundings.values()), 1, _MOST_TIES):
        yield solved(ByHand(exact.asked, dict(zip(roundings, values, strict=True))))


def _roundings(name: str, work: ByHand, exact: Working) -> list[float]:
    true, figures = exact.values.get(name, 0), work.kinds[name].figures or _CARRIED
    spread = _SPREAD * abs(true) + abs(work.coarse[name] - true)
    ends = (significant(true + side * spread, figures) for side in (-1, 1))
    return list(dict.fromkeys([work[name], *ends]))
