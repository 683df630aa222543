"""Grading under other rules or corrected templates. Nothing here draws again."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from examgen.errors import InputError
from examgen.exam.changes import differences, what_is_fixed, what_is_marked
from examgen.exam.file import Exam, read_exam
from examgen.files.storage import check_writable
from examgen.marking.named import check_shares
from examgen.records.record import Paper, Variant
from examgen.records.record_file import Record
from examgen.variants.assign import check_marks
from examgen.variants.plan import ExamSetup, rules_for, same_keys
from examgen.workflow.edits import replace_files
from examgen.workflow.folder import Folder, digests, own_files, setup_of
from examgen.workflow.issuing.changed_values import changed_values, remember
from examgen.workflow.issuing.key_tables import write_keys


def read_rules(file: Path, issued: ExamSetup) -> tuple[Exam, dict[str, Any]]:
    exam, tables = read_exam(file)
    if changes := differences(what_is_fixed(issued.exam), what_is_fixed(exam)):
        raise InputError(
            f"{file} is not the exam that these papers were made from:\n"
            + "".join(f"  {change}\n" for change in changes[:8])
            + "Regrading can change marks and tolerances. To leave a question out, keep it in the "
            "file and add `drop = true`."
        )
    with suppress(InputError):  # reading a question file makes its own mistakes known
        _ = issued.plans
    check_shares(exam, file)
    return exam, tables


def under_rules(exam: Exam, file: str, issued: ExamSetup, papers: Sequence[Paper]) -> list[Paper]:
    """The papers with the marks and tolerances that `exam` sets."""
    checked = set()

    def ruled(variant: Variant) -> Variant:
        place = (variant.number, variant.source)
        rules = rules_for(exam, file, *place)
        if place not in checked:
            rules.check(variant.keys)
            checked.add(place)
        try:
            default = issued.plan(*place).template.marks
        except InputError:
            default = variant.marks
        before = rules_for(issued.exam, issued.file, *place)
        return replace(variant, keys=rules.reapply(variant.keys, default, before))

    papers = [replace(paper, variants=tuple(map(ruled, paper.variants))) for paper in papers]
    check_marks(replace(issued, exam=exam, file=file), [paper.variants for paper in papers])
    return papers


def edited_rules(file: Path, used: Exam) -> str | None:
    """How the marking rules in the file differ from those in use, if they do."""
    with suppress(InputError):
        for change in differences(what_is_marked(used), what_is_marked(read_exam(file)[0])):
            return change
    return None


def edited_templates(folder: Folder, record: Record, issued: Exam, file: Path | None) -> list[str]:
    """The instructor's template files that are no longer as they were when the papers were made."""
    file = file or folder.exam_file()
    if file is None:
        return []
    present = [bank for bank in setup_of(issued, file).banks if bank.exists()]
    try:
        now = digests(own_files(ExamSetup(issued, str(file), (*present, *_copies(folder)))))
    except InputError as error:
        return [str(error)]
    return [name for name, digest in now.items() if record.digests.get(name) != digest]


def recompute_keys(
    folder: Folder, record: Record, issued: ExamSetup, file: Path | None
) -> tuple[int, list[str]]:
    """Store the keys that today's templates give for the stored givens.

    Returns how many students' keys changed, and warnings.
    """
    file = file or folder.exam_file()
    if issued.exam.bank and file is None:
        raise InputError(
            f"{record.exam_file} and its templates are no longer where they were. To recompute "
            "the keys, name it with --exam."
        )
    now = setup_of(issued.exam, file) if file else issued
    papers = [
        replace(p, variants=tuple(_rekeyed(now, v) for v in p.variants)) for p in record.papers
    ]
    changed = [new for old, new in zip(record.papers, papers, strict=True) if old != new]
    files = own_files(now)
    if logo := folder.logo(issued.exam):
        files[logo.name] = logo.read_bytes()
    rekeyed = replace(record, papers=tuple(papers), digests=digests(files))
    warnings = [
        f"Question {number} is no longer posed as on the papers, which students answered. Its new "
        "keys and solutions may not fit them. Compare one, and consider `give_to_all`."
        for number in _reworded(issued, now, changed)
    ]
    if rekeyed != record:
        stale = [
            folder.pdf(kind, paper.stem) for paper in changed for kind in ("solution", "practice")
        ]
        stale += [path.with_suffix(".tex") for path in stale] + [folder.key_file] * bool(changed)
        check_writable([*stale, *folder.key_tables])
        warnings.append(f"The old record is kept in {folder.back_up()}.")
        warnings += replace_files(folder, {}, stale)
        warnings += remember(folder, changed_values(folder, issued, now))
        if file:
            folder.keep_copies(files, file)
        folder.save(rekeyed)
    warnings += write_keys(folder, papers)
    return len(changed), warnings


def _reworded(issued: ExamSetup, now: ExamSetup, papers: Sequence[Paper]) -> list[int]:
    samples = {(v.number, v.source): v for paper in papers for v in paper.variants}
    numbers = set()
    for place, variant in samples.items():
        with suppress(InputError):
            old, new = (each.plan(*place).pose(variant).statement for each in (issued, now))
            numbers |= {variant.number} if old != new else set()
    return sorted(numbers)


def _rekeyed(setup: ExamSetup, variant: Variant) -> Variant:
    plan = setup.plan(variant.number, variant.source)
    keys = plan.variant(plan.replay(variant.givens)).keys
    if [(key.part, key.unit) for key in keys] != [(key.part, key.unit) for key in variant.keys]:
        raise InputError(
            f"{plan.template.file} now asks other parts, or in other units, than the papers did. "
            f"Make it ask {', '.join(key.part for key in variant.keys)} as before."
        )
    if same_keys(variant.keys, keys):
        return variant
    pairs = zip(keys, variant.keys, strict=True)
    return replace(variant, keys=tuple(replace(new, marks=old.marks) for new, old in pairs))


def _copies(folder: Folder) -> list[Path]:
    return [path for path in [folder.private / "bank"] if path.is_dir()]
