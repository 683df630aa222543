"""Applying supports, by elimination or by penalty, and solving for the displacements."""

from dataclasses import dataclass, replace
from functools import cache

from examgen.fem.linear import SingularError
from examgen.fem.matrix import Matrix, column, diagonal, entries, loosest, part, plus_diagonal
from examgen.fem.model import Model, ModelError
from examgen.fem.working import Kind, Mistake, Working, total

PRESCRIBED_IGNORED = Mistake("prescribed_ignored", "a prescribed value at a support taken as zero")
GAP_IGNORED = Mistake("gap_ignored", "the wall ignored, although the gap closes", skips_work=True)
GAP_TAKEN_AS_CLOSED = Mistake("gap_taken_as_closed", "the gap taken as closed, although it is open")

PENALTY_FACTOR = 10_000
_NO_STIFFNESS = 1e-20  # as a share of the largest


@dataclass(slots=True)
class Solved:
    """The equations after supports are applied, and their solution."""

    held: dict[int, float]  # prescribed values, by degree of freedom
    unknowns: list[int]
    K: Matrix
    F: list[float]
    u: list[float]  # at every degree of freedom
    C: float | None = None


def held_dofs(model: Model, work: Working) -> dict[int, float]:
    held = {model.dof(*place): value for place, value in model.supports.items()}
    held |= {model.dof(node, 1): roller.un for node, roller in model.rollers.items()}
    if any(held.values()) and work.slips(PRESCRIBED_IGNORED):
        return dict.fromkeys(held, 0)
    return held


def idle_dofs(model: Model, K: Matrix, F: list[float]) -> set[int]:
    """The unloaded rotations that no element shares, as where only hinged ends meet."""
    if not any(freedom.optional for freedom in model.field.freedoms):
        return set()
    return {
        i for i, k in enumerate(diagonal(K)) if not (k or F[i]) and model.freedom(i)[1].optional
    }


def penalty_number(model: Model, work: Working, K: Matrix) -> float | None:
    if model.method != "penalty":
        return None
    largest = max((abs(k) for i in range(len(K)) for _, k in entries(K, i)), default=0)
    return work.step("C", _apart(model.field.stiffness_kinds[0][0], 4), PENALTY_FACTOR * largest)


def solve_supported(
    model: Model,
    work: Working,
    K: Matrix,
    F: list[float],
    held: dict[int, float],
    C: float | None,
    suffix: str = "",
) -> Solved:
    left_out = idle_dofs(model, K, F) - held.keys() | (held.keys() if C is None else set())
    unknowns = [i for i in range(len(F)) if i not in left_out]
    kinds = [model.freedom(i)[1].kind for i in unknowns]
    u: list[float] = [0] * len(F)
    if C is None:
        for i, a in held.items():
            u[i] = work.step(model.names(i)[0] + suffix, model.freedom(i)[1].kind, a)
        matrix = part(K, unknowns)
        terms = [[load] for load in F]
        for j in (j for j in held if u[j]):
            for i, k in column(K, j):
                terms[i].append(-k * u[j])
        [loads] = work.carry([[total(terms[i]) for i in unknowns]])
    else:
        matrix = part(plus_diagonal(K, dict.fromkeys(held, C)), unknowns)
        loads = [F[i] + C * held[i] if i in held else F[i] for i in unknowns]
        # C (u - a) needs every figure of u.
        kinds = [
            _apart(kind, None if held[i] else kind.figures) if i in held else kind
            for i, kind in zip(unknowns, kinds, strict=True)
        ]
    names = [model.names(i)[0] + suffix for i in unknowns]
    try:
        _require_stiffness(K, matrix)
        if isinstance(matrix, list):
            found = work.solve(names, kinds, matrix, loads)
        else:
            found = list(map(work.step, names, kinds, matrix.solve(loads)))
    except SingularError:
        raise mechanism(model, unknowns[loosest(matrix)]) from None
    for i, value in zip(unknowns, found, strict=True):
        u[i] = value
    return Solved(held, unknowns, matrix, loads, u, C)


def _require_stiffness(K: Matrix, matrix: Matrix) -> None:
    """Members in line but for rounding leave a stiffness across them that is not quite zero."""
    least = _NO_STIFFNESS * max((k for k in diagonal(K) if isinstance(k, float)), default=0)
    if any(isinstance(k, float) and abs(k) <= least for k in diagonal(matrix)):
        raise SingularError


def closed_gaps(
    model: Model, work: Working, K: Matrix, F: list[float], free: Solved
) -> dict[int, float]:
    """The walls that the bar presses on, given how it would move without them."""
    walls = {model.dof(node): gap for node, gap in model.gaps.items()}
    closed: dict[int, float] = {}
    u = free.u
    # Changing the first wrong contact each time is Murty's rule, which always ends.
    for _ in range(2 ** len(walls)):
        wrong = next((i for i in walls if _wrong_contact(i, walls[i], i in closed, K, F, u)), None)
        if wrong is None:
            break
        if closed.pop(wrong, None) is None:
            closed[wrong] = walls[wrong]
        if len(walls) == 1:
            break
        u = solve_supported(model, Working(), K, F, free.held | closed, free.C).u
    if closed:
        return {} if work.slips(GAP_IGNORED) else closed
    return walls if work.slips(GAP_TAKEN_AS_CLOSED) else closed


def _wrong_contact(
    i: int, gap: float, closed: bool, K: Matrix, F: list[float], u: list[float]
) -> bool:
    side = -1 if gap < 0 else 1
    if not closed:
        return side * total((u[i], -gap)) > 0
    return side * total([*(k * u[j] for j, k in entries(K, i)), -F[i]]) > 0


@cache
def _apart(kind: Kind, figures: int | None) -> Kind:
    """The penalty method's own numbers are not compared in size with the structure's."""
    return replace(kind, name=f"penalty {kind.name}", figures=figures, cancels=False)


def mechanism(model: Model, dof: int) -> ModelError:
    node, _ = model.freedom(dof)
    return ModelError(
        f"The model is a mechanism: nothing holds node {node}, whose {model.names(dof)[0]} can "
        "take any value. Add a support or an element there."
    )
