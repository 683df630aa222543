"""Whose row is this? From its id, and failing that its email, paper code or file name."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from anyascii import anyascii

from examgen.records.record import Paper

# What a spreadsheet leaves of a long id. Its last digits are gone.
ROUNDED_ID = re.compile(r"\d(?:[.,]\d+)?E\+\d+|\d[.,]\d+E\d+", re.IGNORECASE)

_CANVAS_FILE = re.compile(r"(?:^|/)[^\W_]*_(?:late_)?(\d+)_(?:\d+_|text\.|link\.)", re.IGNORECASE)
_MOODLE_FILE = re.compile(r"(?:^|/)([^/_]+)_\d+_assignsubmission_")


class Claim(NamedTuple):
    """What a row says about its author."""

    id: str = ""
    email: str = ""  # or a login
    code: str = ""
    canvas_id: str = ""


class Match(NamedTuple):
    paper: Paper | None
    problem: str = ""  # anything that a person should know about the match
    doubtful: bool = False  # the evidence conflicts, so it must not displace a sure submission


def loose_id(text: str) -> str:
    """What is left of an id after a spreadsheet or a typist has been at it."""
    text = re.sub(r"[.,]0{1,2}$", "", "".join(text.split()).lstrip("#'").casefold())
    if re.fullmatch(r"\d{1,3}(?:[.,']\d{3})+", text):
        text = re.sub(r"\D", "", text)
    return text.lstrip("0") or text[:1]


def _code(text: str) -> str:
    return re.sub(r"[\W_]", "", text).upper()


def _name(text: str) -> str:
    return " ".join(sorted(re.findall("[a-z0-9]+", anyascii(text).lower().replace("'", ""))))


class StudentFinder:
    def __init__(self, papers: Sequence[Paper]) -> None:
        self._exact = {paper.student.id: paper for paper in papers}
        self._index: dict[tuple[str, str], dict[str, Paper]] = defaultdict(dict)
        for paper in papers:
            student, identity = paper.student, paper.student.identity
            logins = (student.email, identity.get("username", ""))
            for kind, text in (
                ("id", loose_id(student.id)),
                ("code", _code(paper.code)),
                ("canvas", identity.get("canvas_id", "")),
                ("name", _name(student.name)),
                ("stem", paper.stem.casefold()),
                *(("login", login.casefold()) for login in logins),
            ):
                if text:
                    self._index[kind, text][student.id] = paper

    def by_id(self, text: str) -> Paper | None:
        return self._exact.get(text) or self._only("id", loose_id(text))

    def why_unknown(self, text: str) -> str:
        if not text:
            return "There is no student id."
        if ROUNDED_ID.fullmatch(text):
            return f"A spreadsheet rounded the id to {text}, so its last digits are lost."
        if fits := self._index.get(("id", loose_id(text))):
            return f"The id '{text}' could be {' or '.join(fits)}."
        return f"The id '{text[:80]}' is not on the roster."

    def uploader(self, file: str) -> Paper | None:
        """The student under whose name Canvas or Moodle filed this."""
        if moodle := _MOODLE_FILE.search(file):
            return self._only("name", _name(moodle[1]))
        canvas = _CANVAS_FILE.search(file)
        return self._only("canvas", canvas[1]) if canvas else None

    def named_in(self, file: str) -> Paper | None:
        """The student whose file this seems to be, from its name alone."""
        stem = re.sub(r"(?: ?\(\d+\))?\.\w+(?: \[.*\])?$", "", file.rpartition("/")[2])
        return self.uploader(file) or self._only("stem", stem.casefold())

    def match(self, claim: Claim, file: str = "") -> Match:
        """`file` is given only if all of it is one student's."""
        witnesses = {
            "the email or login": self._only("login", claim.email.casefold())
            or self._only("login", claim.id.casefold()),
            "the Canvas id": self._only("canvas", claim.canvas_id),
            "the paper code": self._only("code", _code(claim.code)),
            "the name of the upload": self.uploader(file),
        }
        others = {source: paper for source, paper in witnesses.items() if paper}
        paper, notes = self._author(claim, others, file)
        if paper is None:
            return Match(None, self.why_unknown(claim.id))
        conflicts = [
            f"{source.capitalize()} is that of {other.student.id}."
            for source, other in others.items()
            if other is not paper
        ]
        if _code(claim.code) and "the paper code" not in others:
            conflicts.append(
                f"The paper code '{claim.code[:40]}' is not from this exam; theirs is {paper.code}."
            )
        return Match(paper, " ".join(notes + conflicts), bool(conflicts))

    def _author(
        self, claim: Claim, others: dict[str, Paper], file: str
    ) -> tuple[Paper | None, list[str]]:
        named = self._exact.get(claim.id)
        if named and all(other is named for other in others.values()):
            return named, []
        # "7" is also what is left of "007", so an exact id yields to a witness for its twin.
        twins = self._index.get(("id", loose_id(claim.id)), {})
        vouched = _agreed(paper for paper in others.values() if paper.student.id in twins)
        if paper := vouched or self.by_id(claim.id):
            rival = _agreed(others.values())
            if rival and rival is not paper and len(others) > 1:
                return rival, [f"The id is '{claim.id}', but {' and '.join(others)} are theirs."]
            changed = paper.student.id != claim.id
            return paper, [f"The id '{claim.id}' was taken for {paper.student.id}."] * changed
        for source, paper in others.items():
            if not claim.id and source in ("the email or login", "the Canvas id"):
                return paper, []
            return paper, [f"{self.why_unknown(claim.id)} It was matched by {source}."]
        if paper := self.named_in(file):
            return paper, [f"{self.why_unknown(claim.id)} It was matched by the file's name."]
        return None, []

    def _only(self, kind: str, text: str) -> Paper | None:
        return _agreed(self._index.get((kind, text), {}).values())


def _agreed(papers: Iterable[Paper]) -> Paper | None:
    distinct = {paper.student.id: paper for paper in papers}
    return next(iter(distinct.values())) if len(distinct) == 1 else None
