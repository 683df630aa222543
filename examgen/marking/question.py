"""Marking one student's answers to one question."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal

from examgen.marking.attempt import Attempt, Written
from examgen.marking.credit import Policy, diagnosed, with_credit
from examgen.marking.paper_model import PaperModel
from examgen.marking.rules import formula_share, general_mistakes, is_correct
from examgen.problems.sample_points import evaluate, samples
from examgen.quantities.formulas import Formula
from examgen.records.record import Key, Variant
from examgen.records.results import Answer, MarkedPart

Reading = float | Formula | str
_NONE = Decimal(0)
_DECIMAL = re.compile(r"[0-9]*\.[0-9]+")


def mark_question(
    variant: Variant,
    answers: Mapping[str, Answer],
    policy: Policy,
    get_model: Callable[[], PaperModel | None],
) -> list[MarkedPart]:
    """The model is built only if an answer is wrong. Without one, there is no follow-through."""
    readings = {
        key.part: _best(answers[key.part].readings, key)
        for key in variant.keys
        if key.part in answers and answers[key.part].readings
    }
    parts = [
        _against_key(variant.number, key, answers.get(key.part, Answer("")), readings.get(key.part))
        for key in variant.keys
    ]
    wrong = {p.key.part: p for p in parts if p.status == "wrong" and p.key.kind != "choice"}
    if wrong and not _is_filler(variant, readings):
        plain = {name: list(general_mistakes(readings[name], p.key)) for name, p in wrong.items()}
        if (model := get_model()) and (attempts := _attempts(variant, answers, readings, model)):
            wrong = with_credit(wrong, plain, attempts, model, variant.keys, policy)
        else:
            wrong = {name: diagnosed(part, plain[name], policy) for name, part in wrong.items()}
    return [wrong.get(part.key.part, part) for part in parts]


def _against_key(number: int, key: Key, answer: Answer, reading: Reading | None) -> MarkedPart:
    value = reading.text if isinstance(reading, Formula) else reading
    if key.kind == "written":
        note = "To be marked by the examiner."
        return MarkedPart(number, key, answer.typed, value, "pending", _NONE, note)
    if answer.problem:
        note = f"This could not be read: {answer.problem.rstrip('.')}."
        return MarkedPart(number, key, answer.typed, value, "unreadable", _NONE, note)
    if reading is not None and is_correct(reading, key):
        return MarkedPart(number, key, answer.typed, value, "correct", key.marks)
    return MarkedPart(
        number, key, answer.typed, value, "blank" if reading is None else "wrong", _NONE
    )


def _is_filler(variant: Variant, readings: Mapping[str, Reading]) -> bool:
    """Whether every box holds the same thing, where that cannot be honest work."""
    written = {r.text if isinstance(r, Formula) else r for r in readings.values()}
    return len(written) == 1 and len(readings) > 1 and len({k.value for k in variant.keys}) > 1


def _attempts(
    variant: Variant,
    answers: Mapping[str, Answer],
    readings: Mapping[str, Reading],
    model: PaperModel,
) -> list[Attempt]:
    attempts = []
    for point in model.points:
        keys, tolerances, written = {}, {}, {}
        for key in variant.keys:
            size, reading = model.sizes[key.part], readings.get(key.part)
            if key.kind == "number":
                keys[key.part], tolerances[key.part] = key.number * size, key.tolerance * size
            else:
                share = formula_share(reading, key) if isinstance(reading, Formula) else 0
                keys[key.part] = samples(key)[point]
                tolerances[key.part] = share * abs(keys[key.part])
            if isinstance(reading, Formula):
                value = evaluate(reading, key.allowed)[point] * size
                if math.isfinite(value):
                    written[key.part] = Written(value, _rounding(reading) * abs(value), size)
            elif isinstance(reading, float | int) and math.isfinite(reading * size):
                written[key.part] = Written.to_figures(reading, answers[key.part].figures, size)
        if not (solve := model.problem({}, point)):
            return []
        attempts.append(Attempt(solve, keys, tolerances, written))
    return attempts


def _rounding(formula: Formula) -> float:
    """The share by which rounding its decimal numbers can have moved a formula."""
    return sum(
        Written.to_figures(float(text), len(text.replace(".", "").lstrip("0"))).slack / float(text)
        for text in _DECIMAL.findall(formula.text.replace(",", "."))
        if 0 < float(text) < math.inf
    )


def _best(readings: Sequence[Reading], key: Key) -> Reading:
    """Of an ambiguous answer's readings, the correct one, or else the nearest."""
    if len(readings) == 1:
        return readings[0]

    def distance(reading: Reading) -> tuple[bool, float]:
        numbers = isinstance(reading, float) and reading and key.number
        far = abs(math.log(abs(float(str(reading)) / key.number))) if numbers else 0
        return not is_correct(reading, key), far

    return min(readings, key=distance)
