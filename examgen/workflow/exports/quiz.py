"""An exam's variants as an online quiz."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial

from examgen.errors import InputError, suggestion
from examgen.exam.file import Exam
from examgen.exporting.canvas import Preferences, canvas_qti
from examgen.exporting.markup import Pictures
from examgen.exporting.moodle import moodle_xml
from examgen.exporting.pictures import pictures_of
from examgen.exporting.quiz import Item, Quiz, Selection, Slot
from examgen.exporting.theory_groups import without_repeats
from examgen.files.storage import check_writable
from examgen.marking.named import check_shares
from examgen.marking.rules import SIGN
from examgen.processes.workers import Workers, batches
from examgen.quantities.spelling import us_spelling
from examgen.records.record import Paper, Variant
from examgen.tex import find_engine
from examgen.variants.plan import ExamSetup
from examgen.workflow.export import Request
from examgen.workflow.exports.quiz_items import items_of, most_telling
from examgen.workflow.folder import Folder
from examgen.workflow.grading.regrade import read_rules, under_rules
from examgen.workflow.outcome import Outcome, Progress, Written, silently

_BATCH = 100
_USUAL_VARIANTS = 100  # of a question; a variant for each of 500 students is too much to import
_LARGE = 20e6  # bytes

Variants = Mapping[int, Sequence[Variant]]  # by question


def export_quiz(request: Request, progress: Progress = silently) -> Written:
    setup, papers = _issued(request)
    exam, outcome = setup.exam, Written(path=request.out, holds_keys=True)
    variants = _variants(exam, papers, request.variants or _USUAL_VARIANTS, outcome)
    chosen = _chosen_parts(request.part, variants)
    check_writable([request.out])
    with Workers(request.jobs) as workers:
        slots = _slots(setup, variants, workers, progress, outcome)
        sign_share = exam.marking.mistakes.get(SIGN.name, 0)
        quiz = Quiz(
            " ".join(exam.title.split()), without_repeats(slots), _instructions(exam), sign_share
        )
        pictures = _pictures(quiz, request.tex, workers, progress)
    if request.to == "moodle-xml":
        package = moodle_xml(quiz, pictures)
    else:
        package = canvas_qti(quiz, pictures, _preferences(setup, variants, chosen))
    outcome.warnings += Folder(request.folder).write_export(request.out, package.content)
    outcome.steps += package.steps
    outcome.warnings += package.losses
    outcome.warnings.append(
        "The platform draws the variants at random, so a student's is not the one on their paper, "
        "and two students may draw the same."
    )
    if len(package.content) > _LARGE:
        fewer = max(1, int(max(map(len, variants.values())) * _LARGE / 2 / len(package.content)))
        outcome.warnings.append(
            f"The file may be larger than your site imports. With --variants {fewer}, it would "
            f"have about {_LARGE / 2e6:.0f} MB."
        )
    return outcome


def _issued(request: Request) -> tuple[ExamSetup, Sequence[Paper]]:
    record, issued = Folder(request.folder).load()
    if request.exam is None:
        return issued, record.papers
    exam, file = read_rules(request.exam, issued)[0], str(request.exam)
    check_shares(exam, request.exam)
    return ExamSetup(exam, file, issued.banks), under_rules(exam, file, issued, record.papers)


def _variants(exam: Exam, papers: Sequence[Paper], most: int, outcome: Outcome) -> Variants:
    """The different variants of each question that counts."""
    found: dict[int, Sequence[Variant]] = {}
    for number, rules in enumerate(exam.questions, start=1):
        drawn = [v for paper in papers for v in paper.variants if v.number == number]
        if rules.drop or rules.give_to_all or not all(variant.marks for variant in drawn):
            why = "dropped" if rules.drop else "given to all" if rules.give_to_all else "worth 0"
            outcome.warnings.append(f"Question {number} is {why}, and so is left out.")
        elif drawn:
            found[number] = list({(v.source, v.givens): v for v in drawn}.values())
    if not found:
        raise InputError("No question of this exam counts, so there is nothing to export.")
    if (longest := max(map(len, found.values()))) > most:
        outcome.warnings.append(
            f"The file holds at most {most} variants of a question. For all of them, in a larger "
            f"file, use --variants {longest}."
        )
    return {number: own[:most] for number, own in found.items()}


def _slots(
    setup: ExamSetup, variants: Variants, workers: Workers, progress: Progress, outcome: Outcome
) -> list[Slot]:
    every = [variant for own in variants.values() for variant in own]
    advance = progress("Wording", len(every))
    worded: list[list[Item]] = []
    for batch in workers.map(partial(_worded, setup), batches(every, _BATCH)):
        worded += batch
        advance(len(batch))
    spare, slots, waiting = _spare(setup.exam, variants, outcome), [], iter(worded)
    for number, own in variants.items():
        # Each slot then holds one kind of item, so the platform's draws are equal work too.
        items = [sorted(next(waiting), key=_is_multiple) for _ in own]
        whole = Slot(f"Q{number}", _title(setup, own), own[0].marks, (), number in spare)
        shares = {tuple(key.marks for key in variant.keys) for variant in own}
        if all(len(each) > 1 for each in items) and len(shares) == 1:
            # Choice items stand alone, so each can have a slot of its own.
            slots += [
                replace(whole, label=f"Q{number}.{n + 1}", marks=marks, items=[i[n] for i in items])
                for n, marks in enumerate(shares.pop())
                if marks
            ]
            continue
        if any(len(each) > 1 for each in items):
            outcome.warnings.append(
                f"The members of question {number}'s pool differ in their items, so where one has "
                "several choice items, only the first is asked, for all the marks."
            )
        slots.append(replace(whole, items=[each[0] for each in items]))
    return slots


def _is_multiple(item: Item) -> bool:
    return isinstance(item, Selection) and len(item.right) > 1


def _worded(setup: ExamSetup, variants: Sequence[Variant]) -> list[list[Item]]:
    return [items_of(setup, variant) for variant in variants]


def _title(setup: ExamSetup, variants: Sequence[Variant]) -> str:
    plans = [setup.plan(*place) for place in sorted({(v.number, v.source) for v in variants})]
    titles = dict.fromkeys(plan.rules.question.title or plan.template.title for plan in plans)
    title = re.sub(r"\*\*|[$\\]", "", " or ".join(titles))
    return us_spelling(title) if setup.exam.units == "US" else title


def _spare(exam: Exam, variants: Variants, outcome: Outcome) -> set[int]:
    """No platform lets a student choose, so all get the same alternatives, for the same total."""

    def worth(numbers: Sequence[int]) -> Decimal:
        return sum((variants[n][0].marks for n in numbers if n in variants), Decimal(0))

    spare: set[int] = set()
    for choice in exam.choices:
        ranked = sorted(choice.between, key=worth, reverse=True)
        kept, others = (
            sorted(number for numbers in some for number in numbers if number in variants)
            for some in (ranked[: choice.answer], ranked[choice.answer :])
        )
        if others:
            spare.update(others)
            outcome.warnings.append(
                f"A quiz cannot let students choose. Everyone gets {_labels(kept)}; the file holds "
                f'{_labels(others)} apart, marked "spare", for you to swap in.'
            )
    return spare


def _labels(numbers: Sequence[int]) -> str:
    return ", ".join(f"Q{number}" for number in numbers)


def _instructions(exam: Exam) -> list[str]:
    sections = [f"**{s.title}.** {s.instructions}" for s in exam.sections if s.instructions]
    return [*exam.instructions, *sections]


def _pictures(quiz: Quiz, tex: str | None, workers: Workers, progress: Progress) -> Pictures:
    if not (drawings := quiz.drawings):
        return {}
    draw, advance = partial(pictures_of, find_engine(tex)), progress("Drawing", len(drawings))
    pictures = []
    for batch in workers.map(draw, batches(drawings, _BATCH)):
        pictures += batch
        advance(len(batch))
    return dict(zip(drawings, pictures, strict=True))


def _chosen_parts(names: Sequence[str], variants: Variants) -> list[tuple[int, str]]:
    """A pool may need several names, as its members ask different parts."""
    offers = [
        {
            f"Q{number}.{key.part}": (number, key.part)
            for key in variant.keys
            if key.marks and key.kind in ("number", "formula")
        }
        for number, own in variants.items()
        for variant in own
    ]
    valid = {name: part for offer in offers for name, part in offer.items()}
    used = {next((name for name in names if name in offer), None) for offer in offers}
    for name in names:
        if name not in valid:
            raise InputError(f"--part {name} is not a calculated part. {suggestion(name, valid)}")
        if name not in used:
            raise InputError(
                f"--part {name}: Canvas asks one part of a question, and another is named already. "
                "Keep one."
            )
    return [valid[name] for name in names]


def _preferences(
    setup: ExamSetup, variants: Variants, chosen: Sequence[tuple[int, str]]
) -> Preferences:
    preferences = {}
    for number, own in variants.items():
        for source in {variant.source for variant in own}:
            alike = [variant for variant in own if variant.source == source]
            named = [part for question, part in chosen if question == number]
            best = most_telling(setup.plan(number, source), alike)
            preferences[f"Q{number}", source] = [*named, *best]
    return preferences
