"""A document while it is being written: its LaTeX, its headings and its warnings."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import lru_cache

from pylatex import NoEscape
from pylatex.base_classes import Environment

from examgen.documents.outline import Front
from examgen.quantities.notation import plain
from examgen.records.record import Paper, Student
from examgen.tex import Document
from examgen.tex.characters import Setter, printable_name

DOT = r"\enspace\glyph{L7x}{183}\enspace{}"
_LONGEST_NAME = 300


class _Group(Environment):  # type: ignore[misc]
    content_separator = "\n"
    escape = False

    def __init__(self, name: str, *arguments: str) -> None:
        super().__init__(arguments=[NoEscape(argument) for argument in arguments])
        self._latex_name = name


class Booklet(Setter):
    """`kind` is what the document is called in messages: "paper", "feedback"."""

    def __init__(self, kind: str, front: Front, issued: Paper | None = None) -> None:
        super().__init__()
        self.kind, self.front, self.issued = kind, front, issued
        self._lines: list[str] = []
        self._warnings: dict[str, None] = {}

    def add(self, *latex: str) -> None:
        self._lines += latex

    def command(self, name: str, *latex: str) -> None:
        self._lines.append(f"\\{name}{{{'}{'.join(latex)}}}" if latex else f"\\{name}")

    @contextmanager
    def group(self, name: str) -> Iterator[None]:
        self.command("begin", name)
        yield
        self.command("end", name)

    def reach(self, place: str) -> None:
        """Names what follows in TeX's messages."""
        self.command("progress", place)

    def gap(self, points: int) -> None:
        self.add(rf"\par\vskip{points}pt\relax")

    def open(self, kind: str = "") -> None:
        """A new page under the exam's heading."""
        front = self.front
        running = DOT.join(self.text(words) for words in (front.course, front.title) if words)
        self.reach("the heading")
        self.command("opening", running, kind)
        heading = (self.text(words) for words in (front.institution, front.course, front.title))
        self.command("masthead", *heading, kind)

    def band(self, *fields: tuple[float, str, str]) -> None:
        """Captioned values side by side, each with its share of the line."""
        cells = (rf"\field{{{share}}}{{{caption}}}{{{value}}}" for share, caption, value in fields)
        self.command("band", "".join(cells))

    def identify(self, issued: Paper, *, score: str = "") -> None:
        name, identifier = self.names(issued.student)
        self.band(
            (0.38 if score else 0.56, "NAME", rf"\textbf{{{name}}}" if name else r"\blank"),
            (0.24 if score else 0.28, "STUDENT ID", rf"\textbf{{{identifier}}}"),
            (0.16, "PAPER CODE", rf"\textbf{{{self.text(issued.code)}}}"),
            *([(0.22, "TOTAL", score)] if score else []),
        )

    def names(self, student: Student) -> tuple[str, str]:
        """The name and the id, neither of which comes out blank unless it is."""
        return self._name(student, "name", student.name), self._name(student, "id", student.id)

    def _name(self, student: Student, what: str, name: str) -> str:
        printed = printable_name(name)
        if len(printed) > _LONGEST_NAME:
            printed = printed[:_LONGEST_NAME] + "…"
        if printed != " ".join(unicodedata.normalize("NFC", name).split()):
            self._warnings[
                f"The {what} '{name}' of student {student.id} cannot be set as it is, and is "
                f"printed as '{printed}'. To spell it otherwise, change it in the roster."
            ] = None
        # A search for O'Brien should find the curly apostrophe that is printed.
        return re.sub(r"(?<!\\)'", r"\\readas{0027}{'}", self.text(printed))

    def finished(self) -> Document:
        name, title = f"the {self.kind}", f"{self.front.title}: {self.kind}"
        footer = self.text(self.front.title)
        if self.issued is not None:
            student = self.issued.student
            name += f" of {student.name} ({student.id})" if student.name else f" of {student.id}"
            title += f" of {student.id}"
            code = f"Paper {self.text(self.issued.code)}"
            footer = DOT.join(filter(None, (*self.names(student), code)))
        booklet = _Group("booklet", footer)
        booklet.append("\n".join(self._lines))
        warnings = list(self._warnings)
        if self.transliterated:
            swaps = list(self.transliterated.items())
            listed = ", ".join(f"{old!r} as {new!r}" for old, new in swaps[:8])
            warnings.append(
                f"Some characters in {name} are not in its fonts, and are printed otherwise: "
                f"{listed}{' and others' if len(swaps) > 8 else ''}."
            )
        return Document(name, title, booklet.dumps(), warnings)


@lru_cache(maxsize=256)
def marks_text(marks: Decimal) -> str:
    return plain(round(marks, 4))


def marks_phrase(marks: Decimal) -> str:
    return f"{marks_text(marks)} mark{'' if marks == 1 else 's'}"
