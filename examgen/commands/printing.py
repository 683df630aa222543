"""Typesetting a class's documents, a batch to a worker."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from examgen import documents
from examgen.commands.folder import Folder
from examgen.commands.outcome import Outcome, Progress
from examgen.commands.script import front_of, script_of, style_of
from examgen.documents import Document, Style
from examgen.errors import InputError
from examgen.record import Paper
from examgen.results import MarkedPaper
from examgen.storage import write_file
from examgen.tex import Engine, join_for_printing, standalone, typeset
from examgen.variants.plan import Syllabus
from examgen.workers import Workers, batches

_BATCH = 50
_BUILDERS = {
    "paper": documents.paper,
    "solution": documents.solution,
    "practice": documents.practice,
}


@dataclass
class _Printed:
    students: int = 0
    joined: bytes | None = None
    warnings: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Press:
    syllabus: Syllabus
    folder: Folder
    engine: Engine
    keep_tex: bool = False

    @property
    def style(self) -> Style:
        return style_of(self.syllabus.exam, self.folder.logo(self.syllabus.exam))

    def print_class(
        self,
        papers: Sequence[Paper],
        enrolled: frozenset[str],
        workers: Workers,
        progress: Progress,
    ) -> Outcome:
        """Make whichever papers, solutions and class files are not there yet."""
        waiting = [paper for paper in papers if self._missing(paper)]
        sitting = [paper for paper in papers if paper.student.id in enrolled]
        all_new = waiting == sitting and all("paper" in self._missing(paper) for paper in waiting)
        tasks = [(False, batch) for batch in batches(waiting, _BATCH)]
        if not self.folder.key_file.exists():
            tasks.append((True, papers))
        advance = progress("Typesetting", len(waiting))
        outcome, joined = Outcome(), []
        for printed in workers.map(self._print, tasks):
            advance(printed.students)
            outcome.warnings += printed.warnings
            outcome.failures += printed.failures
            joined += [printed.joined] if printed.joined else []
        singles = [self.folder.pdf("paper", paper.stem) for paper in sitting]
        # A print file with a paper missing would look complete.
        if not self.folder.print_file.exists() and all(path.exists() for path in singles):
            write_file(self.folder.print_file, join_for_printing(joined if all_new else singles))
        return outcome

    def print_feedback(
        self, marked: Sequence[tuple[MarkedPaper, set[int]]], workers: Workers, progress: Progress
    ) -> Outcome:
        """Each paper comes with the questions whose solutions would no longer match their keys."""
        advance = progress("Writing feedback", len(marked))
        outcome = Outcome()
        for printed in workers.map(self._print_feedback, batches(marked, _BATCH)):
            advance(printed.students)
            outcome.warnings += printed.warnings
            outcome.failures += printed.failures
        return outcome

    def _missing(self, paper: Paper) -> list[str]:
        suffixes = (".pdf", ".tex") if self.keep_tex else (".pdf",)
        kinds = ["paper", "solution", *(["practice"] if self.syllabus.exam.practice else [])]
        return [
            kind
            for kind in kinds
            if not all(
                (self.folder.documents(kind) / f"{paper.stem}{s}").exists() for s in suffixes
            )
        ]

    def _print(self, task: tuple[bool, Sequence[Paper]]) -> _Printed:
        is_key, papers = task
        exam = self.syllabus.exam
        if is_key:
            document = documents.key(front_of(exam, papers[0]), papers)
            batch = typeset(self.engine, self.style, [document])
            if batch.pdfs[0]:
                write_file(self.folder.key_file, batch.pdfs[0])
            return _Printed(warnings=list(document.warnings), failures=batch.failures)
        printed = _Printed(len(papers))
        queues: dict[str, dict[str, Document]] = {}
        for paper in papers:
            try:
                front, script = front_of(exam, paper), script_of(self.syllabus, paper.variants)
            except InputError as error:
                printed.failures.append(f"Could not word the paper of {paper.student.id}: {error}")
                continue
            for kind in self._missing(paper):
                queues.setdefault(kind, {})[paper.stem] = _BUILDERS[kind](front, paper, script)
        for kind, queue in queues.items():
            self._typeset(kind, queue, printed)
        return printed

    def _print_feedback(self, marked: Sequence[tuple[MarkedPaper, set[int]]]) -> _Printed:
        printed, queue = _Printed(len(marked)), {}
        for result, changed in marked:
            paper = result.paper
            variants = [variant for variant in paper.variants if variant.number not in changed]
            front, script = front_of(self.syllabus.exam, paper), script_of(self.syllabus, variants)
            queue[paper.stem] = documents.feedback(front, result, script)
        self._typeset("feedback", queue, printed)
        return printed

    def _typeset(self, kind: str, queue: dict[str, Document], printed: _Printed) -> None:
        style = self.style
        batch = typeset(self.engine, style, list(queue.values()), joined=kind == "paper")
        printed.failures += batch.failures
        printed.warnings += batch.overfull
        printed.joined = printed.joined or batch.joined
        for (stem, document), pdf in zip(queue.items(), batch.pdfs, strict=True):
            printed.warnings += document.warnings
            path = self.folder.pdf(kind, stem)
            if self.keep_tex:
                write_file(path.with_suffix(".tex"), standalone(style, document).encode())
            if pdf:
                write_file(path, pdf)
