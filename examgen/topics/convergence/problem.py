"""Refining the mesh of a tapered plate, against the exact solution."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import ClassVar

from examgen.fem.model import ModelError
from examgen.fem.taper import MEAN_AREA, Taper
from examgen.fem.working import FORCE, LENGTH, STRESS, Working
from examgen.figures.plots import Curve, plot
from examgen.problems.content import Block, Figure, Heading, Paragraph, equation
from examgen.problems.materials import Material
from examgen.problems.problem import Problem
from examgen.problems.show import Show, listing, table
from examgen.problems.sums import FIGURES_NOTE, are_apart, percentage_error
from examgen.topics.convergence.figure import meshes_figure, taper_figure

_MOST_MESHES = 4
_REFINEMENTS = 3  # plotted beyond the finest mesh that is asked


@dataclass(frozen=True, kw_only=True)
class Convergence(Problem):
    """A plate with these `widths` at its support and its tip, which is pulled by `load`.

    It is solved with each number of equal elements in `meshes`, and exactly.
    """

    material: Material
    length: float
    widths: tuple[float, float]
    thickness: float
    load: float
    meshes: Sequence[int] = (1, 2, 4)

    parts: ClassVar[Mapping[str, str]] = {
        "A#_#": "With n = #, mean area of element #",
        "k#_#": "With n = #, stiffness of element #",
        "delta#_#": "With n = #, stretch of element #",
        "tip#": "Tip displacement with # elements",
        "tip1": "Tip displacement with 1 element",
        "tip_exact": "Exact tip displacement",
        "error#": "Error with # elements",
        "error1": "Error with 1 element",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        "tip#": "u^{(#)}",
        "tip_exact": r"u_{\mathrm{exact}}",
        "error#": "e_{#}",
    }

    @property
    def taper(self) -> Taper:
        root, tip = (width * self.thickness for width in self.widths)
        return Taper(self.material.E, self.length, root, tip, self.load)

    def work(self, work: Working) -> None:
        if min(self.material.E, self.length, *self.widths, self.thickness, self.load) <= 0:
            raise ModelError("The modulus, the sizes and the load must all be greater than zero.")
        if self.widths[0] == self.widths[1]:
            raise ModelError("The two widths must differ, or every mesh is exact.")
        rising = all(a < b for a, b in pairwise((0, *self.meshes)))
        if not (rising and 0 < len(self.meshes) <= _MOST_MESHES):
            raise ModelError(f"Give up to {_MOST_MESHES} meshes, coarsest first, as in (1, 2, 4).")
        self.taper.write_study(work, self.meshes)

    def objection(self, work: Working) -> str | None:
        if self.load / (min(self.widths) * self.thickness) > self.material.elastic_limit:
            return "a stress exceeds the material's yield strength"
        if not are_apart(work["tip_exact"], *(work[f"tip{n}"] for n in self.meshes)):
            return "one mesh's result would pass for another's, or for the exact one"
        return None

    def statement(self, show: Show) -> list[Block]:
        root, tip, length = (f"${show.given(x, 'mm')}$" for x in (*self.widths, self.length))
        load = f"$P = {show.given(self.load, 'kN')}$"
        drawing = taper_figure(self.widths[1] / self.widths[0], (root, tip), length, load)
        sizes = f"It is {length} long, {root} wide at the fixed end and {tip} wide at the tip."
        columns = [
            show.data("E", [self.material.E], "GPa"),
            show.data(r"\text{Thickness } t", [self.thickness], "mm"),
        ]
        return [
            Figure(drawing, "A tapered plate, fixed at the left and pulled at the right", [sizes]),
            table(*([["Material", self.material.name]] if self.material.name else []), *columns),
            Paragraph(
                f"Use meshes of {listing(self.meshes)} two-node bar elements of equal length, each "
                "with the area at its middle. With $n$ elements the tip displacement is $u^{(n)}$. "
                "The exact one, and the error in percent, are"
            ),
            equation(
                r"u_{\mathrm{exact}} = \int_0^L \frac{P}{E\,A(x)}\,dx,",
                r"\qquad e_n = 100\,\frac{u^{(n)} - u_{\mathrm{exact}}}{u_{\mathrm{exact}}}",
            ),
            Paragraph(FIGURES_NOTE),
        ]

    def solution(self, work: Working, show: Show) -> list[Block]:
        self.work(work)
        taper = self.taper
        root, tip = (show.amount(area, MEAN_AREA) for area in (taper.root, taper.tip))
        E, P = show.amount(taper.E, STRESS), show.amount(taper.load, FORCE)
        return [
            Heading("Finite element models"),
            Paragraph(
                rf"The area changes linearly from $A_0 = {root}$ to $A_L = {tip}$. An element of "
                r"length $\ell = L/n$ has the stiffness $k = EA/\ell$. The elements are in series, "
                r"so $\mathbf{K}\mathbf{u} = \mathbf{F}$ says that each carries $P$ and stretches "
                f"by $P/k$, and the tip moves by the sum. Here $E = {E}$ and $P = {P}$."
            ),
            Figure(meshes_figure(taper.tip / taper.root, self.meshes), "The stepped bars"),
            *(block for n in self.meshes for block in self._explain_mesh(n, work, show)),
            *self._explain_exact(work, show),
            Heading("Convergence"),
            *(percentage_error(work, show, n, f"tip{n}", "tip_exact") for n in self.meshes),
            *self._plots(show),
        ]

    def _explain_mesh(self, n: int, work: Working, show: Show) -> list[Block]:
        numbers = range(1, n + 1)
        columns = [["Element", *map(str, numbers)]]
        for name, symbol in (("A", "A"), ("k", "k"), ("delta", "P/k")):
            unit = show.unit(work.kinds[f"{name}{n}_1"].unit).removeprefix(r"\,")
            cells = (f"${show.number(work[f'{name}{n}_{i}'])}$" for i in numbers)
            columns.append([f"${symbol}$ (${unit}$)", *cells])
        stretches = show.sum([work[f"delta{n}_{i}"] for i in numbers])
        length = show.amount(self.length / n, LENGTH)
        return [
            Paragraph(rf"**{n} element{'s' if n > 1 else ''}**, with $\ell = {length}$:"),
            table(*columns),
            equation(
                f"u^{{({n})}}" + (f" = {stretches}" if n > 1 else ""),
                f"= {show.result(work, f'tip{n}')}",
            ),
        ]

    def _explain_exact(self, work: Working, show: Show) -> list[Block]:
        taper = self.taper
        P, L, E, root, tip = (
            show.number(x, 7) for x in (taper.load, taper.length, taper.E, taper.root, taper.tip)
        )
        return [
            Heading("Exact solution"),
            Paragraph(r"With $A(x) = A_0 - (A_0 - A_L)\,x/L$, the integral is a logarithm."),
            equation(
                r"u_{\mathrm{exact}} = \frac{PL}{E\,(A_0 - A_L)}\ln\frac{A_0}{A_L}",
                rf"= \frac{{{P}\times{L}}}{{{E}\times({root} - {tip})}}\ln\frac{{{root}}}{{{tip}}}",
                f"= {show.result(work, 'tip_exact')}",
            ),
        ]

    def _plots(self, show: Show) -> list[Block]:
        taper = self.taper
        counts = [*self.meshes, *(self.meshes[-1] * 2**n for n in range(1, _REFINEMENTS + 1))]
        moves = {n: [0, *accumulate(taper.write_mesh(Working(), n))] for n in counts}
        errors = [(n, 100 * abs(moves[n][-1] / taper.exact() - 1)) for n in counts]
        (coarse, before), (fine, after) = errors[-2:]
        order = math.log(before / after) / math.log(fine / coarse)
        slope = [(n, after * (fine / n) ** 2) for n in (self.meshes[-1] / 2, fine)]
        shapes = [
            Curve([(i / 30, taper.exact(i / 30)) for i in range(31)], "exact", dashed=True),
            *(
                Curve([(i / n, u) for i, u in enumerate(moves[n])], f"$n = {n}$", marked=True)
                for n in self.meshes
            ),
        ]
        unit = show.unit("mm").removeprefix(r"\,")
        curves = [Curve(errors, "tip displacement", marked=True), Curve(slope, "slope $-2$", True)]
        return [
            Paragraph(
                "Every mesh is too stiff, so the tip's displacement approaches the exact one from "
                "below. The error arises mostly at the narrow end, where the strain changes most."
            ),
            Figure(
                plot(shapes, "$x/L$", f"$u$ (${unit}$)", width=340, height=150),
                "The displacement along the plate, exact and with each mesh",
            ),
            Paragraph(
                r"Once the mesh is fine enough, the error goes as $\ell^2$: twice the elements "
                f"leave a quarter of it. From $n = {coarse}$ to $n = {fine}$ the slope below is "
                f"$-{order:.2f}$."
            ),
            Figure(
                plot(
                    curves,
                    "Number of elements $n$",
                    r"$|e_n|$ (\%)",
                    width=340,
                    height=150,
                    log=True,
                ),
                "The error against the number of elements, on logarithmic axes",
            ),
        ]
