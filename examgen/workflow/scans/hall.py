"""What an exam in a hall needs besides its papers: their order, the sign-in list and cells.csv."""

import re
from collections.abc import Iterator, Sequence

import pikepdf

from examgen.documents.outline import Hall
from examgen.files.spreadsheet import csv_bytes
from examgen.files.storage import write_file
from examgen.records.record import Paper
from examgen.scanning.layout import CELL_COLUMNS, Point, answer_pages, cell_rows
from examgen.workflow.folder import Folder


def in_print_order(papers: Sequence[Paper], hall: Hall | None) -> list[Paper]:
    """Seat 9 comes before seat 10, and those without a seat come last."""

    def rank(value: str) -> tuple[bool, str]:
        return not value, re.sub(r"\d+", lambda digits: digits[0].zfill(20), value.casefold())

    return sorted(papers, key=lambda p: list(map(rank, hall.place(p.student) if hall else ())))


def write_cells(folder: Folder, papers: Sequence[Paper], size: Point) -> None:
    def rows() -> Iterator[tuple[object, ...]]:
        for paper in papers:
            if (file := folder.pdf("paper", paper.stem)).exists():
                pages = answer_pages(paper, size)
                with pikepdf.open(file) as pdf:
                    yield from cell_rows(paper.student.id, pages, len(pdf.pages) - len(pages))

    write_file(folder.cells, csv_bytes(CELL_COLUMNS, rows()))
