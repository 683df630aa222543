"""What the [model] of a question file may hold, but is more often a slip than meant."""

import re
from collections.abc import Iterator

from examgen.authoring.file_model import Datum, FileModel
from examgen.authoring.ranges import Values
from examgen.files.validation import Place
from examgen.problems.derivation import Expression
from examgen.quantities.formulas import Operation

_WAY = r"(up|down)wards?\b"


def model_doubts(model: FileModel) -> Iterator[str]:
    yield from _bare_numbers(model)
    yield from _loose_nodes(model)
    yield from dict.fromkeys(filter(None, (_wrong_way(model, datum) for datum in model.data)))


def _bare_numbers(model: FileModel) -> Iterator[str]:
    """Where other values have units, a bare number was seldom meant in the consistent ones."""
    bare = {place.keys for place, _ in model.bare}
    if all(datum.place.keys in bare or not datum.unit for datum in model.data):
        return
    # Where k is a whole stiffness or conductance, the places of the nodes serve only the drawing.
    only_drawn = model.kind.name == "spring" or model.kind.units.get("k") == "W/degC"
    said = {"deg", "rad"}  # an angle has no other likely unit
    for place, (value, unit) in model.bare:
        group = place.keys[1]
        if unit in said or (group == "nodes" and only_drawn):
            continue
        said.add(unit)
        held = " To hold the node still, write 0." * (group == "supports" and value == 1)
        yield (
            f"{place}: {value:g} has no unit, so it is read as {value:g} {unit}. Give it the "
            f'unit that you mean, as in "{value:g} {unit}".{held}'
        )


def _loose_nodes(model: FileModel) -> Iterator[str]:
    nodes, rows = (model.tables.get(key) for key in ("nodes", "elements"))
    if not isinstance(nodes, list) or not isinstance(rows, list):
        return
    numbers = range(1, len(nodes) + 1)
    ends = [row.get("nodes") if isinstance(row, dict) else None for row in rows]
    joined = [
        sorted(own) for own in ends if isinstance(own, list) and all(n in numbers for n in own)
    ]
    loose = [n for n in numbers if not any(n in own for own in joined)]
    if not loose or len(joined) < len(rows):  # which has an error of its own
        return
    twice = [n for n, own in enumerate(joined) if own in joined[:n]][:1]
    same = ", and this one joins the same nodes as an earlier one" * bool(twice)
    yield (
        f"{Place(model.givens.path, 'model', 'elements', *twice)}: no element reaches node "
        f"{loose[0]}{same}. Check the nodes of the elements."
    )


def _wrong_way(model: FileModel, datum: Datum) -> str:
    """Only for a given that is itself a vertical load, and words that can only be about it."""
    vertical = ("fy", "P", "q") if model.kind.name == "beam" else ("fy",)
    if datum.place.keys[-1] not in vertical or not isinstance(datum.source, Expression):
        return ""
    name, sign, file = datum.source.tree, 1, model.givens.file
    if isinstance(name, Operation) and name.name == "-":
        name, sign = name.operands[0], -1
    if not isinstance(name, str) or not (way := _way_of(name, file.text)):
        return ""
    values = [x for x in file.givens.get(name, Values(())).choices if isinstance(x, float)]
    place = Place(model.givens.path, "givens", name)
    if any(sign * x > 0 if way == "down" else sign * x < 0 for x in values):
        return (
            f"{place}: the text says that it acts {way}ward, but in the model it acts the other "
            f"way, as upward is positive. Change its sign, and print it as {{|{name}|}}."
        )
    if f"{{{name}}}" in file.text and min(values, default=0) < 0:
        return f"{place}: the text gives it both a minus sign and a direction. Write {{|{name}|}}."
    return ""


def _way_of(name: str, text: str) -> str:
    printed = rf"\{{\|?{name}\|?\}}"
    phrases = (
        rf"{printed},?\s+(?:(?:acts|acting|vertically)\s+)*{_WAY}",
        rf"\b{_WAY}\s+(?:\w+\s+)?(?:load|force)\s+(?:of\s+)?{printed}",
        rf"{printed}[^.;]*,\s+(?:both|all)\s+(?:acting\s+)?{_WAY}",
    )
    return next((found[1] for phrase in phrases if (found := re.search(phrase, text))), "")
