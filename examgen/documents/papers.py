"""Exam papers and worked solutions."""

from collections.abc import Iterator, Sequence

from examgen.documents.answer_pages import add_answer_pages, mark_question_pages
from examgen.documents.answers import add_answer_table
from examgen.documents.blocks import blocks_tex
from examgen.documents.booklet import Booklet, marks_phrase
from examgen.documents.outline import Front, Or, Outline, Section
from examgen.documents.parts import add_answer_spaces
from examgen.problems.content import Block, PosedQuestion
from examgen.records.record import Paper
from examgen.tex import Document, hall_macros, macros
from examgen.tex.objects import Macro

_BOXES = "The small name in the corner of each box is the name of that part on the answer sheet. "
_MARKS = "Marks are shown in square brackets."


def paper(front: Front, issued: Paper, outline: Outline) -> Document:
    booklet = Booklet("paper", front, issued)
    _add_paper(booklet, issued, outline)
    return booklet.finished()


def solution(front: Front, issued: Paper, outline: Outline) -> Document:
    booklet = Booklet("solution", front, issued)
    _open_solutions(booklet, issued, "Worked solution")
    add_solutions(booklet, outline)
    return booklet.finished()


def practice(front: Front, issued: Paper, outline: Outline) -> Document:
    """The paper, and at the back first all the answers and then all the solutions."""
    booklet = Booklet("practice set", front, issued)
    _add_paper(booklet, issued, outline)
    _open_solutions(booklet, issued, "Answers and solutions")
    questions = [item for item in outline if isinstance(item, PosedQuestion)]
    keyed = [each for each in questions if any(key.kind != "written" for key in each.variant.keys)]
    for index, question in enumerate(keyed):
        booklet.gap(16)
        with booklet.inside(macros.Together()):
            _add_lead(booklet, [] if index else [Section("Answers")])
            _add_heading(booklet, question, macros.PlainQuestion)
            booklet.add(r"\vskip-10pt")
            add_answer_table(booklet, question.variant.keys)
    for index, question in enumerate(questions):
        booklet.gap(22)
        _add_lead(booklet, [] if index else [Section("Worked solutions")])
        _add_heading(booklet, question)
        booklet.add(*blocks_tex(question.solution, booklet))
    return booklet.finished()


def preview(front: Front, issued: Paper, outline: Outline) -> Document:
    booklet = Booklet("preview", front, issued)
    _add_paper(booklet, issued, outline)
    _open_solutions(booklet, issued, "Worked solution")
    add_solutions(booklet, outline)
    return booklet.finished()


def worked(title: str, blocks: Sequence[Block]) -> Document:
    booklet = Booklet("worked solution", Front(title))
    booklet.open("Worked solution")
    booklet.reach("the working")
    booklet.gap(4)
    booklet.add(*blocks_tex(blocks, booklet))
    return booklet.finished()


def add_solutions(booklet: Booklet, outline: Outline) -> None:
    for lead, question in _questions(outline):
        booklet.gap(20)
        with booklet.inside(macros.Together()):
            _add_lead(booklet, lead)
            _add_heading(booklet, question)
            booklet.add(*blocks_tex(question.statement, booklet))
        if question.solution:
            booklet.add(macros.Subheading("Solution"))
            booklet.add(*blocks_tex(question.solution, booklet))
        add_answer_table(booklet, question.variant.keys)


def _add_paper(booklet: Booklet, issued: Paper, outline: Outline) -> None:
    front, hall = booklet.front, booklet.front.hall
    if hall:
        mark_question_pages(booklet, issued, hall.size)
    booklet.open()
    booklet.identify(issued)
    particulars = (
        *(
            zip((f"{name}:" for name in hall.order), hall.place(issued.student), strict=True)
            if hall
            else ()
        ),
        ("Date:", front.date),
        ("Time allowed:", front.duration),
        ("Total:", marks_phrase(front.total) if front.total else ""),
    )
    shown = (
        f"{macros.Bold(booklet.text(name))}~{booklet.text(value)}"
        for name, value in particulars
        if value
    )
    booklet.add(macros.Particulars(r"\hskip2.5em ".join(shown)))
    booklet.reach("the instructions")
    with booklet.inside(macros.Instructions()):
        for number, instruction in enumerate(
            (*front.instructions, _MARKS if hall else _BOXES + _MARKS), start=1
        ):
            booklet.add(macros.Listed(f"{number}.", booklet.prose(instruction)))
    for lead, question in _questions(outline):
        booklet.gap(12 if lead == [Or()] else 18)
        with booklet.inside(macros.Together()):
            _add_lead(booklet, lead)
            _add_heading(booklet, question)
            booklet.add(*blocks_tex(question.statement, booklet))
            add_answer_spaces(booklet, question.variant.keys)
        if (
            hall
            and hall.room_for_working
            and any(k.kind != "choice" for k in question.variant.keys)
        ):
            booklet.add(hall_macros.WorkingRoom())
    if not hall:
        booklet.add(macros.Finis("END OF PAPER"))
        return
    if not hall.room_for_working:
        booklet.add(macros.Finis("END OF THE QUESTIONS"))
    add_answer_pages(booklet, issued, hall.size)


def _open_solutions(booklet: Booklet, issued: Paper, kind: str) -> None:
    booklet.open(kind)
    booklet.identify(issued)


def _questions(outline: Outline) -> Iterator[tuple[list[Section | Or], PosedQuestion]]:
    """Each question, with the section heading or OR that must stay on its page."""
    lead: list[Section | Or] = []
    for item in outline:
        if isinstance(item, PosedQuestion):
            yield lead, item
            lead = []
        else:
            lead.append(item)


def _add_lead(booklet: Booklet, lead: Sequence[Section | Or]) -> None:
    for item in lead:
        if isinstance(item, Or):
            booklet.add(macros.Alternative())
        else:
            booklet.reach("a section heading")
            if item.title:
                booklet.add(macros.ExamSection(booklet.prose(item.title)))
            if item.instructions:
                booklet.add(macros.Rubric(booklet.prose(item.instructions)))
        booklet.gap(11)


def _add_heading(
    booklet: Booklet, question: PosedQuestion, macro: type[Macro] = macros.Question
) -> None:
    variant = question.variant
    booklet.reach(f"question {variant.number}")
    marks = f"[{marks_phrase(variant.marks)}]"
    booklet.add(macro(f"Question {variant.number}", booklet.prose(question.title), marks))
