"""A problem's numbers as LaTeX maths, in the units that its paper uses."""

import math
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any

from examgen.fem.working import FORCE, NOISE, Kind, Working
from examgen.problems.content import Matrix, Table
from examgen.quantities.notation import number_tex, plain, significant
from examgen.quantities.units import Dimension, Units, counterpart, dimension, unit_tex
from examgen.quantities.units import with_unit as with_unit
from examgen.records.record import GivenValue

_EXACT = 10
_NUMBERS = (float, int)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class StepKind(Kind):
    """That of an author's own step."""

    exact_unit: bool = False  # it is asked in its unit, whatever the exam's system
    difference: bool = False  # of temperatures


def is_symbolic(value: object) -> bool:
    return not isinstance(value, _NUMBERS)


class Show:
    """Without `units`, as for symbols or a model in units of its own, none are printed."""

    def __init__(
        self, units: Units | None = None, givens: Sequence[GivenValue] = (), figures: int = 4
    ) -> None:
        self.units = units
        # Whether a topic that needs five figures must say so, as the text asks for fewer.
        self.needs_figures_note = bool(units) and figures < 5
        self._carried = max(5, figures)  # a solution shows as many as students are to carry
        self._givens: dict[Dimension, list[GivenValue]] = {}
        self._hidden: Sequence[tuple[float, str, str]] = ()
        for given in givens:
            if not isinstance(given.value, str):
                self._givens.setdefault(dimension(given.unit), []).append(given)

    def hiding(self, data: Sequence[tuple[float, str, str]]) -> "Show":
        """One that prints these data, each a value, its unit and its symbol, as their symbols."""
        show = copy(self)
        show._hidden = data
        return show

    def _symbol(self, value: float, unit: str) -> str:
        for hidden, own, symbol in self._hidden:
            if (
                value
                and dimension(own) == dimension(unit)
                and math.isclose(abs(value), abs(hidden))
            ):
                return symbol if value * hidden > 0 else rf"-\left({symbol}\right)"
        return ""

    def size(self, value: Any) -> float:
        """A number to draw with, which for an expression is its coefficient."""
        if is_symbolic(value):
            return float(value.xreplace(dict.fromkeys(value.free_symbols, 1)))
        return float(value)

    def number(self, value: float, figures: int = 5) -> str:
        if not is_symbolic(value):
            return number_tex(value, self._carried if figures == 5 else figures)
        from examgen.problems.algebra import expression_tex

        return expression_tex(value)

    def factor(self, value: float, figures: int = 5) -> str:
        """As `number`, in brackets where a product or difference needs them."""
        tex = self.number(value, figures)
        bare = not is_symbolic(value) and value >= 0 and "times" not in tex
        return tex if bare else rf"\left({tex}\right)"

    def sum(self, terms: Sequence[float], figures: int = 5) -> str:
        written = [self.number(term, figures) for term in terms if term != 0] or ["0"]
        return " + ".join(written).replace("+ -", "- ")

    def given(self, value: float, unit: str) -> str:
        """A datum with every figure, in the unit that it was drawn in, or else in `unit`."""
        if self.units is None:
            return self.number(value, _EXACT)
        if symbol := self._symbol(value, unit):
            return symbol
        unit = self.given_unit(value, unit)
        return with_unit(number_tex(value / self.units.size(unit), _EXACT), unit)

    def labelled(self, symbol: str, value: float, unit: str) -> str:
        """A figure's label for a datum, which is its symbol alone if the student is to find it."""
        hidden = [own for x, _, own in self._hidden if math.isclose(x, self.size(value))]
        return f"${symbol}$" if symbol in hidden else f"${symbol} = {self.given(value, unit)}$"

    def given_unit(self, value: float, unit: str) -> str:
        if self.units is None:
            return ""
        unit = counterpart(unit, self.units.system)
        alike = self._givens.get(dimension(unit), [])
        for given in alike:
            if math.isclose(abs(float(given.value)) * self.units.size(given.unit), abs(value)):
                return given.unit
        return alike[0].unit if alike else unit

    def data(self, symbol: str, values: Sequence[float], unit: str) -> list[str]:
        """A table's heading with the unit, and then its data."""
        unit = self.given_unit(max(values, key=lambda value: abs(self.size(value))), unit)
        size = self.units.size(unit) if self.units else 1
        if any(map(is_symbolic, values)):
            symbol = rf"{{{symbol}}}_{{\text{{element}}}}"  # or the table would say that A is 4A
        heading = f"${symbol}$ (${unit_tex(unit)}$)" if unit else f"${symbol}$"
        cells = (self._symbol(x, unit) or self.number(x / size, _EXACT) for x in values)
        return [heading, *(f"${cell}$" for cell in cells)]

    def some_data(self, symbol: str, values: Sequence[float | None], unit: str) -> list[str]:
        """As `data`, with a dash for each value that is missing."""
        heading, *cells = self.data(symbol, [value or 0 for value in values], unit)
        return [heading, *("–" if v is None else c for v, c in zip(values, cells, strict=True))]

    def length_labels(self, length: float, unit: str) -> Callable[[float], str]:
        """Labels for drawn distances. Where `length` is in symbols, they are its coefficients."""
        if not is_symbolic(length):
            return lambda drawn: f"${self.given(drawn, unit)}$"
        from examgen.problems.algebra import exact

        letters = length.as_coeff_Mul()[1]  # type: ignore[attr-defined]
        return lambda drawn: f"${self.given(exact(drawn) * letters, unit)}$"

    def asked_unit(self, kind: Kind) -> str:
        """Forces are asked in the unit that the loads are given in."""
        if self.units is None:
            return ""
        if isinstance(kind, StepKind) and kind.exact_unit:
            return kind.unit
        if kind is FORCE:
            return self.given_unit(math.nan, kind.unit)
        return counterpart(kind.unit, self.units.system)

    def working_unit(self, unit: str) -> str:
        return self.units.working(unit) if self.units else ""

    def amount(self, value: float, kind: Kind) -> str:
        """A value of the solution, in its consistent units."""
        figures = 5 if kind.figures else 9
        return with_unit(self.number(value, figures), self.working_unit(kind.unit))

    def result(self, work: Working, name: str) -> str:
        """A step's value. If it is asked, it is boxed, in the unit of the answer."""
        value, kind = work[name], work.kinds[name]
        tex = self.amount(value, kind)
        if name not in work.asked:
            return tex
        unit = self.asked_unit(kind)
        if self.units is None or self.units.size(unit) == 1:
            return rf"\boxed{{{tex}}}"
        answer = rf"\boxed{{{with_unit(self.number(value / self.units.size(unit)), unit)}}}"
        return f"{tex} = {answer}" if value else answer

    def matrix(
        self, rows: Sequence[Sequence[float]], dofs: Sequence[str] = (), figures: int = 5
    ) -> list[str | Matrix]:
        """A matrix, after the factor that its entries have in common."""
        if any(is_symbolic(entry) for row in rows for entry in row):
            from examgen.problems.algebra import common_factor

            common, rows = common_factor(rows)
            before = self.number(common) if common != 1 else ""
            return [before, Matrix([[self.number(x) for x in row] for row in rows], dofs)]
        largest = max(abs(entry) for row in rows for entry in row)
        power, figures = 0, max(figures, self._carried)
        if largest and not 0.01 <= largest < 1e4:
            power = 3 * math.floor(math.log10(significant(largest, figures)) / 3)
        cells = [
            [plain(x / 10.0**power, figures) if abs(x) > NOISE * largest else "0" for x in row]
            for row in rows
        ]
        return [f"10^{{{power}}}" if power else "", Matrix(cells, dofs)]

    def vector(self, values: Sequence[float], dofs: Sequence[str] = (), figures: int = 5) -> Matrix:
        return Matrix([[self.number(value, figures)] for value in values], dofs, braces=True)

    def unit(self, unit: str) -> str:
        """The consistent unit, to follow a matrix."""
        return with_unit("", self.working_unit(unit))


def column(cells: Sequence[str]) -> Matrix:
    return Matrix([[cell] for cell in cells], braces=True)


def listing(words: Sequence[object]) -> str:
    """1, 2 and 3"""
    texts = [str(word) for word in words]
    return " and ".join([", ".join(texts[:-1]), texts[-1]] if len(texts) > 1 else texts)


def table(*columns: Sequence[str]) -> Table:
    """From columns that each start with their heading."""
    header, *rows = zip(*columns, strict=True)
    return Table(header, rows)
