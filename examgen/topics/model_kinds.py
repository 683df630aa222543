"""The kinds of model that a file can describe: the tables in each topic's model_file.py."""

import pkgutil
import re
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from importlib.util import find_spec

from examgen import topics
from examgen.errors import InputError, suggestion
from examgen.files.toml_lines import Steps
from examgen.files.validation import validate
from examgen.problems.model_tables import ModelTable
from examgen.problems.structure import Structure

MOST_ROWS = 50_000  # nodes, elements, supports or loads
_LISTS = {
    "element": "elements", "support": "supports", "load": "loads", "traction": "tractions",
    "convection": "convection", "flux": "fluxes", "node": "nodes",
}  # fmt: skip


@cache
def kinds() -> dict[str, list[type[ModelTable]]]:
    """The tables of each kind. The usual one, which claims nothing, comes first."""
    found: dict[str, list[type[ModelTable]]] = {}
    for topic in pkgutil.iter_modules(topics.__path__, f"{topics.__name__}."):
        if topic.ispkg and find_spec(module := f"{topic.name}.model_file"):
            for table in vars(import_module(module)).values():
                own = isinstance(table, type) and table.__module__ == module
                if own and issubclass(table, ModelTable) and "name" in vars(table):
                    found.setdefault(table.name, []).append(table)
    return {name: sorted(found[name], key=_claims_some) for name in sorted(found)}


def _claims_some(table: type[ModelTable]) -> bool:
    return any("claims" in vars(base) for base in table.__mro__[: table.__mro__.index(ModelTable)])


def table_for(tables: Mapping[str, object], file: object) -> type[ModelTable]:
    kind = str(tables.get("kind", ""))
    if kind not in kinds():
        problem = f"there is no kind '{kind}'" if kind else "the model needs a 'kind'"
        raise InputError(f"{file}: {problem}. {suggestion(kind, kinds())}")
    usual, *others = kinds()[kind]
    return next((table for table in others if table.claims(tables)), usual)


def row_named(message: str) -> Steps:
    """The keys of a model file that lead to what a message about its model names first."""
    if re.search("mechanism|another support|prescribed|gap ", message):
        return ("supports",)
    if coinciding := re.search(r"nodes (\d+) and (\d+) are at the same place", message):
        return ("nodes", max(map(int, coinciding.groups())) - 1)
    if "the length of element" in message:
        return ("nodes",)
    if not (row := re.search(rf"\b({'|'.join(_LISTS)}) (\d+)", message, re.IGNORECASE)):
        hints = {"mass": "masses", "too large|too far|exceeds": "loads"}
        return tuple(key for sign, key in hints.items() if re.search(sign, message))[:1]
    key = re.findall(r"'(\w+)'", message)[:1]
    return (_LISTS[row[1].lower()], int(row[2]) - 1, *key)


def structure_from(tables: Mapping[str, object], file: object) -> Structure:
    for name, rows in tables.items():
        if isinstance(rows, list) and len(rows) > MOST_ROWS:
            raise InputError(
                f"{file}: there are {len(rows):,} {name}, and the limit is {MOST_ROWS:,}. "
                "Use a coarser mesh."
            )
    return validate(table_for(tables, file), tables, file).structure()
