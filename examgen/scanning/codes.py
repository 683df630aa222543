"""What the QR codes on a hall paper say."""

import json
import re
from base64 import b32encode
from collections.abc import Sequence
from functools import cache
from hashlib import blake2b
from typing import NamedTuple, Self

from examgen.records.record import Paper
from examgen.scanning.layout import SIZES, Page, Point, answer_pages

# In capitals and digits, 20 signs fit the smallest QR code, whose modules are the largest.
_TEXT = re.compile(r"E1(\w{3})(\w{3})([A-Z2-7]{8})([AL])(\d\d)([0-2])")
_SIZES = {name[0].upper(): size for name, size in SIZES.items()}


class PageCode(NamedTuple):
    paper: str  # the code that is printed on it: "K7Q-X4M"
    check: str  # see `check_of`
    size: Point
    page: int  # among the answer pages, or 0 on a page of questions

    def text(self, corner: int) -> str:
        letter = next(letter for letter, size in _SIZES.items() if size == self.size)
        return f"E1{self.paper.replace('-', '')}{self.check}{letter}{self.page:02}{corner}"

    @classmethod
    def read(cls, text: str) -> tuple[Self, int] | None:
        """With the corner. None for a QR code that is not one of ours."""
        if not (found := _TEXT.fullmatch(text)):
            return None
        first, last, check, letter, page, corner = found.groups()
        return cls(f"{first}-{last}", check, _SIZES[letter], int(page)), int(corner)


def check_of(paper: Paper, size: Point) -> str:
    """Tells a paper from any other with its code: one with other numbers, or other boxes."""
    givens = [(g.name, g.value) for variant in paper.variants for g in variant.givens]
    rows = [(r.part, r.kind, r.y, r.height) for p in answer_pages(paper, size) for r in p.rows]
    text = json.dumps([paper.student.id, givens, rows])
    return b32encode(blake2b(text.encode(), digest_size=5).digest()).decode()


class Printed:
    """The papers and answer pages of an exam, found by their codes."""

    def __init__(self, papers: Sequence[Paper]) -> None:
        self._papers = {paper.code: paper for paper in papers}
        self._check = cache(lambda code, size: check_of(self._papers[code], size))
        self._pages = cache(lambda code, size: answer_pages(self._papers[code], size))

    def paper(self, code: PageCode) -> Paper | None:
        ours = code.paper in self._papers and code.check == self._check(code.paper, code.size)
        return self._papers[code.paper] if ours else None

    def pages(self, code: PageCode) -> list[Page]:
        return self._pages(code.paper, code.size) if self.paper(code) else []

    def page(self, code: PageCode) -> Page | None:
        """None for a page of questions too."""
        return next((page for page in self.pages(code) if page.number == code.page), None)
