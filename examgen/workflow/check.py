"""How a question's draws turn out."""

from collections import Counter
from statistics import median

from examgen.errors import InputError
from examgen.marking.named import check_shares
from examgen.records.record import Key, Variant
from examgen.variants.assign import check_marks
from examgen.variants.draw import draw_key
from examgen.variants.fairness import Objection, Standard
from examgen.variants.issued import IssuedVariants
from examgen.variants.plan import ExamSetup, Plan
from examgen.variants.survey import Judge, survey
from examgen.workflow.load import STUDENT
from examgen.workflow.outcome import Outcome, Progress, counted, silently

_MOST_SEEDS = 5
_WORDED = 40  # draws whose statement and solution are built too


def check(setup: ExamSetup, draws: int, progress: Progress = silently) -> Outcome:
    outcome = Outcome(input_at_fault=True)
    plans = setup.plans
    check_shares(setup.exam, setup.file)
    advance = progress("Checking", len(plans))
    samples = []
    for plan in plans:
        outcome.lines.append(f"Question {plan.number}: {plan.template.name}")
        samples += _check_plan(plan, draws, outcome)[:1]
        advance(1)
    if not outcome.failures and len(samples) == len(plans):
        check_marks(setup, [samples])
    return outcome


def _check_plan(plan: Plan, draws: int, outcome: Outcome) -> list[Variant]:
    refusals = []
    try:
        found = survey(plan)
        standard = found.standard
        outcome.warnings += found.warnings
    except InputError as error:
        standard = Standard()
        refusals.append(str(error))
    judge = Judge(plan, standard)
    accepted: list[Variant] = []
    rejected: Counter[str] = Counter()
    errors: dict[str, list[int]] = {}
    for seed in range(1, draws + 1):
        try:
            verdict = judge.draw(draw_key(str(seed), STUDENT, plan.number, 0))
            if isinstance(verdict, Objection):
                rejected[verdict.reason] += 1
                continue
            variant = plan.variant(verdict)
            if len(accepted) < _WORDED:
                plan.pose(variant)
            accepted.append(variant)
        except InputError as error:
            errors.setdefault(str(error), []).append(seed)
    lines = [
        f"{counted(draws, 'draw')}: {len(accepted) / draws:.1%} accepted, "
        f"{rejected.total() / draws:.1%} rejected, "
        f"{counted(sum(map(len, errors.values())), 'error')}",
        *(f"  {times / draws:6.1%}  {reason}" for reason, times in rejected.most_common()),
        *_spread(accepted),
    ]
    for message, seeds in list(errors.items())[:_MOST_SEEDS]:
        listed = ", ".join(map(str, seeds[:_MOST_SEEDS])) + (", ..." if seeds[_MOST_SEEDS:] else "")
        lines.append(f"Error with seed {listed}: {message}")
        if not any(message in refusal for refusal in refusals):
            refusals.append(f"{message} (repeat it with `examgen preview --seed {seeds[0]}`)")
    outcome.lines += [f"  {line}" for line in lines]
    outcome.failures += refusals
    return accepted


def _spread(variants: list[Variant]) -> list[str]:
    given_out = IssuedVariants()
    by_part: dict[str, list[Key]] = {}
    for variant in variants:
        if not given_out.clashes(variant):
            given_out.add(variant)
        for key in variant.keys:
            by_part.setdefault(key.part, []).append(key)
    lines = [f"{len(given_out)} of the {len(variants)} accepted draws are distinct"]
    for part, keys in by_part.items():
        if keys[0].kind == "number":
            values = [key.number for key in keys]
            spread = f"from {min(values):.4g} to {max(values):.4g}, median {median(values):.4g}"
            lines.append(f"  {part:<12} {spread} {keys[0].unit}".rstrip())
        elif keys[0].kind != "written":
            lines.append(
                f"  {part:<12} {counted(len({key.value for key in keys}), 'different key')}"
            )
    return lines
