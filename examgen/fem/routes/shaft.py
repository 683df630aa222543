"""Other routes to the torque and stress in a shaft."""

import math

from examgen.fem.routes.comparing import Comparing, after, route
from examgen.fem.shaft import TORQUE, ShaftElement
from examgen.fem.working import total


@route(ShaftElement, "torque{n}")
def _by_equilibrium(shaft: ShaftElement, n: int, work: Comparing) -> list[float]:
    return [(-1, 1)[place] * end for place, end in work.balance(n)]


@route(ShaftElement, "tau{n}")
def _stress(shaft: ShaftElement, n: int, work: Comparing) -> list[float]:
    u, r = work.moves(n), shaft.radius(work)
    by_twist = shaft.G * r * abs(total((u[1], -u[0]))) / shaft.length
    return [by_twist, *[abs(T) * r / work[f"J{n}"] for T in _by_equilibrium(shaft, n, work)]]


@after(ShaftElement, "tau{n}")
def _torque_from_stress(shaft: ShaftElement, n: int, work: Comparing) -> None:
    """A slip in a torque that is not asked shows only in the stress."""
    if f"torque{n}" not in work.asked:
        torque, size = work[f"torque{n}"], work[f"tau{n}"] * work[f"J{n}"] / shaft.radius(work)
        carried = work.step(f"carried{n}", TORQUE, torque, math.copysign(size, torque))
        work.ends[n] = (-carried, carried)
