"""Stresses in truss members whose nodal displacements are known."""

from collections.abc import Sequence

from examgen.fem.assembly import Assembly, assemble
from examgen.fem.model import ModelError, Point
from examgen.fem.working import Working
from examgen.problems.content import Block, Heading
from examgen.problems.materials import Material
from examgen.problems.show import Show, table
from examgen.topics.trusses.problem import Truss


class DisplacedTruss(Truss):
    """A `Truss` with the (ux, uy) of every node given."""

    def __init__(
        self,
        nodes: Sequence[Point],
        members: Sequence[tuple[int, int, Material, float]],
        displacements: Sequence[Point],
    ) -> None:
        super().__init__(nodes, members)
        if len(displacements) != len(nodes):
            raise ModelError(f"Give a displacement (ux, uy) for each of the {len(nodes)} nodes.")
        self.u = [component for displacement in displacements for component in displacement]

    def work(self, work: Working) -> Assembly:
        assembly = assemble(self.model, work)
        for n, local in enumerate(assembly.elements, start=1):
            self.model.elements[n - 1].results(n, work, [self.u[i] for i in local.dofs])
        return assembly

    def data(self, show: Show) -> list[Block]:
        numbers = ["Node", *(str(n + 1) for n in range(len(self.model.nodes)))]
        moves = show.data("u_x", self.u[::2], "mm"), show.data("u_y", self.u[1::2], "mm")
        return [*super().data(show), table(numbers, *moves)]

    def solution(self, work: Working, show: Show) -> list[Block]:
        self.work(work)
        return [
            Heading("Geometry"),
            *self.explain_geometry(work, show),
            *self.explain_members(self.u, work, show),
        ]
