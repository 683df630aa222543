"""A finished figure."""

from dataclasses import dataclass
from typing import NamedTuple


class Label(NamedTuple):
    """LaTeX set at 9 pt in text mode. `x` is its centre and `y` its baseline."""

    x: float
    y: float
    tex: str


@dataclass(frozen=True, slots=True)
class Drawing:
    """Lengths are in PDF points from the lower left corner, and everything lies inside."""

    width: float
    height: float
    strokes: str  # PDF path and colour operators
    labels: tuple[Label, ...]
