"""The students that an id, a login, a name, a paper code or a file's name points to."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, lru_cache

from examgen.reading.names import NameIndex
from examgen.records.record import Paper

# What a spreadsheet leaves of a long id. Its last digits are gone.
ROUNDED_ID = re.compile(r"\d(?:[.,]\d+)?E\+\d+|\d[.,]\d+E\d+", re.IGNORECASE)

_SHORTEST_TELLING = 4  # a shorter id turns up by chance in names such as "quiz 2.csv"
_NOT_A_WORD = re.compile(r"[\W_]+")
_COPY_AND_KIND = re.compile(r"(?: ?\(\d+\))?\.\w+$")


@lru_cache(maxsize=256)
def loose_id(text: str) -> str:
    """What is left of an id after a spreadsheet or a typist has been at it."""
    if not text.isascii():
        text = re.sub(r"\d", lambda digit: str(int(digit[0])), unicodedata.normalize("NFKC", text))
    text = re.sub(r"[.,]0{1,2}$", "", "".join(text.split()).lstrip("#'").casefold())
    if re.fullmatch(r"\d{1,3}(?:[.,']\d{3})+", text):
        text = re.sub(r"\D", "", text)
    return text.lstrip("0") or text[:1]


def bare_code(text: str) -> str:
    return _NOT_A_WORD.sub("", text).upper()


def file_stem(file: str) -> str:
    return _COPY_AND_KIND.sub("", file.rpartition("/")[2])


class StudentFinder:
    def __init__(self, papers: Sequence[Paper]) -> None:
        self._exact = {paper.student.id: paper for paper in papers}
        self._index: dict[tuple[str, str], dict[str, Paper]] = defaultdict(dict)
        for paper in papers:
            student, identity = paper.student, paper.student.identity
            logins = (student.email, identity.get("username", ""))
            numbers = (
                identity.get(key, "") for key in ("sis_user_id", "org_defined_id", "id_number")
            )
            for kind, text in (
                ("id", loose_id(student.id)),
                ("code", bare_code(paper.code)),
                ("canvas", identity.get("canvas_id", "")),
                ("stem", paper.stem.casefold()),
                ("mailbox", student.email.casefold().partition("@")[0]),
                *(("login", login.casefold()) for login in (*logins, *numbers)),
            ):
                if text:
                    self._index[kind, text][student.id] = paper

    def by_id(self, text: str) -> Paper | None:
        return self._exact.get(text) or self._only("id", loose_id(text))

    def with_id_like(self, text: str) -> list[Paper]:
        """More than one if ids differ only in zeros or case."""
        return list(self._index.get(("id", loose_id(text)), {}).values())

    def by_login(self, text: str) -> Paper | None:
        """From an email or a username. One may be the start of the other, or of the id."""
        text = text.casefold()
        start = text.partition("@")[0]
        if found := self._only("login", text) or (text == start and self._only("mailbox", text)):
            return found
        if text == start:
            return None
        found = self.by_id(text) or self._only("login", start) or self.by_id(start)
        # Where the roster has their email, another one is not theirs for starting alike.
        return found if found and not found.student.email else None

    def by_code(self, text: str) -> Paper | None:
        return self._only("code", bare_code(text))

    def by_canvas_id(self, text: str) -> Paper | None:
        return self._only("canvas", text)

    def by_name(self, text: str) -> list[Paper]:
        return [self._exact[id_] for id_ in self._names.find(text)]

    def by_file_name(self, file: str, *, whole: bool = False) -> list[Paper]:
        """Whose the file seems to be. With `whole`, its name must be an id and nothing more."""
        stem = file_stem(file)
        if found := self._only("stem", stem.casefold()):
            return [found] if not whole or len(stem) >= _SHORTEST_TELLING else []
        if whole:
            return []
        folder = file.rpartition("/")[0].rpartition("/")[2].removesuffix(".zip")
        named = self._in_words(stem) + self._in_words(folder, whole=True)
        if named:
            return named[:1] if all(paper is named[0] for paper in named) else []
        return [found] if (found := self.by_code(stem)) else self.by_name(stem)

    def why_unknown(self, text: str) -> str:
        if not text:
            return "There is no student id."
        if ROUNDED_ID.fullmatch(text):
            return f"A spreadsheet rounded the id to {text}, so its last digits are lost."
        if fits := self._index.get(("id", loose_id(text))):
            return f"The id '{text}' could be {' or '.join(fits)}."
        return f"The id '{text[:80]}' is not on the roster."

    def _in_words(self, text: str, *, whole: bool = False) -> list[Paper]:
        words = [text] if whole else _NOT_A_WORD.split(text)
        found = (self.by_id(word) for word in words if len(word) >= _SHORTEST_TELLING)
        return [paper for paper in found if paper]

    @cached_property
    def _names(self) -> NameIndex:
        return NameIndex({id_: paper.student.name for id_, paper in self._exact.items()})

    def _only(self, kind: str, text: str) -> Paper | None:
        found = self._index.get((kind, text), {})
        return next(iter(found.values())) if len(found) == 1 else None
