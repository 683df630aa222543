"""Model files of beams."""

import math
from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly
from examgen.fem.beam import BENDING, BeamElement
from examgen.fem.model import Model, ModelError, span
from examgen.fem.working import Working
from examgen.topics.beams import BeamProblem
from examgen.topics.model_tables import ElementTable, ModelTable, NodeTable
from examgen.units import Scale
from examgen.validation import Number, Positive


class _Beam(ElementTable):
    E: Positive
    second_moment: Positive = Field(alias="I")
    q: Number = 0


class _Support(NodeTable):
    uy: Number | None = None
    rz: Number | None = None

    @model_validator(mode="after")
    def _holds_something(self) -> Self:
        if self.uy is None and self.rz is None:
            raise ValueError("give 'uy', 'rz' or both.")
        return self


class _Load(NodeTable):
    fy: Number = 0
    mz: Number = 0


class BeamTable(ModelTable):
    scale: ClassVar[Scale] = "kN-m"
    units: ClassVar[Mapping[str, str]] = {
        "E": "GPa", "I": "mm^4", "q": "kN/m", "uy": "mm", "rz": "rad", "fy": "kN", "mz": "kN*m",
    }  # fmt: skip
    elements: Annotated[tuple[_Beam, ...], Field(min_length=1)]
    supports: tuple[_Support, ...] = ()
    loads: tuple[_Load, ...] = ()

    def structure(self) -> BeamProblem:
        elements, points = [], self.on_a_line()
        for n, beam in enumerate(self.elements, start=1):
            dx, _ = span(points, beam.nodes, n)
            if not 0 < beam.E * beam.second_moment / abs(dx) / dx / dx < math.inf:
                raise ModelError(
                    f"The stiffness of element {n} is too large or too small to compute with. "
                    "Check its E, its I and its length."
                )
            direction = 1 if dx > 0 else -1
            elements.append(BeamElement(**beam.model_dump(), length=abs(dx), direction=direction))
        supports = [(support.node, [support.uy, support.rz]) for support in self.supports]
        loads = [(load.node, [load.fy, load.mz]) for load in self.loads]
        return _AnyBeam(self.assembled(BENDING, elements, supports, loads))


class _AnyBeam(BeamProblem):
    def work(self, work: Working) -> Assembly | Analysis:
        solved = super().work(work)
        if isinstance(solved, Analysis):
            _require_held(self.model)
        return solved


def _require_held(model: Model) -> None:
    """With a short element or very many, rounding hides a mechanism from the solver."""
    xs = {node: x for node, (x, _) in enumerate(model.nodes, start=1)}
    for piece in _pieces(model):
        pins = {xs[node] for node in piece if (node, 0) in model.supports}
        guided = any((node, 1) in model.supports for node in piece)
        if len(pins) + guided < 2:
            _, node = max((sum(abs(xs[node] - x) for x in pins), node) for node in piece)
            raise ModelError(
                f"The model is a mechanism: nothing holds node {node}, whose uy{node} can take any "
                "value. Add a support or an element there."
            )


def _pieces(model: Model) -> Iterator[list[int]]:
    """The groups of nodes that elements join."""
    left: dict[int, list[int]] = {node: [] for node in range(1, len(model.nodes) + 1)}
    for i, j in (beam.nodes for beam in model.elements):
        left[i].append(j)
        left[j].append(i)
    while left:
        piece, reached = [], [next(iter(left))]
        while reached:
            if (node := reached.pop()) in left:
                piece.append(node)
                reached += left.pop(node)
        yield piece
