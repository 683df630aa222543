"""Invented marked papers, built by hand so that a test knows every number in them."""

from decimal import Decimal

from examgen.records.record import Key, Paper, Student, Variant
from examgen.records.results import MarkedPaper, MarkedPart


def part(question, name, marks, most=1, *, status=None, value=None, key=100.0, mistakes=()):
    """Its tolerance is 1 %."""
    status = status or ("correct" if marks == most else "wrong")
    own = Key(name, "number", key, "mm", abs(key) / 100, Decimal(str(most)), f"The {name}")
    typed = "" if value is None else str(value)
    return MarkedPart(question, own, typed, value, status, Decimal(str(marks)), "", mistakes)


def paper(number, parts, *, sources=None, submitted=True):
    variants = tuple(
        Variant(
            n, "t", (), tuple(p.key for p in parts if p.question == n), (sources or {}).get(n, 0)
        )
        for n in sorted({p.question for p in parts})
    )
    issued = Paper(Student(f"S{number}"), "CODE", f"S{number}", variants)
    most = sum(p.key.marks for p in parts)
    return MarkedPaper(issued, submitted, tuple(parts) if submitted else (), most)


def scored(table, most):
    """A row of marks for each student, with one part for each question."""
    return [
        paper(n, [part(q, "x", marks, most) for q, marks in enumerate(row, start=1)])
        for n, row in enumerate(table)
    ]
