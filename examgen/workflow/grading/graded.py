"""What `grade` returns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import pandas as pd

from examgen.files.frames import for_analysis
from examgen.records.results import MarkedPaper, ReviewItem
from examgen.reporting.tables import marks_table, parts_table, review_table
from examgen.workflow.outcome import Outcome


@dataclass(kw_only=True)
class Graded(Outcome):
    title: str
    folder: Path
    papers: Sequence[MarkedPaper] = field(default=(), repr=False)
    items: list[ReviewItem] = field(default_factory=list, repr=False)
    notes: list[str] = field(default_factory=list)  # what was remembered, or taken in
    shared_papers: bool = False  # a roster joined students to them
    similar: int = 0  # pairs
    changed: int | None = None  # students, against the run before
    rekeyed: int | None = None  # students

    @cached_property
    def marks(self) -> pd.DataFrame:
        table = marks_table(self.papers, self.shared_papers)
        return for_analysis(table, table.loc[:, "Q1":].columns.drop("paper", errors="ignore"))

    @cached_property
    def parts(self) -> pd.DataFrame:
        return for_analysis(parts_table(self.papers), ["marks", "max_marks"])

    @cached_property
    def review(self) -> pd.DataFrame:
        return for_analysis(review_table(self.items)).astype({"row": "Int64"})
