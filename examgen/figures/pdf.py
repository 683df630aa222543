"""A drawing's shapes as PDF operators."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from examgen.figures.drawing import DASH, DASH_GAP, Drawing, Shape

_DASHES = f"[{10 * DASH:g} {10 * DASH_GAP:g}] 0"


@lru_cache(maxsize=64)  # a figure is in the paper and again in the solution
def pdf_operators(drawing: Drawing) -> str:
    """In tenths of a point, so that every coordinate is a short integer."""
    state = {"G": "0", "g": "0", "d": "[] 0"}
    operators = [f"q .1 0 0 .1 {drawing.origin.real:g} {drawing.origin.imag:g} cm 1 J 1 j 0 G 0 g"]
    for shape in drawing.shapes:
        for operator, value in _settings(shape):
            if state.get(operator) != value:
                state[operator] = value
                operators.append(f"{value} {operator}")
        operators += [_path(points, shape.curved) for points in shape.paths]
        operators.append("S" if shape.fill is None else "b" if shape.pen else "f")
    return " ".join([*operators, "Q"])


def _settings(shape: Shape) -> Iterator[tuple[str, str]]:
    if shape.fill is not None:
        yield "g", f"{shape.fill:g}"
    if pen := shape.pen:
        yield "w", str(round(10 * pen.width))
        yield "G", f"{pen.grey:g}"
        yield "d", _DASHES if pen.dashed else "[] 0"


def _path(points: Sequence[complex], curved: bool) -> str:
    first, *others = [f"{round(10 * p.real)} {round(10 * p.imag)}" for p in points]
    if curved:
        curves = (" ".join(others[start : start + 3]) for start in range(0, len(others), 3))
        return f"{first} m {' c '.join(curves)} c"
    return f"{first} m {' l '.join(others)} l"
