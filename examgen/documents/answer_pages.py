"""The pages at the back of a hall paper, on which answers are written to be scanned."""

import re
from collections.abc import Iterator, Mapping

from examgen.documents.booklet import DOT, Booklet
from examgen.documents.parts import parts_of, unit_of
from examgen.records.record import Key, Paper
from examgen.records.results import PartId
from examgen.scanning import layout
from examgen.scanning.codes import PageCode, check_of
from examgen.scanning.layout import Area, Page, Point, Row
from examgen.tex import hall_macros, macros
from examgen.tex.objects import Latex, Macro, joined

_HOW = (
    "**Write in dark ink, one sign to a cell.** The first cell is for a minus sign, and the "
    "decimal point has a cell of its own. Leave the power of ten empty if you need none. **Do not "
    "write over a mistake:** strike the answer through, and use the spare box on the right."
)
_HOW_TO_CHOOSE = " Put a cross in the box of each option that you choose."


def mark_question_pages(booklet: Booklet, issued: Paper, size: Point) -> None:
    """With a code, these can be told from unreadable answer pages if the whole paper is scanned."""
    code = PageCode(issued.code, check_of(issued, size), size, 0)
    booklet.add(hall_macros.PageMark(_qr(code.text(0), layout.code_areas(size)[0])))


def add_answer_pages(booklet: Booklet, issued: Paper, size: Point) -> None:
    booklet.reach("the answer pages")
    booklet.add(hall_macros.FreshSheet())
    pages, check = layout.answer_pages(issued, size), check_of(issued, size)
    labels = {
        (variant.number, key.part): (part.label, key)
        for variant in issued.variants
        for part in parts_of(variant.keys)
        for key in part.keys
    }
    choices = any(key.kind == "choice" for _, key in labels.values())
    for page in pages:
        paths = list(_paths(page, PageCode(issued.code, check, size, page.number)))
        words = [*_head(booklet, issued, page, len(pages)), *_words(booklet, page, labels)]
        if page.example:
            _add_example(booklet, page.example, choices, paths, words)
        booklet.add(hall_macros.AnswerPage("\n".join(paths), "%\n".join(map(str, words))))
    booklet.add(hall_macros.PageMark(""))


def _rectangle(area: Area) -> str:
    return " ".join(f"{length:.5g}" for length in area) + " re"


def _qr(text: str, area: Area) -> str:
    import segno  # slow to load, and only a hall needs it

    modules = segno.make_qr(text, error="m", version=1).matrix
    scale = area.width / len(modules)
    runs = (
        f"{run.start()} {y} {len(run[0])} 1 re"
        for y, line in enumerate(modules)
        for run in re.finditer(b"\x01+", bytes(line))
    )
    return f"q 0 g {scale:.5f} 0 0 {scale:.5f} {area.x:g} {area.y:g} cm {' '.join(runs)} f Q"


def _paths(page: Page, code: PageCode) -> Iterator[str]:
    for corner, area in enumerate(layout.code_areas(page.size)):
        yield _qr(code.text(corner), area)
    yield f"{layout.PALE} g {_rectangle(layout.pale_bar(page.size))} f 0 g"
    yield f"q 1 J {layout.DOT} w"
    yield from (f"{x:g} {y:g} m {x + 0.001:g} {y:g} l S" for x, y in layout.dots(page.size))
    yield f"Q {layout.LINE} w {layout.GREY} G"
    for row in page.rows:
        for x, y in row.anchors:
            yield _rectangle(Area(x, y, 0, 0).grown(layout.ANCHOR / 2, layout.ANCHOR / 2)) + " f"
        yield _boxes(row)


def _boxes(row: Row) -> str:
    areas = [area for _, area in row.all_cells]
    if row.kind == "written":
        lines = range(round(row.height / layout.RULING))
        box = row.box()._replace(height=layout.RULING)
        areas = [box._replace(y=box.y + n * layout.RULING) for n in lines]
    return " ".join(map(_rectangle, areas)) + " S"


def _placed(x: float, baseline: float, width: float, left: Latex, right: Latex = "") -> Macro:
    return hall_macros.Placed(f"{x:.2f}", f"{baseline:.2f}", f"{width:.2f}", left, right)


def _head(booklet: Booklet, issued: Paper, page: Page, count: int) -> Iterator[Macro]:
    front, (x, _, width, _) = booklet.front, layout.pale_bar(page.size)
    title = DOT.join(booklet.text(words) for words in (front.course, front.title) if words)
    yield _placed(x, 13, width - 45, title)
    yield _placed(
        x, 13, width - 3, "", hall_macros.PageHeading(f"Answer page {page.number} of {count}")
    )
    name, identifier = booklet.names(issued.student)
    fields = (
        (0, 88, "NAME", name or r"\rule{85mm}{.3pt}"),
        (92, 46, "PAPER" if layout.is_unnamed(issued) else "STUDENT ID", identifier),
        (142, 26, "PAPER CODE", booklet.text(issued.code)),
    )
    for start, room, caption, value in fields:
        yield _placed(x + start, 21.5, room, hall_macros.PageCaption(caption))
        yield _placed(x + start, 27, room, macros.Bold(value))


def _words(
    booklet: Booklet, page: Page, labels: Mapping[PartId, tuple[str, Key]]
) -> Iterator[Macro]:
    for number, area in page.headings:
        yield _placed(area.x, area.bottom - 0.8, 60, hall_macros.PageHeading(f"Question {number}"))
        if spare := next((r for r in page.rows if r.part[0] == number and r.has_spare), None):
            caption = hall_macros.PageCaption("SPARE: ONLY IF YOU STRUCK OUT YOUR ANSWER")
            yield _placed(spare.box(spare=True).x, area.bottom - 0.8, layout.COMB_WIDTH, caption)
    for row in page.rows:
        x, baseline, width = row.label.x, row.y + 5.7, row.label.width
        if row.kind == "id":
            yield _placed(x, baseline, width, hall_macros.PageHeading("Your id"))
            hint = "Write your student id on every answer page."
            yield _placed(row.box().right + 4, baseline, 70, joined(r"\footnotesize ", hint))
            continue
        label, key = labels[row.part]
        name = f"${booklet.latex(key.symbol)}$" if key.symbol else ""
        if not name and row.kind in ("number", "formula"):
            name = booklet.text(key.part)
        unit = unit_of(booklet, key.unit)
        if row.kind == "number":
            yield _placed(row.unit.x, baseline, row.unit.width, unit)
        elif unit:
            name += f" in {unit}"
        yield _placed(x, baseline, width, label + r"\kern3pt", name)
        yield from _captions(row)


def _captions(row: Row) -> Iterator[Macro]:
    texts: list[Latex] = [hall_macros.TimesTen()] if row.kind == "number" else list(row.options)
    for spare in (False, True):
        for text, area in zip(texts, row.captions(spare), strict=True):
            yield _placed(area.x, area.bottom - 0.7, area.width, "", text)


def _add_example(
    booklet: Booklet, area: Area, choices: bool, paths: list[str], words: list[Macro]
) -> None:
    how = booklet.prose(_HOW + _HOW_TO_CHOOSE * choices)
    words.append(
        hall_macros.PlacedText(f"{area.x:.2f}", f"{area.y + 2:.2f}", f"{area.width:.2f}", how)
    )
    first, second = (Row("number", area.x, area.y + down) for down in (13, 25))
    for row, label, signs in (
        (first, "Example", "-4.062  -5"),
        (second, "Corrected", " 218.4      281.4"),
    ):
        paths.append(_boxes(row))
        words += [_placed(row.label.x, row.y + 5.7, 22, macros.Faint(label)), *_captions(row)]
        words += [
            _placed(cell.x, cell.bottom - 2.2, 7, hall_macros.Penned(sign.replace("-", "--")))
            for sign, (_, cell) in zip(signs, row.all_cells, strict=False)
            if sign != " "
        ]
    x, y = second.box().x, second.y
    paths.append(f"0.09 0.22 0.42 RG 0.45 w {x + 4:g} {y + 5.2:g} m {x + 38:g} {y + 3.8:g} l S")
    paths.append(f"0.15 w {area.x:g} {area.bottom - 4:g} m {area.right:g} {area.bottom - 4:g} l S")
