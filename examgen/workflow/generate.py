"""Exam file and roster in; papers, keys and solutions out."""

import re
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path

import pandas as pd

from examgen.errors import InputError
from examgen.exam.changes import differences, what_is_drawn, what_is_promised
from examgen.exam.file import Exam, read_exam
from examgen.files.frames import for_analysis
from examgen.files.storage import check_writable, exclusive, move, remove
from examgen.marking.named import check_shares
from examgen.processes.workers import Workers, batches
from examgen.reading.roster import read_roster
from examgen.records.record import Paper, Student
from examgen.records.record_file import Record
from examgen.tex import find_engine
from examgen.variants.assign import assign
from examgen.variants.plan import ExamSetup, changed_questions
from examgen.variants.warnings import draw_warnings
from examgen.workflow.folder import Folder, digests, own_files, setup_of
from examgen.workflow.key_tables import givens_table, key_table, write_keys
from examgen.workflow.outcome import Outcome, PathName, Progress, path_of, silently
from examgen.workflow.sheets import write_sheets
from examgen.workflow.typesetting import Typesetter

_KINDS = ("paper", "solution", "practice", "feedback")


@dataclass(kw_only=True)
class Generated(Outcome):
    title: str
    folder: Path
    new: int  # papers
    kept: int  # as issued before
    papers: Sequence[Paper] = field(repr=False)

    @cached_property
    def key(self) -> pd.DataFrame:
        return for_analysis(key_table(self.papers), ["tolerance", "marks"])

    @cached_property
    def givens(self) -> pd.DataFrame:
        return for_analysis(givens_table(self.papers))


def generate(
    exam: PathName,
    *,
    roster: PathName | None = None,
    count: int | None = None,
    out: PathName | None = None,
    seed: str | int | None = None,
    pdf: bool = True,
    keep_tex: bool = False,
    tex: str | None = None,
    force: bool = False,
    id_column: str | None = None,
    jobs: int | None = None,
    progress: Progress = silently,
) -> Generated:
    """Make every student's paper, answer sheet, key and solution. Keywords mirror the flags."""
    file = Path(exam)
    rules, tables = read_exam(file)
    setup = setup_of(rules, file)
    files = own_files(setup, file)
    check_shares(rules, file)
    outcome = Outcome()
    students = _students(path_of(roster), count, id_column, outcome)
    engine = find_engine(tex) if pdf else None
    folder = Folder(Path(out or Path("output") / file.stem))
    with exclusive(folder.root), Workers(jobs) as workers:
        seed = rules.seed if seed in (None, "") else str(seed)
        before, start_again = _issued(folder, setup, seed, force, workers)
        seed = seed or (before.seed if before else secrets.token_hex(16))
        issued = before.papers if before and not start_again else ()
        known = {paper.student.id for paper in issued}
        new = [student for student in students if student.id not in known]
        drawn = assign(setup, seed, new, issued, workers, progress("Drawing", len(new)))
        papers = sorted([*_renamed(issued, students), *drawn.papers], key=_by_id)
        enrolled = frozenset(student.id for student in students)
        record = Record(tables, file.name, seed, tuple(papers), enrolled, digests(files))
        stale = list(_stale(folder, None if start_again else before, record))
        check_writable([*stale, *_tables(folder)])
        if start_again:
            outcome.warnings += _set_aside(folder)
        # Outdated files go first and new ones last, so that the record always explains them all.
        remove(stale)
        folder.keep_copies(files, file)
        folder.save(record)
        write_tables = partial(_write_tables, folder, papers)
        outcome.warnings += drawn.warnings + draw_warnings(setup.file, drawn.papers)
        if engine:
            typesetter = Typesetter(setup, folder, engine, keep_tex)
            outcome.include(
                typesetter.print_class(papers, enrolled, workers, progress, write_tables)
            )
        else:
            write_tables()
    if dropped := sorted(known - enrolled):
        outcome.warnings.append(
            f"No longer on the roster, but kept in the record: {', '.join(dropped)}."
        )
    return Generated(
        title=rules.title, folder=folder.root, new=len(new), kept=len(issued), papers=papers,
        warnings=list(dict.fromkeys(outcome.warnings)), failures=outcome.failures,
    )  # fmt: skip


def _set_aside(folder: Folder) -> list[str]:
    """The marks go with the record, or they would be exported as those of the new papers."""
    backup = folder.back_up()
    warnings = [f"The old record is kept in {backup}."]
    if folder.results.is_dir():
        move(folder.results, backup / "results")
        warnings.append("The marks of the old papers have been moved there too.")
    if folder.overrides.exists():
        warnings.append(f"{folder.overrides} will apply to the new papers. Check it.")
    return warnings


def _tables(folder: Folder) -> tuple[Path, Path]:
    return folder.private / "key.csv", folder.private / "givens.csv"


def _write_tables(folder: Folder, papers: Sequence[Paper]) -> None:
    write_keys(folder, papers)
    write_sheets(folder, papers)


def _students(
    file: Path | None, count: int | None, id_column: str | None, outcome: Outcome
) -> list[Student]:
    if file and count is None:
        roster = read_roster(file, id_column)
        outcome.warnings += roster.warnings
        return roster.students
    if file or count is None or count < 1:
        raise InputError("Say who the papers are for, with either --roster FILE or --count N.")
    return [Student(f"S{n:03}") for n in range(1, count + 1)]


def _issued(
    folder: Folder, setup: ExamSetup, seed: str | None, force: bool, workers: Workers
) -> tuple[Record | None, bool]:
    """The folder's record, and whether its papers must give way to new ones."""
    if not folder.record.exists():
        if any(folder.documents("paper").glob("*.pdf")) and not force:
            raise InputError(
                f"{folder.root} holds papers, but {folder.record} is missing. Restore it from a "
                "backup, choose another --out, or replace the papers with --force."
            )
        return None, False
    try:
        record, issued = folder.load()
    except InputError:
        if force:
            return None, True
        raise
    changes = differences(_settings(issued.exam), _settings(setup.exam))
    changes += ["the seed is another"] if seed not in (None, record.seed) else []
    if not changes:
        found = workers.map(partial(changed_questions, setup), batches(record.papers, 250))
        changes = [
            f"the template of question {number} no longer gives the keys that were issued"
            for number in sorted(set().union(*found))
        ]
    if changes and not force:
        raise InputError(
            f"{setup.file} would change the papers already issued in {folder.root}:\n"
            + "".join(f"  {change}\n" for change in changes[:8])
            + "Undo that, choose another --out, or replace all the papers with --force. To change "
            "only the marking, edit a copy of the file and give that to `examgen grade --exam`. "
            "For a corrected template, use `examgen grade --rekey`."
        )
    return record, bool(changes)


def _settings(exam: Exam) -> dict[str, str]:
    return what_is_drawn(exam) | what_is_promised(exam)


def _renamed(issued: Sequence[Paper], students: Sequence[Student]) -> Iterator[Paper]:
    now = {student.id: student for student in students}
    for paper in issued:
        old, new = paper.student, now.get(paper.student.id, paper.student)
        student = Student(
            old.id, new.name or old.name, new.email or old.email, old.identity | new.identity
        )
        yield replace(paper, student=student)


def _by_id(paper: Paper) -> tuple[str, str]:
    """S9 comes before S10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), paper.student.id), paper.student.id


def _stale(folder: Folder, before: Record | None, now: Record) -> Iterator[Path]:
    """The files made from `before` that `now` would make differently."""
    if before == now:
        return
    yield from (folder.print_file, folder.key_file, *_tables(folder))
    if before is None:
        yield from folder.sheet("*").parent.glob("*.csv")
    if before is None or (before.exam, before.digests) != (now.exam, now.digests):
        for kind in _KINDS:
            yield from (p for p in folder.documents(kind).glob("*") if p.suffix in (".pdf", ".tex"))
        return
    names = {paper.stem: paper.student.name for paper in before.papers}
    for paper in now.papers:
        if names.get(paper.stem) != paper.student.name:
            for pdf in (folder.pdf(kind, paper.stem) for kind in _KINDS):
                yield from (pdf, pdf.with_suffix(".tex"))
