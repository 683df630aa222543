"""Every student's keys and givens, as tables."""

from collections.abc import Sequence

import pandas as pd

from examgen.files.frames import frame, frame_csv
from examgen.files.storage import write_file
from examgen.records.record import Key, Paper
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


def write_keys(folder: Folder, papers: Sequence[Paper]) -> None:
    write_file(folder.private / "givens.csv", frame_csv(givens_table(papers)))
    write_file(folder.private / "key.csv", frame_csv(key_table(papers)))


def _value(key: Key) -> float | str:
    """In brackets, a formula that starts with a minus sign is text to a spreadsheet."""
    return f"({key.value})" if key.kind == "formula" and str(key.value)[0] == "-" else key.value
