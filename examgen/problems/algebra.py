"""Expressions in symbols. Importing this loads sympy, so only questions in symbols do."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import sympy


def symbol(name: str) -> Any:
    return sympy.Symbol(name, positive=True)


def exact(number: float) -> Any:
    return sympy.Rational(f"{number:.12g}")


# How a question file's formulas are computed, as ON_NUMBERS is for numbers.
ON_SYMBOLS: dict[str, Callable[..., Any]] = {
    **{name: getattr(sympy, name) for name in ("sqrt", "log", "ln", "sin", "cos", "tan", "exp")},
    "factorial": sympy.factorial,
    "+": sympy.Add,
    "-": lambda value: -value,
    "*": sympy.Mul,
    "/": lambda divisor: 1 / divisor,
    "^": sympy.Pow,
    "number": lambda number: sympy.pi / 180 if number == math.pi / 180 else exact(number),
    "pi": lambda: sympy.pi,
}


@lru_cache(maxsize=4096)
def simplest(expression: Any) -> Any:
    return sympy.factor(expression)


@lru_cache(maxsize=4096)
def expression_tex(expression: Any) -> str:
    tex: str = sympy.latex(simplest(expression), long_frac_ratio=None)
    return tex


def as_typed(expression: Any) -> str:
    """sympy writes exp(1) as E, which here is a modulus."""
    return str(simplest(expression).xreplace({sympy.E: sympy.Symbol("exp(1)")}))


def common_factor(rows: Sequence[Sequence[Any]]) -> tuple[Any, list[list[Any]]]:
    """The symbols that all entries share, and what is left of each."""
    entries = [[simplest(entry) for entry in row] for row in rows]
    symbols = {entry.as_coeff_Mul()[1] for row in entries for entry in row if entry != 0}
    common = symbols.pop() if len(symbols) == 1 else sympy.Integer(1)
    return common, [[entry / common for entry in row] for row in entries]
