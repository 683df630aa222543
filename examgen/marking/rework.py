"""Solving a problem again from a student's own answers."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations

from examgen.fem.linear import Rows, SingularError, solve_any
from examgen.fem.working import Kind, Mistake, Working

_MOST_COMBINED = 5  # equations, beyond which only an unknown's own rows are tried


class Rework(Working):
    """At each step, notes what every route predicts, and goes on with what the student wrote.

    Where the student wrote nothing, it goes on by the route numbered `route`.
    """

    exploring = True

    def __init__(
        self,
        asked: Collection[str],
        own: Mapping[str, float],
        route: int = 0,
        mistake: Mistake | None = None,
    ) -> None:
        super().__init__(asked, mistake)
        self.own = own
        self.route = route
        self.routes = 1  # how many are worth trying
        self.predictions: dict[str, tuple[float, ...]] = {}

    def step(self, name: str, kind: Kind, value: float, *other_routes: float) -> float:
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
        return value

    def solve(
        self, names: Sequence[str], kinds: Sequence[Kind], K: Rows, F: Sequence[float]
    ) -> list[float]:
        """With some unknowns written down, any of the equations may give the rest."""
        everything = range(len(names))
        direct = _solve_rest(K, F, {}, everything)
        if any(map(math.isnan, direct.values())):
            raise SingularError
        u = [0.0] * len(names)
        known: dict[int, float] = {}
        solutions: list[dict[int, float]] | None = []
        for i in sorted(everything, key=lambda i: names[i] not in self.own):
            if solutions is None:
                rest = tuple(j for j in everything if j not in known)
                others = combinations(everything, len(rest)) if len(F) <= _MOST_COMBINED else ()
                choices = [rest, *(rows for rows in others if rows != rest)]
                solutions = [_solve_rest(K, F, known, rows) for rows in choices]
            u[i] = self.step(names[i], kinds[i], *(found[i] for found in solutions), direct[i])
            if names[i] in self.own:
                known[i], solutions = u[i], None
        return u


def _solve_rest(
    K: Rows, F: Sequence[float], known: Mapping[int, float], rows: Sequence[int]
) -> dict[int, float]:
    rest = [j for j in range(len(F)) if j not in known]
    system = [
        [*[K[i][j] for j in rest], F[i] - sum([K[i][j] * value for j, value in known.items()])]
        for i in rows
    ]
    return dict(zip(rest, solve_any(system) or [math.nan] * len(rest), strict=True))
