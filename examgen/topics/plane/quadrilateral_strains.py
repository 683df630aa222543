"""B and the strains at a point of a four-node element whose displacements are known."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from examgen.fem.model import ModelError, Point
from examgen.fem.quadrilateral import jacobian, slopes, write_strains
from examgen.fem.triangle import STRAINS, b_entries, b_matrix
from examgen.fem.working import Working
from examgen.problems.content import Block, Heading, Matrix, Paragraph, equation
from examgen.problems.show import Show
from examgen.problems.sums import products
from examgen.topics.plane.quadrilateral import MappedPoint
from examgen.topics.plane.triangle import Triangle


@dataclass(frozen=True)
class DisplacedQuadrilateral(MappedPoint):
    """Four `nodes`, anticlockwise from (-1, -1), with their `displacements` (ux, uy)."""

    nodes: Sequence[Point]
    displacements: Sequence[Point]
    at: Point

    parts: ClassVar[Mapping[str, str]] = {**Triangle.parts, **MappedPoint.parts}
    symbols: ClassVar[Mapping[str, str]] = {**Triangle.symbols, **MappedPoint.symbols}

    def work(self, work: Working) -> None:
        if len(self.nodes) != 4 or len(self.displacements) != 4:
            raise ModelError("A quadrilateral needs four nodes, and a displacement for each.")
        self.check()
        write_strains(work, self.nodes, self.displacements, self.at)

    def statement(self, show: Show) -> list[Block]:
        moves = zip(("u_x", "u_y"), zip(*self.displacements, strict=True), strict=True)
        return [
            *self.geometry(show, *(show.data(*move, "mm") for move in moves)),
            Paragraph(
                r"With the engineering shear strain, take $[\varepsilon_x\ \ \varepsilon_y\ \ "
                r"\gamma_{xy}]^{\mathrm{T}} = \mathbf{B}\,[u_{x1}\ \ u_{y1}\ \ u_{x2}\ \ \dots\ \ "
                r"u_{y4}]^{\mathrm{T}}$."
            ),
        ]

    def solution(self, work: Working, show: Show) -> list[Block]:
        self.work(work)
        natural = slopes(self.at)
        (J11, J12), (J21, J22) = jacobian(self.nodes, natural)
        entries = [work[name] for name in b_entries(4)]
        B, d = b_matrix(entries), [component for move in self.displacements for component in move]
        blocks = [
            *self.explain_jacobian(work, show),
            Heading("Strain–displacement matrix"),
            Paragraph(
                r"By the chain rule, $\mathbf{J}^{-1}$ turns the slopes along $\xi$ and $\eta$ "
                r"into $\partial N_i/\partial x$ in the first row and $\partial N_i/\partial y$ "
                "in the second:"
            ),
            equation(
                rf"\frac{{1}}{{{show.number(work['detJ'])}}}",
                *(
                    Matrix([[show.number(entry) for entry in row] for row in rows])
                    for rows in ([[J22, -J12], [-J21, J11]], natural)
                ),
            ),
            Paragraph(
                r"These fill the first two rows of $\mathbf{B}$, and its third repeats them."
            ),
            equation(r"\mathbf{B} =", *show.matrix(B, figures=4), show.unit("1/mm")),
            Heading("Strains"),
        ]
        for name, row in zip(STRAINS, B, strict=True):
            pairs = [(a, b) for a, b in zip(row, d, strict=True) if a * b] or [(0, 0)]
            terms = products(show, *zip(*pairs, strict=True))
            blocks.append(equation(self.symbol(name), *terms, f"= {show.result(work, name)}"))
        return blocks
