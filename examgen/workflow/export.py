"""Marks for a gradebook, and questions for an online quiz."""

from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path

from examgen.errors import InputError
from examgen.exporting.gradebooks import Platform, gradebook
from examgen.reporting.history import last_run
from examgen.workflow.folder import Folder
from examgen.workflow.outcome import Outcome, Progress, counted, silently
from examgen.workflow.quiz import FORMATS, Request, export_quiz

_GRADEBOOKS: dict[str, Platform] = {
    "moodle-grades": "moodle",
    "canvas-grades": "canvas",
    "blackboard-grades": "blackboard",
    "brightspace-grades": "brightspace",
}


def export(
    request: Request,
    allow_pending: bool = False,
    column: str | None = None,
    progress: Progress = silently,
) -> Outcome:
    to = request.to
    if to in FORMATS:
        _refuse(to, {"--allow-pending": allow_pending, "--column": column})
        _refuse(to, {"--part": request.parts and to != "canvas-qti"})
        return export_quiz(request, progress)
    if to not in _GRADEBOOKS:
        # No guess, as the nearest name may be that of a file full of keys.
        formats = f"{', '.join(_GRADEBOOKS)} (marks); {', '.join(FORMATS)} (quizzes)"
        raise InputError(f"--to {to} is not a format. Choose from: {formats}.")
    _refuse(to, {"--variants": request.variants, "--part": request.parts, "--exam": request.exam})
    folder = Folder(request.folder)
    return _export_marks(folder, _GRADEBOOKS[to], request.out, allow_pending, column)


def _refuse(to: str, flags: Mapping[str, object]) -> None:
    for flag, given in flags.items():
        if given:
            raise InputError(f"{flag} does nothing with --to {to}. Leave it out.")


def _export_marks(
    folder: Folder, platform: Platform, out: Path, allow_pending: bool, column: str | None
) -> Outcome:
    record, setup = folder.load()
    if out.suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise InputError(f"--out {out}: a gradebook is a CSV file. Name it {out.stem}.csv.")
    run = last_run(folder.results)
    if run is None or not run.submitted:
        raise InputError(f"{folder.root} has no marks yet. Run `examgen grade` on the answers.")
    if run.overrides != folder.overrides_digest():
        raise InputError(
            f"{folder.overrides} has changed since the marks were made. Run `examgen grade` again."
        )
    statuses = [row["status"] for row in run.parts.values()]
    if (pending := statuses.count("pending")) and not allow_pending:
        raise InputError(
            f"Marks are pending for {counted(pending, 'part')}. Fill them in {folder.overrides} "
            f"(see {folder.results / 'overrides_blank.csv'}) and grade again, or export them as 0 "
            "with --allow-pending."
        )
    rows = [(paper.student, run.marks.get(paper.student.id, {})) for paper in record.papers]
    # A platform refuses a student who has left the course.
    totals = [
        (student, Decimal(row["total"]) if row.get("total") else None)
        for student, row in rows
        if student.id in record.enrolled
    ]
    maximum = Decimal(next(iter(run.marks.values()))["max"])
    book = gradebook(platform, column or setup.exam.title, maximum, totals)
    warnings = [*book.notes, *folder.write_export(out, book.content)]
    if left := [s.id for s, row in rows if s.id not in record.enrolled and row.get("total")]:
        warnings.append(f"Left out, as they are no longer on the roster: {', '.join(left)}.")
    if unreadable := statuses.count("unreadable"):
        warnings.append(f"{counted(unreadable, 'unreadable answer')} counted as 0. See review.csv.")
    return Outcome([f"Wrote {out}"], warnings)
