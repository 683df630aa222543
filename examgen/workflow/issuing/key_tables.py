"""Every student's keys and givens, as tables."""

from collections.abc import Iterator, Sequence

from examgen.files.spreadsheet import csv_bytes
from examgen.records.record import Key, Paper
from examgen.workflow.edits import replace_files
from examgen.workflow.folder import Folder

GIVENS_COLUMNS = ("student_id", "question", "name", "value", "unit")
KEY_COLUMNS = ("student_id", "question", "part", "value", "unit", "tolerance", "marks")


def givens_rows(papers: Sequence[Paper]) -> Iterator[Sequence[object]]:
    return (
        (paper.student.id, variant.number, given.name, given.value, given.unit)
        for paper in papers
        for variant in paper.variants
        for given in variant.givens
    )


def key_rows(papers: Sequence[Paper]) -> Iterator[Sequence[object]]:
    return (
        (
            paper.student.id, variant.number, key.part, _value(key), key.unit,
            key.tolerance if key.kind == "number" else None, key.marks,
        )
        for paper in papers
        for variant in paper.variants
        for key in variant.keys
    )  # fmt: skip


def write_keys(folder: Folder, papers: Sequence[Paper]) -> list[str]:
    """Returns warnings."""
    tables = {
        folder.private / "givens.csv": csv_bytes(GIVENS_COLUMNS, givens_rows(papers)),
        folder.private / "key.csv": csv_bytes(KEY_COLUMNS, key_rows(papers)),
    }
    return replace_files(folder, tables)


def _value(key: Key) -> float | str:
    """In brackets, a formula that starts with a minus sign is text to a spreadsheet."""
    return f"({key.value})" if key.kind == "formula" and str(key.value)[0] == "-" else key.value
