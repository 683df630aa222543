"""A frame as a paper shows it, and its deflected shape and moment diagram."""

from collections.abc import Iterator, Sequence
from typing import cast

from examgen.fem.beam import MOMENT
from examgen.fem.bending import Station
from examgen.fem.frame import FrameElement
from examgen.fem.model import Model
from examgen.figures.frameworks import framework_figure
from examgen.figures.panels import Panel, panels
from examgen.figures.sketch import Force, Restraint, Sketch
from examgen.problems.bending import bent_member, shown_load
from examgen.problems.content import Figure
from examgen.problems.shapes import deflected, drawn_size, frame_stations, member_lines
from examgen.problems.show import Show
from examgen.quantities.units import unit_tex

_MOST_LABELLED = 6  # members in a diagram
# By whether x, y and the rotation are held: the symbol, and the angle of its track.
_SUPPORTS = {
    (True, True, True): ("wall", 0),
    (True, True, False): ("pin", 0),
    (False, True, False): ("roller", 0),
    (True, False, False): ("roller", 90),
    (False, True, True): ("guide", 0),
    (True, False, True): ("guide", 90),
}


def frame_figure(model: Model, show: Show) -> Figure:
    members = cast("list[FrameElement]", model.elements)
    loads = [(node, axis, load) for (node, axis), load in model.loads.items() if load]
    sketch = Sketch(
        model.nodes,
        [bent_member(each, show, 1.3 if each.second_moment else 0.7) for each in members],
        list(_restraints(model)),
        [
            Force(node, load * (axis == 0), load * (axis == 1), shown_load(load, "kN", show)[1])
            for node, axis, load in loads
            if axis < 2
        ],
        lambda length: f"${show.given(length, 'm')}$",
        couples=[(node, shown_load(load, "kN*m", show)) for node, axis, load in loads if axis == 2],
        rigid=True,
    )
    return Figure(framework_figure(sketch), f"A plane frame of {len(members)} members")


def _restraints(model: Model) -> Iterator[Restraint]:
    for node in dict.fromkeys(node for node, _ in model.supports):
        x, y, turn = ((node, axis) in model.supports for axis in range(3))
        if symbol := _SUPPORTS.get((x, y, turn)):
            yield Restraint(node, *symbol)  # type: ignore[arg-type]
    yield from (Restraint(node, "spring", 90 * axis) for node, axis in model.springs)


def diagrams(model: Model, u: Sequence[float], show: Show) -> Figure:
    members, lines = cast("list[FrameElement]", model.elements), member_lines(model)
    runs = [frame_stations(model, member, u) for member in members]
    largest = max(abs(moment) for run in runs for *_, moment in run)
    # Rounding noise in a frame that does not bend must not be drawn as a diagram.
    reach = max(abs(x) for i, x in enumerate(u) if i % 3 < 2)
    if largest <= 1e-9 * reach * max(member.E * member.area for member in members):
        return Figure(panels([deflected(model, u, "Deflected shape")]), "The deflected shape")
    unit = show.asked_unit(MOMENT)
    size, scale = show.units.size(unit) if show.units else 1, drawn_size(model) / largest
    curves, labels = [], []
    for (start, end), member, run in zip(lines, members, runs, strict=True):
        way = (end - start) / member.length
        curves.append([start + way * complex(s, -scale * moment) for s, _, _, moment in run])
        for index in _notable(run, largest) if len(members) <= _MOST_LABELLED else ():
            moment = run[index][3]
            outward = way * (-1j if moment > 0 else 1j)
            labels.append((f"${show.number(abs(moment) / size, 3)}$", curves[-1][index], outward))
    title = "Bending moment" + (f" (${unit_tex(unit)}$)" if unit else "")
    views = [deflected(model, u, "Deflected shape"), Panel(title, lines, curves, True, labels)]
    return Figure(panels(views), "The deflected shape and the bending moment diagram")


def _notable(run: Sequence[Station], largest: float) -> list[int]:
    """The ends, and the place under a point load. A curve's peak may lie between stations."""
    middle = len(run) // 2
    kink = [middle] if abs(run[middle][2] - run[middle - 1][2]) > 0 else []
    return [index for index in (0, *kink, -1) if abs(run[index][3]) > 1e-6 * largest]
