"""A name in any script: shaped by HarfBuzz and drawn as outlines, so that no font is embedded."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from itertools import groupby

import uharfbuzz as hb

from examgen.tex import macros
from examgen.tex.characters import is_settable
from examgen.tex.installed_fonts import font_for
from examgen.tex.objects import joined

_SIZE = 10.5  # in PDF points. TeX scales it to the type around it.
_GRID = 350  # units to that size
_IDEOGRAPHIC = ("CJK", "IDEOGRAPHIC", "HIRAGANA", "KATAKANA", "KATAKANA-HIRAGANA", "HALFWIDTH")
_CHARACTER_SETS = {"zh-Hans": "gb2312", "zh-Hant": "big5", "ja": "cp932"}
_MIRRORED = str.maketrans("()[]<>", ")(][><")


def in_own_script(name: str, latin: Callable[[str], str]) -> str | None:
    """LaTeX for one line, or None if no installed font has its letters. `latin` sets the rest."""
    runs = _runs(name)
    backwards = _is_right_to_left(name)
    # Runs against the name's direction stay together, and in their own order.
    pieces: list[list[str]] = []
    for against, group in groupby(runs, lambda run: _against(run[1], backwards)):
        own = []
        for script, text in group:
            mirrored = text[::-1].translate(_MIRRORED) if backwards and not against else text
            tex = _outlines(text, _language(name)) if script else latin(mirrored)
            if tex is None:
                return None
            own.append(tex if script else f"{{{tex}}}")
        pieces.append(own[::-1] if backwards != against else own)
    drawn = "".join(tex for piece in (pieces[::-1] if backwards else pieces) for tex in piece)
    return macros.OneLine(drawn).dumps()


def _script(character: str) -> str:
    """Empty for what belongs to every script, such as a space or an accent."""
    word = unicodedata.name(character, "UNKNOWN").split()[0]
    if word in _IDEOGRAPHIC:
        return "CJK"
    common = (
        word in ("COMBINING", "VARIATION", "MODIFIER") or unicodedata.category(character) == "Cf"
    )
    if common or (not character.isalnum() and is_settable(character)):
        return ""
    return "LATIN" if character.isascii() else word


def _runs(name: str) -> list[tuple[str, str]]:
    """Each with its script, or with none if TeX's own fonts can set it."""
    scripts = [_script(character) for character in name]
    one_way = not any(map(_is_right_to_left, name))
    for n, character in enumerate(name):
        if not scripts[n]:
            before = scripts[n - 1] if n else ""
            after = next(filter(None, scripts[n + 1 :]), "")
            clings = unicodedata.category(character) in ("Mn", "Mc", "Cf", "Lm")
            within = before == after and (character == " " or before == "LATIN")
            scripts[n] = before or after if clings else before if within else ""
            if character == " " and one_way and not scripts[n]:  # or a search would miss it
                scripts[n] = next((s for s in (before, after) if s not in ("", "LATIN")), "")
    runs = []
    for script, group in groupby(zip(scripts, name, strict=True), lambda pair: pair[0]):
        text = "".join(character for _, character in group)
        runs.append(("" if is_settable(text) else script or "UNKNOWN", text))
    return runs


def _is_right_to_left(text: str) -> bool:
    kinds = (unicodedata.bidirectional(character) for character in text)
    return next((kind for kind in kinds if kind in ("L", "R", "AL")), "L") != "L"


def _against(text: str, backwards: bool) -> bool:
    return any(map(str.isalnum, text)) and _is_right_to_left(text) != backwards


def _language(name: str) -> str:
    """Which shapes its Chinese characters should have, if it has any."""
    if re.search("[\u3041-\u30fa\u30fc々]", name):
        return "ja"
    if re.search("[\uac00-\ud7a3]", name):
        return "ko"
    words = re.findall("[\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]+", name)
    letters = "".join(words)
    fitting = [
        language
        for language, code in _CHARACTER_SETS.items()
        if letters.encode(code, "ignore").decode(code) == letters
    ]
    # A Chinese family name has one character and a whole name at most three, with few exceptions.
    if "ja" in fitting and words and (len(letters) > 3 or (words[1:] and len(words[0]) > 1)):
        return "ja"
    return (fitting or ["zh-Hans"])[0] if letters else ""


@lru_cache(maxsize=1024)
def _outlines(text: str, language: str) -> str | None:
    seen = (c for c in text if unicodedata.category(c) != "Cf" and not _is_selector(c))
    letters = frozenset(seen)
    # One font's private characters are not another's.
    if any(unicodedata.category(letter)[0] == "C" for letter in letters):
        return None
    if not (font := font_for(letters - {" "}, language)):
        return None
    font.scale = _GRID, _GRID
    buffer = hb.Buffer()
    buffer.add_str(text)
    buffer.language = language or "und"
    buffer.guess_segment_properties()
    hb.shape(font, buffer)
    pen, x = _Pen(), 0
    for glyph, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        if glyph.codepoint:
            pen.origin = complex(x + place.x_offset, place.y_offset)
            font.draw_glyph_with_pen(glyph.codepoint, pen)
        x += place.x_advance if glyph.codepoint else _GRID // 3  # a space that the font lacks
    scale = _SIZE / _GRID
    width = max(x, 1) * scale
    # Some readers take right-to-left text as typed, and others as seen, so it is there both ways.
    orders = [text, f" {text[::-1]}"] if buffer.direction == "rtl" else [text]
    unseen = (
        macros.Unseen(f"{width / len(orders):.2f}", order.encode("utf-16-be").hex().upper())
        for order in orders
    )
    paths = "\n".join(
        [f"{scale:g} 0 0 {scale:g} 0 0 cm", *pen.operators, "f" if pen.operators else "n"]
    )
    return macros.Outlined(f"{width:.2f}", joined(*unseen), paths).dumps()


def _is_selector(character: str) -> bool:
    return unicodedata.name(character, "").startswith("VARIATION")


class _Pen:
    """Takes a glyph's outline, with the methods of a fontTools pen, and writes PDF operators."""

    def __init__(self) -> None:
        self.operators: list[str] = []
        self.origin = self._last = 0j

    def _add(self, operator: str, *points: complex) -> None:
        placed = (point + self.origin for point in points)
        self.operators.append(" ".join([*(f"{p.real:.0f} {p.imag:.0f}" for p in placed), operator]))
        self._last = points[-1]

    def moveTo(self, point: tuple[float, float]) -> None:
        self._add("m", complex(*point))

    def lineTo(self, point: tuple[float, float]) -> None:
        self._add("l", complex(*point))

    def curveTo(self, *points: tuple[float, float]) -> None:
        self._add("c", *(complex(*point) for point in points))

    def qCurveTo(self, *points: tuple[float, float]) -> None:
        control, end = (complex(*point) for point in points)
        self._add("c", (self._last + 2 * control) / 3, (end + 2 * control) / 3, end)

    def closePath(self) -> None:
        """Filling closes it."""
