"""Finding the one given, or the one unit, whose misreading gives a student's answers.

Each given in turn is moved until the model gives one of the wrong answers. That much is always
possible, so the value found must be borne out: by a second answer that does not depend on the
first, or by being a likely misreading, which the answers fix too exactly for it to be chance.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from examgen.marking.first_errors import Errors
from examgen.marking.fit import reach
from examgen.marking.misprints import as_printed, chance_of, likely_factor, roundest_factor
from examgen.marking.paper_model import PaperModel
from examgen.marking.rules import within
from examgen.marking.slips import Slip

_PROBE = 1.02  # the factor by which a given is first moved, to see what it changes
_ARITHMETIC = 1e-3  # the share by which working with four figures moves an answer
_MOST_CHANCE = 0.12
_SMALL_CHANGE = 0.4  # of a given, over which answers change about in proportion
_CLEARLY = 3  # tolerances

Names = tuple[str, ...]
Keys = Mapping[str, float]


@dataclass(frozen=True, slots=True)
class Misreading:
    givens: Names
    factor: float
    is_unit_slip: bool


@dataclass(frozen=True, slots=True)
class _Fit:
    givens: Names
    factor: float
    error: float  # how far the factor may be off, as the answer was rounded
    witnessed: bool  # whether more answers agree than follow from the one that was fitted


class Search:
    def __init__(self, errors: Errors, model: PaperModel) -> None:
        self._errors = errors
        self._model = model
        self._attempt = attempt = errors.attempts[0]
        self._answers = {part: answer.value for part, answer in attempt.written.items()}
        # A slight misreading can leave the first answer that it moves inside the tolerance.
        self._first = [part for part in errors.first if part in attempt.written] or [
            part
            for part, answer in self._answers.items()
            if abs(answer - attempt.keys[part]) > 2 * self._rounding(part)
        ]
        # Besides the misreading there may be one slip, if plenty of answers bear it out.
        self._spare = int(len(errors.first) > 3)
        self._is_far = any(errors.slip(part) is not Slip.NEAR for part in errors.first)

    def candidates(self) -> Iterator[Misreading]:
        """The likeliest first. Each has yet to be held against all the answers."""
        fits: list[_Fit] = []
        extremes: list[Misreading] = []
        for names in self._suspects():
            probe = self._keys(names, _PROBE)
            if not (probe and self._moves_the_errors(probe)):
                continue
            factor = as_printed(self._model, names)
            if factor != 1 and self._is_far and self._is_unit_slip(names, factor):
                yield Misreading(names, factor, True)
            if self._moves_their_way(probe):
                found = self._fit(names, probe)
                if isinstance(found, _Fit):
                    fits.append(found)
                else:
                    extremes += found
        for fit in fits if self._errors.first else ():
            if common := likely_factor(self._model, fit.givens, fit.factor, fit.error):
                yield Misreading(fit.givens, *common)
        yield from self._other_values([fit for fit in fits if len(fit.givens) == 1])
        yield from (each for each in extremes if self._is_unit_slip(each.givens, each.factor))

    def _is_unit_slip(self, names: Names, factor: float) -> bool:
        """A wrong unit can make a term vanish. If a named mistake does so too, that is likelier."""
        first = self._errors.first
        if not first or (self._errors.mistakes(first[0]) and factor < 1e-2):
            return False
        return self._agrees(self._keys(names, factor), closely=not self._is_far)

    def _other_values(self, fits: Sequence[_Fit]) -> Iterator[Misreading]:
        found = []
        for fit in fits:
            printed = float(self._model.numbers[fit.givens[0]].value)
            factor = roundest_factor(printed, fit.factor, fit.error)
            # Each given that fits is another chance of hitting a round number.
            chance = len(fits) * chance_of(printed, factor, fit.error)
            if fit.witnessed or (chance < _MOST_CHANCE and self._errors.first):
                found.append((chance, fit.givens, factor))
        return (Misreading(names, factor, False) for _, names, factor in sorted(found))

    def _suspects(self) -> list[Names]:
        """Each given alone, and for a slip of units, all that share a unit or a letter and unit."""
        givens = self._model.numbers
        suspects: list[Names] = [(name,) for name in givens]
        if self._is_far:
            for alike in (lambda n: (givens[n].unit, ""), lambda n: (givens[n].unit, n[0])):
                groups = groupby(sorted(givens, key=alike), key=alike)
                suspects += [tuple(names) for (unit, _), names in groups if unit]
        return list(dict.fromkeys(suspects))

    def _keys(self, names: Names, factor: float) -> Keys | None:
        return self._model.keys(dict.fromkeys(names, factor))

    def _shift(self, probe: Keys, part: str) -> float:
        key = self._attempt.keys[part]
        return (
            0
            if within(probe[part], key, 1e-9 * self._attempt.tolerances[part])
            else probe[part] - key
        )

    def _moves_the_errors(self, probe: Keys) -> bool:
        """Whether it reaches the first errors, and hardly touches the right answers."""
        keys, tolerances = self._attempt.keys, self._attempt.tolerances
        # A value that is zero may still change with the case, as when a gap closes.
        unmoved = [part for part in self._first if keys[part] and not self._shift(probe, part)]
        needed = self._probes_needed(probe)
        if len(unmoved) > self._spare or not needed:
            return False
        least = min(*map(abs, needed), _SMALL_CHANGE / (_PROBE - 1))
        right = self._errors.right
        return all(least * abs(probe[p] - keys[p]) <= _CLEARLY * tolerances[p] for p in right)

    def _probes_needed(self, probe: Keys) -> list[float]:
        """How many times the probe's change would bring each first error about."""
        keys = self._attempt.keys
        return [
            (self._answers[part] - keys[part]) / shift
            for part in self._first
            if (shift := self._shift(probe, part))
        ]

    def _moves_their_way(self, probe: Keys) -> bool:
        needed = self._probes_needed(probe)
        upward = sum(probes > 0 for probes in needed)
        if self._errors.first and min(upward, len(needed) - upward) > 1:
            return False
        return self._is_far or self._is_in_line(probe, needed[0])

    def _is_in_line(self, probe: Keys, probes: float) -> bool:
        """After a small error, every answer is about where that many probes would take it."""
        keys, tolerances = self._attempt.keys, self._attempt.tolerances
        if abs(probes) * (_PROBE - 1) > _SMALL_CHANGE:
            return True
        astray = 0
        for part, answer in self._answers.items():
            due, moved = probes * (probe[part] - keys[part]), answer - keys[part]
            astray += abs(moved - due) > 0.6 * max(abs(due), abs(moved)) + 2 * tolerances[part]
        return astray <= len(self._answers) // 4

    def _fit(self, names: Names, probe: Keys) -> _Fit | list[Misreading]:
        """The factor that gives the answers; or if they fix none, the slips of units to try."""
        keys = self._attempt.keys
        # Later answers inherit the rounding of earlier ones, so the earliest that will do is used.
        sharpness = {part: self._sharpness(probe, part) for part in self._first}
        part = next(p for p in sharpness if sharpness[p] >= max(sharpness.values()) / 5)
        if not sharpness[part]:
            return []
        tried: dict[float, Keys | None] = {}

        def answer_at(factor: float) -> float:
            found = tried[factor] = self._keys(names, factor)
            return found[part] if found else math.nan

        factor = reach(answer_at, (1, keys[part]), (_PROBE, probe[part]), self._answers[part])
        upward = (self._answers[part] - keys[part]) * (probe[part] - keys[part]) > 0
        has_unit = self._model.numbers[names[0]].unit
        extremes = [Misreading(names, 1e3 if upward else 1e-3, True)] if has_unit else []
        if not factor:
            return extremes if self._is_far else []
        if not self._agrees(fitted := tried[factor]):
            return []
        assert fitted
        slope = abs(answer_at(factor * _PROBE) - fitted[part]) / abs(factor * (_PROBE - 1))
        error = self._rounding(part) / slope if slope else math.inf
        if not error < 0.2 * abs(factor):
            return extremes
        witnessed = self._is_witnessed(fitted, part)
        # With nothing to bear it out, a displacement such as 1 is likelier to be invented.
        is_round = self._attempt.written[part].has_figures(1)
        if is_round and self._attempt.is_unknown(part) and not witnessed:
            return []
        return _Fit(names, factor, error, witnessed)

    def _sharpness(self, probe: Keys, part: str) -> float:
        """How exactly an answer fixes the given."""
        size = max(abs(self._attempt.keys[part]), abs(probe[part]))
        if not (size and self._answers[part]):
            return 0
        return (
            abs(self._shift(probe, part)) / size * abs(self._answers[part]) / self._rounding(part)
        )

    def _rounding(self, part: str) -> float:
        answer = self._attempt.written[part]
        exact = not answer.slack  # as a formula is
        return answer.slack + (1e-4 if exact else _ARITHMETIC) * abs(answer.value)

    def _agrees(self, keys: Keys | None, closely: bool = False) -> bool:
        """Whether the answers are roughly these keys."""
        if keys is None:
            return False
        attempt = self._attempt

        def misses(part: str) -> bool:
            allowed = self._rounding(part)
            if not closely:
                allowed = max(allowed, attempt.allowance(part, keys[part]))
            allowed += attempt.tolerances[part] / 30  # left by terms that cancel
            return not within(self._answers[part], keys[part], _CLEARLY * allowed)

        missed = sum(map(misses, self._first))
        if missed > self._spare or any(map(misses, self._errors.right)):
            return False
        # What follows magnifies rounding, so it is only held to be on the whole in place.
        following = [part for part in self._errors.following if part in self._answers]
        astray = sum(
            not within(self._answers[p], keys[p], 0.03 * abs(keys[p]) + attempt.tolerances[p])
            for p in following
        )
        return astray <= len(following) // (2 if missed else 3)

    def _is_witnessed(self, keys: Keys, fitted: str) -> bool:
        share = self._rounding(fitted) / abs(self._answers[fitted])
        agreeing = {
            p
            for p in self._first
            if within(self._answers[p], keys[p], self._rounding(p) + share * abs(keys[p]))
        }
        independent = self._errors.independent.intersection(self._first)
        if len(agreeing) < 0.75 * len(independent):
            return False
        return len(agreeing) > 2 or len(agreeing & independent) > 1
