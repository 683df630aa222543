"""The [[step]] tables of a question file."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from examgen.authoring.file_givens import FileGivens
from examgen.authoring.file_model import Datum
from examgen.authoring.question_tables import StepTable
from examgen.errors import InputError
from examgen.fem.working import Mistake
from examgen.files.validation import Place
from examgen.problems.calculation import step_kind
from examgen.problems.derivation import Expression, FormulaStep, OwnMistake
from examgen.quantities.expressions import Tree, names_in, walk
from examgen.quantities.formulas import Operation
from examgen.quantities.units import names_a_difference

MOST_DEGREE = 16  # of a formula in symbols, beyond which it takes too long to simplify
_TYPED = ("+", "-", "*", "/", "^", "pi", "sqrt", "ln", "log", "sin", "cos", "tan", "exp")


def file_steps(
    givens: FileGivens, data: Sequence[Datum], asked: Collection[str]
) -> tuple[list[FormulaStep], list[Datum]]:
    """The steps in order, and the model's data that come from them and so are not printed."""
    steps: dict[str, FormulaStep] = {}
    for n, table in enumerate(givens.file.steps):
        for name, text in table.entries.items():
            if {name, table.name} & {*steps, *givens.known}:
                place = Place(givens.path, "step", n, "name")
                raise InputError(f"{place}: {table.name} is a given or an earlier step. Rename it.")
            steps[name] = _step(givens, n, name, text, steps)
    hidden = [d for d in data if d.names and (d.part in asked or steps.keys() & set(d.names))]
    early = {name for datum in hidden for name in datum.names}
    for name, step in reversed(steps.items()):
        if name in early:
            early.update(*(names_in(own.tree) for own in (step.formula, *step.mistakes.values())))
            steps[name] = replace(step, early=True)
    for datum in hidden:
        assert isinstance(datum.source, Expression)
        if datum.place.keys[1] == "nodes" or datum.unit == "deg":
            raise InputError(f"{datum.place}: the figure shows this, so use givens and no step.")
        if datum.source.tree == datum.part:
            steps[datum.part] = replace(steps[datum.part], by_model=True)
        elif datum.part in asked and datum.part not in steps:
            kind = step_kind(datum.unit)
            steps[datum.part] = FormulaStep(
                datum.part, "", datum.source, kind, early=True, by_model=True
            )
            datum.source = replace(datum.source, tree=datum.part, _converted=datum.part)
    if givens.file.symbols:
        _check_symbolic(steps.values(), givens.file.symbols)
    return sorted(steps.values(), key=lambda step: not step.early), hidden


def _step(givens: FileGivens, n: int, name: str, text: str, done: Collection[str]) -> FormulaStep:
    table = givens.file.steps[n]
    formula = givens.expression(text, table.unit, Place(givens.path, "step", n, "formula"))
    later = {own for step in givens.file.steps[n:] for own in step.entries if own not in done}
    if ahead := [own for own in formula.names if own in later]:
        raise InputError(
            f"{formula.place}: {ahead[0]} is not an earlier step. Move its [[step]] above this "
            "one, or rename this one."
        )
    difference = table.difference
    if difference is None:
        difference = names_a_difference(table.name) or _is_difference(formula.tree)
    index = name.removeprefix(table.name).strip("_").replace("_", ",")
    symbol = table.symbol.strip("$")
    return FormulaStep(
        name,
        table.description,
        formula,
        step_kind(table.unit, givens.file.figures, True, difference),
        f"{symbol}_{{{index}}}" if symbol and index else symbol,
        table.note,
        dict(_mistakes(givens, n, table)),
        matrix=table.name if index else "",
    )


def _mistakes(givens: FileGivens, n: int, step: StepTable) -> Iterator[tuple[Mistake, Expression]]:
    for m, table in enumerate(step.mistakes):
        place = Place(givens.path, "step", n, "mistakes", m)
        wrong = givens.expression(table.formula, step.unit, place)
        wrong.strict = False  # a wrong formula may well have the wrong units
        title = table.message.strip()
        if re.fullmatch(r"[A-Z].*[.!]", title, re.DOTALL):  # a sentence of its own
            title = f"this mistake: {title[:-1]}"
        yield OwnMistake(table.name or f"{givens.path.stem}_{step.name}_{m + 1}", title), wrong


def _is_difference(tree: Tree) -> bool:
    """Whether it is one temperature less another, as T1 - T2 is."""
    if isinstance(tree, str):
        return names_a_difference(tree)
    if not isinstance(tree, Operation):
        return False
    if tree.name != "+":
        return tree.name in ("*", "-", "abs") and any(map(_is_difference, tree.operands))
    terms = [term for term in tree.operands if not _is_difference(term)]
    taken = sum(isinstance(term, Operation) and term.name == "-" for term in terms)
    plain = all(len(list(walk(term))) <= 2 for term in terms)
    return plain and len(terms) == 2 * taken


def _check_symbolic(steps: Collection[FormulaStep], symbols: Collection[str]) -> None:
    degrees = dict.fromkeys(symbols, 1.0)

    def degree(tree: Tree) -> float:
        if not isinstance(tree, Operation):
            return degrees.get(tree, 0) if isinstance(tree, str) else 0
        own = [degree(operand) for operand in tree.operands]
        if tree.name == "^":
            powers = [x for x in walk(tree.operands[1]) if isinstance(x, float)]
            return own[0] * max(powers, default=4) + own[1]
        return sum(own) if tree.name == "*" else max(own, default=0)

    for step in steps:
        tree = step.formula.tree
        for node in walk(tree):
            if not isinstance(node, Operation) or node.name in _TYPED:
                continue
            if node.name != "factorial" or degree(node):  # that of a given is a plain number
                raise InputError(
                    f"{step.formula.place}: students cannot type {node.name}() in a formula. "
                    "Write it another way."
                )
        degrees[step.name] = degree(tree)
        if degrees[step.name] > MOST_DEGREE:
            raise InputError(
                f"{step.formula.place}: its degree in the symbols is above {MOST_DEGREE}. "
                "Simplify it."
            )
