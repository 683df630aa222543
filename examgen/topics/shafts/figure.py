"""Stepped shafts: bars whose loads are torques, drawn as double-headed arrows."""

from collections.abc import Sequence
from itertools import pairwise

from examgen.figures import symbols
from examgen.figures.drawing import Drawing
from examgen.figures.sketch import Sketch
from examgen.topics.bars.figure import BarLayout


def shaft_figure(sketch: Sketch, bores: Sequence[float]) -> Drawing:
    """Element n joins nodes n and n + 1. `bores` are shares of the outer diameters."""
    return _Shaft(sketch, bores).draw()


class _Shaft(BarLayout):
    def __init__(self, sketch: Sketch, bores: Sequence[float]) -> None:
        numbers = list(range(1, len(sketch.nodes) + 1))
        super().__init__(sketch, numbers, numbers[:-1])
        self.bores = bores

    def body(self) -> None:
        super().body()
        for ends, (half, _), bore in zip(pairwise(self.s), self.halves, self.bores, strict=True):
            for side in (1, -1) if bore else ():
                self.canvas.line(*(self.at(s, side * bore * half) for s in ends), dashed=True)

    def load(self, tail: complex, tip: complex) -> None:
        direction = (tip - tail) / abs(tip - tail)
        symbols.arrow(self.canvas, tail, tip - 6.5 * direction)
        symbols.arrowhead(self.canvas, tip, direction, 8.3)
