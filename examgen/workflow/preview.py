"""One paper and its solution."""

from pathlib import Path

from examgen import documents
from examgen.documents import Document, Style
from examgen.errors import ExamgenError, InputError
from examgen.files.storage import write_file
from examgen.processes.workers import Workers
from examgen.records.record import Student
from examgen.tex import find_engine, typeset
from examgen.variants.assign import assign
from examgen.variants.notation_check import check_notation
from examgen.variants.plan import ExamSetup
from examgen.variants.warnings import draw_warnings
from examgen.workflow.folder import logo_of
from examgen.workflow.issuing.outline import front_of, outline_of, style_of
from examgen.workflow.latex_check import latex_faults
from examgen.workflow.load import STUDENT
from examgen.workflow.outcome import Written


def preview(setup: ExamSetup, seed: str, out: Path, tex: str | None = None) -> Written:
    exam = setup.exam
    check_notation(setup)
    with Workers(1) as workers:
        drawn = assign(setup, seed, [Student(STUDENT)], (), workers)
    if faults := latex_faults(setup, tex):
        raise InputError("\n".join(faults))
    [paper] = drawn.papers
    document = documents.preview(front_of(exam, paper), paper, outline_of(setup, paper.variants))
    logo = logo_of(exam, Path(setup.file)) if exam.logo else None
    warnings = write_pdf(out, style_of(exam, logo), document, tex)
    warnings = drawn.warnings + draw_warnings(setup.file, [paper]) + warnings
    return Written(path=out, warnings=warnings)


def write_pdf(out: Path, style: Style, document: Document, tex: str | None) -> list[str]:
    """Returns warnings."""
    batch = typeset(find_engine(tex), style, [document])
    if batch.pdfs[0] is None:
        raise ExamgenError("\n".join(batch.failures))
    write_file(out, batch.pdfs[0])
    return [*document.warnings, *batch.overfull]
