"""Values that an author listed for a given, but with which no paper can be made."""

from collections import Counter
from collections.abc import Iterator, Sequence

from examgen.authoring.given import Given
from examgen.authoring.instance import Numerical
from examgen.authoring.ranges import Values
from examgen.authoring.template import TemplateError
from examgen.records.record import GivenValue
from examgen.variants.plan import Plan

_OFTEN = 5  # in the probes, as one of a short list is and one of a long range is not
_TRIES = 60


def unusable_values(
    plan: Plan, tried: Sequence[Given], solved: Sequence[Numerical]
) -> Iterator[str]:
    used = {value for draw in solved for value in draw.givens}
    counts = Counter(value for given in tried for value in given.drawn.values())
    for value, count in counts.items():
        listed = any(len(g.offered.get(value.name, Values(())).choices) > 1 for g in tried)
        if listed and count >= _OFTEN and value not in used and (why := _failure(plan, value)):
            shown = value.value if isinstance(value.value, str) else f"{value.value:g}"
            said = f"{value.name} is never {shown} {value.unit}".strip()
            yield plan.placed(
                f"{said}, as that gives no paper. Change or remove it.\n  {why}", said
            )


def _failure(plan: Plan, value: GivenValue) -> str:
    """Why the last of many draws with this value failed, if they all did."""
    fixed = {**plan.rules.source.givens, value.name: Values((value.value,), value.unit)}
    why = ""
    for n in range(_TRIES):
        try:
            instance = plan.build(Given(plan.units, f"unusable|{n}", fixed, marks=plan.marks))
            if not isinstance(instance, Numerical) or instance.answers:
                return ""
        except TemplateError as error:
            why = str(error)
    return why.removeprefix(f"{plan.template.file}, ")
