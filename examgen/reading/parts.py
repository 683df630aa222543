"""Which part of a student's paper a row or a heading means."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, lru_cache
from string import ascii_lowercase

from examgen.reading.headings import QUESTION, label, letters, meaning
from examgen.records.record import Key, Paper
from examgen.records.results import PartId

_QUESTION = re.compile(rf"(?:{QUESTION}|[(#])?(\d{{1,4}})(?:[.,]0*|[):])?(?:E\+0+)?", re.IGNORECASE)
_NUMBER_FIRST = re.compile(r"\(?(\d{1,2})[.):]?[ -]+(\D.*)", re.DOTALL)
_LABEL_LAST = re.compile(rf"(.+?)[ (\[,:–-]+({QUESTION}\d.*?)\]?", re.IGNORECASE)
# Canvas's own number for the question, or words that only introduce a label.
_PREAMBLE = re.compile(r"^(?:\d+: )?(?:(?:your )?ans(?:wer)?(?: to| for)? |part )?", re.IGNORECASE)
_WORD = re.compile(r"[^\s(\[:,]+")
_CAPITAL = re.compile(r"\(?[A-Z](?:\)|$)")
_LETTER = re.compile(r"\(?([a-z])(?:\)|[.:]?(?:$|\s))[\s.:]*")
_ARROW = re.compile("[←-⇿⟲-⟿⬅-⬇]")  # no part of a name, but it may give a sign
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
        self._keys: dict[tuple[str, str], dict[PartId, Key]] = {}
        self._asked: dict[int, set[str]] = defaultdict(set)
        for paper in papers:
            for variant in paper.variants:
                self._asked[variant.number].update(key.part for key in variant.keys)
        self._papers = papers

    def keys(self, paper: Paper) -> dict[PartId, Key]:
        if (which := (paper.student.id, paper.code)) not in self._keys:
            self._keys[which] = {
                (variant.number, key.part): key
                for variant in paper.variants
                for key in variant.keys
            }
        return self._keys[which]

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

    def in_row(self, paper: Paper, question: str, part: str) -> tuple[PartId, str] | None:
        """Like `in_cells`, but words such as a unit may follow the label, and are returned."""
        if found := self.in_cells(paper, question, part):
            return found, " ".join(_ARROW.findall(f"{question} {part}"))
        if (number := _QUESTION.fullmatch(question)) and not label(part):
            worded = self._after_number(paper, int(number[1]), part)
            return worded if worded and worded[1] != part else None
        if number:
            worded = self.in_heading(paper, part)
            return worded if worded and worded[0][0] == int(number[1]) else None
        return self.in_heading(paper, f"{question} {part}".strip())

    def on_another_paper(self, question: str, part: str) -> bool:
        return any(self.in_row(paper, question, part) for paper in self._unlike)

    def may_name_a_part(self, heading: str) -> bool:
        """Whether it has a label, or names a part on someone's paper."""
        return bool(label(heading)) or any(self.in_heading(p, heading) for p in self._unlike)

    def in_heading(self, paper: Paper, heading: str) -> tuple[PartId, str] | None:
        """The part that a heading names, and its other words."""
        if whole := label(heading):
            return self._after_number(paper, *whole)
        if not heading or meaning(heading):
            return None
        heading = _PREAMBLE.sub("", heading)
        if whole := label(heading):
            return self._after_number(paper, *whole)
        if first := _NUMBER_FIRST.match(heading):
            found = self._after_number(paper, int(first[1]), first[2])
            return found if found and found[1] != first[2] else None
        if (last := _LABEL_LAST.fullmatch(heading[:300])) and (whole := label(last[2])):
            rest = whole.rest[:-1] if whole.rest.count(")") > whole.rest.count("(") else whole.rest
            found = self._after_number(paper, whole.question, rest)
            found = found or (None if rest else self._after_number(paper, whole.question, last[1]))
            return found and (found[0], f"{last[1]} {found[1]}" if rest else found[1])
        return self._without_number(paper, heading) or self._mentioned(paper, heading)

    def _mentioned(self, paper: Paper, heading: str) -> tuple[PartId, str] | None:
        """The one part that a short heading names after other words: "Displacement u3 (mm)"."""
        words = re.findall(r"\w+", heading[:200])
        numbered = {_bare(word): word for word in words if re.search(r"\D\d+$", _bare(word))}
        fits = [part for part in self.keys(paper) if _bare(part[1]) in numbered]
        if len(fits) != 1 or len(numbered) > 1 or len(words) > 8:
            return None
        before, _, after = heading.partition(numbered[_bare(fits[0][1])])
        before = re.sub(r"(?i) (?:of|for)$", "", before.rstrip(" ([:"))
        return fits[0], f"{before} {after.lstrip(')]?')}".strip()

    def _without_number(self, paper: Paper, heading: str) -> tuple[PartId, str] | None:
        """A name or a description that only one question has, or a letter if there is but one."""
        if len(paper.variants) > 1 and _LETTER.match(heading.lower()) and ")" in heading[:3]:
            return None
        fits = [
            found
            for variant in paper.variants
            if (found := self._after_number(paper, variant.number, heading)) and found[1] != heading
        ]
        if len(fits) != 1:
            return None
        # "A note" and "error found" are not the parts A and error.
        start, words = heading.removesuffix(fits[0][1]).strip(), fits[0][1].strip()
        if start.isalpha() and words[:1] not in ("", "(", "[", ",", "/"):
            return None
        return (
            None
            if len(paper.variants) > 1 and start != fits[0][0][1] and not start[1:]
            else fits[0]
        )

    def _after_number(self, paper: Paper, question: int, rest: str) -> tuple[PartId, str] | None:
        """The part that the text after a question's number starts with, and the words after it."""
        asked = self._asked[question]
        rest = rest[1:].replace("]", " ", 1).strip() if rest.startswith("[") else rest
        if (capital := _CAPITAL.match(rest)) and capital[0].strip("()") not in asked:
            rest = capital[0].lower() + rest[capital.end() :]
        if (letter := _LETTER.match(rest)) and letter[0].strip(" .:") not in asked:
            words = rest[letter.end() :]
            by_name = self._by_words(paper, question, words) if words[1:] else None
            found = self.named(paper, question, letter[0].strip(" .:"))
            return (found, words) if found and (not by_name or by_name[0] == found) else None
        if by_words := self._by_words(paper, question, rest):
            return by_words
        if any(rest[: word.end()].rstrip(".") in asked for word in _WORD.finditer(rest[:40])):
            return None  # another student's part
        found = self.named(paper, question, "")
        return (found, rest) if found else None

    def _by_words(self, paper: Paper, question: int, text: str) -> tuple[PartId, str] | None:
        """The part whose name or description the text starts with."""
        words = list(_WORD.finditer(text[:200]))
        for word in words[:3]:
            if found := self.named(paper, question, text[: word.end()]):
                return found, text[word.end() :]
            if text[: word.end()].rstrip(".") in self._asked[question]:
                return None
        described = {
            letters(key.description): part
            for part, key in self.keys(paper).items()
            if part[0] == question
        }
        for word in reversed(words[1:]):
            if found := described.get(letters(text[: word.end()])):
                return found, text[word.end() :]
        return None

    @cached_property
    def _unlike(self) -> list[Paper]:
        """One paper for each set of parts."""
        return list({tuple(self.keys(paper)): paper for paper in self._papers}.values())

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
