"""Other routes to the stress and force in a bar or a truss member."""

import math

from examgen.fem.bar import AxialElement, BarElement
from examgen.fem.routes.comparing import Comparing, after, route
from examgen.fem.truss import TrussElement
from examgen.fem.working import total

Member = BarElement | TrussElement


@route(AxialElement, "sigma{n}")
def _stress(member: Member, n: int, work: Comparing) -> list[float]:
    length = member.length if isinstance(member, BarElement) else work[f"L{n}"]
    direct = member.E * _stretch(member, n, work) / length - member.restrained(n, work)
    return [direct, *[force / work[f"A{n}"] for force in _force(member, n, work)]]


@route(AxialElement, "force{n}")
def _force(member: Member, n: int, work: Comparing) -> list[float]:
    """From the stiffness, and from the equilibrium of a joint."""
    restrained = member.restrained(n, work) * work[f"A{n}"]
    found = [total((work[f"k{n}"] * _stretch(member, n, work), -restrained))]
    for place, end in work.balance(n):
        if isinstance(member, BarElement):
            share = member.shares(n, work)[place]
            found.append((-1, 1)[place] * member.direction * (end + share))
        elif share := member.axis(n, work)[place]:
            found.append(end / share)
    return found


@after(AxialElement, "force{n}")
def _force_first(member: Member, n: int, work: Comparing) -> None:
    stress, force = f"sigma{n}", f"force{n}"
    if work.reverses((stress, force)):
        area, stresses = work[f"A{n}"], work.predicted(stress)
        work.revise(force, *[each * area for each in stresses])
        work.revise(stress, work[force] / area, *stresses, last=True)


@route(TrussElement, "sin{n}")
def _sine_from_cosine(member: TrussElement, n: int, work: Comparing) -> list[float]:
    c = work[f"cos{n}"]
    if work.exploring and member.dx and abs(c) <= 1:
        return [math.copysign(math.sqrt(1 - c * c), member.dy)]
    return []


def _stretch(member: Member, n: int, work: Comparing) -> float:
    return member.stretch(work.moves(n)) if isinstance(member, BarElement) else work[f"delta{n}"]
