"""One queue of all that waits for a person: files, scanned boxes, answers and written questions."""

from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from difflib import get_close_matches
from hashlib import sha256
from typing import Literal

from examgen.adjusting.decisions import Correction, Mark, Owner
from examgen.authoring.instance import Verbal
from examgen.authoring.question import Written
from examgen.errors import InputError
from examgen.reading.answers import read_answer
from examgen.reading.files import handed_in
from examgen.reading.limits import UnreadableError
from examgen.reading.students import StudentFinder
from examgen.reading.tables import read_tables
from examgen.records.record import Key, Student, Variant
from examgen.records.results import PartId, ReviewItem
from examgen.workflow.grading.kept_class import holder
from examgen.workflow.grading.kept_files import sources_of
from examgen.workflow.grading.open_exam import OpenExam
from examgen.workflow.grading.rereading import lies_in
from examgen.workflow.scans.pending import Pending, checked, pending_queue

_ROWS, _COLUMNS = 5, 8  # of an excerpt


@dataclass(frozen=True, slots=True)
class Task:
    """whose: a file's or page's author. aside: one that was not read, or was scanned twice.

    answer: what an answer was. written: its marks.
    """

    kind: Literal["whose", "aside", "answer", "written"]
    student_id: str  # for "whose", as the file has it
    why: str
    reading: str = ""  # what Enter confirms
    file: str = ""
    row: int | None = None  # or the page of a scan
    question: int = 0
    key: Key | None = None
    scan: Pending | None = None

    @property
    def id(self) -> str:
        """The same for as long as it waits, so that a decision cannot fall on another."""
        about = self.kind, self.student_id, self.file, self.row, self.question, self.reading
        return sha256(ascii([about, self.key and self.key.part]).encode()).hexdigest()[:12]

    @property
    def group(self) -> str:
        if self.kind == "written":
            return f"Question {self.question}, written"
        if self.kind == "answer" and not (self.scan or self.reading):
            return "Answers without a scan"
        if self.kind == "answer":
            return "Handwritten answers" if self.scan else "Unclear answers"
        return "Files and pages"


def queue_of(exam: OpenExam) -> tuple[list[Task], list[ReviewItem]]:
    """Also returns the notes, which ask for no decision."""
    tasks = [_scanned(each) for each in pending_queue(exam)]
    covered: set[object] = {(task.file, task.row) for task in tasks if not task.key}
    covered |= {(task.student_id, task.question, task.key.part) for task in tasks if task.key}
    notes = []
    for item in exam.review:
        place = (item.student_id, *item.part) if item.part else (item.file, item.row)
        if not (task := _task(exam, item)):
            notes.append(item)
        elif place not in covered:
            covered.add(place)
            tasks.append(task)

    def order(task: Task) -> tuple[object, ...]:
        if task.kind != "written":
            return (
                0,
                bool(task.key),
                bool(task.key and not task.reading and not task.scan),
                bool(task.scan),
            )
        if not (task.file or task.scan):  # it is in a pile of papers, in the order of the class
            return 1, task.question, []
        # Students who drew the same question come together.
        variant = exam.papers[task.student_id].paper.variants[task.question - 1]
        return 1, task.question, [str(given.value) for given in variant.givens]

    return sorted(tasks, key=order), notes


def _scanned(pending: Pending) -> Task:
    kind: Literal["whose", "aside", "answer", "written"] = "answer" if pending.key else "aside"
    if pending.kind in ("id", "written"):
        kind = "whose" if pending.kind == "id" else "written"
    return Task(
        kind, pending.student_id, pending.why, pending.reading * (kind != "written"),
        pending.file, pending.page, pending.question, pending.key, pending,
    )  # fmt: skip


def _task(exam: OpenExam, item: ReviewItem) -> Task | None:
    student, why = item.student_id, item.problem
    if item.part and item.kind in ("pending", "unreadable", "ambiguous"):
        key, typed = key_of(exam, student, item.part), ""
        if answer := exam.answers.get(student, {}).get(item.part):
            typed = answer.typed
        why = why.partition(": ")[2]
        if key.kind == "written":
            return Task(
                "written", student, why, "", item.file * bool(typed), None, item.part[0], key
            )
        return Task("answer", student, why, typed, item.file, item.row, item.part[0], key)
    if not item.file:
        return None
    if item.kind == "unread_file":
        return Task("aside", student, why, "", item.file, item.row)
    if item.kind == "unmatched" or (item.kind == "author" and student):
        return Task("whose", student, why, student * (item.kind == "author"), item.file, item.row)
    return None


def key_of(exam: OpenExam, student_id: str, part: PartId) -> Key:
    marked = exam.papers.get(student_id)
    for variant in marked.paper.variants if marked else ():
        for key in variant.keys:
            if (variant.number, key.part) == part:
                return key
    raise InputError(f"{student_id} has no Q{part[0]}.{part[1]}.")


def likely_owners(exam: OpenExam, task: Task) -> list[Student]:
    """Those whose ids or names are nearest to what was written, the missing first."""
    written, found = task.reading or task.student_id, dict[str, Student]()
    for papers in (exam.missing, exam.papers.values()):
        students = [marked.paper.student for marked in papers]
        known = {word: each for each in students for word in (each.id, each.name, each.email)}
        near = [known[word] for word in get_close_matches(written, known, 3, 0.5) if word]
        found |= {each.id: each for each in near or students * (len(students) <= 3)}
    return list(found.values())[:4]


def excerpt(exam: OpenExam, task: Task) -> list[list[str]]:
    """The header of a task's table, and a few rows from its own on."""
    kept = holder(exam.kept.submissions, task.file)
    files = handed_in(sources_of(exam.folder, [kept] if kept and not task.scan else []))
    for file in (each for each in files if lies_in(task.file, each.name)):
        with suppress(UnreadableError):
            for table in read_tables(file.name, file.data):
                if table.name == task.file:
                    rows = [cells for row, cells in table.rows if row >= (task.row or 0)]
                    return [list(row[:_COLUMNS]) for row in [table.header, *rows[:_ROWS]]]
    return []


def owner(exam: OpenExam, task: Task, student_id: str) -> Owner:
    """An empty id sets the file or page aside."""
    if not student_id:
        return Owner(task.file, task.row, "")
    students = StudentFinder([marked.paper for marked in exam.papers.values()])
    named = students.by_name(student_id)
    if not (paper := students.by_id(student_id) or (named[0] if len(named) == 1 else None)):
        raise InputError(students.why_unknown(student_id))
    return Owner(task.file, task.row, paper.student.id)


def set_aside(exam: OpenExam, name: str) -> list[Owner]:
    """For a kept file, and for all that it holds if it is a zip."""
    kept = [file for file in exam.kept.submissions if file.name == name]
    return [Owner(file.name, None, "") for file in handed_in(sources_of(exam.folder, kept))]


def correction(exam: OpenExam, student_id: str, part: PartId, text: str) -> Correction:
    key = key_of(exam, student_id, part)
    if read_answer(text, key, exam.exam.marking.decimal).readings[1:]:
        raise InputError(
            f"'{text}' can be read in two ways. Write it with a decimal point, or none."
        )
    return Correction(student_id, *part, checked(exam, text.strip(), key))


def mark(student_id: str, part: PartId, text: str, comment: str = "") -> Mark:
    with suppress(InvalidOperation):
        if (marks := Decimal(text.replace(",", ".").replace("−", "-"))).is_finite():
            return Mark(student_id, *part, marks, " ".join(comment.split()))
    raise InputError(f"'{text}' is no number of marks. Give one, such as 2.5.")


def written_item(exam: OpenExam, variant: Variant) -> Written | None:
    """The question and its model answer, unless the template has changed since."""
    instance = exam.setup.as_issued(variant)
    items = instance.theory.items if isinstance(instance, Verbal) else ()
    return next((item for item in items if isinstance(item, Written)), None)
