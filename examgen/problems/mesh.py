"""What problems on a mesh of triangles and quadrilaterals share."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, ClassVar, cast

from examgen.fem.mesh import GAUSS_POINTS, Edge, MeshElement, boundary
from examgen.fem.model import Element, Model, ModelError, Point, require_node
from examgen.fem.working import Working
from examgen.figures.meshes import MeshSketch
from examgen.problems.content import Block, Paragraph, equation, side_by_side
from examgen.problems.show import Show, listing, table
from examgen.problems.structure import Structure

_MOST_EXPLAINED = 4  # elements, besides those that are asked about
_MOST_LISTED = 200  # rows of a table of data, unless it is a question's


class MeshProblem(Structure):
    parts: ClassVar[Mapping[str, str]] = {
        "A#": "Area of element #",
        "B#_#_#": "B of element #, row #, column #",
    }
    symbols: ClassVar[Mapping[str, str]] = {"B#_#_#": "B^{(#)}_{#,#}"}

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.outline = boundary(self.mesh)

    @property
    def mesh(self) -> list[MeshElement]:
        return cast("list[MeshElement]", self.model.elements)

    @property
    def axes(self) -> str:
        return "xy"

    def add_to_edge(self, edge: Edge, user: str, field: str, item: object) -> None:
        """Give the element that has this outer edge one more item in its `field`."""
        for node in edge:
            require_node(node, len(self.model.nodes), user)
        n = self.outline.get(edge) or self.outline.get(edge[::-1])
        if not n:
            raise ModelError(
                f"{user} names nodes {edge[0]} and {edge[1]}, which are not the ends of one "
                "element's edge on the boundary. Give each such edge by itself."
            )
        element = self.mesh[n - 1]
        added: dict[str, Any] = {field: (*getattr(element, field), item)}
        self.model.elements[n - 1] = cast("Element", replace(element, **added))

    @property
    def dimensioned(self) -> bool:
        """Whether two lengths in the figure place every node."""
        return self.axes == "xy" and all(
            len({*axis}) == 2 and min(axis) == 0 for axis in zip(*self.model.nodes, strict=True)
        )

    def sketch(self, show: Show) -> MeshSketch:
        return MeshSketch(
            self.model.nodes,
            [element.nodes for element in self.mesh],
            list(self.outline),
            length_label=show.length_labels(1, "mm") if self.dimensioned else None,
        )

    def is_long(self, rows: int, show: Show) -> bool:
        return rows > _MOST_LISTED and show.units is None

    def node_table(self, show: Show, *columns: Sequence[str]) -> list[Block]:
        nodes = self.model.nodes
        if self.is_long(len(nodes), show):
            return [Paragraph(f"The model has {len(nodes)} nodes, too many to list.")]
        if self.dimensioned and not columns:
            return []
        return [table(*node_columns(nodes, show, self.axes), *columns)]

    def element_data(
        self,
        show: Show,
        data: Mapping[str, tuple[Sequence[float], str]],
        opening: str,
        closing: Sequence[str],
    ) -> list[Block]:
        """Each symbol has its values and unit. What all elements share goes in a sentence."""
        shared, columns = [], []
        for symbol, (values, unit) in data.items():
            if len({*values}) > 1:
                columns.append(show.data(symbol, values, unit))
            else:
                shared.append(f"${symbol} = {show.given(values[0], unit)}$")
        text = opening + f" Take {listing(shared)}." * bool(shared)
        nodes = [", ".join(map(str, element.nodes)) for element in self.mesh]
        tables: list[Block] = []
        if columns or len(nodes) > _MOST_EXPLAINED:
            numbers = map(str, range(1, len(nodes) + 1))
            if not self.is_long(len(nodes), show):
                tables.append(table(["Element", *numbers], ["Nodes", *nodes], *columns))
        elif nodes not in (["1, 2, 3"], ["1, 2, 3, 4"]):
            text += "".join(f" Element {n} has nodes {own}." for n, own in enumerate(nodes, 1))
        return [*tables, Paragraph(" ".join([text, *closing]))]

    def explained(self, work: Working) -> list[int]:
        """The elements whose working is written out: all of a question's."""
        count = len(self.mesh)
        return list(range(1, 1 + (count if work.asked or count <= _MOST_EXPLAINED else 1)))

    def geometry_rules(self, work: Working) -> list[Block]:
        x, y = self.axes[0], self.axes[1]
        rules = {
            3: f"In a triangle $i$, $j$, $k$, taken anticlockwise, $b_i = {y}_j - {y}_k$ and "
            rf"$c_i = {x}_k - {x}_j$. Its area is $A = |b_1 c_2 - b_2 c_1|/2$. Then "
            rf"$\partial N_i/\partial {x} = b_i/2A$ and "
            rf"$\partial N_i/\partial {y} = c_i/2A$, which are constants.",
            4: r"A quadrilateral is integrated at $2\times2$ Gauss points, each of weight 1, with "
            r"$\mathbf{B}$ from $\mathbf{J}^{-1}$ there and $\det\mathbf{J}$ in place of $A$.",
        }
        sentences = [rules[size] for size in sorted({len(e.nodes) for e in self.mesh})]
        if len(self.explained(work)) < len(self.mesh):
            sentences.append("The working is shown for element 1, and is alike for the others.")
        return [Paragraph(" ".join(sentences))]

    def explain_geometry(self, n: int, work: Working, show: Show) -> list[Block]:
        element = self.mesh[n - 1]
        if len(element.nodes) == 4:
            xi, eta = zip(*GAUSS_POINTS, strict=True)
            sizes = [at.area for at in element.samples(n, work)]
            columns = {r"\xi": xi, r"\eta": eta, rf"\det\mathbf{{J}}^{{({n})}}": sizes}
            return [
                table(*(number_column(name, own, show) for name, own in columns.items())),
                equation(
                    rf"A_{{{n}}} = \textstyle\sum\det\mathbf{{J}} = {show.result(work, f'A{n}')}"
                ),
            ]
        b1, b2, _, c1, c2, _ = terms = element.differences()
        b, c = (r",\ ".join(map(show.number, own)) for own in (terms[:3], terms[3:]))
        top = (
            rf"{show.factor(b1)}\times{show.factor(c2)} - {show.factor(b2)}\times{show.factor(c1)}"
        )
        nodes = ", ".join(map(str, element.nodes))
        return [
            Paragraph(f"**Element {n}**, with nodes {nodes}:"),
            equation(
                rf"b = ({b}),\quad",
                rf"c = ({c}),\quad",
                rf"A_{{{n}}} = \tfrac12\,\left|{top}\right|",
                f"= {show.result(work, f'A{n}')}",
            ),
        ]

    def asked_entries(self, stem: str, work: Working, show: Show) -> list[Block]:
        """Those of a matrix, boxed, if they are few."""
        names = [name for name in work.asked if name.startswith(f"{stem}_")]
        values = [(self.symbol(name), show.result(work, name)) for name in names]
        return [side_by_side(values)] if 0 < len(values) <= 8 else []

    def result_table(self, names: Sequence[str], work: Working, show: Show) -> list[Block]:
        """For the elements whose working is not written out."""
        numbers = range(1, len(self.mesh) + 1)
        if len(self.explained(work)) == len(numbers):
            return []
        columns = [
            number_column(
                self.symbol(f"{name}1").replace("^{(1)}", ""),
                [work[f"{name}{n}"] for n in numbers],
                show,
            )
            for name in names
        ]
        if self.is_long(len(numbers), show):
            return [Paragraph("There are too many elements to list the results of each.")]
        return [table(["Element", *map(str, numbers)], *columns)]


def number_column(symbol: str, values: Sequence[float], show: Show) -> list[str]:
    return [f"${symbol}$", *(f"${show.number(value)}$" for value in values)]


def node_columns(nodes: Sequence[Point], show: Show, axes: str = "xy") -> list[list[str]]:
    """Both coordinates are in one unit, as a figure's labels name none."""
    numbers = ["Node", *(str(n) for n in range(1, len(nodes) + 1))]
    both = [x for x, _ in nodes] + [y for _, y in nodes]
    (x, *cells), (y, *_) = (show.data(symbol, both, "mm") for symbol in axes)
    return [numbers, [x, *cells[: len(nodes)]], [y, *cells[len(nodes) :]]]
