"""Running `generate` on a folder that has papers: what stays, and what must give way."""

import copy
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from examgen.errors import InputError
from examgen.exam.changes import differences, what_is_fixed, what_is_promised
from examgen.files.storage import move
from examgen.processes.workers import Workers, batches
from examgen.records.record import Paper, Student, Variant
from examgen.records.record_file import Record
from examgen.variants.plan import ExamSetup, changed_questions
from examgen.workflow.folder import KINDS, Folder
from examgen.workflow.grading.blanks import typed_into
from examgen.workflow.grading.standing import DECISIONS
from examgen.workflow.issuing.changed_values import changed_values

_REGRADING = ("drop", "give_to_all")

_AS_NOW = ("name with line break", "column:")  # only the latest roster says these


@dataclass(frozen=True)
class Issued:
    record: Record | None = None
    start_again: bool = False  # its papers must give way to new ones
    changed_values: list[str] = field(default_factory=list)

    @property
    def staying(self) -> Record | None:
        return None if self.start_again else self.record


def issued_in(
    folder: Folder, setup: ExamSetup, seed: str | None, force: bool, workers: Workers
) -> Issued:
    if not folder.record.exists():
        if any(folder.documents("paper").glob("*.pdf")) and not force:
            raise InputError(
                f"{folder.root} holds papers, but {folder.record} is missing. Restore it from a "
                "backup, choose another --out, or replace the papers with --force."
            )
        return Issued()
    try:
        record, issued = folder.load()
    except InputError:
        if force:
            return Issued(None, start_again=True)
        raise
    before, now = (what_is_fixed(e) | what_is_promised(e) for e in (issued.exam, setup.exam))
    changes = differences(before, now)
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
    values = [] if changes else changed_values(folder, issued, setup)
    return Issued(record, True) if changes or (values and force) else Issued(record, False, values)


def without_regrading(
    tables: dict[str, Any], before: Record | None, file: Path
) -> tuple[dict[str, Any], list[str]]:
    """The exam to store as issued, and warnings. What an earlier release stored stays."""
    tables, warnings = copy.deepcopy(tables), []
    for n, question in enumerate(tables["question"]):
        for rule in _REGRADING:
            stored = before is not None and before.exam["question"][n].get(rule)
            if not stored and question.pop(rule, False):
                warnings.append(
                    f"{file}: question {n + 1} has `{rule}`, which is for regrading. The papers "
                    f"are issued without it. To mark by it, give `examgen grade` --exam {file}."
                )
    return tables, warnings


def set_aside(folder: Folder) -> list[str]:
    """The marks go with the record, or they would be exported as those of the new papers."""
    backup = folder.back_up()
    warnings = [f"The old record is kept in {backup}."]
    if folder.results.is_dir():
        move(folder.results, backup / "results")
        warnings.append("The marks of the old papers have been moved there too.")
    for path in filter(Path.exists, [folder.grading, *typed_into(folder)]):
        move(path, backup / path.name)
    for path in filter(Path.is_file, (folder.root / name for name in DECISIONS)):
        if len(path.read_bytes().splitlines()) > 1:
            warnings.append(f"{path} will apply to the new papers. Check it.")
    return warnings


def renamed(issued: Sequence[Paper], students: Sequence[Student]) -> Iterator[Paper]:
    now = {student.id: student for student in students}
    for paper in issued:
        old, new = paper.student, now.get(paper.student.id, paper.student)
        known = {k: v for k, v in old.identity.items() if not k.startswith(_AS_NOW)}
        student = Student(
            old.id, new.name or old.name, new.email or old.email, known | new.identity
        )
        yield replace(paper, student=student)


def reworded(setup: ExamSetup, paper: Paper) -> Paper:
    """With the descriptions and symbols of its parts as they would now be printed."""

    def variant(old: Variant) -> Variant:
        plan = setup.plan(old.number, old.source)
        with suppress(InputError):
            pairs = zip(old.keys, plan.variant(plan.replay(old.givens)).keys, strict=True)
            keys = (replace(k, description=n.description, symbol=n.symbol) for k, n in pairs)
            return replace(old, keys=tuple(keys))
        return old

    return replace(paper, variants=tuple(map(variant, paper.variants)))


def stale_files(folder: Folder, before: Record | None, now: Record) -> Iterator[Path]:
    """The files made from `before` that `now` would make differently."""
    if before == now:
        return
    yield from (
        folder.print_file,
        folder.key_file,
        folder.sign_in,
        folder.cells,
        *folder.key_tables,
    )
    if before is None:
        yield from (*folder.sheet("*").parent.glob("*.csv"), *folder.private.glob("marks_blank*"))
    earlier = {paper.stem: paper for paper in (before.papers if before else ())}
    every = before is None or (before.exam, before.digests) != (now.exam, now.digests)
    yield from folder.typeset_files() if every else ()
    for paper in now.papers:
        old = earlier.get(paper.stem)
        if old and old.variants != paper.variants:
            yield folder.sheet(paper.stem)
        if not every and (not old or _printed(old.student) != _printed(paper.student)):
            for pdf in (folder.pdf(kind, paper.stem) for kind in KINDS):
                yield from (pdf, pdf.with_suffix(".tex"))


def _printed(student: Student) -> tuple[str, dict[str, str]]:
    """The name, and in a hall the room and seat."""
    return student.name, {k: v for k, v in student.identity.items() if k.startswith("column:")}
