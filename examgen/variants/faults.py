"""Faults of a question as a whole, which no other draw would mend."""

import math
import re
from collections.abc import Iterator, Sequence

from examgen.authoring.instance import Numerical
from examgen.errors import suggestion
from examgen.fem.supports import PRESCRIBED_IGNORED
from examgen.files.validation import Place
from examgen.problems.derivation import OwnMistake
from examgen.variants.absurd import absurd_values
from examgen.variants.fairness import Standard


def faults(draws: Sequence[Numerical]) -> Iterator[str]:
    """Those for which a question is refused."""
    for part in draws[0].parts:
        if all(_is_printed(part, draw) for draw in draws):
            yield (
                f"{part} is asked, but the paper must print it as a given. Take it out of 'ask', "
                "or give what it is found from."
            )


def idle_descriptions(draw: Numerical) -> Iterator[str]:
    for name in draw.template.descriptions:
        if name not in draw.parts:
            place = Place(draw.template.file, "parts", name)
            yield f"{place}: no single answer has this name. {suggestion(name, draw.parts)}"


def idle_mistakes(draw: Numerical, standard: Standard) -> Iterator[str]:
    for mistake in draw.exact.pitfalls:
        if isinstance(mistake, OwnMistake) and mistake.name in standard.idle:
            yield (
                f"work with {mistake.title} would give the right answers on every paper. Write "
                "the wrong formula, or remove the mistake."
            )


def warnings(draws: Sequence[Numerical], standard: Standard, text: str) -> Iterator[str]:
    yield from next(filter(None, map(absurd_values, draws)), ())
    for name in dict.fromkeys(re.findall(r"\{\|(\w+)\|\}", text)):
        values = [g.value for draw in draws for g in draw.givens if g.name == name]
        if {value > 0 for value in values if value and not isinstance(value, str)} == {True, False}:
            yield (
                f"the text prints {name} without its sign, but it is negative on some papers and "
                f"positive on others. Write {{{name}}}, or draw it with one sign."
            )
    if not any(value for draw in draws for value in draw.answers.values()):
        yield "every answer is 0 on every paper. Check the loads, the formulas and what is asked."
    if PRESCRIBED_IGNORED.name in standard.idle:
        yield (
            "the value prescribed at a support changes none of the answers. Prescribe it "
            "elsewhere, or ask a result that it affects."
        )


def _is_printed(part: str, draw: Numerical) -> bool:
    names = (part, re.sub(r"\d+$", "", part))
    return part in draw.answers and any(
        math.isclose(given.value * draw.units.size(given.unit), draw.answers[part])
        for given in draw.givens
        if given.name in names and not isinstance(given.value, str)
    )
