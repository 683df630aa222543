"""Solving a problem again from a student's own answers."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import combinations

from examgen.fem.linear import Rows, SingularError, solve_any
from examgen.fem.routes import Comparing
from examgen.fem.working import Kind, Mistake
from examgen.quantities.notation import significant

_MOST_COMBINED = 5  # equations, beyond which only an unknown's own rows are tried


class Rework(Comparing):
    """At each step, notes what every route predicts, and goes on with what the student wrote.

    Where the student wrote nothing, it goes on by the route numbered `route`. Steps that can be
    found from each other are taken last first if they are `backwards`. A mistake takes the usual
    route. To save time, other routes are noted only for the steps that are `wanted`.
    """

    def __init__(
        self,
        asked: Collection[str],
        own: Mapping[str, float],
        route: int = 0,
        mistake: Mistake | None = None,
        backwards: tuple[str, ...] = (),
        wanted: Callable[[str], bool] = lambda name: True,
    ) -> None:
        super().__init__(asked, mistake)
        self.exploring = mistake is None
        self.own = own
        self.route = route
        self.backwards = backwards
        self.wanted = wanted
        self.routes = 1  # how many are worth trying
        self.predictions: dict[str, tuple[float, ...]] = {}
        self.reversible: list[tuple[str, ...]] = []  # groups of answers, in the usual order
        self.roundabout: dict[str, range] = {}  # an unknown's routes by other unknowns' rows
        self._foreseen: dict[str, float] = {}

    def step(self, name: str, kind: Kind, value: float, *other_routes: float) -> float:
        if name in self.stated and self.wanted(name):
            other_routes += self.other_routes(name)
        if name in self._foreseen:
            other_routes = (*other_routes, self._foreseen[name])
        routes = self.predictions[name] = (value, *other_routes)
        if name in self.own:
            value = self.own[name]
        elif other_routes:
            for n, other in enumerate(other_routes, start=2):
                if n > self.routes and abs(other - value) > 1e-9 * abs(value):
                    self.routes = n
            chosen = routes[self.route % len(routes)]
            value = value if math.isnan(chosen) else chosen
        self.values[name] = value
        self.kinds[name] = kind
        for function, n in self.sequels.get(name, ()) if self.exploring else ():
            function(self.model.elements[n - 1], n, self)
        return value

    def let_go(self) -> None:
        """Once solved. These refer back to it, and freeing cycles takes a tenth of marking."""
        del self.stated, self.wanted, self.analysis

    def solves_again(self, known: Mapping[str, float]) -> bool:
        self._foreseen |= known if self.exploring else {}
        return self.exploring

    def predicted(self, name: str) -> tuple[float, ...]:
        return self.predictions[name]

    def revise(self, name: str, *routes: float, last: bool = False) -> None:
        if last:
            del self.predictions[name]
        self.predictions[name] = routes

    def in_order(self, names: Sequence[str]) -> Sequence[str]:
        return names[::-1] if self.exploring and self.reverses(names) else names

    def reverses(self, names: Sequence[str]) -> bool:
        written = tuple(name for name in names if name in self.own)
        if len(written) < 2:
            return False
        self.reversible.append(written)
        return written == self.backwards

    def matrix(
        self, name: str, kind: Kind | Sequence[Sequence[Kind]], rows: Rows, symmetric: bool = False
    ) -> Rows:
        """An entry may be copied, with its sign, from an earlier one of the same size."""
        written = super().matrix(name, kind, rows, symmetric)
        if not self.matrices[name]:
            return written
        entries = [entry for entry in self.matrices[name] if entry in self.own]
        due = {entry: self.predictions[entry][0] for entry in entries if self.exploring}
        for n, (entry, value) in enumerate(due.items()):
            # Every earlier entry has its place, so that a route keeps its number in every run.
            self.predictions[entry] += tuple(
                self.own[other] * value / due[other]
                if value and abs(value) == abs(due[other])
                else math.nan
                for other in entries[:n]
            )
        return written

    def solve(
        self, names: Sequence[str], kinds: Sequence[Kind], K: Rows, F: Sequence[float]
    ) -> list[float]:
        """With some unknowns written down, any of the equations may give the rest."""
        everything = range(len(names))
        direct = _solve_rest(K, F, {}, everything)
        if any(map(math.isnan, direct.values())):
            raise SingularError
        combines = self.exploring and len(F) <= _MOST_COMBINED and any(map(self.wanted, names))
        order = everything[::-1] if self.reverses(names) else everything
        u = [0.0] * len(names)
        known: dict[int, float] = {}
        solutions: list[dict[int, float]] | None = []
        for i in sorted(order, key=lambda i: names[i] not in self.own):
            if solutions is None:
                rest = tuple(j for j in everything if j not in known)
                others = combinations(everything, len(rest)) if combines else ()
                choices = [rest, *(rows for rows in others if rows != rest)]
                solutions = [_solve_rest(K, F, known, rows) for rows in choices]
            self.roundabout[names[i]] = range(1, len(solutions))
            u[i] = self.step(names[i], kinds[i], *(found[i] for found in solutions), direct[i])
            if names[i] in self.own:
                known[i], solutions = u[i], None
        return u


class RoundedRework(Rework):
    """Keeps four figures, in which a stiffness that is far too large swallows its neighbours."""

    def step(self, name: str, kind: Kind, value: float, *other_routes: float) -> float:
        value = super().step(name, kind, value, *other_routes)
        if kind.figures and name not in self.own:
            value = self.values[name] = significant(value, 4)
        return value

    def carry(self, rows: Rows) -> Rows:
        return [[significant(entry, 4) for entry in row] for row in rows]


def _solve_rest(
    K: Rows, F: Sequence[float], known: Mapping[int, float], rows: Sequence[int]
) -> dict[int, float]:
    rest = [j for j in range(len(F)) if j not in known]
    system = [
        [*[K[i][j] for j in rest], F[i] - sum([K[i][j] * value for j, value in known.items()])]
        for i in rows
    ]
    if len(rest) == 1:
        [[stiffness, load]] = system
        return {rest[0]: load / stiffness if stiffness else math.nan}
    return dict(zip(rest, solve_any(system) or [math.nan] * len(rest), strict=True))
