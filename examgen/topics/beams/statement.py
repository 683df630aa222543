"""What a paper shows of a beam: its figure, its data and its signs."""

from typing import cast

from examgen.fem.beam import BeamElement, is_chain
from examgen.fem.model import Model
from examgen.figures.drawing import Drawing
from examgen.problems.content import Block, Paragraph
from examgen.problems.show import Show, is_symbolic, table
from examgen.topics.beams.figure import BeamMember, BeamSketch, BeamSupport, Load, beam_figure

_MOST_LABELLED = 4  # elements
_FREEDOMS = (("v", "mm", "F_y", "kN"), (r"\theta", "rad", "M", "kN*m"))
_SIGNS = (
    r"Deflections $v$ and forces are positive upward. Rotations $\theta$ and reaction moments are "
    "positive anticlockwise. A bending moment is positive where it makes the beam sag."
)
_FIGURES = (
    " The forces come from small differences between nodal values, so **carry at least five "
    "significant figures** in your working."
)


def beam_drawing(model: Model, show: Show) -> Drawing:
    def load(value: float, unit: str) -> Load | None:
        return (show.size(value), f"${show.given(abs(value), unit)}$") if value != 0 else None

    def nodal(axis: int) -> dict[int, Load]:
        unit = _FREEDOMS[axis][3]
        found = {node: load(v, unit) for (node, a), v in model.loads.items() if a == axis}
        return {node: one for node, one in found.items() if one}

    beams = _beams(model)
    members = [
        BeamMember(
            beam.nodes,
            show.size(beam.second_moment) ** 0.5,
            load(beam.q, "kN/m"),
            load(beam.central, "kN"),
        )
        for beam in beams
    ]
    held = sorted({node for node, _ in model.supports})
    return beam_figure(
        BeamSketch(
            [show.size(x) for x, _ in model.nodes],
            members,
            [_support(model, node, show) for node in held],
            nodal(0),
            nodal(1),
            show.length_labels(beams[0].length, "m") if _is_labelled(model) else None,
        )
    )


def beam_data(model: Model, show: Show) -> list[Block]:
    beams = _beams(model)
    columns = [
        ["Element", *(str(n) for n in range(1, len(beams) + 1))],
        show.data("E", [beam.E for beam in beams], "GPa"),
        show.data("I", [beam.second_moment for beam in beams], "mm^4"),
        show.data("L", [beam.length for beam in beams], "m"),
    ]
    notes = Paragraph(_SIGNS + (_FIGURES if show.units else ""))
    if _is_labelled(model):
        return [table(*columns), notes]
    columns.insert(1, ["Nodes", *(f"{beam.nodes[0]}, {beam.nodes[1]}" for beam in beams)])
    columns.append(show.data("q", [beam.q for beam in beams], "kN/m"))
    if any(beam.central for beam in beams):
        columns.append(show.data(r"\text{Central load}", [beam.central for beam in beams], "kN"))
    nodes = range(1, len(model.nodes) + 1)
    at_nodes = [["Node", *map(str, nodes)], show.data("x", [x for x, _ in model.nodes], "m")]
    for axis, (held, held_unit, load, load_unit) in enumerate(_FREEDOMS):
        at_nodes += [
            show.some_data(held, [model.supports.get((node, axis)) for node in nodes], held_unit),
            show.some_data(load, [model.loads.get((node, axis)) for node in nodes], load_unit),
        ]
    return [table(*columns), table(*at_nodes), notes]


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
    return BeamSupport(node, values[0] is not None, values[1] is not None, ", ".join(labels))
