"""Which part of a student's paper a row or a heading means."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from string import ascii_lowercase

from examgen.reading.headings import label
from examgen.records.record import Key, Paper
from examgen.records.results import PartId

_QUESTION = re.compile(r"(?:q(?:uestion)?\.? ?)?(\d{1,4})(?:[.,]0*|\))?(?:E\+0+)?", re.IGNORECASE)
_LETTER = re.compile(r"\(?([a-z])(?:\)|$|[.:]?\s)[\s.:]*")
_MATRIX_ENTRY = re.compile(r"(\w+?)_\d+_\d+")
_GREEK = str.maketrans(
    {"σ": "sigma", "ε": "eps", "ϵ": "eps", "ξ": "xi", "θ": "theta", "α": "alpha"}
)


@lru_cache(maxsize=4096)
def _bare(name: str) -> str:
    """The name without its punctuation, so that σ₁, sigma_1 and sigma1 agree."""
    name = unicodedata.normalize("NFKC", name[:200]).translate(_GREEK).replace("epsilon", "eps")
    return re.sub(r"[\W_]", "", name)


class PartFinder:
    def __init__(self, papers: Sequence[Paper]) -> None:
        self._keys: dict[str, dict[PartId, Key]] = {}
        self._asked: dict[int, set[str]] = defaultdict(set)
        for paper in papers:
            for variant in paper.variants:
                self._asked[variant.number].update(key.part for key in variant.keys)

    def keys(self, paper: Paper) -> dict[PartId, Key]:
        if paper.student.id not in self._keys:
            self._keys[paper.student.id] = {
                (variant.number, key.part): key
                for variant in paper.variants
                for key in variant.keys
            }
        return self._keys[paper.student.id]

    def in_cells(self, paper: Paper, question: str, part: str) -> PartId | None:
        """From the question and part columns. Either may hold the whole label, as in Q1.u2."""
        if number := _QUESTION.fullmatch(question):
            whole = label(part)
            return self.named(paper, int(number[1]), part) or (
                self.named(paper, *whole) if whole and whole.question == int(number[1]) else None
            )
        if question and part:
            return None
        if not question:
            fits = [found for found in self.keys(paper) if found[1] == part]
            if len(fits) == 1:
                return fits[0]
        whole = label(question or part)
        return self.named(paper, *whole) if whole else None

    def in_heading(self, paper: Paper, question: int, rest: str) -> tuple[PartId, str] | None:
        """The part that a heading starts with, and the words after it."""
        if (letter := _LETTER.match(rest)) and letter[0].strip(" .:") not in self._asked[question]:
            words = rest[letter.end() :]
            by_name = self.named(paper, question, words.split()[0]) if words.strip() else None
            found = self.named(paper, question, letter[0].strip(" .:"))
            return (found, words) if found and by_name in (None, found) else None
        for word in list(re.finditer(r"[^\s(\[:]+", rest[:200]))[:3]:
            start = rest[: word.end()]
            if found := self.named(paper, question, start):
                return found, rest[word.end() :]
            if start.rstrip(".,") in self._asked[question]:
                return None
        found = self.named(paper, question, "")
        return (found, rest) if found else None

    def named(self, paper: Paper, question: int, name: str) -> PartId | None:
        keys = self.keys(paper)
        if (question, name) in keys:
            return question, name
        if name in self._asked[question]:
            return None  # another student's part, though it may differ from theirs only in case
        parts = [part for part in keys if part[0] == question]
        if (letter := _LETTER.fullmatch(name)) and (found := _lettered(keys, parts, letter[1])):
            # Without its bracket, c could as well be the penalty number C.
            rivals = {(question, name.upper())} & set(parts) - {found}
            return None if rivals else found
        if letter and ")" in name:
            return None
        bare = _bare(name)
        fits = (
            [part for part in parts if not name or _bare(part[1]) == bare]
            or [part for part in parts if _bare(part[1]).casefold() == bare.casefold()]
            or [part for part in parts if keys[part].description.casefold() == name.casefold()]
        )
        return fits[0] if len(fits) == 1 else None

    def choices(self, paper: Paper, question: str) -> str:
        """A sentence that lists what could have been meant."""
        number = _QUESTION.fullmatch(question)
        parts = [name for n, name in self.keys(paper) if number and n == int(number[1])]
        if number and parts:
            return f"The parts of their question {number[1]} are {', '.join(parts)}."
        return f"Their questions are {', '.join(str(v.number) for v in paper.variants)}."


def _lettered(keys: dict[PartId, Key], parts: list[PartId], letter: str) -> PartId | None:
    """The part printed as (a), (b), ... A matrix takes one letter, and choices take them all."""
    if any(keys[part].kind == "choice" for part in parts):
        return None
    groups: dict[tuple[str, bool], list[PartId]] = defaultdict(list)
    for part in parts:
        entry = _MATRIX_ENTRY.fullmatch(part[1])
        groups[entry[1] if entry else part[1], bool(entry)].append(part)
    group = dict(zip(ascii_lowercase, groups.values(), strict=False)).get(letter, [])
    return group[0] if len(group) == 1 else None
