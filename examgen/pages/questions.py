"""A question as HTML: its statement, its figure in words, and a box for each answer.

It reads everything of a key but its value, tolerance and scale, which would give it away.
"""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from html import escape

from examgen.documents.blocks import letter
from examgen.documents.booklet import marks_phrase
from examgen.documents.formulas import name_tex
from examgen.documents.parts import Part, parts_of
from examgen.pages.blocks import blocks_html, prose_html
from examgen.pages.typed_units import units_name
from examgen.problems.content import Block, Figure, Items, Paragraph, PosedQuestion
from examgen.problems.show import listing
from examgen.quantities.mathml import mathml
from examgen.quantities.units import unit_tex
from examgen.records.record import Key

Describe = Callable[[Figure], Sequence[str]]  # a figure of the statement, in sentences

_TYPED = 'autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false"'


def question_html(posed: PosedQuestion, describe: Describe, level: int = 3) -> str:
    """What goes under the question's heading."""
    number, keys = posed.variant.number, posed.variant.keys
    choices = [key for key in keys if key.kind == "choice"]
    statement = "".join(_statement(posed.statement, describe, number, choices, level))
    parts = [part for part in parts_of(keys) if part.keys[0].kind != "choice"]
    boxes = "".join(_grid(number, p) if p.matrix else _single(number, p) for p in parts)
    return statement + (f'<div class="parts">{boxes}</div>' if boxes else "")


def _statement(
    blocks: Sequence[Block], describe: Describe, number: int, choices: list[Key], level: int
) -> Iterator[str]:
    def is_options(block: Block | None) -> bool:
        return bool(choices) and isinstance(block, Items) and block.lettered

    for before, block, after in zip((None, *blocks), blocks, (*blocks[1:], None), strict=False):
        if isinstance(block, Items) and is_options(block):
            key = choices.pop(0)
            asks = before.text if isinstance(before, Paragraph) else key.description
            yield _options(number, key, asks, block.items)
        elif not (isinstance(block, Paragraph) and is_options(after)):
            yield blocks_html([block], level)
        if isinstance(block, Figure):
            name = _plain(block.description.rstrip(".") or "A figure")
            words = blocks_html([Items(describe(block) or [f"{name}."])])
            yield f'<details class="words"><summary>The figure in words</summary>{words}</details>'


def _box(number: int, key: Key, classes: str = "") -> str:
    """The attributes by which the page's script knows a box."""
    data = {"question": number, "part": key.part, "kind": key.kind, "about": key.description}
    data |= {"unit": key.unit, "units": units_name(key)}
    if key.kind == "formula":
        data["symbols"] = json.dumps({name: mathml(name_tex(name))[6:-7] for name in key.allowed})
    attributes = "".join(f' data-{name}="{escape(str(value))}"' for name, value in data.items())
    return f'class="box {classes or key.kind}"{attributes}'


def _options(number: int, key: Key, asks: str, options: Sequence[str]) -> str:
    # The statement says whether to choose one, so the kind of control gives nothing away.
    control = "checkbox" if "," in str(key.value) else "radio"
    labels = "".join(
        f'<label><input type="{control}" name="{number}.{key.part}" value="{value}">'
        f'<span class="letter">({letter(n)})</span><span>{prose_html(option)}</span></label>'
        for n, (value, option) in enumerate(zip(key.allowed, options, strict=True))
    )
    legend = f"<legend>{prose_html(asks)} {_marks(Part('', [key]))}</legend>"
    return f"<fieldset {_box(number, key)}>{legend}{labels}</fieldset>"


def _single(number: int, part: Part) -> str:
    key = part.keys[0]
    words = prose_html(f"{_plain(key.description)}{f', ${key.symbol}$' * bool(key.symbol)}")
    caption = _caption(part, words + _in_terms_of(key))
    return f"<div {_box(number, key)}><label>{caption}{_entry(key, bool(key.unit))}</label></div>"


def _grid(number: int, part: Part) -> str:
    rows, columns, entries = part.grid()
    words = f"Entries of the matrix ${part.matrix_tex()}$"
    words += f", in ${unit_tex(part.unit)}$" * bool(part.unit)
    cells = "".join(
        f'<div {_box(number, key, "cell")} style="--row:{rows.index(row) + 1};'
        f'--column:{columns.index(column) + 1}"><label>'
        f'<span class="unseen">{escape(key.description)}</span>'
        f'<span aria-hidden="true">{mathml(key.symbol)}</span>'
        f"{_entry(key, not part.unit)}</label></div>"
        for (row, column), key in sorted(entries.items())
    )
    caption = _caption(part, prose_html(words) + _in_terms_of(part.keys[0]))
    return (
        f'<fieldset class="grid"><legend>{caption}</legend>'
        f'<div class="cells" style="--columns:{len(columns)}">{cells}</div></fieldset>'
    )


def _caption(part: Part, words: str) -> str:
    label = f'<span class="letter">{part.label}</span> ' * bool(part.label)
    return f'<span class="caption">{label}<span>{words}</span> {_marks(part)}</span>'


def _marks(part: Part) -> str:
    number, noun = marks_phrase(part.marks).split()
    return f'<span class="marks">[{number}<span class="unseen"> {noun}</span>]</span>'


def _entry(key: Key, with_unit: bool) -> str:
    if key.kind == "written":
        return f'<textarea rows="{min(14, max(4, round(key.marks * 2)))}"></textarea>'
    unit = mathml(unit_tex(key.unit)) if key.unit else ""
    shown = f'<span class="unit{" unseen" * (not with_unit and bool(unit))}">{unit}</span>'
    return f'<span class="entry"><input type="text" {_TYPED}>{shown}</span>'


def _in_terms_of(key: Key) -> str:
    names = [
        f"${name_tex(name)}$" + f" (type “{name}”)" * (name_tex(name) != name)
        for name in key.allowed
    ]
    return prose_html(f", in terms of {listing(names)}") if names else ""


def _plain(text: str) -> str:
    """As prose, in which "node 2" stays on one line."""
    return re.sub(r" (?=\d+\b)", "\xa0", text.replace("$", r"\$"))
