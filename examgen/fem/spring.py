"""The linear spring."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from examgen.fem.linear import Rows
from examgen.fem.working import FORCE, STIFFNESS, Mistake, Working, total

PARALLEL_AS_SERIES = Mistake("parallel_as_series", "parallel springs taken as being in series")
HALF_LEFT_OUT = Mistake("half_left_out", "the factor ½ left out of the strain energy")
# The same mistake made before minimising, and not only in the least value.
_HALF_NEVER_IN = replace(HALF_LEFT_OUT)


@dataclass(frozen=True, slots=True)
class SpringElement:
    """Acts along +x from its first node to its second."""

    nodes: tuple[int, int]
    k: float
    beside: tuple[float, ...] = ()  # the other springs between the same two nodes
    by_energy: bool = False  # whether its matrix comes from differentiating its strain energy

    def stiffness(self, n: int, work: Working) -> Rows:
        k = self.k
        if self.beside and work.slips(PARALLEL_AS_SERIES):
            group = (k, *self.beside)
            k *= 1 / total([1 / other for other in group]) / total(group)
        k = work.step(f"k{n}", STIFFNESS, k)
        if self.by_energy and work.slips(_HALF_NEVER_IN):
            k *= 2
        return [[k, -k], [-k, k]]

    def loads(self, n: int, work: Working) -> None:
        return None

    def results(self, n: int, work: Working, u: Sequence[float]) -> Sequence[float]:
        force = work.step(f"force{n}", FORCE, work[f"k{n}"] * total((u[1], -u[0])))
        return -force, force


def springs(links: Sequence[tuple[int, int, float]]) -> list[SpringElement]:
    """Elements from (first node, second node, stiffness)."""
    return [
        SpringElement(
            (i, j),
            k,
            tuple(link[2] for m, link in enumerate(links) if m != n and {*link[:2]} == {i, j}),
        )
        for n, (i, j, k) in enumerate(links)
    ]
