"""From an author's text to blocks."""

import re
from collections.abc import Sequence
from decimal import Decimal

from examgen.authoring.question import LETTERS, Choice, Theory, Written
from examgen.errors import InputError, suggestion
from examgen.problems.content import Block, Heading, Items, Paragraph, Table, equation
from examgen.problems.show import listing, with_unit
from examgen.quantities.notation import number_tex, plain, symbol_tex
from examgen.records.record import GivenValue, Key

_MATHS_OR_NAME = re.compile(r"\\\$|\$\$.*?\$\$|\$.*?\$|\{(\|?)([A-Za-z]\w*)\|?\}", re.DOTALL)
_IN_MATHS = re.compile(r"(?:([-+])\s*)?\{\{([A-Za-z]\w*)\}\}(?=(\^)?)")
# What a coefficient of 1 is left out before. Other letters may be a unit that was typed by hand.
_MULTIPLIED = re.compile(
    r"\s*(?:[qruvwxyzEILP]+(?![A-Za-z]|\s*[\d{])|\\(?:xi|eta|theta|phi|pi|sin|cos)(?![a-z]))"
    r"|(?:\\left)?\((?=[\dxyzL]|\\xi|\\eta)"
)
_ACROSS = 6  # givens in a table


class UnknownGivenError(InputError):
    def __init__(self, written: str, remedy: str) -> None:
        super().__init__(f"The text uses {written}, which is no given. {remedy}")
        self.written = written


def worded(text: str, givens: Sequence[GivenValue]) -> tuple[str, list[GivenValue]]:
    """The text with its givens filled in, and those that it does not mention."""
    by_name = {given.name: given for given in givens}
    unmentioned = dict(by_name)

    def fill(found: re.Match[str]) -> str:
        magnitude, name = found.groups()
        if name is None:
            return _IN_MATHS.sub(fill_maths, found[0])
        if name not in by_name:
            raise UnknownGivenError(found[0], suggestion(name, by_name))
        unmentioned.pop(name, None)
        printed = _printed(by_name[name], bool(magnitude))
        after_sign = re.search(r"[+−]\s*\$?\s*$|-\s*\$\s*$", found.string[: found.start()])
        return f"({printed})" if after_sign and printed.startswith("$-") else printed

    def fill_maths(found: re.Match[str]) -> str:
        """A number takes up the sign before it, so that x + {{c}} can print as x - 3."""
        sign, name, power = found.groups()
        given = by_name.get(name)
        if given is None or isinstance(given.value, str):
            return found[0]
        unmentioned.pop(name, None)
        opens = re.search(r"(?:^\$*|[=({\[,<>&]|\\[lg]eq?)\s*$", found.string[: found.start()])
        merges = (sign or opens) and not power
        tex = with_unit(number_tex(abs(given.value) if merges else given.value, 12), given.unit)
        if merges and tex == "1" and _MULTIPLIED.match(found.string, found.end()):
            tex = ""
        if merges and given.value < 0:
            sign = "-" if sign != "-" else "" if opens else "+"
        elif tex.startswith("-") or (power and given.unit):
            tex = rf"\left({tex}\right)"
        # The braces may be those of a command, as in \frac{{a}}{2}.
        return f"{{{sign or ''}{tex}}}" if not found[1] else f"{sign}{{{tex}}}"

    return _MATHS_OR_NAME.sub(fill, text), list(unmentioned.values())


def _printed(given: GivenValue, magnitude: bool = False) -> str:
    if isinstance(given.value, str):
        return given.value
    value = abs(given.value) if magnitude else given.value
    return f"${with_unit(number_tex(value, 12), given.unit)}$"


def givens_table(givens: Sequence[GivenValue]) -> list[Block]:
    count = -(-len(givens) // _ACROSS)
    rows = [givens[n * len(givens) // count : (n + 1) * len(givens) // count] for n in range(count)]
    return [Table([_heading(g) for g in row], [[_printed(g) for g in row]]) for row in rows]


def _heading(given: GivenValue) -> str:
    return (
        given.name.capitalize() if isinstance(given.value, str) else f"${symbol_tex(given.name)}$"
    )


def paragraphs(text: str) -> list[Block]:
    """Blank lines part paragraphs, and $$...$$ is a displayed equation."""
    blocks: list[Block] = []
    for n, piece in enumerate(re.split(r"(?<!\\)\$\$(?=[^$]+\$\$(?:\s|$))([^$]+)\$\$", text)):
        if n % 2:
            blocks.append(equation(" ".join(piece.split())))
        else:
            blocks += [
                Paragraph(" ".join(p.split())) for p in re.split(r"\n\s*\n", piece) if p.strip()
            ]
    return blocks


def theory_keys(theory: Theory) -> list[Key]:
    keys = []
    for n, item in enumerate(theory.items, start=1):
        if isinstance(item, Written):
            keys.append(Key("answer", "written", "", "", 0.0, Decimal(0), "Written answer"))
            continue
        several = len(theory.items) > 1
        keys.append(
            Key(
                f"choice{n}" if several else "choice",
                "choice",
                ",".join(_right_letters(item)),
                "",
                0.0,
                Decimal(0),
                f"Item {n}" if several else "Choice",
                allowed=tuple(LETTERS[: len(item.options)]),
            )
        )
    return keys


def theory_blocks(theory: Theory, marks: Decimal) -> tuple[list[Block], list[Block]]:
    statement: list[Block] = []
    solution: list[Block] = []
    for n, item in enumerate(theory.items, start=1):
        if isinstance(item, Written):
            statement += paragraphs(item.text)
            solution += _model_answer(item, marks)
            continue
        label = f"**Item {n}.** " if len(theory.items) > 1 else ""
        how = "Choose one." if len(item.right) == 1 else "Choose all that apply."
        statement += [*paragraphs(f"{label}{item.text} {how}"), Items(item.options, lettered=True)]
        right = listing([f"({letter})" for letter in _right_letters(item)])
        solution += paragraphs(f"{label}The answer is **{right}**. {item.explanation}")
    return statement, solution


def _right_letters(item: Choice) -> list[str]:
    return [LETTERS[i] for i, option in enumerate(item.options) if option in item.right]


def _model_answer(item: Written, marks: Decimal) -> list[Block]:
    blocks: list[Block] = []
    if item.answer:
        blocks += [Heading("Model answer"), *paragraphs(item.answer)]
    if item.scheme:
        share = marks / sum(points for points, _ in item.scheme)
        scheme = [f"**[{plain(points * share, 3)}]** {reason}" for points, reason in item.scheme]
        blocks += [Heading("Marking scheme"), Items(scheme)]
    return blocks or [Paragraph("This answer is marked by the examiner.")]
