"""The CSV files that people fill in."""

from collections.abc import Sequence

from examgen.adjusting.corrections import Corrections
from examgen.adjusting.overrides import Overrides
from examgen.files.spreadsheet import csv_bytes
from examgen.files.storage import write_file
from examgen.records.record import Paper
from examgen.workflow.edits import replace_files
from examgen.workflow.folder import Folder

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
    """Only those that are not there."""
    sheets = {folder.sheet(paper.stem): paper for paper in papers}
    replace_files(folder, {path: sheet_bytes(p) for path, p in sheets.items() if not path.exists()})
    for kind, columns in ((Overrides, Overrides.columns), (Corrections, Corrections.columns[:4])):
        if not (path := folder.root / kind.name).exists():
            write_file(path, csv_bytes(columns, []))
