"""The kinds of model that a file can describe."""

from collections.abc import Mapping

from examgen.errors import InputError, suggestion
from examgen.files.validation import validate
from examgen.problems.model_tables import ModelTable
from examgen.problems.structure import Structure
from examgen.topics.bars.model_file import BarTable
from examgen.topics.beams.model_file import BeamTable
from examgen.topics.heat.model_file import HeatTable
from examgen.topics.springs.model_file import SpringTable
from examgen.topics.trusses.model_file import TrussTable

KINDS: dict[str, type[ModelTable]] = {
    "spring": SpringTable,
    "bar": BarTable,
    "truss": TrussTable,
    "beam": BeamTable,
    "heat": HeatTable,
}


def table_for(tables: Mapping[str, object], file: object) -> type[ModelTable]:
    kind = str(tables.get("kind", ""))
    if kind not in KINDS:
        problem = f"there is no kind '{kind}'" if kind else "the model needs a 'kind'"
        raise InputError(f"{file}: {problem}. {suggestion(kind, KINDS)}")
    return KINDS[kind]


def structure_from(tables: Mapping[str, object], file: object) -> Structure:
    return validate(table_for(tables, file), tables, file).structure()
