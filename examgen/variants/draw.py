"""One student's numbers. They depend on the seed and the student's id, and on nobody else."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from examgen.authoring.instance import Verbal
from examgen.errors import InputError
from examgen.quantities.stable_random import stable_random
from examgen.records.record import Variant
from examgen.variants.fairness import Objection, Standard
from examgen.variants.plan import ExamSetup, Instance, Plan
from examgen.variants.survey import Judge

_MOST_REJECTIONS = 50_000
_TRIES_FOR_A_NEW_ITEM = 2000


def draw_key(seed: str, student: str, number: int, attempt: int) -> str:
    return f"{seed}|{student}|{number}|{attempt}"


@dataclass(frozen=True)
class Drawer:
    setup: ExamSetup
    seed: str
    standards: Mapping[tuple[int, int], Standard]

    def judge(self, number: int, source: int) -> Judge:
        return Judge(self.setup.plan(number, source), self.standards[number, source])

    def fair_draws(self, judge: Judge, student: str) -> Iterator[Instance]:
        rejected = 0
        for attempt in count():
            outcome = judge.draw(draw_key(self.seed, student, judge.plan.number, attempt))
            if not isinstance(outcome, Objection):
                rejected = 0
                yield outcome
            elif (rejected := rejected + 1) > _MOST_REJECTIONS:
                raise InputError(
                    f"{judge.plan.rules.place}: hardly any draw is fair ({outcome.reason}). "
                    "Widen its ranges; `examgen check` shows why draws are rejected."
                )

    def first_draws(self, students: Sequence[str]) -> list[list[Variant]]:
        """Each student's first fair variant of every question."""
        judges = {place: self.judge(*place) for place in self.standards}
        papers = []
        for student in students:
            variants: list[Variant] = []
            met: set[str] = set()
            for number in range(1, len(self.setup.exam.questions) + 1):
                plan = self._from_pool(number, student, variants)
                draws = self.fair_draws(judges[number, plan.source], student)
                variants.append(plan.variant(_without_repeats(plan, draws, met)))
            papers.append(variants)
        return papers

    def _from_pool(self, number: int, student: str, earlier: Sequence[Variant]) -> Plan:
        plans = self.setup.pool(number)
        if len(plans) == 1:
            return plans[0]
        used = {variant.template for variant in earlier}
        plans = [plan for plan in plans if plan.template.name not in used] or plans
        return plans[stable_random(f"{self.seed}|{student}|{number}|pool", len(plans))]


def _without_repeats(plan: Plan, draws: Iterator[Instance], met: set[str]) -> Instance:
    for _ in range(_TRIES_FOR_A_NEW_ITEM):
        instance = next(draws)
        if not isinstance(instance, Verbal):
            return instance
        items = {item.text for item in instance.theory.items}
        if not items & met:
            met |= items
            return instance
    raise InputError(
        f"{plan.rules.place}: {plan.template.name} has too few questions to avoid repeating one "
        "within a paper. Allow more topics, or ask fewer such questions."
    )
