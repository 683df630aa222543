"""Every student's answers in a few lines, for marking by hand."""

import math
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal

from examgen.documents.answers import value_maths
from examgen.documents.booklet import DOT, Booklet, marks_text
from examgen.documents.outline import Front
from examgen.documents.parts import parts_of, unit_of
from examgen.records.record import Key, Paper
from examgen.tex import Document, macros
from examgen.tex.objects import Macro, joined

_ACROSS = 2
_WIDE = Context(prec=60)


def key(front: Front, papers: Sequence[Paper]) -> Document:
    """For a whole class of any size: its pages go out as they fill, so they carry no total."""
    booklet = Booklet("key", front)
    booklet.add(macros.Streamed())
    booklet.open("Answer key")
    booklet.add(
        macros.Particulars(
            r"\small Not for students. Each entry gives the part, its key, (the range that is "
            "accepted) and [its marks].",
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
        entries = [
            _entry(booklet, part.label, each)
            for part in parts_of(variant.keys)
            for each in part.keys
        ]
        for start in range(0, len(entries), _ACROSS):
            label = "" if start else f"Q{variant.number}"
            lines.append(macros.KeyRow(label, joined(*entries[start : start + _ACROSS])))
    return lines


def _entry(booklet: Booklet, label: str, key: Key) -> Macro:
    maths = accepted_tex(key) if key.kind == "number" else value_maths(booklet, key)
    if key.kind == "formula":
        maths = rf"\displaystyle {maths}"
    if booklet.front.own_symbols and key.symbol:
        maths = f"{booklet.latex(key.symbol)}={maths}"
    answer = f"${maths}$ {unit_of(booklet, key.unit)}".rstrip()
    name = booklet.text(f"{label} {key.part}".strip())
    return macros.Keyed(name, answer, f"[{marks_text(key.marks)}]")


def accepted_tex(key: Key) -> str:
    """The key and the ends of its range, to the same decimal place and with one power of ten."""
    size = abs(key.number) or key.tolerance or 1
    power = 0 if 1e-3 <= size < 1e6 else 3 * math.floor(math.log10(size) / 3)
    value, tolerance = (Decimal(f"{x:.12g}").scaleb(-power) for x in (key.number, key.tolerance))
    place = Decimal(1).scaleb(min(0, tolerance.adjusted() - 2)) if tolerance else Decimal("1e-9")
    # The ends are rounded inward, so that whatever lies between them is accepted.
    low, middle, high = (
        f"{(value + side * tolerance).quantize(place, rounding, _WIDE) + 0:f}"
        for side, rounding in ((-1, ROUND_CEILING), (0, ROUND_HALF_UP), (1, ROUND_FLOOR))
    )
    times = rf"\times10^{{{power}}}" if power else ""
    return rf"\mathbf{{{middle}}}{times}\ ({low}\hbox{{ to }}{{{high}}}){times}"
