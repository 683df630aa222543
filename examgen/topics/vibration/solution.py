"""The worked solution of a vibration problem."""

from typing import TYPE_CHECKING

from examgen.fem.assembly import assemble
from examgen.fem.vibration import MASS
from examgen.fem.working import Working
from examgen.figures.panels import panels
from examgen.problems.content import (
    Block,
    Figure,
    Heading,
    Matrix,
    Paragraph,
    equation,
    side_by_side,
)
from examgen.problems.method import Method, dof_labels
from examgen.problems.shapes import deflected
from examgen.problems.show import Show, column, listing
from examgen.problems.sums import signed_sum

if TYPE_CHECKING:
    from examgen.topics.vibration.problem import Vibrating, Vibration

_MOST_WRITTEN_OUT = 12  # rows
_MOST_LISTED = 6  # modes
_MOST_DRAWN = 3
_BAR: list[str | Matrix] = [r"\frac{m}{6}", Matrix([["2", "1"], ["1", "2"]])]
_CUBIC = "156 22L 54 -13L, 22L 4L^2 13L -3L^2, 54 13L 156 -22L, -13L -3L^2 -22L 4L^2"
_BEAM: list[str | Matrix] = [r"\frac{m}{420}", Matrix([row.split() for row in _CUBIC.split(",")])]
# By the names of a node's freedoms.
_CONSISTENT: dict[tuple[str, ...], tuple[str, list[str | Matrix]]] = {
    ("u",): ("", _BAR),
    ("ux", "uy"): (", in $x$ and again in $y$,", _BAR),
    ("uy", "rz"): ("", _BEAM),
    ("ux", "uy", "rz"): (
        r", along it and across it, before it is turned by $\mathbf{T}$,",
        [*_BAR, r"\qquad", *_BEAM],
    ),
}


def explain(problem: "Vibration", work: Working, show: Show) -> list[Block]:
    structure = problem.structure
    if problem.is_loaded:
        blocks = structure.solution(work, show)
        assembly = assemble(problem.model, work)
    else:
        assembly = assemble(problem.model, work)
        steps = Method(problem.model, structure.words, work, show, structure.symbol)
        blocks = [Heading("Element matrices"), *structure.explain_elements(assembly, work, show)]
        blocks += steps.stiffness(assembly)
    vibrating = problem.vibrate(assembly, work)
    blocks += _masses(problem, vibrating, work, show)
    if vibrating.modes:
        blocks += _frequencies(problem, vibrating, work, show)
        blocks += _shapes(problem, vibrating, work, show)
    return blocks


def _masses(problem: "Vibration", vibrating: "Vibrating", work: Working, show: Show) -> list[Block]:
    model, blocks = problem.model, list[Block]([Heading("Mass matrix")])
    if show.units and (size := show.units.size(unit := show.asked_unit(MASS))) != 1:
        one = show.given(size, unit)
        blocks.append(Paragraph(f"In these units, ${one} = {show.amount(size, MASS)}$."))
    if any(problem.densities):
        text = r"An element's mass is $m = \rho AL$. "
        if problem.mass == "lumped":
            blocks.append(Paragraph(f"{text}Half of it moves with each node."))
        else:
            where, rule = _CONSISTENT[tuple(freedom.name for freedom in model.field.freedoms)]
            blocks += [Paragraph(f"{text}Its consistent matrix{where} is"), equation(*rule)]
    for n, rho in enumerate(problem.densities, start=1):
        if rho:
            product = r"\times".join(
                map(show.factor, (rho, problem.area(n, work), problem.length(n)))
            )
            blocks.append(
                equation(f"m^{{({n})}} = {product}", f"= {show.result(work, f'mass{n}')}")
            )
    if problem.masses:
        blocks.append(Paragraph("A point mass adds to the diagonal, in its node's displacements."))
    if model.size <= _MOST_WRITTEN_OUT:
        labels = dof_labels(model, range(model.size), problem.symbol)
        blocks.append(equation(r"\mathbf{M} =", *show.matrix(vibrating.whole, labels)))
    return blocks


def _frequencies(
    problem: "Vibration", vibrating: "Vibrating", work: Working, show: Show
) -> list[Block]:
    K, M, model = vibrating.K, vibrating.M, problem.model
    names = [problem.symbol(model.names(i)[0]) for i in vibrating.unknowns]
    text = (
        r"Strike out the rows and columns of the supports. A mode $\mathbf{u}\sin\omega t$ then "
        r"satisfies $(\mathbf{K} - \lambda\mathbf{M})\,\mathbf{u} = \mathbf{0}$, with "
        r"$\lambda = \omega^2$."
    )
    blocks: list[Block] = [Heading("Natural frequencies"), Paragraph(text)]
    if len(K) <= _MOST_LISTED:
        unknowns = column(names)
        blocks.append(
            equation(*show.matrix(K), unknowns, r"= \lambda\times", *show.matrix(M), unknowns)
        )
    if len(K) == 2:
        ((a, b), (_, d)), ((p, q), (_, r)) = K, M
        terms = (p * r - q * q, -(a * r + d * p - 2 * b * q), a * d - b * b)
        polynomial = signed_sum(show, zip(terms, (r"\,\lambda^2", r"\,\lambda", ""), strict=True))
        blocks += [
            Paragraph("It can move only if the determinant is zero:"),
            equation(f"{polynomial} = 0"),
        ]
    elif len(K) > 2:
        blocks.append(Paragraph(r"The roots of $\det(\mathbf{K} - \lambda\mathbf{M}) = 0$ give"))
    for r, mode in enumerate(vibrating.modes, start=1):
        if r <= _MOST_LISTED or {f"omega{r}", f"freq{r}"} & {*work.asked}:
            blocks.append(
                equation(
                    rf"\lambda_{{{r}}} = {show.number(mode.eigenvalue)},\qquad",
                    rf"\omega_{{{r}}} = {show.result(work, f'omega{r}')},\qquad",
                    rf"f_{{{r}}} = \omega_{{{r}}}/(2\pi) = {show.result(work, f'freq{r}')}",
                )
            )
    return blocks


def _shapes(problem: "Vibration", vibrating: "Vibrating", work: Working, show: Show) -> list[Block]:
    model, K, M = problem.model, vibrating.K, vibrating.M
    blocks: list[Block] = [Heading("Mode shapes")]
    text = r"Put each $\lambda$ back into the equations, and find the ratios of the amplitudes."
    for r, mode in enumerate(vibrating.modes, start=1):
        names = [f"mode{r}_{model.names(i)[0]}" for i in vibrating.unknowns]
        names = [n for n in names if n in work.values and (r <= _MOST_DRAWN or n in work.asked)]
        values = [(problem.symbol(name), show.result(work, name)) for name in names]
        blocks += [Paragraph(text)] * bool(values and len(blocks) == 1)
        if values and len(K) == 2 and (K[0][1] or M[0][1]):
            row = max(
                (
                    [k - mode.eigenvalue * m for k, m in zip(*rows, strict=True)]
                    for rows in zip(K, M, strict=True)
                ),
                key=lambda own: abs(own[0] * own[1]),
            )
            first, second = (problem.symbol(model.names(i)[0]) for i in vibrating.unknowns)
            left = rf"{show.number(row[0])}\,{first} + {show.number(row[1])}\,{second} = 0"
            blocks.append(
                equation(left.replace("+ -", "- "), r"\quad\Rightarrow\quad", " = ".join(values[0]))
            )
        elif values:
            blocks.append(side_by_side(values))
    drawn = list(enumerate(vibrating.modes[:_MOST_DRAWN], start=1))
    views = [
        deflected(model, problem.displacements(vibrating, mode), f"Mode {r}", loaded=False)
        for r, mode in drawn
    ]
    if len(model.field.freedoms) == 1:
        blocks.append(Paragraph("Here each node's movement along $x$ is drawn upward."))
    about = f"The shape of mode{'s' * (len(drawn) > 1)} {listing([r for r, _ in drawn])}"
    return [*blocks, Figure(panels(views), about)]
