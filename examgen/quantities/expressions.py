"""The formulas of a question file: a strict grammar that can run no code.

Students' formulas are read generously (formulas.py). An author's decide the key, so every
operator must be written and every name spelt exactly.
"""

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any, NamedTuple

from examgen.errors import InputError, comma_remedy, suggestion
from examgen.quantities.formulas import MAX_DEPTH, MAX_LENGTH, MAX_POWER, FormulaError, Operation
from examgen.quantities.units import dimension

_NOISE = 1e-12
_MOST_FACTORIAL = 100


class Amount(NamedTuple):
    """A number with a unit, such as 30 deg."""

    value: float
    unit: str


# "+" and "*" take any number of operands. "-" negates one, and "/" takes its reciprocal.
Tree = float | str | Amount | Operation


def _sum(*terms: float) -> float:
    """Exactly 0 where the terms cancel."""
    result = math.fsum(terms)
    return 0.0 if abs(result) <= _NOISE * max(map(abs, terms)) else result


def _circular(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda angle: 0.0 if abs(value := function(angle)) < _NOISE * abs(angle) else value


def _factorial(n: float) -> float:
    if not 0 <= round(n) <= _MOST_FACTORIAL or abs(n - round(n)) > 1e-9:
        raise ValueError(f"{n} has no factorial")
    return float(math.factorial(round(n)))


FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: _circular(getattr(math, name)) for name in ("sin", "cos")},
    "tan": lambda angle: FUNCTIONS["sin"](angle) / FUNCTIONS["cos"](angle),
    **{name: getattr(math, name) for name in ("asin", "acos", "atan", "atan2", "sqrt", "exp")},
    **{name: getattr(math, name) for name in ("sinh", "cosh", "tanh", "log", "log10")},
    "ln": math.log,
    "abs": abs,
    "factorial": _factorial,
    "min": min,
    "max": max,
    "floor": lambda x: float(math.floor(x + _NOISE * abs(x))),
    "ceil": lambda x: float(math.ceil(x - _NOISE * abs(x))),
}
# How to compute each operation, a "number" and "pi". Symbols have a table of their own.
ON_NUMBERS: dict[str, Callable[..., Any]] = {
    **FUNCTIONS,
    "+": _sum,
    "-": lambda value: -value,
    "*": lambda *factors: math.prod(factors),
    "/": lambda divisor: 1 / divisor,
    "^": math.pow,
    "number": float,
    "pi": lambda: math.pi,
    "<": lambda a, b: _sum(a, -b) < 0,
    "<=": lambda a, b: _sum(a, -b) <= 0,
    ">": lambda a, b: _sum(a, -b) > 0,
    ">=": lambda a, b: _sum(a, -b) >= 0,
    "==": lambda a, b: _sum(a, -b) == 0,
    "!=": lambda a, b: _sum(a, -b) != 0,
    "and": lambda *tests: all(tests),
    "or": lambda *tests: any(tests),
}
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
PI = Operation("pi", ())
RESERVED = frozenset({*FUNCTIONS, "pi", "and", "or"})
_SIGNS = str.maketrans({"−": "-", "×": "*", "·": "*", "π": "pi", "°": " deg"})
_TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[A-Za-z]\w*|[<>=!]=|\S", re.ASCII)


def parse(text: str, names: Collection[str] = (), *, condition: bool = False) -> Tree:
    """After a number, a word that is not among `names` is its unit."""
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"it is longer than {MAX_LENGTH} characters. Split it into steps.")
    parser = _Parser(_TOKEN.findall(text.translate(_SIGNS).replace("**", "^")), names)
    tree = parser.condition() if condition else parser.sum()
    if parser.next:
        raise parser.unexpected()
    return tree


def evaluate(
    tree: Tree, value_of: Callable[[str], Any], how: Mapping[str, Callable[..., Any]] = ON_NUMBERS
) -> Any:
    """Of a tree whose units have been converted. Raises ArithmeticError or ValueError."""
    if isinstance(tree, Operation):
        return how[tree.name](*[evaluate(operand, value_of, how) for operand in tree.operands])
    return value_of(tree) if isinstance(tree, str) else how["number"](tree)


def walk(tree: Tree) -> Iterator[Tree]:
    yield tree
    if isinstance(tree, Operation):
        for operand in tree.operands:
            yield from walk(operand)


def names_in(tree: Tree) -> list[str]:
    return list(dict.fromkeys(node for node in walk(tree) if isinstance(node, str)))


class _Parser:
    def __init__(self, tokens: list[str], names: Collection[str]) -> None:
        self.ahead = ["", *reversed(tokens)]
        self.names = names
        self.last = ""
        self.depth = 0

    @property
    def next(self) -> str:
        return self.ahead[-1]

    def take(self, *tokens: str) -> bool:
        if self.next not in tokens:
            return False
        self.last = self.ahead.pop()
        return True

    def unexpected(self) -> FormulaError:
        if self.next in ("", ")"):
            return FormulaError("something is missing, or its brackets do not match. Mend it.")
        if self.next[0].isalnum() or self.next == "(":
            return FormulaError(f"write * or another operator before '{self.next}'.")
        hints = {
            "=": "Write only what follows it, or == to compare.",
            ",": comma_remedy(self.last + "".join(self.ahead[::-1])) or "Remove it.",
            "!": "Write n! as factorial(n).",
        }
        hint = hints.get(self.next, "Use names, numbers, + - * / ^ and round brackets.")
        return FormulaError(f"'{self.next}' cannot stand here. {hint}")

    def joined(self, word: str, operand: Callable[[], Tree]) -> Tree:
        operands = [operand()]
        while self.take(word):
            operands.append(operand())
        return _combined(word, operands)

    def condition(self) -> Tree:
        return self.joined("or", lambda: self.joined("and", self.comparison))

    def comparison(self) -> Tree:
        left, tests = self.sum(), list[Tree]()
        while self.take(*COMPARISONS):
            operator, right = self.last, self.sum()
            tests.append(Operation(operator, (left, right)))
            left = right
        if not tests:
            raise (
                self.unexpected() if self.next else FormulaError("compare two values, as in a > b.")
            )
        return _combined("and", tests)

    def sum(self) -> Tree:
        terms = [self.signed(self.product)]
        while self.next in ("+", "-"):
            terms.append(self.signed(self.product))
        return _combined("+", terms)

    def signed(self, operand: Callable[[], Tree]) -> Tree:
        negative = False
        while self.take("+", "-"):
            negative ^= self.last == "-"
        return Operation("-", (operand(),)) if negative else operand()

    def product(self) -> Tree:
        factors = [self.power()]
        while self.take("*", "/"):
            dividing, factor = self.last == "/", self.signed(self.power)
            factors.append(Operation("/", (factor,)) if dividing else factor)
        return _combined("*", factors)

    def power(self) -> Tree:
        base = self.atom()
        if not self.take("^"):
            return base
        exponent = self.signed(self.atom)
        if self.next == "^":
            raise FormulaError("put brackets in a power of a power.")
        if any(isinstance(node, float) and node > MAX_POWER for node in walk(exponent)):
            raise FormulaError(f"it holds a power above {MAX_POWER}. Use a smaller one.")
        return Operation("^", (base, exponent))

    def atom(self) -> Tree:
        word = self.next
        if word == "(":
            return self.bracketed("")
        if not re.match(r"\.?\d|[A-Za-z]", word, re.ASCII):
            raise self.unexpected()
        self.take(word)
        if not word[0].isalpha():
            return self.amount(float(word))
        if self.next == "(" and word not in self.names and word != "pi":
            if word not in FUNCTIONS:
                raise FormulaError(f"there is no function '{word}'. {suggestion(word, FUNCTIONS)}")
            return self.bracketed(word)
        return PI if word == "pi" and word not in self.names else word

    def amount(self, value: float) -> Tree:
        if not math.isfinite(value):
            raise FormulaError("it holds a number that is too large. Use a smaller one.")
        unit = self.next
        if not re.fullmatch(r"[A-Za-z]+|%", unit) or unit in self.names or unit in RESERVED:
            return value
        try:
            dimension(unit)
        except InputError:
            raise self.unexpected() from None
        self.take(unit)
        if self.next == "^" and re.fullmatch("[1-9]", self.ahead[-2]):
            unit += self.ahead.pop() + self.ahead.pop()
        return Amount(value, unit)

    def bracketed(self, function: str) -> Tree:
        self.take("(")
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise FormulaError(f"its brackets are more than {MAX_DEPTH} deep. Split it into steps.")
        operands = [self.sum()]
        several = function in ("min", "max", "atan2")
        while several and self.take(","):
            operands.append(self.sum())
        if not self.take(")"):
            raise self.unexpected()
        if several and (len(operands) < 2 or (function == "atan2" and len(operands) > 2)):
            raise FormulaError(f"give {function} two values, as in {function}(a, b).")
        self.depth -= 1
        return Operation(function, tuple(operands)) if function else operands[0]


def _combined(name: str, operands: list[Tree]) -> Tree:
    return Operation(name, tuple(operands)) if len(operands) > 1 else operands[0]
