"""The words of a paper around its questions: instructions, sections and choices."""

from collections.abc import Sequence, Set
from dataclasses import replace
from pathlib import Path
from typing import Literal

from examgen.documents import Front, Or, Outline, Section, Style
from examgen.documents.outline import FONT_SIZE, Hall
from examgen.exam.file import ChoiceRules, Exam
from examgen.exam.rules import Rules, most_marks
from examgen.exam.tolerance import DEFAULT_SHARE, Bound
from examgen.problems.content import Paragraph, PosedQuestion
from examgen.problems.show import listing, with_unit
from examgen.quantities.notation import number_tex
from examgen.records.record import Paper, Variant
from examgen.scanning.layout import SIZES
from examgen.variants.plan import ExamSetup

Medium = Literal["sheet", "hall", "screen"]  # on which answers are given

_SIGNS = (
    "Displacements and forces are positive along the axes shown, and tension is positive. A "
    "reaction is the force that the support puts on the structure. In the figures, an arrow shows "
    "a load's direction and its label the magnitude; element numbers are circled."
)
_HOW_TO_WRITE = {
    "formula": "Write a formula on one line, with parentheses and exact fractions: P*L/(3*E*A).",
    "choice": "Where several options apply, give all their letters and no other, with commas.",
    "written": "Answer in words on the ruled lines, or in the sheet if you hand in only that.",
}
_WHERE_TO_ANSWER = {
    "sheet": "Copy your answers to your answer sheet.",
    "screen": "Type your answers in the boxes.",
}
_ANSWER_PAGES = (
    "**Write your final answers on the answer pages at the back**, which you may tear off. Only "
    "the answers there are marked."
)
_IN_A_HALL = {
    "paper": f"Do your working in the space after each question. {_ANSWER_PAGES}",
    "booklet": f"Do your working in the booklet provided, and put your id on it. {_ANSWER_PAGES}",
}


def style_of(exam: Exam, logo: Path | None) -> Style:
    letter = exam.paper == "Letter" or (exam.paper is None and exam.units == "US")
    return Style("letter" if letter else "a4", logo)


def hall_of(exam: Exam) -> Hall | None:
    if exam.sitting != "hall":
        return None
    return Hall(SIZES[style_of(exam, None).paper], exam.hall.working == "paper", exam.hall.order)


def front_of(exam: Exam, paper: Paper, on_screen: bool = False) -> Front:
    kinds = {key.kind for variant in paper.variants for key in variant.keys}
    hall = None if on_screen else hall_of(exam)
    medium: Medium = "screen" if on_screen else "hall" if hall else "sheet"
    instructions = [*exam.instructions, _what_to_answer(exam), *how_to_answer(exam, kinds, medium)]
    if medium != "sheet" or kinds != {"written"}:
        numbers = range(1, len(exam.questions) + 1)
        credit = kinds & {"number", "formula"} and all(map(exam.follow_through, numbers))
        instructions.append(
            (_IN_A_HALL[exam.hall.working] if hall else _WHERE_TO_ANSWER[medium])
            + (
                " One that follows correctly from an earlier slip still earns credit."
                if credit
                else ""
            )
        )
    if not exam.standard_instructions:
        instructions = list(exam.instructions)
    if exam.due:
        zone = f" ({exam.due.tzname()})" if exam.due.tzinfo else ""
        day = f"{exam.due:%A} {exam.due.day} {exam.due:%B %Y}"
        late = f" Late work loses {exam.marking.late}." if exam.marking.late else ""
        instructions.append(f"**Due by {exam.due:%H:%M}{zone} on {day}.**{late}")
    total = most_marks(exam, {variant.number: variant.marks for variant in paper.variants})
    heading = exam.title, exam.course, exam.institution, exam.date, exam.duration
    size = exam.large_print.get(paper.student.id, exam.font_size or FONT_SIZE)
    return Front(*heading, instructions, total, hall, bool(exam.notation), exam.units == "US", size)


def how_to_answer(exam: Exam, kinds: Set[str], medium: Medium) -> list[str]:
    """Signs, figures and tolerance, for these kinds of answer."""
    instructions = [_SIGNS] if kinds & {"number", "formula"} else []
    if "number" in kinds:
        bounds = list(exam.marking.tolerance)
        if all(bound.unit is not None for bound in bounds):
            others = f"; for other quantities, within {100 * DEFAULT_SHARE:g}%" if bounds else ""
            within = _within(bounds or [Bound(DEFAULT_SHARE, None)]) + others
        else:
            within = _within(bounds)
        instructions.append(
            "Give each number with its sign, in the unit shown, to four significant figures"
            + ("" if medium == "hall" else " (type a power of ten as in 1.234e-5)")
            + f". Unless a question says otherwise, it is accepted within {within}."
        )
    written = {"sheet": kinds, "screen": kinds & {"formula"}, "hall": set()}[medium]
    return instructions + [text for kind, text in _HOW_TO_WRITE.items() if kind in written]


def outline_of(setup: ExamSetup, variants: Sequence[Variant]) -> Outline:
    outline: list[Section | Or | PosedQuestion] = []
    for variant in variants:
        outline += _before(setup.exam, variant.number)
        plan = setup.plan(variant.number, variant.source)
        posed = plan.pose(variant)
        if note := _own_tolerances(plan.rules):
            posed = replace(posed, statement=[*posed.statement, Paragraph(note)])
        outline.append(posed)
    return outline


def _before(exam: Exam, number: int) -> list[Section | Or]:
    section = next((s for s in exam.sections if s.questions[0] == number), None)
    choice = next((c for c in exam.choices if number in c.questions), None)
    opens = choice is not None and choice.questions[0] == number
    lead: list[Section | Or] = []
    if choice and not opens and choice.answer == 1 and any(n[0] == number for n in choice.between):
        lead.append(Or())
    rule = _rule(choice) if choice and opens else ""
    if section:
        lead.append(Section(section.title, f"{section.instructions} {rule}".strip()))
    elif rule:
        lead.append(Section("", rule))
    return lead


def _what_to_answer(exam: Exam) -> str:
    if not exam.choices:
        return "Answer all the questions, with the numbers on your own paper."
    optional = sum(len(choice.questions) for choice in exam.choices)
    rest = " Answer all the other questions." if optional < len(exam.questions) else ""
    rules = " ".join(map(_rule, exam.choices))
    return f"{rules}{rest} If you answer more, your best alternatives count, each as a whole."


def _rule(choice: ChoiceRules) -> str:
    named = [f"{n[0]}–{n[-1]}" if len(n) > 1 else str(n[0]) for n in choice.between]
    if choice.answer == 1:
        noun = "questions" if len(choice.between[0]) > 1 else "question"
        return f"Answer {noun} {' **or** '.join(named)}."
    return f"Answer **any {choice.answer}** of questions {listing(named)}."


def _own_tolerances(rules: Rules) -> str:
    notes = [
        f"for {name}, {_within(part.tolerance)}"
        for name, part in rules.source.parts.items()
        if part.tolerance
    ]
    if rules.question.tolerance:
        notes.insert(0, _within(rules.question.tolerance))
    return f"Tolerance: {'; '.join(notes)}." if notes else ""


def _within(bounds: Sequence[Bound]) -> str:
    amounts = [
        str(bound) if bound.unit is None else f"${with_unit(number_tex(bound.amount), bound.unit)}$"
        for bound in bounds
    ]
    return " or ".join(amounts) + (", whichever is wider" if len(amounts) > 1 else "")
