"""The steps of a worked solution that are the same for every element."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly
from examgen.fem.linear import eliminate
from examgen.fem.model import Model
from examgen.fem.supports import Solved
from examgen.fem.working import Working
from examgen.problems.content import (
    Block,
    Equation,
    Heading,
    Matrix,
    Paragraph,
    equation,
    side_by_side,
)
from examgen.problems.show import Show, column, listing
from examgen.quantities.notation import symbol_tex
from examgen.quantities.units import unit_tex

MOST_WRITTEN_OUT = 12  # degrees of freedom whose matrix fits a page
MOST_TERMS = 36  # in one equation, which TeX first sets on one line of limited width
_MOST_ELIMINATED = 5
_MOST_LISTED = 360  # values


@dataclass(frozen=True, slots=True)
class Words:
    """What a topic calls things."""

    unknowns: str = "Displacements"
    matrix: str = "stiffness matrix"
    supports: str = "Supports"
    reactions: str = "Reactions"
    unsupported: str = "any support is applied"
    balance: str = "Equilibrium check"
    unknown: str = "u"  # the letters of the vectors
    reaction: str = "R"
    element: str = "k"  # the letter of an element's matrix
    sums: tuple[str, ...] = (r"\sum F_x",)  # one for each translation of the field


def dof_labels(
    model: Model, dofs: Sequence[int], symbol: Callable[[str], str] = symbol_tex
) -> list[str]:
    return [symbol(f"{freedom.name}{node}") for node, freedom in map(model.freedom, dofs)]


def stiffness_unit(model: Model, show: Show) -> str:
    units = {kind.unit for row in model.field.stiffness_kinds for kind in row}
    return show.unit(units.pop()) if len(units) == 1 else ""


def units_sentence(show: Show, units: Sequence[str]) -> str:
    return f"Work in {listing([f'${unit_tex(show.working_unit(unit))}$' for unit in units])}."


def penalty_rule(model: Model, words: Words) -> Paragraph:
    u, R = words.unknown, words.reaction
    text = (
        r"Apply every support by the penalty method, with $C = 10^{4}\times\max|K_{ij}|$ taken "
        rf"from the assembled matrix $\mathbf{{K}}$. Find each reaction from "
        rf"${R}_i = -C\,({u}_i - a)$, where $a$ is the value prescribed at that support."
    )
    if any(model.supports.values()):
        text += (
            f" Where $a$ is not zero, ${u}_i$ differs from it only in the later figures, so "
            "**carry at least nine significant figures** for that node."
        )
    return Paragraph(text)


def in_runs(pieces: Sequence[str | Matrix]) -> list[Block]:
    """A list of values, as several equations if it is long."""
    if len(pieces) > _MOST_LISTED:
        return [Paragraph("(too many values to list here)")]
    starts = range(0, max(1, len(pieces) - 1), MOST_TERMS)
    return [equation(*pieces[i : None if i == starts[-1] else i + MOST_TERMS]) for i in starts]


@dataclass(frozen=True, slots=True)
class Method:
    model: Model
    words: Words
    work: Working
    show: Show
    symbol: Callable[[str], str] = symbol_tex

    def stiffness(self, assembly: Assembly) -> list[Block]:
        text = "Add each element's entries into the rows and columns that label them."
        if self.model.springs:
            text += " A spring to the ground adds its stiffness to one entry of the diagonal."
        return [
            Heading(f"Global {self.words.matrix}"),
            Paragraph(text),
            self._matrix(r"\mathbf{K} =", assembly.K, self._labels()),
        ]

    def loads(self, assembly: Assembly, element_loads: list[Block]) -> list[Block]:
        show = self.show
        kinds = {freedom.load_kind for freedom in self.model.field.freedoms}
        unit = show.unit(kinds.pop().unit) if len(kinds) == 1 else ""
        if self.model.size > MOST_WRITTEN_OUT:
            pairs = zip(self._labels(), assembly.F, strict=True)
            entries = [rf"{{F({dof}) = {show.number(f)}}},\quad" for dof, f in pairs if f]
            listed = in_runs([*entries, r"\text{others } 0"])
            return [Heading("Load vector"), *element_loads, *listed]
        terms: list[list[float]] = [[] for _ in assembly.F]
        for local in assembly.elements:
            for i, load in zip(local.dofs, local.f or (), strict=False):
                terms[i].append(load)
        sums = [
            show.sum([*own, point]) for own, point in zip(terms, assembly.point_loads, strict=True)
        ]
        vector = show.vector(assembly.F, self._labels())
        parts: list[str | Matrix] = (
            [] if [[cell] for cell in sums] == vector.rows else [column(sums), "="]
        )
        return [
            Heading("Load vector"),
            *element_loads,
            equation(r"\mathbf{F} =", *parts, vector, unit),
        ]

    def displacements(self, analysis: Analysis) -> list[Block]:
        blocks: list[Block] = []
        if analysis.free:
            blocks += [
                Heading("Does the gap close?"),
                Paragraph("First solve as if the wall were not there."),
                *self._supported(analysis, analysis.free),
                *self.solved(analysis.free, "_free"),
                *self._contacts(analysis),
            ]
            if analysis.free.held == analysis.solved.held:
                return [*blocks, self.values(self._names(analysis.solved.unknowns))]
        blocks += [
            Heading(self.words.supports),
            *self._turned(analysis),
            *self._supported(analysis, analysis.solved),
            Heading(self.words.unknowns),
            *self.solved(analysis.solved),
        ]
        for node in self.model.rollers:
            blocks += [
                Paragraph(f"In the $x$ and $y$ directions, node {node} moves by"),
                self.values([f"ux{node}", f"uy{node}"]),
            ]
        held = self._names(list(analysis.solved.held))
        if analysis.solved.C is None and (asked := [n for n in held if n in self.work.asked]):
            blocks.append(self.values(asked))
        return blocks

    def _supported(self, analysis: Analysis, solved: Solved) -> list[Block]:
        show = self.show
        held = listing(
            [
                f"${self.symbol(self.model.names(i)[0])} = "
                f"{show.amount(a, self.model.freedom(i)[1].kind) if a != 0 else 0}$"
                for i, a in sorted(solved.held.items())
            ]
        )
        blocks: list[Block] = []
        their, s = ("its", "") if len(solved.held) == 1 else ("their", "s")
        if solved.C is not None:
            largest = max(abs(entry) for row in analysis.assembly.K for entry in row)
            result = show.result(self.work, "C")
            blocks.append(equation(rf"C = 10^{{4}}\times{show.factor(largest)}", f"= {result}"))
            text = (
                f"To impose {held}, add $C$ to the diagonal entry of {their} row{s}, and $C$ "
                "times the prescribed value to the load."
            )
        elif not solved.held:
            text = "No nodal value is prescribed, so all the equations stay."
        elif any(a != 0 for a in solved.held.values()):
            text = (
                f"Here {held}. Strike out {their} row{s}, multiply {their} column{s} by {their} "
                f"value{s}, and take the products to the right-hand side."
            )
        else:
            text = f"Here {held}, so strike out {their} row{s} and column{s}."
        if idle := sorted({*range(self.model.size)} - {*solved.held, *solved.unknowns}):
            turns = listing([f"${name}$" for name in dof_labels(self.model, idle, self.symbol)])
            text += f" No element shares {turns}, which can be left out."
        blocks.append(Paragraph(text))
        if 0 < len(solved.unknowns) <= MOST_WRITTEN_OUT:
            figures = 5 if solved.C is None else 9
            matrix = show.matrix(solved.K, figures=figures)
            names = self._unknowns(solved)
            blocks.append(equation(*matrix, names, "=", show.vector(solved.F, figures=figures)))
        return blocks

    def solved(self, solved: Solved, suffix: str = "") -> list[Block]:
        show, names = self.show, self._names(solved.unknowns, suffix)
        if not names:
            return [Paragraph("Every nodal value is prescribed, so there is nothing to solve.")]
        if len(names) > _MOST_ELIMINATED or solved.C is not None:
            pieces = self.values(names).pieces
            return [Paragraph("Solving these equations gives"), *in_runs(pieces)]
        rows = eliminate(list(solved.K), solved.F)
        blocks: list[Block] = []
        if any(row[:-1] != before for row, before in zip(rows, solved.K, strict=True)):
            upper = [[0] * i + row[i:-1] for i, row in enumerate(rows)]
            vector = show.vector([row[-1] for row in rows])
            blocks += [
                Paragraph("Eliminate below the diagonal, then substitute back from the last row."),
                equation(*show.matrix(upper), self._unknowns(solved), "=", vector),
            ]
        for i in reversed(range(len(names))):
            known = "".join(
                rf" - {show.factor(rows[i][j])}\times{show.factor(self.work[names[j]])}"
                for j in range(i + 1, len(names))
                if rows[i][j] != 0
            )
            quotient = rf"\frac{{{show.number(rows[i][-1])}{known}}}{{{show.number(rows[i][i])}}}"
            result = show.result(self.work, names[i])
            blocks.append(equation(f"{self.symbol(names[i])} = {quotient}", f"= {result}"))
        return blocks

    def _contacts(self, analysis: Analysis) -> list[Block]:
        blocks: list[Block] = []
        for node, gap in self.model.gaps.items():
            width = self.show.amount(abs(gap), self.model.field.freedoms[0].kind)
            outcome = (
                f"closes. The wall then acts as a support that stops node {node}: solve again."
                if self.model.dof(node) in analysis.solved.held
                else "stays open, and the wall carries no force."
            )
            blocks.append(Paragraph(f"So the gap of ${width}$ at node {node} {outcome}"))
        return blocks

    def _turned(self, analysis: Analysis) -> list[Block]:
        if not self.model.rollers:
            return []
        blocks: list[Block] = []
        for node, roller in self.model.rollers.items():
            c, s = (self.show.factor(x) for x in roller.direction)
            ut, un = self.symbol(f"ut{node}"), self.symbol(f"un{node}")
            blocks += [
                Paragraph(
                    f"At node {node}, use the displacements along the roller's track, ${ut}$, "
                    f"and across it, ${un}$:"
                ),
                equation(
                    rf"u_{{x{node}}} = {c}\,{ut} - {s}\,{un},\qquad",
                    rf"u_{{y{node}}} = {s}\,{ut} + {c}\,{un}",
                ),
            ]
        labels = [self.symbol(name) for name in self._names(range(self.model.size))]
        rule = (
            r"Write this as $\mathbf{u} = \mathbf{T}\mathbf{u}'$. The loads become "
            r"$\mathbf{T}^{T}\mathbf{F}$, and the matrix"
        )
        name = r"\mathbf{T}^{T}\mathbf{K}\mathbf{T} ="
        return [*blocks, Paragraph(rule), self._matrix(name, analysis.K, labels)]

    def _matrix(self, name: str, rows: Sequence[Sequence[float]], labels: Sequence[str]) -> Block:
        if len(rows) > MOST_WRITTEN_OUT:
            return Paragraph(f"It has {len(rows)} rows and columns, too many to write out.")
        return equation(
            name, *self.show.matrix(rows, labels), stiffness_unit(self.model, self.show)
        )

    def values(self, names: Sequence[str], after: str = "") -> Equation:
        values = [(self.symbol(name), self.show.result(self.work, name)) for name in names]
        return equation(*side_by_side(values).pieces, rf"\quad{after}")

    def _names(self, dofs: Sequence[int], suffix: str = "") -> list[str]:
        return [self.model.names(i)[0] + suffix for i in dofs]

    def _unknowns(self, solved: Solved) -> Matrix:
        return column([self.symbol(name) for name in self._names(solved.unknowns)])

    def _labels(self) -> list[str]:
        return dof_labels(self.model, range(self.model.size), self.symbol)
