"""Answers that belong to another paper, and how likely that is by coincidence.

Within a question, parts depend on each other, so the chance of a match is not calculated but
counted in the class itself. Questions are drawn independently, so their chances can be combined.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from examgen.files.spreadsheet import csv_bytes
from examgen.records.record import Student
from examgen.records.results import MarkedPaper
from examgen.reporting.matches import (
    CLOSE,
    Array,
    Matches,
    QuestionAnswers,
    answers_by_question,
    with_shared_papers,
)

LISTED_BELOW = 0.05
_MOST_HALVINGS = 4


@dataclass(frozen=True, slots=True)
class MatchingPart:
    question: int
    part: str
    written: float
    own_key: float
    other_key: float
    other_written: float  # NaN if the other student wrote no number
    fits_key: bool  # or else only the other student's answer

    @property
    def label(self) -> str:
        return f"Q{self.question}.{self.part}"


@dataclass(frozen=True, slots=True)
class SimilarPair:
    student: Student
    other: Student
    parts: tuple[MatchingPart, ...]
    probability: float  # at most, that independent work gives any pair in the class so alike

    @property
    def questions(self) -> list[int]:
        return sorted({part.question for part in self.parts})


def similar_pairs(papers: Sequence[MarkedPaper]) -> list[SimilarPair]:
    """The least likely first."""
    papers, sharing = with_shared_papers(papers)
    questions = [each for each in answers_by_question(papers, sharing) if each.counted.any()]
    if len(questions) < 2:
        return []
    pairs, chances = _chances(questions, len(papers))
    wrong = np.sum([answers.counted.any(axis=1) for answers in questions], axis=0)
    probabilities = _combined(chances, wrong)
    found = []
    for row in np.flatnonzero(probabilities.min(axis=1) < LISTED_BELOW):
        student, other = divmod(int(pairs[row]), len(papers))
        best = sorted(np.argsort(chances[row])[: probabilities[row].argmin() + 2])
        parts = tuple(part for n in best for part in _parts(questions[n], student, other))
        students = papers[student].paper.student, papers[other].paper.student
        found.append(SimilarPair(*students, parts, float(probabilities[row].min())))
    return sorted(_distinct(found), key=lambda pair: pair.probability)


def similarity_csv(pairs: Sequence[SimilarPair]) -> bytes:
    rows = (
        (p.student.id, p.other.id, " ".join(part.label for part in p.parts), f"{p.probability:.2g}")
        for p in pairs
    )
    return csv_bytes(("student_id", "other_id", "parts", "probability"), rows)


def _chances(questions: Sequence[QuestionAnswers], count: int) -> tuple[Array, Array]:
    """The pairs that match in several questions, and the chance of each question's match."""
    matches = [answers.matches() for answers in questions]
    ordered = [m.student * count + m.other for m in matches]
    either_way = [
        np.minimum(m.student, m.other) * count + np.maximum(m.student, m.other) for m in matches
    ]
    close = [np.unique(ids[m.points >= CLOSE]) for ids, m in zip(either_way, matches, strict=True)]
    pairs, times = np.unique(np.concatenate(ordered), return_counts=True)
    pairs = pairs[times > 1]
    chances = np.ones((len(pairs), len(questions)))
    for n, found in enumerate(matches):
        # Pairs that match elsewhere too are no measure of coincidence. Were they counted, each
        # copy would make the next look more ordinary.
        ordinary = ~np.isin(either_way[n], np.concatenate([*close[:n], *close[n + 1 :]]))
        wrong, sharing = questions[n].counted.any(axis=1), questions[n].sharing
        # Students with one paper agree by chance far more often, so they are counted apart.
        together = sharing.paper[found.student] == sharing.paper[found.other]
        on_one = int(sharing.others[wrong].sum())
        chance = _for_student(found, count)
        for own, trials in (
            (together, on_one),
            (~together, int(wrong.sum()) * (count - 1) - on_one),
        ):
            chance[own] = np.maximum(
                chance[own], _in_class(found.points[own], ordinary[own], trials)
            )
        several = np.isin(ordered[n], pairs)
        chances[np.searchsorted(pairs, ordered[n][several]), n] = chance[several]
    return pairs, chances


def _in_class(points: Array, ordinary: Array, trials: int) -> Array:
    """The share of ordinary pairs that match at least as well."""
    seen = points[ordinary]
    tally = np.bincount(seen, minlength=points.max(initial=0) + 1)
    as_good = tally[::-1].cumsum()[::-1][points]
    # The pair itself counts as one, halved for each part by which it passes every other.
    beyond = (points - seen.max(initial=CLOSE)) / CLOSE - 1
    itself = 0.5 ** np.clip(beyond, 0, _MOST_HALVINGS) * ~ordinary
    ordinary_trials = trials * (len(seen) + 1) / (len(ordinary) + 1)
    return np.asarray(np.minimum((as_good + itself) / (ordinary_trials + 1), 1))


def _for_student(found: Matches, count: int) -> Array:
    """The share of the remaining papers whose keys fit this student's answers at least as well."""
    tally = np.zeros((count, found.points.max(initial=0) + 1), int)
    np.add.at(tally, (found.student, found.key_points), 1)
    as_good = tally[:, ::-1].cumsum(axis=1)[:, ::-1][found.student, found.points]
    return np.asarray((as_good - (found.key_points == found.points)) / max(count - 1, 1))


def _combined(chances: Array, wrong: Array) -> Array:
    """For each pair, the probability from its best 2, 3, ... questions.

    Fisher's method combines the questions. Bonferroni's bound then allows for every student, set
    of their `wrong` questions and other paper, and for trying several sizes of set.
    """
    surprise = -np.log(np.sort(chances, axis=1)).cumsum(axis=1)
    students = np.bincount(wrong).tolist()
    columns = []
    for size in range(2, chances.shape[1] + 1):
        x = surprise[:, size - 1]
        term = fisher = np.exp(-np.minimum(x, 690))
        for n in range(1, size):
            term = term * x / n
            fisher = fisher + term
        sets = sum(many * math.comb(questions, size) for questions, many in enumerate(students))
        bound = fisher * float(sets * (len(wrong) - 1) * 2 ** (size - 1))
        columns.append(np.where((chances < 1).sum(axis=1) >= size, bound, 1))
    return np.column_stack(columns)


def _parts(answers: QuestionAnswers, student: int, other: int) -> Iterator[MatchingPart]:
    of_key, of_answer = answers.points(np.array([student]), np.array([other]))
    for n in np.flatnonzero(of_key[0] + of_answer[0]):
        values = answers.written[student], *answers.keys[[student, other]], answers.written[other]
        written, own_key, other_key, other_written = (float(row[n]) for row in values)
        yield MatchingPart(
            answers.number, answers.parts[n], written, own_key, other_key, other_written,
            fits_key=bool(of_key[0, n]),
        )  # fmt: skip


def _distinct(pairs: Sequence[SimilarPair]) -> Iterator[SimilarPair]:
    """Without the pairs that only repeat another, as two sheets from one source do."""

    def keyed(pair: SimilarPair) -> int:
        return sum(part.fits_key for part in pair.parts)

    explained: set[tuple[str, int]] = set()
    for pair in sorted(pairs, key=lambda pair: (-keyed(pair), pair.probability)):
        own = {(pair.student.id, number) for number in pair.questions}
        if own - explained:
            yield pair
            # Answers that the two merely share need no second row from the other's side.
            shared = {part.question for part in pair.parts if not part.fits_key}
            explained |= own | {(pair.other.id, number) for number in shared}
