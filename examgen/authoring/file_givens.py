"""The [givens] and symbols of a question file."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from examgen.authoring.formula_doubts import converting_factor
from examgen.authoring.given import Given
from examgen.authoring.question_tables import QuestionFile
from examgen.errors import InputError, comma_remedy
from examgen.files.validation import Place
from examgen.problems.derivation import Expression
from examgen.quantities.expression_units import UnitCheck
from examgen.quantities.expressions import Amount, Tree, names_in, parse, walk
from examgen.quantities.formulas import FormulaError, Operation
from examgen.quantities.units import Units, dimension, meant_unit

_MOST_RADIANS = 10


class FileGivens:
    """Also reads the file's formulas, and gathers what is wrong or doubtful in them."""

    def __init__(self, path: Path, file: QuestionFile, units: Units) -> None:
        self.path = path
        self.file = file
        self.units = units
        self.names = [*file.givens, *file.symbols, *(n for s in file.steps for n in s.entries)]
        self.known = {name: unit or "" for name, unit in file.symbols.items()}  # units, by name
        self.derived: dict[str, Expression] = {}
        self.used: set[str] = set()  # by any formula
        self.constants: list[Amount] = []  # what it holds outright, and no given does
        self.faults: list[str] = []
        self.warnings: list[str] = []
        self._misspelt: dict[str, str] = {}  # lists of words that look like numbers with units
        for name, values in file.givens.items():
            place, first = Place(path, "givens", name), values.choices[0]
            if name in file.symbols:
                raise InputError(f"{place}: {name} is also one of the symbols. Rename one.")
            if len({isinstance(choice, str) for choice in values.choices}) > 1:
                raise InputError(f"{place}: list either numbers with their units, or words.")
            if isinstance(first, str) and (meant := _as_amount(first)):
                self._misspelt[name] = f"{place}: '{first}' is no value. Write \"{meant}\"."
            elif len(values.choices) > 1 and (remedy := comma_remedy(str(first))):
                self._misspelt[name] = f"{place}: '{first}' is no value. {remedy}"
            if not isinstance(first, str):
                self.known[name] = values.unit or ""
            elif len(values.choices) == 1:
                self.derived[name] = self._derived(first, values.unit, place)
                self.known[name] = self.derived[name].unit
            if file.symbols and any(dimension(self.known.get(name, ""))[:4]):
                raise InputError(
                    f"{place}: beside symbols, a given must be a plain number, such as the 3 of "
                    "3*L. Remove its unit, or make it a symbol."
                )

    def _derived(self, text: str, unit: str | None, place: Place) -> Expression:
        numbers = {name: own for name, own in self.known.items() if name in self.file.givens}
        formula = self.expression(text, unit or "", place)
        try:
            if unit is None:
                formula.unit = UnitCheck(numbers, self.units).natural_unit(formula.tree)
        except FormulaError as error:
            raise formula.refusal(error, numbers) from None
        formula.check(numbers)
        return formula

    def expression(self, text: str, unit: str, place: Place, condition: bool = False) -> Expression:
        try:
            tree = parse(text, self.names, condition=condition)
        except FormulaError as error:
            raise InputError(f"{place}: in '{text[:60]}', {error}") from None
        self._look_over(tree, unit, place)
        self.used.update(names_in(tree))
        self.constants += (node for node in walk(tree) if isinstance(node, Amount))
        # Symbols that have no units cannot be checked.
        strict = None not in self.file.symbols.values()
        return Expression(text, tree, unit, place, self.units, strict)

    def _look_over(self, tree: Tree, unit: str, place: Place) -> None:
        for node in walk(tree):
            if isinstance(node, str) and node in self._misspelt:
                raise InputError(self._misspelt[node])
            if isinstance(node, Operation) and node.name in ("sin", "cos", "tan"):
                angle = node.operands[0]
                values = self.file.givens.get(angle) if isinstance(angle, str) else None
                sizes = [abs(x) for x in values.choices if isinstance(x, float)] if values else []
                if values and not values.unit and max(sizes, default=0) >= _MOST_RADIANS:
                    self.faults.append(
                        f'{place}: the angle {angle} has no unit. Give it unit = "deg" or "rad".'
                    )
        if unit and names_in(tree) and (factor := converting_factor(tree)):
            self.warnings.append(
                f"{place}: units are converted for you. If the {factor:g} is there to convert "
                "them, the key is wrong by that factor: take it out."
            )

    def draw(self, given: Given) -> dict[str, Any]:
        """The values of those that are numbers or symbols, in consistent units."""
        found: dict[str, Any] = {}
        for name, values in self.file.givens.items():
            if name in self.derived:
                found[name] = self._derive(name, given, found)
            elif name in self.known:
                found[name] = given.number(name, values)
            else:
                given.pick(name, [str(word) for word in values.choices])
        return found | {name: given.symbol(name) for name in self.file.symbols}

    def _derive(self, name: str, given: Given, earlier: Mapping[str, Any]) -> float:
        formula = self.derived[name]
        value = formula.value(lambda other: float(earlier[other]), lambda: self.known)
        return given.derived(name, value, formula.unit)


def _as_amount(text: str) -> str:
    found = re.fullmatch(r"\s*([-+]?[\d.]*\d(?:e[-+]?\d+)?)\s*(.+)", text)
    return f"{found[1]} {unit}" if found and (unit := meant_unit(found[2])) else ""
