"""The wrong answers to one question that fit another student's key or answers."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from examgen.records.record import Student
from examgen.records.results import MarkedPaper

Array = NDArray[Any]

NEAR, CLOSE = 1, 2  # the points for a part that agrees within 1 %, and to the figures written
_NEAR_SHARE = 0.0101
# An answer that fits more papers than this tells nothing. The limits keep the work linear.
_MOST_NEAR, _MOST_CLOSE = 16, 48


@dataclass(frozen=True)
class Matches:
    """A row for each pair of students, given by their places in the class."""

    student: Array
    other: Array
    points: Array
    key_points: Array  # of those, the ones that the other's key earns by itself


@dataclass(frozen=True)
class Sharing:
    """For each student, which paper they had, and how many others had it too."""

    paper: Array
    others: Array


def with_shared_papers(papers: Sequence[MarkedPaper]) -> tuple[list[MarkedPaper], Sharing]:
    """The class, and after it a row with no answers for each paper that several students had."""
    holders: dict[object, list[int]] = defaultdict(list)
    codes = Counter(marked.paper.code for marked in papers)
    for row, paper in enumerate(marked.paper for marked in papers):
        holders[(paper.code, paper.variants) if codes[paper.code] > 1 else row].append(row)
    rows, which, others = list(papers), list(range(len(papers))), [0] * len(papers)
    for first, *rest in holders.values():
        for row in (first, *rest):
            which[row], others[row] = first, len(rest)
        if rest and (paper := papers[first].paper).code:
            itself = replace(paper, student=Student(f"paper {paper.code}"))
            rows.append(MarkedPaper(itself, False, (), papers[first].maximum))
            which.append(first)
            others.append(0)
    return rows, Sharing(np.array(which), np.array(others))


class QuestionAnswers:
    """A row for each student and a column for each numerical part, with NaN for no number."""

    def __init__(
        self, papers: Sequence[MarkedPaper], number: int, repeats: set[int], sharing: Sharing
    ) -> None:
        """`repeats` holds the `id` of each part whose number its student had already written."""
        self.number = number
        keys = [marked.paper.variants[number - 1].keys for marked in papers]
        names = (key.part for own in keys for key in own if key.kind == "number")
        self.parts = list(dict.fromkeys(names))
        column = {part: n for n, part in enumerate(self.parts)}
        shape = (len(papers), len(column))
        self.keys, self.written = np.full(shape, np.nan), np.full(shape, np.nan)
        self.wrong, self.counted = np.zeros(shape, bool), np.zeros(shape, bool)
        self.mistake = np.zeros(len(papers), int)  # the one behind the first wrong answer, or 0
        mistakes: dict[tuple[str, ...], int] = {(): 0}
        self.sharing = sharing
        for row, marked in enumerate(papers):
            for key in keys[row]:
                if key.kind == "number":
                    self.keys[row, column[key.part]] = key.value
            first = True
            for part in marked.parts:
                if part.question != number or not (isinstance(part.value, float) and part.value):
                    continue
                place = row, column[part.key.part]
                self.written[place] = part.value
                if (
                    part.status != "correct"
                    and abs(part.value - part.key.number) > part.key.tolerance
                ):
                    self.wrong[place], self.counted[place] = True, id(part) not in repeats
                    if first:
                        self.mistake[row] = mistakes.setdefault(part.mistakes, len(mistakes))
                    first = False
        self.written[~((abs(self.written) > 1e-100) & (abs(self.written) < 1e100))] = np.nan
        # A right answer or a key that many students have points to none of them.
        shared = sharing.others[:, None] > 0
        self.their_keys = np.where(shared, np.nan, self.keys)
        self.their_answers = np.where(shared & ~self.wrong, np.nan, self.written)
        unit = 10 ** np.floor(np.log10(abs(self.written)) + 1e-12)
        self.slack = 1.001 * unit * np.where(_is_whole(self.written / unit * 100), 5e-3, 5e-4)

    def matches(self) -> Matches:
        count = len(self.keys)
        pairs = [
            self._candidates(n, targets[:, n])
            for n in range(len(self.parts))
            for targets in (self.their_keys, self.their_answers)
        ]
        student, other = np.divmod(np.unique(np.concatenate([np.zeros(0, int), *pairs])), count)
        student, other = student[student != other], other[student != other]
        of_key, of_answer = (p * self.counted[student] for p in self.points(student, other))
        points = np.maximum(of_key, of_answer).sum(axis=1)
        some = points > 0
        return Matches(student[some], other[some], points[some], of_key.sum(axis=1)[some])

    def points(self, student: Array, other: Array) -> tuple[Array, Array]:
        """For each pair and part, how well a wrong answer fits the other's key, and answer."""
        written, slack, theirs = self.written[student], self.slack[student], self.keys[other]
        near = _NEAR_SHARE * abs(written)

        def fit(targets: Array) -> Array:
            gap = abs(written - targets)
            points: Array = np.add(gap <= near, gap <= slack, dtype=np.int8) * self.wrong[student]
            return points

        # The same numbers on both papers, or the same known mistake, explain the same answer.
        explained = abs(self.keys[student] - theirs) <= _NEAR_SHARE * abs(theirs)
        # On one paper all the numbers are the same, and `similarity` counts what that explains.
        apart = (self.sharing.paper[student] != self.sharing.paper[other])[:, None]
        explained &= apart
        mistake = self.mistake[student]
        explained |= ((mistake > 0) & (mistake == self.mistake[other]))[:, None]
        return fit(self.their_keys[other]) * apart, fit(self.their_answers[other]) * ~explained

    def _candidates(self, column: int, targets: Array) -> Array:
        """Pairs, each as one number, found by searching the sorted targets."""
        students = np.flatnonzero(self.counted[:, column] & ~np.isnan(self.written[:, column]))
        written, order = self.written[students, column], np.argsort(targets)
        ranked = targets[order]

        def window(reach: Array, most: int) -> tuple[Array, Array]:
            start = np.searchsorted(ranked, written - reach, "left")
            size = np.searchsorted(ranked, written + reach, "right") - start
            return start, np.where(size <= most, size, 0)

        near = window(_NEAR_SHARE * abs(written), _MOST_NEAR)
        start, size = np.where(near[1] > 0, near, window(self.slack[students, column], _MOST_CLOSE))
        places = np.arange(size.sum()) + np.repeat(start - (size.cumsum() - size), size)
        return np.asarray(np.repeat(students, size) * len(targets) + order[places])


def answers_by_question(papers: Sequence[MarkedPaper], sharing: Sharing) -> list[QuestionAnswers]:
    repeats = set()
    for marked in papers:
        seen = set()
        for part in marked.parts:
            if isinstance(part.value, float):
                if abs(part.value) in seen:
                    repeats.add(id(part))
                seen.add(abs(part.value))
    return [QuestionAnswers(papers, v.number, repeats, sharing) for v in papers[0].paper.variants]


def _is_whole(values: Array) -> Array:
    return np.asarray(abs(values - np.round(values)) < 1e-7)
