"""A stored formula such as "P*L/(3*A*E)" as a textbook would print it."""

import ast
import re

from examgen.quantities.notation import plain, symbol_tex

_NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*")
_PREFIX = "x_"  # keeps a symbol such as lambda from being read as a keyword


def formula_tex(formula: str) -> str | None:
    """LaTeX maths, or None if this is no formula. The text is only parsed, never run."""
    try:
        source = _NAME.sub(lambda name: _PREFIX + name[0], formula.strip().replace("^", "**"))
        return _tex(ast.parse(source, mode="eval").body)
    except (SyntaxError, ValueError, RecursionError):
        return None


def _tex(node: ast.expr) -> str:
    match node:
        case ast.Constant(int() | float() as number):
            return plain(number)
        case ast.Name(name):
            return name_tex(name.removeprefix(_PREFIX))
        case ast.Call(ast.Name(name), [argument]):
            if (function := name.removeprefix(_PREFIX)) == "sqrt":
                return rf"\sqrt{{{_tex(argument)}}}"
            return rf"\mathrm{{{function}}}{_bracketed(_tex(argument))}"
        case ast.BinOp(left, ast.Add(), right):
            return f"{_tex(left)}+{_term(right)}"
        case ast.BinOp(left, ast.Sub(), right):
            return f"{_tex(left)}-{_term(right)}"
        case ast.BinOp(base, ast.Pow(), power):
            simple = isinstance(base, ast.Name | ast.Constant)
            return f"{_tex(base) if simple else _bracketed(_tex(base))}^{{{_tex(power)}}}"
        case ast.BinOp(_, ast.Mult() | ast.Div(), _) | ast.UnaryOp(ast.USub()):
            negative, above, below = _factors(node)
            sign = "-" if negative else ""
            if below:
                return rf"{sign}\frac{{{_product(above)}}}{{{_product(below)}}}"
            return sign + (_product(above) if len(above) > 1 else _term(above[0]))
    raise ValueError("not a formula")


def name_tex(name: str) -> str:
    return r"\pi" if name == "pi" else symbol_tex(name)


def _factors(node: ast.expr) -> tuple[bool, list[ast.expr], list[ast.expr]]:
    """Whether the product is negated, and its factors above and below the line."""
    match node:
        case ast.UnaryOp(ast.USub(), operand):
            negative, above, below = _factors(operand)
            return not negative, above, below
        case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
            negative, above, below = _factors(left)
            flips, more_above, more_below = _factors(right)
            if isinstance(operator, ast.Div):
                more_above, more_below = more_below, more_above
            return negative != flips, above + more_above, below + more_below
    return False, [node], []


def _product(factors: list[ast.expr]) -> str:
    if len(factors) == 1:
        return _tex(factors[0])
    first, *rest = map(_term, factors)
    return first + "".join((r"\cdot " if term[0].isdigit() else " ") + term for term in rest)


def _term(node: ast.expr) -> str:
    """In brackets, if it is a sum or has a sign."""
    latex = _tex(node)
    is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
    return _bracketed(latex) if is_sum or latex.startswith("-") else latex


def _bracketed(latex: str) -> str:
    return rf"\left({latex}\right)"
