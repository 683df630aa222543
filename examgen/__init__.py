"""Individual exams in finite element analysis. These names are for scripts and templates."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from examgen.authoring.given import Given
    from examgen.authoring.question import Question
    from examgen.authoring.template import template
    from examgen.errors import ExamgenError, InputError
    from examgen.problems.calculation import Step
    from examgen.problems.materials import Material
    from examgen.topics.bars.problem import Bar, Segment
    from examgen.topics.bars.tapered_plate import TaperedPlate
    from examgen.topics.beams.problem import Beam, Span
    from examgen.topics.convergence.problem import Convergence
    from examgen.topics.frames.problem import Frame
    from examgen.topics.heat.conductors import Layer, PinFin, Wall
    from examgen.topics.heat_2d.problem import HeatedPlate
    from examgen.topics.interpolation.problem import Interpolation
    from examgen.topics.plane.jacobian import TriangleMapping
    from examgen.topics.plane.quadrilateral import Quadrilateral
    from examgen.topics.plane.quadrilateral_strains import DisplacedQuadrilateral
    from examgen.topics.plane.triangle import Triangle
    from examgen.topics.plates.problem import Plate
    from examgen.topics.plates.ring import Ring
    from examgen.topics.quadratic_bar.problem import QuadraticBar
    from examgen.topics.quadrature.problem import Quadrature
    from examgen.topics.quadrature.rectangle import DoubleQuadrature
    from examgen.topics.rayleigh_ritz.problem import RayleighRitz
    from examgen.topics.shafts.problem import Shaft
    from examgen.topics.springs.problem import Springs
    from examgen.topics.trusses.displaced import DisplacedTruss
    from examgen.topics.trusses.problem import Truss
    from examgen.topics.vibration.problem import Vibration
    from examgen.topics.weighted_residuals.problem import WeightedResidual
    from examgen.workflow.generate import generate
    from examgen.workflow.grade import grade
    from examgen.workflow.solve import solve

# Each is imported when first used, so that the command line starts quickly.
_HOMES = {
    "Bar": "topics.bars.problem",
    "Beam": "topics.beams.problem",
    "Convergence": "topics.convergence.problem",
    "DisplacedQuadrilateral": "topics.plane.quadrilateral_strains",
    "DisplacedTruss": "topics.trusses.displaced",
    "DoubleQuadrature": "topics.quadrature.rectangle",
    "ExamgenError": "errors",
    "Frame": "topics.frames.problem",
    "Given": "authoring.given",
    "HeatedPlate": "topics.heat_2d.problem",
    "InputError": "errors",
    "Interpolation": "topics.interpolation.problem",
    "Layer": "topics.heat.conductors",
    "Material": "problems.materials",
    "PinFin": "topics.heat.conductors",
    "Plate": "topics.plates.problem",
    "QuadraticBar": "topics.quadratic_bar.problem",
    "Quadrature": "topics.quadrature.problem",
    "Quadrilateral": "topics.plane.quadrilateral",
    "Question": "authoring.question",
    "RayleighRitz": "topics.rayleigh_ritz.problem",
    "Ring": "topics.plates.ring",
    "Segment": "topics.bars.problem",
    "Shaft": "topics.shafts.problem",
    "Span": "topics.beams.problem",
    "Springs": "topics.springs.problem",
    "Step": "problems.calculation",
    "TaperedPlate": "topics.bars.tapered_plate",
    "Triangle": "topics.plane.triangle",
    "TriangleMapping": "topics.plane.jacobian",
    "Truss": "topics.trusses.problem",
    "Vibration": "topics.vibration.problem",
    "Wall": "topics.heat.conductors",
    "WeightedResidual": "topics.weighted_residuals.problem",
    "generate": "workflow.generate",
    "grade": "workflow.grade",
    "solve": "workflow.solve",
    "template": "authoring.template",
}
__all__ = [
    "Bar",
    "Beam",
    "Convergence",
    "DisplacedQuadrilateral",
    "DisplacedTruss",
    "DoubleQuadrature",
    "ExamgenError",
    "Frame",
    "Given",
    "HeatedPlate",
    "InputError",
    "Interpolation",
    "Layer",
    "Material",
    "PinFin",
    "Plate",
    "QuadraticBar",
    "Quadrature",
    "Quadrilateral",
    "Question",
    "RayleighRitz",
    "Ring",
    "Segment",
    "Shaft",
    "Span",
    "Springs",
    "Step",
    "TaperedPlate",
    "Triangle",
    "TriangleMapping",
    "Truss",
    "Vibration",
    "Wall",
    "WeightedResidual",
    "generate",
    "grade",
    "solve",
    "template",
]


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"examgen has no '{name}'. It offers {', '.join(__all__)}.")
    return getattr(import_module(f"examgen.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
