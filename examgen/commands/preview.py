"""One paper and its solution."""

from pathlib import Path

from examgen import documents
from examgen.commands.folder import logo_of
from examgen.commands.outcome import Outcome
from examgen.commands.script import front_of, script_of, style_of
from examgen.commands.subject import STUDENT
from examgen.documents import Document, Style
from examgen.errors import ExamgenError
from examgen.record import Student
from examgen.storage import write_file
from examgen.tex import find_engine, typeset
from examgen.variants.assign import assign
from examgen.variants.doubts import doubts
from examgen.variants.plan import Syllabus
from examgen.workers import Workers


def preview(syllabus: Syllabus, seed: str, out: Path, tex: str | None = None) -> Outcome:
    exam = syllabus.exam
    with Workers(1) as workers:
        drawn = assign(syllabus, seed, [Student(STUDENT)], (), workers)
    [paper] = drawn.papers
    document = documents.preview(front_of(exam, paper), paper, script_of(syllabus, paper.variants))
    logo = logo_of(exam, Path(syllabus.file)) if exam.logo else None
    warnings = write_pdf(out, style_of(exam, logo), document, tex)
    return Outcome([f"Wrote {out}"], drawn.warnings + doubts(syllabus.file, [paper]) + warnings)


def write_pdf(out: Path, style: Style, document: Document, tex: str | None) -> list[str]:
    """Returns warnings."""
    batch = typeset(find_engine(tex), style, [document])
    if batch.pdfs[0] is None:
        raise ExamgenError("\n".join(batch.failures))
    write_file(out, batch.pdfs[0])
    return [*document.warnings, *batch.overfull]
