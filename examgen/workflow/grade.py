"""Record and submissions in; marks and feedback out."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from examgen.errors import InputError
from examgen.files.frames import frame_csv
from examgen.files.spreadsheet import csv_bytes
from examgen.files.storage import check_writable, exclusive, remove, write_file
from examgen.marking.named import check_shares
from examgen.marking.paper import settle
from examgen.processes.workers import Workers, batches
from examgen.reading.overrides import read_overrides
from examgen.reading.submissions import read_submissions
from examgen.records.record import Paper
from examgen.records.record_file import read_record
from examgen.records.results import Answer, MarkedPaper, PartId, ReviewItem
from examgen.reporting import history, tables
from examgen.reporting.review import needing_a_person
from examgen.variants.warnings import draw_warnings
from examgen.workflow.folder import Folder
from examgen.workflow.graded import Graded
from examgen.workflow.marker import Marker
from examgen.workflow.outcome import PathName, Progress, counted, path_of, silently
from examgen.workflow.regrade import edited_rules, edited_templates, read_rules, rekey, under_rules
from examgen.workflow.sheets import OVERRIDE_COLUMNS

_BATCH = 50
_MOST_NAMED = 10


@dataclass(frozen=True)
class Request:
    folder: Path
    submissions: Sequence[Path]
    exam: Path | None = None
    rekey: bool = False
    id_column: str | None = None
    jobs: int | None = None
    pdf: bool = True
    tex: str | None = None


Answers = PathName | pd.DataFrame


def grade(
    folder: PathName,
    submissions: Answers | Iterable[Answers],
    *,
    exam: PathName | None = None,
    rekey: bool = False,
    id_column: str | None = None,
    pdf: bool = True,
    tex: str | None = None,
    jobs: int | None = None,
    progress: Progress = silently,
) -> Graded:
    """Mark the answers, and write the report and feedback. Keywords mirror the flags."""
    home = Folder(Path(folder))
    if not home.record.exists():
        read_record(home.record)  # says so, before the lock would create the folder
    with exclusive(home.root), Workers(jobs) as workers, TemporaryDirectory() as scratch:
        paths = list(_as_files(submissions, Path(scratch)))
        request = Request(home.root, paths, path_of(exam), rekey, id_column, jobs, pdf, tex)
        return _Grading(request, home, workers, progress).run()


def _as_files(given: Answers | Iterable[Answers], scratch: Path) -> Iterator[Path]:
    each = [given] if isinstance(given, str | PathLike | pd.DataFrame) else given
    for n, answers in enumerate(each, start=1):
        if isinstance(answers, pd.DataFrame):
            write_file(path := scratch / f"table{n}.csv", frame_csv(answers))
            yield path
        else:
            yield Path(answers)


def _load_report() -> None:
    """Its libraries are slow to import, so that is done while the workers mark."""
    from examgen.reporting.report import compile_page

    compile_page()


class _Grading:
    def __init__(
        self, request: Request, folder: Folder, workers: Workers, progress: Progress
    ) -> None:
        self.request = request
        self.folder = folder
        self.workers = workers
        self.progress = progress
        self.changed: dict[str, set[int]] = {}
        self.record, self.setup = folder.load()
        self.outcome = Graded(title=self.setup.exam.title, folder=folder.root)
        self.review = self.outcome.items
        self.overrides = folder.overrides_digest()
        self.exam = self.setup.exam
        if request.exam:
            self.exam = read_rules(request.exam, self.setup)
            check_shares(self.exam, request.exam)

    def run(self) -> Graded:
        request = self.request
        engine = None
        if request.pdf:
            from examgen.tex import find_engine

            engine = find_engine(request.tex)
        if len(self.record.papers) >= _BATCH * self.workers.jobs:
            self.workers.warm_up(Marker(self.exam, self.setup).load_templates)
        submissions = read_submissions(
            request.submissions,
            self.record.papers,
            id_column=request.id_column,
            decimal=self.exam.marking.decimal,
        )
        marked = self._mark(self._papers(), submissions.answers)
        self.review += [*submissions.review, *needing_a_person(marked, submissions.answers)]
        if not any(paper.submitted for paper in marked):
            self.outcome.warnings.append("No student's answers were found in what was given.")
        self._write(marked)
        if engine:
            from examgen.workflow.typesetting import Typesetter

            typesetter = Typesetter(self.setup, self.folder, engine)
            handed_in = [(m, self.changed[m.paper.student.id]) for m in marked if m.submitted]
            printed = [typesetter.print_feedback(handed_in, self.workers, self.progress)]
            if request.rekey:
                papers, enrolled = self.record.papers, self.record.enrolled
                printed.append(
                    typesetter.print_class(papers, enrolled, self.workers, self.progress)
                )
            for outcome in printed:
                self.outcome.include(outcome)
        self.outcome.papers = marked
        return self.outcome

    def _papers(self) -> Sequence[Paper]:
        file = self.request.exam
        if self.request.rekey:
            self.outcome.rekeyed, warnings = rekey(self.folder, self.record, self.setup, file)
            self.outcome.warnings += warnings
            self.record, self.setup = self.folder.load()
        elif edited := edited_templates(self.folder, self.record, self.setup.exam, file):
            self._warn(
                f"A template has changed since the papers were made: {', '.join(edited)}",
                "Marked against the stored keys. To recompute them, add --rekey.",
            )
        if file is None:
            if edit := edited_rules(self.folder, self.exam):
                self._warn(
                    edit,
                    "Marked by the rules as issued. To use the new ones, add --exam and the file.",
                )
            return self.record.papers
        papers = under_rules(self.exam, str(file), self.setup, self.record.papers)
        self.outcome.warnings += draw_warnings(file, papers)
        return papers

    def _mark(
        self, papers: Sequence[Paper], answers: Mapping[str, Mapping[PartId, Answer]]
    ) -> list[MarkedPaper]:
        overrides: dict[str, dict[PartId, tuple[Decimal, str]]] = {}
        for (student, part), override in read_overrides(self.folder.overrides, papers).items():
            overrides.setdefault(student, {})[part] = (override.marks, override.comment)
        for number in sorted({number for own in overrides.values() for number, _ in own}):
            if self.exam.questions[number - 1].give_to_all:
                self._warn(
                    f"Question {number} is given to all, but has rows in overrides.csv",
                    "Those rows hold. Remove them to give these students all the marks too.",
                )
        # Marks given by hand show that something was handed in, even if no file was.
        scripts = [
            (paper, answers.get(paper.student.id, {}))
            for paper in papers
            if paper.student.id in answers or paper.student.id in overrides
        ]
        advance = self.progress("Marking", len(scripts))
        results = []
        for batch in self.workers.map(
            Marker(self.exam, self.setup).mark_batch, batches(scripts, _BATCH), _load_report
        ):
            results += batch
            advance(len(batch))
        parts = {}
        for (paper, _), (own, changed) in zip(scripts, results, strict=True):
            parts[paper.student.id], self.changed[paper.student.id] = own, changed
        for number in sorted(set().union(*self.changed.values())):
            self._warn(
                f"The template of question {number} has changed since the papers were made",
                "Marked against the stored keys, without follow-through. To recompute them, "
                "add --rekey.",
            )
        return [
            settle(
                self.exam, paper, parts.get(paper.student.id), overrides.get(paper.student.id, {})
            )
            for paper in papers
        ]

    def _write(self, marked: Sequence[MarkedPaper]) -> None:
        from examgen.reporting.report import Results, report_html
        from examgen.reporting.similarity import similar_pairs, similarity_csv

        results, rules = self.folder.results, str(self.request.exam or "")
        files = {
            "marks.csv": frame_csv(tables.marks_table(marked)),
            "parts.csv": frame_csv(tables.parts_table(marked)),
        }
        before, now = history.last_run(results), history.Run.of(files, rules, self.overrides)
        changes = history.changes(before, now)
        if before:
            self._compare(before, now)
            self.outcome.changed = len({change[0] for change in changes})
        blanks = [(item.student_id, *item.part, None, None) for item in self.review if item.part]
        similar = similar_pairs(marked)
        self.outcome.similar = len(similar)
        files |= {
            "similarity.csv": similarity_csv(similar),
            "review.csv": frame_csv(tables.review_table(self.review)),
            "changes.csv": history.changes_csv(changes),
            "overrides_blank.csv": csv_bytes(OVERRIDE_COLUMNS, blanks),
        }
        # Feedback from an earlier run may stay only where it is still true.
        outdated = {change[0] for change in changes}
        current = {m.paper.stem for m in marked if m.paper.student.id not in outdated}
        feedback = list(self.folder.documents("feedback").glob("*.pdf"))
        stale = [path for path in feedback if self.request.pdf or path.stem not in current]
        linked = current & {path.stem for path in feedback}
        if self.request.pdf:
            linked = {m.paper.stem for m in marked if m.submitted}
        titles = self._titles(marked)
        page = report_html(Results(self.exam, titles, marked, self.review, similar, linked))
        # The old report goes first and the new one comes last, so none stands beside other marks.
        report = results / "report.html"
        check_writable([report, *stale, *(results / name for name in files)])
        remove([report, *stale])
        if stale and not self.request.pdf:
            self.outcome.warnings.append(
                f"Removed {counted(len(stale), 'outdated feedback PDF')}. Grade without --no-pdf "
                "for new ones."
            )
        for name, content in files.items():
            write_file(results / name, content)
        write_file(report, page)
        history.keep(results, files, now)

    def _titles(self, marked: Sequence[MarkedPaper]) -> dict[tuple[int, int], str]:
        """By question and member of its pool. A template that is gone leaves only its name."""
        names = {(v.number, v.source): v.template for m in marked for v in m.paper.variants}
        titles = {}
        for (number, source), title in sorted(names.items()):
            with suppress(InputError):
                title = self.setup.plan(number, source).template.title
            rules = self.exam.questions[number - 1]
            if rules.title:
                title = f"{rules.title} ({title})" if rules.pool else rules.title
            titles[number, source] = title
        return titles

    def _compare(self, before: history.Run, now: history.Run) -> None:
        if lost := sorted(before.submitted - now.submitted):
            problem, action = (
                "had a submission in the last run, and now has none",
                "Left without a total.",
            )
            self.review += [
                ReviewItem(s, "", None, f"This student {problem}.", action) for s in lost
            ]
            more = f" and {len(lost) - _MOST_NAMED} more" if len(lost) > _MOST_NAMED else ""
            self.outcome.warnings.append(
                f"{', '.join(lost[:_MOST_NAMED])}{more} {problem}. Every run needs all the "
                "submissions."
            )
        if before.rules and not now.rules:
            self._warn(
                f"The last run used --exam {before.rules}, and this one does not",
                "Marked by the rules that the papers were issued with.",
            )

    def _warn(self, problem: str, action: str) -> None:
        self.outcome.warnings.append(f"{problem}. {action}")
        self.review.append(ReviewItem("", "", None, f"{problem}.", action))
