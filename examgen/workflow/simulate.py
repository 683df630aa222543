"""Simulated answer sheets, for the demo and the benchmarks."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from examgen.authoring.instance import Numerical
from examgen.errors import InputError
from examgen.marking.rework import Rework
from examgen.quantities.stable_random import stable_random
from examgen.records.record import Key, Paper, Student, Variant
from examgen.records.results import PartId
from examgen.variants.plan import ExamSetup
from examgen.workflow.issuing.sheets import sheet_bytes

Sheet = dict[PartId, str]

_SLIPS = (-1, -1, 10, 1000, 0.5, 0.8, 0.9, 0.985, 1.015, 1.1, 1.25, 2)
_FAULTS = ("mistake",) * 7 + ("slip",) * 5 + ("stop",) * 5 + ("misread",) * 2 + ("guess",)
_GUESSES = ("0", "0.1", "0.5", "1", "2", "10", "25", "50", "100", "-100", "150", "200")
_SMALLEST_CLASS = 12


def simulated_class(setup: ExamSetup, papers: Sequence[Paper]) -> dict[str, bytes]:
    """Sheets by file name. Besides ordinary mistakes, they hold all that a report can show."""
    sheets = [simulated_answers(setup, paper) for paper in papers]
    if len(papers) >= _SMALLEST_CLASS:
        _flaw_the_exam(papers, sheets)
        sheets[1] |= _with_digits_swapped(setup, papers[1])
        first = papers[3].variants[0]
        sheets[3][first.number, first.keys[0].part] = "see my paper"
        # Whoever got furthest with the first two questions shares them.
        source = max(sheets[8:-1], key=lambda sheet: sum(number <= 2 for number, _ in sheet))
        sheets[7] |= {part: text for part, text in source.items() if part[0] <= 2}
        sheets[10] = {part: text.replace(".", ",") for part, text in sheets[10].items()}
        # The last student hands nothing in, and somebody who is not on the roster does.
        stranger = replace(papers[-1], student=Student("99999"), code="", stem="99999")
        papers = [*papers[:-1], stranger]
    return {
        f"{paper.stem}.csv": sheet_bytes(paper, sheet)
        for paper, sheet in zip(papers, sheets, strict=True)
    }


def simulated_answers(setup: ExamSetup, paper: Paper, seed: str = "") -> Sheet:
    """One student's own work. A weak student is weak in every question."""
    key = f"{seed}|{paper.student.id}"
    ability = 5 + stable_random(key, 95)  # the percentage of questions worked without a fault
    return {
        (variant.number, part): text
        for variant in paper.variants
        for part, text in _attempt(setup, variant, f"{key}|{variant.number}", ability).items()
    }


def _attempt(setup: ExamSetup, variant: Variant, key: str, ability: int) -> dict[str, str]:
    instance = setup.as_issued(variant)
    if not isinstance(instance, Numerical) or instance.symbols:
        return {own.part: str(own.value) for own in variant.keys}
    parts, mistakes = list(instance.parts), list(instance.exact.pitfalls)
    fault = _pick(f"{key}|fault", _FAULTS) if stable_random(key, 100) >= ability else ""
    work, problem = Rework(parts, {}), instance.problem
    if fault == "guess":
        return {part: _pick(f"{key}|{part}", _GUESSES) for part in parts}
    if fault == "mistake" and mistakes:
        work = Rework(parts, {}, mistake=mistakes[stable_random(f"{key}|which", len(mistakes))])
    elif fault in ("mistake", "slip"):
        part, factor = _pick(f"{key}|which", parts), _SLIPS[stable_random(f"{key}|by", len(_SLIPS))]
        work = Rework(parts, {part: instance.answers[part] * factor})
    elif fault == "misread":
        problem = (_misread(setup, variant, key) or instance).problem
    if fault == "stop" or (fault and stable_random(f"{key}|tired", 100) >= 40 + ability):
        parts = parts[: stable_random(f"{key}|stop", len(parts))]
    with suppress(ArithmeticError, ValueError, InputError):
        problem.work(work)
    return {
        part: f"{work[part] / instance.answer_units[part][1]:.4g}"
        for part in parts
        if part in work.values
    }


def _misread(setup: ExamSetup, variant: Variant, key: str) -> Numerical | None:
    """The problem with one given as on another paper, which it may then happen to be."""
    plan = setup.plan(variant.number, variant.source)
    with suppress(ArithmeticError, ValueError, InputError):
        others = {given.name: given for given in plan.build(plan.given(key)).givens}
        differing = [g.name for g in variant.givens if others.get(g.name, g) != g]
        name = _pick(f"{key}|which", differing or [""])
        instance = plan.replay([others[name] if g.name == name else g for g in variant.givens])
        return instance if isinstance(instance, Numerical) else None
    return None


def _with_digits_swapped(setup: ExamSetup, paper: Paper) -> Sheet:
    """Sound work on one of the first two questions, but with a number such as 350 read as 530."""
    for variant in reversed(paper.variants[:2]):
        for given in reversed(variant.givens):
            digits = "" if isinstance(given.value, str) else f"{given.value:g}"
            if len(digits) == 3 and digits.isdigit() and digits[1] not in ("0", digits[0]):
                misread = replace(given, value=float(digits[1] + digits[0] + digits[2]))
                givens = [misread if each is given else each for each in variant.givens]
                plan = setup.plan(variant.number, variant.source)
                with suppress(InputError):
                    keys = plan.keys(plan.replay(givens))
                    return {(variant.number, key.part): _typed(key) for key in keys}
    return {}


def _flaw_the_exam(papers: Sequence[Paper], sheets: Sequence[Sheet]) -> None:
    """Most take one part with the other sign, many round another too early, and the strongest
    give a third in another unit."""
    right = [
        sum(sheet.get((v.number, k.part)) == _typed(k) for v in paper.variants for k in v.keys)
        for paper, sheet in zip(papers, sheets, strict=True)
    ]
    strong = sorted(right)[-len(right) // 3]
    for n, (paper, sheet) in enumerate(zip(papers, sheets, strict=True)):
        last = [(variant.number, variant.keys[-1]) for variant in paper.variants]
        last = [(number, key) for number, key in last if key.kind == "number"]
        for number, key in last[2:3] if n % 9 else ():
            if (number, key.part) in sheet:
                sheet[number, key.part] = f"{-float(sheet[number, key.part]):.4g}"
        for number, key in last[3:4] if n % 3 == 0 else ():
            if sheet.get((number, key.part)) == _typed(key):
                sheet[number, key.part] = f"{key.number + 1.5 * key.tolerance:.4g}"
        for number, key in last[4:5] if right[n] >= strong else ():
            sheet[number, key.part] = f"{1000 * key.number:.4g}"


def _typed(key: Key) -> str:
    return f"{key.number:.4g}" if key.kind == "number" else str(key.value)


def _pick(key: str, options: Sequence[str]) -> str:
    return options[stable_random(key, len(options))]
