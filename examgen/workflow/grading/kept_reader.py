"""Reading the kept files, typed and scanned, into one set of submissions."""

from collections.abc import Sequence
from dataclasses import replace

from examgen.exam.file import Exam
from examgen.files.file_names import file_stems
from examgen.processes.workers import Workers
from examgen.reading.files import Source
from examgen.reading.submissions import Submissions, read_submissions
from examgen.records.record_file import Record
from examgen.scanning.codes import Printed
from examgen.workflow.folder import Folder
from examgen.workflow.grading.kept import Kept, copy_of
from examgen.workflow.grading.kept_class import kept_roster
from examgen.workflow.grading.kept_files import sources_of
from examgen.workflow.grading.rereading import OwnerIds, reread
from examgen.workflow.outcome import Progress
from examgen.workflow.scans.scan_answers import add_scanned
from examgen.workflow.scans.scan_files import read_scans
from examgen.workflow.scans.scan_pages import SortedPages, sort_pages


class KeptReader:
    def __init__(
        self,
        folder: Folder,
        kept: Kept,
        record: Record,
        exam: Exam,
        in_a_hall: bool,
        workers: Workers,
        progress: Progress,
    ) -> None:
        self._folder, self._kept, self._record, self._exam = folder, kept, record, exam
        self.roster = kept_roster(folder, kept, record)
        self.owners: OwnerIds = {}  # as last read with
        self._typed: Submissions | None = None
        self._printed = Printed(record.papers)
        scans = kept.submissions if in_a_hall else ()
        self._scans = read_scans(folder, self._printed, scans, workers, progress)

    def read(self, owners: OwnerIds) -> tuple[Submissions, SortedPages]:
        before, self.owners = self.owners, owners
        scans = set(self._scans.names)
        files = sources_of(self._folder, (f for f in self._kept.submissions if f.name not in scans))
        if self._typed is None:
            typed = self._typed = self._read_typed(files)
        else:
            typed = self._typed = reread(self._read_typed, files, self._typed, (before, owners))
        papers, expected = list(typed.papers), self._record.enrolled
        if self.roster:
            stems = file_stems(paper.student.id for paper in papers)
            papers = [replace(paper, stem=stems[paper.student.id]) for paper in papers]
            expected = frozenset(stems)
        unread = {student: list(names) for student, names in typed.unread.items()}
        joined = Submissions(dict(typed.answers), list(typed.review), papers, typed.times, unread)
        pages = sort_pages(self._scans.scans, self._printed, owners, bool(self.roster))
        add_scanned(joined, pages, expected)
        return joined, pages

    def _read_typed(self, sources: Sequence[Source]) -> Submissions:
        # The reader of typed files passes over what is set aside, in a zip too.
        scans: OwnerIds = {(name, None): "" for name in self._scans.names}
        kept = self._kept.submissions
        return read_submissions(
            sources,
            self._record.papers,
            id_column=self._kept.id_column,
            decimal=self._exam.marking.decimal,
            students=self.roster.students if self.roster else None,
            worksheet=copy_of(self._folder, self._kept.worksheet),
            owners={**self.owners, **scans},
            due=self._exam.due,
            only_file=kept[0].name if len(kept) == 1 else "",
        )
