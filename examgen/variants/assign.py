"""Giving every student of a class a paper that is theirs alone."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial

from examgen.errors import InputError
from examgen.exam.changes import fingerprint
from examgen.exam.rules import with_marks_of
from examgen.files.file_names import file_stems
from examgen.processes.workers import Workers, batches
from examgen.quantities.stable_random import stable_random
from examgen.records.record import Paper, Student, Variant
from examgen.variants.draw import Drawer
from examgen.variants.issued import IssuedVariants
from examgen.variants.plan import ExamSetup
from examgen.variants.survey import Judge, Survey, survey

_BATCH = 25
_MOST_CLASHES = 300
# The search for distinct variants may judge so many draws, and so many more for each paper.
_SEARCH, _SEARCH_A_PAPER = 3000, 30
# Without vowels a code spells no word, month or exponent; 0, 1 and their look-alikes are left out.
_LETTERS, _DIGITS = "BCDFGHJKMNPQRTVWXY", "2346789"


@dataclass(frozen=True, slots=True)
class Assignment:
    papers: list[Paper]  # of the new students, in the order given
    warnings: list[str]


def assign(
    setup: ExamSetup,
    seed: str,
    students: Sequence[Student],
    issued: Sequence[Paper],
    workers: Workers,
    advance: Callable[[int], None] = lambda done: None,
) -> Assignment:
    """Papers for `students` that differ from each other and from those already `issued`."""
    # Sorted, so that the roster's order cannot decide who draws again after a clash.
    ids = sorted(student.id for student in students)
    groups = batches(ids, _BATCH)
    places = [(plan.number, plan.source) for plan in setup.plans]
    # Surveys alone are not worth starting the workers for.
    each = workers.map if len(groups) > 1 else map
    surveys = dict(
        zip(places, each(partial(_survey, setup, len(ids), bool(issued)), places), strict=True)
    )
    drawer = Drawer(setup, seed, {place: found.standard for place, found in surveys.items()})
    dealers = {place: _Dealer(drawer, drawer.judge(*place), issued) for place in places}
    drawn: list[list[Variant]] = []
    for group, papers in zip(groups, workers.map(drawer.first_draws, groups), strict=True):
        for student, firsts in zip(group, papers, strict=True):
            drawn.append([dealers[v.number, v.source].deal(student, v) for v in firsts])
        advance(len(papers))
    warnings = [warning for found in surveys.values() for warning in found.warnings]
    warnings += [warning for dealer in dealers.values() for warning in dealer.warnings()]
    drawn = _with_classmates_marks(drawn, issued)
    check_marks(setup, drawn)
    variants_of = dict(zip(ids, drawn, strict=True))
    codes = _codes(f"{seed}|{fingerprint(setup.exam)}", ids, {paper.code for paper in issued})
    stems = file_stems(ids, [paper.stem for paper in issued])
    return Assignment(
        [Paper(s, codes[s.id], stems[s.id], tuple(variants_of[s.id])) for s in students], warnings
    )


def _survey(setup: ExamSetup, students: int, issued: bool, place: tuple[int, int]) -> Survey:
    plan = setup.plan(*place)
    return survey(plan, 1 if plan.rules.question.same_for_all else students, issued)


class _Dealer:
    def __init__(self, drawer: Drawer, judge: Judge, issued: Sequence[Paper]) -> None:
        self.drawer = drawer
        self.judge = judge
        self.given_out = IssuedVariants()
        self.exhausted = False
        self.issued_first = issued[0].variants[judge.plan.number - 1] if issued else None
        for paper in issued:
            if (variant := paper.variants[judge.plan.number - 1]).source == judge.plan.source:
                self.given_out.add(variant)

    def deal(self, student: str, first: Variant) -> Variant:
        if self.judge.plan.rules.question.same_for_all:
            return self.issued_first or first
        variant = None
        if not self.exhausted:
            variant = self._another(student) if self.given_out.clashes(first) else first
        if variant is None:
            self.exhausted = True
            return self.given_out.share()
        self.given_out.add(variant)
        return variant

    def _another(self, student: str) -> Variant | None:
        clashing = set()
        for tries, instance in enumerate(self.drawer.fair_draws(self.judge, student)):
            if instance.givens not in clashing:
                variant = self.judge.plan.variant(instance)
                if not self.given_out.clashes(variant):
                    return variant
                clashing.add(instance.givens)
            if len(self.judge.verdicts) > _SEARCH + _SEARCH_A_PAPER * len(self.given_out):
                break
            # By then, a variant still free would almost surely have come up.
            if tries > 100 + 12 * len(clashing) or len(clashing) > _MOST_CLASHES + len(
                self.given_out
            ):
                break
        return None

    def warnings(self) -> list[str]:
        count = len(self.given_out)
        text = (
            f"{self.judge.plan.rules.place}: a search found only {count} distinct fair "
            f"variant{'s' * (count != 1)}, so students share them evenly. Widen its ranges "
            "for more."
        )
        return [text] if self.exhausted else []


def _with_classmates_marks(
    drawn: list[list[Variant]], issued: Sequence[Paper]
) -> list[list[Variant]]:
    """Late students get the marks that were issued, however marks would be shared out today."""

    def scheme(variant: Variant) -> tuple[object, ...]:
        return variant.number, variant.source, *(key.part for key in variant.keys)

    classmates = {scheme(variant): variant for paper in issued for variant in paper.variants}

    def aligned(variant: Variant) -> Variant:
        other = classmates.get(scheme(variant))
        return replace(variant, keys=with_marks_of(variant.keys, other.keys)) if other else variant

    return [list(map(aligned, variants)) for variants in drawn] if issued else drawn


def check_marks(setup: ExamSetup, papers: Sequence[Sequence[Variant]]) -> None:
    """Every student must be able to earn the same, whatever they draw or choose."""
    marks: dict[int, Decimal] = {}
    for variant in (variant for variants in papers for variant in variants):
        if marks.setdefault(variant.number, variant.marks) != variant.marks:
            raise InputError(
                f"{setup.file}: question {variant.number} is worth more to some students than "
                "to others. Give it its own 'marks'."
            )
    for n, choice in enumerate(setup.exam.choices if marks else (), start=1):
        totals = [sum(marks[number] for number in numbers) for numbers in choice.between]
        if len(set(totals)) > 1:
            raise InputError(
                f"{setup.file}: choice {n}: its alternatives are worth "
                f"{', '.join(f'{float(total):g}' for total in totals)} marks. Make them equal."
            )
        dropped = [n for n in choice.questions if setup.exam.questions[n - 1].drop]
        left = {sum(marks[n] for n in numbers if n not in dropped) for numbers in choice.between}
        if len(left) > 1:
            raise InputError(
                f"{setup.file}: dropping question {dropped[0]} would cost marks only to those "
                "who chose it. Drop as much from each alternative, use `give_to_all`, or give "
                "those students their marks in overrides.csv."
            )


def _codes(key: str, ids: Sequence[str], taken: set[str]) -> dict[str, str]:
    alphabets = (_LETTERS, _DIGITS, _LETTERS, "-", _LETTERS, _DIGITS, _LETTERS)
    codes = {}
    for student in ids:
        code = ""
        while not code or code in taken:
            code = "".join(
                letters[stable_random(f"{key}|{student}|{code}|{n}", len(letters))]
                for n, letters in enumerate(alphabets)
            )
        taken.add(code)
        codes[student] = code
    return codes
