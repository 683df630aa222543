"""Every student's answers in a few lines, for marking by hand."""

from collections.abc import Sequence

from examgen.documents.answers import value_maths
from examgen.documents.booklet import DOT, Booklet, marks_text
from examgen.documents.outline import Front
from examgen.documents.parts import unit_of
from examgen.quantities.notation import number_tex
from examgen.records.record import Key, Paper
from examgen.tex import Document

_ACROSS = 3


def key(front: Front, papers: Sequence[Paper]) -> Document:
    """For a whole class of any size: its pages go out as they fill, so they carry no total."""
    booklet = Booklet("key", front)
    booklet.add(r"\streamed")
    booklet.open("Answer key")
    booklet.command(
        "particulars",
        r"\small Not for students. Each entry gives the part, its key $\pm$ the tolerance, and "
        "[its marks].",
    )
    booklet.add(r"\footnotesize\baselineskip12.5pt\lineskip2pt\lineskiplimit1pt")
    for position, issued in enumerate(papers, start=1):
        booklet.reach(f"student {position} of {len(papers)}")
        booklet.gap(8)
        booklet.add(r"\begin{together}", *_student(booklet, issued), r"\end{together}")
    return booklet.finished()


def _student(booklet: Booklet, issued: Paper) -> list[str]:
    name, identifier = booklet.names(issued.student)
    who = DOT.join(filter(None, (rf"\textbf{{{identifier}}}", name)))
    lines = [rf"\keyhead{{{who}}}{{Paper {booklet.text(issued.code)}}}"]
    for variant in issued.variants:
        entries = [_entry(booklet, each) for each in variant.keys]
        for start in range(0, len(entries), _ACROSS):
            label = "" if start else f"Q{variant.number}"
            lines.append(rf"\keyrow{{{label}}}{{{''.join(entries[start : start + _ACROSS])}}}")
    return lines


def _entry(booklet: Booklet, key: Key) -> str:
    maths = value_maths(booklet, key)
    if key.kind == "number":
        maths += rf"\pm{number_tex(key.tolerance, 3)}"
    elif key.kind == "formula":
        maths = rf"\displaystyle {maths}"
    answer = f"${maths}$ {unit_of(booklet, key.unit)}".rstrip()
    return rf"\keyed{{{booklet.text(key.part)}}}{{{answer}}}{{[{marks_text(key.marks)}]}}"
