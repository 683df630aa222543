"""A stored formula such as "P*L/(3*A*E)" as a textbook would print it."""

from examgen.quantities.expression_tex import Typeset
from examgen.quantities.expressions import parse
from examgen.quantities.formulas import FormulaError
from examgen.quantities.notation import symbol_tex


def formula_tex(formula: str) -> str | None:
    """LaTeX maths, or None if this is no formula."""
    try:
        return Typeset(name_tex).tex(parse(formula))
    except FormulaError:
        return None


def name_tex(name: str) -> str:
    return r"\pi" if name == "pi" else symbol_tex(name)
