"""The units that papers use, and the consistent sets in which problems are solved.

pint takes half a second to load in every worker, so the few units needed here have a table of
their own. A test holds it to pint's values.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

from examgen.errors import InputError

System = Literal["SI", "US"]
Scale = Literal["N-mm", "kN-m", "N-m", "W-m"]
Dimension = tuple[int, ...]

TEMPERATURES = ("degC", "K", "degF")
_INCH, _FOOT, _POUND, _BTU = 0.0254, 0.3048, 4.4482216152605, 1055.056
_BASES = ("force", "length", "time", "temperature", "rad", "deg", "%")
_SIZES: list[tuple[dict[str, int], dict[str, float]]] = [
    ({"force": 1}, {"N": 1, "kN": 1e3, "MN": 1e6, "lbf": _POUND, "kip": 1e3 * _POUND}),
    ({"length": 1}, {"um": 1e-6, "mm": 1e-3, "cm": 1e-2, "m": 1, "in": _INCH, "ft": _FOOT}),
    ({"time": 1}, {"s": 1, "min": 60, "h": 3600}),
    ({"time": -1}, {"Hz": 1}),
    ({"temperature": 1}, {"degC": 1, "K": 1, "degF": 5 / 9}),
    ({"force": 1, "length": -2}, {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9}),
    ({"force": 1, "length": -2}, {"psi": _POUND / _INCH**2, "ksi": 1e3 * _POUND / _INCH**2}),
    ({"force": 1, "length": 1}, {"J": 1, "kJ": 1e3, "Btu": _BTU}),
    ({"force": 1, "length": 1, "time": -1}, {"W": 1, "kW": 1e3}),
    ({"force": 1, "length": -1, "time": 2}, {"kg": 1, "lb": 0.45359237}),
    ({"rad": 1}, {"rad": 1}),
    ({"deg": 1}, {"deg": 1}),
    ({"%": 1}, {"%": 1}),
]
_SYMBOLS = {name: (size, powers) for powers, sizes in _SIZES for name, size in sizes.items()}

_IN_US = {
    "N": "lbf", "kN": "kip", "MN": "kip", "um": "in", "mm": "in", "cm": "in", "m": "ft",
    "Pa": "psi", "kPa": "psi", "MPa": "psi", "GPa": "ksi", "degC": "degF", "K": "degF",
    "J": "Btu", "kJ": "Btu", "W": "Btu/h", "kW": "Btu/h", "kg": "lb",
    "N*m": "lbf*in", "kN/m^3": "lbf/in^3",
}  # fmt: skip
_IN_SI = {
    "lbf": "N", "kip": "kN", "in": "mm", "ft": "m", "psi": "MPa", "ksi": "MPa", "degF": "degC",
    "Btu": "J", "lb": "kg", "Btu/h": "W",
}  # fmt: skip

# Force, length, time and temperature.
_WORKING = {
    ("SI", "N-mm"): ("N", "mm", "s", "degC"),
    ("US", "N-mm"): ("lbf", "in", "s", "degF"),
    ("SI", "kN-m"): ("kN", "m", "s", "degC"),
    ("US", "kN-m"): ("kip", "in", "s", "degF"),
    ("SI", "N-m"): ("N", "m", "s", "degC"),
    ("US", "N-m"): ("lbf", "in", "s", "degF"),
    ("SI", "W-m"): ("W*s/m", "m", "s", "degC"),
    ("US", "W-m"): ("Btu/ft", "ft", "h", "degF"),
}
_NAMED = {
    "N/mm^2": "MPa", "lbf/in^2": "psi", "kip/in^2": "ksi", "N/m^2": "Pa",
    "N*s^2/m": "kg", "N*s^2": "kg*m", "N*m*s^2": "kg*m^2", "N*s^2/m^2": "kg/m",
    "N*s^2/m^4": "kg/m^3", "1/s": "Hz",
}  # fmt: skip
_TEX = {
    "degC": r"{}^{\circ}\mathrm{C}",
    "degF": r"{}^{\circ}\mathrm{F}",
    "deg": r"{}^{\circ}",
    "um": r"\mu\mathrm{m}",
    "%": r"\%",
}


_HOW = "Build it with *, / and ^, as in W/(m^2*K), from:"
_TYPED = str.maketrans("⁻¹²³⁴µμº", "-1234uu°", "()")
# Other spellings. Those whose capitals tell them from another unit (mN, MN; Nm, nm) are left out.
_SPELT = {
    **{name.lower(): name for name in _SYMBOLS if name not in ("MN", "MPa", "K")},
    "°c": "degC", "c": "degC", "°f": "degF", "f": "degF", "°": "deg", "degree": "deg",
    "radian": "rad", "sec": "s", "hr": "h", "newton": "N", "inch": "in", "inche": "in",
    "feet": "ft", "percent": "%", "metre": "m", "meter": "m", "millimetre": "mm",
    "millimeter": "mm", "mpa": "MPa",
}  # fmt: skip


def meant_unit(unit: str) -> str:
    """Our spelling of one such as Pa.s, kNm, N mm^-2 or W/m²K, or "" if that is not clear."""
    factors, unit = [], unit.translate(_TYPED).replace("**", "^")
    for n, side in enumerate(unit.split("/")):
        for letters, power in re.findall(r"([^\d\s.·⋅×*^-]+)(?:\^?(-?\d)(?![\d.]))?", side):
            if not (names := _names_in(letters)):
                return ""
            powers = [1] * (len(names) - 1) + [int(power or 1)]
            factors += [(own, -p if n else p) for own, p in zip(names, powers, strict=True)]
    return "" if re.search(r"\d[\d.]*\d|[\s*/]\d", unit) else _product(*factors)


def _names_in(letters: str) -> list[str]:
    """The one unit, or the two that were written with nothing between them."""
    if letters in _SYMBOLS or letters == "mPa":
        return [letters] * (letters in _SYMBOLS)
    for word in (letters.lower(), letters.lower().removesuffix("s") * (len(letters) > 3)):
        if word in _SPELT:
            return [_SPELT[word]]
    found = re.fullmatch(r"([kM]?N|kn|KN|lbf|kip|kg|Pa)(mm|m|in|ft|s)|(m|kg)(K|°?C)", letters)
    return [_SPELT.get(own.lower(), own) for own in found.groups() if own] if found else []


def _powers(unit: str) -> dict[str, int]:
    """'W/(m^2*degC)' gives W: 1, m: -2, degC: -1."""
    powers: dict[str, int] = {}
    above, _, below = unit.replace(" ", "").partition("/")
    for side, sign in ((above, 1), (below.strip("()"), -1)):
        for factor in side.split("*"):
            if factor in ("", "1"):
                continue
            found = re.fullmatch(r"([A-Za-z%]+)(?:\^?(\d))?", factor)
            if not found or found[1] not in _SYMBOLS:
                meant = meant_unit(unit)
                remedy = f"Did you mean '{meant}'?" if meant else f"{_HOW} {', '.join(_SYMBOLS)}."
                raise InputError(f"'{unit}' is not a known unit. {remedy}")
            powers[found[1]] = powers.get(found[1], 0) + sign * int(found[2] or 1)
    return powers


def _product(*factors: tuple[str, int]) -> str:
    powers: dict[str, int] = {}
    for unit, exponent in factors:
        for name, power in _powers(unit).items():
            powers[name] = powers.get(name, 0) + power * exponent
    written = {name: name if abs(n) == 1 else f"{name}^{abs(n)}" for name, n in powers.items()}
    above = "*".join(written[name] for name, n in powers.items() if n > 0)
    below = [written[name] for name, n in powers.items() if n < 0]
    if not below:
        return above
    return f"{above or 1}/{below[0]}" if len(below) == 1 else f"{above or 1}/({'*'.join(below)})"


@cache
def dimension(unit: str) -> Dimension:
    powers = _powers(unit).items()
    return tuple(sum(n * _SYMBOLS[name][1].get(base, 0) for name, n in powers) for base in _BASES)


@cache
def ratio(unit: str, to: str) -> float:
    """How many `to` make one `unit`. Temperatures are differences."""
    if dimension(unit) != dimension(to):
        raise InputError(f"{unit or 'A plain number'} cannot be converted to {to or 'a number'}.")
    powers = _powers(_product((unit, 1), (to, -1)))
    return float(f"{math.prod(_SYMBOLS[name][0] ** n for name, n in powers.items()):.15g}")


@cache
def counterpart(unit: str, system: System) -> str:
    """The unit that `system` uses for the same purpose."""
    table = _IN_US if system == "US" else _IN_SI
    if unit in table:
        return table[unit]
    powers = _powers(unit)
    if not powers.keys() & table.keys():
        return unit
    return _product(*((table.get(name, name), power) for name, power in powers.items()))


@cache
def unit_tex(unit: str) -> str:
    """LaTeX maths for a unit."""
    tex = re.sub(r"[A-Za-z%]+", lambda name: _TEX.get(name[0], rf"\mathrm{{{name[0]}}}"), unit)
    return tex.replace("*", r"{\cdot}")


def with_unit(number: str, unit: str) -> str:
    if not unit:
        return number
    return number + ("" if unit == "deg" else r"\,") + unit_tex(unit)


def names_a_difference(name: str) -> bool:
    """Whether a temperature of this name is a difference, which has no zero to shift."""
    return bool(re.match(r"dT|[dD]elta_?T|rise|drop|change", name))


@dataclass(frozen=True, slots=True)
class Units:
    """A consistent set of units, such as N, mm and MPa."""

    system: System = "SI"
    scale: Scale = "N-mm"

    def working(self, unit: str) -> str:
        """This set's unit for what `unit` measures."""
        return _working(self.system, self.scale, unit)

    def with_powers(self, powers: Sequence[float]) -> str:
        """Its unit with these powers of force, length, time and temperature, for a message."""
        bases = zip(_WORKING[self.system, self.scale], powers, strict=True)
        if any(power % 1 or abs(power) > 9 for power in powers):
            return "*".join(f"({base})^{power:g}" for base, power in bases if power)
        unit = _product(*((base, int(power)) for base, power in bases))
        return _NAMED.get(unit, unit)

    def size(self, unit: str) -> float:
        """One `unit`, in this set."""
        return ratio(unit, self.working(unit))


@cache
def _working(system: System, scale: Scale, like: str) -> str:
    if (system, like) == ("SI", "K"):
        return like  # of the same size as degC, but not to be printed as that
    bases = (*_WORKING[system, scale], *_BASES[4:])
    unit = _product(*zip(bases, dimension(like), strict=True))
    unit = re.sub(r"\((ft(?:\^\d)?)\*h", r"(h*\1", unit)
    return _NAMED.get(unit, unit)
