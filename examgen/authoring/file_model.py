"""The [model] of a question file, whose numbers may be ranges or formulas."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from examgen.authoring.file_givens import FileGivens
from examgen.authoring.given import Given, as_printed
from examgen.authoring.misplaced import home
from examgen.authoring.ranges import Values, parse_values
from examgen.errors import InputError, comma_remedy
from examgen.fem.model import ModelError
from examgen.files.toml_lines import Steps
from examgen.files.validation import Place, at, validate
from examgen.problems.derivation import Expression
from examgen.problems.model_tables import ModelTable
from examgen.problems.structure import Structure
from examgen.quantities.expressions import Amount, names_in, walk
from examgen.quantities.formulas import FormulaError, parse_formula
from examgen.quantities.units import counterpart, dimension
from examgen.topics.model_kinds import row_named

_LOAD_NAMES = {"fx": "Px", "fy": "Py", "mz": "M"}
_HOLDS = {"true", "false", "fixed", "pinned", "held", "free"}


@dataclass(eq=False)
class Datum:
    """One number of the model. Written in place, it is named after its key: A1, P2, x3."""

    name: str
    unit: str
    place: Place
    source: Values | Expression
    part: str  # the result of the model that repeats it

    @property
    def names(self) -> list[str]:
        return names_in(self.source.tree) if isinstance(self.source, Expression) else []


class FileModel:
    def __init__(self, givens: FileGivens, kind: type[ModelTable], asked: Collection[str]) -> None:
        self.givens = givens
        self.kind = kind
        self.asked = asked
        self.data: list[Datum] = []
        self.bare: list[tuple[Place, Amount]] = []  # numbers without a unit, as they are read
        self.tables = {key: self._group(key, rows) for key, rows in givens.file.model.items()}

    def _group(self, group: str, rows: object) -> object:
        if not isinstance(rows, list):
            return self._field(group, rows, group, (group,))
        return [self._row(group, n, row) for n, row in enumerate(rows, start=1)]

    def _row(self, group: str, n: int, row: object) -> object:
        if group == "nodes":
            axes = zip("xy", row if isinstance(row, list) else [row], strict=False)
            if isinstance(row, list) and len(row) > 2:
                return row
            return [self._datum(f"{axis}{n}", x, "mm", (group, n - 1)) for axis, x in axes]
        if not isinstance(row, Mapping):
            return row
        fields = {}
        for key, value in row.items():
            stem = "P" if key == "fx" and "fy" not in row else _LOAD_NAMES.get(key, key)
            name = f"{stem}{row.get('node', n)}"
            fields[key] = self._field(key, value, name, (group, n - 1, key))
        return fields

    def _field(self, key: str, value: object, name: str, keys: tuple[str | int, ...]) -> object:
        unit = {"nu": "", **self.kind.units}.get(key)
        if unit is None:
            return value
        if key in self.kind.pairs and isinstance(value, list) and self._is_pair(value, keys):
            ends = zip("ij", value, strict=True)
            return [self._datum(f"{name}_{end}", own, unit, keys) for end, own in ends]
        return self._datum(name, value, unit, keys)

    def _is_pair(self, value: list[object], keys: tuple[str | int, ...]) -> bool:
        """Whether a list holds the values at an element's two ends, and not those to draw from."""
        if len(value) == 2 and self.kind.name == "beam":
            # A beam's q could be drawn from a list before it could vary along an element.
            with suppress(ValueError):
                if not any(isinstance(one, str) for one in parse_values(value).choices):
                    self.givens.warnings.append(
                        f"{self._place(keys)}: each student draws one of these two uniform loads. "
                        'For a load that varies, write [["0 kN/m"], ["-9 kN/m"]].'
                    )
                    return False
        return len(value) == 2

    def _place(self, keys: tuple[str | int, ...]) -> Place:
        return Place(self.givens.path, "model", *keys)

    def _datum(self, name: str, value: object, unit: str, keys: tuple[str | int, ...]) -> object:
        place, part = self._place(keys), self._part(name, keys)
        if keys[0] == "supports" and str(value).lower() in _HOLDS - {*self.givens.names}:
            raise InputError(f"{place}: write 0 to hold it, or leave the key out to let it move.")
        try:
            values = None if isinstance(value, int | float) else parse_values(value)
        except ValueError as error:
            raise InputError(f"{place}: {error}") from None
        source: Values | Expression | None = None
        if values and any(isinstance(choice, str) for choice in values.choices):
            if len(values.choices) > 1:
                remedy = comma_remedy(" ".join(map(str, values.choices)))
                raise InputError(f"{place}: {remedy or 'list only numbers, each with its unit.'}")
            source = self._formula(str(values.choices[0]), unit, place)
        elif values:
            source = Values(values.choices, values.unit or self.givens.units.working(unit))
            if dimension(source.unit or "") != dimension(unit):
                raise InputError(
                    f"{place}: {source.unit} is the wrong kind of unit here. Use "
                    f"{f'one such as {unit}' if unit else 'a plain number'}."
                )
        number = values.choices[-1] if values and not values.unit else value
        if unit and isinstance(number, int | float) and number:
            self.bare.append((place, Amount(number, self.givens.units.working(unit))))
        given_outright = not isinstance(source, Expression) or source.tree in self.givens.known
        if part in self.asked and value and given_outright:
            self.givens.faults.append(
                f"{place}: {part} is asked, but the paper must print it. Take it out of 'ask', or "
                "write a formula here in the givens that it is found from."
            )
            part = ""
        if source is None:
            return value
        if name in self.givens.names or any(name == other.name for other in self.data):
            name += f"_{keys[0]}{len(self.data)}"
        self.data.append(Datum(name, unit, place, source, part))
        return self.data[-1]

    def _part(self, name: str, keys: tuple[str | int, ...]) -> str:
        if keys[0] == "supports":
            return name.replace("ux", "u") if self.kind.name in ("spring", "bar") else name
        if keys[0] != "elements" or keys[-1] not in ("A", "k"):
            return ""
        return name.replace("k", "c") if self.kind.units.get("k") == "W/degC" else name

    def _formula(self, text: str, unit: str, place: Place) -> Expression:
        givens = self.givens
        try:
            formula = givens.expression(text, unit, place)
            if not set(names_in(formula.tree)) <= set(givens.names):
                formula.check(givens.known | dict.fromkeys(givens.names, ""))
        except InputError as error:
            # Here a formula may also be written as by hand, such as 2L.
            try:
                tree = parse_formula(text, list(givens.known)).tree
            except FormulaError:
                raise error from None
            formula = Expression(text, tree, unit, place, givens.units)
            if remedy := comma_remedy(text):  # that grammar takes it for a decimal point
                givens.warnings.append(f"{place}: '{text}' holds a comma. {remedy}")
        givens.used.update(used := names_in(formula.tree))
        if not any(isinstance(node, str | Amount) for node in walk(formula.tree)):
            formula.unit = ""  # a bare number, in consistent units
        elif unit and isinstance(formula.tree, str) and givens.known.get(formula.tree) == "":
            raise InputError(
                f'{place}: givens.{used[0]} needs a unit. Add one, such as unit = "{unit}".'
            )
        if set(used) <= givens.known.keys():
            try:
                formula.check(givens.known)
            except InputError as error:
                givens.faults.append(str(error))
                formula.strict = False
        return formula

    def draw(
        self, given: Given, named: Mapping[str, float], printed: Collection[Datum]
    ) -> dict[Datum, float]:
        """The values of the data that the paper prints."""
        found = {}
        for datum in printed:
            if isinstance(datum.source, Values):
                found[datum] = given.number(datum.name, datum.source)
        for datum in printed:
            if isinstance(datum.source, Expression):
                value = datum.source.value(named.__getitem__, lambda: self.givens.known)
                found[datum] = self._as_printed(datum, value, given)
        return found

    def _as_printed(self, datum: Datum, value: float, given: Given) -> float:
        """A value with too many figures becomes a given of its own, which is rounded."""
        drawn = [given.drawn[name] for name in datum.names if name in given.drawn]
        own = (g.unit for g in [*drawn, *given.drawn.values()])
        alike = (unit for unit in own if dimension(unit) == dimension(datum.unit))
        unit = next(alike, counterpart(datum.unit, self.givens.units.system))
        number = value / self.givens.units.size(unit)
        exact = abs(as_printed(number) - number) <= 1e-11 * abs(number)
        copied = any(abs(float(g.value)) == abs(float(f"{number:.12g}")) for g in drawn)
        if given.holds(datum.name) or not (exact or copied or given.replaying):
            return given.derived(datum.name, value, unit)
        return value

    def structure(self, value_of: Callable[[Datum], float]) -> Structure:
        def filled(item: object) -> Any:
            if isinstance(item, Datum):
                return value_of(item)
            if isinstance(item, list):
                return list(map(filled, item))
            return {k: filled(v) for k, v in item.items()} if isinstance(item, dict) else item

        path = self.givens.path
        table = validate(self.kind, filled(self.tables), path, "model", home=partial(home, path))
        try:
            return table.structure()
        except ModelError as error:
            keys = row_named(str(error))
            place = at(path, "model", *keys)
            raise ModelError(f"{place}: {error}{self._unit_note(keys)}") from None

    def _unit_note(self, keys: Steps) -> str:
        """The model's messages give bare numbers."""
        if keys[2:] not in (("at",), ("point",)):
            return ""
        own = self.givens.units.working("m")
        return f' These are in {own}, as is any bare number. Give another unit as in "900 mm".'
