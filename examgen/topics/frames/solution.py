"""The steps of a frame's worked solution that are its own."""

from typing import TYPE_CHECKING

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly
from examgen.fem.working import Working
from examgen.problems.bending import explain_hinges, explain_span_loads
from examgen.problems.content import Block, Heading, Matrix, Paragraph, equation, side_by_side
from examgen.problems.method import dof_labels
from examgen.problems.show import Show, table
from examgen.topics.frames.figure import diagrams

if TYPE_CHECKING:
    from examgen.topics.frames.problem import FrameProblem

_LOCAL = ("u'_i", "v'_i", r"\theta_i", "u'_j", "v'_j", r"\theta_j")
_PATTERN = (
    "k 0 0 -k 0 0, 0 12b 6bL 0 -12b 6bL, 0 6bL 4bL^2 0 -6bL 2bL^2, "
    "-k 0 0 k 0 0, 0 -12b -6bL 0 12b -6bL, 0 6bL 2bL^2 0 -6bL 4bL^2"
)
_TURN = "c s 0 0 0 0, -s c 0 0 0 0, 0 0 1 0 0 0, 0 0 0 c s 0, 0 0 0 -s c 0, 0 0 0 0 0 1"


def _matrix(rows: str, labels: tuple[str, ...] = ()) -> Matrix:
    return Matrix([row.split() for row in rows.split(",")], labels)


def elements(frame: "FrameProblem", assembly: Assembly, work: Working, show: Show) -> list[Block]:
    members = list(enumerate(frame.members, start=1))

    def column(name: str, unit: str, values: list[float]) -> list[str]:
        unit = show.unit(unit).removeprefix(r"\,") if unit else ""
        return [f"${name}$" + f" (${unit}$)" * bool(unit), *(f"${show.number(v)}$" for v in values)]

    text = (
        r"In its own axes a member is a bar and a beam in one, with the matrix $\mathbf{k}'$. "
        r"$\mathbf{T}$ turns global components into its own, so that in the global axes "
        r"$\mathbf{k} = \mathbf{T}^{T}\mathbf{k}'\,\mathbf{T}$. Here $c = (x_j - x_i)/L$ and "
        "$s = (y_j - y_i)/L$."
    )
    blocks: list[Block] = [
        *frame.units_note(show, "kN", "m", "rad"),
        Paragraph(text),
        equation(
            r"\mathbf{k}' =", _matrix(_PATTERN, _LOCAL), r"\qquad\mathbf{T} =", _matrix(_TURN)
        ),
        *explain_hinges(frame.members),
        table(
            *frame.connectivity(),
            column("L", "m", [member.length for _, member in members]),
            column("c", "", [work[f"cos{n}"] for n, _ in members]),
            column("s", "", [work[f"sin{n}"] for n, _ in members]),
            column("k = EA/L", "kN/m", [work[f"k{n}"] for n, _ in members]),
            column("b = EI/L^3", "kN/m", [work[f"EI{n}"] / m.length**3 for n, m in members]),
        ),
    ]
    return blocks + [frame.element_matrix(n, assembly, show) for n, _ in members]


def loads(frame: "FrameProblem", assembly: Assembly, work: Working, show: Show) -> list[Block]:
    if not any(member.load for member in frame.members):
        return []
    signs = "Take each member in its own axes, with node $i$ on the left."
    blocks = explain_span_loads(frame.members, signs, work, show, frame.symbol)
    for n, (member, local) in enumerate(zip(frame.members, assembly.elements, strict=True), 1):
        if local.f and member.dx != member.length:
            turned = show.vector(local.f, dof_labels(frame.model, local.dofs, frame.symbol))
            own = show.vector(member.local_loads(n, work) or ())
            blocks.append(
                equation(rf"\mathbf{{f}}^{{({n})}} = \mathbf{{T}}^{{T}}", own, "=", turned)
            )
    return blocks


def results(frame: "FrameProblem", analysis: Analysis, work: Working, show: Show) -> list[Block]:
    text = (
        r"In its own axes a member moves by $\mathbf{u}' = \mathbf{T}\mathbf{u}$, and the nodes "
        r"put the forces $\mathbf{k}'\mathbf{u}' - \mathbf{f}'$ on it, where $\mathbf{f}'$ holds "
        "the nodal loads equivalent to its own load. The fourth is its tension. The bending "
        "moments are the third with its sign changed, and the sixth."
    )
    blocks: list[Block] = [Heading("End forces"), Paragraph(text)]
    for n, member in enumerate(frame.members, start=1):
        u = [analysis.u[i] for i in analysis.assembly.elements[n - 1].dofs]
        f = member.local_loads(n, work)
        less: list[str | Matrix] = ["-", show.vector(f)] if f else []
        names = [f"force{n}", *(name for end in "ij" if (name := f"V{n}_{end}") in work.asked)]
        names += [f"M{n}_i", f"M{n}_j"] if member.second_moment else []
        values = [(frame.symbol(name), show.result(work, name)) for name in names]
        blocks += [
            equation(
                rf"\mathbf{{k}}'^{{({n})}}",
                show.vector(member.local_moves(n, work, u)),
                *less,
                "=",
                show.vector(member.local_forces(n, work, u), _LOCAL),
            ),
            side_by_side(values),
        ]
    text = "The movement is much enlarged. Each moment is drawn on the side that it stretches."
    figure = diagrams(frame.model, analysis.u, show)
    return [*blocks, Heading("Deflected shape and moments"), Paragraph(text), figure]
