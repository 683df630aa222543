"""Free vibration: mass matrices, and the frequencies and modes of K φ = ω² M φ."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from examgen.fem.beam import BeamElement
from examgen.fem.bending import bending_mass
from examgen.fem.frame import FrameElement, combined, to_global, transformation
from examgen.fem.linear import SINGULAR, Rows, SingularError, solve_any
from examgen.fem.model import Element, Model
from examgen.fem.working import Kind, Mistake, Working

Mass = Literal["consistent", "lumped"]

LUMPED_FOR_CONSISTENT = Mistake(
    "lumped_for_consistent", "lumped masses in place of consistent ones"
)
CONSISTENT_FOR_LUMPED = Mistake(
    "consistent_for_lumped", "consistent masses in place of lumped ones"
)
MASS_NOT_SHARED = Mistake("mass_not_shared", "an element's whole mass put on both its nodes")
ROOT_LEFT_OUT = Mistake("root_left_out", "the square root of the eigenvalue not taken")
HERTZ_FOR_RADIANS = Mistake("hertz_for_radians", "cycles a second in place of radians a second")

MASS = Kind("mass", "kg", cancels=False)
# By how many of an entry's row and column are rotations.
MASS_ENTRIES = (Kind("mass entry", "kg"), Kind("first moment", "kg*m"), Kind("inertia", "kg*m^2"))
FREQUENCY = Kind("circular frequency", "rad/s", cancels=False, weight=2)
HERTZ = Kind("frequency", "Hz", cancels=False, weight=0.5)

_RIGID = 1e-10  # an eigenvalue, as a share of the usual size of one, that is only rounding


def mass_matrix(element: Element, mass: float, form: Mass, model: Model, work: Working) -> Rows:
    """Of an element of this whole mass."""
    if mass and work.slips(
        LUMPED_FOR_CONSISTENT if form == "consistent" else CONSISTENT_FOR_LUMPED
    ):
        form = "lumped" if form == "consistent" else "consistent"
    moves = [not freedom.optional for freedom in model.field.freedoms] * 2
    if form == "lumped":
        share = mass if mass and work.slips(MASS_NOT_SHARED) else mass / 2
        return [
            [share * (i == j and own) for j in range(len(moves))] for i, own in enumerate(moves)
        ]
    along = [[mass / 3, mass / 6], [mass / 6, mass / 3]]
    if isinstance(element, FrameElement):
        local = combined(along, bending_mass(mass, element.length, element.hinge))
        c, s = element.dx / element.length, element.dy / element.length
        return to_global(local, transformation(c, s))
    if isinstance(element, BeamElement):
        rows = map(element.facing, bending_mass(mass, element.length, element.hinge))
        return [element.facing(column) for column in zip(*rows, strict=True)]
    # A bar moves straight between its nodes, in each direction.
    width, places = len(model.field.freedoms), range(len(moves))
    return [
        [along[i // width][j // width] * ((i - j) % width == 0) for j in places] for i in places
    ]


@dataclass(frozen=True, slots=True)
class Mode:
    eigenvalue: float  # ω²
    shape: list[float]  # whose largest entry is 1


def modes(K: Rows, M: Rows, rigid: int = 0) -> list[Mode]:
    """In ascending order, one for each freedom that has mass. The first `rigid` may be of zero.

    It is solved for 1/ω², which suits freedoms without mass and is most accurate in the low modes.
    """
    import numpy as np

    stiffness, mass = np.array(K, dtype=float), np.array(M, dtype=float)
    heavy = np.diag(mass) != 0
    usual = float(np.min(np.diag(stiffness)[heavy] / np.diag(mass)[heavy]))
    shift = usual if rigid else 0.0
    lower = _cholesky(stiffness + shift * mass)
    inverse = np.linalg.inv(lower)
    values, vectors = np.linalg.eigh(inverse @ mass @ inverse.T)
    found = []
    for r in range(1, heavy.sum() + 1):
        if not values[-r] > 0:
            raise ValueError("The mass matrix gives no real frequency.")
        shape = inverse.T @ vectors[:, -r]
        # Rounded, so that no machine's last bit decides between two equal entries.
        shape /= shape[np.argmax(np.round(np.abs(shape) / np.abs(shape).max(), 9))]
        eigenvalue = 1 / values[-r] - shift
        if rigid and eigenvalue <= _RIGID * usual:
            if r > rigid:
                raise SingularError
            eigenvalue = 0
        found.append(Mode(float(eigenvalue), shape.tolist()))
    return found


def _cholesky(matrix: Any) -> Any:
    import numpy as np

    try:
        lower = np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError as error:
        raise SingularError from error
    if np.any(np.diag(lower) ** 2 <= SINGULAR * np.diag(matrix)):
        raise SingularError
    return lower


def write_frequency(work: Working, r: int, eigenvalue: float) -> float:
    """Write down ω and f of mode r. Returns the eigenvalue that the written ω stands for."""
    squared, in_hertz = work.slips(ROOT_LEFT_OUT), work.slips(HERTZ_FOR_RADIANS)
    turn = math.tau if in_hertz else 1
    omega = work.step(
        f"omega{r}", FREQUENCY, eigenvalue if squared else math.sqrt(eigenvalue) / turn
    )
    work.step(f"freq{r}", HERTZ, omega * turn / math.tau)
    return omega if squared else (omega * turn) ** 2


def shape_by_rows(
    K: Rows, M: Rows, eigenvalue: float, reference: int, spare: int
) -> Sequence[float] | None:
    """As by hand: with one amplitude set to 1, from all the equations but the `spare` one."""
    others = [i for i in range(len(K)) if i != reference]
    rows = [
        [
            *(K[i][j] - eigenvalue * M[i][j] for j in others),
            eigenvalue * M[i][reference] - K[i][reference],
        ]
        for i in range(len(K))
        if i != spare
    ]
    if (found := solve_any(rows)) is not None:
        found.insert(reference, 1.0)
    return found
