"""One page for the whole class, on which each student opens their own paper and answers it."""

import json
from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from html import escape
from typing import NamedTuple

from examgen.documents.booklet import marks_phrase
from examgen.documents.outline import Front, Or, Outline, Section
from examgen.pages.blocks import prose_html
from examgen.pages.page import page, without_pictures
from examgen.pages.questions import Describe, question_html
from examgen.pages.sealing import ROUNDS, sealed
from examgen.pages.typed_units import typed_units
from examgen.quantities.mathml import unset_maths
from examgen.records.record import Paper


class SealedPaper(NamedTuple):
    tag: str
    text: str
    pictures: dict[str, str]
    unset: list[str]  # LaTeX


def sealed_paper(
    front: Front,
    paper: Paper,
    outline: Outline,
    describers: Mapping[int, Describe],
    password: str,
    salt: str,
) -> SealedPaper:
    html, pictures = without_pictures("".join(_paper(front, outline, describers)))
    # Work in progress is stored under this, so other numbers never meet old answers.
    numbers = repr([(v.template, [(g.name, g.value) for g in v.givens]) for v in paper.variants])
    store = sha256(f"{paper.student.id}|{paper.code}|{numbers}".encode()).hexdigest()[:24]
    own = {"id": paper.student.id, "code": paper.code, "stem": paper.stem, "store": store}
    text = json.dumps(own | {"html": html}, ensure_ascii=False)
    return SealedPaper(*sealed(password, salt, text), pictures, unset_maths(html))


def class_page(
    front: Front,
    papers: Sequence[Paper],
    contents: Sequence[SealedPaper],
    salt: str,
    *,
    numbered: bool,
    commas: bool,
) -> bytes:
    """`numbered` papers belong to nobody yet. With `commas`, the marker expects decimal commas."""
    data = {
        "salt": salt,
        "rounds": ROUNDS,
        "commas": commas,
        "units": typed_units(key for p in papers for v in p.variants for key in v.keys),
        "pictures": {name: url for each in contents for name, url in each.pictures.items()},
        "papers": dict(sorted(each[:2] for each in contents)),  # not in the roster's order
    }
    return page("class.html.jinja", front, ("sealed.js", "class.js"), data, numbered=numbered)


def _paper(front: Front, outline: Outline, describers: Mapping[int, Describe]) -> Iterator[str]:
    particulars = (
        ("Date", front.date),
        ("Time allowed", front.duration),
        ("Total", marks_phrase(front.total) if front.total else ""),
    )
    shown = (f"<span><b>{name}:</b> {escape(value)}</span>" for name, value in particulars if value)
    yield f'<p class="particulars">{" ".join(shown)}</p>'
    rules = "".join(f"<li>{prose_html(rule)}</li>" for rule in front.instructions)
    yield f'<div class="instructions"><h2 class="step">Instructions</h2><ol>{rules}</ol></div>'
    for item in outline:
        if isinstance(item, Or):
            yield '<p class="or">OR</p>'
        elif isinstance(item, Section):
            yield f'<h2 class="section">{prose_html(item.title)}</h2>' * bool(item.title)
            yield f'<p class="rubric">{prose_html(item.instructions)}</p>' * bool(item.instructions)
        else:
            number, marks = item.variant.number, marks_phrase(item.variant.marks)
            yield (
                f'<section class="question"><h2><span><span class="number">Question {number}</span>'
                f' {prose_html(item.title)}</span> <span class="marks">[{marks}]</span></h2>'
                f"{question_html(item, describers[number])}</section>"
            )
