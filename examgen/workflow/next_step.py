"""Where an exam stands and what to do next, from its files alone."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from examgen.errors import InputError
from examgen.exam.changes import differences, what_is_fixed, what_is_promised
from examgen.exam.file import Exam, read_exam
from examgen.files.validation import validate
from examgen.records.record_file import Summary, summary_of
from examgen.workflow.grading.standing import DECISIONS, standing
from examgen.workflow.outcome import counted
from examgen.workflow.workspace import Entry

Step = Literal["compose", "issue", "collect", "review", "results"]


@dataclass(frozen=True)
class NextStep:
    title: str
    course: str
    stands: str
    step: Step
    action: str


def next_step(entry: Entry, waiting: int | None = None) -> NextStep:
    """`waiting` is the length of the queue, if the exam is open."""
    try:
        if not entry.issued and entry.file:
            exam, _ = read_exam(entry.file)
            stands = f"Draft with {counted(len(exam.questions), 'question')}."
            return NextStep(exam.title, exam.course, stands, "compose", "Go on composing")
        record, now = summary_of(entry.folder.record), standing(entry.folder)
    except InputError as error:
        return NextStep(entry.name, "", str(error), "compose", "See the fault")
    names = str(record.exam["title"]), str(record.exam.get("course", ""))
    stands = f"{counted(record.enrolled, 'paper')} made. No answers yet."
    if now.run:
        stands = f"{len(now.run.submitted)} of {counted(len(now.run.marks), 'student')} marked."
    if waiting is None:
        waiting = now.pending + now.unreadable + len(now.unread)
        if waiting and now.stale:  # some of them have been settled since
            return NextStep(
                *names, f"{stands} The review has been begun.", "review", "Go on reviewing"
            )
    if waiting:
        return NextStep(*names, f"{stands} {waiting} to review.", "review", "Review")
    if now.run:
        return NextStep(*names, stands, "results", "See the results")
    return NextStep(*names, stands, "collect", "Collect the answers")


def files_behind(entry: Entry) -> list[Path]:
    """The next step stays the same for as long as these do."""
    folder = entry.folder
    own = [folder.record, folder.grading, *folder.results.glob("history/*/run.json")]
    return [*filter(None, [entry.file]), *own, *(folder.root / name for name in DECISIONS)]


def changes_since(record: Summary, file: Path) -> list[str]:
    """How the exam file now differs from the papers that were made from it."""
    try:
        exams = validate(Exam, record.exam, file.name), read_exam(file)[0]
    except InputError:
        return []
    before, now = (what_is_fixed(exam) | what_is_promised(exam) for exam in exams)
    return differences(before, now)
