"""A calculation as a chain of named steps.

A problem is solved by calling `step` for every value that a student would write down, and going
on with what it returns. Solving it again with another kind of `Working` then gives, with no more
code, the solution by hand, the solution with a mistake, and the one from a student's own answers.
"""

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, ClassVar, TypeVar

from examgen.fem.linear import Rows, solve_symmetric

# Below this share of its neighbours a value is rounding noise, and zero in exact arithmetic.
NOISE = 1e-11
_Result = TypeVar("_Result")


@dataclass(frozen=True, slots=True, eq=False)
class Kind:
    """Quantities that can be compared in size."""

    name: str
    unit: str  # in which it is asked in an SI exam
    figures: int | None = 4  # kept by hand; None if the paper asks for all of them
    cancels: bool = True  # whether a small one is a difference of larger ones
    weight: float = 1  # in the marks, unless the question gives its own; 2 if solved for


@dataclass(frozen=True, slots=True, eq=False)
class Mistake:
    name: str  # in the exam file
    title: str  # completes "This is what you get with ..."
    skips_work: bool = False  # whether it avoids the hard part, and so excuses nothing

    known: ClassVar[dict[str, "Mistake"]] = {}

    def __post_init__(self) -> None:
        self.known[self.name] = self


DISPLACEMENT = Kind("displacement", "mm", figures=3, weight=2)
FORCE = Kind("force", "N")
STRESS = Kind("stress", "MPa")
STRAIN = Kind("strain", "")
STIFFNESS = Kind("stiffness", "N/mm")
LENGTH = Kind("length", "mm", cancels=False)
AREA = Kind("area", "mm^2", cancels=False)
RATIO = Kind("ratio", "")
TEMPERATURE = Kind("temperature", "degC")


def total(terms: Sequence[float]) -> float:
    """A sum that is exactly 0 where its terms cancel."""
    # A plain loop, as the built-in sum rounds differently from Python 3.12 on.
    result: float = 0
    for term in terms:
        result += term
    cancels = isinstance(result, float) and abs(result) <= NOISE * sum(map(abs, terms))
    return 0 if cancels else result


@lru_cache(maxsize=256)
def _stems(names: tuple[str, ...]) -> frozenset[str]:
    return frozenset(name.partition("_")[0] for name in names)


class Working:
    """The exact solution, or with `mistake`, the exact result of making it."""

    def __init__(self, asked: Collection[str] = (), mistake: Mistake | None = None) -> None:
        self.asked = asked
        self.mistake = mistake
        self.values: dict[str, float] = {}
        self.kinds: dict[str, Kind] = {}
        self.matrices: dict[str, list[str]] = {}  # the entries that asking for each one means
        self.pitfalls: dict[Mistake, None] = {}
        self._asked_matrices = _stems(tuple(asked))

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def step(self, name: str, kind: Kind, value: float, *other_routes: float) -> float:
        """Write a value down. `other_routes` are equal forms of it, such as 1 - N1 for N2."""
        self.values[name] = value
        self.kinds[name] = kind
        return value

    def taken_up(self, name: str) -> float:
        """A model's result, as a formula that comes after the model finds it."""
        return self.values[name]

    def slips(self, mistake: Mistake) -> bool:
        """Whether to make this mistake here. Asking is what marks it as possible."""
        self.pitfalls[mistake] = None
        return mistake is self.mistake

    def begin(self, model: Any) -> None:
        """The method begins on this `Model`."""

    def assembled(self, model: Any, assemble: Callable[[Any, "Working"], _Result]) -> _Result:
        """The assembly, which a working that repeats another may take over from it."""
        return assemble(model, self)

    def displaced(self, analysis: Any) -> None:
        """The method has come as far as the displacements of this `Analysis`."""

    def in_order(self, names: Sequence[str]) -> Sequence[str]:
        """The order in which to write steps that can be found from each other."""
        return names

    def solves_again(self, known: Mapping[str, float]) -> bool:
        """Whether to solve equations whose solution is `known`, and not just copy it."""
        return False

    def matrix(
        self, name: str, kind: Kind | Sequence[Sequence[Kind]], rows: Rows, symmetric: bool = False
    ) -> Rows:
        """Write a matrix down. Its entries become steps such as K_2_3 if any of them is asked."""
        self.matrices[name] = entries = list[str]()
        if name not in self._asked_matrices:
            return self.carry(rows)
        written = [list(row) for row in rows]
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                entry = f"{name}_{i + 1}" if len(row) == 1 else f"{name}_{i + 1}_{j + 1}"
                mirrored = symmetric and j < i
                routes = (written[j][i], value) if mirrored else (value,)
                entries += [] if mirrored else [entry]
                entry_kind = kind if isinstance(kind, Kind) else kind[i][j]
                written[i][j] = self.step(entry, entry_kind, *routes)
        return written

    def write_entries(self, names: tuple[str, ...]) -> None:
        """Make steps of the entries of any matrix that these names are in, asked or not."""
        self._asked_matrices |= _stems(names)

    def carry(self, rows: Rows) -> Rows:
        """Numbers that are written down but have no names."""
        return rows

    def solve(
        self, names: Sequence[str], kinds: Sequence[Kind], K: Rows, F: Sequence[float]
    ) -> list[float]:
        """Solve K u = F, and write each unknown down."""
        u = solve_symmetric(K, F)
        return [self.step(*unknown) for unknown in zip(names, kinds, u, strict=True)]

    @property
    def finished(self) -> bool:
        """Whether something is asked, and all of it has been written down."""
        return bool(self.asked) and all(n in self.values or n in self.matrices for n in self.asked)

    def scales(self) -> dict[Kind, float]:
        """The largest value of each kind."""
        largest: dict[Kind, float] = {}
        for name, kind in self.kinds.items():
            largest[kind] = max(largest.get(kind, 0.0), abs(self.values[name]))
        return largest

    def tidy(self, names: Iterable[str], scales: Mapping[Kind, float]) -> dict[str, float]:
        """These values, with rounding noise set to 0."""
        tidied = {}
        for name in names:
            value = float(self.values[name])
            if not math.isfinite(value):
                raise OverflowError(f"{name} is too large, or not a number.")
            tidied[name] = 0.0 if abs(value) <= NOISE * scales[self.kinds[name]] else value
        return tidied
