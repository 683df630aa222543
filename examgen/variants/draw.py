"""One student's numbers. They depend on the seed and the student's id, and on nobody else."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, count, islice

from examgen.authoring.instance import Verbal
from examgen.errors import InputError
from examgen.quantities.stable_random import stable_random
from examgen.records.record import Variant
from examgen.variants.fairness import Objection, Standard
from examgen.variants.plan import ExamSetup, Instance, Plan
from examgen.variants.survey import Judge

_MOST_REJECTIONS = 50_000
_TRIES_FOR_A_NEW_ITEM = 2000
_CLASS = ""  # in place of a student's id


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
        questions = list(enumerate(self.setup.exam.questions, start=1))
        # One paper is drawn for the class as a whole. It holds the questions that all share, and
        # sets how many multiple-answer items each gets in the others.
        common: dict[int, tuple[Plan, Instance]] = {}
        met: set[str] = set()
        for number, question in questions:
            plan = self._from_pool(
                number, _CLASS, [own.template.name for own, _ in common.values()]
            )
            if question.same_for_all or plan.template.topic == "theory":
                draws = self.fair_draws(judges[number, plan.source], _CLASS)
                common[number] = plan, _without_repeats(plan, draws, met)
        shared = {n: common[n] for n, question in questions if question.same_for_all}
        same = {number: plan.variant(instance) for number, (plan, instance) in shared.items()}
        met = {text for _, instance in shared.values() for text in _items(instance)}
        papers = [(student, dict(same), set(met)) for student in students]
        for number in (number for number, _ in questions if number not in same):
            for student, variants, met in papers:
                plan = self._from_pool(number, student, [v.template for v in variants.values()])
                draws = self.fair_draws(judges[number, plan.source], student)
                like = common[number][1] if number in common else None
                variants[number] = plan.variant(_without_repeats(plan, draws, met, like))
        return [[variants[number] for number, _ in questions] for _, variants, _ in papers]

    def _from_pool(self, number: int, student: str, used: Sequence[str]) -> Plan:
        plans = self.setup.pool(number)
        if len(plans) == 1:
            return plans[0]
        plans = [plan for plan in plans if plan.template.name not in used] or plans
        return plans[stable_random(f"{self.seed}|{student}|{number}|pool", len(plans))]


def _items(instance: Instance) -> set[str]:
    return {item.text for item in instance.theory.items} if isinstance(instance, Verbal) else set()


def _without_repeats(
    plan: Plan, draws: Iterator[Instance], met: set[str], like: Instance | None = None
) -> Instance:
    """A draw with no item that was `met`, and as much work as `like` if the stock allows."""
    new = (draw for draw in islice(draws, _TRIES_FOR_A_NEW_ITEM) if not _items(draw) & met)
    instance = next(new, None)
    if instance is None:
        raise InputError(
            f"{plan.rules.place}: {plan.template.name} has too few questions to avoid repeating "
            "one within a paper. Allow more topics, or ask fewer such questions."
        )
    if isinstance(instance, Verbal) and isinstance(like, Verbal):
        verbal = (draw for draw in chain([instance], new) if isinstance(draw, Verbal))
        instance = next((d for d in verbal if d.multiple == like.multiple), instance)
    met |= _items(instance)
    return instance
