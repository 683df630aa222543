"""What an author wrote for print, and the slips in it that would print without an error."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Literal

from examgen.files.validation import Place

_MATHS = re.compile(r"\\\$|\$\$.+?\$\$|\$(?:[^$\\]|\\.)+\$", re.DOTALL)
# Braces after any other command, a script or another group are LaTeX's own.
_TAKES_NOTHING = r"times|cdot|pm|[lgn]eq?|approx|q?quad"
_BEFORE_AN_ARGUMENT = re.compile(rf"(?:[_^}}\]]|\\(?!(?:{_TAKES_NOTHING})\b)[A-Za-z]+\*?)\s*$")
_GROUP = re.compile(r"(?<!\\)\{(\{)?\|?([A-Za-z]\w*)\|?\}(?(1)\})")
_FILLED = re.compile(r"(?<!\{)\{\|?[A-Za-z]\w*\|?\}")


@dataclass(frozen=True)
class Words:
    """Prose may hold $maths$. A text and a label are prose in which givens are filled in."""

    place: Place
    text: str
    kind: Literal["text", "label", "prose", "plain", "maths"]

    @property
    def maths(self) -> list[str]:
        """Each piece, with its dollars."""
        if self.kind == "maths":
            return [f"${self.text}$"]
        found = _MATHS.findall(self.text) if self.kind != "plain" else ()
        return [maths for maths in found if maths != r"\$"]

    def doubts(self, givens: Collection[str]) -> Iterator[str]:
        for piece, doubt in self._doubts(givens) if self.kind != "maths" else ():
            yield f"{self.place.near(piece)}: {doubt}"

    def _doubts(self, givens: Collection[str]) -> Iterator[tuple[str, str]]:
        outside, fills = _MATHS.sub(" ", self.text), self.kind in ("text", "label")
        if self.kind == "plain":
            if found := re.search(r"\$[^$]+\$|\\[A-Za-z]+", self.text):
                yield found[0], f"{found[0]} is printed as typed. Use plain words or signs, as σ."
        elif "$" in outside:
            yield "$", r"a $ is not closed. Close the maths, or write \$ for a dollar."
        elif found := re.search(r"\\(?:[A-Za-z]+|[(\[])", outside):
            remedy = "Put maths between $ and $, and bold words between ** and **."
            yield found[0], f"{found[0]} is printed as typed. {remedy}"
        for found in re.finditer(r"\{+[^{}]*\}*", _FILLED.sub("", outside) if fills else outside):
            if name := next((n for n in re.findall(r"[A-Za-z]\w*", found[0]) if n in givens), ""):
                piece = found[0].strip() if "}" in found[0] else found[0][:12].strip()
                yield piece, f"{piece} is printed with braces. {self._remedy(name)}"
        for maths in self.maths if givens else ():
            for found in _GROUP.finditer(maths):
                if doubt := self._in_maths(found, givens):
                    yield found[0], doubt

    def _remedy(self, name: str) -> str:
        if self.kind not in ("text", "label"):
            return "Givens are filled in only in the text of a question, and its labels. Reword it."
        return f"Write {{{name}}} for its value. A formula needs a given of its own."

    def _in_maths(self, found: re.Match[str], givens: Collection[str]) -> str:
        group, name, fills = found[0], found[2], self.kind in ("text", "label")
        if not found[1] or "|" in group:
            if fills and name in givens and not _is_argument(found):
                return (
                    f"between $ and $, {group} prints the letter. Write {{{{{name}}}}} for the "
                    f"value, or {name} without braces."
                )
        elif name in givens and not fills:
            return f"{group} prints the letter. {self._remedy(name)}"
        elif fills and name not in givens:
            return f"{group} prints the letter, as no given has that name. Check its spelling."
        return ""


def _is_argument(group: re.Match[str]) -> bool:
    return bool(_BEFORE_AN_ARGUMENT.search(group.string[: group.start()]))
