"""Finding, among this computer's fonts, the best one that has certain letters."""

import os
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

import uharfbuzz as hb

_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
_NO_LETTERS = re.compile("emoji|symbol|ding", re.IGNORECASE)
_UNASSIGNED = 0x0378  # a font that has it, such as Last Resort, has a box for every letter
_STYLED = re.compile("bold|italic|oblique|light|thin|black|heavy|condensed|mono|display", re.I)
_BOOKISH = re.compile("noto ?(serif|naskh)", re.IGNORECASE)
# Japanese, Chinese and Korean share characters, and each has its own shapes for them.
_MADE_FOR = {
    "ja": re.compile(r"\bJP\b|Hiragino (?!Sans GB)|Yu |Meiryo|MS P?(Gothic|Mincho)|IPA"),
    "ko": re.compile(r"\bKR\b|Malgun|Batang|Apple SD|Nanum"),
    "zh-Hans": re.compile(r"\b(SC|GB)\b|SimSun|YaHei"),
    "zh-Hant": re.compile(r"\bTC\b|MingLiU|JhengHei"),
}


def font_for(letters: frozenset[str], language: str) -> hb.Font | None:
    codes = [ord(letter) for letter in letters]
    fonts = _ranked(language)
    return next((font for font in fonts if all(map(font.get_nominal_glyph, codes))), None)


def _folders() -> Iterator[Path]:
    for name in ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts"):
        yield Path(os.path.expanduser(name))  # noqa: PTH111, as there may be no home folder
    for name in ("/System/Library/Fonts", "/Library/Fonts", "~/Library/Fonts"):
        yield Path(os.path.expanduser(name))  # noqa: PTH111
    for variable, rest in (("WINDIR", "Fonts"), ("LOCALAPPDATA", "Microsoft/Windows/Fonts")):
        if variable in os.environ:
            yield Path(os.environ[variable], rest)
    # DejaVu, which has Greek, Cyrillic, Hebrew and Arabic.
    if (matplotlib := find_spec("matplotlib")) and matplotlib.origin:
        yield Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf"


@cache
def _installed() -> list[tuple[str, hb.Font]]:
    """Each with its full name. The files are mapped, not read."""
    fonts = []
    for file in (file for folder in _folders() for file in sorted(folder.rglob("*"))):
        if file.suffix.lower() not in _SUFFIXES:
            continue
        try:
            blob = hb.Blob.from_file_path(file)
        except (hb.HarfBuzzError, OSError, UnicodeError):
            continue
        for face in (hb.Face(blob, index) for index in range(hb.Face(blob).count)):
            name = face.get_name(hb.OTNameIdPredefined.FULL_NAME, "en") or file.stem
            if not _NO_LETTERS.search(name) and {"glyf", "CFF ", "CFF2"} & set(face.table_tags):
                fonts.append((name, hb.Font(face)))
    return [(name, font) for name, font in fonts if not font.get_nominal_glyph(_UNASSIGNED)]


@lru_cache(maxsize=8)
def _ranked(language: str) -> list[hb.Font]:
    def rank(each: tuple[str, hb.Font]) -> tuple[object, ...]:
        name, font = each
        joins = bool({"GSUB", "morx"} & set(font.face.table_tags))
        suits = language in _MADE_FOR and bool(_MADE_FOR[language].search(name))
        # Fonts for those languages also hold Greek and Cyrillic, in square forms.
        square = language not in _MADE_FOR and any(p.search(name) for p in _MADE_FOR.values())
        noto = not _BOOKISH.match(name), not name.startswith("Noto")
        return not suits, not joins, square, bool(_STYLED.search(name)), *noto, len(name), name

    return [font for _, font in sorted(_installed(), key=rank)]
