"""Formulas as people write them, read by a small grammar that cannot run code.

Factors written side by side bind tighter than division, as in handwriting: PL/3EA is PL/(3EA).
Written operators keep their usual order: P*L/E*A is (P*L/E)*A.
"""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

MAX_LENGTH = 400
MAX_DEPTH = 20
MAX_POWER = 100

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan")},
    "ln": math.log,
}
_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": lambda *terms: sum(terms),
    "*": lambda *factors: math.prod(factors),
    "/": lambda divisor: 1 / divisor,
    "^": math.pow,
    **_FUNCTIONS,
}
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("×·⋅∙•∗", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("[{", "(")
    | dict.fromkeys("]}", ")")
    | {"√": "sqrt", "∆": "Δ", "≈": "=", "$": ""}
)
_NUMBER = re.compile(r"(?P<digits>[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?P<power>[eE][-+]?[0-9]+)?")
_LABEL = re.compile(r"\s*(?:[^\W\d][\w()]*\s*)?=")


class FormulaError(ValueError):
    """The text is not a formula. The message says why, in words that a student can follow."""


class Operation(NamedTuple):
    name: str
    operands: tuple[Any, ...]


_Tree = float | str | Operation


class _Token(NamedTuple):
    kind: str  # "number", "symbol", "function", "frac", "end", or the operator or bracket itself
    value: float | str = ""
    spaced: bool = False  # a space comes before it


@dataclass(frozen=True, slots=True)
class Formula:
    text: str
    rounded: bool  # it holds a decimal number, such as 0.333
    tree: _Tree

    def evaluate(self, values: Mapping[str, float]) -> float:
        """Its value, or nan where it has none."""
        try:
            value = _value(self.tree, values)
        except (ArithmeticError, ValueError):
            return math.nan
        return value if math.isfinite(value) else math.nan


def parse_formula(text: str, symbols: Sequence[str]) -> Formula:
    """The likeliest reading of the text."""
    return formula_readings(text, symbols)[0]


def formula_readings(text: str, symbols: Sequence[str]) -> tuple[Formula, ...]:
    """The likeliest reading, then another if the text honestly has one, as 1/2EA has."""
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"it is longer than {MAX_LENGTH} characters")
    plain = _plain(text)
    if label := _LABEL.match(plain):
        plain = plain[label.end() :]
    readings: dict[_Tree, Formula] = {}
    errors = []
    for other_letters, other_grouping in ((False, False), (False, True), (True, False)):
        try:
            tokens, rounded = _tokens(plain, symbols, other_letters)
            tree = _Parser(tokens, other_grouping).whole()
            readings.setdefault(tree, Formula(text.strip(), rounded, tree))
        except FormulaError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    return tuple(readings.values())[:2]


def _value(tree: _Tree, values: Mapping[str, float]) -> float:
    if isinstance(tree, Operation):
        return _OPERATIONS[tree.name](*(_value(operand, values) for operand in tree.operands))
    return float(values[tree]) if isinstance(tree, str) else tree


def _plain(text: str) -> str:
    """The text with ASCII operators, and with Greek letters spelt out."""
    text = "".join(char for char in text if unicodedata.category(char) != "Cf" or char == "\xad")
    text = re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", r"^(\g<0>)", text)  # first, or NFKC turns L² into L2
    text = re.sub("[¼-¾⅐-⅞]", r"(\g<0>)", re.sub(r"(\d+) ?([¼-¾⅐-⅞])", r"(\1+\2)", text))
    text = unicodedata.normalize("NFKC", text).replace("**", "^")
    text = re.sub(r"\\(?:cdot|times)", "*", re.sub(r"\\(?:left|right|[,;!])", "", text))
    text = re.sub(r"_\{(\w+)\}", r"_\1", re.sub(r"\\[dt]?frac", "frac", text))
    text = re.sub("[Α-ω]", _spelt, text.replace("\\", "").translate(_SIGNS))
    return text.strip().removesuffix(".")


def _spelt(letter: re.Match[str]) -> str:
    name = unicodedata.name(letter[0], "?").split()[-1].replace("LAMDA", "LAMBDA")
    return name.title() if letter[0].isupper() else name.lower()


def _spellings(text: str, symbols: Sequence[str], other: bool) -> dict[str, _Token]:
    """What each way of writing a name stands for. A symbol's own spelling always wins."""
    names = {name: _Token("function", name) for name in _FUNCTIONS}
    names |= {"pi": _Token("constant", math.pi), "frac": _Token("frac"), "x": _Token("*")}
    folded = [symbol.lower() for symbol in symbols]
    for symbol in symbols:
        bare = symbol.replace("_", "")
        forms = {bare, re.sub(r"(?<=\D)(?=\d)", "_", bare), re.sub("^d(?=[A-Z])", "Delta", bare)}
        if folded.count(symbol.lower()) == 1:
            forms |= {case(form) for form in forms for case in (str.lower, str.upper, str.title)}
        names |= dict.fromkeys(forms, _Token("symbol", symbol))
    # A keyboard has no ρ, so p stands for it. Beside a capital P it can be nothing else.
    if "rho" in symbols and ("P" not in symbols or "P" in text or ("pg" in text and not other)):
        names["p"] = _Token("symbol", "rho")
    return names | {symbol: _Token("symbol", symbol) for symbol in symbols}


def _tokens(text: str, symbols: Sequence[str], other: bool) -> tuple[list[_Token], bool]:
    names = _spellings(text, symbols, other)
    longest_first = sorted(names, key=len, reverse=True)
    tokens, rounded, at = [], False, 0
    while at < len(text):
        spaced = at > 0 and text[at - 1].isspace()
        if text[at].isspace():
            written = text[at]
        elif number := _NUMBER.match(text, at):
            # In 2E-3 and 2E1 the E is first of all the modulus; in 2.5E-3 it is a power of ten.
            modulus = (number["power"] or "")[:1] in symbols or number["power"] in symbols
            modulus = modulus and number["digits"].isdigit() and not other
            written = number["digits"] if modulus else number[0]
            rounded = rounded or not written.isdigit()
            tokens.append(_Token("number", float(written.replace(",", ".")), spaced))
        elif text[at] in "+-*/^()":
            written = text[at]
            tokens.append(_Token(written, written, spaced))
        elif written := next((name for name in longest_first if text.startswith(name, at)), ""):
            tokens.append(names[written]._replace(spaced=spaced))
        else:
            raise FormulaError(f"'{text[at]}' is not one of its symbols ({', '.join(symbols)})")
        at += len(written)
    return [*tokens, _Token("end")], rounded


def _combined(name: str, *operands: _Tree) -> _Tree:
    """The operation, worked out at once if it holds no symbol."""
    if name in "+*" and len(operands) == 1:
        return operands[0]
    operation = Operation(name, operands)
    if not all(isinstance(operand, float) for operand in operands):
        return operation
    value = Formula("", False, operation).evaluate({})
    if math.isnan(value):
        raise FormulaError("it divides by zero, or holds a number that is too large or not real")
    return value


class _Parser:
    def __init__(self, tokens: list[_Token], other_grouping: bool) -> None:
        self.ahead = tokens[::-1]
        self.last = _Token("end")
        self.other_grouping = other_grouping
        self.depth = 0

    def whole(self) -> _Tree:
        tree = self.sum()
        if not self.take("end"):
            raise FormulaError("its brackets do not match")
        return tree

    def take(self, *kinds: str) -> bool:
        if self.ahead[-1].kind not in kinds:
            return False
        self.last = self.ahead.pop()
        return True

    def sign(self) -> list[_Tree]:
        negative = False
        while self.take("+", "-"):
            negative ^= self.last.kind == "-"
        return [-1.0] if negative else []

    def sum(self) -> _Tree:
        terms = [self.product()]
        while self.ahead[-1].kind in ("+", "-"):
            terms.append(self.product())
        return _combined("+", *terms)

    def product(self) -> _Tree:
        factors = self.sign() + self.side_by_side()[0]
        while self.take("*", "/"):
            dividing = self.last.kind == "/"
            factors += self.sign()
            run, starts = self.side_by_side()
            if dividing:
                below = self.length_of_divisor(factors, starts)
                run[:below] = [_combined("/", _combined("*", *run[:below]))]
            factors += run
        return _combined("*", *factors)

    def length_of_divisor(self, above: list[_Tree], starts: list[_Token]) -> int:
        """How many of the factors side by side after a slash lie below the line."""
        whole = len(starts)
        slash_follows = self.ahead[-1].kind == "/"
        spaces = [n for n in range(1, whole) if starts[n].spaced]
        brackets = [n for n in range(1, whole) if starts[n].kind == "("]
        if starts[0].kind == "number" and all(isinstance(factor, float) for factor in above):
            # 1/3 PL/EA can only start with a fraction; 1/2 EA and 1/2EA may or may not.
            likely, other = (1, 1) if slash_follows else (1, whole) if 1 in spaces else (whole, 1)
        elif slash_follows and len(spaces) == 1:  # P/A L/E
            likely, other = spaces[0], whole
        else:  # P/E(L1/A1 + L2/A2)
            likely, other = whole, brackets[0] if brackets else whole
        return other if self.other_grouping else likely

    def side_by_side(self) -> tuple[list[_Tree], list[_Token]]:
        """Factors with no operator between them, and the token that starts each."""
        starts, factors = [self.ahead[-1]], [self.power()]
        while (start := self.ahead[-1]).kind not in ("+", "-", "*", "/", ")", "end"):
            if start.kind == "number" and (self.last.kind == "number" or not start.spaced):
                raise FormulaError(f"{start.value:g} needs * or ^ before it")
            starts.append(start)
            factors.append(self.power())
        return factors, starts

    def power(self) -> _Tree:
        base = self.atom()
        if not self.take("^"):
            return base
        exponent = _combined("*", *self.sign(), self.atom())
        if self.take("^") or (isinstance(exponent, float) and abs(exponent) > MAX_POWER):
            raise FormulaError(f"it holds a power of a power, or one above {MAX_POWER}")
        return _combined("^", base, exponent)

    def atom(self) -> _Tree:
        if self.take("number", "constant", "symbol"):
            if self.last.value == math.inf:
                raise FormulaError("it holds a number that is too large")
            return self.last.value
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise FormulaError(f"its brackets are more than {MAX_DEPTH} deep")
        if self.take("function"):
            tree = _combined(str(self.last.value), self.atom())
        elif self.take("frac"):
            tree = _combined("*", self.atom(), _combined("/", self.atom()))
        elif self.take("("):
            tree = self.sum()
            if not self.take(")"):
                raise FormulaError("its brackets do not match")
        else:
            raise FormulaError("a number or symbol is missing beside an operator or bracket")
        self.depth -= 1
        return tree
