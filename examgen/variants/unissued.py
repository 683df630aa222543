"""Variants that no student was given, and whose keys may therefore be shown."""

from collections.abc import Sequence
from itertools import islice

from examgen.authoring.instance import Verbal
from examgen.records.record import Variant
from examgen.variants.draw import Drawer
from examgen.variants.issued import IssuedVariants
from examgen.variants.plan import ExamSetup, Plan
from examgen.variants.survey import survey

_TRIES = 25  # for each variant wanted


def unissued(
    setup: ExamSetup, seed: str, plan: Plan, issued: Sequence[Variant], count: int
) -> list[Variant]:
    """Up to `count`. None has the givens or a question of `issued`, or answers that pass on one."""
    taken, asked = IssuedVariants(), set[str]()
    givens = {(variant.template, variant.givens): variant for variant in issued}
    for variant in givens.values():
        taken.add(variant)
        if variant.keys[0].kind in ("choice", "written"):
            theory = setup.plan(variant.number, variant.source).replay(variant.givens)
            asked |= _questions(theory)
    drawer = Drawer(
        setup,
        f"{seed}|practice page",
        {(plan.number, plan.source): survey(plan, issued=True).standard},
    )
    found: list[Variant] = []
    draws = drawer.fair_draws(drawer.judge(plan.number, plan.source), "")
    for instance in islice(draws, _TRIES * count):
        if (plan.template.name, instance.givens) in givens or _questions(instance) & asked:
            continue
        variant = givens[plan.template.name, instance.givens] = plan.variant(instance)
        if not taken.clashes(variant):
            taken.add(variant)
            asked |= _questions(instance)
            found.append(variant)
            if len(found) == count:
                break
    return found


def _questions(instance: object) -> set[str]:
    return {item.text for item in instance.theory.items} if isinstance(instance, Verbal) else set()
