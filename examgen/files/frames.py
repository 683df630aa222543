"""Tables as pandas DataFrames: exact for the files, and with ordinary types for the user."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

import pandas as pd

from examgen.files.spreadsheet import csv_bytes


def frame(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> pd.DataFrame:
    """Every cell stays as it is given, so that marks are decimals and an id keeps its zeros."""
    return pd.DataFrame(list(rows), columns=list(columns), dtype=object)


def frame_csv(table: pd.DataFrame) -> bytes:
    """`to_csv` would let a student's text run as a formula in a spreadsheet."""
    cells = table.astype(object).where(table.notna(), None)
    return csv_bytes(list(map(str, table.columns)), cells.to_numpy().tolist())


def for_analysis(table: pd.DataFrame, numbers: Iterable[str] = ()) -> pd.DataFrame:
    """Decimals become floats. The columns of `numbers` are floats even if they are empty."""
    plain = table.map(lambda cell: float(cell) if isinstance(cell, Decimal) else cell)
    return plain.infer_objects().astype(dict.fromkeys(numbers, float))
