"""How a question's draws turn out."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field

from examgen.errors import ExamgenError, InputError
from examgen.marking.named import check_shares
from examgen.records.record import Key, Variant
from examgen.variants.assign import check_marks
from examgen.variants.draw import draw_key
from examgen.variants.fairness import Objection, Standard
from examgen.variants.issued import IssuedVariants
from examgen.variants.notation_check import check_notation
from examgen.variants.plan import ExamSetup, Plan
from examgen.variants.survey import Judge, survey
from examgen.workflow.latex_check import latex_faults
from examgen.workflow.load import STUDENT
from examgen.workflow.outcome import Outcome, Progress, silently

_MOST_ERRORS = 5
_WORDED = 40  # draws whose statement and solution are built too


@dataclass
class Draws:
    """How one template's draws turned out."""

    number: int
    template: str
    count: int
    accepted: list[Variant] = field(default_factory=list)
    rejected: Counter[str] = field(default_factory=Counter)  # by reason
    errors: dict[str, list[int]] = field(default_factory=dict)  # the seeds of each message

    @property
    def distinct(self) -> int:
        given_out = IssuedVariants()
        for variant in self.accepted:
            if not given_out.clashes(variant):
                given_out.add(variant)
        return len(given_out)

    @property
    def keys(self) -> dict[str, list[Key]]:
        by_part: dict[str, list[Key]] = {}
        for variant in self.accepted:
            for key in variant.keys:
                by_part.setdefault(key.part, []).append(key)
        return by_part


@dataclass(kw_only=True)
class Checked(Outcome):
    questions: list[Draws] = field(default_factory=list)


def check(setup: ExamSetup, draws: int, progress: Progress = silently) -> Checked:
    checked, plans = Checked(), setup.plans
    check_shares(setup.exam, setup.file)
    check_notation(setup)
    with suppress(ExamgenError):  # the rest needs no TeX
        checked.failures += latex_faults(setup, None)
    advance = progress("Checking", len(plans))
    for plan in plans:
        checked.questions.append(_check_plan(plan, draws, checked))
        advance(1)
    if not checked.failures and all(question.accepted for question in checked.questions):
        check_marks(setup, [[question.accepted[0] for question in checked.questions]])
    return checked


def _check_plan(plan: Plan, draws: int, outcome: Outcome) -> Draws:
    refusals = []
    try:
        found = survey(plan)
        standard = found.standard
        outcome.warnings += found.warnings
    except InputError as error:
        standard = Standard()
        refusals.append(str(error))
    judge = Judge(plan, standard)
    result = Draws(plan.number, plan.template.name, draws)
    for seed in range(1, draws + 1):
        try:
            verdict = judge.draw(draw_key(str(seed), STUDENT, plan.number, 0))
            if isinstance(verdict, Objection):
                result.rejected[verdict.reason] += 1
                continue
            variant = plan.variant(verdict)
            if len(result.accepted) < _WORDED:
                plan.pose(variant)
            result.accepted.append(variant)
        except InputError as error:
            result.errors.setdefault(str(error), []).append(seed)
    for message, seeds in list(result.errors.items())[:_MOST_ERRORS]:
        if not any(message in refusal for refusal in refusals):
            refusals.append(f"{message} (repeat it with `examgen preview --seed {seeds[0]}`)")
    outcome.failures += refusals
    return result
