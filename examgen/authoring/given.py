"""Drawing a question's numbers. Every draw has a name, so it can be overridden and replayed."""

import math
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import cast

from examgen.authoring.ranges import Values, grid, grid_in
from examgen.errors import InputError, comma_remedy, suggestion
from examgen.problems.materials import MATERIALS, PROPERTY_UNITS, Material, handbook
from examgen.problems.sample_points import sample
from examgen.quantities.notation import significant
from examgen.quantities.spelling import as_listed
from examgen.quantities.stable_random import stable_random
from examgen.quantities.units import Units, counterpart, dimension, ratio
from examgen.records.record import GivenValue

_NAME = re.compile(r"[A-Za-z]\w*")


def as_printed(number: float) -> float:
    """Four significant figures, or five if that is all it has."""
    short = significant(number, 5)
    return short if math.isclose(short, number, rel_tol=1e-11) else significant(number, 4)


class Given:
    """Call it to draw a number. It returns values in the problem's consistent units."""

    def __init__(
        self,
        units: Units,
        key: str = "",
        overrides: Mapping[str, Values] | None = None,
        *,
        stored: Sequence[GivenValue] | None = None,
        point: int | None = 0,
        marks: Decimal | None = None,
    ) -> None:
        """Symbols take their values at `point`. If it is None, they stay symbols."""
        self._units = units
        self._key = key
        self._overrides = overrides or {}
        self._stored = None if stored is None else {given.name: given for given in stored}
        self._point = point
        self.marks = marks
        self.drawn: dict[str, GivenValue] = {}
        self.offered: dict[str, Values] = {}
        self.from_material: dict[str, str] = {}
        self.symbols: list[str] = []

    @property
    def us(self) -> bool:
        """Whether the exam is in US customary units."""
        return self._units.system == "US"

    def __call__(
        self,
        name: str,
        low: float,
        high: float | None = None,
        *,
        step: float = 1,
        unit: str = "",
        us: tuple[float, float, float] | None = None,
    ) -> float:
        """A number from `low` to `high`. `us` replaces the converted range in a US exam."""
        if self.replaying:
            return self.number(name, Values((), counterpart(unit, self._units.system)))
        if us and self.us:
            return self.number(name, Values(grid(*us), counterpart(unit, "US")))
        high = low if high is None else high
        return self.number(name, grid_in(self._units.system, low, high, step, unit))

    def among(self, name: str, numbers: Sequence[float], *, unit: str = "") -> float:
        """One of these numbers. In the other system of units, it is rounded to two figures."""
        own = counterpart(unit, self._units.system)
        if own != unit:
            numbers = [significant(number * ratio(unit, own), 2) for number in numbers]
        return self.number(name, Values(tuple(numbers), own))

    def pick(self, name: str, words: Sequence[str]) -> str:
        """One of these words."""
        word = str(self._draw(name, Values(tuple(words), "")).value)
        if word not in words and self._stored is None:
            raise InputError(f"givens.{name} cannot be '{word}'. {suggestion(word, words)}")
        return word

    def symbol(self, name: str) -> float:
        """A positive quantity that stays a letter, which makes the answers formulas."""
        self.symbols.append(name)
        if self._point is not None:
            return sample(name, self._point)
        from examgen.problems.algebra import symbol

        return cast("float", symbol(name))

    def material(self, *properties: str, among: Sequence[str] = MATERIALS) -> Material:
        """A real material. `properties` are those the paper prints: E, G, nu, alpha, gamma."""
        return self._material("", properties or ("E",), [as_listed(n, MATERIALS) for n in among])

    def materials(self, count: int, *properties: str) -> list[Material]:
        """Different materials, whose properties are numbered E1, E2 and so on."""
        found: list[Material] = []
        for n in range(1, count + 1):
            used = {material.name for material in found}
            unused = [name for name in MATERIALS if name not in used]
            found.append(self._material(str(n), properties or ("E",), unused or MATERIALS))
        return found

    @property
    def replaying(self) -> bool:
        return self._stored is not None

    def derived(self, name: str, value: float, unit: str) -> float:
        """A given that comes from a formula, rounded as the paper prints it."""
        return self.number(name, Values((as_printed(value / self._units.size(unit)),), unit))

    def is_set(self, name: str) -> bool:
        return name in self._overrides

    def holds(self, name: str) -> bool:
        """Whether the exam file sets this given, or the paper being replayed has it."""
        return name in self._overrides or name in (self._stored or ())

    def number(self, name: str, values: Values) -> float:
        given = self._draw(name, values)
        if isinstance(given.value, str):
            remedy = comma_remedy(given.value)
            raise InputError(f"givens.{name} needs a number, not '{given.value}'. {remedy}".strip())
        size = self._units.size(given.unit)
        value = given.value if size == 1 else significant(given.value * size, 15)
        if self._point is not None:
            return float(value)
        from examgen.problems.algebra import exact

        return cast("float", exact(value))

    def _draw(self, name: str, values: Values) -> GivenValue:
        if name in self.drawn or not _NAME.fullmatch(name):
            raise InputError(f"'{name}' is drawn twice, or is not a name such as P2. Rename it.")
        unit = values.unit or ""
        if self._stored is not None:
            if name not in self._stored:
                raise InputError(f"The template now draws '{name}', which the papers do not hold.")
            given = self._stored[name]
        else:
            values = self._overridden(name, values)
            self.offered[name] = values
            choices = values.choices
            index = stable_random(f"{self._key}|{name}", len(choices)) if len(choices) > 1 else 0
            given = GivenValue(name, choices[index], values.unit or "")
        if given.unit != unit and dimension(given.unit) != dimension(unit):
            raise InputError(
                f"givens.{name} cannot be in {given.unit}. Give it in "
                f"{f'a unit such as {unit}' if unit else 'no unit'}."
            )
        self.drawn[name] = given
        return given

    def _overridden(self, name: str, values: Values) -> Values:
        if not (own := self._overrides.get(name)):
            return values
        choices = (as_listed(c, values.choices) if isinstance(c, str) else c for c in own.choices)
        return Values(tuple(choices), own.unit or values.unit)

    def _material(self, n: str, properties: Sequence[str], names: Sequence[str]) -> Material:
        system, label = self._units.system, f"material{n}"
        units = PROPERTY_UNITS[system]
        for name in properties:
            if name not in units:
                raise InputError(f"A material has no '{name}'. {suggestion(name, units)}")
        # An instructor's own value names the material only if it is that material's.
        values = {
            p: self.number(p + n, Values((0,), units[p]))
            for p in properties
            if p + n in self._overrides or self._stored is not None
        }
        if self._stored is not None:
            name = self.pick(label, ()) if label in self._stored else ""
        elif label in self._overrides:
            name = self.pick(label, MATERIALS)
        elif fitting := [name for name in MATERIALS if self._has(name, values)]:
            name = self.pick(label, [name for name in fitting if name in names] or fitting)
        else:
            name = ""
        book = handbook(name if name in MATERIALS else MATERIALS[0], system)
        for p in properties:
            if p not in values:
                values[p] = self.number(p + n, Values((book[p],), units[p]))
                self.from_material[p + n] = label
        strength = book["strength"] * self._units.size(units["strength"]) if name else 0
        return Material(**values, name=name, strength=strength)

    def _has(self, name: str, values: Mapping[str, float]) -> bool:
        if not values:
            return True
        book, units = handbook(name, self._units.system), PROPERTY_UNITS[self._units.system]
        return all(
            abs(book[p] * self._units.size(units[p]) - v) <= 1e-9 * v for p, v in values.items()
        )
