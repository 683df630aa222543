"""The natural frequencies and mode shapes of any structure of springs, bars or beams."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly, assemble, summed, turn, turn_matrix
from examgen.fem.linear import Rows, SingularError
from examgen.fem.matrix import Matrix, diagonal, loosest, part
from examgen.fem.model import ModelError, require_node
from examgen.fem.supports import held_dofs, idle_dofs, mechanism
from examgen.fem.vibration import (
    MASS,
    MASS_ENTRIES,
    Mass,
    Mode,
    mass_matrix,
    modes,
    shape_by_rows,
    write_frequency,
)
from examgen.fem.working import Kind, Working
from examgen.problems.content import Block, Figure
from examgen.problems.show import Show
from examgen.problems.structure import Structure
from examgen.topics.vibration import solution, statement

_MOST_UNKNOWNS = 1500
_BY_HAND = 3  # unknowns, up to which a shape is found from the written frequency
_MOST_SHAPES = 12  # the same, up to which shapes are among the results
_STILL = 1e-7  # an amplitude, as a share of the largest
_PARTS = {
    "mass#": "Mass of element #",
    "M_#_#": "Global mass matrix, row #, column #",
    "me#_#_#": "Mass matrix of element #, row #, column #",
    "omega#": "Circular frequency of mode #",
    "freq#": "Frequency of mode #",
}
_SYMBOLS = {"mass#": "m^{(#)}", "M_#_#": "M_{#,#}", "me#_#_#": "m^{(#)}_{#,#}", "freq#": "f_{#}"}


@dataclass(slots=True)
class Vibrating:
    """The equations after supports are applied, and their solution."""

    assembly: Assembly
    elements: list[Rows]  # their mass matrices
    whole: Matrix  # M, before the supports
    unknowns: list[int]
    K: Rows
    M: Rows
    modes: list[Mode]


class Vibration(Structure):
    """`densities` gives each element its mass per volume, and `areas` a beam's elements theirs.

    `masses` are at nodes. If the structure is loaded, its static results are offered too.
    """

    parts, symbols = _PARTS, _SYMBOLS

    def __init__(
        self,
        structure: Structure,
        mass: Mass = "consistent",
        densities: Sequence[float] = (),
        areas: Sequence[float] = (),
        masses: Mapping[int, float] | None = None,
    ) -> None:
        super().__init__(structure.model)
        self.structure, self.mass, self.areas = structure, mass, areas
        self.densities = densities or [0] * len(self.model.elements)
        self.masses = {node: mass for node, mass in (masses or {}).items() if mass}
        for node in self.masses:
            require_node(node, len(self.model.nodes), "A mass")
        if len(self.densities) != len(self.model.elements):
            raise ModelError("Give one density for each element.")
        if self.model.gaps or self.model.method == "penalty":
            raise ModelError("Frequencies are found by elimination, and with no gap. Leave it out.")

    def work(self, work: Working) -> Assembly | Analysis:
        solved = self.structure.work(work) if self.is_loaded else assemble(self.model, work)
        self.vibrate(solved if isinstance(solved, Assembly) else solved.assembly, work)
        return solved

    @property
    def is_loaded(self) -> bool:
        return any(self.model.supports.values()) or any(assemble(self.model, Working()).F)

    def matrices(self) -> dict[str, Matrix]:
        work = Working()
        return {"K": assemble(self.model, work).K, "M": self._mass_matrices(work)[1]}

    def vibrate(self, assembly: Assembly, work: Working) -> Vibrating:
        model, (elements, whole) = self.model, self._mass_matrices(work)
        if work.finished:
            return Vibrating(assembly, elements, whole, [], [], [], [])
        K, M = (turn_matrix(model, work, A) if model.rollers else A for A in (assembly.K, whole))
        left_out = {*held_dofs(model, Working()), *idle_dofs(model, K, diagonal(M))}
        unknowns = [i for i in range(model.size) if i not in left_out]
        if len(unknowns) > _MOST_UNKNOWNS:
            raise ModelError(
                f"Frequencies are found for up to {_MOST_UNKNOWNS:,} unknowns, and this model has "
                f"{len(unknowns):,}. Use fewer elements."
            )
        K, M = (list(part(A, unknowns)) for A in (K, M))
        if not any(diagonal(M)):
            raise ModelError("Nothing that can move has mass. Give 'rho', or add 'masses'.")
        rigid = len(model.field.translations) + bool(model.field.rotation)
        try:
            found = modes(K, M, 0 if model.supports or model.rollers or model.springs else rigid)
        except SingularError:
            raise mechanism(model, unknowns[loosest(K)]) from None
        vibrating = Vibrating(assembly, elements, whole, unknowns, K, M, found)
        for r, mode in enumerate(found, start=1):
            self._write_shape(vibrating, r, write_frequency(work, r, mode.eigenvalue), work)
        return vibrating

    def _mass_matrices(self, work: Working) -> tuple[list[Rows], Matrix]:
        model, elements = self.model, []
        turning = [model.freedom(i)[1].optional for i in range(model.size)]

        def kinds(dofs: Sequence[int]) -> list[list[Kind]]:
            return [[MASS_ENTRIES[turning[i] + turning[j]] for j in dofs] for i in dofs]

        for n, (element, rho) in enumerate(zip(model.elements, self.densities, strict=True), 1):
            mass = rho and work.step(f"mass{n}", MASS, rho * self.area(n, work) * self.length(n))
            own, dofs = mass_matrix(element, mass, self.mass, model, work), model.dofs(element)
            elements.append((dofs, work.matrix(f"me{n}", kinds(dofs), own, symmetric=True)))
        at_nodes = {
            model.dof(node, axis): mass
            for node, mass in self.masses.items()
            for axis in range(len(model.field.freedoms))
            if not turning[axis]
        }
        M = summed(model, work, elements, at_nodes)
        if isinstance(M, list):
            M = work.matrix("M", kinds(range(model.size)), M, symmetric=True)
        return [own for _, own in elements], M

    def area(self, n: int, work: Working) -> float:
        own = self.areas[n - 1] if self.areas else getattr(self.model.elements[n - 1], "area", 0)
        if not (area := own or work.values.get(f"A{n}", 0)):
            raise ModelError(f"Element {n} has a density but no area. Give it 'A'.")
        return area

    def length(self, n: int) -> float:
        (x1, y1), (x2, y2) = (self.model.nodes[i - 1] for i in self.model.elements[n - 1].nodes)
        return math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2)

    def _write_shape(self, vibrating: Vibrating, r: int, eigenvalue: float, work: Working) -> None:
        """Each amplitude as a multiple of the reference's, unless that stands still."""
        unknowns, shape = vibrating.unknowns, vibrating.modes[r - 1].shape
        reference = unknowns.index(self.reference)
        if len(unknowns) > _MOST_SHAPES or abs(shape[reference]) < _STILL:
            return
        ways: list[Sequence[float]] = [[x / shape[reference] for x in shape]]
        if 1 < len(unknowns) <= _BY_HAND:
            # An equation can be spared if its own unknown moves.
            spare = sorted(range(len(shape)), key=lambda i: -round(abs(shape[i]), 9))
            found = [
                shape_by_rows(vibrating.K, vibrating.M, eigenvalue, reference, i)
                for i in spare
                if abs(shape[i]) > _STILL
            ]
            ways = [way or ways[0] for way in found]
        for place, i in enumerate(unknowns):
            if place != reference:
                kind = _amplitude(*(self.model.freedom(j)[1].optional for j in (i, self.reference)))
                name = f"mode{r}_{self.model.names(i)[0]}"
                work.step(name, kind, *(way[place] for way in ways))

    @property
    def reference(self) -> int:
        """The unknown that is 1 in every mode: the first displacement, or else a rotation."""
        held = held_dofs(self.model, Working())
        free = [i for i in range(self.model.size) if i not in held]
        return min(free, key=lambda i: self.model.freedom(i)[1].optional)

    def displacements(self, vibrating: Vibrating, mode: Mode) -> list[float]:
        """At every degree of freedom, in x and y."""
        own = dict(zip(vibrating.unknowns, mode.shape, strict=True))
        return turn(self.model, [own.get(i, 0) for i in range(self.model.size)], back=True)

    def description(self, name: str) -> str:
        if found := re.fullmatch(r"mode(\d+)_(\w+)", name):
            over, under = (
                self.structure.description(own).lower()
                for own in (found[2], self.model.names(self.reference)[0])
            )
            return f"In mode {found[1]}, {over} over {under}"
        return super().description(name) if _is_own(name) else self.structure.description(name)

    def symbol(self, name: str) -> str:
        if found := re.fullmatch(r"mode(\d+)_(\w+)", name):
            over, under = map(
                self.structure.symbol, (found[2], self.model.names(self.reference)[0])
            )
            return f"({over}/{under})_{{{found[1]}}}"
        return super().symbol(name) if _is_own(name) else self.structure.symbol(name)

    def figure(self, show: Show) -> Figure:
        return statement.figure(self, show)

    def data(self, show: Show) -> list[Block]:
        return statement.data(self, show)

    def conventions(self, asked: Collection[str]) -> list[Block]:
        return self.structure.conventions(asked)

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        return self.structure.explain_elements(assembly, work, show)

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        return self.structure.explain_results(analysis, work, show)

    def solution(self, work: Working, show: Show) -> list[Block]:
        return solution.explain(self, work, show)


def _is_own(name: str) -> bool:
    return re.sub(r"\d+", "#", name) in _PARTS


@cache
def _amplitude(turns: bool, reference_turns: bool) -> Kind:
    unit = "rad/m" if turns and not reference_turns else ""
    return Kind("amplitude", unit, cancels=False)
