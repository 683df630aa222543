"""An exam's marks in memory. After a decision, only the students it touches are marked again."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from examgen.adjusting.adjusted import Decided, adjusted, late_by
from examgen.adjusting.class_list import ClassList
from examgen.adjusting.corrections import Corrections
from examgen.adjusting.decision_file import DecisionFile
from examgen.adjusting.decisions import Correction, Decision, Extension, Mark, Owner
from examgen.adjusting.extensions import Extensions
from examgen.adjusting.overrides import Overrides
from examgen.adjusting.owners import Owners
from examgen.exam.file import Exam
from examgen.files.storage import exclusive
from examgen.files.validation import validate
from examgen.processes.workers import Workers
from examgen.reading.answers import read_answer
from examgen.records.record import Paper
from examgen.records.record_file import Record
from examgen.records.results import Answer, MarkedPaper, PartId, ReviewItem
from examgen.reporting.review import needing_a_person
from examgen.variants.plan import ExamSetup
from examgen.workflow.folder import Folder
from examgen.workflow.grading.kept import Kept, read_kept
from examgen.workflow.grading.kept_class import holder, owners_now
from examgen.workflow.grading.kept_reader import KeptReader
from examgen.workflow.grading.marker import AnsweredPaper, Marker
from examgen.workflow.grading.notices import about_decisions, notice
from examgen.workflow.grading.regrade import read_rules, under_rules
from examgen.workflow.grading.rereading import OwnerIds
from examgen.workflow.grading.saving import save
from examgen.workflow.grading.scripts import Script, mark_scripts, marks_alike
from examgen.workflow.outcome import PathName, Progress, silently
from examgen.workflow.scans.scan_answers import about_scans, handwriting

DECISION_FILES: dict[type, type[DecisionFile[Any]]] = {
    Mark: Overrides, Correction: Corrections, Extension: Extensions, Owner: Owners,
}  # fmt: skip
_File = TypeVar("_File", bound=DecisionFile[Any])
_read_answer = lru_cache(maxsize=2**16)(read_answer)


def open_exam(
    folder: PathName, *, jobs: int | None = None, progress: Progress = silently
) -> "OpenExam":
    """Read and mark the kept submissions under the rules last used. Nothing is written."""
    home = Folder(Path(folder))
    with Workers(jobs) as workers:
        exam = OpenExam(home, read_kept(home) or Kept(), None, workers, progress)
        exam.refresh(workers, progress)
    return exam


class OpenExam:
    """For one thread at a time."""

    def __init__(
        self,
        folder: Folder,
        kept: Kept,
        loaded: tuple[Record, ExamSetup] | None = None,
        workers: Workers | None = None,
        progress: Progress = silently,
    ) -> None:
        self.folder, self.kept = folder, kept
        self._opened = self._basis()
        self.record, self.setup = loaded or folder.load()
        self.exam = self.setup.exam  # whose rules are marked by
        if kept.rules:
            self.exam = validate(Exam, kept.rules.tables, kept.rules.name)
        in_a_hall, workers = self.setup.exam.sitting == "hall", workers or Workers(1)
        self._reader = KeptReader(
            folder, kept, self.record, self.exam, in_a_hall, workers, progress
        )
        self.roster = self._reader.roster
        self.papers: dict[str, MarkedPaper] = {}  # by student id, in the order of the class
        self.answers: dict[str, Mapping[PartId, Answer]] = {}  # with the corrections
        self.decided: dict[str, Decided] = {}
        self.review: list[ReviewItem] = []
        self.notices: list[ReviewItem] = []  # those of `review` that concern the whole run
        self._scripts: dict[str, Script] = {}
        self._files: dict[str, tuple[bytes, DecisionFile[Any]]] = {}
        named = [Paper(s, "", s.id, ()) for s in self.roster.students] if self.roster else None
        self._students = ClassList(named or self.record.papers)
        self._read(self._read_owners()[0])

    @property
    def outdated(self) -> bool:
        """Whether a command has changed the papers, submissions or rules. Open it again then."""
        return self._basis() != self._opened

    @property
    def missing(self) -> list[MarkedPaper]:
        """Those in the class who have no marks. Some may have a file that was `unread`."""
        enrolled = self.papers if self.roster else self.record.enrolled
        return [m for who, m in self.papers.items() if not m.submitted and who in enrolled]

    def changed_templates(self, student_id: str) -> set[int]:
        return self._scripts[student_id].changed if student_id in self._scripts else set()

    def file(self, kind: type[_File]) -> _File:
        """As it is on the disk now."""
        path = self.folder.root / kind.name
        with suppress(OSError, KeyError):
            content, file = self._files[kind.name]
            if content == path.read_bytes() and isinstance(file, kind):
                return file
        self._remember(file := kind(path, self._students))
        return file

    def decide(self, *decisions: Decision) -> list[Decision]:
        """Save these, and mark again. Returns the decisions that would undo them."""
        by_file: dict[type[DecisionFile[Any]], list[Decision]] = defaultdict(list)
        for decision in decisions:
            by_file[DECISION_FILES[type(decision)]].append(self._in_full(decision))
        with exclusive(self.folder.root):
            files = [(self.file(kind), own) for kind, own in by_file.items()]
            undo = [file.as_it_stands(decision) for file, own in files for decision in own]
            for file, own in files[1:]:
                file.after(own)  # if one is at fault, none is saved
            for file, own in files:
                self._remember(save(self.folder, file, own))
        self.refresh()
        return undo

    def under(
        self, rules: PathName, *, jobs: int | None = None, progress: Progress = silently
    ) -> dict[str, MarkedPaper]:
        """What `papers` would be after `grade --exam rules`, with answers read as now."""
        exam, _ = read_rules(Path(rules), self.setup)
        papers = under_rules(exam, str(rules), self.setup, self.submissions.papers)
        earlier = self._scripts if marks_alike(self.exam, exam) else {}
        with Workers(jobs) as workers:
            marker, given = Marker(exam, self.setup), self._answered(papers)
            scripts = mark_scripts(marker, given, earlier, workers, progress)
        return self._settled(exam, papers, scripts)

    def refresh(
        self,
        workers: Workers | None = None,
        progress: Progress = silently,
        meanwhile: Callable[[], None] | None = None,
    ) -> None:
        """Take in whatever the instructor's own files hold now."""
        owners, notices = self._read_owners()
        if owners != self._reader.owners:
            self._read(owners)
        files = self.file(Overrides), self.file(Corrections), self.file(Extensions)
        self.decided = self._by_student(*files)
        self.answers = dict(self.submissions.answers)
        for student, decided in self.decided.items():
            if decided.shows_work:
                self.answers[student] = {**self.answers.get(student, {}), **decided.answers}
        papers, workers = self._students.papers, workers or Workers(1)
        marker, given = Marker(self.exam, self.setup), self._answered(papers)
        self._scripts = mark_scripts(marker, given, self._scripts, workers, progress, meanwhile)
        self.papers = self._settled(self.exam, papers, self._scripts)
        marked = list(self.papers.values())
        changed = set[int]().union(*(script.changed for script in self._scripts.values()))
        self.notices = [
            *(notice(text) for text in [*notices, *(n for file in files for n in file.notices)]),
            *(notice(*words) for words in about_scans(self.scanned)),
            *about_decisions(self.exam, marked, self.submissions, self.decided, changed),
        ]
        waiting = needing_a_person(marked, self.answers)
        self.review = [*self.notices, *self.submissions.review, *waiting]

    def _basis(self) -> list[object]:
        paths = [path for path in (self.folder.record, self.folder.grading) if path.exists()]
        return [(stat.st_mtime_ns, stat.st_size) for stat in map(Path.stat, paths)]

    def _remember(self, file: DecisionFile[Any]) -> None:
        with suppress(OSError):
            self._files[file.name] = file.path.read_bytes(), file

    def _read_owners(self) -> tuple[OwnerIds, list[str]]:
        return owners_now(self.file(Owners).decisions.values(), self.kept.submissions)

    def _read(self, owners: OwnerIds) -> None:
        self.submissions, self.scanned = self._reader.read(owners)
        self._handwriting = {s: handwriting(own) for s, own in self.scanned.sheets.items()}
        if self._scripts and not self.roster:
            return
        papers: Sequence[Paper] = self.submissions.papers
        if self.kept.rules:
            papers = under_rules(self.exam, self.kept.rules.name, self.setup, papers)
        self._students = ClassList(papers)
        self._files.clear()

    def _in_full(self, decision: Decision) -> Decision:
        """As it will be read back, so that it finds the row that it replaces."""
        if isinstance(decision, Owner):
            file = holder(self.kept.submissions, decision.file)
            by_hand = replace(decision, version="").about in self.file(Owners).decisions
            return (
                decision
                if decision.version or by_hand or not file
                else replace(decision, version=file.version)
            )
        paper = self._students.paper("The decision", decision.student_id)
        if isinstance(decision, Mark) and not decision.part:
            for variant in paper.variants:
                if variant.number == decision.question and len(variant.keys) == 1:
                    decision = replace(decision, part=variant.keys[0].part)
        return replace(decision, student_id=paper.student.id)

    def _by_student(
        self, overrides: Overrides, corrections: Corrections, extensions: Extensions
    ) -> dict[str, Decided]:
        decided: dict[str, Decided] = defaultdict(Decided)
        for mark in overrides.decisions.values():
            decided[mark.student_id].marks.append(mark)
        for each in corrections.decisions.values():
            paper, part = self._students.paper("", each.student_id), (each.question, each.part)
            key, decimal = self._students.key(paper, part), self.exam.marking.decimal
            answer = _read_answer(each.answer or "", key, decimal, Corrections.name)
            decided[each.student_id].answers[part] = answer
        for extension in extensions.decisions.values():
            decided[extension.student_id].due = extension.due
        return dict(decided)

    def _answered(self, papers: Sequence[Paper]) -> list[AnsweredPaper]:
        handed_in = (paper for paper in papers if paper.student.id in self.answers)
        return [(p, self.answers[p.student.id] if p.code else {}) for p in handed_in]

    def _settled(
        self, exam: Exam, papers: Sequence[Paper], scripts: Mapping[str, Script]
    ) -> dict[str, MarkedPaper]:
        read, settled = self.submissions, {}
        for paper in papers:
            decided = self.decided.get(student := paper.student.id) or Decided()
            parts = scripts[student].parts if student in scripts else None
            late = late_by(exam, decided.due, read.times.get(student))
            marked = adjusted(exam, paper, parts, read.answers.get(student, {}), decided, late)
            if clips := self._handwriting.get(student):
                marked = replace(marked, handwriting=clips)
            unread = not marked.submitted and student in read.unread
            settled[student] = replace(marked, unread=True) if unread else marked
        return settled
