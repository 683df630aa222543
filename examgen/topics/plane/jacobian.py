"""The natural coordinates of a triangle: its Jacobian, and the point with given shape functions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from examgen.fem import triangle
from examgen.fem.isoparametric import weighted
from examgen.fem.model import ModelError, Point
from examgen.fem.quadrilateral import COORDINATE, write_jacobian
from examgen.fem.working import AREA, RATIO, Mistake, Working, total
from examgen.problems.content import Block, Figure, Heading, Matrix, Paragraph, equation
from examgen.problems.mesh import node_columns
from examgen.problems.problem import Problem
from examgen.problems.show import Show, table
from examgen.problems.sums import products
from examgen.topics.plane.figure import triangle_figure
from examgen.topics.plane.nodes import coordinate_labels
from examgen.topics.plane.quadrilateral import JACOBIAN_LAYOUT, explain_determinant

THIRD_NODE_LEFT_OUT = Mistake("third_node_left_out", "node 3 left out of the interpolation")


@dataclass(frozen=True)
class TriangleMapping(Problem):
    """Three `nodes`, anticlockwise. With `shapes`, N1 and N2 at a point, that point is asked."""

    nodes: Sequence[Point]
    shapes: Point | None = None

    parts: ClassVar[Mapping[str, str]] = {
        "J_#_#": "Row #, column # of the Jacobian",
        "detJ": "Determinant of the Jacobian",
        "A": "Area of the element",
        "N3": "Shape function of node 3 at P",
        "x": "Coordinate x of P",
        "y": "Coordinate y of P",
    }
    symbols: ClassVar[Mapping[str, str]] = {"detJ": r"\det\mathbf{J}"}

    @property
    def jacobian(self) -> list[list[float]]:
        return [
            [own - last for own, last in zip(p, self.nodes[2], strict=True)] for p in self.nodes[:2]
        ]

    def work(self, work: Working) -> None:
        if len(self.nodes) != 3 or triangle.coefficients(self.nodes).area <= 0:
            raise ModelError("A triangle needs three nodes that run anticlockwise.")
        if not self.shapes:
            write_jacobian(work, self.jacobian)
            work.step(
                "A", AREA, abs(work["detJ"]) / (1 if work.slips(triangle.AREA_DOUBLED) else 2)
            )
            return
        if min(self.shapes) < 0 or sum(self.shapes) > 1:
            raise ModelError("N1 and N2 must be at least 0, and add up to at most 1.")
        N3 = work.step("N3", RATIO, total((1, -self.shapes[0], -self.shapes[1])))
        N = [*self.shapes, 0 if work.slips(THIRD_NODE_LEFT_OUT) else N3]
        for name, values in zip("xy", zip(*self.nodes, strict=True), strict=True):
            work.step(name, COORDINATE, weighted(N, values))

    def _figure(self, show: Show, at: Point | None = None) -> Figure:
        drawing = triangle_figure(self.nodes, coordinate_labels(self.nodes, show), at)
        return Figure(drawing, "A triangle with nodes 1, 2 and 3 anticlockwise")

    def statement(self, show: Show) -> list[Block]:
        blocks: list[Block] = [self._figure(show), table(*node_columns(self.nodes, show))]
        if self.shapes:
            first, second = (show.number(N, 10) for N in self.shapes)
            return [*blocks, Paragraph(f"At the point P, $N_1 = {first}$ and $N_2 = {second}$.")]
        text = r"Take $N_1 = \xi$, $N_2 = \eta$ and $N_3 = 1 - \xi - \eta$, and write"
        return [*blocks, Paragraph(text), equation(r"\mathbf{J} =", JACOBIAN_LAYOUT)]

    def solution(self, work: Working, show: Show) -> list[Block]:
        self.work(work)
        if self.shapes:
            return self._explain_point(self.shapes, work, show)
        return [
            Heading("Jacobian"),
            Paragraph(
                r"Here $x = x_3 + (x_1 - x_3)\,\xi + (x_2 - x_3)\,\eta$, and "
                r"$y$ likewise. So $\mathbf{J}$ is the same throughout the element."
            ),
            equation(
                r"\mathbf{J} =",
                Matrix([[f"{axis}_{n} - {axis}_3" for axis in "xy"] for n in (1, 2)]),
                "=",
                *show.matrix(self.jacobian),
                show.unit("mm"),
            ),
            explain_determinant(self.jacobian, work, show),
            Heading("Area"),
            Paragraph(r"The triangle in $\xi$ and $\eta$ has the area $1/2$, so"),
            equation(r"A = \tfrac12\det\mathbf{J}", f"= {show.result(work, 'A')}"),
        ]

    def _explain_point(self, shapes: Point, work: Working, show: Show) -> list[Block]:
        rest = show.sum([1, -shapes[0], -shapes[1]])
        blocks: list[Block] = [
            Heading("The point P"),
            Paragraph("The shape functions add up to 1, and also interpolate the coordinates."),
            equation(f"N_3 = {rest}", f"= {show.result(work, 'N3')}"),
        ]
        for name, values in zip("xy", zip(*self.nodes, strict=True), strict=True):
            terms = products(show, [*shapes, work["N3"]], values)
            start = rf"{name} = \textstyle\sum N_i {name}_i"
            blocks.append(equation(start, *terms, f"= {show.result(work, name)}"))
        return [*blocks, self._figure(show, (work["x"], work["y"]))]
