"""Any text as ASCII LaTeX that every engine sets alike."""

import re
import unicodedata
from functools import lru_cache

from anyascii import anyascii
from pylatex.utils import escape_latex

from examgen.tex.glyphs import ACCENTS, BUILT, LETTERS, MATHS, SUBSCRIPTS, SUPERSCRIPTS

_ESCAPES = {
    **{ord(special): str(escape_latex(special)) for special in "&%$#_{}~\\"},
    ord("^"): r"\symbol{94}",
    **dict.fromkeys((*range(32), 127), " "),
}
_VERBATIM_QUOTES = {ord("'"): r"\textquotesingle{}", ord("`"): r"\textasciigrave{}"}
_SCRIPTS = f"[{''.join(SUPERSCRIPTS)}]+|[{''.join(SUBSCRIPTS)}]+"
# A run of raised or lowered characters, or one character with its accents.
_CLUSTER = re.compile(f"{_SCRIPTS}|[A-Za-z][\u0300-\u036f]+|[^\x00-\x7f][\u0300-\u036f]*")
_LIGATURE = re.compile(r"(?<=-)(?=-)|(?<=<)(?=<)|(?<=>)(?=>)|(?<=,)(?=,)|(?<=')(?=')|(?=`)")
_OPENING_QUOTE = re.compile(r"""(?<![^\s(\[])["'](?=\S)""")
_HARMLESS = re.compile(r"(?:[A-Za-z0-9().:/=]{0,22} )*[A-Za-z0-9().:/=]{0,22}")
_LONG_WORD = re.compile(r"\S{23,}")
_UNESCAPED = re.compile(r"(?<!\\)((?:\\\\)*)([%#])")
_PROSE = re.compile(r"\\\$|\*\*|\$((?:[^$\\]|\\.)+)\$", re.DOTALL)
_SPACES = {"\xa0": "~", "\u202f": r"\,", "\u2009": r"\,", "\xad": r"\-", "‐": "-", "‑": "-"}
_GREEK_WORD = re.compile("[\u0370-\u03ff\u1f00-\u1fff]")
_BREAK = "\u200b"
LINE_WIDTH = 168.0


class Setter:
    """Converts text, and remembers the characters that it had to transliterate."""

    def __init__(self) -> None:
        self.transliterated: dict[str, str] = {}
        self.width = LINE_WIDTH  # in mm as TeX sets it, which is less for large print
        self.files: dict[str, bytes] = {}  # that the LaTeX needs beside it

    def text(self, text: str) -> str:
        """Plain text, in which no character has a meaning."""
        if _HARMLESS.fullmatch(text):
            return text
        return self._characters(_breakable(text).translate(_ESCAPES), maths=False)

    def typed(self, text: str) -> str:
        """What someone typed, exactly, in typewriter type that may break anywhere."""
        words = (_BREAK.join(_pieces(word, 1)) if len(word) > 14 else word for word in text.split())
        escaped = _LIGATURE.sub("\u200c", " ".join(words)).translate(_ESCAPES | _VERBATIM_QUOTES)
        return rf"\texttt{{{self._characters(escaped, maths=False)}}}"

    def prose(self, prose: str) -> str:
        """Text with $maths$, **bold** words and \\$. A lone $ or ** stands for itself."""
        return _ascii_prose(prose) if prose.isascii() else self._prose(prose)

    def _prose(self, prose: str) -> str:
        pieces, bold, end = [], [], 0
        for match in _PROSE.finditer(prose):
            pieces.append(self._words(prose[end : match.start()], opens=end == 0))
            if match[1]:
                pieces.append(f"${self.latex(match[1])}$")
            elif match[0] == "**":
                bold.append(len(pieces))
                pieces.append("**")
            else:
                pieces.append(r"\$")
            end = match.end()
        for start, stop in zip(bold[::2], bold[1::2], strict=False):
            pieces[start], pieces[stop] = r"\textbf{", "}"
        return "".join(pieces) + self._words(prose[end:], opens=end == 0)

    def latex(self, latex: str) -> str:
        """LaTeX on one line. A bare % or #, which would never be meant as TeX's, is printed."""
        if "%" in latex or "#" in latex:
            latex = _UNESCAPED.sub(r"\1\\\2", latex)
        if not latex.isprintable():
            latex = re.sub(r"[\x00-\x1f\x7f]", " ", latex)
        return self._characters(latex, maths=True)

    def _words(self, text: str, *, opens: bool) -> str:
        if '"' in text or "'" in text:
            before = "" if opens else "x"  # a quote straight after maths closes
            text = _OPENING_QUOTE.sub(lambda quote: "“" if quote[0] == '"' else "‘", before + text)
            text = text[len(before) :].replace('"', "”")
        return self.text(text)

    def _characters(self, text: str, *, maths: bool) -> str:
        if text.isascii():
            return text

        def replace(match: re.Match[str]) -> str:
            if (tex := _cluster_tex(match[0], maths)) is None:
                self.transliterated[match[0]] = stand_in = _stand_in(match[0])
                tex = stand_in.translate(_ESCAPES)
                return rf"\text{{{tex}}}" if maths else tex
            return tex

        return _CLUSTER.sub(replace, unicodedata.normalize("NFC", text))


@lru_cache(maxsize=4096)
def _ascii_prose(prose: str) -> str:
    """Most sentences are the same for every student, and these need no transliteration."""
    return Setter()._prose(prose)


def is_settable(name: str) -> bool:
    """Whether TeX's own fonts have all its letters."""
    # Latin Modern's Greek is for mathematics, and would make a name look like a formula.
    return name.isascii() or all(
        _cluster_tex(cluster, False) is not None and not _GREEK_WORD.match(cluster)
        for cluster in _CLUSTER.findall(name)
    )


def printable_name(name: str) -> str:
    """The name itself if it can be set, or else with the rest of it in Latin letters."""

    def latin(match: re.Match[str]) -> str:
        return match[0] if is_settable(match[0]) else _stand_in(match[0], unknown="")

    name = " ".join(unicodedata.normalize("NFC", name).split())
    printable = _CLUSTER.sub(latin, name)
    if any(unicodedata.category(character)[0] in "LNPS" for character in printable):
        return printable
    return " ".join(f"U+{ord(character):04X}" for character in name)


def _breakable(text: str) -> str:
    text = _LONG_WORD.sub(lambda word: _BREAK.join(_pieces(word[0], 4)), text)
    return _LIGATURE.sub("\u200c", text)


def _pieces(word: str, length: int) -> list[str]:
    letters = re.findall(".[\u0300-\u036f]*", word, re.DOTALL)
    return ["".join(letters[start : start + length]) for start in range(0, len(letters), length)]


def _stand_in(cluster: str, unknown: str | None = None) -> str:
    return anyascii(cluster) or (f"[U+{ord(cluster[0]):04X}]" if unknown is None else unknown)


@lru_cache(maxsize=4096)
def _cluster_tex(cluster: str, maths: bool) -> str | None:
    """LaTeX for one character, or None if the fonts cannot show it."""
    if cluster in _SPACES:
        return _SPACES[cluster]
    if cluster == _BREAK:
        return r"\allowbreak{}"
    if unicodedata.category(cluster[0]) == "Cf":
        return r"\kern0pt{}" if cluster == "\u200c" else ""  # invisible, and parts a ligature
    if cluster.isspace():
        return " "
    formula = _formula(cluster)
    if maths and formula:
        return rf"\ensuremath{{{formula}}}"
    if cluster in LETTERS:
        return rf"\text{{{LETTERS[cluster]}}}" if maths else LETTERS[cluster]
    if built := f"${{{formula}}}$" if formula else BUILT.get(cluster) or _accented(cluster):
        return rf"\readas{{{cluster.encode('utf-16-be').hex().upper()}}}{{{built}}}"
    return None


def _formula(cluster: str) -> str | None:
    for mark, scripts in (("^", SUPERSCRIPTS), ("_", SUBSCRIPTS)):
        if all(character in scripts for character in cluster):
            return f"{{}}{mark}{{{''.join(scripts[character] for character in cluster)}}}"
    base, *marks = list(unicodedata.normalize("NFD", cluster))
    if marks == ["\u0301"] and base in MATHS:
        return rf"\acute{{{MATHS[base]}}}"
    return MATHS.get(cluster)


def _accented(cluster: str) -> str | None:
    base, *marks = list(unicodedata.normalize("NFD", cluster))
    if not (base.isascii() and base.isalpha() and 0 < len(marks) < 4):
        return None
    if any(mark not in ACCENTS for mark in marks):
        return None
    if len(marks) > 1 and (inner := unicodedata.normalize("NFC", base + marks[0])) in LETTERS:
        base, marks = LETTERS[inner], marks[1:]
    elif base in "ij" and unicodedata.combining(marks[0]) == 230:
        base = f"\\{base}"  # an accent above replaces the dot
    for mark in marks:
        base = f"\\{ACCENTS[mark]}{{{base}}}"
    return base
