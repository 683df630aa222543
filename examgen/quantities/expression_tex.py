"""A formula as a textbook would print it, in its symbols or with numbers put in."""

import re
from collections.abc import Callable, Sequence

from examgen.quantities.expressions import Amount, Tree
from examgen.quantities.formulas import Operation
from examgen.quantities.notation import number_tex
from examgen.quantities.units import with_unit

_AROUND = {
    "sqrt": (r"\sqrt{", "}"),
    "abs": (r"\left|", r"\right|"),
    "floor": (r"\left\lfloor ", r"\right\rfloor "),
    "ceil": (r"\left\lceil ", r"\right\rceil "),
}
_FUNCTIONS = {
    "asin": r"\arcsin",
    "acos": r"\arccos",
    "atan": r"\arctan",
    "atan2": r"\mathrm{atan2}",
    "log": r"\ln",
    "log10": r"\log_{10}",
}
_COMPOUND = re.compile(r"\\,|\\times|\^|\\frac|[-+ ]")


class Typeset:
    """`name_tex` gives what stands for a name: its symbol, or with `numbers` its value."""

    def __init__(self, name_tex: Callable[[str], str], numbers: bool = False) -> None:
        self.name_tex = name_tex
        self.numbers = numbers

    def terms(self, tree: Tree) -> list[str]:
        """The pieces between which a long line may break."""
        if not (isinstance(tree, Operation) and tree.name == "+"):
            return [self.tex(tree)]
        first, *rest = tree.operands
        return [self.tex(first), *(("" if _is(t, "-") else "+") + self._term(t) for t in rest)]

    def tex(self, tree: Tree) -> str:
        if isinstance(tree, str):
            return self.name_tex(tree)
        if isinstance(tree, Amount):
            return with_unit(number_tex(tree.value, 12), tree.unit)
        if not isinstance(tree, Operation):
            return number_tex(tree, 12)
        name, operands = tree
        if name == "+":
            return "".join(self.terms(tree))
        if name == "-":
            return "-" + self._factor(operands[0])
        if name in ("*", "/"):
            above, below = _sides(tree)
            top = self._product(above)
            return rf"\frac{{{top}}}{{{self._product(below)}}}" if below else top
        if name == "^":
            return f"{self._base(operands[0])}^{{{self.tex(operands[1])}}}"
        if name == "factorial":
            return f"{self._base(operands[0])}!"
        if name == "pi":
            return r"\pi"
        inside = ", ".join(map(self.tex, operands))
        if name in _AROUND:
            return inside.join(_AROUND[name])
        return _FUNCTIONS.get(name, "\\" + name) + _bracketed(inside)

    def _term(self, tree: Tree) -> str:
        return self.tex(tree) if _is(tree, "-") else self._factor(tree)

    def _factor(self, tree: Tree) -> str:
        """In brackets, if it is a sum or has a sign."""
        tex = self.tex(tree)
        return _bracketed(tex) if _is(tree, "+") or tex.startswith("-") else tex

    def _base(self, tree: Tree) -> str:
        tex = self.tex(tree)
        whole = isinstance(tree, Operation) and tree.name not in ("pi", "abs")
        return _bracketed(tex) if whole or _COMPOUND.search(tex.strip()) else tex

    def _product(self, factors: Sequence[Tree]) -> str:
        if len(factors) < 2:
            return self.tex(factors[0]) if factors else "1"
        first, *rest = map(self._factor, factors)
        return first + "".join(
            (r"\times " if self.numbers or tex[0].isdigit() else " ") + tex for tex in rest
        )


def _is(tree: Tree, name: str) -> bool:
    return isinstance(tree, Operation) and tree.name == name


def _sides(tree: Operation) -> tuple[list[Tree], list[Tree]]:
    """The factors above and below the line."""
    above: list[Tree] = []
    below: list[Tree] = []
    for factor in tree.operands if tree.name == "*" else (tree,):
        if isinstance(factor, Operation) and factor.name == "/":
            divisor = factor.operands[0]
            whole = _is(divisor, "*") and not any(_is(own, "/") for own in divisor.operands)
            below += divisor.operands if whole else [divisor]
        elif factor != 1:
            above.append(factor)
    return above, below


def _bracketed(tex: str) -> str:
    return rf"\left({tex}\right)"
