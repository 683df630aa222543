"""Every student's keys and givens, as tables."""

from collections.abc import Sequence

import pandas as pd

from examgen.files.frames import frame, frame_csv
from examgen.records.record import Key, Paper
from examgen.workflow.edits import replace_files
from examgen.workflow.folder import Folder

_GIVENS = ("student_id", "question", "name", "value", "unit")
_KEY = ("student_id", "question", "part", "value", "unit", "tolerance", "marks")


def givens_table(papers: Sequence[Paper]) -> pd.DataFrame:
    rows = (
        (paper.student.id, variant.number, given.name, given.value, given.unit)
        for paper in papers
        for variant in paper.variants
        for given in variant.givens
    )
    return frame(_GIVENS, rows)


def key_table(papers: Sequence[Paper]) -> pd.DataFrame:
    rows = (
        (
            paper.student.id, variant.number, key.part, _value(key), key.unit,
            key.tolerance if key.kind == "number" else None, key.marks,
        )
        for paper in papers
        for variant in paper.variants
        for key in variant.keys
    )  # fmt: skip
    return frame(_KEY, rows)


def write_keys(folder: Folder, papers: Sequence[Paper]) -> list[str]:
    """Returns warnings."""
    tables = {"givens.csv": givens_table(papers), "key.csv": key_table(papers)}
    return replace_files(folder, {folder.private / n: frame_csv(t) for n, t in tables.items()})


def _value(key: Key) -> float | str:
    """In brackets, a formula that starts with a minus sign is text to a spreadsheet."""
    return f"({key.value})" if key.kind == "formula" and str(key.value)[0] == "-" else key.value
