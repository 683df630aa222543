"""The kinds of model that a file can describe."""

from collections.abc import Mapping

from examgen.errors import InputError, suggestion
from examgen.topics.axial_tables import BarTable, SpringTable, TrussTable
from examgen.topics.beam_tables import BeamTable
from examgen.topics.heat_tables import HeatTable
from examgen.topics.model_tables import ModelTable
from examgen.topics.structure import Structure
from examgen.validation import validate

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
