"""Simulated answer sheets, for the demo and the benchmark."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from examgen.authoring.instance import Numerical
from examgen.commands.sheets import sheet_bytes
from examgen.lottery import lottery
from examgen.marking.rework import Rework
from examgen.record import Paper, Student, Variant
from examgen.results import PartId
from examgen.variants.plan import Syllabus

_SLIPS = (-1, -1, 10, 1000, 0.5, 0.8, 0.9, 0.985, 1.015, 1.1, 1.25, 2)


def simulated_class(syllabus: Syllabus, papers: Sequence[Paper]) -> dict[str, bytes]:
    """Sheets by file name. Besides ordinary mistakes, a few hold what a real class hands in."""
    answers = [simulated_answers(syllabus, paper) for paper in papers]
    first_part = next(iter(answers[0]))
    answers[3][first_part] = "see my paper"
    answers[7] |= {part: text for part, text in answers[8].items() if part[0] <= 2}
    answers[10] = {part: text.replace(".", ",") for part, text in answers[10].items()}
    # The last student hands nothing in, and somebody who is not on the roster does.
    stranger = replace(papers[-1], student=Student("99999"), code="", stem="99999")
    return {
        f"{paper.stem}.csv": sheet_bytes(paper, own)
        for paper, own in zip([*papers[:-1], stranger], answers, strict=True)
    }


def simulated_answers(syllabus: Syllabus, paper: Paper, seed: str = "") -> dict[PartId, str]:
    key = f"{seed}|{paper.student.id}"
    ability = 25 + lottery(key, 70)  # the percentage of questions worked without a fault
    return {
        (variant.number, part): text
        for variant in paper.variants
        for part, text in _attempt(syllabus, variant, f"{key}|{variant.number}", ability).items()
    }


def _attempt(syllabus: Syllabus, variant: Variant, key: str, ability: int) -> dict[str, str]:
    instance = syllabus.as_issued(variant)
    if not isinstance(instance, Numerical) or instance.symbols:
        return {own.part: str(own.value) for own in variant.keys}
    parts, mistakes = list(instance.parts), list(instance.exact.pitfalls)
    fault = lottery(f"{key}|fault", 10) if lottery(key, 100) >= ability else None
    work = Rework(parts, {})
    if fault is not None and fault < 4 and mistakes:
        work = Rework(parts, {}, mistake=mistakes[lottery(f"{key}|which", len(mistakes))])
    elif fault is not None and fault < 8:
        part = parts[lottery(f"{key}|which", len(parts))]
        work = Rework(
            parts, {part: instance.answers[part] * _SLIPS[lottery(f"{key}|by", len(_SLIPS))]}
        )
    elif fault is not None:
        parts = parts[: lottery(f"{key}|stop", len(parts))]
    with suppress(ArithmeticError, ValueError):
        instance.problem.work(work)
    return {
        part: f"{work[part] / instance.answer_units[part][1]:.4g}"
        for part in parts
        if part in work.values
    }
