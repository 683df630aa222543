"""Mapping and interpolating in a four-node isoparametric element."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

from examgen.fem.isoparametric import weighted
from examgen.fem.model import ModelError, Point
from examgen.fem.quadrilateral import CORNERS, angles, jacobian, slopes, write_mapping
from examgen.fem.working import DISPLACEMENT, TEMPERATURE, Kind, Working
from examgen.problems.content import Block, Figure, Heading, Matrix, Paragraph, equation
from examgen.problems.mesh import node_columns
from examgen.problems.problem import Problem
from examgen.problems.show import Show, table
from examgen.problems.sums import are_apart, interpolated
from examgen.topics.plane.figure import mapping_figure
from examgen.topics.plane.nodes import coordinate_labels

_SQUARE, _SKEW = 90, 40  # degrees
JACOBIAN_LAYOUT = Matrix(
    [[rf"\partial {x}/\partial {natural}" for x in "xy"] for natural in (r"\xi", r"\eta")]
)
_SLOPES = Matrix(
    [
        [r"-(1 - \eta)", r"1 - \eta", r"1 + \eta", r"-(1 + \eta)"],
        [r"-(1 - \xi)", r"-(1 + \xi)", r"1 + \xi", r"1 - \xi"],
    ]
)


def explain_determinant(J: Sequence[Sequence[float]], work: Working, show: Show) -> Block:
    (J11, J12), (J21, J22) = ([show.factor(entry) for entry in row] for row in J)
    return equation(
        r"\det\mathbf{J} = J_{11} J_{22} - J_{12} J_{21}",
        rf"= {J11}\times{J22} - {J12}\times{J21}",
        f"= {show.result(work, 'detJ')}",
    )


class MappedPoint(Problem):
    """A point of a quadrilateral, at the natural coordinates `at`."""

    nodes: Sequence[Point]
    at: Point

    parts: ClassVar[Mapping[str, str]] = {
        "J_#_#": "Row #, column # of the Jacobian at P",
        "detJ": "Determinant of the Jacobian at P",
    }
    symbols: ClassVar[Mapping[str, str]] = {"detJ": r"\det\mathbf{J}"}

    def check(self) -> None:
        if not all(0 < angle < 2 * _SQUARE for angle in angles(self.nodes)):
            raise ModelError("Nodes 1 to 4 must run anticlockwise round a convex outline.")
        if max(map(abs, self.at)) > 1:
            raise ModelError("The natural coordinates of P must lie between -1 and 1.")

    def objection(self, work: Working) -> str | None:
        if not all(_SQUARE - _SKEW <= angle <= _SQUARE + _SKEW for angle in angles(self.nodes)):
            return "the element is too distorted"
        return None

    def geometry(self, show: Show, *columns: Sequence[str]) -> list[Block]:
        xi, eta = (show.number(value, 10) for value in self.at)
        drawing = mapping_figure(self.nodes, coordinate_labels(self.nodes, show), self.at)
        return [
            Paragraph(
                r"Nodes 1 to 4 are at $(\xi, \eta) = (-1, -1)$, $(1, -1)$, $(1, 1)$ and $(-1, 1)$. "
                rf"The point P is at $\xi = {xi}$, $\eta = {eta}$. Write the Jacobian matrix as"
            ),
            equation(r"\mathbf{J} =", JACOBIAN_LAYOUT),
            Figure(drawing, "The square parent element, and the quadrilateral that it maps to"),
            table(*node_columns(self.nodes, show), *columns),
        ]

    def explain_jacobian(self, work: Working, show: Show) -> list[Block]:
        derivatives = slopes(self.at)
        J = jacobian(self.nodes, derivatives)

        def written(rows: Sequence[Sequence[float]], factor: float = 1) -> Matrix:
            return Matrix([[show.number(factor * entry) for entry in row] for row in rows])

        return [
            Heading("Jacobian"),
            Paragraph(
                r"Differentiate $x = \sum N_i x_i$ and $y = \sum N_i y_i$. The first row below "
                r"holds $\partial N_i/\partial\xi$ and the second $\partial N_i/\partial\eta$."
            ),
            equation(
                r"\mathbf{J} = \frac14",
                _SLOPES,
                Matrix([[f"x_{n}", f"y_{n}"] for n in range(1, 5)]),
            ),
            equation(
                r"\mathbf{J} = \frac14",
                written(derivatives, 4),
                written(self.nodes),
                "=",
                written(J),
                show.unit("mm"),
            ),
            explain_determinant(J, work, show),
            Paragraph(
                r"The determinant is the scale of areas at P: $dx\,dy = \det\mathbf{J}\,d\xi\,"
                r"d\eta$. It is positive throughout a valid element."
            ),
        ]


@dataclass(frozen=True)
class Quadrilateral(MappedPoint):
    """Four `nodes`, anticlockwise, with these `values` of a temperature `T` or displacement `u`.

    Results are wanted at the natural coordinates `at`. Node 1 is at (-1, -1) and node 2 at (1, -1).
    """

    field: Literal["T", "u"]
    nodes: Sequence[Point]
    values: Sequence[float]
    at: Point

    parts: ClassVar[Mapping[str, str]] = {
        "N#": "Shape function of node # at P",
        "x": "Coordinate x of P",
        "y": "Coordinate y of P",
        **MappedPoint.parts,
        "T": "Temperature at P",
        "u": "Displacement at P",
    }

    @property
    def kind(self) -> Kind:
        return TEMPERATURE if self.field == "T" else DISPLACEMENT

    def work(self, work: Working) -> None:
        if len(self.nodes) != 4 or len(self.values) != 4:
            raise ModelError("A quadrilateral needs four nodes, and a value for each.")
        self.check()
        N = write_mapping(work, self.nodes, self.at)
        work.step(self.field, self.kind, weighted(N, self.values))

    def objection(self, work: Working) -> str | None:
        if reason := super().objection(work):
            return reason
        if not are_apart(work[self.field], sum(self.values) / 4):
            return "the mean of the nodal values would pass for the value at P"
        return None

    def statement(self, show: Show) -> list[Block]:
        return self.geometry(show, show.data(self.field, self.values, self.kind.unit))

    def solution(self, work: Working, show: Show) -> list[Block]:
        self.work(work)
        xs, ys = zip(*self.nodes, strict=True)
        return [
            Heading("Shape functions"),
            Paragraph("Each is 1 at its own node and 0 at the other three, and they add up to 1."),
            *(self._explain_shape(n, work, show) for n in range(1, 5)),
            Heading("Mapping and interpolation"),
            Paragraph(
                "The element is isoparametric: the same shape functions give both the position of "
                "P and the value there."
            ),
            interpolated(work, show, "x", "x", "x_i", xs),
            interpolated(work, show, "y", "y", "y_i", ys),
            interpolated(work, show, self.field, self.field, f"{self.field}_i", self.values),
            *self.explain_jacobian(work, show),
        ]

    def _explain_shape(self, n: int, work: Working, show: Show) -> Block:
        sides = CORNERS[n - 1]
        a, b = ("+" if side > 0 else "-" for side in sides)
        first, second = (show.number(1 + side * x) for side, x in zip(sides, self.at, strict=True))
        return equation(
            rf"N_{n} = \tfrac14\,(1 {a} \xi)(1 {b} \eta)",
            rf"= \tfrac14\times{first}\times{second}",
            f"= {show.result(work, f'N{n}')}",
        )
