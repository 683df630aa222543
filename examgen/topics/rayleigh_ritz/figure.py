"""The loaded member, and plots of the approximation beside the exact solution."""

from collections.abc import Sequence

from examgen.fem.beam import MOMENT
from examgen.fem.rayleigh_ritz import Ritz
from examgen.fem.working import DISPLACEMENT, FORCE
from examgen.figures.plots import Curve, plot
from examgen.figures.sketch import Force, Member, Restraint, Sketch
from examgen.problems.bending import shown_load
from examgen.problems.content import Block, Figure
from examgen.problems.show import Show
from examgen.quantities.units import unit_tex
from examgen.topics.bars.figure import bar_figure
from examgen.topics.beams.figure import BeamSketch, BeamSupport, beam_figure

_SAMPLES = 40


def member_figure(ritz: Ritz, show: Show) -> Figure:
    q, P = shown_load(ritz.q, "kN/m", show), shown_load(ritz.P, "kN", show)
    signed = f"${show.given(ritz.q, 'kN/m')}$", f"${show.given(ritz.P, 'kN')}$"
    lengths, simple = show.length_labels(ritz.L, "m"), ritz.member == "simple"
    if ritz.member == "bar":
        bar = Member((1, 2), spread=((0, ""), q) if ritz.q else None)
        forces, nodes = [Force(2, ritz.P, 0, P[1])], [(0.0, 0.0), (ritz.L, 0.0)]
        sketch = Sketch(nodes, [bar], [Restraint(1, "wall")], forces, lengths, numbered=False)
        details = (
            "It is fixed at its left-hand end. Along $+x$, the load per length rises linearly from "
            f"0 there to {signed[0]} at the free end, where a force of {signed[1]} acts."
        )
        return Figure(bar_figure(sketch), "A uniform bar", [details])
    beam = Member(
        (1, 2), spread=(q, q) if ritz.q else None, central=P if simple and ritz.P else None
    )
    supports = [BeamSupport(1, True, not simple), *[BeamSupport(2, True, False)] * simple]
    at_end = {2: P} if ritz.P and not simple else {}
    drawing = beam_figure(
        BeamSketch([0, ritz.L], [beam], supports, at_end, {}, lengths, numbered=False)
    )
    held = "simply supported at its ends" if simple else "fixed at its left-hand end"
    place = f"middle, {lengths(ritz.L / 2)} from each" if simple else "free end"
    details = (
        f"It is {lengths(ritz.L)} long, and {held}. With upward positive, it carries {signed[0]} "
        f"all along and {signed[1]} at the {place}."
    )
    return Figure(drawing, "A uniform beam", [details])


def comparison(ritz: Ritz, a: Sequence[float], show: Show) -> list[Block]:
    places = [n / _SAMPLES for n in range(_SAMPLES + 1)]
    names = [("Displacement $u$", DISPLACEMENT), ("Axial force $S$", FORCE)]
    if ritz.member != "bar":
        names = [("Deflection $v$", DISPLACEMENT), ("Bending moment $M$", MOMENT)]
    blocks: list[Block] = []
    for index, (name, kind) in enumerate(names):
        unit = show.asked_unit(kind)
        size = show.units.size(unit) if show.units else 1
        curves = [
            Curve([(xi, ritz.exact(xi)[index] / size) for xi in places], "exact"),
            Curve([(xi, ritz.approximate(a, xi)[index] / size) for xi in places], "Ritz", True),
        ]
        label = f"{name} (${unit_tex(unit)}$)" if unit else name
        drawing = plot(curves, r"$\xi$" if index else "", label, width=340, height=118)
        blocks.append(Figure(drawing, f"{name.partition(' $')[0]}, approximate and exact"))
    return blocks
