"""Which files each student is to get, by mail or through a platform."""

from dataclasses import dataclass, field
from pathlib import Path

import pikepdf

from examgen.errors import InputError
from examgen.exam.file import Exam
from examgen.files.file_names import file_stems
from examgen.records.record import Paper
from examgen.workflow.folder import Folder
from examgen.workflow.grading.standing import class_of, final_marks
from examgen.workflow.outcome import counted, listed

KINDS = ("papers", "feedback")


@dataclass(frozen=True)
class Parcel:
    paper: Paper
    files: dict[str, Path]  # by the names that the student sees


@dataclass
class Parcels:
    exam: Exam
    papers: list[Paper]  # of the whole class, whether or not they get anything
    parcels: list[Parcel] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def parcels_of(
    folder: Folder, what: str, allow_pending: bool = False, allow_stale: bool = False
) -> Parcels:
    if what not in KINDS:
        raise InputError(f"Choose papers or feedback, not '{what}'.")
    record, setup = folder.load()
    papers = [paper for paper in record.papers if paper.student.id in record.enrolled]
    found = Parcels(setup.exam, papers)
    if what == "feedback":
        run, found.warnings = final_marks(folder, allow_pending, allow_stale)
        everyone, enrolled = class_of(folder, record, run)
        papers = found.papers = [paper for paper in everyone if paper.student.id in enrolled]
        marked = {student for student, row in run.marks.items() if row.get("total")}
        if others := [paper.student.id for paper in papers if paper.student.id not in marked]:
            found.warnings.append(f"No feedback, as they have no marks: {listed(others)}.")
        papers = [paper for paper in papers if paper.student.id in marked and paper.code]
    # The title keeps one exam's files from replacing another's in a student's downloads.
    title = "-".join(setup.exam.title.split())[:40].strip("-.")
    [title] = file_stems([title]).values()
    for paper in papers:
        files = {"feedback.pdf": folder.pdf("feedback", paper.stem)}
        if what == "papers":
            files = {
                "paper.pdf": folder.pdf("paper", paper.stem),
                "answers.csv": folder.sheet(paper.stem),
            }
        named = {f"{title}-{paper.stem}-{name}": path for name, path in files.items()}
        found.parcels.append(Parcel(paper, named))
    _check(found.parcels, what)
    return found


def _check(parcels: list[Parcel], what: str) -> None:
    command = "`examgen generate`" if what == "papers" else "`examgen grade`"
    paths = [(parcel.paper, path) for parcel in parcels for path in parcel.files.values()]
    if missing := [path for _, path in paths if not path.is_file()]:
        raise InputError(
            f"{counted(len(missing), 'file')} not made yet, such as {missing[0]}. "
            f"Run {command} again, without --no-pdf."
        )
    kind = "paper" if what == "papers" else what
    for paper, path in paths:
        if path.suffix == ".pdf" and not _title(path).endswith(f": {kind} of {paper.student.id}"):
            raise InputError(
                f"{path} is not the {kind} that was made for {paper.student.id}. "
                f"Move it away, and run {command} again."
            )


def _title(pdf: Path) -> str:
    """It names the student, and so shows a file that has been renamed or copied over."""
    try:
        with pikepdf.open(pdf) as document:
            return str(document.docinfo.get("/Title", ""))
    except pikepdf.PdfError:
        return ""
