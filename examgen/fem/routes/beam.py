"""Other routes to the bending moments at the ends of a beam's elements."""

from collections.abc import Iterator
from typing import cast

from examgen.fem.beam import BeamElement, is_chain
from examgen.fem.routes.comparing import Comparing, route
from examgen.fem.working import total


@route(BeamElement, "M{n}_i")
def _at_first_node(beam: BeamElement, n: int, work: Comparing) -> Iterator[float]:
    return _by_statics(work, f"M{n}_i", beam.nodes[0], beam.direction)


@route(BeamElement, "M{n}_j")
def _at_second_node(beam: BeamElement, n: int, work: Comparing) -> Iterator[float]:
    return _by_statics(work, f"M{n}_j", beam.nodes[1], -beam.direction)


def _by_statics(work: Comparing, name: str, node: int, side: int) -> Iterator[float]:
    """From the free bodies on both sides, and from the moment just across the node."""
    if name not in work.asked or not is_chain(work.model):
        return
    yield from _from_free_bodies(work, node, side)
    for n, beam in enumerate(work.model.elements, start=1):
        for end, own in zip("ij", beam.nodes, strict=True):
            if own == node and f"M{n}_{end}" in work.values:
                yield total((work[f"M{n}_{end}"], -side * work.external(node, 1)))


def _from_free_bodies(work: Comparing, cut: int, side: int) -> Iterator[float]:
    """The moment just to one side of a node, from all that acts to its left, and to its right."""
    nodes = work.model.nodes
    x0 = nodes[cut - 1][0]
    turning: dict[int, list[float]] = {-1: [], 1: []}
    for node, (x, _) in enumerate(nodes, start=1):
        force, couple = (work.external(node, axis) for axis in (0, 1))
        turning[-side if node == cut else 1 if x > x0 else -1] += [force * (x - x0), couple]
    for beam in cast("list[BeamElement]", work.model.elements):
        start = nodes[beam.nodes[0] - 1][0] - x0
        own = turning[1 if start + beam.direction * beam.length / 2 > 0 else -1]
        own += [P * (start + beam.direction * s) for P, s in beam.load.resultants(beam.length)]
    return (sign * total(terms) for sign, terms in turning.items())
