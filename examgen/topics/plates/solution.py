"""The steps of a worked solution that belong to plates and rings."""

import math
from collections.abc import Sequence
from typing import cast

from examgen.fem.assembly import Assembly
from examgen.fem.plane import PlaneElement, Traction
from examgen.fem.principal import PRINCIPAL
from examgen.fem.working import FORCE, STRESS, Working
from examgen.figures.meshes import shaded_mesh
from examgen.problems.content import Block, Figure, Heading, Paragraph, equation, side_by_side
from examgen.problems.mesh import MeshProblem
from examgen.problems.method import Method, dof_labels
from examgen.problems.show import Show
from examgen.problems.stresses import explain_principal
from examgen.problems.sums import products

_DRAWN_MOVE = 0.08  # the largest displacement, as a share of the mesh's size


def _explained(problem: MeshProblem, work: Working) -> list[tuple[int, PlaneElement]]:
    return [(n, cast("PlaneElement", problem.mesh[n - 1])) for n in problem.explained(work)]


def elements(
    problem: MeshProblem, work: Working, show: Show, assembly: Assembly | None = None
) -> list[Block]:
    """B and D, and with `assembly`, the stiffness matrices."""
    explained = _explained(problem, work)
    ring = explained[0][1].is_ring
    blocks = [*problem.units_note(show, "N", "mm", "MPa"), *problem.geometry_rules(work)]
    if ring:
        blocks.append(
            Paragraph(
                r"The hoop strain is $u_r/r$, so the last row of $\mathbf{B}$ holds $N_i/r$. At a "
                r"triangle's centroid that is $1/3\bar r$."
            )
        )
    last = None
    for n, element in explained:
        if last != (D := element.elasticity(work)):
            blocks.append(equation(r"\mathbf{D} =", *show.matrix(last := D), show.unit("MPa")))
        blocks += problem.explain_geometry(n, work, show)
        factor = r"\textstyle\sum " + (r"2\pi r" if ring else "t") + r"\det\mathbf{J}"
        if len(element.nodes) == 3:
            blocks += _strain_matrix(problem, n, element, work, show)
            volume = element.volume(n, work, element.centre(n, work))
            factor = (r"2\pi\bar r A" if ring else "tA") + rf" = {show.number(volume)},\quad"
        if assembly:
            product = r"\mathbf{B}^{\mathrm{T}}\mathbf{D}\mathbf{B}"
            rule = rf"V = {factor}\mathbf{{k}} = V\,{product}"
            if len(element.nodes) == 4:
                rule = rf"\mathbf{{k}} = {factor}\,{product}"
            blocks += [equation(rule), problem.element_matrix(n, assembly, show)]
            blocks += problem.asked_entries(f"ke{n}", work, show)
    return blocks


def unassembled(
    problem: MeshProblem, assembly: Assembly, work: Working, show: Show, u: Sequence[float] = ()
) -> list[Block]:
    """The whole solution where no equations are solved. `u` holds given displacements."""
    blocks: list[Block] = []
    inner_loads = any(any(e.body) or e.dT for _, e in _explained(problem, work))
    if u or inner_loads or not all(name.startswith("F") for name in work.asked):
        stiff = any(name.startswith(("ke", "K")) for name in work.asked)
        blocks += [
            Heading("Element matrices"),
            *elements(problem, work, show, assembly if stiff else None),
        ]
    blocks += stresses(problem, u, work, show) if u else []
    if any(assembly.F):
        steps = Method(problem.model, problem.words, work, show, problem.symbol)
        blocks += steps.loads(assembly, loads(problem, work, show))
    return blocks


def _strain_matrix(
    problem: MeshProblem, n: int, element: PlaneElement, work: Working, show: Show
) -> list[Block]:
    blocks: list[Block] = []
    if element.is_ring:
        radii = show.sum([x for x, _ in element.corners])
        mean = rf"\bar r_{{{n}}} = \frac{{{radii}}}{{3}}"
        blocks.append(equation(mean, f"= {show.result(work, f'r{n}')}"))
    B = element.strain_matrix(n, work, element.centre(n, work))
    blocks.append(equation(rf"\mathbf{{B}}^{{({n})}} =", *show.matrix(B), show.unit("1/mm")))
    return blocks + problem.asked_entries(f"B{n}", work, show)


def loads(problem: MeshProblem, work: Working, show: Show) -> list[Block]:
    blocks: list[Block] = []
    for n, element in _explained(problem, work):
        dofs = dof_labels(problem.model, problem.model.dofs(element), problem.symbol)
        for traction in element.tractions:
            blocks += _edge(problem.axes, element, traction, work, show)
        vectors = {}
        if any(element.body):
            text = f"The body force on element {n} is shared by its shape functions."
            vectors[text, r"\mathbf{N}^{\mathrm{T}}\mathbf{w}"] = element.body_loads(n, work)
        if element.alpha and element.dT:
            free = r"(1 + \nu)\," * (element.state == "strain") + r"\alpha\,\Delta T"
            text = (
                rf"Free to expand, element {n} would have the direct strains $\varepsilon_0 = "
                f"{free} = {show.number(element.free_strains()[0])}$."
            )
            rule = r"\mathbf{B}^{\mathrm{T}}\mathbf{D}\boldsymbol{\varepsilon}_0"
            vectors[text, rule] = element.thermal_loads(n, work)
        for (text, rule), f in vectors.items():
            line = equation(rf"\int {rule}\,dV =", show.vector(f, dofs), show.unit("N"))
            blocks += [Paragraph(text), line]
    return blocks


def _edge(
    axes: str, element: PlaneElement, traction: Traction, work: Working, show: Show
) -> list[Block]:
    i, j = edge = traction.edge
    depths = {element.depth(work, element.place(node)[0]) for node in edge}
    depth = r"2\pi r" if element.is_ring else "t"
    if len(depths) > 1:
        rule = r"Node $i$ takes $2\pi L\,[(3r_i + r_j)\,s_i + (r_i + r_j)\,s_j]/12$"
    elif any(a != b for a, b in (traction.p, traction.tx, traction.ty)):
        rule = rf"Node $i$ takes ${depth}L\,(2s_i + s_j)/6$"
    else:
        rule = rf"Each node takes ${depth}Ls/2$"
    text = f"Edge {i}–{j} has the length $L = {show.number(element.edge_length(edge))}$. "
    text += f"{rule} from a traction $s$."
    if any(traction.p):
        nx, ny = (show.number(-own) for own in element.outward(edge))
        text += f" The pressure acts along the inward normal, $({nx}, {ny})$."
    pieces = [
        (f"f_{{{axis}{node}}}", show.amount(force, FORCE))
        for node, forces in zip(edge, element.edge_forces(traction, work), strict=True)
        for axis, force in zip(axes, forces, strict=True)
        if force
    ]
    return [Paragraph(text), side_by_side(pieces or [("f", "0")])]


def stresses(problem: MeshProblem, u: Sequence[float], work: Working, show: Show) -> list[Block]:
    explained = _explained(problem, work)
    heated = any(element.alpha and element.dT for _, element in explained)
    strain = r"\boldsymbol{\varepsilon}"
    elastic = rf"({strain} - {strain}_0)" if heated else strain
    text = (
        rf"With an element's own displacements in $\mathbf{{d}}$, its strains are ${strain} = "
        rf"\mathbf{{B}}\mathbf{{d}}$ and its stresses "
        rf"$\boldsymbol{{\sigma}} = \mathbf{{D}}{elastic}$."
    )
    blocks: list[Block] = [Heading("Strains and stresses"), Paragraph(text)]

    def line(name: str, row: Sequence[float], values: Sequence[float]) -> Block:
        pairs = [(a, b) for a, b in zip(row, values, strict=True) if a * b]
        terms = products(show, *zip(*pairs, strict=True)) if pairs else []
        return equation(problem.symbol(name), *terms, f"= {show.result(work, name)}")

    for n, element in explained:
        d = [u[i] for i in problem.model.dofs(element)]
        B = element.strain_matrix(n, work, element.centre(n, work))
        if len(element.nodes) == 4:
            blocks.append(Paragraph(f"At the centre of element {n},"))
            blocks.append(equation(r"\mathbf{B} =", *show.matrix(B), show.unit("1/mm")))
        blocks += [line(f"{name}{n}", row, d) for name, row in zip(element.strains, B, strict=True)]
        free = zip(element.strains, element.free_strains(), strict=True)
        strains = [work[f"{name}{n}"] - own for name, own in free]
        rows = zip(element.stresses, element.elasticity(work), strict=True)
        blocks += [line(f"{name}{n}", row, strains) for name, row in rows]
        if element.state == "strain":
            rule = r"= \nu\,(\sigma_x + \sigma_y)" + r" - E\alpha\,\Delta T" * heated
            name = f"sigma_z{n}"
            blocks.append(equation(problem.symbol(name), rule, f"= {show.result(work, name)}"))
        if not work.asked or any(f"{name}{n}" in work.asked for name in PRINCIPAL):
            blocks += explain_principal(work, show, problem.symbol, n)
    return blocks + problem.result_table([*explained[0][1].stresses, "sigma_vm"], work, show)


def picture(problem: MeshProblem, u: Sequence[float], work: Working, show: Show) -> list[Block]:
    nodes = problem.model.nodes
    moves = [complex(*u[i : i + 2]) for i in range(0, len(u), 2)]
    size = math.hypot(*(max(axis) - min(axis) for axis in zip(*nodes, strict=True)))
    scale = _DRAWN_MOVE * size / (max(map(abs, moves)) or 1)
    values = [work[f"sigma_vm{n}"] for n in range(1, len(problem.mesh) + 1)]
    if len(values) == 1:
        return []
    drawing = shaded_mesh(
        [complex(*node) + scale * move for node, move in zip(nodes, moves, strict=True)],
        [element.nodes for element in problem.mesh],
        values,
        (f"${show.amount(min(values), STRESS)}$", f"${show.amount(max(values), STRESS)}$"),
    )
    text = "The displaced mesh, much exaggerated, is shaded by the von Mises stress."
    return [Paragraph(text), Figure(drawing, "The displaced mesh, shaded by stress")]
