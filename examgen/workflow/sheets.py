"""The CSV files made with the papers."""

from collections.abc import Sequence

from examgen.files.spreadsheet import csv_bytes
from examgen.files.storage import write_file
from examgen.records.record import Paper
from examgen.workflow.folder import Folder

OVERRIDE_COLUMNS = ("student_id", "question", "part", "marks", "comment")
_SHEET = ("student_id", "paper", "question", "part", "description", "answer", "unit")
_GIVENS = ("student_id", "question", "name", "value", "unit")
_KEY = ("student_id", "question", "part", "value", "unit", "tolerance", "marks")


def sheet_bytes(paper: Paper, answers: dict[tuple[int, str], str] | None = None) -> bytes:
    rows = [
        (
            paper.student.id,
            paper.code,
            variant.number,
            key.part,
            key.description,
            (answers or {}).get((variant.number, key.part)),
            key.unit,
        )
        for variant in paper.variants
        for key in variant.keys
    ]
    return csv_bytes(_SHEET, rows)


def write_sheets(folder: Folder, papers: Sequence[Paper]) -> None:
    for paper in papers:
        if not folder.sheet(paper.stem).exists():
            write_file(folder.sheet(paper.stem), sheet_bytes(paper))
    if not folder.overrides.exists():
        write_file(folder.overrides, csv_bytes(OVERRIDE_COLUMNS, []))


def write_keys(folder: Folder, papers: Sequence[Paper]) -> None:
    variants = [(paper.student.id, variant) for paper in papers for variant in paper.variants]
    givens = (
        (student, variant.number, given.name, given.value, given.unit)
        for student, variant in variants
        for given in variant.givens
    )
    write_file(folder.private / "givens.csv", csv_bytes(_GIVENS, givens))
    keys = (
        (
            student,
            variant.number,
            key.part,
            # In brackets, a formula that starts with a minus sign is text to a spreadsheet.
            f"({key.value})" if key.kind == "formula" and str(key.value)[0] == "-" else key.value,
            key.unit,
            key.tolerance if key.kind == "number" else None,
            key.marks,
        )
        for student, variant in variants
        for key in variant.keys
    )
    write_file(folder.private / "key.csv", csv_bytes(_KEY, keys))
