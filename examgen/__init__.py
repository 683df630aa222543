"""Individual exams in finite element analysis. These names are what a template may use."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from examgen.authoring.given import Given
    from examgen.authoring.question import Question
    from examgen.authoring.template import template
    from examgen.topics.bars import Bar, Segment
    from examgen.topics.calculation import Step
    from examgen.topics.interpolation import Interpolation
    from examgen.topics.materials import Material
    from examgen.topics.members import DisplacedTruss
    from examgen.topics.plates import TaperedPlate
    from examgen.topics.springs import Springs
    from examgen.topics.trusses import Truss

# Each is imported when first used, so that the command line starts quickly.
_HOMES = {
    "Bar": "topics.bars",
    "DisplacedTruss": "topics.members",
    "Given": "authoring.given",
    "Interpolation": "topics.interpolation",
    "Material": "topics.materials",
    "Question": "authoring.question",
    "Segment": "topics.bars",
    "Springs": "topics.springs",
    "Step": "topics.calculation",
    "TaperedPlate": "topics.plates",
    "Truss": "topics.trusses",
    "template": "authoring.template",
}
__all__ = [
    "Bar",
    "DisplacedTruss",
    "Given",
    "Interpolation",
    "Material",
    "Question",
    "Segment",
    "Springs",
    "Step",
    "TaperedPlate",
    "Truss",
    "template",
]


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"examgen has no '{name}'. It offers {', '.join(__all__)}.")
    return getattr(import_module(f"examgen.{_HOMES[name]}"), name)
