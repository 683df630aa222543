"""Signs that the exam, and not the class, is at fault."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from examgen.quantities.notation import plain
from examgen.reporting.item_analysis import Part, Question

_FEWEST_STUDENTS = 5
_HARDEST = 0.2  # facility
_STRONGEST = 0.27  # of the class: the usual upper group of item analysis
_FEWEST_STRONGEST = 4
_FEWEST_NEAR_MISSES = 3


@dataclass(frozen=True)
class QuestionWarning:
    kind: Literal["too_hard", "strongest", "near_misses"]
    question: Question
    part: Part
    finding: str
    tolerance: str = ""  # twice the present one, as an exam file would give it


def question_warnings(questions: Sequence[Question]) -> Iterator[QuestionWarning]:
    for question in questions:
        for part in question.parts:
            if part.item.students < _FEWEST_STUDENTS or part.item.facility is None:
                continue
            if part.item.facility <= _HARDEST:
                finding = f"The class earned {part.item.facility:.0%} of its marks.{_cause(part)}"
                yield QuestionWarning("too_hard", question, part, finding)
            elif finding := _strongest(part):
                yield QuestionWarning("strongest", question, part, finding + _cause(part))
            if finding := _near_misses(part):
                yield QuestionWarning("near_misses", question, part, finding, _doubled(part))


def _cause(part: Part) -> str:
    lost = part.rows[part.rows["marks"] < part.rows["most"]]
    causes = Counter(f"made the same mistake: {title}" for own in lost["mistakes"] for title in own)
    causes["left it blank"] = int((lost["status"] == "blank").sum())
    cause, count = causes.most_common(1)[0]
    return f" Of the {len(lost)} who lost marks, {count} {cause}." if 2 * count > len(lost) else ""


def _strongest(part: Part) -> str:
    marks, most, total = (part.rows[name].to_numpy() for name in ("marks", "most", "total"))
    rest = (total - marks).round(6)
    # Students who tie go in together, so that the roster's order decides nothing.
    top = rest >= np.sort(rest)[-math.ceil(_STRONGEST * len(rest))]
    if top.sum() < _FEWEST_STRONGEST or not (most[top].sum() and most[~top].sum()):
        return ""
    strong, others = marks[top].sum() / most[top].sum(), marks[~top].sum() / most[~top].sum()
    # A hard part on which they do far better than the rest is doing its job.
    if not (strong < min(0.5, others + 0.25) or strong < others - 0.25):
        return ""
    return (
        f"The {top.sum()} students who did best on the rest of the exam earned {strong:.0%} of "
        f"its marks, and the others {others:.0%}."
    )


def _near_misses(part: Part) -> str:
    names = ("status", "marks", "most", "value", "key", "tolerance")
    status, marks, most, value, key, tolerance = (part.rows[name].to_numpy() for name in names)
    lost = ((status == "wrong") | (status == "follow_through")) & (marks < most)
    near = lost & (abs(value - key) <= 2 * tolerance * (1 + 1e-9))
    if near.sum() < max(_FEWEST_NEAR_MISSES, 0.05 * part.item.students, 0.25 * lost.sum()):
        return ""
    gain = plain(float((most - marks)[near].sum()), 6)
    return (
        f"Twice the tolerance would accept {near.sum()} of the {lost.sum()} wrong answers, "
        f"and add {gain} mark{'s' * (gain != '1')} across the class."
    )


def _doubled(part: Part) -> str:
    """Empty where the tolerance is neither one share nor one amount for everybody."""
    rows = part.rows[part.rows["key"] != 0]
    units = {key.unit for key in rows["keyed"]}
    shares = {plain(200 * t, 6) for t in rows["tolerance"] / rows["key"].abs()}
    amounts = {plain(2 * t, 6) for t in rows["tolerance"]}
    if len(shares) == 1 and float(share := shares.pop()) < 100:
        return f"{share}%"
    if len(amounts) == len(units) == 1:
        unit = units.pop()
        return f"{amounts.pop()} {unit}" if unit else f"+-{amounts.pop()}"
    return ""
