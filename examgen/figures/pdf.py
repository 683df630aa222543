"""A drawing's shapes as PDF operators."""

from collections.abc import Sequence
from functools import lru_cache

from examgen.figures.drawing import DASH, DASH_GAP, Drawing, Pen

_DASHES = f"[{10 * DASH:g} {10 * DASH_GAP:g}] 0"


def pdf_operators(drawing: Drawing) -> str:
    """In tenths of a point, so that every coordinate is a short integer."""
    state = {"G": "0", "g": "0", "d": "[] 0"}
    operators = [f"q .1 0 0 .1 {drawing.origin.real:g} {drawing.origin.imag:g} cm 1 J 1 j 0 G 0 g"]
    for shape in drawing.shapes:
        for operator, value in _settings(shape.pen, shape.fill):
            if state.get(operator) != value:
                state[operator] = value
                operators.append(f"{value} {operator}")
        operators.append(_paths(shape.paths, shape.curved))
        operators.append("S" if shape.fill is None else "b" if shape.pen else "f")
    return " ".join([*operators, "Q"])


@lru_cache(maxsize=256)
def _settings(pen: Pen | None, fill: float | None) -> tuple[tuple[str, str], ...]:
    settings = {} if fill is None else {"g": f"{fill:g}"}
    if pen:
        dashes = _DASHES if pen.dashed else "[] 0"
        settings |= {"w": str(round(10 * pen.width)), "G": f"{pen.grey:g}", "d": dashes}
    return tuple(settings.items())


@lru_cache(maxsize=4096)  # most walls and arrows lie alike on many papers
def _paths(paths: tuple[tuple[complex, ...], ...], curved: bool) -> str:
    return " ".join([_path(points, curved) for points in paths])


def _path(points: Sequence[complex], curved: bool) -> str:
    first, *others = [f"{round(10 * p.real)} {round(10 * p.imag)}" for p in points]
    if curved:
        curves = (" ".join(others[start : start + 3]) for start in range(0, len(others), 3))
        return f"{first} m {' c '.join(curves)} c"
    return f"{first} m {' l '.join(others)} l"
