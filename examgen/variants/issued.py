"""The variants of one question that have been given out."""

from bisect import bisect_left, bisect_right, insort
from collections import Counter
from dataclasses import dataclass, field
from heapq import heapify, heapreplace

from examgen.problems.sample_points import samples
from examgen.records.record import GivenValue, Variant

Answers = list[tuple[float, float]]  # each key and its tolerance


def answers_of(variant: Variant) -> Answers:
    """Empty for theory questions, whose answers need not differ between students."""
    answers = []
    for key in variant.keys:
        if key.kind == "number":
            answers.append((key.number, key.tolerance * (1 + 1e-7)))
        elif key.kind == "formula":
            answers.append((samples(key)[0], 1e-9 * abs(samples(key)[0])))
    return answers


@dataclass
class _Shelf:
    """Variants with the same parts, sorted by each key, so that few need comparing."""

    rows: list[Answers] = field(default_factory=list)
    columns: dict[int, list[tuple[float, int]]] = field(default_factory=dict)
    widest_share: dict[int, float] = field(default_factory=dict)
    widest: dict[int, float] = field(default_factory=dict)

    def add(self, answers: Answers) -> None:
        for i, (key, tolerance) in enumerate(answers):
            insort(self.columns.setdefault(i, []), (key, len(self.rows)))
            self.widest[i] = max(self.widest.get(i, 0), tolerance)
            share = tolerance / abs(key) if key else 1
            self.widest_share[i] = max(self.widest_share.get(i, 0), share)
        self.rows.append(answers)

    def holds(self, answers: Answers) -> bool:
        windows = []
        for i, column in self.columns.items():
            key, tolerance = answers[i]
            share, reach = self.widest_share[i], self.widest[i]
            reach = min(reach, abs(key) * share / (1 - share)) if share < 1 else reach
            reach = max(reach, tolerance)
            start = bisect_left(column, (key - reach, -1))
            end = bisect_right(column, (key + reach, len(column)))
            windows.append((end - start, i, start, end))
        if not windows:
            return False
        _, i, start, end = min(windows)
        return any(_alike(answers, self.rows[row]) for _, row in self.columns[i][start:end])


def _alike(first: Answers, second: Answers) -> bool:
    for (a, a_tolerance), (b, b_tolerance) in zip(first, second, strict=True):
        if abs(a - b) > a_tolerance and abs(a - b) > b_tolerance:
            return False
    return True


class IssuedVariants:
    def __init__(self) -> None:
        self._shelves: dict[tuple[str, ...], _Shelf] = {}
        self._variants: dict[tuple[GivenValue, ...], Variant] = {}
        self._uses: Counter[tuple[GivenValue, ...]] = Counter()
        self._queue: list[tuple[int, int, Variant]] = []

    def __len__(self) -> int:
        return len(self._variants)

    def clashes(self, variant: Variant) -> bool:
        """Whether another student's answers would all be marked right on it, or its on theirs."""
        answers = answers_of(variant)
        return bool(answers) and self._shelf(variant).holds(answers)

    def add(self, variant: Variant) -> None:
        if variant.givens not in self._variants:
            self._variants[variant.givens] = variant
            self._shelf(variant).add(answers_of(variant))
        self._uses[variant.givens] += 1

    def share(self) -> Variant:
        """The variant that the fewest students have. After this, nothing more may be added."""
        if not self._queue:
            variants = enumerate(self._variants.values())
            self._queue = [(self._uses[variant.givens], n, variant) for n, variant in variants]
            heapify(self._queue)
        uses, n, variant = self._queue[0]
        heapreplace(self._queue, (uses + 1, n, variant))
        return variant

    def _shelf(self, variant: Variant) -> _Shelf:
        return self._shelves.setdefault(tuple(key.part for key in variant.keys), _Shelf())
