"""Trying a question out before any student's numbers are drawn."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, islice

from examgen.authoring.given import Given
from examgen.authoring.instance import Numerical
from examgen.authoring.template import TemplateError, UnsolvableError
from examgen.errors import InputError, suggestion
from examgen.records.record import GivenValue
from examgen.variants.fairness import CONDITIONS, Objection, Standard, Trial, standard_of
from examgen.variants.plan import Instance, Plan

_PROBES = 60
_DRAWS_TO_FIND_ONE = 1500
_REMEDIES = {
    "sensible": "Check the units, lower the loads, or widen the ranges towards larger sections",
    "near_zero": "Widen the ranges, so that the effects do not cancel",
    "rounding": "Widen the ranges, or the tolerance",
    "mistakes": "Widen the ranges, so that the effect concerned is larger, or narrow the tolerance",
}


@dataclass(frozen=True, slots=True)
class Survey:
    standard: Standard
    warnings: tuple[str, ...] = ()


class Judge:
    """Judges draws, each set of givens once."""

    def __init__(self, plan: Plan, standard: Standard) -> None:
        self.plan = plan
        self.standard = standard
        self.verdicts: dict[tuple[GivenValue, ...], Objection | None] = {}

    def draw(self, key: str) -> Instance | Objection:
        try:
            instance = self.plan.build(self.plan.given(key))
            if not isinstance(instance, Numerical):
                return instance
            if instance.givens not in self.verdicts:
                trial = Trial(instance, self.plan.rules)
                self.verdicts[instance.givens] = trial.objection(self.standard)
        except UnsolvableError as error:
            return Objection("sensible", str(error))
        return self.verdicts[instance.givens] or instance


def survey(plan: Plan) -> Survey:
    """Refuses a question that allows no fair draw, unless its givens were fixed on purpose."""
    standard, givens = probe(plan)
    own = plan.rules.source.givens
    ranges = own or {name: values for given in givens for name, values in given.offered.items()}
    fixed_on_purpose = all(len(values.choices) == 1 for values in ranges.values())
    warnings = []
    while objections := _objections_to_all(Judge(plan, standard)):
        # The last condition that any draw reached is the one that stands in the way.
        blocking = max(objections, key=lambda o: (CONDITIONS.index(o.condition), objections[o]))
        if not fixed_on_purpose or blocking.condition in standard.waived:
            raise InputError(_refusal(plan, objections, blocking, list(ranges)))
        standard = replace(standard, waived=standard.waived | {blocking.condition})
        warnings.append(
            f"{plan.rules.place}: with the givens that you fixed, {blocking.reason}. "
            "They are used all the same."
        )
    return Survey(standard, tuple(warnings))


def probe(plan: Plan) -> tuple[Standard, list[Given]]:
    """Check the exam file against a few draws, and learn the question's standard from them."""
    givens: list[Given] = []
    instances: list[Instance] = []
    trials: list[Trial] = []
    failure: TemplateError | None = None
    for key in islice(_keys("probe"), _PROBES):
        givens.append(plan.given(key))
        try:
            instance = plan.build(givens[-1])
            trials += [Trial(instance, plan.rules)] if isinstance(instance, Numerical) else []
            instances.append(instance)
        except TemplateError as error:
            failure = failure or error
    if not instances:
        raise InputError(f"{plan.rules.place} ({plan.template.name}): {failure}")
    offered = {name: None for given in givens for name in given.offered}
    for name in plan.rules.source.givens:
        if name not in offered:
            raise InputError(
                f"{plan.rules.place}, givens: {plan.template.name} has no '{name}' with these "
                f"options. {suggestion(name, offered)}"
            )
    variant = plan.variant(instances[0])
    plan.rules.check(variant.keys)
    plan.pose(variant)  # a fault in the wording must stop the run before anything is issued
    return standard_of(trials), givens


def _keys(purpose: str) -> Iterator[str]:
    return (f"{purpose}|{n}" for n in count())


def _objections_to_all(judge: Judge) -> Counter[Objection]:
    """Empty as soon as one draw is fair."""
    objections: Counter[Objection] = Counter()
    for key in islice(_keys("survey"), _DRAWS_TO_FIND_ONE):
        outcome = judge.draw(key)
        if not isinstance(outcome, Objection):
            return Counter()
        objections[outcome] += 1
    return objections


def _refusal(
    plan: Plan, objections: Counter[Objection], blocking: Objection, names: list[str]
) -> str:
    shares = [
        f"  in {times / objections.total():.0%}, {objection.reason}"
        for objection, times in objections.most_common(4)
    ]
    return "\n".join(
        [
            f"{plan.rules.place} ({plan.template.name}): none of {objections.total()} draws "
            "is fair:",
            *shares,
            f"{_REMEDIES[blocking.condition]}. The givens to look at are {', '.join(names)}.",
        ]
    )
