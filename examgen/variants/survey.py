"""Trying a question out before any student's numbers are drawn."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count, islice

from examgen.authoring.given import Given
from examgen.authoring.instance import Numerical
from examgen.authoring.template import TemplateError, UnsolvableError, shipped_bank
from examgen.errors import InputError, suggestion
from examgen.records.record import GivenValue
from examgen.variants import faults
from examgen.variants.fairness import CONDITIONS, Objection, Standard, Trial, standard_of
from examgen.variants.plan import Instance, Plan, instructions
from examgen.variants.text_doubts import text_doubts
from examgen.variants.unusable import unusable_values

_PROBES = 60
_DRAWS_TO_FIND_ONE = 1500
_ENOUGH_FAIR = 8  # to tell the share of fair draws
_FEW = 0.03
_MOST_DRAWS = 10_000  # for a class, where so few are fair
_REMEDIES = {
    "sensible": "Check the units, lower the loads, or widen the ranges towards larger sections",
    "near_zero": "Widen the ranges, so that the effects do not cancel",
    "rounding": "Leave those parts out of 'ask', widen their tolerance or the ranges, or in a "
    "question file have students carry more figures, with figures = 6",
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


def survey(plan: Plan, students: int = 1, issued: bool = False) -> Survey:
    """Refuses a question with a fault, or with too few fair draws for so many `students`.

    Givens that were fixed on purpose, and a question already `issued`, get warnings instead.
    """
    standard, givens, draws = _probe(plan)
    found = [*plan.template.faults]
    found += map(plan.placed, faults.faults(draws)) if draws else []
    found += faults.idle_descriptions(draws[0]) if draws and not plan.rules.source.ask else []
    if found and not issued:
        raise InputError("\n".join(found))
    found += plan.template.warnings
    found += _doubts(plan, standard, givens, draws) if draws else ()
    names = {given.name for draw in draws for given in draw.givens}
    written = [*plan.words, *instructions(plan.rules.exam, plan.file)]
    found += (doubt for words in written for doubt in words.doubts(names))
    own = plan.rules.source.givens
    ranges = own or {name: values for given in givens for name, values in given.offered.items()}
    fixed_on_purpose = all(len(values.choices) == 1 for values in ranges.values())
    while True:
        fair, objections = _sample(Judge(plan, standard))
        if fair:
            break
        blocking = _blocking(objections)
        if not fixed_on_purpose or blocking.condition in standard.waived:
            verdict = plan.placed(f"none of {objections.total()} draws is fair:", blocking.reason)
            raise InputError("\n".join([*found, verdict, _advice(fair, objections, ranges)]))
        standard = replace(standard, waived=standard.waived | {blocking.condition})
        found.append(
            f"{plan.rules.place}: with the givens that you fixed, {blocking.reason}. "
            "They are used all the same."
        )
    share = fair / (fair + objections.total())
    if share < _FEW:
        as_shipped = plan.template.file.parent == shipped_bank() and not (
            own or plan.rules.source.ask
        )
        slow = not (issued or as_shipped) and students / share > _MOST_DRAWS
        effect = f"too few for {students} papers" if slow else "so a large class will be slow"
        verdict = f"only {share:.1%} of draws are fair, {effect}:"
        verdict = plan.placed(verdict, objections.most_common(1)[0][0].reason)
        found.append(f"{verdict}\n{_advice(fair, objections, ranges)}")
        if slow:
            raise InputError("\n".join(found))
    return Survey(standard, tuple(found))


def _doubts(
    plan: Plan, standard: Standard, givens: list[Given], draws: list[Numerical]
) -> Iterator[str]:
    """What the draws show to be seldom meant."""
    # The exam file's text comes first, and replaces the question file's.
    text = next((words for words in plan.words if words.kind == "text" and words.text), None)
    yield from map(plan.placed, faults.warnings(draws, standard, text.text if text else ""))
    if not plan.rules.source.ask:
        yield from map(plan.placed, faults.idle_mistakes(draws[0], standard))
    if text:
        yield from text_doubts(text, [own for own in plan.words if own.kind == "label"], draws)
    if plan.template.picture:
        yield from plan.template.picture.doubts(draws[0].givens)
    if plan.template.is_own_toml:
        yield from unusable_values(plan, givens, draws)


def _probe(plan: Plan) -> tuple[Standard, list[Given], list[Numerical]]:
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
        # Where a model has no solution, a slip that was only doubted is often the cause.
        causes = plan.template.warnings if isinstance(failure, UnsolvableError) else ()
        raise InputError("\n".join([*causes, plan.placed(str(failure))]))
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
    return standard_of(trials), givens, [trial.instance for trial in trials]


def _keys(purpose: str) -> Iterator[str]:
    return (f"{purpose}|{n}" for n in count())


def _sample(judge: Judge) -> tuple[int, Counter[Objection]]:
    """Draw until a few are fair. Returns how many were, and what was wrong with the others."""
    fair, objections = 0, Counter[Objection]()
    for key in islice(_keys("survey"), _DRAWS_TO_FIND_ONE):
        outcome = judge.draw(key)
        if isinstance(outcome, Objection):
            objections[outcome] += 1
        elif (fair := fair + 1) == _ENOUGH_FAIR:
            break
    return fair, objections


def _blocking(objections: Counter[Objection]) -> Objection:
    """The last condition that any draw reached is the one that stands in the way."""
    return max(objections, key=lambda o: (CONDITIONS.index(o.condition), objections[o]))


def _advice(fair: int, objections: Counter[Objection], names: Iterable[str]) -> str:
    chief = objections.most_common(4)
    shares = [f"  in {n / (fair + objections.total()):.0%}, {o.reason}" for o, n in chief]
    worst = chief[0][0] if fair else _blocking(objections)
    own = worst.reason.startswith("the condition ")
    remedy = "Loosen that condition, or widen the ranges" if own else _REMEDIES[worst.condition]
    return "\n".join([*shares, f"{remedy}. The givens to look at are {', '.join(names)}."])
