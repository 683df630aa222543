"""Noticing that a new exam would repeat another's numbers, because it has the same seed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from examgen.errors import InputError
from examgen.exam.file import Exam, read_exam
from examgen.records.record import Paper
from examgen.records.record_file import read_record, seed_of
from examgen.workflow.folder import Folder

REMEDY = (
    "For a resit or a new class, change the seed or remove it, and generate again with --force."
)


def repeated_numbers(
    folder: Folder, file: Path, exam: Exam, seed: str, papers: Sequence[Paper]
) -> list[str]:
    """A warning, from the exam folders and exam files that lie near these."""
    for other in _records_near(folder, file):
        with suppress(InputError):
            if seed_of(other) == seed and (count := _alike(papers, read_record(other).papers)):
                return [
                    f"{count} of these papers repeat numbers that the same students had in "
                    f"{other.parent.parent}, which has the same seed. {REMEDY}"
                ]
    for path in sorted(file.parent.glob("*.toml")) if exam.seed == seed else ():
        with suppress(InputError):
            twin = read_exam(path)[0]
            pairs = zip(exam.questions, twin.questions, strict=False)
            shared = any(a.sources[0].template == b.sources[0].template for a, b in pairs)
            # With the same title and date, it is the copy that regrading asks for.
            if twin.seed == seed and shared and (twin.title, twin.date) != (exam.title, exam.date):
                return [
                    f"{file} has the same seed as {path}, so a student gets the same numbers in "
                    f"the questions that they share. {REMEDY}"
                ]
    return []


def _records_near(folder: Folder, file: Path) -> Iterator[Path]:
    home, seen = file.resolve().parent, {folder.record.resolve()}
    parents = [folder.root.resolve().parent, home, home / "output", Path("output")]
    with suppress(OSError):
        for parent in [*parents, *sorted(home.parent.glob("*/output"))]:
            for record in sorted(parent.glob("*/private/record.json")):
                if record.resolve() not in seen:
                    seen.add(record.resolve())
                    yield record


def _alike(papers: Sequence[Paper], others: Sequence[Paper]) -> int:
    earlier = {(p.student.id, v.template, v.givens) for p in others for v in p.variants if v.givens}
    return sum(
        any((paper.student.id, v.template, v.givens) in earlier for v in paper.variants)
        for paper in papers
    )
