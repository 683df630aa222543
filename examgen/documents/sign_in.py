"""The list that students sign in a hall, in the order in which their papers are printed."""

from collections.abc import Sequence
from itertools import groupby

from examgen.documents.booklet import Booklet
from examgen.documents.outline import Front
from examgen.records.record import Paper
from examgen.scanning.layout import is_unnamed
from examgen.tex import Document, hall_macros, macros
from examgen.tex.objects import joined


def sign_in(front: Front, papers: Sequence[Paper]) -> Document:
    """With two or more columns in the order, each value of the first starts a page: its room."""
    booklet = Booklet("sign-in list", front)
    booklet.add(macros.Streamed())
    hall = front.hall
    assert hall
    split = 1 if len(hall.order) > 1 else 0
    for room, group in groupby(papers, lambda paper: hall.place(paper.student)[:split]):
        where = "".join(f": {hall.order[0]} {value}" for value in room if value)
        booklet.open(booklet.text(f"Sign-in list{where}"))
        booklet.gap(6)
        headings = booklet.text(", ".join(hall.order[split:])), "Student id", "Name", "Paper"
        shares = ".13", ".17", ".3", ".12"
        booklet.add(
            macros.TableHead(joined(*map(macros.Figures, shares, headings), r"Signature\hfil"))
        )
        for issued in group:
            name, identifier = booklet.names(issued.student)
            identifier = "" if is_unnamed(issued) else identifier
            seat = booklet.text(", ".join(filter(None, hall.place(issued.student)[split:])))
            booklet.add(hall_macros.SignInRow(seat, identifier, name, booklet.text(issued.code)))
    return booklet.finished()
