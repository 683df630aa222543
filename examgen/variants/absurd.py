"""Values that nothing real has, which mostly come from a number meant in another unit."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from examgen.authoring.instance import Numerical
from examgen.problems.calculation import Calculation
from examgen.problems.structure import Structure
from examgen.quantities.units import dimension, ratio


class _Plausible(NamedTuple):
    what: str
    given: str  # the names of givens of this kind
    attribute: str  # of an element, or of its section
    least: float
    most: float
    units: tuple[str, ...]  # that of the bounds, and then the others that may have been meant


_LENGTHS = ("mm", "m", "in", "ft")
_MODULI = ("GPa", "MPa", "Pa", "ksi", "psi")
_PLAUSIBLE = (
    _Plausible("length", r"L\d*|span|length", "length", 10, 300e3, _LENGTHS),
    _Plausible("diameter", "diameter", "diameter", 1, 5e3, _LENGTHS),  # d1 may be a displacement
    _Plausible("area", r"A\d*", "area", 0.75, 1e8, ("mm^2", "m^2", "in^2")),
    _Plausible("second moment", r"I\d*", "second_moment", 0.1, 1e14, ("mm^4", "m^4", "in^4")),
    _Plausible("modulus", r"E\d*", "E", 0.5, 2000, _MODULI),
    _Plausible("shear modulus", r"G\d*", "G", 0.2, 2000, _MODULI),
    _Plausible("expansion", r"alpha\d*", "alpha", 1e-8, 1e-3, ("1/degC", "1/degF")),
    _Plausible("density", r"rho\d*", "rho", 0.05, 30e3, ("kg/m^3", "lb/in^3")),
    _Plausible("load", r"P[xy]?\d*", "", 0.01, 1e8, ("N", "kN", "lbf", "kip")),
)


def absurd_values(instance: Numerical) -> list[str]:
    """A sentence for each kind of value that is absurd in this draw."""
    found = []
    for kind in () if instance.symbols else _PLAUSIBLE:
        # A layer that conducts heat may be as thin as a film.
        least = 0 if instance.units.scale == "W-m" and kind.what == "length" else kind.least
        for name, value, unit in _values(instance, kind):
            if value and not least <= abs(value) * ratio(unit, kind.units[0]) <= kind.most:
                found.append(_warning(kind, name, value, unit))
                break
    return found


def _values(instance: Numerical, kind: _Plausible) -> Iterator[tuple[str, float, str]]:
    for given in instance.givens:
        named = re.fullmatch(kind.given, given.name) and not isinstance(given.value, str)
        if named and dimension(given.unit) == dimension(kind.units[0]):
            yield given.name, float(given.value), given.unit
    problem = instance.problem
    structure = problem.model if isinstance(problem, Calculation) else problem
    for n, element in enumerate(
        structure.model.elements if isinstance(structure, Structure) else ()
    ):
        holders = (element, getattr(element, "section", None))
        values = [getattr(holder, kind.attribute, None) for holder in holders]
        if kind.what == "length":
            values.append(math.hypot(getattr(element, "dx", 0), getattr(element, "dy", 0)))
        for value in values:
            if isinstance(value, float | int):
                unit = instance.units.working(kind.units[0])
                yield f"the {kind.what} of element {n + 1}", value, unit


def _warning(kind: _Plausible, name: str, value: float, unit: str) -> str:
    meant = [
        u for u in kind.units if kind.least <= abs(value) * ratio(u, kind.units[0]) <= kind.most
    ]
    remedy = f'If you meant {meant[0]}, write "{value:g} {meant[0]}".' if meant else "Check it."
    return (
        f"{name} is {value:g} {unit}, which is far from any real {kind.what}. Without a unit of "
        f"its own, a number here is in {unit}. {remedy}"
    )
