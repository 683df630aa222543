"""What a simulated student is handed, and what they write on."""

import math
import re
from fractions import Fraction

_INCH, _POUND, _BTU = 0.0254, 4.4482216152605, 1055.056
# Sizes in N, m, s and K, by powers of force, length, time and temperature. They are kept apart
# from examgen.units, so that a wrong factor there shows as a wrong key here.
_SIZES = {
    (1, 0, 0, 0): {"N": 1, "kN": 1e3, "MN": 1e6, "lbf": _POUND, "kip": 1e3 * _POUND},
    (0, 1, 0, 0): {"um": 1e-6, "mm": 1e-3, "cm": 1e-2, "m": 1, "in": _INCH, "ft": 12 * _INCH},
    (0, 0, 1, 0): {"s": 1, "min": 60, "h": 3600},
    (0, 0, -1, 0): {"Hz": 1},
    (0, 0, 0, 1): {"degC": 1, "K": 1, "degF": 5 / 9},
    (1, -2, 0, 0): {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9}
    | {"psi": _POUND / _INCH**2, "ksi": 1e3 * _POUND / _INCH**2},
    (1, 1, 0, 0): {"J": 1, "kJ": 1e3, "Btu": _BTU},
    (1, 1, -1, 0): {"W": 1, "kW": 1e3},
    (1, -1, 2, 0): {"kg": 1, "lb": 0.45359237},
    (0, 0, 0, 0): {"rad": 1, "deg": 1, "%": 1},
}
_UNITS = {name: (size, powers) for powers, sizes in _SIZES.items() for name, size in sizes.items()}


def to_figures(value, figures):
    """Halves go away from zero, as people round."""
    return float(f"{value * (1 + 1e-13):.{figures}g}")


class Paper:
    """`paper["E1"]` is a given, in the units that the student works in."""

    def __init__(self, givens, options, parts, bases, in_symbols):
        self.options = options
        self.parts = parts  # the unit of each asked part, by its name
        self.in_symbols = in_symbols
        self._bases = [_UNITS[base][0] for base in bases]
        self.givens = {
            name: value if isinstance(value, str) else value * self.size(unit)
            for name, value, unit in givens
        }

    def __getitem__(self, name):
        return self.givens[name]

    def __contains__(self, name):
        return name in self.givens

    def get(self, name, default=0.0):
        return self.givens.get(name, default)

    def size(self, unit):
        """One `unit`, in the units that the student works in."""
        size = 1.0
        for side, sign in zip(unit.split("/"), (1, -1), strict=False):
            for name, power in re.findall(r"([A-Za-z%]+)(?:\^(\d))?", side):
                own, powers = _UNITS[name]
                own /= math.prod(base**n for base, n in zip(self._bases, powers, strict=True))
                size *= own ** (sign * int(power or 1))
        return size


class Sheet:
    """One attempt. `habit` is one of:

    exact       nothing is rounded
    rounds      displacements are written and carried to three figures, the rest to four;
                but in a formula the coefficients stay exact fractions, as the paper asks
    calculator  answers are written to three figures, and all their figures are carried on
    """

    def __init__(self, paper, random, habit, *, slip=("", None), mistake="", invented=None):
        self.paper = paper
        self.typed = {}  # the text of each asked part
        self.values = {}  # its number before rounding, in its own unit
        self.routes = {}
        self.pitfalls = set()
        self.unknowns = []  # the parts that come from solving equations
        self._invented = invented or {}
        self._random = random
        self.habit = habit
        self._slip = slip
        self._mistake = mistake

    def write(self, name, value, figures=4, symbols=""):
        """Write a value down, and go on with what this returns. It need not be an asked part.

        In a formula, `value` is the coefficient of `symbols`, such as "P*L/(A*E)".
        """
        if name not in self.paper.parts:
            return self.jot(value, figures)
        size = self.paper.size(self.paper.parts[name])
        value = float(value) / size
        value = self._invented.get(name, value)
        if name == self._slip[0]:
            value = self._slip[1](value)
        self.values[name] = value
        written = {"exact": 15, "rounds": figures}.get(self.habit, max(3, figures - 1))
        text = f"{to_figures(value, written):#.{written}g}".rstrip(".") if value else "0"
        if self.paper.in_symbols and self.habit == "rounds":
            text = f"({Fraction(value).limit_denominator(10**9)})"
        self.typed[name] = f"{text}*{symbols}" if symbols else text
        return self.jot(value, figures) * size

    def displacement(self, name, value, symbols=""):
        return self.write(name, value, 3, symbols)

    def jot(self, value, figures=4):
        """An intermediate value that no paper asks for."""
        rounds = self.habit == "rounds" and not self.paper.in_symbols
        return to_figures(value, figures) if rounds else float(value)

    def route(self, decision, *ways):
        """One of the sound ways to go on. A student keeps to it for the whole question."""
        if decision not in self.routes:
            self.routes[decision] = self._random.choice(ways)
        return self.routes[decision]

    def errs(self, mistake):
        """Whether this student makes the named mistake, which can be made at this point."""
        self.pitfalls.add(mistake)
        return mistake == self._mistake
