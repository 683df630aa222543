"""Exam file and roster in; papers, keys and solutions out."""

import re
import secrets
from collections.abc import Sequence, Set
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from examgen.errors import InputError
from examgen.exam.file import Exam, read_exam
from examgen.files.storage import check_writable, exclusive
from examgen.files.validation import at
from examgen.marking.named import check_shares
from examgen.processes.workers import Workers
from examgen.reading.roster import Roster, read_roster, with_issued_ids
from examgen.records.record import Paper, Student
from examgen.records.record_file import Record
from examgen.tex import find_engine
from examgen.variants.assign import assign
from examgen.variants.notation_check import check_notation
from examgen.variants.plan import ExamSetup
from examgen.variants.warnings import draw_warnings
from examgen.workflow.edits import noting_documents, replace_files
from examgen.workflow.folder import Folder, digests, own_files, setup_of
from examgen.workflow.grading.blanks import marks_blank, placed
from examgen.workflow.issuing import key_tables
from examgen.workflow.issuing.changed_values import remember
from examgen.workflow.issuing.reissue import (
    issued_in,
    renamed,
    reworded,
    set_aside,
    stale_files,
    without_regrading,
)
from examgen.workflow.issuing.resits import repeated_numbers
from examgen.workflow.issuing.sheets import write_sheets
from examgen.workflow.issuing.typesetting import Typesetter
from examgen.workflow.latex_check import latex_faults
from examgen.workflow.outcome import Outcome, PathName, Progress, path_of, silently

if TYPE_CHECKING:
    import pandas as pd

MOST_PAPERS = 20_000


@dataclass(kw_only=True)
class Generated(Outcome):
    title: str
    folder: Path
    new: int  # papers
    kept: int  # as issued before
    papers: Sequence[Paper] = field(repr=False)
    roster_columns: str = ""  # a sentence that says which were used

    @cached_property
    def key(self) -> "pd.DataFrame":
        from examgen.files.frames import for_analysis, frame  # only notebooks wait for pandas

        table = frame(key_tables.KEY_COLUMNS, key_tables.key_rows(self.papers))
        return for_analysis(table, ["tolerance", "marks"])

    @cached_property
    def givens(self) -> "pd.DataFrame":
        from examgen.files.frames import for_analysis, frame

        return for_analysis(frame(key_tables.GIVENS_COLUMNS, key_tables.givens_rows(self.papers)))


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
    name_column: str | Sequence[str] = (),
    jobs: int | None = None,
    progress: Progress = silently,
) -> Generated:
    """Make every student's paper, answer sheet, key and solution. Keywords mirror the flags."""
    file = Path(exam)
    rules, tables = read_exam(file)
    setup = setup_of(rules, file)
    files = own_files(setup, file)
    check_shares(rules, file)
    check_notation(setup)
    names = [name_column] if isinstance(name_column, str) else name_column
    listed = _students(path_of(roster), count, id_column, names, rules.hall.order)
    outcome = Outcome(warnings=listed.warnings)
    engine = find_engine(tex) if pdf else None
    folder = Folder(Path(out or Path("output") / file.stem))
    with exclusive(folder.root), Workers(jobs) as workers:
        seed = rules.seed if seed in (None, "") else str(seed)
        before = issued_in(folder, setup, seed, force, workers)
        seed = seed or (before.record.seed if before.record else secrets.token_hex(16))
        staying = before.staying
        issued = staying.papers if staying else ()
        if staying and (staying.digests, staying.exam) != (digests(files), tables):
            issued = tuple(reworded(setup, paper) for paper in issued)
        students = with_issued_ids(listed.students, (paper.student for paper in issued))
        known = {paper.student.id for paper in issued}
        _check_large_print(rules, file, known | {student.id for student in students})
        new = [student for student in students if student.id not in known]
        # Once papers are out, a fault costs only the documents that hold it.
        if (faults := latex_faults(setup, tex) if engine else []) and not issued:
            raise InputError("\n".join(faults))
        outcome.warnings += faults
        drawn = assign(setup, seed, new, issued, workers, progress("Drawing", len(new)))
        papers = sorted([*renamed(issued, students), *drawn.papers], key=_by_id)
        enrolled = frozenset(student.id for student in students)
        tables, unused = without_regrading(tables, staying, file)
        record = Record(tables, file.name, seed, tuple(papers), enrolled, digests(files))
        stale = list(stale_files(folder, staying, record))
        check_writable([*stale, *folder.key_tables])
        outcome.warnings += unused + (set_aside(folder) if before.start_again else [])
        if staying and folder.bank_was_edited(staying):
            outcome.warnings.append(f"Your edits in private/bank are kept in {folder.back_up()}.")
        # Outdated files go first and new ones last, so that the record always explains them all.
        outcome.warnings += replace_files(folder, {}, stale)
        outcome.warnings += remember(folder, before.changed_values)
        folder.keep_copies(files, file)
        folder.save(record)
        write_tables = partial(_write_tables, folder, setup, papers, outcome.warnings)
        outcome.warnings += drawn.warnings + draw_warnings(setup.file, drawn.papers)
        outcome.warnings += [] if staying else repeated_numbers(folder, file, rules, seed, papers)
        if engine:
            typesetter = Typesetter(setup, folder, engine, keep_tex)
            with noting_documents(folder):
                printed = typesetter.print_class(papers, enrolled, workers, progress, write_tables)
            outcome.include(printed)
        else:
            write_tables()
    if dropped := sorted(known - enrolled):
        outcome.warnings.append(
            f"No longer on the roster, but kept in the record: {', '.join(dropped)}."
        )
    return Generated(
        title=rules.title, folder=folder.root, new=len(new), kept=len(issued), papers=papers,
        warnings=list(dict.fromkeys(outcome.warnings)), failures=outcome.failures,
        roster_columns=listed.columns,
    )  # fmt: skip


def _write_tables(
    folder: Folder, setup: ExamSetup, papers: Sequence[Paper], warnings: list[str]
) -> None:
    warnings += key_tables.write_keys(folder, papers)
    write_sheets(folder, papers)
    if not folder.grading.exists():  # from then on `grade` writes it, by the rules in use
        replace_files(folder, placed(folder, folder.marks_blank, marks_blank(setup, papers)))


def _students(
    file: Path | None,
    count: int | None,
    id_column: str | None,
    name_columns: Sequence[str],
    order: Sequence[str],
) -> Roster:
    if file and count is None:
        roster = read_roster(file, id_column, name_columns, order)
        _check_size(len(roster.students), f"{file} lists {len(roster.students):,} students")
        return roster
    if file or count is None or count < 1:
        raise InputError("Say who the papers are for, with either --roster FILE or --count N.")
    _check_size(count, f"--count is {count:,}")
    return Roster([Student(f"S{n:03}") for n in range(1, count + 1)], [])


def _check_large_print(exam: Exam, file: Path, ids: Set[str]) -> None:
    """A slip in an id would leave that student with small print."""
    for listed in exam.large_print.keys() - ids:
        near = get_close_matches(listed, ids, n=1)
        raise InputError(
            f"{at(file, 'large_print', listed)}: large_print: no student has the id '{listed}'. "
            + (f"Did you mean '{near[0]}'?" if near else "Write the id as the roster has it.")
        )


def _check_size(count: int, said: str) -> None:
    if count > MOST_PAPERS:
        raise InputError(
            f"{said}, and one folder holds at most {MOST_PAPERS:,} papers. Check that, or split "
            "the class and give each part its own --out."
        )


def _by_id(paper: Paper) -> tuple[str, str]:
    """S9 comes before S10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), paper.student.id), paper.student.id
