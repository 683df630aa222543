"""What a column holds, from its heading. The wordings that we know are in headings.toml."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from anyascii import anyascii

HEADER_SEARCH_ROWS = 30

_KNOWN = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_LATIN = re.compile("[\xaa-\u024f\u1e00-\u1eff]+")
_WORD = re.compile(r"[^\W_]+")
_LETTERED = re.compile(r"(?:part|answer) \([a-hj-l]\)", re.IGNORECASE)  # (m) is a unit
_IDS = ("student_id", "other_id")
_HUMP = re.compile("(?<=[a-z])(?=[A-Z])")


class Label(NamedTuple):
    """A heading such as "Q1.u2 (mm)": the question, and the text that follows its number."""

    question: int
    rest: str


def _wordings(text: str) -> list[str]:
    return [wording.strip() for wording in re.split("[,\n]", text) if wording.strip()]


def _words(text: str) -> list[str]:
    """In lower case, and without the accents of Latin letters."""
    if not text.isascii():
        text = _LATIN.sub(lambda run: anyascii(run[0]), unicodedata.normalize("NFKC", text))
    return _WORD.findall(_HUMP.sub(" ", text.replace("#", " no ")).lower())


@lru_cache(maxsize=4096)
def letters(text: str) -> str:
    """Only the letters and digits of a heading."""
    return "".join(_words(text))


_MEANINGS: dict[str, str] = {
    letters(wording): meaning
    for meaning, wordings in _KNOWN["headings"].items()
    for wording in _wordings(wordings)
}
_FILLER = set(_wordings(_KNOWN["words"]["filler"]))
WITHDRAWN = set(map(letters, _wordings(_KNOWN["words"]["withdrawn"])))

_QUESTION_WORD = "|".join(map(re.escape, _wordings(_KNOWN["headings"]["question"])))
QUESTION = rf"(?:{_QUESTION_WORD}|qn|qu|ques|prob|ex)[ .#_-]{{0,3}}"
_LABEL = re.compile(
    r"(?:\d+: )?"  # Canvas puts its own number for the question first
    rf"(?:{QUESTION}(\d{{1,4}})(?!\d)"
    r"|(\d{1,4})(?=[._][^\W\d]|[.:)]? ?\([a-z]\)|[.:)-]? ?[a-z]\)|-?[a-z](?:$|[.:]?\s\D)))"
    r"[\s._:,)/–-]*(?:part\b[ .:]*)?(.*)",
    re.IGNORECASE | re.DOTALL,
)


@lru_cache(maxsize=1024)
def meaning(heading: str) -> str:
    """One of the keys of headings.toml, or "" for any other heading."""
    if len(heading) > 200:
        return ""
    if found := _MEANINGS.get(letters(heading)):
        return found
    if label(heading) or _LETTERED.match(heading):
        return ""
    # Microsoft Forms and pandas number a repeated heading, and Moodle writes "Grade/10.00".
    words = _words(re.sub(r"(?<=.)[(\[（].*|[\d\s.,/]+$", "", heading))
    asked = re.sub(r"^(?:please )?(?:enter |type |what is )?your ", "", " ".join(words)).split()
    for kept in (asked, [word for word in words if word not in _FILLER]):
        # A student's "Attempt 2" is not a platform's "Attempt".
        if (found := _MEANINGS.get("".join(kept))) and found != "platform":
            return "other_id" if found in (*_IDS, "id") and kept is not asked else found
    return _asked_for(words)


def _asked_for(words: list[str]) -> str:
    """Forms ask in sentences: "Wie lautet deine Matrikelnummer?"."""
    if len(words) > 12:
        return ""
    for length in (3, 2, 1):
        for start in range(len(words) - length + 1):
            phrase = "".join(words[start : start + length])
            if len(phrase) > 7 and _MEANINGS.get(phrase) in _IDS:
                return "other_id"
    return ""


@lru_cache(maxsize=4096)
def label(heading: str) -> Label | None:
    found = _LABEL.match(heading)
    return Label(int(found[1] or found[2]), found[3]) if found else None


def known_headings(cells: Iterable[str]) -> int:
    """How much a row looks like a header."""
    known: set[object] = set()
    for cell in cells:
        if cell := cell.strip():
            found = label(cell)
            # 2m is more likely an answer than a label.
            known.add(meaning(cell) or (found if found and found.rest and cell[2:] else ""))
    return len(known - {""})


def is_our_header(cells: Iterable[str]) -> bool:
    return {"question", "part", "answer"} <= set(map(meaning, cells))
