"""One triangular ring whose nodal displacements are known."""

from collections.abc import Sequence

from examgen.fem.assembly import Assembly, assemble
from examgen.fem.model import ModelError, Point
from examgen.fem.working import Working
from examgen.problems.content import Block
from examgen.problems.materials import Material
from examgen.problems.show import Show
from examgen.topics.plates import solution
from examgen.topics.plates.problem import RingProblem, meshed


class Ring(RingProblem):
    """Three nodes as (r, z), and their displacements if strains or stresses are asked."""

    def __init__(
        self, material: Material, nodes: Sequence[Point], displacements: Sequence[Point] = ()
    ) -> None:
        if len(nodes) != 3 or len(displacements) not in (0, 3):
            raise ModelError("A ring needs three nodes, and a displacement for each or for none.")
        super().__init__(meshed(nodes, [(1, 2, 3)], material, "axisymmetric"))
        self.material = material
        self.u = [component for move in displacements for component in move]

    def work(self, work: Working) -> Assembly:
        assembly = assemble(self.model, work)
        if self.u:
            self.elements[0].results(1, work, self.u)
        return assembly

    def data(self, show: Show) -> list[Block]:
        moves = [
            show.data(f"u_{axis}", self.u[i::2], "mm") for i, axis in enumerate("rz") if self.u
        ]
        return [*self.node_table(show, *moves), *self.properties(show)]

    def solution(self, work: Working, show: Show) -> list[Block]:
        return solution.unassembled(self, self.work(work), work, show, self.u)
