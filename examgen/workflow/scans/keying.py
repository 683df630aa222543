"""Keying in the answers of a paper, found by its code."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from examgen.adjusting.decisions import Correction, Decision
from examgen.documents.parts import parts_of
from examgen.errors import InputError
from examgen.reading.files import HandedIn
from examgen.reading.students import StudentFinder
from examgen.records.record import Key, Paper
from examgen.records.results import PartId
from examgen.workflow.grade import grade
from examgen.workflow.grading.open_exam import OpenExam, open_exam
from examgen.workflow.issuing.sheets import sheet_bytes
from examgen.workflow.scans.pending import checked


@dataclass(frozen=True, slots=True)
class Field:
    question: int
    label: str  # as on the paper: "(a)"
    key: Key  # for its part, kind, symbol, unit and options
    answer: str  # as it stands


@dataclass(frozen=True, slots=True)
class Grid:
    paper: Paper  # with its student
    fields: list[Field]  # in the order of the paper. Answers in words are marked, not keyed in.


def grid_for(exam: OpenExam, code: str, student_id: str = "") -> Grid:
    """`code` may also be the id on the paper. `student_id` is needed where papers are shared."""
    issued = StudentFinder(exam.record.papers)
    if not (paper := issued.by_code(code) or issued.by_id(code)):
        raise InputError(f"No paper has the code '{code}'. It is at the foot of every page.")
    if exam.roster:
        students = StudentFinder([marked.paper for marked in exam.papers.values()])
        if not (seat := students.by_id(student_id)):
            raise InputError(f"{students.why_unknown(student_id)} Give the id on the paper.")
        if seat.code not in ("", paper.code):
            raise InputError(f"{seat.student.id} has answers to paper {seat.code}. Check the id.")
        paper = replace(paper, student=seat.student, stem=seat.stem)
    answers = exam.answers.get(paper.student.id, {})
    typed = {part: answer.typed for part, answer in answers.items()}
    fields = [
        Field(variant.number, part.label, key, typed.get((variant.number, key.part), ""))
        for variant in paper.variants
        for key in variant.keys
        for part in parts_of(variant.keys)
        if key in part.keys and key.kind != "written"
    ]
    return Grid(paper, fields)


def key_in(
    exam: OpenExam, grid: Grid, texts: Mapping[PartId, str]
) -> tuple[OpenExam, list[Decision]]:
    """Save these as corrections. Returns the exam to go on with, and the decisions that undo it."""
    student = grid.paper.student.id
    corrections = [
        Correction(student, *part, checked(exam, texts[part].strip(), field.key))
        for field in grid.fields
        if (part := (field.question, field.key.part)) in texts
    ]
    if not exam.papers[student].paper.code:
        # Only a submission can say which paper a student sat.
        answers = {(c.question, c.part): c.answer or "" for c in corrections}
        sheet = HandedIn(f"keyed in/{grid.paper.stem}.csv", sheet_bytes(grid.paper, answers))
        grade(exam.folder.root, sheet, add=True, pdf=False, jobs=1)
        return open_exam(exam.folder.root, jobs=1), []
    return exam, exam.decide(*corrections)
