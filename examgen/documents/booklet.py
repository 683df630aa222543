"""A document while it is being written: its PyLaTeX objects, its headings and its warnings."""

import re
import unicodedata
from contextlib import AbstractContextManager
from decimal import Decimal
from functools import lru_cache

from examgen.documents.outline import FONT_SIZE, Front
from examgen.quantities.notation import plain
from examgen.records.record import Paper, Student
from examgen.tex import Document, macros
from examgen.tex.characters import LINE_WIDTH, Setter, is_settable, printable_name
from examgen.tex.objects import Group, Latex, joined

DOT = r"\enspace\glyph{L7x}{183}\enspace{}"
_LONGEST_NAME = 300
_WIDEST, _ROOMY = 182.0, 158.0  # lines, in mm


class Booklet(Setter):
    """`kind` is what the document is called in messages: "paper", "feedback"."""

    def __init__(self, kind: str, front: Front, issued: Paper | None = None) -> None:
        super().__init__()
        self.kind, self.front, self.issued = kind, front, issued
        self._warnings: dict[str, None] = {}
        self._pages = macros.BookletPages(self._enlarged() if issued else "", self._footer())

    def _enlarged(self) -> Latex:
        if (factor := self.front.font_size / FONT_SIZE) == 1:
            return ""
        on_paper = min(_WIDEST, LINE_WIDTH * max(factor, 1))
        self.width = on_paper / factor
        return macros.Enlarged(f"{factor:.4f}", f"{on_paper:.2f}mm")

    @property
    def narrow(self) -> bool:
        """Whether what usually shares a line needs two."""
        return self.width < _ROOMY

    def add(self, *latex: Latex) -> None:
        self._pages.extend(latex)

    def inside(self, group: Group) -> AbstractContextManager[Group]:
        """Within the `with` block, what is added goes into `group`."""
        filling: AbstractContextManager[Group] = self._pages.create(group)
        return filling

    def reach(self, place: str) -> None:
        """Names what follows in TeX's messages."""
        self.add(macros.Progress(place))

    def gap(self, points: int) -> None:
        self.add(rf"\par\vskip{points}pt\relax")

    def open(self, kind: str = "") -> None:
        """A new page under the exam's heading."""
        front = self.front
        running = DOT.join(self.text(words) for words in (front.course, front.title) if words)
        self.reach("the heading")
        self.add(macros.Opening(running, kind))
        heading = (self.text(words) for words in (front.institution, front.course, front.title))
        self.add(macros.Masthead(*heading, kind))

    def band(self, *fields: tuple[float, str, Latex]) -> None:
        """Captioned values side by side, each with its share of the line."""
        cells = (macros.Field(str(share), caption, value) for share, caption, value in fields)
        self.add(macros.Band(joined(*cells)))

    def identify(self, issued: Paper, *, score: Latex = "") -> None:
        name, identifier = self.names(issued.student)
        if self.narrow:
            self.band((1, "NAME", macros.Bold(name) if name else macros.Blank()))
            code = macros.Bold(self.text(issued.code))
            self.band((0.55, "STUDENT ID", macros.Bold(identifier)), (0.45, "PAPER CODE", code))
            if score:
                self.band((1, "TOTAL", score))
            return
        self.band(
            (0.38 if score else 0.56, "NAME", macros.Bold(name) if name else macros.Blank()),
            (0.24 if score else 0.28, "STUDENT ID", macros.Bold(identifier)),
            (0.16, "PAPER CODE", macros.Bold(self.text(issued.code))),
            *([(0.22, "TOTAL", score)] if score else []),
        )

    def names(self, student: Student) -> tuple[str, str]:
        """The name, which is blank if no font has its letters, and the id."""
        return self._name(student, "name", student.name), self._name(student, "id", student.id)

    def _name(self, student: Student, what: str, name: str) -> str:
        whole = " ".join(unicodedata.normalize("NFC", name).split())
        printed = whole[:_LONGEST_NAME] + "…" * (len(whole) > _LONGEST_NAME)
        if is_settable(printed):
            printed = printable_name(printed)
            latex = self._latin(printed)
        else:
            from examgen.tex.scripts import in_own_script  # which a Latin class never loads

            if not (latex := in_own_script(printed, self._latin) or "") and what == "name":
                self._warnings[
                    f"No font on this computer has the letters of the name '{name}', so the paper "
                    f"of student {student.id} has a line to write it on. To print it, install a "
                    "Noto font for that script, delete the paper and run `examgen generate` again."
                ] = None
                return ""
            if not latex:
                latex = self._latin(printed := printable_name(printed))
        if printed != whole:
            self._warnings[
                f"The {what} '{name}' of student {student.id} cannot be set as it is, and is "
                f"printed as '{printed}'. To spell it otherwise, change it in the roster."
            ] = None
        return latex

    def _latin(self, name: str) -> str:
        # A search for O'Brien should find the curly apostrophe that is printed.
        return re.sub(r"(?<!\\)'", r"\\readas{0027}{'}", self.text(name))

    def _footer(self) -> str:
        if self.issued is None:
            return self.text(self.front.title)
        code = f"Paper {self.text(self.issued.code)}"
        name, identifier = self.names(self.issued.student)
        # Outlines on every page would add a sixth to the file.
        name = name if is_settable(self.issued.student.name) else ""
        return DOT.join(filter(None, (name, identifier, code)))

    def finished(self) -> Document:
        name, title = f"the {self.kind}", f"{self.front.title}: {self.kind}"
        if self.issued is not None:
            student = self.issued.student
            name += f" of {student.name} ({student.id})" if student.name else f" of {student.id}"
            title += f" of {student.id}"
        warnings = list(self._warnings)
        if self.transliterated:
            swaps = list(self.transliterated.items())
            listed = ", ".join(f"{old!r} as {new!r}" for old, new in swaps[:8])
            warnings.append(
                f"Some characters in {name} are not in its fonts, and are printed otherwise: "
                f"{listed}{' and others' if len(swaps) > 8 else ''}."
            )
        return Document(name, title, self._pages.dumps(), warnings, self.files)


@lru_cache(maxsize=256)
def marks_text(marks: Decimal) -> str:
    return plain(round(marks, 4))


def marks_phrase(marks: Decimal) -> str:
    return f"{marks_text(marks)} mark{'' if marks == 1 else 's'}"
