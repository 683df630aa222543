"""Record and submissions in; marks and feedback out."""

from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from examgen.adjusting.overrides import Overrides
from examgen.errors import InputError
from examgen.files.frames import frame_csv
from examgen.files.storage import exclusive
from examgen.processes.workers import Workers
from examgen.reading.files import Copy, HandedIn, Source
from examgen.reading.our_tables import IS_OURS
from examgen.records.record_file import read_record
from examgen.records.results import ReviewItem
from examgen.variants.warnings import draw_warnings
from examgen.workflow.edits import noting_documents
from examgen.workflow.folder import Folder
from examgen.workflow.grading.graded import Graded
from examgen.workflow.grading.kept import save_kept
from examgen.workflow.grading.kept_files import keep
from examgen.workflow.grading.marker import Marker
from examgen.workflow.grading.notices import notice
from examgen.workflow.grading.open_exam import OpenExam
from examgen.workflow.grading.recall import Request, recall
from examgen.workflow.grading.regrade import edited_rules, edited_templates, recompute_keys
from examgen.workflow.grading.results import load_report, write_results
from examgen.workflow.grading.saving import HandMarksTaken
from examgen.workflow.grading.scripts import BATCH
from examgen.workflow.grading.standing import KEPT, inputs_of
from examgen.workflow.outcome import PathName, Progress, path_of, silently

if TYPE_CHECKING:
    from examgen.tex import Engine

Answers = PathName | pd.DataFrame | Copy | HandedIn
_MADE = "the papers were made"


def grade(
    folder: PathName,
    submissions: Answers | Iterable[Answers] | None = None,
    *,
    add: bool = False,
    exam: PathName | None = None,
    rekey: bool = False,
    roster: PathName | None = None,
    marks: Answers | Iterable[Answers] | None = None,
    worksheet: PathName | None = None,
    id_column: str | None = None,
    pdf: bool = True,
    tex: str | None = None,
    jobs: int | None = None,
    progress: Progress = silently,
) -> Graded:
    """Mark the answers, and write the report and feedback. Keywords mirror the flags."""
    home = Folder(Path(folder))
    if not home.record.exists():
        read_record(home.record)  # says so, before the lock would create the folder
    sources = list(_sources(() if submissions is None else submissions)) or None
    request = Request(sources, add, path_of(exam), id_column, path_of(roster), path_of(worksheet))
    with exclusive(home.root), Workers(jobs) as workers:
        record, setup = home.load()
        graded = Graded(title=setup.exam.title, folder=home.root)
        engine = _engine(tex) if pdf else None
        if len(record.papers) >= BATCH * workers.jobs and setup.exam.sitting != "hall":
            workers.warm_up(Marker(setup.exam, setup).load_templates)
        kept, notices = recall(home, record, setup, request)
        if rekey:
            graded.rekeyed, graded.warnings = recompute_keys(home, record, setup, request.exam)
        opened = OpenExam(home, kept, None if rekey else (record, setup), workers, progress)
        notices += _unused_edits(opened, request.exam, rekey)
        hand = HandMarksTaken(home, opened.file(Overrides), kept.hand_marks)
        hand.take([_on_disk(home, table) for table in _sources(() if marks is None else marks)])
        inputs = inputs_of(home)  # before they are read, so that a later edit shows
        opened.refresh(workers, progress, load_report)
        if sources is None and not (
            kept.submissions or opened.answers or roster or kept.hand_marks
        ):
            raise InputError(
                f"{home.root} keeps no submissions yet. Name the files, folders or zips of "
                "answers after it, or give a table of hand marks with --marks."
            )
        save_kept(home, kept.model_copy(update={"hand_marks": hand.taken}))
        graded.notes = hand.said
        _gather(opened, graded, [*notices, *map(notice, hand.notices)], request)
        write_results(opened, graded, inputs | {KEPT: inputs_of(home)[KEPT]}, pdf)
        if engine:
            _typeset(opened, graded, engine, rekey, workers, progress)
    return graded


def _sources(given: Answers | Iterable[Answers]) -> Iterator[Source]:
    each = [given] if isinstance(given, str | PathLike | pd.DataFrame | Copy | HandedIn) else given
    for n, answers in enumerate(each, start=1):
        if isinstance(answers, pd.DataFrame):
            yield HandedIn(f"table{n}.csv", frame_csv(answers))
        else:
            yield answers if isinstance(answers, Copy | HandedIn) else Path(answers)


def _on_disk(folder: Folder, table: Source) -> Path:
    return (
        table if isinstance(table, Path) else folder.submissions / keep(folder, [table], ())[0].path
    )


def _engine(tex: str | None) -> "Engine":
    from examgen.tex import find_engine

    return find_engine(tex)


def _unused_edits(exam: OpenExam, file: Path | None, rekeyed: bool) -> Iterator[ReviewItem]:
    folder, rules = exam.folder, exam.kept.rules
    if not rekeyed and (edited := edited_templates(folder, exam.record, exam.setup.exam, file)):
        yield notice(
            f"A template has changed since the papers were made: {', '.join(edited)}.",
            "Marked against the stored keys. To recompute them, add --rekey.",
        )
    source = Path(rules.origin) if rules else folder.exam_file()
    if source and not file and (edit := edited_rules(source, exam.exam)):
        since, used = ("it was last used", "last used") if rules else (_MADE, "as issued")
        yield notice(
            f"{source.name} has been edited since {since}: {edit}.",
            f"Marked by the rules {used}. To use the new ones, add --exam and the file.",
        )


def _gather(
    exam: OpenExam, graded: Graded, notices: Sequence[ReviewItem], request: Request
) -> None:
    graded.papers = list(exam.papers.values())
    graded.shared_papers = exam.roster is not None
    graded.items = [*notices, *exam.review]
    graded.warnings += [f"{n.problem} {n.action}".strip() for n in [*notices, *exam.notices]]
    graded.warnings += [
        f"{item.problem} {item.action}" if item.kind == "other" else f"{item.file}: {item.problem}"
        for item in exam.submissions.review
        if IS_OURS in item.problem
    ]
    if request.exam:
        graded.warnings += draw_warnings(request.exam, [each.paper for each in graded.papers])
    if request.roster and exam.roster:
        graded.warnings += exam.roster.warnings
    if not exam.answers:
        graded.warnings.append("No student's answers were found in what was given.")
    kept = exam.kept
    remembered = [
        f"{flag} {file.name}"
        for flag, file, given in [
            ("--exam", kept.rules, request.exam),
            ("--roster", kept.roster, request.roster),
            ("--worksheet", kept.worksheet, request.worksheet),
        ]
        if file and not given
    ]
    graded.notes += [f"As in the last run: {', '.join(remembered)}."] if remembered else []


def _typeset(
    exam: OpenExam,
    graded: Graded,
    engine: "Engine",
    rekeyed: bool,
    workers: Workers,
    progress: Progress,
) -> None:
    from examgen.workflow.issuing.typesetting import Typesetter

    typesetter = Typesetter(exam.setup, exam.folder, engine)
    handed_in = [
        (marked, exam.changed_templates(student))
        for student, marked in exam.papers.items()
        if marked.submitted and marked.paper.code
    ]
    with noting_documents(exam.folder):
        graded.include(typesetter.print_feedback(handed_in, workers, progress))
        if rekeyed:
            papers, enrolled = exam.record.papers, exam.record.enrolled
            graded.include(typesetter.print_class(papers, enrolled, workers, progress))
