"""What a paper shows of a vibrating structure: its figure and its masses."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, cast

from examgen.fem.spring import SpringElement
from examgen.figures import symbols
from examgen.figures.canvas import DOWN, LEFT, OUTLINE, RIGHT, UP, Canvas
from examgen.figures.drawing import Drawing
from examgen.figures.tags import circled, text, wrapped
from examgen.problems.content import Block, Figure, Paragraph, Table
from examgen.problems.show import Show, listing, table
from examgen.topics.beams.problem import BeamProblem
from examgen.topics.beams.statement import beam_figure_of

if TYPE_CHECKING:
    from examgen.topics.vibration.problem import Vibration

_BLOCK = 20.0  # half of a mass's side
_BAY = 66.0  # between two of them
_LONGEST_CHAIN = 4  # springs
_MASSES = {
    "consistent": "Use **consistent** mass matrices.",
    "lumped": "Use **lumped** masses: half of an element's at each of its nodes",
}


def figure(problem: "Vibration", show: Show) -> Figure:
    if isinstance(problem.structure, BeamProblem):
        return beam_figure_of(problem.model, show, problem.masses)
    if not _is_chain(problem):
        return problem.structure.figure(show)
    return Figure(_chain(problem, show), f"A chain of {len(problem.masses)} masses on springs")


def data(problem: "Vibration", show: Show) -> list[Block]:
    blocks, said = problem.structure.data(show), []
    if any(problem.densities):
        members = next(block for block in blocks if isinstance(block, Table))
        columns: list[Sequence[str]] = [*zip(members.header, *members.rows, strict=True)]
        columns += [show.data("A", problem.areas, "mm^2")] if any(problem.areas) else []
        columns.append(show.data(r"\rho", problem.densities, "kg/m^3"))
        blocks[blocks.index(members)] = table(*columns)
        turns = any(freedom.optional for freedom in problem.model.field.freedoms)
        said.append(_MASSES[problem.mass])
        if problem.mass == "lumped":
            said[-1] += ", with no rotary inertia." if turns else "."
    if problem.masses and not _is_chain(problem):
        masses = [f"${show.given(m, 'kg')}$ at node {node}" for node, m in problem.masses.items()]
        said.append(f"The structure carries a point mass of {listing(masses)}.")
    if show.units and show.units.system == "US":
        said.append(r"Take $1\,\mathrm{lbf} = 386.09\,\mathrm{lb}{\cdot}\mathrm{in}/\mathrm{s}^2$.")
    return blocks + [Paragraph(" ".join(said))] * bool(said)


def _is_chain(problem: "Vibration") -> bool:
    """Springs end to end, with a mass at every node but for a wall at either end."""
    model, count = problem.model, len(problem.model.nodes)
    walls = {node for node, _ in model.supports}
    return (
        count <= _LONGEST_CHAIN + 1
        and all(isinstance(element, SpringElement) for element in model.elements)
        and [element.nodes for element in model.elements] == [(n, n + 1) for n in range(1, count)]
        and model.nodes == sorted(set(model.nodes))
        and walls <= {1, count}
        and problem.masses.keys() == set(range(1, count + 1)) - walls
        and not (model.springs or problem.is_loaded)
    )


def _chain(problem: "Vibration", show: Show) -> Drawing:
    canvas, count = Canvas(), len(problem.model.nodes)
    bay = min(_BAY + 22, (410 - 2 * _BLOCK * len(problem.masses)) / (count - 1))
    x, labels = 0j, []
    for node in range(1, count + 1):
        if node in problem.masses:
            corners = (x + 13j, x + 2 * _BLOCK + 13j, x + 2 * _BLOCK - 13j, x - 13j)
            canvas.polygon(*corners, fill=symbols.shade(0))
            for wheel in (9, 2 * _BLOCK - 9):
                canvas.ring(x + wheel - 16.3j, 2.8, 0.6)
            symbols.wall(canvas, x + _BLOCK - 19.6j, DOWN, 2 * _BLOCK + 8)
            labels.append((text(str(node)), x + _BLOCK + 13.5j, UP))
            mass = f"$m_{{{node}}} = {show.given(problem.masses[node], 'kg')}$"
            labels.append((text(mass), x + _BLOCK - 26j, DOWN))
            x += 2 * _BLOCK
        else:
            symbols.wall(canvas, x, LEFT if node == 1 else RIGHT, 40)
            labels.append((text(str(node)), x - 21j, DOWN))
        if node < count:
            start, end = x + bay / 2 - 17, x + bay / 2 + 17
            canvas.line(x, start, width=OUTLINE)
            symbols.spring(canvas, start, end)
            canvas.line(end, x + bay, width=OUTLINE)
            k = cast("SpringElement", problem.model.elements[node - 1]).k
            tag = wrapped(f"$k_{{{node}}} = {show.given(k, 'N/mm')}$", bay - 4)
            labels += [(tag, x + bay / 2 + 6j, UP), (circled(node), x + bay / 2 - 5j, DOWN)]
            x += bay
    for tag, point, way in labels:
        canvas.place(tag, [tag.beside(point, way, gap) for gap in (3, 6, 11)], point)
    symbols.axis(canvas, complex(0, canvas.space.top - 4), RIGHT, "$x$", UP)
    return canvas.finish()
