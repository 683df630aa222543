"""Where an exam's marks stand: not made yet, out of date, waiting for a person, or final."""

from dataclasses import dataclass, field, replace
from hashlib import sha256

from examgen.errors import InputError
from examgen.files.file_names import file_stems
from examgen.records.record import Paper
from examgen.records.record_file import Record
from examgen.reporting.history import Run, last_run
from examgen.workflow.folder import Folder
from examgen.workflow.grading.blanks import typed_into
from examgen.workflow.grading.kept import read_kept
from examgen.workflow.grading.kept_class import kept_roster
from examgen.workflow.outcome import counted, listed

KEPT = "private/grading.json"
DECISIONS = ("overrides.csv", "corrections.csv", "extensions.csv", "owners.csv")


@dataclass(frozen=True)
class Standing:
    run: Run | None  # the last one that finished, if it marked anyone
    stale: list[str]  # the files that have changed since
    pending: int  # parts
    unreadable: int
    unread: list[str] = field(default_factory=list)  # students without marks, but with a file


def inputs_of(folder: Folder) -> dict[str, str]:
    """A digest of each file that marks depend on and that changes between runs."""
    paths = [*(folder.root / name for name in (*DECISIONS, KEPT)), *typed_into(folder)]
    contents = {path: path.read_bytes() for path in paths if path.is_file()}
    return {
        path.relative_to(folder.root).as_posix(): sha256(content).hexdigest()
        for path, content in contents.items()
        # A header alone, as `generate` leaves one in an older folder, says nothing.
        if path == folder.overrides or len(content.splitlines()) > 1
    }


def standing(folder: Folder) -> Standing:
    run = last_run(folder.results)
    if run is None or not run.submitted:
        return Standing(None, [], 0, 0)
    now = inputs_of(folder)
    stale = [name for name in run.inputs | now if run.inputs.get(name, "") != now.get(name, "")]
    statuses = run.statuses
    unread = [student for student, row in run.marks.items() if row["submitted"] == "unread"]
    return Standing(
        run, [str(folder.root / name) for name in stale], statuses.count("pending"),
        statuses.count("unreadable"), unread,
    )  # fmt: skip


def class_of(folder: Folder, record: Record, run: Run) -> tuple[list[Paper], frozenset[str]]:
    """A paper for each student that the marks are about, and the ids that are still enrolled."""
    if not (roster := kept_roster(folder, read_kept(folder), record)):
        return list(record.papers), record.enrolled
    stems = file_stems(student.id for student in roster.students)
    by_code, unknown = {p.code: p for p in record.papers}, replace(record.papers[0], code="")
    papers = []
    for student in roster.students:
        paper = by_code.get(run.marks.get(student.id, {}).get("paper", ""), unknown)
        papers.append(replace(paper, student=student, stem=stems[student.id]))
    return papers, frozenset(stems)


def without_feedback(folder: Folder, record: Record, run: Run) -> list[str]:
    """Ids. Feedback is removed when its marks change, so what is there fits the last run."""
    marked = run.submitted
    papers = (p for p in class_of(folder, record, run)[0] if p.student.id in marked and p.code)
    return [paper.student.id for paper in papers if not folder.pdf("feedback", paper.stem).exists()]


def final_marks(
    folder: Folder, allow_pending: bool = False, allow_stale: bool = False
) -> tuple[Run, list[str]]:
    """The marks, if they are fit to leave the folder, and warnings about them."""
    now = standing(folder)
    if now.run is None:
        raise InputError(f"{folder.root} has no marks yet. Run `examgen grade` on the answers.")
    if now.stale and not allow_stale:
        raise InputError(
            f"{now.stale[0]} has changed since the marks were made. Run `examgen grade` again."
        )
    if now.pending and not allow_pending:
        raise InputError(
            f"Marks are pending for {counted(now.pending, 'part')}. Fill them in "
            f"{folder.overrides} (see {folder.overrides_blank}) and grade again, "
            "or count them as 0 with --allow-pending."
        )
    unreadable = f"{counted(now.unreadable, 'unreadable answer')} counted as 0. See review.csv."
    unread = f"No total for {listed(now.unread)}, whose file could not be read. See review.csv."
    return now.run, [unreadable] * bool(now.unreadable) + [unread] * bool(now.unread)
