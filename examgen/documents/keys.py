"""Every student's answers in a few lines, for marking by hand."""

from collections.abc import Sequence

from examgen.documents.answers import value_maths
from examgen.documents.booklet import DOT, Booklet, marks_text
from examgen.documents.outline import Front
from examgen.documents.parts import unit_of
from examgen.quantities.notation import number_tex
from examgen.records.record import Key, Paper
from examgen.tex import Document, macros
from examgen.tex.objects import Macro, joined

_ACROSS = 3


def key(front: Front, papers: Sequence[Paper]) -> Document:
    """For a whole class of any size: its pages go out as they fill, so they carry no total."""
    booklet = Booklet("key", front)
    booklet.add(macros.Streamed())
    booklet.open("Answer key")
    booklet.add(
        macros.Particulars(
            r"\small Not for students. Each entry gives the part, its key $\pm$ the tolerance, and "
            "[its marks].",
        )
    )
    booklet.add(r"\footnotesize\baselineskip12.5pt\lineskip2pt\lineskiplimit1pt")
    for position, issued in enumerate(papers, start=1):
        booklet.reach(f"student {position} of {len(papers)}")
        booklet.gap(8)
        with booklet.inside(macros.Together()):
            booklet.add(*_student(booklet, issued))
    return booklet.finished()


def _student(booklet: Booklet, issued: Paper) -> list[Macro]:
    name, identifier = booklet.names(issued.student)
    who = DOT.join(filter(None, (macros.Bold(identifier).dumps(), name)))
    lines: list[Macro] = [macros.KeyHead(who, f"Paper {booklet.text(issued.code)}")]
    for variant in issued.variants:
        entries = [_entry(booklet, each) for each in variant.keys]
        for start in range(0, len(entries), _ACROSS):
            label = "" if start else f"Q{variant.number}"
            lines.append(macros.KeyRow(label, joined(*entries[start : start + _ACROSS])))
    return lines


def _entry(booklet: Booklet, key: Key) -> Macro:
    maths = value_maths(booklet, key)
    if key.kind == "number":
        maths += rf"\pm{number_tex(key.tolerance, 3)}"
    elif key.kind == "formula":
        maths = rf"\displaystyle {maths}"
    answer = f"${maths}$ {unit_of(booklet, key.unit)}".rstrip()
    return macros.Keyed(booklet.text(key.part), answer, f"[{marks_text(key.marks)}]")
