"""One student's cells, read as the kind of answer that each part asks for."""

import re
from dataclasses import dataclass

from examgen.quantities.formulas import Formula, FormulaError, formula_readings
from examgen.reading.cells import StoredNumber, Uncomputed
from examgen.reading.limits import UnreadableError
from examgen.reading.numerals import DecimalMark, plain_signs
from examgen.reading.quantities import Quantity, read_quantity
from examgen.records.record import Key
from examgen.records.results import Answer, PartId

_COMMA = re.compile(r"\d[,，]\d")
_FROM_A_WORKBOOK = (StoredNumber, Uncomputed)
_BLANK = re.compile(r"[-–—−_?. ]*|n/?a|n\.a\.|no answer|not answered|blank", re.IGNORECASE)


@dataclass(slots=True)
class Entry:
    """What one row or column gave for one part."""

    key: Key
    typed: str
    unit: str
    file: str
    row: int
    problem: str = ""  # set if the layout already makes it unreadable
    semicolons: bool = False  # the file was saved where commas are decimal marks
    column: str = ""
    beside: tuple[str, ...] = ()  # a unit, a power of ten or a direction from other cells

    def answer(
        self, readings: tuple[float | Formula | str, ...] = (), problem: str = "", figures: int = 15
    ) -> Answer:
        typed = " ".join((self.typed, *self.beside)) if self.beside else str(self.typed)
        return Answer(typed, readings, problem, figures, self.file, self.row, self.column)

    @property
    def blank(self) -> bool:
        if self.problem or self.typed[-1:].isdigit():
            return False
        return _BLANK.fullmatch(self.typed) is not None


def read_answers(entries: dict[PartId, Entry], decimal: DecimalMark | None) -> dict[PartId, Answer]:
    answers: dict[PartId, Answer] = {}
    quantities: dict[PartId, Quantity] = {}
    for part, entry in entries.items():
        try:
            if entry.problem:
                raise UnreadableError(entry.problem)
            if entry.blank or entry.key.kind == "written":
                answers[part] = entry.answer()
            elif entry.key.kind == "number":
                quantities[part] = read_quantity(entry.typed, entry.unit, entry.key, entry.beside)
            else:
                read = formula_readings if entry.key.kind == "formula" else _choice
                readings = read(entry.typed, entry.key.allowed)
                answers[part] = entry.answer(readings)
        except (UnreadableError, FormulaError) as error:
            answers[part] = entry.answer((), str(error))
    marks = None
    for part, quantity in quantities.items():
        entry, values = entries[part], tuple(quantity.values.values())
        if values[0] == values[-1]:
            values = values[:1]
        else:
            marks = _marks_shown(entries, quantities, decimal) if marks is None else marks
            values = _settled(quantity, entry, marks) or values
        answers[part] = entry.answer(values, "", quantity.figures)
    return answers if len(quantities) == len(entries) else {part: answers[part] for part in entries}


def read_answer(
    typed: str, key: Key, decimal: DecimalMark | None = None, file: str = "", row: int = 0
) -> Answer:
    """One text, read as if a student had typed it in the answer column."""
    part = (0, key.part)
    return read_answers({part: Entry(key, typed, "", file, row)}, decimal)[part]


def _marks_shown(
    entries: dict[PartId, Entry], quantities: dict[PartId, Quantity], decimal: DecimalMark | None
) -> set[DecimalMark]:
    """The setting, and the decimal marks of typed numbers that can be read in only one way."""
    return ({decimal} if decimal else set()) | {
        mark
        for part, (values, _) in quantities.items()
        if len(values) == 1 and not isinstance(entries[part].typed, _FROM_A_WORKBOOK)
        for mark in values
    }


def _settled(quantity: Quantity, entry: Entry, marks: set[DecimalMark]) -> tuple[float, ...]:
    """The one reading that holds, if anything shows it."""
    if isinstance(entry.typed, _FROM_A_WORKBOOK):
        return (quantity.values["point"],)
    if len(marks) == 1:
        return (quantity.values[next(iter(marks))],)
    # The paper itself writes 1.234, so that is in doubt only where there is a sign of commas.
    if not marks and not entry.semicolons and not _COMMA.search(entry.typed):
        return (quantity.values["point"],)
    return ()


def _choice(typed: str, allowed: tuple[str, ...]) -> tuple[str]:
    options = {letter.casefold(): letter for letter in allowed}
    words = re.findall(r"[^\s,;&+/.()\[\]]+", plain_signs(typed).casefold())
    words = [word for word in words if word not in ("and", "option", "options")]
    chosen = "".join(words)
    # Letters may run together, as in "ac", but "bad" is a word and "a/c" may be a hedge.
    in_order = all(list(word) == sorted(set(word)) or len(word) == 2 for word in words)
    if not chosen or "/" in typed or not in_order or not set(chosen) <= set(options):
        raise UnreadableError(f"it is not a choice among {', '.join(allowed)}")
    return (",".join(sorted({options[letter] for letter in chosen})),)
