"""A reaction from its row of K, from the elements that meet there, or by statics."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from examgen.fem.analysis import SUPPORT_LOAD_LEFT_OUT, Analysis, reaction, row_reaction
from examgen.fem.assembly import turn
from examgen.fem.model import Model
from examgen.fem.working import Working, total


class Reactions:
    """`ends` holds end forces that stand in for an element's own, by its number."""

    def __init__(
        self, model: Model, analysis: Analysis, work: Working, ends: Mapping[int, Sequence[float]]
    ) -> None:
        self.model = model
        self.analysis = analysis
        self.work = work
        self.ends = ends

    def routes(self, i: int) -> list[float]:
        found = self._alone[i][1:]
        for motion in self._rigid_motions:
            found += self._by_equilibrium(i, motion) if motion[i] else []
        return found

    @cached_property
    def _unbalanced(self) -> list[float]:
        """What the elements leave unbalanced at each degree of freedom."""
        assembly = self.analysis.assembly
        unbalanced = [-load for load in assembly.point_loads]
        for n, ends in enumerate(self.analysis.end_forces, start=1):
            for i, force in zip(assembly.elements[n - 1].dofs, self.ends.get(n, ends), strict=True):
                unbalanced[i] += force
        return turn(self.model, unbalanced)

    @cached_property
    def _alone(self) -> dict[int, list[float]]:
        """Each reaction by the routes that use no other, the usual one first."""
        analysis, found = self.analysis, {}
        for i in analysis.supported:
            usual = reaction(self.work, analysis, i)
            if i in analysis.springs:
                found[i] = [usual] * (2 if analysis.solved.C is None else 3)
            elif analysis.solved.C is not None:
                found[i] = [usual, row_reaction(analysis, i, analysis.F[i]), self._unbalanced[i]]
            elif analysis.F[i] and self.work.slips(SUPPORT_LOAD_LEFT_OUT):
                found[i] = [usual, usual]
            else:
                found[i] = [usual, self._unbalanced[i]]
        return found

    @cached_property
    def _rigid_motions(self) -> list[Sequence[float]]:
        model, rotation = self.model, self.model.field.rotation
        motions = [shares * len(model.nodes) for shares in model.field.translations]
        if rotation:
            held = (model.nodes[model.freedom(i)[0] - 1] for i in self.analysis.supported)
            for x0, y0 in dict.fromkeys(held):
                motions.append(tuple(s for x, y in model.nodes for s in rotation(x - x0, y - y0)))
        return [turn(model, motion) for motion in motions]

    def _by_equilibrium(self, i: int, motion: Sequence[float]) -> Iterator[float]:
        """From the loads and the other reactions: as written, or else by each of their routes."""
        F = [-load for load in self._unbalanced] if self.model.field.leaks else self.analysis.F
        loads = [share * load for share, load in zip(motion, F, strict=True) if load]
        others = [
            (motion[j], self.work.values.get(self.model.names(j)[1]), routes)
            for j, routes in self._alone.items()
            if j != i and motion[j]
        ]
        for r in range(len(self._alone[i]) if others else 1):
            terms = [share * (routes[r] if own is None else own) for share, own, routes in others]
            yield -total(loads + terms) / motion[i]
