"""The tables that examgen writes which would pass for answers, told by their headings."""

from examgen.reading.tables import Table

IS_OURS = "it is examgen's own"
_HEADINGS = {
    "parts.csv": {"student_id", "question", "part", "answer", "key", "status", "max_marks"},
    "key.csv": {"student_id", "question", "part", "value", "tolerance", "marks"},
    "givens.csv": {"student_id", "question", "name", "value", "unit"},
    "marks.csv": {"student_id", "submitted", "total", "max", "percent"},
    "marks_blank.csv": {"student_id", "Q1 max", "Q1 scheme"},
}


def our_table(table: Table) -> str:
    """Why it is no student's work, or "". With a column for answers added, it may be."""
    header = set(table.header)
    for name, headings in _HEADINGS.items():
        if headings <= header and not (header - headings) & {"answer", "part"}:
            return f"{IS_OURS} {name}, not a student's work"
    return ""
