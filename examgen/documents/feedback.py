"""What a student answered, what it earned and why, and then their own worked solution."""

from collections.abc import Sequence
from decimal import Decimal

from examgen.documents.answers import row, value_with_unit
from examgen.documents.booklet import Booklet, marks_phrase, marks_text
from examgen.documents.outline import Front, Outline
from examgen.documents.papers import add_solutions
from examgen.documents.parts import parts_of
from examgen.problems.content import PosedQuestion
from examgen.records.results import MarkedPaper, MarkedPart, Status
from examgen.tex import Document

_RESULTS: dict[Status, str] = {
    "correct": r"\earned{Correct}",
    "follow_through": r"\earned{Follows through}",
    "wrong": r"\lost{Not correct}",
    "blank": r"\lost{No answer}",
    "unreadable": r"\lost{Unreadable}",
    "pending": r"\neutral{Not yet marked}",
    "override": r"\neutral{Marked by hand}",
    "not_counted": r"\neutral{Not counted}",
}
_FITS_A_CELL = 45
_LONGEST = 10_000  # characters, or about three pages


def feedback(front: Front, marked: MarkedPaper, outline: Outline) -> Document:
    booklet = Booklet("feedback", front, marked.paper)
    booklet.open("Marks and feedback")
    score = f"{marks_text(marked.total)} out of {marks_text(marked.maximum)}"
    booklet.identify(marked.paper, score=rf"\score{{{score}}}" if marked.submitted else "none")
    if not marked.submitted:
        booklet.command("particulars", "No answers were received for this paper.")
    if any(part.status == "pending" for part in marked.parts):
        booklet.command("particulars", "Some parts are not yet marked, so the total may rise.")
    titles = {
        item.variant.number: item.title for item in outline if isinstance(item, PosedQuestion)
    }
    for number in dict.fromkeys(part.question for part in marked.parts):
        parts = [part for part in marked.parts if part.question == number]
        _add_question(booklet, number, titles.get(number, ""), parts)
    if titles:
        if marked.parts:
            booklet.open("Your worked solution")
        add_solutions(booklet, outline)
    return booklet.finished()


def _add_question(booklet: Booklet, number: int, title: str, parts: Sequence[MarkedPart]) -> None:
    earned = sum((part.marks for part in parts), Decimal(0))
    possible = sum((part.key.marks for part in parts), Decimal(0))
    score = rf"\textbf{{{marks_text(earned)}}} of {marks_phrase(possible)}"
    if all(part.status == "not_counted" for part in parts):
        score = "not counted"
    labels = {part.keys[0].part: part.label for part in parts_of([each.key for each in parts])}
    booklet.reach(f"the marks for question {number}")
    booklet.gap(16)
    with booklet.group("together"):
        booklet.command("plainquestion", f"Question {number}", booklet.prose(title), score)
        booklet.add(r"\small")
        booklet.command("tablehead", _row("", "Part", "Your answer", "Key", "Result", "Marks"))
        for index, part in enumerate(parts):
            if index:
                booklet.add(r"\tablerule")
            _add_part(booklet, labels.get(part.key.part, ""), part)
        booklet.add(r"\tablefoot")


def _add_part(booklet: Booklet, label: str, part: MarkedPart) -> None:
    key, answer = part.key, part.answer.strip()
    in_cell = len(answer) <= _FITS_A_CELL
    typed = booklet.typed(answer) if in_cell else r"\faint{see below}"
    cells = (
        label,
        rf"{booklet.text(key.description)} \sheetname{{{booklet.text(key.part)}}}",
        typed if answer else r"\faint{---}",
        "" if key.kind == "written" else rf"\figures{{.17}}{{{value_with_unit(booklet, key)}}}",
        _RESULTS[part.status],
        rf"\fitted{{.085\textwidth}}{{{marks_text(part.marks)}\,/\,{marks_text(key.marks)}}}",
    )
    booklet.command("tablerow", _row(*cells))
    if not in_cell:
        booklet.command("tablenote", f"You wrote: {_lines(booklet.typed(_shortened(answer)))}")
    if part.note:
        booklet.command("tablenote", _lines(booklet.text(_shortened(part.note))))


def _row(label: str, part: str, answer: str, key: str, result: str, marks: str) -> str:
    return row((0.04, label), (0.29, part), (0.17, answer), (0.17, key), (0.16, result), last=marks)


def _shortened(text: str) -> str:
    if len(text) <= _LONGEST:
        return text
    return f"{text[:_LONGEST]} [and {len(text) - _LONGEST} more characters]"


def _lines(latex: str) -> str:
    """TeX cannot read a line of any length, so each place for a break ends one."""
    return latex.replace(" ", " %\n").replace(r"\allowbreak{}", "\\allowbreak{}%\n")
