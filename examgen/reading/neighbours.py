"""The cells beside an answer: each adds to it, repeats it, casts doubt on it, or is left over."""

import re
from collections.abc import Sequence

from examgen.reading.answers import Entry
from examgen.reading.heading_signs import heading_sign
from examgen.reading.headings import meaning
from examgen.reading.ledger import Ledger
from examgen.reading.limits import UnreadableError
from examgen.reading.numerals import plain_signs
from examgen.reading.quantities import MAX_LENGTH, read_qualifier
from examgen.reading.remarks import could_change, qualifier, unit_in_heading

QUALIFYING = ("unit", "sign", "power", "factor")
_ANSWER_WORD = re.compile(r"\b(?:answers?|final|corrected|revised|attempt|try)\b", re.IGNORECASE)
_NUMBER = re.compile(r"[-−+=]?[\d.,]*\d(?:[eE][-+]?\d+)?")


def role(heading: str) -> str:
    """What a column beside the answers holds. "" if it has no heading, "other" if it is unknown."""
    found = meaning(heading)
    if found in ("answer", "value"):
        return "answer"
    if found in (*QUALIFYING, "working", "comment") or not heading:
        return found
    if re.fullmatch(r"[x*]? ?10 ?\^? ?[n?]?", plain_signs(heading)):
        return "power"
    if re.search(r"(?i)\bunits?\b(?! weight)", heading) and len(heading) < 40:
        return "unit"
    return "answer" if _ANSWER_WORD.search(heading) and len(heading) < 40 else "other"


def weigh_neighbours(
    entry: Entry, cells: list[str], roles: Sequence[tuple[int, str]], ledger: Ledger
) -> None:
    """Apply what these columns surely say of the answer, and hold it up where they might.

    A cell is settled if it was used or repeats the answer. The rest stay in the ledger.
    """
    among_working = False  # a unit there may belong to the working
    spare = dict(roles)
    for column, kind in roles:
        text = cells[column]
        before, after = cells[column - 1], cells[column + 1] if column + 1 in spare else ""
        if entry.blank:
            used = kind in QUALIFYING and qualifier(text, entry.key) is not None
        elif kind not in QUALIFYING and _same(text, entry.typed):
            used = True
        elif kind in QUALIFYING and entry.key.kind == "number":
            used = _qualify(entry, ledger, column, text, kind)
        elif not (kind or among_working or _NUMBER.fullmatch(text) or _NUMBER.fullmatch(after)):
            used = qualifier(text, entry.key) is not None
            entry.beside += (text,) * used
        else:
            used = False
        if used:
            ledger.settle(entry.row, column)
            continue
        of_a_number = among_working and _NUMBER.fullmatch(before)
        if kind == "answer" and not entry.blank:
            hold(entry, ledger, column, text, "gives another answer")
        elif not of_a_number and could_change(text, entry, about_it=True):
            hold(entry, ledger, column, text, "may change its meaning")
        among_working = True


def hold(entry: Entry, ledger: Ledger, column: int, text: str, why: str) -> None:
    """Keep an answer from being marked until a person has seen this cell."""
    if not entry.blank and not entry.problem:
        entry.problem = f"'{text[:60]}' in {ledger.table.letter(column)}{entry.row} {why}"
        ledger.settle(entry.row, column)


def heading_unit(entry: Entry, words: str) -> None:
    """Apply the unit and the direction that the words after a label give."""
    if not words or entry.key.kind != "number":
        return
    if unit := unit_in_heading(heading_sign(entry, words), entry.key.unit):
        if entry.unit in ("", entry.key.unit):
            entry.unit = unit
        elif unit != entry.key.unit:
            entry.beside += (unit,)


def _same(text: str, other: str) -> bool:
    try:
        return text == other or float(text) == float(other)
    except ValueError:
        return False


def _qualify(entry: Entry, ledger: Ledger, column: int, text: str, kind: str) -> bool:
    said = _as_qualifier(text[: MAX_LENGTH + 1], kind)
    try:
        read_qualifier(said, entry.key)
    except UnreadableError as error:
        hold(entry, ledger, column, text, f"does not suit it: {error}")
        return False
    entry.beside += (said,)
    return True


def _as_qualifier(text: str, kind: str) -> str:
    plain = plain_signs(text)
    if kind == "power" and re.fullmatch(r"[-+]?\d+", plain):
        return f"x10^{plain}"
    if kind == "factor" and plain.isdigit():
        return f"x{plain}" if plain != "1" else ""
    return {"-": "negative", "+": "positive"}.get(plain, text) if kind == "sign" else text
