"""What a student answered, what it earned and why, and then their own worked solution."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from examgen.documents.answers import row, value_with_unit
from examgen.documents.booklet import Booklet, marks_phrase, marks_text
from examgen.documents.handwriting import handwriting
from examgen.documents.outline import Front, Outline
from examgen.documents.papers import add_solutions
from examgen.documents.parts import parts_of
from examgen.problems.content import PosedQuestion
from examgen.quantities.spelling import us_spelling
from examgen.records.results import Clip, MarkedPaper, MarkedPart, PartId, Status
from examgen.tex import Document, macros
from examgen.tex.objects import Latex, joined

_RESULTS: dict[Status, Latex] = {
    "correct": macros.Earned("Correct"),
    "follow_through": macros.Earned("Follows through"),
    "wrong": macros.Lost("Not correct"),
    "blank": macros.Lost("No answer"),
    "unreadable": macros.Lost("Unreadable"),
    "pending": macros.Neutral("Not yet marked"),
    "override": macros.Neutral("Marked by hand"),
    "not_counted": macros.Neutral("Not counted"),
}
_FITS_A_CELL = 45
_LONGEST = 10_000  # characters, or about three pages


def feedback(front: Front, marked: MarkedPaper, outline: Outline) -> Document:
    booklet = Booklet("feedback", front, marked.paper)
    booklet.open("Marks and feedback")
    score = f"{marks_text(marked.total)} out of {marks_text(marked.maximum)}"
    booklet.identify(marked.paper, score=macros.Score(score) if marked.submitted else "none")
    if not marked.submitted:
        booklet.add(macros.Particulars("No answers were received for this paper."))
    for adjustment in marked.adjustments:
        change = f"{'+' if adjustment.marks >= 0 else '−'}{marks_phrase(abs(adjustment.marks))}"
        words = f"The total includes {change}. {adjustment.reason}"
        booklet.add(macros.Particulars(booklet.text(words)))
    if any(part.status == "pending" for part in marked.parts):
        booklet.add(macros.Particulars("Some parts are not yet marked, so the total may rise."))
    titles = {
        item.variant.number: item.title for item in outline if isinstance(item, PosedQuestion)
    }
    for number in dict.fromkeys(part.question for part in marked.parts):
        parts = [part for part in marked.parts if part.question == number]
        _add_question(booklet, number, titles.get(number, ""), parts, marked.handwriting)
    if titles:
        if marked.parts:
            booklet.open("Your worked solution")
        add_solutions(booklet, outline)
    return booklet.finished()


def _add_question(
    booklet: Booklet,
    number: int,
    title: str,
    parts: Sequence[MarkedPart],
    clips: Mapping[PartId, Clip],
) -> None:
    earned = sum((part.marks for part in parts), Decimal(0))
    possible = sum((part.key.marks for part in parts), Decimal(0))
    score = f"{macros.Bold(marks_text(earned))} of {marks_phrase(possible)}"
    if all(part.status == "not_counted" for part in parts):
        score = "not counted"
    labels = {part.keys[0].part: part.label for part in parts_of([each.key for each in parts])}
    booklet.reach(f"the marks for question {number}")
    booklet.gap(16)
    with booklet.inside(macros.Together()):
        booklet.add(macros.PlainQuestion(f"Question {number}", booklet.prose(title), score))
        booklet.add(macros.Small())
        headings = "", "Part", "Your answer", "Key", "Result", "Marks"
        booklet.add(macros.TableHead(_lines_of(booklet, headings)[0]))
        for index, part in enumerate(parts):
            if index:
                booklet.add(macros.TableRule())
            _add_part(booklet, labels.get(part.key.part, ""), part)
            if clip := clips.get((number, part.key.part)):
                booklet.add(handwriting(booklet, clip, part))
        booklet.add(macros.TableFoot())


def _add_part(booklet: Booklet, label: str, part: MarkedPart) -> None:
    key, answer = part.key, part.answer.strip()
    in_cell = len(answer) <= _FITS_A_CELL
    typed = booklet.typed(answer) if in_cell else macros.Faint("see below")
    symbol = f", ${booklet.latex(key.symbol)}$" * bool(booklet.front.own_symbols and key.symbol)
    cells = (
        label,
        joined(
            booklet.text(key.description), symbol, " ", macros.SheetName(booklet.text(key.part))
        ),
        typed if answer else macros.Faint("---"),
        ""
        if key.kind == "written"
        else macros.Figures(".45" if booklet.narrow else ".17", value_with_unit(booklet, key)),
        _RESULTS[part.status],
        macros.Fitted("14.3mm", rf"{marks_text(part.marks)}\,/\,{marks_text(key.marks)}"),
    )
    first, *others = _lines_of(booklet, cells)
    booklet.add(
        macros.TableRow(first), *(joined(macros.NoBreak(), macros.TableRow(o)) for o in others)
    )
    if not in_cell:
        booklet.add(macros.TableNote(f"You wrote: {_lines(booklet.typed(_shortened(answer)))}"))
    if part.note:
        note = us_spelling(part.note) if booklet.front.us_spelling else part.note
        booklet.add(macros.TableNote(_lines(booklet.text(_shortened(note)))))


def _lines_of(booklet: Booklet, cells: Sequence[Latex]) -> list[str]:
    label, part, answer, key, result, marks = cells
    if not booklet.narrow:
        shares = 0.04, 0.29, 0.17, 0.17, 0.16
        return [row(*zip(shares, cells, strict=False), last=marks)]
    below = ("Your answer", answer), ("Key", key), ("Result", result)
    return [
        row((0.07, label), (0.62, part), last=marks),
        *(row((0.07, ""), (0.27, name), (0.5, cell), last="") for name, cell in below if cell),
    ]


def _shortened(text: str) -> str:
    if len(text) <= _LONGEST:
        return text
    return f"{text[:_LONGEST]} [and {len(text) - _LONGEST} more characters]"


def _lines(latex: str) -> str:
    """TeX cannot read a line of any length, so each place for a break ends one."""
    return latex.replace(" ", " %\n").replace(r"\allowbreak{}", "\\allowbreak{}%\n")
