"""A bar whose area changes linearly, fixed at one end and pulled at the other."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from examgen.fem.accuracy import FIGURES, write_error
from examgen.fem.bar import END_AREA
from examgen.fem.working import Kind, Mistake, Working, total

WHOLE_LENGTH = Mistake("whole_length", "the bar's whole length used for each element")
STIFFNESSES_ADDED = Mistake("stiffnesses_added", "the stiffnesses of elements in series added")
COMMON_LOGARITHM = Mistake("common_logarithm", "the logarithm to base 10 used for ln")

MEAN_AREA = Kind("mean area", "mm^2", FIGURES, cancels=False)
ELEMENT_STIFFNESS = Kind("stiffness of an element", "N/mm", FIGURES, cancels=False)
STRETCH = Kind("stretch", "mm", FIGURES, cancels=False)


@dataclass(frozen=True, slots=True)
class Taper:
    E: float
    length: float
    root: float  # the area at the support
    tip: float  # the area at the load
    load: float

    def area(self, share: float) -> float:
        """At this share of the length from the support."""
        return self.root + (self.tip - self.root) * share

    def exact(self, share: float = 1) -> float:
        """The displacement at this share of the length."""
        factor = self.load * self.length / (self.E * (self.root - self.tip))
        return factor * math.log(self.root / self.area(share))

    def write_mesh(self, work: Working, count: int) -> list[float]:
        """Write down the tip's displacement with equal elements. Returns their stretches."""
        where = 0 if work.slips(END_AREA) else 0.5
        length = self.length if work.slips(WHOLE_LENGTH) else self.length / count
        stiffnesses, stretches = [], []
        for n in range(1, count + 1):
            area = work.step(f"A{count}_{n}", MEAN_AREA, self.area((n - 1 + where) / count))
            k = work.step(f"k{count}_{n}", ELEMENT_STIFFNESS, self.E * area / length)
            stiffnesses.append(k)
            # Every element carries the whole load, which is what K u = F says row by row.
            stretches.append(work.step(f"delta{count}_{n}", STRETCH, self.load / k))
        added = work.slips(STIFFNESSES_ADDED)
        work.step(
            f"tip{count}", STRETCH, self.load / total(stiffnesses) if added else total(stretches)
        )
        return stretches

    def write_study(self, work: Working, meshes: Sequence[int]) -> None:
        for count in meshes:
            self.write_mesh(work, count)
        exact = self.exact() / (math.log(10) if work.slips(COMMON_LOGARITHM) else 1)
        exact = work.step("tip_exact", STRETCH, exact)
        for count in meshes:
            write_error(work, f"error{count}", work[f"tip{count}"], exact)
