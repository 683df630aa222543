"""The whole method: assemble, support, solve, then stresses and reactions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from examgen.fem.assembly import Assembly, assemble, turn, turn_matrix
from examgen.fem.linear import Rows
from examgen.fem.model import Model
from examgen.fem.supports import Solved, closed_gaps, held_dofs, penalty_number, solve_supported
from examgen.fem.working import DISPLACEMENT, FORCE, Mistake, Working, total

SUPPORT_LOAD_LEFT_OUT = Mistake(
    "support_load_left_out", "the load at a support left out of its reaction"
)


@dataclass(slots=True)
class Analysis:
    assembly: Assembly
    # At an inclined roller, these three are along and across it.
    K: Rows
    F: list[float]
    solved: Solved
    free: Solved | None  # without the walls, if the model has gaps
    u: list[float]


def analyse(model: Model, work: Working, assembly: Assembly | None = None) -> Analysis:
    assembly = assembly or assemble(model, work)
    K, F = assembly.K, assembly.F
    C = penalty_number(model, work, K)
    if model.rollers:
        K, F = work.carry(turn_matrix(model, K)), turn(model, F)
    held = held_dofs(model, work)
    free = None
    if model.gaps:
        free = solve_supported(model, work, K, F, held, C, suffix="_free")
        held = held | closed_gaps(model, work, K, F, free)
    if free and held == free.held:
        solved = _as_if_free(model, work, K, F, free)
    else:
        solved = solve_supported(model, work, K, F, held, C)
    u = turn(model, solved.u, back=True)
    for node in model.rollers:
        for i, name in enumerate(("ux", "uy"), start=model.dof(node)):
            u[i] = work.step(f"{name}{node}", DISPLACEMENT, u[i])
    analysis = Analysis(assembly, K, F, solved, free, u)
    _reactions(model, work, analysis, _element_results(model, work, analysis))
    return analysis


def _as_if_free(model: Model, work: Working, K: Rows, F: list[float], free: Solved) -> Solved:
    """The gaps stay open, so the displacements are those already found."""
    names = [model.names(i)[0] for i in range(len(F))]
    if work.exploring:
        # Some students solve the equations a second time.
        for i in free.unknowns:
            work.foresee(names[i], free.u[i])
        return solve_supported(model, work, K, F, free.held, free.C)
    u = [work.step(name, work.kinds[f"{name}_free"], free.u[i]) for i, name in enumerate(names)]
    return Solved(free.held, free.unknowns, free.K, free.F, u, free.C)


def _element_results(model: Model, work: Working, analysis: Analysis) -> list[float]:
    """Returns what the elements leave unbalanced at each degree of freedom."""
    locals_ = analysis.assembly.elements
    unbalanced = [-load for load in analysis.assembly.point_loads]
    last: dict[int, int] = {}
    if work.exploring:
        held = {*analysis.solved.held, *(model.dof(node) for node in model.rollers)}
        for n, local in enumerate(locals_, start=1):
            last |= {i: n for at, i in enumerate(local.dofs) if local.k[at][at] and i not in held}
    for n, (element, local) in enumerate(zip(model.elements, locals_, strict=True), start=1):
        balance = [-unbalanced[i] if last.get(i) == n else None for i in local.dofs]
        ends = element.results(n, work, [analysis.u[i] for i in local.dofs], balance)
        for i, force in zip(local.dofs, ends, strict=True):
            unbalanced[i] += force
    return turn(model, unbalanced)


def _reactions(model: Model, work: Working, analysis: Analysis, unbalanced: list[float]) -> None:
    solved, F = analysis.solved, analysis.F
    routes: dict[int, list[float]] = {}
    for i, a in sorted(solved.held.items()):
        terms = [k * u for k, u in zip(analysis.K[i], solved.u, strict=True) if k]
        routes[i] = [total([*terms, -F[i]]), unbalanced[i]]
        if solved.C is not None:
            # Where C is so large that u - a is lost in rounding, the row still gives the reaction.
            routes[i].insert(0, -solved.C * total((solved.u[i], -a)) or routes[i][0])
        elif F[i] and work.slips(SUPPORT_LOAD_LEFT_OUT):
            routes[i] = [total(terms)] * 2
    motions = list(_rigid_motions(model, solved)) if work.compares_routes else []
    net = [-load for load in unbalanced] if model.field.leaks else F
    order = list(routes)
    if work.exploring and work.reverses([model.names(i)[1] for i in order]):
        order.reverse()
    for i in order:
        own = routes[i]
        others = [value for motion in motions for value in _by_equilibrium(i, motion, net, routes)]
        found = work.step(model.names(i)[1], model.freedom(i)[1].load_kind, *own, *others)
        routes[i] = [found] * len(own)
    for node in model.gaps:
        if model.dof(node) not in routes:
            work.step(f"R{node}", FORCE, 0)
    for node, roller in model.rollers.items():
        c, s = roller.direction
        work.step(f"Rx{node}", FORCE, -s * work[f"Rn{node}"])
        work.step(f"Ry{node}", FORCE, c * work[f"Rn{node}"])


def _rigid_motions(model: Model, solved: Solved) -> Iterator[Sequence[float]]:
    for shares in model.field.translations:
        yield turn(model, shares * len(model.nodes))
    if rotation := model.field.rotation:
        for x0, y0 in dict.fromkeys(model.nodes[model.freedom(i)[0] - 1] for i in solved.held):
            yield turn(model, [part for x, y in model.nodes for part in rotation(x - x0, y - y0)])


def _by_equilibrium(
    i: int, motion: Sequence[float], F: Sequence[float], routes: dict[int, list[float]]
) -> list[float]:
    """Reaction i from the loads and the other reactions, by each of their routes."""
    if not motion[i]:
        return []
    loads = [share * load for share, load in zip(motion, F, strict=True) if load]
    others = [(motion[j], own) for j, own in routes.items() if j != i and motion[j]]
    return [
        -total(loads + [share * own[r] for share, own in others]) / motion[i]
        for r in range(len(routes[i]) if others else 1)
    ]
