"""The whole method: assemble, support, solve, then stresses and reactions."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from examgen.fem.assembly import Assembly, assemble, turn, turn_matrix
from examgen.fem.matrix import Matrix, entries
from examgen.fem.model import Model, ModelError
from examgen.fem.supports import Solved, closed_gaps, held_dofs, penalty_number, solve_supported
from examgen.fem.working import DISPLACEMENT, FORCE, Mistake, Working, total

SUPPORT_LOAD_LEFT_OUT = Mistake(
    "support_load_left_out", "the load at a support left out of its reaction"
)


@dataclass(slots=True)
class Analysis:
    assembly: Assembly
    # At an inclined roller, these three are along and across it.
    K: Matrix
    F: list[float]
    solved: Solved
    free: Solved | None  # without the walls, if the model has gaps
    u: list[float]
    springs: dict[int, float]  # to the ground, by degree of freedom
    end_forces: list[Sequence[float]] = field(default_factory=list)  # k u - f, by element

    @property
    def supported(self) -> list[int]:
        """The degrees of freedom that have a reaction."""
        return sorted([*self.solved.held, *self.springs])


def analyse(model: Model, work: Working, assembly: Assembly | None = None) -> Analysis:
    assembly = assembly or assemble(model, work)
    K, F = assembly.K, assembly.F
    C = penalty_number(model, work, K)
    if model.rollers:
        K, F = turn_matrix(model, work, K), turn(model, F)
    held = held_dofs(model, work)
    for i in held.keys() & model.sprung.keys():
        raise ModelError(f"{model.names(i)[0]} is both prescribed and on a spring. Keep one.")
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
    analysis = Analysis(assembly, K, F, solved, free, u, model.sprung)
    work.displaced(analysis)
    for n, (element, local) in enumerate(zip(model.elements, assembly.elements, strict=True), 1):
        analysis.end_forces.append(element.results(n, work, [u[i] for i in local.dofs]))
    _reactions(model, work, analysis)
    return analysis


def _as_if_free(model: Model, work: Working, K: Matrix, F: list[float], free: Solved) -> Solved:
    """The gaps stay open, so the displacements are those already found."""
    names = [model.names(i)[0] for i in range(len(F))]
    if work.solves_again({names[i]: free.u[i] for i in free.unknowns}):
        return solve_supported(model, work, K, F, free.held, free.C)
    u = [work.step(name, work.kinds[f"{name}_free"], free.u[i]) for i, name in enumerate(names)]
    return Solved(free.held, free.unknowns, free.K, free.F, u, free.C)


def reaction(work: Working, analysis: Analysis, i: int) -> float:
    solved, load = analysis.solved, analysis.F[i]
    if i in analysis.springs:
        return -analysis.springs[i] * solved.u[i]
    if solved.C is not None:
        # Where C is so large that u - a is lost in rounding, the row still gives the reaction.
        return -solved.C * total((solved.u[i], -solved.held[i])) or row_reaction(analysis, i, load)
    return row_reaction(analysis, i, 0 if load and work.slips(SUPPORT_LOAD_LEFT_OUT) else load)


def row_reaction(analysis: Analysis, i: int, load: float) -> float:
    """Row i of K u, less the load there."""
    terms = [k * analysis.solved.u[j] for j, k in entries(analysis.K, i)]
    return total([*terms, -load])


def _reactions(model: Model, work: Working, analysis: Analysis) -> None:
    held = {model.names(i)[1]: i for i in analysis.supported}
    for name in work.in_order(list(held)):
        i = held[name]
        work.step(name, model.freedom(i)[1].load_kind, reaction(work, analysis, i))
    for node in model.gaps:
        if model.dof(node) not in analysis.solved.held:
            work.step(f"R{node}", FORCE, 0)
    for node, roller in model.rollers.items():
        c, s = roller.direction
        work.step(f"Rx{node}", FORCE, -s * work[f"Rn{node}"])
        work.step(f"Ry{node}", FORCE, c * work[f"Rn{node}"])
