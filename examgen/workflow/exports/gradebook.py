"""The latest totals, as a file for a platform's gradebook."""

from decimal import Decimal

from examgen.errors import InputError
from examgen.exporting.gradebooks import gradebook
from examgen.workflow.export import Request
from examgen.workflow.folder import Folder
from examgen.workflow.grading.standing import class_of, final_marks
from examgen.workflow.outcome import Progress, Written


def export_marks(request: Request, progress: Progress) -> Written:
    folder, out = Folder(request.folder), request.out
    record, setup = folder.load()
    if out.suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise InputError(f"--out {out}: a gradebook is a CSV file. Name it {out.stem}.csv.")
    run, doubts = final_marks(folder, request.allow_pending)
    papers, enrolled = class_of(folder, record, run)
    rows = [(paper.student, run.marks.get(paper.student.id, {})) for paper in papers]
    # A platform refuses a student who has left the course.
    totals = [
        (student, Decimal(row["total"]) if row.get("total") else None)
        for student, row in rows
        # `doubts` names those whose file could not be read, who are not absent.
        if row.get("submitted") != "unread" and student.id in enrolled
    ]
    maximum = Decimal(next(iter(run.marks.values()))["max"])
    platform = request.to.removesuffix("-grades")
    book = gradebook(platform, request.column or setup.exam.title, maximum, totals)
    warnings = [*book.notes, *folder.write_export(out, book.content)]
    if left := [s.id for s, row in rows if s.id not in enrolled and row.get("total")]:
        warnings.append(f"Left out, as they are no longer on the roster: {', '.join(left)}.")
    return Written(path=out, warnings=warnings + doubts)
