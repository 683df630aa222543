"""The CSV files that people fill in."""

from collections.abc import Sequence

from examgen.files.spreadsheet import csv_bytes
from examgen.files.storage import write_file
from examgen.records.record import Paper
from examgen.workflow.folder import Folder

OVERRIDE_COLUMNS = ("student_id", "question", "part", "marks", "comment")
_SHEET = ("student_id", "paper", "question", "part", "description", "answer", "unit")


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
