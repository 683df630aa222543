"""Individual exams in finite element analysis. These names are what a template may use."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from examgen.authoring.given import Given
    from examgen.authoring.question import Question
    from examgen.authoring.template import template
    from examgen.topics.bars import Bar, Segment
    from examgen.topics.beams import Beam, Span
    from examgen.topics.calculation import Step
    from examgen.topics.conductors import Layer, PinFin, Wall
    from examgen.topics.convergence import Convergence
    from examgen.topics.interpolation import Interpolation
    from examgen.topics.materials import Material
    from examgen.topics.members import DisplacedTruss
    from examgen.topics.plates import TaperedPlate
    from examgen.topics.quadratic_bar import QuadraticBar
    from examgen.topics.quadrature import Quadrature
    from examgen.topics.quadrilateral import Quadrilateral
    from examgen.topics.shafts import Shaft
    from examgen.topics.springs import Springs
    from examgen.topics.triangle import Triangle
    from examgen.topics.trusses import Truss

# Each is imported when first used, so that the command line starts quickly.
_HOMES = {
    "Bar": "topics.bars",
    "Beam": "topics.beams",
    "Convergence": "topics.convergence",
    "DisplacedTruss": "topics.members",
    "Given": "authoring.given",
    "Interpolation": "topics.interpolation",
    "Layer": "topics.conductors",
    "Material": "topics.materials",
    "PinFin": "topics.conductors",
    "QuadraticBar": "topics.quadratic_bar",
    "Quadrature": "topics.quadrature",
    "Quadrilateral": "topics.quadrilateral",
    "Question": "authoring.question",
    "Segment": "topics.bars",
    "Shaft": "topics.shafts",
    "Span": "topics.beams",
    "Springs": "topics.springs",
    "Step": "topics.calculation",
    "TaperedPlate": "topics.plates",
    "Triangle": "topics.triangle",
    "Truss": "topics.trusses",
    "Wall": "topics.conductors",
    "template": "authoring.template",
}
__all__ = [
    "Bar",
    "Beam",
    "Convergence",
    "DisplacedTruss",
    "Given",
    "Interpolation",
    "Layer",
    "Material",
    "PinFin",
    "QuadraticBar",
    "Quadrature",
    "Quadrilateral",
    "Question",
    "Segment",
    "Shaft",
    "Span",
    "Springs",
    "Step",
    "TaperedPlate",
    "Triangle",
    "Truss",
    "Wall",
    "template",
]


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"examgen has no '{name}'. It offers {', '.join(__all__)}.")
    return getattr(import_module(f"examgen.{_HOMES[name]}"), name)
