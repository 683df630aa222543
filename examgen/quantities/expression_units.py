"""Checking the units of an author's formula, and putting in the conversions that it needs.

Values come in consistent units, except that an angle may be in degrees and a share in percent.
"""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from examgen.errors import suggestion
from examgen.quantities.expressions import COMPARISONS, PI, Amount, Tree, evaluate, names_in, walk
from examgen.quantities.formulas import FormulaError, Operation
from examgen.quantities.units import Units, dimension

_DEGREE, _PERCENT = math.pi / 180, 0.01
_NONE = (0.0,) * 4
_CIRCULAR = ("sin", "cos", "tan")
_TURNS = (90, 180, 360)


class MismatchError(FormulaError):
    """The units do not fit, which is as often the fault of a given as of the formula."""


class _Measured(NamedTuple):
    tree: Tree
    powers: tuple[float, ...] = _NONE  # of force, length, time and temperature
    degrees: float = 0
    percent: float = 0

    def rescaled(self, degrees: float = 0, percent: float = 0) -> "_Measured":
        factor = _DEGREE ** (self.degrees - degrees) * _PERCENT ** (self.percent - percent)
        tree = self.tree if factor == 1 else Operation("*", (self.tree, factor))
        return _Measured(tree, self.powers, degrees, percent)


def _in_unit(tree: Tree, unit: str) -> _Measured:
    *powers, _, degrees, percent = dimension(unit)
    return _Measured(tree, tuple(powers), degrees, percent)


class UnitCheck:
    """`known` gives each name's unit. If not `strict`, a mismatch is let through."""

    def __init__(self, known: Mapping[str, str], units: Units, strict: bool = True) -> None:
        self.known = known
        self.units = units
        self.strict = strict
        self.wanted = ""

    def converted(self, tree: Tree, unit: str) -> Tree:
        """A tree of plain numbers that gives the value in the consistent unit for `unit`."""
        self.wanted = unit
        found, wanted = self.measure(tree), _in_unit(tree, unit)
        if found.powers != wanted.powers and tree != 0:
            own = self._unit(found)
            remedy = "" if own else " Give its numbers and givens their units."
            self._mismatch(
                f"it gives {own or 'a plain number'}, where {unit or 'a plain number'} is "
                f"wanted. Mend the formula or the unit.{remedy}"
            )
        used = " ".join(self.known[name] for name in names_in(tree))
        turns = ("Hz" in unit and "rad" in used) or ("rad" in unit and "Hz" in used)
        if turns and not any(map(is_pi, walk(tree))):
            self._mismatch("one Hz is 2*pi rad/s. Put that factor in.")
        if wanted.degrees and not self._in_radians(tree):  # 360/n
            return found.tree
        return found.rescaled(wanted.degrees, wanted.percent).tree

    def natural_unit(self, tree: Tree) -> str:
        """That of a name in it, if the result is of the same kind."""
        found = self.measure(tree)
        own = [self.known[name] for name in names_in(tree)]
        own += [node.unit for node in walk(tree) if isinstance(node, Amount)]
        alike = (unit for unit in own if _in_unit(found.tree, unit) == found)
        return next(alike, self._unit(found) or "deg" * (found.degrees == 1))

    def measure(self, tree: Tree) -> _Measured:
        if isinstance(tree, Amount):
            return _in_unit(tree.value * self.units.size(tree.unit), tree.unit)
        if isinstance(tree, str):
            if tree not in self.known:
                raise FormulaError(f"'{tree}' is not known here. {self._remedy(tree)}")
            return _in_unit(tree, self.known[tree])
        if not isinstance(tree, Operation):
            return _Measured(tree)
        name, parts = tree.name, [self.measure(operand) for operand in tree.operands]
        if name in ("+", "-", "abs", "min", "max", "atan2", *COMPARISONS):
            parts = self._alike(tree, parts)
            result = max(parts, key=lambda part: part.tree != 0)._replace(tree=_of(name, parts))
            return _Measured(result.tree) if name in ("atan2", *COMPARISONS) else result
        if name == "*":
            return self._product(tree, parts)
        if name == "/":
            return _raised(parts[0], -1, _of(name, parts))
        if name in _CIRCULAR and self._is_bare_angle(tree.operands[0]):
            self._mismatch(f"say what the angle in {name}() is in, as in 30 deg or 0.5 rad.")
        parts = [part.rescaled() for part in parts]
        if name == "sqrt":
            return _raised(parts[0], 0.5, _of(name, parts))
        if name == "^" and parts[0].powers != _NONE and not names_in(tree.operands[1]):
            try:
                return _raised(parts[0], evaluate(parts[1].tree, float), _of(name, parts))
            except (ArithmeticError, ValueError):
                raise FormulaError("a power in it has no value. Mend it.") from None
        for part in parts:
            if part.powers != _NONE:
                what = "a power that varies" if name == "^" else f"{name}()"
                self._mismatch(f"{what} needs a plain number, not {self._unit(part)}. Use a ratio.")
        return _Measured(_of(name, parts))

    def _alike(self, tree: Operation, parts: list[_Measured]) -> list[_Measured]:
        first, *others = [part for part in parts if part.tree != 0] or parts
        for other in others:
            if other.powers != first.powers:
                a, b = (self._unit(part) or "a plain number" for part in (first, other))
                verb = "adds" if tree.name == "+" else "compares"
                self._mismatch(
                    f"it {verb} {a} and {b}. Mend it, or give a number its unit, as in 500 mm."
                )
        degrees = any(part.degrees == 1 for part in parts)
        percent = any(part.percent == 1 for part in parts)
        for n, operand in enumerate(tree.operands):
            if degrees and not self._in_radians(operand):  # 90 - theta
                parts[n] = parts[n]._replace(degrees=1)
            elif percent and isinstance(operand, float | Operation) and not names_in(operand):
                compared = tree.name in COMPARISONS  # error < 5
                parts[n] = parts[n]._replace(percent=compared or 100 in _numbers(operand))
        scales = {(part.degrees, part.percent) for part in parts}
        return parts if len(scales) == 1 else [part.rescaled() for part in parts]

    def _product(self, tree: Operation, parts: list[_Measured]) -> _Measured:
        powers = tuple(round(sum(own), 6) for own in zip(*(p.powers for p in parts), strict=True))
        degrees, percent = sum(p.degrees for p in parts), sum(p.percent for p in parts)
        # An author who converts by hand, as in theta*pi/180 or 100*a/b, must not get it twice.
        numbers = list(_numbers(tree))
        if degrees > 0 and _converts_angle(numbers, 1):
            degrees -= 1
        elif not degrees and "deg" in self.wanted.split("/") and _converts_angle(numbers, -1):
            degrees = 1
        if percent > 0 and 0.01 in numbers:
            percent -= 1
        elif not percent and self.wanted == "%" and 100 in numbers:
            percent = 1
        return _Measured(_of("*", parts), powers, degrees, percent)

    def _in_radians(self, tree: Tree) -> bool:
        """Whether anything in it settles the unit of an angle."""
        return any(
            isinstance(node, Amount)
            or is_pi(node)
            or (isinstance(node, str) and self.known[node])
            or (isinstance(node, Operation) and node.name in ("asin", "acos", "atan", "atan2"))
            for node in walk(tree)
        )

    def _is_bare_angle(self, tree: Tree) -> bool:
        large = any(isinstance(node, float) and node >= 10 for node in walk(tree))
        return large and not self._in_radians(tree)

    def _mismatch(self, message: str) -> None:
        if self.strict:
            raise MismatchError(message)

    def _unit(self, measured: _Measured) -> str:
        return self.units.with_powers(measured.powers)

    def _remedy(self, name: str) -> str:
        for n in range(1, len(name)):
            if name[:n] in self.known and name[n:] in self.known:
                return f"For a product, write {name[:n]}*{name[n:]}."
        return f"Use givens and earlier results. {suggestion(name, self.known)}"


def _of(name: str, parts: list[_Measured]) -> Operation:
    return Operation(name, tuple(part.tree for part in parts))


def _raised(base: _Measured, power: float, tree: Tree) -> _Measured:
    powers = tuple(round(power * own, 6) for own in base.powers)
    return _Measured(tree, powers, power * base.degrees, power * base.percent)


def _numbers(tree: Tree, side: int = 1) -> Iterator[float]:
    """The numbers that multiply it, a divisor as its reciprocal."""
    if tree == PI or (isinstance(tree, float) and tree):
        yield (tree if isinstance(tree, float) else math.pi) ** side
    elif isinstance(tree, Operation) and tree.name in ("*", "/", "-"):
        for operand in tree.operands:
            yield from _numbers(operand, -side if tree.name == "/" else side)


def is_pi(tree: Tree) -> bool:
    return tree == PI or (isinstance(tree, float) and abs(tree - math.pi) < 0.002)


def _converts_angle(factors: list[float], way: int) -> bool:
    """Whether they hold pi/180 (1) or 180/pi (-1), in any of their usual forms."""
    turn = any(_holds(factors, degrees**-way) for degrees in _TURNS)
    return (turn and _holds(factors, math.pi**way)) or _holds(factors, _DEGREE**way)


def _holds(factors: list[float], factor: float) -> bool:
    return any(math.isclose(own, factor, rel_tol=0.003) for own in factors)
