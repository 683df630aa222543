"""A finished figure, as geometry. `pdf.py` and `svg.py` write it out."""

from dataclasses import dataclass, field
from typing import NamedTuple

DASH, DASH_GAP = 3.0, 2.5


class Label(NamedTuple):
    """LaTeX set at 9 pt in text mode. `x` is its centre and `y` its baseline."""

    x: float
    y: float
    tex: str


class Pen(NamedTuple):
    """Its ends and corners are round. Greys run from 0, black, to 1, white."""

    width: float
    grey: float = 0.0
    dashed: bool = False


class Shape(NamedTuple):
    """Paths through points x + iy, drawn with a pen, or closed and filled with a grey, or both.

    After its first point, a curved path has two control points and an end for each Bézier curve.
    """

    paths: tuple[tuple[complex, ...], ...]
    pen: Pen | None
    fill: float | None = None
    curved: bool = False


class Backdrop(NamedTuple):
    """A picture under the shapes, with its lower left corner at their origin."""

    content: bytes  # a PNG or JPEG file
    width: float
    height: float

    @property
    def format(self) -> str:
        return "png" if self.content.startswith(b"\x89PNG") else "jpeg"


@dataclass(frozen=True, slots=True)
class Drawing:
    """Lengths are in PDF points from the lower left corner, and everything lies inside."""

    width: float
    height: float
    shapes: tuple[Shape, ...] = field(hash=False)  # later ones cover earlier ones
    labels: tuple[Label, ...]
    origin: complex = 0j  # the place from which the shapes' points are measured
    backdrop: Backdrop | None = None
