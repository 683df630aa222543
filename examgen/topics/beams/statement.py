"""What a paper shows of a beam: its figure, its data and its signs."""

from collections.abc import Collection
from itertools import cycle
from typing import cast

from examgen.fem.beam import BeamElement, is_chain
from examgen.fem.model import Model
from examgen.figures.sketch import Load
from examgen.problems.bending import (
    FIGURES_NOTE,
    bent_member,
    member_notes,
    shown_load,
    span_load_columns,
)
from examgen.problems.content import Block, Figure, Paragraph
from examgen.problems.show import Show, is_symbolic, table
from examgen.topics.beams.figure import BeamSketch, BeamSupport, beam_figure

_MOST_LABELLED = 4  # elements
_FREEDOMS = (("v", "mm", "F_y", "kN"), (r"\theta", "rad", "M", "kN*m"))
_SIGNS = (
    r"Deflections $v_i$ and forces are positive upward. Rotations $\theta_i$ and reaction moments "
    "are positive anticlockwise. A bending moment is positive where it makes the beam sag."
)


def beam_figure_of(model: Model, show: Show, masses: Collection[int] = ()) -> Figure:
    def nodal(axis: int) -> dict[int, Load]:
        own = {node: v for (node, a), v in model.loads.items() if a == axis and v != 0}
        return {node: shown_load(v, _FREEDOMS[axis][3], show) for node, v in own.items()}

    beams = _beams(model)
    held = sorted({node for node, _ in model.supports | model.springs})
    sketch = BeamSketch(
        [show.size(x) for x, _ in model.nodes],
        [bent_member(beam, show, show.size(beam.second_moment) ** 0.5) for beam in beams],
        [_support(model, node, show) for node in held],
        nodal(0),
        nodal(1),
        show.length_labels(beams[0].length, "m") if _is_labelled(model) else None,
        [
            (letter, n, show.size(point / beams[n - 1].length))
            for n, (letter, point) in points_of(model).items()
        ],
        masses,
    )
    return Figure(beam_figure(sketch), f"A beam of {len(beams)} elements")


def points_of(model: Model) -> dict[int, tuple[str, float]]:
    """The letter and the place of each point whose deflection is wanted, by element."""
    own = [(n, beam.point) for n, beam in enumerate(_beams(model), 1) if beam.point is not None]
    return {n: (letter, point) for letter, (n, point) in zip(cycle("ABCDGH"), own)}


def beam_data(model: Model, show: Show) -> list[Block]:
    beams = _beams(model)
    columns = [
        ["Element", *(str(n) for n in range(1, len(beams) + 1))],
        show.data("E", [beam.E for beam in beams], "GPa"),
        show.data("I", [beam.second_moment for beam in beams], "mm^4"),
        show.data("L", [beam.length for beam in beams], "m"),
    ]
    notes: list[Block] = [*member_notes(beams, show)]
    if any(beam.depth for beam in beams):
        columns.append(show.some_data(r"\text{Depth } h", [b.depth or None for b in beams], "mm"))
        notes.append(Paragraph("The sections are symmetric about their bending axes."))
    for n, (letter, point) in points_of(model).items():
        place = f"${show.given(point, 'm')}$ from node {beams[n - 1].nodes[0]}"
        text = f"Point ${letter}$ is in element {n}, {place}. Its deflection is to be found from "
        text += "the cubic shape functions and the nodal values"
        text += ", with the element's own rotation at its hinge" * bool(beams[n - 1].hinge)
        notes.append(Paragraph(f"{text}."))
    notes.append(Paragraph(_SIGNS + (FIGURES_NOTE if show.needs_figures_note else "")))
    if _is_labelled(model):
        return [table(*columns), *notes]
    columns.insert(1, ["Nodes", *(f"{beam.nodes[0]}, {beam.nodes[1]}" for beam in beams)])
    columns += span_load_columns(beams, show)
    nodes = range(1, len(model.nodes) + 1)
    at_nodes = [["Node", *map(str, nodes)], show.data("x", [x for x, _ in model.nodes], "m")]
    for axis, (held, held_unit, load, load_unit) in enumerate(_FREEDOMS):
        at_nodes += [
            show.some_data(held, [model.supports.get((node, axis)) for node in nodes], held_unit),
            show.some_data(load, [model.loads.get((node, axis)) for node in nodes], load_unit),
        ]
    return [table(*columns), table(*at_nodes), *notes]


def _beams(model: Model) -> list[BeamElement]:
    return cast("list[BeamElement]", model.elements)


def _is_labelled(model: Model) -> bool:
    in_symbols = any(is_symbolic(x) for x, _ in model.nodes)
    return len(model.elements) <= _MOST_LABELLED and (in_symbols or is_chain(model))


def _support(model: Model, node: int, show: Show) -> BeamSupport:
    values = [model.supports.get((node, axis)) for axis in (0, 1)]
    labels = [
        f"${letter}_{{{node}}} = {show.given(value, unit)}$"
        for value, (letter, unit, _, _) in zip(values, _FREEDOMS, strict=True)
        if value
    ]
    holds = (value is not None for value in values)
    return BeamSupport(
        node, next(holds), next(holds), ", ".join(labels), (node, 0) in model.springs
    )
