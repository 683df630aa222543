"""Each student's address and files, as a list for a mail program."""

from examgen.errors import InputError
from examgen.files.spreadsheet import csv_bytes
from examgen.mailing.addresses import check_addresses
from examgen.workflow.export import Request
from examgen.workflow.exports.parcels import Parcels, parcels_of
from examgen.workflow.folder import Folder
from examgen.workflow.grading.standing import standing
from examgen.workflow.outcome import Progress, Written, listed

_COLUMNS = ("email", "name", "student_id", "code", "paper", "sheet", "feedback")
_STEPS = [
    "In a mail-merge program that attaches a file to each message, such as Thunderbird with its",
    "Mail Merge add-on, send to the column 'email', and attach 'paper' and 'sheet', or 'feedback'.",
]


def export_mail_merge(request: Request, progress: Progress) -> Written:
    folder = Folder(request.folder)
    papers = parcels_of(folder, "papers")
    check_addresses([paper.student for paper in papers.papers])
    feedback = _feedback(folder, request, papers)
    marked = {
        parcel.paper.student.id: path.resolve()
        for parcel in feedback.parcels
        for path in parcel.files.values()
    }
    rows, unaddressed = [], []
    for parcel in papers.parcels:
        student = parcel.paper.student
        own = {path.suffix: path.resolve() for path in parcel.files.values()}
        files = [own[".pdf"], own.get(".csv"), marked.get(student.id)]
        if student.email:
            rows.append([student.email, student.name, student.id, parcel.paper.code, *files])
        else:
            unaddressed.append(student.id)
    left_out = f"The roster has no email address for {listed(unaddressed)}."
    if not rows:
        raise InputError(f"{left_out} Run `examgen generate` again with a roster that has them.")
    warnings = feedback.warnings + [f"{left_out} They are left out."] * bool(unaddressed)
    warnings += folder.write_export(request.out, csv_bytes(_COLUMNS, rows))
    return Written(path=request.out, warnings=warnings, steps=_STEPS)


def _feedback(folder: Folder, request: Request, papers: Parcels) -> Parcels:
    """The list still serves for the papers while the marks are not final."""
    warnings = []
    if standing(folder).run:
        try:
            return parcels_of(folder, "feedback", request.allow_pending, request.allow_stale)
        except InputError as error:
            warnings.append(f"The column 'feedback' is left empty. {error}")
    return Parcels(papers.exam, papers.papers, warnings=warnings)
