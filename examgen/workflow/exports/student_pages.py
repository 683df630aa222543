"""The class page and the practice page of an exam's folder."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from hashlib import sha256

from examgen.authoring.instance import Numerical
from examgen.errors import InputError
from examgen.files.storage import check_writable
from examgen.pages.class_page import SealedPaper, class_page, sealed_paper
from examgen.pages.practice_page import Exercise, Topic, exercise, practice_page
from examgen.pages.questions import Describe
from examgen.pages.sealing import passwords
from examgen.problems.content import PosedQuestion
from examgen.problems.figure_words import figure_in_words
from examgen.problems.sample_points import POINTS
from examgen.problems.show import Show
from examgen.processes.workers import Workers, batches
from examgen.quantities.spelling import us_spelling
from examgen.records.record import Paper, Variant
from examgen.variants.house_style import HouseStyle
from examgen.variants.plan import ExamSetup, changed_questions
from examgen.variants.unissued import unissued
from examgen.workflow.export import Request
from examgen.workflow.folder import Folder
from examgen.workflow.issuing.outline import front_of, how_to_answer, outline_of
from examgen.workflow.outcome import Progress, Written, counted, listed, silently

_BATCH = 25
_USUAL_VARIANTS = 20  # of each topic


def export_class_page(request: Request, progress: Progress = silently) -> Written:
    folder, outcome = Folder(request.folder), Written(path=request.out)
    record, setup = folder.load()
    papers = record.papers
    _check(request, papers)
    salt = sha256(" ".join(sorted(paper.code for paper in papers)).encode()).hexdigest()[:32]
    work = list(zip(papers, passwords([paper.student.id for paper in papers]), strict=True))
    advance, contents = progress("Wording", len(papers)), list[SealedPaper]()
    with Workers(request.jobs) as workers:
        for batch in workers.map(partial(_sealed, setup, salt), batches(work, _BATCH)):
            contents += batch
            advance(len(batch))
    numbered = all(re.fullmatch(r"S\d{3,}", p.student.id) and not p.student.name for p in papers)
    commas = setup.exam.marking.decimal == "comma"
    front = front_of(setup.exam, papers[0])
    page = class_page(front, papers, contents, salt, numbered=numbered, commas=commas)
    outcome.warnings += _unset(contents)
    outcome.warnings += folder.write_export(request.out, page)
    outcome.steps += [
        "Post this one file where the class can get it. It holds no key, name or email.",
        "Tell each student which paper to open, such as S002."
        if numbered
        else "A student opens it in a browser and types their id.",
        "They answer, press “Save my answers” and hand in the CSV file that it makes.",
        f"Mark the files with: examgen grade {request.folder} FILES"
        + " --roster CLASS.csv" * numbered,
    ]
    return outcome


def export_practice_page(request: Request, progress: Progress = silently) -> Written:
    folder, outcome = Folder(request.folder), Written(path=request.out)
    record, setup = folder.load()
    _check(request, record.papers)
    issued = [variant for paper in record.papers for variant in paper.variants]
    plans, count = setup.plans, request.variants or _USUAL_VARIANTS
    # Two questions may share a template, so each is kept from all that it has given out.
    work = [
        (plan.number, plan.source, [v for v in issued if v.template == plan.template.name])
        for plan in plans
    ]
    advance, topics = progress("Drawing", len(plans)), dict[str, list[Exercise]]()
    with Workers(request.jobs) as workers:
        made = workers.map(partial(_exercises, setup, record.seed, count), work)
        for plan, exercises in zip(plans, made, strict=True):
            title = plan.rules.question.title or plan.template.title
            title = us_spelling(title) if setup.exam.units == "US" else title
            if exercises:
                topics.setdefault(title, []).extend(exercises)
            if len(exercises) < count:
                left = f"has only {counted(len(exercises), 'variant')} that no student was given"
                gone = "is left out, as students were given all its variants"
                outcome.warnings.append(
                    f"Question {plan.number} ({plan.template.name}) {left if exercises else gone}."
                )
            advance(1)
    if not topics:
        raise InputError(
            f"{setup.file}: students were given every variant of every question, and a practice "
            "page would show their keys. Generate an exam with wider ranges into another --out, "
            "and export that."
        )
    kinds = {key.kind for own in topics.values() for each in own for key in each.keys}
    front = front_of(setup.exam, record.papers[0])
    front = replace(front, instructions=how_to_answer(setup.exam, kinds, "screen"))
    page = practice_page(front, [Topic(*topic) for topic in topics.items()])
    outcome.warnings += _unset([each for own in topics.values() for each in own])
    outcome.warnings += folder.write_export(request.out, page)
    outcome.steps += [
        "Post this one file where the class can get it. Nothing is handed in from it.",
        "It shows the keys and solutions of its own variants, none of which is on a paper of this "
        "folder. If you add students, export it again.",
    ]
    return outcome


def _unset(contents: Sequence[SealedPaper | Exercise]) -> list[str]:
    unset = sorted({latex for each in contents for latex in each.unset})
    return [
        f"A browser cannot set this LaTeX, so the page shows it as written: {listed(unset)}. "
        "Write it with the usual commands of amsmath."
    ] * bool(unset)


def _check(request: Request, papers: Sequence[Paper]) -> None:
    if request.out.suffix.lower() not in (".html", ".htm"):
        raise InputError(
            f"--out {request.out}: a browser opens only a file that ends in .html. "
            f"Use --out {request.out.with_suffix('.html')}."
        )
    if not papers:
        raise InputError(f"{request.folder} holds no paper. Run `examgen generate` first.")
    check_writable([request.out])


def _sealed(setup: ExamSetup, salt: str, work: Sequence[tuple[Paper, str]]) -> list[SealedPaper]:
    if changed := changed_questions(setup, [paper for paper, _ in work]):
        raise InputError(
            f"{setup.file}: the template of question {min(changed)} is gone or no longer gives the "
            "keys that were issued, so the page would not match them. Generate the exam into "
            "another --out, and export that."
        )
    return [
        sealed_paper(
            front_of(setup.exam, paper, on_screen=True),
            paper,
            outline_of(setup, paper.variants),
            {variant.number: describer(setup, variant) for variant in paper.variants},
            password,
            salt,
        )
        for paper, password in work
    ]


def _exercises(
    setup: ExamSetup, seed: str, count: int, work: tuple[int, int, Sequence[Variant]]
) -> list[Exercise]:
    number, source, issued = work
    plan, exercises = setup.plan(number, source), []
    for variant in unissued(setup, seed, plan, issued, count):
        [posed] = [item for item in outline_of(setup, [variant]) if isinstance(item, PosedQuestion)]
        points = POINTS if _in_symbols(variant) else POINTS[:1]
        replays = [plan.replay(variant.givens, point) for point in points]
        draws = [draw for draw in replays if isinstance(draw, Numerical)]
        words = HouseStyle(us=setup.exam.units == "US").words
        exercises.append(exercise(posed, describer(setup, variant), draws, words))
    return exercises


def _in_symbols(variant: Variant) -> bool:
    return any(key.kind == "formula" for key in variant.keys)


def describer(setup: ExamSetup, variant: Variant) -> Describe:
    plan = setup.plan(variant.number, variant.source)
    drawn = plan.replay(variant.givens, None if _in_symbols(variant) else 0)
    problem, show = (drawn.problem, drawn.show) if isinstance(drawn, Numerical) else (None, Show())
    return partial(figure_in_words, problem=problem, show=show, styled=plan.style(drawn).prose)
