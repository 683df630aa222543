"""How routes are stated, and the kind of working that looks them up."""

import weakref
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Any, TypeVar

from examgen.fem.analysis import Analysis
from examgen.fem.model import Model
from examgen.fem.routes.reactions import Reactions
from examgen.fem.working import Mistake, Working

# Both take an element, its number and the working.
Route = Callable[[Any, int, "Comparing"], Iterable[float]]
Sequel = Callable[[Any, int, "Comparing"], None]
_Function = TypeVar("_Function", Route, Sequel)
_Stated = dict[str, list[tuple[Any, int]]]  # functions and element numbers, by step

_ROUTES: list[tuple[type, str, Any]] = []
_SEQUELS: list[tuple[type, str, Any]] = []


def route(element: type, step: str) -> Callable[[Route], Route]:
    """States other values for `step`, from the steps before it.

    In `step`, {n} is the element's number, and {i} and {j} are its first and last nodes. The
    function must return as many values whatever the student wrote.
    """
    return lambda function: _state(_ROUTES, element, step, function)


def after(element: type, step: str) -> Callable[[Sequel], Sequel]:
    """States what follow-through does once `step` is written, such as work back from it."""
    return lambda function: _state(_SEQUELS, element, step, function)


def _state(table: list[tuple[type, str, Any]], of: type, step: str, then: _Function) -> _Function:
    table.append((of, step, then))
    _look_up.cache_clear()
    return then


@lru_cache(maxsize=256)
def _look_up(elements: tuple[tuple[type, tuple[int, ...]], ...]) -> tuple[_Stated, _Stated]:
    found: tuple[_Stated, _Stated] = ({}, {})
    for stated, table in zip(found, (_ROUTES, _SEQUELS), strict=True):
        for of, step, function in table:
            own = [
                (n, nodes) for n, (kind, nodes) in enumerate(elements, 1) if issubclass(kind, of)
            ]
            # A step of the whole model is stated once.
            for n, nodes in own if "{" in step else own[-1:]:
                name = step.format(n=n, i=nodes[0], j=nodes[-1])
                stated.setdefault(name, []).append((function, n))
    return found


class Comparing(Working):
    """A working whose `step` asks `other_routes` for each name that is in `stated`."""

    # Follow-through also tries routes too rare, or too inaccurate, to reject a draw for.
    exploring = False

    model: Model

    def __init__(self, asked: Collection[str] = (), mistake: Mistake | None = None) -> None:
        super().__init__(asked, mistake)
        self.analysis: Analysis | None = None
        self.stated: _Stated = {}
        self.sequels: _Stated = {}
        self.ends: dict[int, Sequence[float]] = {}  # end forces in place of an element's own

    def begin(self, model: Model) -> None:
        self.model = model
        self.stated, self.sequels = _look_up(tuple((type(e), e.nodes) for e in model.elements))

    def displaced(self, analysis: Analysis) -> None:
        self.analysis = analysis
        # Without a cycle, each of the many workings is freed at once.
        reactions = Reactions(self.model, analysis, weakref.proxy(self), self.ends)
        self.stated = self.stated | {
            self.model.names(i)[1]: [(lambda *_, i=i: reactions.routes(i), 1)]
            for i in analysis.supported
        }

    def other_routes(self, name: str) -> tuple[float, ...]:
        found: list[float] = []
        for function, n in self.stated[name]:
            found += function(self.model.elements[n - 1], n, self)
        return tuple(found)

    def moves(self, n: int) -> list[float]:
        """The displacements of element n."""
        assert self.analysis
        return [self.analysis.u[i] for i in self.analysis.assembly.elements[n - 1].dofs]

    def external(self, node: int, axis: int) -> float:
        """The point load and the reaction together."""
        assert self.analysis
        dof = self.model.dof(node, axis)
        reaction = self.values.get(self.model.names(dof)[1], 0)
        return self.analysis.assembly.point_loads[dof] + reaction

    def balance(self, n: int) -> list[tuple[int, float]]:
        """The end forces on element n that equilibrium with earlier elements implies, by place."""
        if not (self.exploring and self.analysis):
            return []
        assembly, found = self.analysis.assembly, []
        for place, i in enumerate(assembly.elements[n - 1].dofs):
            if self._last_elements.get(i) == n:
                left = assembly.point_loads[i]
                for m, ends in enumerate(self.analysis.end_forces[: n - 1], start=1):
                    if i in (dofs := assembly.elements[m - 1].dofs):
                        left -= self.ends.get(m, ends)[dofs.index(i)]
                found.append((place, left))
        return found

    @cached_property
    def _last_elements(self) -> dict[int, int]:
        """The last element that stiffens each free degree of freedom."""
        assert self.analysis
        held = {*self.analysis.supported, *map(self.model.dof, self.model.rollers)}
        return {
            i: n
            for n, local in enumerate(self.analysis.assembly.elements, start=1)
            for place, i in enumerate(local.dofs)
            if local.k[place][place] and i not in held
        }

    def reverses(self, names: Sequence[str]) -> bool:
        """Whether these steps, which students find from each other, are taken last first."""
        return False

    def predicted(self, name: str) -> tuple[float, ...]:
        """What each route gave for a step already written."""
        return (self[name],)

    def revise(self, name: str, *routes: float, last: bool = False) -> None:
        """Replace the routes to a step already written. With `last`, they use later steps."""
