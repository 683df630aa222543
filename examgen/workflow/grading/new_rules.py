"""Trying other marking rules on an exam that has been marked, and then keeping them."""

from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import tomlkit

from examgen.errors import InputError
from examgen.records.results import MarkedPaper
from examgen.workflow.editing.drafts import Draft
from examgen.workflow.grade import grade
from examgen.workflow.grading.graded import Graded
from examgen.workflow.grading.open_exam import OpenExam
from examgen.workflow.outcome import Progress
from examgen.workflow.workspace import RULES

_HEAD = "# The exam as it is marked. `examgen grade --exam` takes this file.\n"


@dataclass(frozen=True)
class Effect:
    """Each pair is as now, and as it would be."""

    marked: int
    changed: list[tuple[MarkedPaper, MarkedPaper]]
    means: list[Decimal]
    maxima: list[Decimal]


def rules_in_use(exam: OpenExam) -> Draft:
    tables = exam.kept.rules.tables if exam.kept.rules else exam.record.exam
    path = exam.folder.root / RULES
    with suppress(InputError):
        if (draft := Draft.read(path)).tables == tables:
            return draft
    return Draft(path, _HEAD + tomlkit.dumps(tables))


def effect_of(exam: OpenExam, rules: Draft, progress: Progress) -> Effect:
    """Nothing in the folder changes."""
    with TemporaryDirectory(prefix="examgen-") as scratch:
        replace(rules, path=(path := Path(scratch, RULES)), version="").save()
        try:
            after = exam.under(path, progress=progress)
        except InputError as error:
            raise InputError(str(error).replace(str(path), RULES)) from None
    pairs = [(was, after[student]) for student, was in exam.papers.items() if was.submitted]
    if not pairs:
        raise InputError("Nobody has been marked yet. Add the answers first.")
    sides = list(zip(*pairs, strict=True))
    return Effect(
        len(pairs),
        [(was, now) for was, now in pairs if was.total != now.total],
        [round(sum((each.total for each in side), Decimal(0)) / len(pairs), 2) for side in sides],
        [side[0].maximum for side in sides],
    )


def apply_rules(exam: OpenExam, rules: Draft, progress: Progress) -> Graded:
    """The rules that the file held before are kept among the folder's backups."""
    _ = rules.exam
    exam.folder.write_export(rules.path, rules.text.encode())
    return grade(exam.folder.root, exam=rules.path, pdf=False, progress=progress)
