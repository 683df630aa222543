"""How much room a label takes in Latin Modern at 9 pt, worked out without running TeX.

It follows TeX's rules for scripts and for the spaces round operators, ignores kerning and guesses
generously at commands it does not know.
"""

import json
import re
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple


class Size(NamedTuple):
    width: float
    height: float  # above the baseline
    depth: float  # below it


_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_NOTHING = Size(0.0, 0.0, 0.0)
_UNKNOWN = Size(9.5, 8.0, 2.3)
_MU = 9.25 / 18
_RELATIONS = frozenset(r"= < > : \le \ge \leq \geq \ne \approx \to".split())  # noqa: SIM905
_OPERATORS = frozenset(r"+ - * \times \cdot \pm".split())  # noqa: SIM905
_FUNCTIONS = frozenset(r"\sin \cos \tan \ln \log \exp \max \min".split())  # noqa: SIM905
_SPACES = {r"\,": 1.55, r"\:": 2.06, r"\;": 2.57, r"\!": -1.54, r"\quad": 9.25, r"\qquad": 18.5}
_SPACES |= {"~": 3.09, "\\ ": 3.09}
_ACCENTS = frozenset(r"\bar \hat \tilde \vec \dot \overline \' \" \` \^ \~".split())  # noqa: SIM905
# The font of each command's argument, and how much wider than that font's table it is.
_FONTS = {
    **dict.fromkeys((r"\text", r"\textrm", r"\mbox"), ("text", 1.0)),
    **dict.fromkeys((r"\textit", r"\emph"), ("text", 1.05)),
    r"\textbf": ("text", 1.17),
    r"\mathrm": ("upright", 1.0),
    r"\mathbf": ("upright", 1.17),
    r"\bm": ("math", 1.2),
    r"\boldsymbol": ("math", 1.2),
    r"\ensuremath": ("math", 1.0),
}


@lru_cache(maxsize=8192)
def measure(tex: str) -> Size:
    """The box of `tex`, set in text mode."""
    return _row(_TOKEN.findall(tex)[::-1], "text", script=False)


@cache
def _glyphs() -> dict[str, dict[str, list[float]]]:
    source = files("examgen.figures").joinpath("glyphs.json")
    tables: dict[str, dict[str, list[float]]] = json.loads(source.read_text(encoding="utf-8"))
    return tables


def _row(tokens: list[str], font: str, script: bool, until: str = "") -> Size:
    """Consume `tokens`, which are in reverse order, as far as the closing one."""
    width = height = depth = 0.0
    after_operand = False
    while tokens and (token := tokens.pop()) != until:
        if font == "text":
            size = _atom(token, tokens, font, script)
        elif token.isspace():
            continue
        elif token in ("_", "^"):
            size = _scripts(token, tokens, font, height)
        else:
            size = _atom(token, tokens, font, script)
            if not script:
                width += _spacing(token, after_operand)
            if token not in _SPACES:
                after_operand = not (token in _RELATIONS or token in _OPERATORS or token in ",([")
        width += size.width
        height, depth = max(height, size.height), max(depth, size.depth)
    return Size(width, height, depth)


def _spacing(token: str, after_operand: bool) -> float:
    if token in _RELATIONS:
        return 10 * _MU
    if token in _OPERATORS and after_operand:
        return 8 * _MU
    return 3 * _MU if token in (",", ";") else 0.0


def _argument(tokens: list[str], font: str, script: bool) -> Size:
    while tokens and tokens[-1].isspace():
        tokens.pop()
    return _atom(tokens.pop(), tokens, font, script) if tokens else _NOTHING


def _scripts(first: str, tokens: list[str], font: str, base_height: float) -> Size:
    scripts = {first: _argument(tokens, font, script=True)}
    if tokens and tokens[-1] in ("_", "^"):
        second = tokens.pop()
        scripts[second] = _argument(tokens, font, script=True)
    low, high = scripts.get("_"), scripts.get("^")
    return Size(
        max(size.width for size in scripts.values()) + 0.5,
        max(3.85, base_height - 4.5) + high.height if high else 0.0,
        (2.9 if high else 1.5) + low.depth if low else 0.0,
    )


def _atom(token: str, tokens: list[str], font: str, script: bool) -> Size:
    if token == "{":
        return _row(tokens, font, script, until="}")
    if token == "$":
        return _row(tokens, "math", script, until="$")
    if token in _SPACES or token.isspace():
        return Size(_SPACES.get(token, 3.09), 0.0, 0.0)
    if token in _FONTS:
        inner, stretch = _FONTS[token]
        size = _argument(tokens, inner, script)
        return size._replace(width=size.width * stretch)
    if token in _ACCENTS:
        size = _argument(tokens, font, script)
        return size._replace(height=size.height + 2.5)
    if token in (r"\frac", r"\tfrac", r"\dfrac"):
        small = token != r"\dfrac"
        over, under = _argument(tokens, font, small), _argument(tokens, font, small)
        rise, drop = (3.9, 3.7) if small else (6.6, 7.3)
        return Size(
            max(over.width, under.width) + 2.4, rise + over.height + over.depth, drop + under.depth
        )
    if token == r"\sqrt":
        size = _argument(tokens, font, script)
        return Size(size.width + 7.8, max(size.height + 2.6, 8.0), size.depth + 2.2)
    if token in _FUNCTIONS:
        return Size(4.9 * len(token[1:]) + 6 * _MU, 6.3, 1.9)
    return _glyph(token, font, script)


def _glyph(token: str, font: str, script: bool) -> Size:
    upright = font == "text" or (font == "upright" and token.isalpha())
    table = _glyphs()[("text" if upright else "math") + ("_script" if script else "")]
    return Size(*table[token]) if token in table else _UNKNOWN
