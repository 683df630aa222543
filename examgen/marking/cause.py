"""The one cause that explains several wrong answers: a misread given, or a slip of units."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from examgen.fem.working import Mistake
from examgen.marking.attempt import Attempt, Written
from examgen.marking.first_errors import Errors, in_likeliest_order
from examgen.marking.misreading import Misreading, Search
from examgen.marking.paper_model import PaperModel
from examgen.marking.rules import MISREAD, POWER_OF_TEN
from examgen.marking.slips import Slip, unit_factor
from examgen.quantities.notation import plain, significant
from examgen.records.record import GivenValue, Key

_CANCELLED = 1e-3  # of the true key: what rounding leaves in a value that a misreading made small
_VANISHING = 100  # a factor by which a given, or what it is set against, all but vanishes
_PLENTY = 3  # first errors
_UNITS = "your slip of units"
_UNIT_SIGNS = {"degC": "°C", "degF": "°F", "^2": "²", "^3": "³", "*": "·"}


@dataclass(frozen=True, slots=True)
class Cause:
    mistake: Mistake
    sentence: str  # addressed to the student
    name: str  # completes "Right but for ..."
    explained: tuple[str, ...]  # the wrong answers that are right but for it


def one_cause(errors: Errors, model: PaperModel, keys: Sequence[Key]) -> Cause | None:
    if errors.first and (len(errors.wrong) < 2 or _needs_no_other_cause(errors)):
        return None
    partial = None
    for cause, attempts in _candidates(errors, model, {key.part: key.unit for key in keys}):
        written = attempts[0].written
        wrong = [p for p in written if not all(p in a.written and a.is_right(p) for a in attempts)]
        left = in_likeliest_order(attempts, wrong, model.pitfalls)
        explained = tuple(p for p in errors.wrong if p in written and not left.behind(p))
        if explained and not left.first:
            return replace(cause, explained=explained)
        # One slip besides is allowed, if the cause does away with three first errors or more.
        if len(left.first) == 1 and len(set(errors.first).intersection(explained)) >= _PLENTY:
            sentence = cause.sentence.replace("Your answers are", "Most of your answers are")
            partial = partial or replace(cause, sentence=sentence, explained=explained)
    return partial


def _needs_no_other_cause(errors: Errors) -> bool:
    """Whether plain slips, one named mistake or guessing account for what is wrong."""
    first, *others = errors.first
    slips = [errors.slip(part) for part in errors.first]
    if not others and slips[0] not in (None, Slip.NEAR):
        return True
    # A misread given turns all the signs or none.
    if len(slips) <= _PLENTY and 0 < sum(map(errors.is_turned, errors.first)) < len(slips):
        return True
    guessed = all(own.has_figures(2) for own in errors.attempts[0].written.values())
    if guessed and len(slips) > _PLENTY and not (errors.right or errors.following):
        return True
    for mistake in errors.mistakes(first):
        rest = [part for part in others if mistake not in errors.mistakes(part)]
        if mistake.skips_work or not rest or (len(rest) == 1 and errors.slip(rest[0])):
            return True
    return False


def _candidates(
    errors: Errors, model: PaperModel, units: Mapping[str, str]
) -> Iterator[tuple[Cause, list[Attempt]]]:
    """Each with the attempts as they would be without it."""
    yield from _answers_in_another_unit(errors, units)
    for misreading in Search(errors, model).candidates():
        attempts = _on_misread_paper(errors.attempts, model, misreading)
        if attempts and not _was_left_out(attempts[0], model, misreading):
            yield _worded(misreading, [model.numbers[n] for n in misreading.givens]), attempts


def _was_left_out(attempt: Attempt, model: PaperModel, misreading: Misreading) -> bool:
    """A wrong unit leaves a trace of a term. Answers with none are those of a simpler problem."""
    if 1 / _VANISHING < (size := abs(misreading.factor)) < _VANISHING:
        return False
    further = misreading.factor * (1e-3 if size < 1 else 1e3)
    if not (limit := model.keys(dict.fromkeys(misreading.givens, further))):
        return False
    without = []
    for part, own in attempt.written.items():
        key = attempt.keys[part]
        if key and not own.value and abs(limit[part]) < abs(key) / _VANISHING:
            return True
        if abs(limit[part] - key) > 2 * own.slack + _CANCELLED * abs(key):
            without.append(abs(own.value - limit[part]) < abs(own.value - key) / 3)
    return bool(without) and all(without)


def _answers_in_another_unit(
    errors: Errors, units: Mapping[str, str]
) -> Iterator[tuple[Cause, list[Attempt]]]:
    slipped = [part for part in errors.first if errors.slip(part) is Slip.UNIT]
    if len(slipped) < 2:
        return
    attempt, unit = errors.attempts[0], units[slipped[0]]
    factor = unit_factor(attempt.own[slipped[0]] / attempt.keys[slipped[0]], 0.06)
    if not (factor and unit):
        return
    written = {
        part: Written(own.value / factor, own.slack / factor, own.size)
        if units[part] == unit
        else own
        for part, own in attempt.written.items()
    }
    size = f"{plain(significant(max(factor, 1 / factor), 4))} times too "
    parts = listed([part for part in errors.wrong if units[part] == unit])
    sentence = f"Your answers for {parts} are {size}{'large' if factor > 1 else 'small'}"
    yield (
        Cause(POWER_OF_TEN, f"{sentence}. Check your units.", _UNITS, ()),
        [Attempt(attempt.solve, attempt.keys, attempt.tolerances, written)],
    )


def _on_misread_paper(
    attempts: Sequence[Attempt], model: PaperModel, misreading: Misreading
) -> list[Attempt]:
    factors, found = dict.fromkeys(misreading.givens, misreading.factor), []
    for point, attempt in zip(model.points, attempts, strict=True):
        solve, keys = model.problem(factors, point), model.keys(factors, point)
        if solve is None or keys is None:
            return []
        tolerances = {part: _tolerance(attempt, part, key) for part, key in keys.items()}
        found.append(Attempt(solve, keys, tolerances, attempt.written))
    return found


def _tolerance(attempt: Attempt, part: str, key: float) -> float:
    """No draw was checked with these numbers, so rounding may cost more than on a real paper."""
    true, tolerance = abs(attempt.keys[part]), attempt.tolerances[part]
    if not (true and key):
        return max(tolerance, 0.01 * abs(key))
    return 2 * tolerance / true * abs(key) + min(_CANCELLED * true, 0.2 * abs(key), tolerance)


def _worded(misreading: Misreading, givens: Sequence[GivenValue]) -> Cause:
    def amount(given: GivenValue, factor: float) -> str:
        value = significant(float(given.value) * factor, 10 if factor == 1 else 4)
        return f"{value:.10g} {_unit(given.unit)}".strip()

    used = listed([f"{given.name} = {amount(given, misreading.factor)}" for given in givens])
    printed = listed([amount(given, 1) for given in givens])
    sentence = f"Your answers are right for {used}; your paper says {printed}."
    if misreading.is_unit_slip:
        return Cause(POWER_OF_TEN, f"{sentence} Check your units.", _UNITS, ())
    return Cause(MISREAD, sentence, f"your misreading of {givens[0].name}", ())


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def _unit(unit: str) -> str:
    return re.sub(r"deg[CF]|\^[23]|\*", lambda sign: _UNIT_SIGNS[sign[0]], unit)
