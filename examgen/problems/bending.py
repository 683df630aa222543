"""What beams and frames share: their parts, and how hinges and loads along a member are shown."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from examgen.fem.beam import Bending
from examgen.fem.working import Working
from examgen.figures.sketch import Load, Member
from examgen.problems.content import Block, Matrix, Paragraph, equation, side_by_side
from examgen.problems.show import Show

BENDING_PARTS = {
    "EI#": "Flexural rigidity of element #",
    "f#": "Equivalent force at each node of element #",
    "rz#": "Rotation of node #",
    "Rm#": "Reaction moment at node #",
}
BENDING_SYMBOLS = {"EI#": "(EI)_{#}", "m#": r"\bar{M}_{#}", "rz#": r"\theta_{#}", "Rm#": "R_{m#}"}
FIGURES_NOTE = " **Carry at least five significant figures** in your working."
_DOFS = ("v_i", r"\theta_i", "v_j", r"\theta_j")
PATTERN = Matrix(
    [
        ["12", "6L", "-12", "6L"],
        ["6L", "4L^2", "-6L", "2L^2"],
        ["-12", "-6L", "12", "-6L"],
        ["6L", "2L^2", "-6L", "4L^2"],
    ],
    _DOFS,
)
_HINGED = {
    "i": "1 0 -1 L, 0 0 0 0, -1 0 1 -L, L 0 -L L^2",
    "j": "1 L -1 0, L L^2 -L 0, -1 -L 1 0, 0 0 0 0",
}
_AT_AN_END = {
    "M": ("Bending moment in", "M"),
    "V": ("Shear force in", "V"),
    "sigma": ("Bending stress at the bottom of", r"\sigma"),
    "f": ("Equivalent force from", "f"),
    "m": ("Equivalent moment from", r"\bar{M}"),
}


class End(NamedTuple):
    description: str
    symbol: str


def end_of(name: str, members: Sequence[Bending]) -> End | None:
    """How to call a part such as M1_j, which belongs to one end of a member."""
    found = re.fullmatch(r"([A-Za-z]+)(\d+)_([ij])", name)
    if not found or found[1] not in _AT_AN_END:
        return None
    (words, letter), n = _AT_AN_END[found[1]], int(found[2])
    node = members[n - 1].nodes[found[3] == "j"]
    return End(f"{words} element {n} at node {node}", f"{letter}^{{({n})}}_{{{node}}}")


def shown_load(value: float, unit: str, show: Show) -> Load:
    return show.size(value), f"${show.given(abs(value), unit)}$"


def bent_member(member: Bending, show: Show, depth: float) -> Member:
    load, bends = member.load, bool(member.second_moment)
    first, second = (shown_load(q, "kN/m", show) for q in load.q)
    return Member(
        member.nodes,
        depth=depth,
        spread=(first, second) if any(load.q) else None,
        central=shown_load(load.force, "kN", show) if load.force else None,
        place=show.size(load.distance(member.length) / member.length),
        hinges=(member.hinge in ("i", "both"), member.hinge in ("j", "both")),
        shade=0 if bends else 2,
    )


def span_load_columns(members: Sequence[Bending], show: Show) -> list[list[str]]:
    loads = [member.load for member in members]
    columns = [show.data("q", [load.q[0] for load in loads], "kN/m")]
    if any(load.varies for load in loads):
        columns = [show.data(f"q_{e}", [load.q[e == "j"] for load in loads], "kN/m") for e in "ij"]
    if any(load.force for load in loads):
        columns.append(show.data(r"\text{Point load}", [load.force for load in loads], "kN"))
    return columns


def member_notes(members: Sequence[Bending], show: Show, middles: bool = False) -> list[Block]:
    """Hinges, and where point loads are. With `middles`, even those that are half-way."""
    said = []
    for n, member in enumerate(members, start=1):
        if member.central and (middles or member.place is not None):
            distance = show.given(member.load.distance(member.length), "m")
            said.append(
                f"The point load on element {n} is ${distance}$ from node {member.nodes[0]}."
            )
        if not member.second_moment:
            said.append(f"Element {n} is a bar, pinned at both ends.")
        elif member.hinge == "both":
            said.append(f"Element {n} is hinged at both ends.")
        elif member.hinge:
            node = member.nodes[member.hinge == "j"]
            said.append(
                f"Element {n} is hinged at node {node}, and does not share that node's rotation."
            )
    return [Paragraph(" ".join(said))] if said else []


def explain_hinges(members: Sequence[Bending]) -> list[Block]:
    blocks: list[Block] = []
    hinges = {member.hinge for member in members if member.second_moment}
    for end, rows in _HINGED.items():
        if end in hinges:
            text = rf"A hinge at node ${end}$ carries no moment. Eliminating $\theta_{end}$ leaves"
            matrix = Matrix([row.split() for row in rows.split(",")], _DOFS)
            blocks += [Paragraph(text), equation(r"\frac{3EI}{L^3}", matrix)]
    if "both" in hinges:
        blocks.append(Paragraph("An element hinged at both ends has no stiffness in bending."))
    return blocks


def explain_span_loads(
    members: Sequence[Bending], signs: str, work: Working, show: Show, symbol: Callable[[str], str]
) -> list[Block]:
    loaded = {n: member for n, member in enumerate(members, start=1) if member.load}
    alike = {n: member for n, member in loaded.items() if len(member.load_names(n)) == 2}
    rules = []
    if any(member.q for member in alike.values()):
        rules.append(r"$f = qL/2$ and $\bar{M} = qL^2/12$ for a uniform load $q$")
    if any(member.central for member in alike.values()):
        rules.append(r"$f = P/2$ and $\bar{M} = PL/8$ for a load $P$ at its middle")
    if rules:
        signs += (
            r" A load along an element is equivalent to a force $f$ at each node, a moment "
            rf"$+\bar{{M}}$ at the left-hand node and $-\bar{{M}}$ at the right-hand one: "
            f"{'; '.join(rules)}."
        )
    blocks: list[Block] = [Paragraph(signs)]
    for n, member in loaded.items():
        if n in alike:
            blocks.append(_alike(n, member, work, show))
        else:
            values = [(symbol(f), show.result(work, f)) for f in member.load_names(n)]
            blocks += [*_unlike(n, member, show), side_by_side(values)]
    return blocks


def _alike(n: int, member: Bending, work: Working, show: Show) -> Block:
    q, P, L = map(show.factor, (member.load.q[0], member.central, member.length))
    terms = [(rf"\frac{{{q}\times{L}}}{{2}}", rf"\frac{{{q}\times{L}^2}}{{12}}")] * bool(member.q)
    terms += [(rf"\frac{{{P}}}{{2}}", rf"\frac{{{P}\times{L}}}{{8}}")] * bool(member.central)
    force, moment = (" + ".join(own) for own in zip(*terms, strict=True))
    return equation(
        f"f_{{{n}}} = {force} = {show.result(work, f'f{n}')},",
        rf"\qquad \bar{{M}}_{{{n}}} = {moment} = {show.result(work, f'm{n}')}",
    )


def _unlike(n: int, member: Bending, show: Show) -> list[Block]:
    load, L = member.load, member.length
    data, vectors = [f"$L = {show.number(L)}$"], list[str | Matrix]()
    if any(load.q):
        data += [f"$q_{end} = {show.number(q)}$" for end, q in zip("ij", load.q, strict=True)]
        cells = ("21q_i + 9q_j", "L\\,(3q_i + 2q_j)", "9q_i + 21q_j", "-L\\,(2q_i + 3q_j)")
        vectors += [r"\frac{L}{60}", Matrix([[cell] for cell in cells], braces=True)]
    if load.force:
        a = load.distance(L)
        data += [f"$P = {show.number(load.force)}$ at $a = {show.number(a)}$ from node $i$"]
        data += [f"$b = L - a = {show.number(L - a)}$"]
        cells = ("b^2\\,(L + 2a)", "ab^2L", "a^2\\,(L + 2b)", "-a^2bL")
        vectors += [
            *["+"] * bool(vectors),
            r"\frac{P}{L^3}",
            Matrix([[c] for c in cells], braces=True),
        ]
    blocks: list[Block] = [
        Paragraph(f"Element {n} has {', '.join(data)}. The nodal loads that do the same work are"),
        equation(*vectors, "=", show.vector(load.equivalent(L), _DOFS)),
    ]
    if member.hinge == "both":
        text = "The hinges carry no moment, so the two moments become a pair of opposite forces."
    else:
        text = (
            r"The hinge cannot carry its moment $\bar{M}$. Half of it, reversed, passes to the "
            r"other end, and a pair of opposite forces $3\bar{M}/(2L)$ keeps the balance."
        )
    blocks += [Paragraph(text)] * bool(member.hinge)
    mirrored = "Node $i$ is on the right, so the moments change sign."
    return blocks + [Paragraph(mirrored)] * (member.direction < 0)
