"""How hard each question and part was, and how well it told students apart."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from examgen.exam.file import Exam
from examgen.records.record import Key, Variant
from examgen.records.results import MarkedPaper

SHARES = ("correct", "follow_through", "wrong", "blank", "other")
_FEWEST_TO_CORRELATE = 3
_NO_SPREAD = 1e-9
_TYPES = {
    "student": int, "question": int, "source": int, "part": object, "status": object,
    "marks": float, "most": float, "value": float, "key": float, "tolerance": float,
    "mistakes": object, "keyed": object,
}  # fmt: skip


@dataclass(frozen=True)
class Item:
    """The figures of a question or part. None stands for one that does not exist."""

    students: int  # for whom it counts, and is marked
    pending: int
    marks: float
    facility: float | None
    discrimination: float | None
    shares: Mapping[str, float]


@dataclass(frozen=True)
class Part:
    name: str
    description: str  # empty for a multiple-choice item, which goes by its name in the bank
    item: Item
    rows: pd.DataFrame  # of the students counted in `item`


@dataclass(frozen=True)
class Question:
    """Each member of a pool is a question of its own here."""

    number: int
    source: int
    item: Item
    parts: list[Part]


@dataclass(frozen=True)
class Reliability:
    alpha: float | None
    items: int
    error: float | None  # the standard error of a student's total, in marks
    unmarked: list[int]  # the questions left out, as some of their marks are pending


def answer_table(papers: Sequence[MarkedPaper]) -> pd.DataFrame:
    """A row for each part of each paper that was handed in."""
    rows = [
        (
            student, part.question, variant.source,
            _choice_name(variant, key) if key.kind == "choice" else key.part,
            part.status, float(part.marks), float(key.marks),
            part.value if isinstance(part.value, float) else math.nan,
            key.value if key.kind == "number" else math.nan,
            key.tolerance, part.mistakes, key,
        )
        for student, marked in enumerate(papers)
        for part in marked.parts
        for key, variant in ((part.key, marked.paper.variants[part.question - 1]),)
    ]  # fmt: skip
    table = pd.DataFrame(rows, columns=list(_TYPES), dtype=object).astype(_TYPES)
    table = table.astype({"part": "category", "status": "category"})
    return table.assign(total=table.groupby("student")["marks"].transform("sum"))


def analyse(table: pd.DataFrame) -> list[Question]:
    questions = []
    status = table["status"]
    table = table.assign(pending=status == "pending", left_out=status == "not_counted")
    place: Any
    for place, rows in table.groupby(["question", "source"]):
        parts = []
        for name, own in rows.groupby("part", sort=False, observed=True):
            keys, waiting = own["keyed"].tolist(), own["pending"].to_numpy()
            unmarked = waiting | own["left_out"].to_numpy()
            marked = own[~unmarked] if unmarked.any() else own
            item = _item(marked, marked, int(waiting.sum()), own["most"].to_numpy().max())
            description = Counter(key.description for key in keys).most_common(1)[0][0]
            asked = name == keys[0].part
            parts.append(Part(str(name), description if asked else "", item, marked))
        if not any(part.description for part in parts):
            parts.sort(key=lambda part: (part.item.facility or 0, part.name))
        pending = rows.loc[rows["pending"], "student"].unique()
        marked = rows[~rows["left_out"] & ~rows["student"].isin(pending)]
        scores = marked.groupby("student").agg({"marks": "sum", "most": "sum", "total": "first"})
        most = rows.groupby("student")["most"].sum().max()
        item = _item(scores, marked, len(pending), most)
        questions.append(Question(int(place[0]), int(place[1]), item, parts))
    return questions


def reliability(table: pd.DataFrame, exam: Exam) -> Reliability:
    """Cronbach's alpha over questions. Over parts, which share their errors, it would flatter."""
    item_of = {
        number: number
        for number, rules in enumerate(exam.questions, start=1)
        if not (rules.drop or rules.give_to_all)
    }
    # Students answer different alternatives, so a whole choice is one item.
    for choice in exam.choices:
        item_of |= {number: choice.questions[0] for number in choice.questions if number in item_of}
    waiting = {item_of.get(n) for n in table.loc[table["status"] == "pending", "question"]}
    unmarked = [number for number, item in item_of.items() if item in waiting]
    items = table["question"].map({n: item for n, item in item_of.items() if n not in unmarked})
    scores = table.assign(item=items).groupby(["student", "item"])["marks"].sum().unstack()
    count, totals = scores.shape[1], scores.sum(axis=1).to_numpy()
    too_few = count < 2 or count <= len(waiting - {None})
    if too_few or len(totals) < _FEWEST_TO_CORRELATE or np.ptp(totals) < _NO_SPREAD:
        return Reliability(None, count, None, unmarked)
    variance = float(totals.var(ddof=1))
    alpha = count / (count - 1) * (1 - float(scores.var().sum()) / variance)
    error = math.sqrt(variance * max(1 - alpha, 0)) if alpha > 0 and not unmarked else None
    return Reliability(alpha, count, error, unmarked)


def _choice_name(variant: Variant, key: Key) -> str:
    """Papers draw different items for one place, and it is the item that may be at fault."""
    drawn = f"item{key.part.removeprefix('choice') or 1}"
    return next((str(given.value) for given in variant.givens if given.name == drawn), key.part)


def _item(scores: pd.DataFrame, answers: pd.DataFrame, pending: int, marks: float) -> Item:
    """`scores` has a row for each student, and `answers` one for each of their parts."""
    earned, most, total = (scores[name].to_numpy() for name in ("marks", "most", "total"))
    counts = Counter(answers["status"].tolist())
    shares = {status: counts[status] for status in SHARES}
    shares["other"] = len(answers) - sum(shares.values())
    return Item(
        len(scores),
        pending,
        float(marks),
        float(earned.sum() / most.sum()) if most.sum() else None,
        _correlation(earned, total - earned),
        {status: count / len(answers) for status, count in shares.items()} if len(answers) else {},
    )


def _correlation(first: Any, second: Any) -> float | None:
    if len(first) < _FEWEST_TO_CORRELATE or min(np.ptp(first), np.ptp(second)) < _NO_SPREAD:
        return None
    return float(np.corrcoef(first, second)[0, 1])
