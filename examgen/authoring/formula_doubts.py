"""Formulas whose units fit, but whose key is likely to be wrong by a factor."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from examgen.problems.derivation import Expression, FormulaStep
from examgen.quantities.expression_units import is_pi
from examgen.quantities.expressions import Amount, Tree, evaluate, walk
from examgen.quantities.formulas import Operation

_PREFIXES = (1e-9, 1e-6, 1e-3, 1e3, 1e6, 1e9)
_TURNS = ("Hz", "1/min")


def converting_factor(tree: Tree) -> float | None:
    """One such as 1000, 10^3 or 10*100."""
    # The innermost first, so that /1000 is named as it was written.
    for node in reversed(list(walk(tree))):
        factors = node.operands if isinstance(node, Operation) and node.name == "*" else (node,)
        with suppress(ArithmeticError, ValueError):
            value = math.prod(evaluate(own, float) for own in factors if _is_plain(own))
            if any(math.isclose(value, prefix) for prefix in _PREFIXES):
                return float(value)
    return None


def _is_plain(tree: Tree) -> bool:
    return not any(isinstance(node, str | Amount) for node in walk(tree))


def circular_frequencies(
    steps: Sequence[FormulaStep], derived: Mapping[str, Expression], units: Mapping[str, str]
) -> Iterator[str]:
    """sqrt(k/m) has the dimension of Hz, so the check of units lets it pass."""
    roots = {name: False for name, unit in units.items() if unit not in ("", *_TURNS)}
    for name, formula in {**derived, **{step.name: step.formula for step in steps}}.items():
        roots.pop(name, None)
        found = _is_bare_root(formula.tree, roots)
        if found and formula.unit in _TURNS:
            yield (
                f"{formula.place}: a root such as sqrt(k/m) is in rad/s, but this is given "
                f'in {formula.unit}. Divide it by 2*pi, or give it in "rad/s".'
            )
        elif found is not None and formula.unit not in ("", *_TURNS):
            roots[name] = found


def _is_bare_root(tree: Tree, roots: Mapping[str, bool]) -> bool | None:
    """None if something in it, such as the 4 of c/(4*L), may make turns of radians."""
    if isinstance(tree, str):
        return roots.get(tree)
    if not isinstance(tree, Operation) or any(map(is_pi, walk(tree))):
        return None
    if _is_root(tree):
        return True
    operands = tree.operands[:1] if tree.name == "^" else tree.operands
    found = [_is_bare_root(operand, roots) for operand in operands]
    return None if None in found else any(found)


def _is_root(tree: Operation) -> bool:
    halves = (0.5, Operation("*", (1.0, Operation("/", (2.0,)))))
    return tree.name == "sqrt" or (tree.name == "^" and tree.operands[1] in halves)
