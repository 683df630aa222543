"""Trying an author's own LaTeX piece by piece, as TeX's message on a paper names no file."""

import re
from collections.abc import Iterator
from dataclasses import replace

from examgen import documents
from examgen.authoring.own_words import Words
from examgen.authoring.picture import label_tex
from examgen.authoring.wording import paragraphs
from examgen.problems.content import Block, equation
from examgen.tex import Style, find_engine, typeset
from examgen.variants.plan import ExamSetup, instructions

_MAY_FAIL = re.compile(r"[\\{}&]|[_^].*[_^']|[_^]\s*\$", re.DOTALL)
_REMEDIES = {
    "Undefined control": "Check the spelling: only the commands of LaTeX and amsmath are known.",
    "Double s": "Put braces round each script, as in u_{1,2}.",
    "right": r"Give each \left its \right.",
    "": "Check that every brace and $ is closed, and that each command has its arguments.",
}


def latex_faults(setup: ExamSetup, tex: str | None) -> list[str]:
    """Runs TeX only if there is some LaTeX that could fail."""
    pieces = [(words, *piece) for words in _words(setup) for piece in _pieces(words)]
    tried = [replace(documents.worked("", p[2]), name=str(n)) for n, p in enumerate(pieces)]
    faults = []
    for failure in typeset(find_engine(tex), Style(), tried).failures if tried else ():
        if found := re.match(r"Could not typeset (\d+).*?: (.*?)(?: The line|$)", failure):
            words, piece, _ = pieces[int(found[1])]
            said = "" if piece.count("{") != piece.count("}") else found[2]
            remedy = next(remedy for sign, remedy in _REMEDIES.items() if sign in said)
            faults.append(f"{words.place.near(piece)}: TeX cannot set {piece}. {remedy}")
    return faults


def _words(setup: ExamSetup) -> Iterator[Words]:
    yield from instructions(setup.exam, setup.file)
    yield from dict.fromkeys(words for plan in setup.plans for words in plan.words)


def _pieces(words: Words) -> Iterator[tuple[str, list[Block]]]:
    """Each as it was written, and as TeX gets it with a number for every given."""
    for maths in words.maths:
        if _MAY_FAIL.search(maths):
            yield maths, paragraphs(re.sub(r"\{\{[A-Za-z]\w*\}\}", "{1}", maths))
    if words.kind == "label" and re.search(r"[\\^$]", re.sub(r"\$.*?\$", "", words.text)):
        yield words.text, [equation(rf"\hbox{{{label_tex(words.text)}}}")]
