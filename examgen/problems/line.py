"""What springs and bars share: loads and supports along one axis."""

from typing import Self

from examgen.fem.model import Model
from examgen.figures.sketch import Force, Restraint
from examgen.problems.show import Show
from examgen.problems.structure import Structure

LINE_PARTS = {"u#": "Displacement of node #", "R#": "Reaction at node #"}


class OnALine(Structure):
    def loaded(self, node: int, load: float) -> Self:
        """Add a point load along +x."""
        return self._load(node, load)

    def moved(self, node: int, displacement: float) -> Self:
        """Support a node, and move the support along +x."""
        self.model.supports[self._node(node), 0] = displacement
        return self


def line_restraints(model: Model, show: Show) -> list[Restraint]:
    walls = [
        Restraint(node, "wall", label=f"$u_{{{node}}} = {show.given(a, 'mm')}$" if a else "")
        for (node, _), a in model.supports.items()
    ]
    gaps = [
        Restraint(node, "gap", label=f"${show.given(abs(gap), 'mm')}$")
        for node, gap in model.gaps.items()
    ]
    return walls + gaps + [Restraint(node, "spring") for node, _ in model.springs]


def line_forces(model: Model, show: Show) -> list[Force]:
    return [
        Force(node, 1 if show.size(load) > 0 else -1, 0, f"${show.given(abs(load), 'kN')}$")
        for (node, _), load in model.loads.items()
        if load != 0
    ]
