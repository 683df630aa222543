"""Within a constant-strain triangle whose nodal displacements are known."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from examgen.fem import triangle
from examgen.fem.model import ModelError, Point
from examgen.fem.principal import PRINCIPAL, von_mises, write_principal
from examgen.fem.triangle import STRAINS, STRESSES, Plane
from examgen.fem.working import Working
from examgen.problems.content import Block, Figure, Heading, Matrix, Paragraph, equation
from examgen.problems.materials import Material
from examgen.problems.mesh import node_columns
from examgen.problems.problem import Problem
from examgen.problems.show import Show, column, table
from examgen.problems.stresses import (
    LAWS,
    PRINCIPAL_PARTS,
    PRINCIPAL_SYMBOLS,
    explain_principal,
    principal_convention,
)
from examgen.problems.sums import interpolated, products
from examgen.topics.plane.figure import triangle_figure
from examgen.topics.plane.nodes import coordinate_labels

_CLEAR_OF_SIDES = 0.08  # the least shape function at P


def _asks_principal(asked: Collection[str]) -> bool:
    return any(name in asked for name in PRINCIPAL)


@dataclass(frozen=True)
class Triangle(Problem):
    """Three `nodes`, anticlockwise, with their `displacements` (ux, uy), in plane stress or strain.

    With a point `at`, the shape functions and the displacement there can be asked.
    """

    material: Material
    nodes: Sequence[Point]
    displacements: Sequence[Point]
    plane: Plane = "stress"
    at: Point | None = None

    parts: ClassVar[Mapping[str, str]] = {
        "A": "Area of the element",
        "N#": "Shape function of node # at P",
        "ux": "Displacement of P along x",
        "uy": "Displacement of P along y",
        "B_#_#": "Row #, column # of B",
        "eps_x": "Strain along x",
        "eps_y": "Strain along y",
        "gamma_xy": "Engineering shear strain",
        "sigma_x": "Stress along x",
        "sigma_y": "Stress along y",
        "tau_xy": "Shear stress",
        "sigma_z": "Stress normal to the plane",
        **PRINCIPAL_PARTS,
    }
    symbols: ClassVar[Mapping[str, str]] = {
        "gamma_xy": r"\gamma_{xy}",
        "tau_xy": r"\tau_{xy}",
        **PRINCIPAL_SYMBOLS,
    }

    def work(self, work: Working) -> None:
        if len(self.nodes) != 3 or len(self.displacements) != 3:
            raise ModelError("A triangle needs three nodes, and a displacement (ux, uy) for each.")
        if self.plane not in ("stress", "strain"):
            raise ModelError(f"The plane must be 'stress' or 'strain', not {self.plane!r}.")
        if not (self.material.E > 0 and 0 <= self.material.nu < 0.5):
            raise ModelError("E must be greater than 0, and nu at least 0 and less than 0.5.")
        if self.material.name and not self.material.nu:
            raise ModelError('The material has no Poisson\'s ratio. Use given.material("E", "nu").')
        terms = triangle.coefficients(self.nodes)
        if terms.area <= 0:
            raise ModelError("Nodes 1, 2 and 3 must run anticlockwise, and not lie in line.")
        triangle.write_area(work, terms)
        if self.at:
            if min(terms.numerators(*self.at)) < 0:
                raise ModelError("The point P must lie within the triangle.")
            triangle.write_point(work, terms, self.displacements, self.at)
        strains = triangle.write_strains(work, terms, self.displacements)
        triangle.write_stresses(work, strains, self.material.E, self.material.nu, self.plane)
        # Only if asked, as they would change the size by which the other stresses are judged.
        if _asks_principal(work.asked):
            x, y, shear = (work[name] for name in STRESSES)
            write_principal(work, x, y, shear, work.values.get("sigma_z", 0))

    def conventions(self, asked: Collection[str]) -> list[Block]:
        return [principal_convention()] if _asks_principal(asked) else []

    def objection(self, work: Working) -> str | None:
        if self.at and min(work[f"N{n}"] for n in (1, 2, 3)) < _CLEAR_OF_SIDES:
            return "the point P is too near a side"
        x, y, z, shear = (work.values.get(name, 0) for name in (*STRESSES[:2], "sigma_z", "tau_xy"))
        if von_mises(x, y, z, shear) > self.material.elastic_limit:
            return "a stress exceeds the material's yield strength"
        return None

    def statement(self, show: Show) -> list[Block]:
        E, nu = show.given(self.material.E, "GPa"), show.number(self.material.nu)
        facts = rf"The element is in **plane {self.plane}**, with $E = {E}$ and $\nu = {nu}$."
        if self.at:
            x, y = (show.given(value, "mm") for value in self.at)
            facts += f" The point P is at $x = {x}$, $y = {y}$."
        drawing = triangle_figure(self.nodes, coordinate_labels(self.nodes, show), self.at)
        moves = zip(("u_x", "u_y"), zip(*self.displacements, strict=True), strict=True)
        factor, law = LAWS[self.plane]
        strains, stresses = (column([*map(self.symbol, names)]) for names in (STRAINS, STRESSES))
        return [
            Paragraph(facts),
            Figure(drawing, "A triangle with nodes 1, 2 and 3 anticlockwise"),
            table(*node_columns(self.nodes, show), *(show.data(*move, "mm") for move in moves)),
            Paragraph(
                r"Take $\mathbf{d} = [u_{x1}\ \ u_{y1}\ \ u_{x2}\ \ u_{y2}\ \ u_{x3}\ \ u_{y3}]"
                r"^{\mathrm{T}}$ and the engineering shear strain $\gamma_{xy} = \partial u_x/"
                r"\partial y + \partial u_y/\partial x$, with"
            ),
            equation(
                strains,
                r"= \mathbf{B}\,\mathbf{d},",
                r"\qquad",
                stresses,
                f"= {factor}",
                law,
                strains,
            ),
        ]

    def solution(self, work: Working, show: Show) -> list[Block]:
        self.work(work)
        terms = triangle.coefficients(self.nodes)
        formulas = ("a_i = x_j y_k - x_k y_j", "b_i = y_j - y_k", "c_i = x_k - x_j")
        columns = [
            [f"${formula}$", *(f"${show.number(value, 7)}$" for value in values)]
            for formula, values in zip(formulas, (terms.a, terms.b, terms.c), strict=True)
        ]
        return [
            Heading("Area"),
            Paragraph(
                "The shape functions are linear: $N_i = (a_i + b_i x + c_i y)/2A$, where $j$ and "
                "$k$ are the two nodes that follow $i$ anticlockwise."
            ),
            table(["$i, j, k$", "1, 2, 3", "2, 3, 1", "3, 1, 2"], *columns),
            equation(
                r"A = \frac{a_1 + a_2 + a_3}{2}",
                rf"= \frac{{{show.sum(terms.a, 7)}}}{{2}}",
                f"= {show.result(work, 'A')}",
            ),
            *(self._explain_point(self.at, terms, work, show) if self.at else ()),
            *self._explain_strains(terms, work, show),
            *self._explain_stresses(work, show),
            *(
                [Heading("Principal stresses"), *explain_principal(work, show, self.symbol)]
                if _asks_principal(work.asked)
                else []
            ),
        ]

    def _explain_point(
        self, at: Point, terms: triangle.Coefficients, work: Working, show: Show
    ) -> list[Block]:
        blocks: list[Block] = [
            Heading("At the point P"),
            Paragraph(
                "Join P to the nodes, making three triangles. $N_i$ is the share of the area in "
                "the one opposite node $i$, so the three shape functions add up to 1."
            ),
        ]
        for n, (a, b, c) in enumerate(zip(terms.a, terms.b, terms.c, strict=True), start=1):
            top = f"{show.number(a, 7)} + {' '.join(products(show, (b, c), at))[2:]}"
            fraction = rf"\frac{{{top}}}{{{show.number(2 * terms.area, 7)}}}"
            blocks.append(equation(f"N_{n} = {fraction}", f"= {show.result(work, f'N{n}')}"))
        for axis, values in zip("xy", zip(*self.displacements, strict=True), strict=True):
            if f"u{axis}" in work.asked:
                blocks.append(
                    interpolated(work, show, f"u{axis}", f"u_{axis}", f"u_{{{axis}i}}", values)
                )
        return blocks

    def _explain_strains(
        self, terms: triangle.Coefficients, work: Working, show: Show
    ) -> list[Block]:
        twice = show.number(2 * terms.area, 7)
        rows = triangle.b_matrix([*terms.b, *terms.c])
        B = triangle.b_matrix([work[name] for name in triangle.b_entries(3)])
        ux, uy = zip(*self.displacements, strict=True)
        sums = {
            "eps_x": (r"\sum b_i u_{xi}", terms.b, ux),
            "eps_y": (r"\sum c_i u_{yi}", terms.c, uy),
            "gamma_xy": (r"\sum (c_i u_{xi} + b_i u_{yi})", [*terms.c, *terms.b], [*ux, *uy]),
        }
        blocks: list[Block] = [
            Heading("Strains"),
            Paragraph(
                r"$\mathbf{B}$ holds $\partial N_i/\partial x = b_i/2A$ and $\partial N_i/"
                r"\partial y = c_i/2A$. They are constants, so the strain is the same throughout "
                "the element."
            ),
            equation(
                rf"\mathbf{{B}} = \frac{{1}}{{{twice}}}",
                Matrix([[show.number(entry) for entry in row] for row in rows]),
                "=",
                *show.matrix(B),
                show.unit("1/mm"),
            ),
        ]
        for name, (formula, weights, moves) in sums.items():
            top = show.sum([w * move for w, move in zip(weights, moves, strict=True)])
            blocks.append(
                equation(
                    rf"{self.symbol(name)} = \frac{{{formula}}}{{2A}}",
                    rf"= \frac{{{top}}}{{{twice}}}",
                    f"= {show.result(work, name)}",
                )
            )
        return blocks

    def _explain_stresses(self, work: Working, show: Show) -> list[Block]:
        D = triangle.elasticity(self.material.E, self.material.nu, self.plane)
        strains = [work[name] for name in STRAINS]
        state = r"\sigma_z" if self.plane == "stress" else r"\varepsilon_z"
        blocks: list[Block] = [
            Heading("Stresses"),
            Paragraph(
                f"In plane {self.plane}, ${state} = 0$, and the given stress–strain matrix comes to"
            ),
            equation(r"\mathbf{D} =", *show.matrix(D), show.unit("MPa")),
        ]
        for name, row, used in zip(STRESSES, D, (slice(2), slice(2), slice(2, 3)), strict=True):
            terms = products(show, row[used], strains[used])
            blocks.append(equation(self.symbol(name), *terms, f"= {show.result(work, name)}"))
        if self.plane == "strain":
            both = show.sum([work["sigma_x"], work["sigma_y"]])
            blocks += [
                Paragraph("Holding the body at its length along $z$ takes the stress"),
                equation(
                    r"\sigma_z = \nu\,(\sigma_x + \sigma_y)",
                    rf"= {show.number(self.material.nu)}\,({both})",
                    f"= {show.result(work, 'sigma_z')}",
                ),
            ]
        return blocks
