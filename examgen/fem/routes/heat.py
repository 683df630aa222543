"""Other routes in conduction: loads from the data, and heat flows from the balance of energy."""

from typing import cast

from examgen.fem.heat import Conductor, Link
from examgen.fem.routes.comparing import Comparing, after, route
from examgen.fem.working import Working, total


@route(Conductor, "f{n}")
def _load_around(conductor: Conductor, n: int, work: Comparing) -> list[float]:
    fluid = conductor.around
    return [fluid.h * conductor.surface / 2 * fluid.ambient(work)] if fluid else []


@route(Conductor, "fA{i}")
def _load_on_first_face(conductor: Conductor, n: int, work: Comparing) -> list[float]:
    fluid = conductor.faces[0]
    return [fluid.h * work[f"A{n}"] * fluid.ambient(work)] if fluid else []


@route(Conductor, "fA{j}")
def _load_on_second_face(conductor: Conductor, n: int, work: Comparing) -> list[float]:
    fluid = conductor.faces[1]
    return [fluid.h * work[f"A{n}"] * fluid.ambient(work)] if fluid else []


@route(Link, "flow{n}")
def _flow_in_link(link: Link, n: int, work: Comparing) -> list[float]:
    return [(1, -1)[place] * end for place, end in work.balance(n)]


@route(Conductor, "flow{n}")
def _flow_in_conductor(conductor: Conductor, n: int, work: Comparing) -> list[float]:
    return [
        (1, -1)[place] * (end - conductor.drawn(n, work, work.moves(n))[place])
        for place, end in work.balance(n)
    ]


@route(Conductor, "Qc")
def _loss(conductor: Conductor, n: int, work: Comparing) -> list[float]:
    inflows = _inflows(work)
    found = []
    if not work.reverses([*inflows, "Qc"]):
        found.append(total(_put_in(work) + [work[name] for name in inflows]))
    return [*found, _loss_by_data(work)] if work.exploring else found


@after(Conductor, "Qc")
def _from_the_loss(conductor: Conductor, last: int, work: Comparing) -> None:
    assert work.analysis
    inflows = _inflows(work)
    if len(inflows) == 1:
        [inflow] = inflows
        needed = [loss - total(_put_in(work)) for loss in (work["Qc"], _loss_by_data(work))]
        work.revise(inflow, *work.predicted(inflow), *needed, last=work.reverses([inflow, "Qc"]))
    lost = [own for n, c in _conductors(work) for own in c.losses(n, work, work.moves(n))]
    for n, _ in _conductors(work):
        # What is conducted past an element's middle leaves the body somewhere beyond it.
        if all(node <= n for node, _ in work.model.supports):
            beyond = total([*_made(work)[2 * n - 1 :], *work.analysis.assembly.point_loads[n:]])
            work.revise(f"flow{n}", *work.predicted(f"flow{n}"), total(lost[2 * n - 1 :]) - beyond)


def _conductors(work: Comparing) -> list[tuple[int, Conductor]]:
    return list(enumerate(cast("list[Conductor]", work.model.elements), start=1))


def _inflows(work: Comparing) -> list[str]:
    return [f"Q{node}" for node, _ in work.model.supports]


def _made(work: Comparing) -> list[float]:
    """The heat generated, by element and end."""
    return [work[f"g{n}"] if c.source else 0 for n, c in _conductors(work) for _ in c.nodes]


def _put_in(work: Comparing) -> list[float]:
    assert work.analysis
    return [*work.analysis.assembly.point_loads, *_made(work)]


def _loss_by_data(work: Comparing) -> float:
    """From h and the sizes, whatever was written for the matrices."""
    lost = []
    for n, conductor in _conductors(work):
        T, around = work.moves(n), conductor.around
        if around:
            lost += [around.h * conductor.surface / 2 * (own - around.temperature) for own in T]
        for end, _, fluid in conductor.wetted:
            area = conductor.section.work(n, Working())
            lost.append(fluid.h * area * (T[end] - fluid.temperature))
    return total(lost)
