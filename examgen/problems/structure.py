"""A problem that is a finite element model. A topic adds its figure, data and element steps."""

from abc import abstractmethod
from collections.abc import Collection, Mapping
from typing import ClassVar, Self

from examgen.fem.analysis import Analysis, analyse
from examgen.fem.assembly import Assembly, assemble
from examgen.fem.matrix import Matrix
from examgen.fem.model import Model, ModelError, require_node
from examgen.fem.working import Working
from examgen.problems import method
from examgen.problems.content import Block, Equation, Figure, Heading, Paragraph, equation
from examgen.problems.problem import Problem
from examgen.problems.reactions import explain_reactions
from examgen.problems.show import Show


class Structure(Problem):
    parts: ClassVar[Mapping[str, str]] = {
        "C": "Penalty number",
        "K_#_#": "Global stiffness matrix, row #, column #",
        "ke#_#_#": "Stiffness matrix of element #, row #, column #",
        "F_#": "Global load vector, row #",
    }
    symbols: ClassVar[Mapping[str, str]] = {
        "K_#_#": "K_{#,#}",
        "ke#_#_#": "k^{(#)}_{#,#}",
        "F_#": "F_{#}",
    }
    words: ClassVar[method.Words] = method.Words()
    reactions_first: ClassVar[bool] = False  # whether the elements' results may follow from them

    def __init__(self, model: Model) -> None:
        self.model = model

    @abstractmethod
    def figure(self, show: Show) -> Figure: ...

    def data(self, show: Show) -> list[Block]:
        """Whatever the figure leaves out."""
        return []

    @abstractmethod
    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        """How the element matrices come about, each shown by `element_matrix`."""

    def explain_loads(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        """How the elements' own loads come about."""
        return []

    @abstractmethod
    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        """What follows in each element from the displacements, under a heading."""

    def fixed(self, *nodes: int) -> Self:
        """Hold these nodes in every direction."""
        for node in nodes:
            for axis in range(len(self.model.field.freedoms)):
                self.model.supports[self._node(node), axis] = 0
        return self

    def by_penalty(self) -> Self:
        self.model.method = "penalty"
        return self

    def _node(self, node: int) -> int:
        require_node(node, len(self.model.nodes), "A support or load")
        return node

    def _spring(self, node: int, axis: int, stiffness: float) -> Self:
        if not Show().size(stiffness) > 0:
            raise ModelError(f"The spring at node {node} needs a stiffness greater than zero.")
        self.model.springs[self._node(node), axis] = stiffness
        return self

    def _load(self, node: int, *components: float) -> Self:
        for axis, load in enumerate(components):
            if load != 0:
                place = (self._node(node), axis)
                self.model.loads[place] = self.model.loads.get(place, 0) + load
        return self

    def work(self, work: Working) -> Assembly | Analysis:
        assembly = assemble(self.model, work)
        return assembly if work.finished else analyse(self.model, work, assembly)

    def case(self, work: Working) -> str:
        return " and ".join(
            f"the gap at node {node} {'closes' if work[f'R{node}'] else 'stays open'}"
            for node in self.model.gaps
            if f"R{node}" in work.values
        )

    def statement(self, show: Show) -> list[Block]:
        blocks = [self.figure(show), *self.data(show)]
        blocks += self._springs(show)
        if self.model.method == "penalty":
            blocks.append(method.penalty_rule(self.model, self.words))
        return blocks

    def _springs(self, show: Show) -> list[Block]:
        sentences = []
        for (node, axis), k in self.model.springs.items():
            field = self.model.field
            along = "y" if field.freedoms[axis].name == "uy" else "x"
            stiffness = show.given(k, field.stiffness_kinds[axis][axis].unit)
            sentences.append(
                f"A spring of stiffness $k = {stiffness}$ ties node {node} to the ground "
                f"along ${along}$."
            )
        return [Paragraph(" ".join(sentences))] if sentences else []

    def matrices(self) -> dict[str, Matrix]:
        """The global matrices, before the supports are applied."""
        return {"K": assemble(self.model, Working()).K}

    def conventions(self, asked: Collection[str]) -> list[Block]:
        stems = {part.partition("_")[0] for part in asked}
        names = [rf"$\mathbf{{{name}}}$" for name in "KMF" if name in stems]
        if not names:
            return []
        dofs = method.dof_labels(self.model, range(self.model.size), self.symbol)
        return [
            Paragraph(
                f"Give {' and '.join(names)} as assembled, before {self.words.unsupported}"
                + f" and without the {self.words.reactions.lower()}" * ("F" in stems)
                + ", but with the springs" * ("K" in stems and bool(self.model.springs))
                + f". The rows are in the order {', '.join(f'${dof}$' for dof in dofs)}."
            )
        ]

    def solution(self, work: Working, show: Show) -> list[Block]:
        solved = self.work(work)
        assembly = solved if isinstance(solved, Assembly) else solved.assembly
        steps = method.Method(self.model, self.words, work, show, self.symbol)
        blocks = [
            Heading("Element matrices"),
            *self.explain_elements(assembly, work, show),
            *steps.stiffness(assembly),
        ]
        if isinstance(solved, Analysis) or any(load != 0 for load in assembly.F):
            blocks += steps.loads(assembly, self.explain_loads(assembly, work, show))
        if isinstance(solved, Analysis):
            results, reactions = (
                self.explain_results(solved, work, show),
                explain_reactions(steps, solved),
            )
            blocks += steps.displacements(solved)
            blocks += reactions + results if self.reactions_first else results + reactions
        return blocks

    def element_matrix(self, n: int, assembly: Assembly, show: Show, before: str = "") -> Equation:
        local = assembly.elements[n - 1]
        dofs = method.dof_labels(self.model, local.dofs, self.symbol)
        unit = method.stiffness_unit(self.model, show)
        name = rf"\mathbf{{{self.words.element}}}^{{({n})}} ="
        return equation(before, name, *show.matrix(local.k, dofs), unit)

    def units_note(self, show: Show, *units: str) -> list[Block]:
        return [Paragraph(method.units_sentence(show, units))] if show.units else []
