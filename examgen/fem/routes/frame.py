"""Other routes to the forces in a frame's member: by statics, from what is already known."""

from collections.abc import Iterator
from functools import partial
from typing import cast

from examgen.fem.frame import END_FORCES, FrameElement
from examgen.fem.routes.comparing import Comparing, route
from examgen.fem.working import total


def _by_statics(
    step: str, place: int, sign: int, member: FrameElement, n: int, work: Comparing
) -> Iterator[float]:
    if step.format(n=n) not in work.asked:
        return
    for end, node in enumerate(member.nodes):
        if sum(node in other.nodes for other in work.model.elements) == 1:
            yield sign * _from_support(member, n, work, end)[place]
    if step[0] == "M":
        yield from (sign * moment for moment in _from_joint(work, n, member.nodes[place // 3]))


for _step, _place, _sign in END_FORCES:
    route(FrameElement, _step)(partial(_by_statics, _step, _place, _sign))


def _from_support(member: FrameElement, n: int, work: Comparing, end: int) -> list[float]:
    """All its end forces, from those at an end that no other member shares."""
    x, y, moment = (work.external(member.nodes[end], axis) for axis in range(3))
    c, s, L = work[f"cos{n}"], work[f"sin{n}"], member.length
    near = [total((c * x, s * y)), total((-s * x, c * y)), moment]
    across = [(near[1], end * L), *member.load.resultants(L)]
    far = [
        -near[0],
        -total([force for force, _ in across]),
        -total([moment, *(force * (at - (1 - end) * L) for force, at in across)]),
    ]
    return far + near if end else near + far


def _from_joint(work: Comparing, n: int, node: int) -> Iterator[float]:
    """The moment that balances those of the other members, if they all come earlier."""
    others = [
        (f"M{m}_{end}", sign)
        for m, member in enumerate(cast("list[FrameElement]", work.model.elements), start=1)
        for end, sign, own in zip("ij", (-1, 1), member.nodes, strict=True)
        if own == node and m != n and member.second_moment
    ]
    if others and all(name in work.values for name, _ in others):
        yield total([work.external(node, 2), *(-sign * work[name] for name, sign in others)])
