"""US spelling. Everything is written in British spelling, and turned when a paper needs it."""

import re
from collections.abc import Iterable
from functools import lru_cache

_IZE = (
    "character|discret|emphas|factor|general|ideal|initial|linear|local|maxim|minim|normal|optim|"
    "organ|parameter|parametr|penal|pressur|real|recogn|special|stabil|standard|summar|symmetr|"
    "triangular|diagonal|util|visual"
)
_CHANGES = (
    (rf"({_IZE})is(?=(?:e[dsr]?|ers|ing|ations?)\b)", r"\1iz"),
    (r"(analy)s(?=(?:ed?|ing)\b)", r"\1z"),  # "analyses" is also the noun's plural
    (r"(alumin)ium", r"\1um"),
    (r"\banti-?(clockwise)", r"counter\1"),
    (r"(cent|met|fib|\blit)re(?=s?\b|line|point)", r"\1er"),
    (r"(cent)r(?=ed\b|ing\b)", r"\1er"),
    (r"(behavi|neighb|col|fav|vap|lab)our", r"\1or"),
    (r"(model|label|cancel|level|travel)l(?=ed\b|ing\b|er)", r"\1"),
    (r"\b(gr)ey\b", r"\1ay"),
    (r"\b(m)ould", r"\1old"),
    (r"\b(practi)s(?=e|ing)", r"\1c"),
    (r"\b(program)me(?=s?\b)", r"\1"),
    (r"\b(stor)ey\b", r"\1y"),
    (r"\b(stor)eys\b", r"\1ies"),
    (r"\b(toward)s\b", r"\1"),
    (r"\b(judg)ement", r"\1ment"),
    (r"\b(math)s\b", r"\1"),
)
_ANY = re.compile("|".join(pattern for pattern, _ in _CHANGES), re.IGNORECASE)


def us_spelling(text: str) -> str:
    text = re.sub(r"\b([Aa])n(?= \**anti-?clockwise)", r"\1", text)
    return re.sub(r"[A-Za-z]+(?:-clockwise)?", lambda word: _word(word[0]), text)


@lru_cache(maxsize=8192)
def _word(word: str) -> str:
    if not _ANY.search(word):
        return word
    turned = word.lower()
    for pattern, ending in _CHANGES:
        turned = re.sub(pattern, ending, turned)
    return (
        turned.upper() if word.isupper() else turned.capitalize() if word[0].isupper() else turned
    )


def as_listed(word: str, words: Iterable[object]) -> str:
    """The one of `words` that is this word in either spelling, or else the word itself."""
    listed = [each for each in words if isinstance(each, str)]
    if word in listed:
        return word
    return next((each for each in listed if us_spelling(each) == us_spelling(word)), word)
