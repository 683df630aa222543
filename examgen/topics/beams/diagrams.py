"""A solved beam's deflected shape, shear force and bending moment."""

from collections.abc import Sequence
from typing import cast

from examgen.fem.beam import MOMENT, SHEAR, BeamElement, is_chain
from examgen.fem.bending import Station
from examgen.fem.model import Model
from examgen.fem.working import DISPLACEMENT, NOISE
from examgen.figures.plots import Curve, plot
from examgen.problems.content import Block, Figure, Heading, Paragraph
from examgen.problems.show import Show
from examgen.quantities.units import unit_tex

_SAMPLES = 48  # along the whole beam
_DIAGRAMS = (
    ("Deflection", "v", DISPLACEMENT),
    ("Shear force", "V", SHEAR),
    ("Bending moment", "M", MOMENT),
)


def diagrams(model: Model, u: Sequence[float], show: Show) -> list[Block]:
    beams = cast("list[BeamElement]", model.elements)
    runs = sorted(_stations(model, beam, u) for beam in beams)
    if is_chain(model):
        runs = [[station for run in runs for station in run]]
    text = (
        r"The bending moment is positive where the beam sags, and the shear force is $V = dM/dx$. "
        "Along an element, both follow by statics from its end forces and its load."
    )
    if any(beam.load for beam in beams):
        text += (
            " The deflection is the cubic through the nodal values, plus what the element's load "
            "causes with both its ends clamped."
        )
    blocks: list[Block] = [Heading("Deflected shape, shear and moment"), Paragraph(text)]
    x_unit = show.given_unit(beams[0].length, "m")
    x_size = _size(show, x_unit)
    # Rounding noise in a beam without shear, or without bending, must not be drawn as a curve.
    reach = max(abs(station[1]) for run in runs for station in run)
    stiffest = max(beams, key=lambda beam: beam.E * beam.second_moment / beam.length**2)
    moment = reach * stiffest.E * stiffest.second_moment / stiffest.length**2
    floors = (0, NOISE * moment / stiffest.length, NOISE * moment)
    for index, (name, letter, kind) in enumerate(_DIAGRAMS):
        unit = show.asked_unit(kind)
        size = _size(show, unit)
        curves = [
            Curve(
                [(x / x_size, y[index] / size * (abs(y[index]) > floors[index])) for x, *y in run],
                filled=index > 0,
            )
            for run in runs
        ]
        if index == 0 and len(model.nodes) <= _SAMPLES:
            nodes = zip(model.nodes, u[::2], strict=True)
            curves += [Curve([(x / x_size, v / size)]) for (x, _), v in nodes]
        last = index == len(_DIAGRAMS) - 1
        drawing = plot(
            curves,
            _axis("$x$", x_unit) if last else "",
            _axis(f"{name} ${letter}$", unit),
            width=340,
            height=108,
        )
        blocks.append(Figure(drawing, f"{name} along the beam"))
    return blocks


def _stations(model: Model, beam: BeamElement, u: Sequence[float]) -> list[Station]:
    """From left to right, with x in place of the distance along the element."""
    start, way = model.nodes[beam.nodes[0] - 1][0], beam.direction
    own = [u[i] for i in model.dofs(beam)]
    steps = max(1, _SAMPLES // (2 * len(model.elements)))
    return [(start + way * s, v, way * V, M) for s, v, V, M in beam.stations(own, steps)][::way]


def _size(show: Show, unit: str) -> float:
    return show.units.size(unit) if show.units else 1


def _axis(name: str, unit: str) -> str:
    return f"{name} (${unit_tex(unit)}$)" if unit else name
