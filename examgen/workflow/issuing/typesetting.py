"""Typesetting a class's documents, a batch to a worker."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from examgen import documents
from examgen.documents import Document, Style
from examgen.errors import InputError
from examgen.files.storage import write_file
from examgen.processes.workers import Workers, even_batches
from examgen.records.record import Paper
from examgen.records.results import MarkedPaper
from examgen.tex import Engine, join_for_printing, standalone, typeset
from examgen.variants.plan import ExamSetup
from examgen.workflow.folder import Folder
from examgen.workflow.issuing.outline import front_of, hall_of, outline_of, style_of
from examgen.workflow.outcome import Outcome, Progress
from examgen.workflow.scans.hall import in_print_order, write_cells

_BATCH = 128  # students. Starting TeX costs as much as setting the documents of ten.
_BUILDERS = {
    "paper": documents.paper,
    "solution": documents.solution,
    "practice": documents.practice,
}
_Queued = tuple[str, str, Document]  # its kind, and the stem of its file


@dataclass
class _Printed:
    students: int = 0
    joined: bytes | None = None
    warnings: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def add_to(self, outcome: Outcome) -> None:
        outcome.warnings += self.warnings
        outcome.failures += self.failures


@dataclass(frozen=True)
class Typesetter:
    setup: ExamSetup
    folder: Folder
    engine: Engine
    keep_tex: bool = False

    @property
    def style(self) -> Style:
        return style_of(self.setup.exam, self.folder.logo(self.setup.exam))

    def print_class(
        self,
        papers: Sequence[Paper],
        enrolled: frozenset[str],
        workers: Workers,
        progress: Progress,
        meanwhile: Callable[[], None] | None = None,
    ) -> Outcome:
        """Make whichever papers, solutions and class files are not there yet."""
        hall = hall_of(self.setup.exam)
        by_id, papers = papers, in_print_order(papers, hall)
        missing = [self._missing(paper) for paper in papers]
        waiting = [paper for paper, kinds in zip(papers, missing, strict=True) if kinds]
        sitting = [paper for paper in papers if paper.student.id in enrolled]
        all_new = waiting == sitting and all("paper" in kinds for kinds in missing if kinds)
        tasks = [(False, batch) for batch in even_batches(waiting, _BATCH)]
        key = [] if self.folder.key_file.exists() else [(True, by_id)]
        advance = progress("Typesetting", len(waiting))
        outcome, joined = Outcome(), []
        results = workers.map(self._print, tasks + key, meanwhile)
        for printed in islice(results, len(tasks)):
            advance(printed.students)
            printed.add_to(outcome)
            joined += [printed.joined] if printed.joined else []
        # The papers are joined here while a worker sets the key.
        singles = [self.folder.pdf("paper", paper.stem) for paper in sitting]
        # A print file with a paper missing would look complete.
        if not self.folder.print_file.exists() and all(path.exists() for path in singles):
            write_file(self.folder.print_file, join_for_printing(joined if all_new else singles))
        for printed in results:
            printed.add_to(outcome)
        if hall and (waiting or not self.folder.cells.exists()):
            write_cells(self.folder, by_id, hall.size)
        if hall and sitting and not self.folder.sign_in.exists():
            listed = documents.sign_in(front_of(self.setup.exam, papers[0]), sitting)
            self._print_alone(listed, self.folder.sign_in).add_to(outcome)
        return outcome

    def _print_alone(self, document: Document, file: Path) -> _Printed:
        batch = typeset(self.engine, self.style, [document])
        if batch.pdfs[0]:
            write_file(file, batch.pdfs[0])
        return _Printed(warnings=list(document.warnings), failures=batch.failures)

    def print_feedback(
        self, marked: Sequence[tuple[MarkedPaper, set[int]]], workers: Workers, progress: Progress
    ) -> Outcome:
        """Each paper comes with the questions whose solutions would no longer match their keys."""
        advance = progress("Writing feedback", len(marked))
        outcome = Outcome()
        for printed in workers.map(self._print_feedback, even_batches(marked, _BATCH)):
            advance(printed.students)
            printed.add_to(outcome)
        return outcome

    def _missing(self, paper: Paper) -> list[str]:
        suffixes = (".pdf", ".tex") if self.keep_tex else (".pdf",)
        kinds = ["paper", "solution", *(["practice"] if self.setup.exam.practice else [])]
        return [
            kind
            for kind in kinds
            if not all(
                (self.folder.documents(kind) / f"{paper.stem}{s}").exists() for s in suffixes
            )
        ]

    def _print(self, task: tuple[bool, Sequence[Paper]]) -> _Printed:
        is_key, papers = task
        exam = self.setup.exam
        if is_key:
            document = documents.key(front_of(exam, papers[0]), papers)
            return self._print_alone(document, self.folder.key_file)
        printed = _Printed(len(papers))
        queue: list[_Queued] = []
        for paper in papers:
            try:
                front, outline = front_of(exam, paper), outline_of(self.setup, paper.variants)
            except InputError as error:
                printed.failures.append(f"Could not word the paper of {paper.student.id}: {error}")
                continue
            for kind in self._missing(paper):
                queue.append((kind, paper.stem, _BUILDERS[kind](front, paper, outline)))
        self._typeset(queue, printed)
        return printed

    def _print_feedback(self, marked: Sequence[tuple[MarkedPaper, set[int]]]) -> _Printed:
        printed, queue = _Printed(len(marked)), []
        for result, changed in marked:
            paper = result.paper
            # Marking checks only some papers, and no solution may disagree with its key.
            variants = [
                variant
                for variant in paper.variants
                if variant.number not in changed and self.setup.as_issued(variant)
            ]
            front, outline = front_of(self.setup.exam, paper), outline_of(self.setup, variants)
            queue.append(("feedback", paper.stem, documents.feedback(front, result, outline)))
        self._typeset(queue, printed)
        return printed

    def _typeset(self, queue: Sequence[_Queued], printed: _Printed) -> None:
        style = self.style
        queue = sorted(queue, key=lambda queued: queued[0] != "paper")
        papers = sum(kind == "paper" for kind, _, _ in queue)
        batch = typeset(self.engine, style, [document for _, _, document in queue], joined=papers)
        printed.failures += batch.failures
        printed.warnings += batch.overfull
        printed.joined = batch.joined
        for (kind, stem, document), pdf in zip(queue, batch.pdfs, strict=True):
            printed.warnings += document.warnings
            path = self.folder.pdf(kind, stem)
            if self.keep_tex:
                write_file(path.with_suffix(".tex"), standalone(style, document).encode())
                for name, content in document.files.items():
                    write_file(path.with_name(name), content)
            if pdf:
                write_file(path, pdf)
