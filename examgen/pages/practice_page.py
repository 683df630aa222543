"""A page on which a student practises: each answer is checked, and the solution is at hand."""

import json
import math
import zlib
from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from examgen.authoring.instance import Numerical
from examgen.documents.outline import Front
from examgen.fem.working import Mistake, Working
from examgen.marking.attempt import solved
from examgen.marking.rules import POWER_OF_TEN, SIGN
from examgen.pages.blocks import blocks_html, prose_html
from examgen.pages.page import page, without_pictures
from examgen.pages.questions import Describe, question_html
from examgen.pages.typed_units import typed_units
from examgen.problems.content import PosedQuestion
from examgen.problems.sample_points import POINTS, sample, samples
from examgen.quantities.mathml import unset_maths
from examgen.records.record import Key


class Exercise(NamedTuple):
    packed: str  # JSON, compressed
    keys: Sequence[Key]
    pictures: dict[str, str]
    unset: list[str]  # LaTeX


@dataclass(frozen=True)
class Topic:
    title: str  # prose
    exercises: Sequence[Exercise]


def exercise(
    posed: PosedQuestion,
    describe: Describe,
    draws: Sequence[Numerical],
    spelt: Callable[[str], str] = str,
) -> Exercise:
    """`draws` holds the problem at each sample point of a formula, or else once if there is one."""
    keys = posed.variant.keys
    mistaken = [_mistaken(keys, draw) for draw in draws]
    question, pictures = without_pictures(question_html(posed, describe))
    solution, more = without_pictures(blocks_html(posed.solution))
    checks = {key.part: _check(key, mistaken, spelt) for key in keys}
    text = json.dumps({"question": question, "solution": solution, "checks": checks})
    packed = b64encode(zlib.compress(text.encode(), 9)).decode()
    return Exercise(packed, keys, pictures | more, unset_maths(question + solution))


def _check(
    key: Key, mistaken: Sequence[Mapping[Mistake, Mapping[str, float]]], spelt: Callable[[str], str]
) -> object:
    """What assets/verdict.js needs to mark one part. A formula has values at each sample point."""
    if key.kind not in ("number", "formula"):
        return {"key": key.value}
    right = samples(key) if key.kind == "formula" else [key.number]
    mistakes = []
    for mistake in mistaken[0]:
        values = [at[mistake][key.part] for at in mistaken if key.part in at.get(mistake, ())]
        if len(values) == len(right) and not math.isclose(values[0], right[0]):
            mistakes.append((spelt(mistake.title), values))
    check: dict[str, object] = {"key": right, "tolerance": key.tolerance, "mistakes": mistakes}
    if key.kind == "formula":
        check["points"] = [{name: sample(name, n) for name in key.allowed} for n in POINTS]
    return check


def _mistaken(keys: Sequence[Key], draw: Numerical) -> dict[Mistake, dict[str, float]]:
    """The answers, in the units asked, that each known mistake gives when it is made alone."""
    parts = [key.part for key in keys]
    return {
        mistake: {
            part: float(value) / draw.answer_units[part][1]
            for part, value in solved(draw.problem.work, Working(parts, mistake)).values.items()
            if part in parts and math.isfinite(value)
        }
        for mistake in solved(draw.problem.work, Working(parts)).pitfalls
    }


def practice_page(front: Front, topics: Sequence[Topic]) -> bytes:
    every = [each for topic in topics for each in topic.exercises]
    data = {
        "units": typed_units(key for each in every for key in each.keys),
        "pictures": {name: url for each in every for name, url in each.pictures.items()},
        "sign": SIGN.title,
        "power": POWER_OF_TEN.title,
        "topics": [[each.packed for each in topic.exercises] for topic in topics],
    }
    return page(
        "practice.html.jinja",
        front,
        ("verdict.js", "practice.js"),
        data,
        titles=[prose_html(topic.title) for topic in topics],
        rules=[prose_html(rule) for rule in front.instructions],
    )
