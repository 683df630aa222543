"""Other routes to the force in a spring."""

from examgen.fem.routes.comparing import Comparing, route
from examgen.fem.spring import SpringElement


@route(SpringElement, "force{n}")
def _by_equilibrium(spring: SpringElement, n: int, work: Comparing) -> list[float]:
    return [(-1, 1)[place] * end for place, end in work.balance(n)]
