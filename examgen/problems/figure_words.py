"""A statement's figure in sentences, from which the problem can be solved without seeing it.

They come from the model, then from the figure's `details`, and last from its labels.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from examgen.fem.model import Element, Freedom, Model
from examgen.problems.calculation import Calculation
from examgen.problems.content import Figure
from examgen.problems.problem import Problem
from examgen.problems.show import Show, listing
from examgen.problems.structure import Structure

# A load's name and its two senses, by the name of the freedom on which it acts.
_ALONG_X = ("along $+x$", "along $-x$")
_LOADS = {
    "u": ("force", *_ALONG_X),
    "ux": ("force", *_ALONG_X),
    "uy": ("force", "along $+y$", "along $-y$"),
    "rz": ("moment", "anticlockwise", "clockwise"),
    "phi": ("torque", "about $+x$", "about $-x$"),
    "T": ("heat flow", "into the body", "out of the body"),
}
# The loads that a figure draws on an element, by the element's attribute.
_ALONG_ELEMENTS = {
    "q": ("a distributed load", "kN/m"),
    "central": ("a point load", "kN"),
}
_QUANTITY = re.compile(r"\$\d[^=]*[A-Za-z][^=]*\$")


def figure_in_words(
    figure: Figure, problem: Problem | None, show: Show, styled: Callable[[str], str] = str
) -> list[str]:
    """Prose. `problem` is that of the figure's question, and `styled` is what its labels had."""
    sentences = [styled(sentence) for sentence in _sentences(figure, problem, show)]
    said = "".join(sentences)
    rest = [label for label in _labels(figure) if "=" in label and label.strip("$") not in said]
    if rest := rest + unexplained_labels(figure, problem, show):
        sentences.append(
            styled(f"The figure is {'also ' * bool(said)}labelled ") + f"{'; '.join(rest)}."
        )
    return sentences


def unexplained_labels(figure: Figure, problem: Problem | None, show: Show) -> list[str]:
    """Bare quantities that no sentence mentions, and that are no distance that the nodes give."""
    said = "".join(_sentences(figure, problem, show))
    if structure := structure_of(problem):
        for a, b in combinations(structure.model.nodes, 2):
            dx, dy = b[0] - a[0], b[1] - a[1]
            lengths = (dx, dy, dx / 2, math.hypot(show.size(dx), show.size(dy)))
            said += "".join(f"${_size(x, unit, show)}$" for x in lengths for unit in ("mm", "m"))
    return [
        label
        for label in _labels(figure)
        if _QUANTITY.fullmatch(label)
        and not re.search(rf"(?<![\d.]){re.escape(label[1:-1])}", said)
    ]


def _labels(figure: Figure) -> list[str]:
    """Each once, and in one piece if it was set on two lines."""
    lines = "\n".join(label.tex for label in figure.drawing.labels)
    return list(dict.fromkeys(lines.replace("=$\n$", "= ").splitlines()))


def structure_of(problem: Problem | None) -> Structure | None:
    inner = problem.model if isinstance(problem, Calculation) else problem
    return inner if isinstance(inner, Structure) else None


def _sentences(figure: Figure, problem: Problem | None, show: Show) -> list[str]:
    if figure.drawing.backdrop or not (problem and (structure := structure_of(problem))):
        return list(figure.details)
    model, show = structure.model, problem.on_paper(show)
    return [
        *_places(model, show),
        *(_element(n, element, model, show) for n, element in enumerate(model.elements, start=1)),
        *_supports(structure, show),
        *_loads(model, show),
        *figure.details,
    ]


def _size(value: float, unit: str, show: Show) -> str:
    unit = {"N": "kN", "N*mm": "kN*m", "N*m": "kN*m"}.get(unit, unit)  # as figures label loads
    return show.given(-value if show.size(value) < 0 else value, unit)


def _signed(value: float, unit: str, show: Show) -> str:
    return show.given(value, unit) if value != 0 else "0"


def _places(model: Model, show: Show) -> Iterator[str]:
    flat = all(y == 0 for _, y in model.nodes)
    if flat and not any(hasattr(element, "length") for element in model.elements):
        return  # springs are drawn where they fit
    places = [
        f"node {n} is at $x = {_signed(x, 'mm', show)}$"
        + f", $y = {_signed(y, 'mm', show)}$" * (not flat)
        for n, (x, y) in enumerate(model.nodes, start=1)
    ]
    yield "N" + "; ".join(places)[1:] + "."


def _element(n: int, element: Element, model: Model, show: Show) -> str:
    sentence = f"Element {n} joins nodes {listing(element.nodes)}."
    for name, (words, unit) in _ALONG_ELEMENTS.items():
        load = getattr(element, name, 0)
        first, last = load if isinstance(load, Sequence) else (load, load)
        if first != 0 or last != 0:
            amount = f"${show.given(first, unit)}$"
            if first != last:
                amount += f" at node {element.nodes[0]}, changing linearly to "
                amount += f"${show.given(last, unit)}$ at node {element.nodes[-1]}"
            if name == "central" and getattr(element, "place", None) is None:
                amount += " at its middle"
            positive = _positive_sense(element, model)
            sentence += f" It carries {words} of {amount}, where positive is {positive}."
    return sentence


def _positive_sense(element: Element, model: Model) -> str:
    """Of the loads on an element."""
    if len(model.field.freedoms) < 3:
        return _ALONG_X[0] if len(model.field.freedoms) == 1 else "upward"
    (x1, y1), (x2, y2) = (model.nodes[element.nodes[end] - 1] for end in (0, -1))
    if y1 == y2:
        return "upward" if x2 > x1 else "downward"
    if x1 == x2:
        return _ALONG_X[y2 > y1]
    return f"square to it and to its left, looking from node {element.nodes[0]} along it"


def _supports(structure: Structure, show: Show) -> Iterator[str]:
    model = structure.model
    for node in sorted({node for node, _ in model.supports}):
        held = [
            f"${structure.symbol(f'{freedom.name}{node}')} = {_held(value, freedom, show)}$"
            for axis, freedom in enumerate(model.field.freedoms)
            if (value := model.supports.get((node, axis))) is not None
        ]
        yield f"Node {node} is held at {listing(held)}."
    for node, roller in model.rollers.items():
        yield (
            f"Node {node} is on a roller, whose track is at ${show.number(roller.angle, 10)}"
            r"^{\circ}$ anticlockwise from $+x$."
        )
    for node, gap in model.gaps.items():
        side = _ALONG_X[show.size(gap) < 0]
        yield f"A rigid wall stands ${_size(gap, 'mm', show)}$ from node {node}, {side}."


def _held(value: float, freedom: Freedom, show: Show) -> str:
    unit = freedom.kind.unit
    return show.given(value, unit) if unit == "degC" else _signed(value, unit, show)


def _loads(model: Model, show: Show) -> Iterator[str]:
    for (node, axis), load in sorted(model.loads.items()):
        freedom = model.field.freedoms[axis]
        usual = ("load", f"in the sense of {freedom.name}", f"against the sense of {freedom.name}")
        name, *senses = _LOADS.get(freedom.name, usual)
        if load != 0:
            amount = _size(load, freedom.load_kind.unit, show)
            yield f"A {name} of ${amount}$ acts at node {node}, {senses[show.size(load) < 0]}."
