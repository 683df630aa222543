"""A student's variant as the questions of an online quiz."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from examgen.authoring.instance import Numerical, Verbal
from examgen.authoring.question import Choice, Theory, Written
from examgen.authoring.wording import paragraphs, theory_blocks
from examgen.documents.formulas import formula_tex, name_tex
from examgen.documents.parts import parts_of
from examgen.errors import InputError
from examgen.exam.rules import Rules
from examgen.exporting.formula_values import as_numbers
from examgen.exporting.quiz import Calculation, Essay, Grid, Item, Selection
from examgen.problems.content import Block, Heading, Items, Paragraph, PosedQuestion, Table
from examgen.problems.show import listing, with_unit
from examgen.quantities.notation import number_tex, plain
from examgen.records.record import Key, Variant
from examgen.variants.house_style import HouseStyle
from examgen.variants.plan import ExamSetup, Plan
from examgen.workflow.issuing.outline import _SIGNS

_NUDGE = 1.03
_PROBES = 8  # variants on which the parts are compared


def items_of(setup: ExamSetup, variant: Variant) -> list[Item]:
    """One for a problem, and one for each of a theory question's keys."""
    instance = setup.as_issued(variant)
    if instance is None:
        raise InputError(
            f"{setup.file}: the template of question {variant.number} ({variant.template}) is "
            "gone or no longer gives the keys that were issued, so its solutions would not match "
            "them. Generate the exam into another --out, and export that."
        )
    plan = setup.plan(variant.number, variant.source)
    if isinstance(instance, Verbal):
        pairs = zip(instance.theory.items, variant.keys, strict=True)
        return [_theory(item, key, plan.style(instance)) for item, key in pairs]
    return [_calculation(plan.pose(variant), plan.rules)]


def _theory(item: Choice | Written, key: Key, style: HouseStyle) -> Item:
    if isinstance(item, Written):
        return Essay(*map(style.blocks, theory_blocks(Theory([item]), key.marks)))
    # The platform shuffles the options, so the solution cannot name them by letter.
    single = len(item.right) == 1
    statement = paragraphs(f"{item.text} {'Choose one.' if single else 'Choose all that apply.'}")
    solution = [Paragraph("**The answer is:**"), Items(item.right), *paragraphs(item.explanation)]
    options, right = ([*map(style.prose, texts)] for texts in (sorted(item.options), item.right))
    return Selection(style.blocks(statement), style.blocks(solution), options, right)


def _calculation(posed: PosedQuestion, rules: Rules) -> Calculation:
    statement: list[Block] = [Heading(posed.title)] if posed.title else []
    statement += posed.statement
    solution = list(posed.solution)
    # Some versions of Moodle give a gap without a weight one mark.
    keys = asked = [key for key in posed.variant.keys if key.marks]
    if formulas := any(key.kind == "formula" for key in asked):
        values, keys = as_numbers(asked, rules.place)
        where = listing([f"${name_tex(name)} = {plain(value)}$" for name, value in values.items()])
        statement.append(Paragraph(f"Work in symbols. **Then put** {where} into your result."))
        rows = [_evaluated(formula, number) for formula, number in zip(asked, keys, strict=True)]
        solution += [Heading(f"The values for {where}"), Table(["Part", "Formula", "Value"], rows)]
    grids = [Grid(part.matrix_tex(), *part.grid()) for part in parts_of(keys) if part.matrix]
    within = {key.part: _within(rules, key) for key in asked}
    source = posed.variant.source
    return Calculation(statement, solution, keys, _SIGNS, grids, within, source, formulas)


def _evaluated(formula: Key, number: Key) -> list[str]:
    tex = formula_tex(str(formula.value))
    shown = rf"$\displaystyle {tex}$" if tex else str(formula.value)
    return [f"${formula.symbol}$", shown, f"${number_tex(number.number)}$"]


def _within(rules: Rules, key: Key) -> str:
    """The rule and not the amount, which would give the key away."""
    if key.kind == "formula":
        return f"{plain(100 * key.tolerance)}%"
    amounts = [
        str(b) if b.unit is None else f"${with_unit(number_tex(b.amount), b.unit)}$"
        for b in rules.bounds(key.part, key.unit)
    ]
    return " or ".join(amounts) + (", whichever is wider" if len(amounts) > 1 else "")


def most_telling(plan: Plan, variants: Sequence[Variant]) -> list[str]:
    """The parts, starting with the one that best stands for the whole problem.

    It is asked in every variant, is never zero, and depends on the most givens: a stress that
    statics alone gives shows no finite element work. Of equals, it is the last asked.
    """
    reach: defaultdict[str, list[str]] = defaultdict(list)
    for variant in variants[:_PROBES]:
        for part, given in _dependences(plan, variant):
            reach[part].append(given)
    keys: dict[str, list[Key]] = {}
    for key in (key for variant in variants for key in variant.keys if key.marks):
        keys.setdefault(key.part, []).append(key)

    def merit(part: str) -> tuple[int, ...]:
        telling = sum(key.value not in (0, "0") for key in keys[part])
        return len(keys[part]), telling, len(set(reach[part])), len(reach[part])

    return sorted(keys, key=merit)[::-1]


def _dependences(plan: Plan, variant: Variant) -> Iterator[tuple[str, str]]:
    """Each part, with the name of each given that moves it."""
    drawn = plan.replay(variant.givens)
    if not isinstance(drawn, Numerical):
        return
    for given in variant.givens:
        if isinstance(given.value, str):
            continue
        nudged = replace(given, value=given.value * _NUDGE)
        with suppress(InputError):  # a count, say, takes no fraction
            other = plan.replay([nudged if g is given else g for g in variant.givens])
            assert isinstance(other, Numerical)
            for part in drawn.answers.keys() & other.answers.keys():
                # The penalty method lets everything depend very slightly on everything.
                if not math.isclose(other.answers[part], drawn.answers[part], rel_tol=1e-4):
                    yield part, given.name
