"""A quiz as Moodle XML: a category for each slot, and a cloze question for each variant."""

import math
from base64 import b64encode
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from examgen.exporting.markup import Page, Pictures, described, maths, prose, small_print, table
from examgen.exporting.quiz import (
    Calculation,
    Grid,
    Item,
    Package,
    Quiz,
    Selection,
    shared_losses,
    tolerance_sentence,
    total,
    xml_safe,
)
from examgen.problems.content import Block, Paragraph
from examgen.quantities.notation import plain, significant
from examgen.quantities.units import unit_tex
from examgen.records.record import Key

_TYPING = (
    "Type each number alone, with its sign, in the unit shown, to four significant figures: "
    "-12.35 or 1.235e-4. Use a decimal point, and no comma, fraction or unit."
)
_MOST_WEIGHT = 99_999  # Moodle stores a question's mark with five digits before the point
_MOST_COLUMNS = 4  # of boxes side by side, in the 617 px that Moodle gives a question
_CELL = "display:inline-block;vertical-align:top;min-width:148px;margin:3px 0"
_LONGEST_INTEGER = 18  # digits that PHP keeps


def moodle_xml(quiz: Quiz, pictures: Pictures) -> Package:
    writer = _Writer(pictures, quiz.sign_share)
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>", *writer.questions(quiz), "</quiz>"]
    return Package(xml_safe("\n".join([*lines, ""])).encode(), _steps(quiz), _losses(quiz))


def weights(marks: Sequence[Decimal]) -> list[int]:
    """Whole numbers in the marks' proportions. With 1.5 for its weight, a gap shows its key."""
    steps = [int(mark * 10_000) for mark in marks]
    unit = math.gcd(10_000, *steps)
    whole = [step // unit for step in steps]
    if sum(whole) <= _MOST_WEIGHT:
        return whole
    return [max(1, weight * (_MOST_WEIGHT - len(whole)) // sum(whole)) for weight in whole]


class _Writer:
    def __init__(self, pictures: Pictures, sign_share: float) -> None:
        self.pictures = pictures
        self.sign_percent = round(100 * sign_share)

    def questions(self, quiz: Quiz) -> Iterator[str]:
        if quiz.instructions:
            yield _category(quiz.title)
            words = self._field("questiontext", [*map(Paragraph, quiz.instructions)])
            yield _question("description", "Instructions", [words])
        for slot in quiz.slots:
            yield _category(quiz.title, f"{'Spare ' * slot.spare}{slot.name}")
            for n, item in enumerate(slot.items, start=1):
                yield self._item(item, f"{slot.label} variant {n:03}", slot.marks)

    def _item(self, item: Item, name: str, marks: Decimal) -> str:
        gaps = self._answer_spaces(item) if isinstance(item, Calculation) else ""
        fields = [
            self._field("questiontext", item.statement, gaps),
            self._field("generalfeedback", item.solution),
            _settings(penalty="0"),
        ]
        if isinstance(item, Calculation):
            return _question("cloze", name, fields)
        fields.append(_settings(defaultgrade=plain(marks)))
        if isinstance(item, Selection):
            return _question("multichoice", name, [*fields, *_options(item)])
        box = _settings(responseformat="editor", responsefieldlines="15", attachments="0")
        return _question("essay", name, [*fields, box, self._field("graderinfo", item.solution)])

    def _field(self, tag: str, blocks: Sequence[Block], more: str = "") -> str:
        """Each field carries its own copy of the pictures that it shows."""
        page = Page(self.pictures, "@@PLUGINFILE@@")
        words = _text(page.blocks(blocks) + more)
        files = "".join(
            f'<file name="{name}" path="/" encoding="base64">{b64encode(png).decode()}</file>'
            for name, png in page.shown.items()
        )
        return f'<{tag} format="html">{words}{files}</{tag}>'

    def _answer_spaces(self, item: Calculation) -> str:
        grids = [grid for grid in item.grids if len(grid.columns) <= _MOST_COLUMNS]
        in_grids = {key.part for grid in grids for key in grid.entries.values()}
        keys = [_shortened(key) if key.part in in_grids else key for key in item.keys]
        # Moodle sizes a box by its longest answer, which would give a key of 0 away.
        widths = {True: 8, False: 8}
        for key in keys:
            gridded = key.part in in_grids
            widths[gridded] = max(widths[gridded], min(_LONGEST_INTEGER, len(plain(key.number))))
        gaps = {
            key.part: self._gap(key, weight, widths[key.part in in_grids])
            for key, weight in zip(keys, weights([key.marks for key in keys]), strict=True)
        }
        rows = [
            [described(key), _box(gaps[key.part], key.unit), plain(key.marks)]
            for key in item.keys
            if key.part not in in_grids
        ]
        spaces = [table(["Find", "Your answer", "Marks"], rows, "left")] if rows else []
        spaces += [_grid(grid, gaps) for grid in grids]
        rules = f"{_TYPING} {tolerance_sentence(item.within, item.keys)}"
        return "\n".join(["", *spaces, small_print(rules, item.conventions)])

    def _gap(self, key: Key, weight: int, width: int) -> str:
        tolerance = plain(key.tolerance)
        answers = [f"={plain(key.number)}:{tolerance}"]  # the first answer that fits counts
        if self.sign_percent and key.number:
            answers.append(
                f"%{self.sign_percent}%{plain(-key.number)}:{tolerance}"
                "#The size is right, but the sign is wrong."
            )
        answers.append(f"%0%{'9' * width}:0")
        return f"{{{weight}:NUMERICAL:{'~'.join(answers)}}}"


def _box(gap: str, unit: str) -> str:
    return f"{gap}&nbsp;{maths(unit_tex(unit))}" if unit else gap


def _shortened(key: Key) -> Key:
    """For a narrow box. The tolerance grows by the rounding, so by under a thousandth."""
    roundings = (significant(key.number, figures) for figures in range(1, 13))
    short = next((r for r in roundings if abs(r - key.number) <= key.tolerance / 2500), key.number)
    return replace(key, value=short, tolerance=key.tolerance + abs(short - key.number))


def _grid(grid: Grid, gaps: Mapping[str, str]) -> str:
    """No table, whose last column Moodle would hide: boxes that find no room take a new line."""
    keys = grid.entries.values()
    units = {key.unit for key in keys}
    shared = units.pop() if len(units) == 1 else ""

    def cell(key: Key | None) -> str:
        unit = f" ({maths(unit_tex(key.unit))})" if key and key.unit and not shared else ""
        inside = f"{maths(key.symbol)}{unit}<br>{gaps[key.part]}" if key else ""
        return f'<span style="{_CELL}">{inside}</span>'

    rows = [
        f"<div>{''.join(cell(grid.entries.get((row, column))) for column in grid.columns)}</div>"
        for row in grid.rows
    ]
    marks = sum((key.marks for key in keys), Decimal(0))
    words = f"Entries of the matrix ${grid.symbol}$" + f", in ${unit_tex(shared)}$" * bool(shared)
    caption = prose(f"{words} [{plain(marks)} mark{'s' * (marks != 1)}]:")
    return f"<p>{caption}</p>{''.join(rows)}"


def _options(item: Selection) -> Iterator[str]:
    single = len(item.right) == 1
    yield _settings(single=str(single).lower(), shuffleanswers="true", answernumbering="none")
    for option in item.options:
        # Without a penalty, ticking every box would earn full marks.
        percent = 100 / len(item.right) if option in item.right else 0 if single else -100
        words = _text(prose(option))
        yield f'<answer fraction="{plain(percent, 7)}" format="html">{words}</answer>'


def _category(*names: str) -> str:
    # "/" parts the levels and "//" is a slash, so a slash at a name's end could be either.
    levels = [name[:200].strip("/ ").replace("/", "//") or "Exam" for name in names]
    path = _text("/".join(["$course$", "top", *levels]))
    return f'<question type="category"><category>{path}</category></question>'


def _question(kind: str, name: str, fields: Sequence[str]) -> str:
    return "\n".join(
        [f'<question type="{kind}">', f"<name>{_text(name)}</name>", *fields, "</question>"]
    )


def _text(content: str) -> str:
    """As CDATA, like Moodle's own export. ElementTree cannot write that."""
    return f"<text><![CDATA[{content.replace(']]>', ']]]]><![CDATA[>')}]]></text>"


def _settings(**settings: str) -> str:
    return "".join(f"<{tag}>{value}</{tag}>" for tag, value in settings.items())


def _steps(quiz: Quiz) -> list[str]:
    used = [slot for slot in quiz.slots if not slot.spare]
    return [
        'Import it into the question bank as "Moodle XML format", with "Get category from file".',
        "Add one random question from each category to a quiz, and set its maximum mark:",
        *(f"  {slot.summary}" for slot in used),
        f"Set the quiz's maximum grade to {plain(total(used))}. In its review options, hold back "
        "the right answer and the general feedback until it closes.",
        *['Put the description "Instructions" first.'] * bool(quiz.instructions),
    ]


def _losses(quiz: Quiz) -> list[str]:
    losses = shared_losses(quiz, "Moodle")
    if quiz.where(lambda item: isinstance(item, Calculation)):
        kept = ", except the wrong sign" if quiz.sign_share else ""
        losses.insert(
            0,
            "Moodle marks each box on its own: there is no follow-through, and no credit for "
            f"named mistakes{kept}.",
        )
    fractional = quiz.where(
        lambda item: isinstance(item, Calculation) and any(key.marks % 1 for key in item.keys)
    )
    if fractional:
        losses.append(
            f"Moodle's weights are whole numbers, so those of {fractional} are scaled up, in "
            "proportion. Set each question's maximum mark in the quiz as listed."
        )
    return losses
