"""What words around an answer say about it: a heading's unit, or a note such as "in metres"."""

import re
from functools import lru_cache

from examgen.reading.answers import Entry
from examgen.reading.limits import UnreadableError
from examgen.reading.numerals import plain_signs
from examgen.reading.quantities import Qualifier, read_qualifier
from examgen.reading.units import Conversion, conversion, converts, is_course_unit
from examgen.records.record import Key

_BRACKETED = re.compile(r"\(((?:[^()]|\([^()]*\))+)\)|\[([^\[\]]+)\]")
_IN_UNIT = re.compile(r"\b(?:in|en|em|units?(?: are| is)?:?) (\S+?)[.,?:)]*(?!\S)", re.IGNORECASE)
_POWER_OF_TEN = re.compile(
    r"(?:[x*] ?)?(?:(?<![\d.])10 ?\^ ?[-+]?\d+|(?<![\w.])1e[-+]?\d+)|[x*] ?10(?:00+\b|-\d+)",
    re.IGNORECASE,
)
_SECOND_THOUGHT = re.compile(
    r"\b(?:should (?:be|read)|meant|instead|correction|typo|thousands|millions)", re.IGNORECASE
)
_NEGATIVE = re.compile(r"\b(?:negative|minus|compressi)", re.IGNORECASE)
_POSITIVE = re.compile(r"\b(?:positive|tensi(?:on|le))", re.IGNORECASE)
_IN_THOUSANDS = re.compile(r"\b(?:in )?(?:(thousand)|million)s\b(?: of)?", re.IGNORECASE)
_A_NUMBER = re.compile(r"[-+]?[\d.,]*\d(?:e[-+]?\d+)? ?(\S*)|.*= ?[-+]?[\d.].*", re.IGNORECASE)


def qualifier(text: str, key: Key) -> Qualifier | None:
    """If the text is surely no more than a unit, a power of ten or a direction for this answer."""
    if key.kind != "number" or not 0 < len(text) < 60:
        return None
    try:
        return read_qualifier(text, key, course_units=True)
    except UnreadableError:
        return None


def could_change(text: str, entry: Entry, *, about_it: bool) -> bool:
    """Whether a remark may alter what an answer means. `about_it`: it stands by this one."""
    key, text = entry.key, text[:500]
    if about_it and _SECOND_THOUGHT.search(text):
        return True
    if key.kind != "number":
        return False
    whole = qualifier(text, key)
    said = [whole]
    if not re.search(r"(?<!\w)\d", text):  # else any unit is that of its own number
        words = [word for word in re.findall(r"[^\s,;:.()]+", text) if word[1:] and word != "in"]
        units = [unit for unit in _IN_UNIT.findall(text) + words if is_course_unit(unit)]
        if "SI" in words:
            return True
        said += [qualifier(unit, key) for unit in units]
    if any(q and (q.power or conversion(q.unit, key.unit) != Conversion()) for q in said):
        return True
    other_sign = "+" if plain_signs(entry.typed).startswith("-") else "-"
    in_words = (_POSITIVE if other_sign == "+" else _NEGATIVE).search(text)
    return about_it and bool(in_words or (whole and whole.sign == other_sign))


def may_matter(text: str) -> bool:
    """Whether text outside the table may be an answer or bear on one, as a title does not."""
    text = plain_signs(text[:500])
    if number := _A_NUMBER.fullmatch(text):
        return not re.fullmatch(r"20\d\d", text) and (not number[1] or is_course_unit(number[1]))
    units = (*_IN_UNIT.findall(text), *([text] if text[1:] or text == "m" else []))
    signs = (_POWER_OF_TEN, _SECOND_THOUGHT, _NEGATIVE, _POSITIVE)
    return any(map(is_course_unit, units)) or any(sign.search(text) for sign in signs)


@lru_cache(maxsize=1024)
def unit_in_heading(words: str, asked: str) -> str:
    """The unit, with any power of ten, that the words of a heading ask for."""
    words = plain_signs(words[:500]).strip(" /,:-")
    words = _IN_THOUSANDS.sub(lambda found: " x10^3 " if found[1] else " x10^6 ", words).strip()
    bracketed = [(a or b).strip().removeprefix("in ") for a, b in _BRACKETED.findall(words)]
    for scale in _POWER_OF_TEN.finditer(words):
        before, after = words[: scale.start()].rstrip(), words[scale.end() :].strip(" .()[]")
        # In "E = 2 x 10^5 MPa" it belongs to a number that the question gives.
        given = re.search(r"(?:[=\s(][\d.,]+|=|\b(?:of|is))$", f" {before}")
        if not given and (not after or is_course_unit(after)):
            return f"{scale[0]} {after or _unit(words[: scale.start()], bracketed, asked)}".strip()
    return _unit(words, bracketed, asked)


def _unit(words: str, bracketed: list[str], asked: str) -> str:
    last = re.split(r"[,:;] ?| [/-] ", words)[-1], words.rpartition(" ")[2]
    # A lone letter at the end may be the name of a point.
    ends = [last[0], *([last[1]] if last[1][1:] and last[1] != "in" else [])]
    if re.search(r"\d $", words.removesuffix(last[1])):
        ends = []  # "a load of 50 kN"
    loose = [text for text in (words, *_IN_UNIT.findall(words), *ends) if is_course_unit(text)]
    if asked in bracketed + loose:
        return asked
    fitting = (text for text in bracketed + loose if text and converts(text, asked))
    # A unit of the wrong kind makes the answers unreadable, but a lone letter may be no unit.
    wrong = (text for text in bracketed if text[1:] and is_course_unit(text))
    return next(fitting, "") or next(wrong, "")
