"""LaTeX maths as the MathML that every browser sets by itself (MathML Core).

latex2mathml parses it. Its tree is written out here, since it leaves text unescaped, spaces a sign
like a subtraction, and asks for bold letters and boxes in ways that Chrome ignores.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

_REWRITES = (
    (r"(?<!\\)((?:\\\\)*)([%#])", r"\1\\\2"),  # as on paper, a bare % or # is printed
    (r"\{\}\^\{\\circ\}|\^\{\\circ\}|\^\\circ\b", r"\\text{°}"),
    (r"\\mathrm\{([A-Za-z]+)\}", r"{\\text{\1}}"),
    (r"\\[lr]vert\b", "|"),
    (r"\\text\{([^{}$]*)(?<!\\)\$([^$]+)\$([^{}$]*)\}", r"\\text{\1}\2\\text{\3}"),
    (r"\\begin\{aligned\}", r"\\begin{array}{rl}"),
    (r"\\begin\{gathered\}", r"\\begin{array}{c}"),
    (r"\\end\{(?:aligned|gathered)\}", r"\\end{array}"),
    # A bracket grows to the height of its row, so a matrix needs a row of its own.
    (r"\\begin\{[pbBvV]matrix\}", r"{\g<0>"),
    (r"\\end\{[pbBvV]matrix\}", r"\g<0>}"),
)
_RELATIONS = frozenset("=≈≠<>≤≥⇒⟹→≡")
_SIGNS = frozenset("+−±∓")
_CLOSING = frozenset(")]}|′!%")
_BRACKETS = dict.fromkeys("([{", "opening") | dict.fromkeys(")]}", "closing")
_TIGHT = frozenset("/|.′!%∂∇")
_TALL = frozenset(("mfrac", "mtable", "msqrt", "mroot", "munderover", "munder"))
_FUNCTION = re.compile(r"(?:arc)?(?:sin|cos|tan)h?|cot|sec|ln|log|exp|det|max|min|lim")
_THIN = '<mspace width=".167em"></mspace>'
_KEPT = {
    "accent", "accentunder", "columnalign", "depth", "displaystyle", "form", "height",
    "linethickness", "lspace", "maxsize", "minsize", "rspace", "scriptlevel", "stretchy", "width",
}  # fmt: skip
_ALPHABETS = {"bold": "BOLD", "italic": "ITALIC", "bold-italic": "BOLD ITALIC"}
_TEXT = re.compile(r"\$((?:[^$\\]|\\.)+)\$|((?:[^$\\]|\\.)+)", re.DOTALL)
_TEXT_SIGNS = {r"\,": "\u202f", "~": "\xa0", "--": "–", "\\ ": " "}
_SHORT, _LONG = 7, 24  # characters that do not stand alone, and that a phone may have to break


@lru_cache(maxsize=8192)
def mathml(latex: str) -> str:
    """One `math` element. LaTeX that cannot be parsed is shown as it was written."""
    return f"<math>{''.join(markup for markup, _ in _atoms(latex))}</math>"


@lru_cache(maxsize=2048)
def stretches(latex: str, display: bool = True) -> tuple[tuple[str, ...], ...]:
    """`math` elements between which a line may break, grouped where it had better not."""
    groups: list[list[str]] = [[""]]
    depth = 0
    for markup, role in _atoms(latex):
        depth += {"opening": 1, "closing": -1}.get(role, 0)
        if role == "relation" and depth <= 0 and _length(*groups[-1]) > _SHORT:
            groups.append([""])
        elif role == "sum" and depth <= 0 and _length(groups[-1][-1]) > _SHORT:
            groups[-1].append("")
        groups[-1][-1] += markup
        if role == "gap":
            groups.append([""])
    opening = '<math displaystyle="true">' if display else "<math>"
    return tuple(
        tuple(
            f"{opening}{markup}</math>"
            for markup in (group if _length(*group) > _LONG else ["".join(group)])
        )
        for group in groups
        if any(group)
    )


def _length(*markup: str) -> int:
    return len(re.sub("<.*?>", "", "".join(markup)))


def unset_maths(html: str) -> list[str]:
    """The LaTeX in a page that could not be set."""
    return [*map(unescape, re.findall("<merror><mtext>(.*?)</mtext>", html, re.DOTALL))]


def text_html(latex: str) -> str:
    """LaTeX in text mode, such as a figure's label."""
    return "".join(
        mathml(maths) if maths else escape(_text(words)) for maths, words in _TEXT.findall(latex)
    )


def _text(latex: str) -> str:
    def plain(found: re.Match[str]) -> str:
        return _TEXT_SIGNS.get(found[0], found[1] or "")

    return re.sub(r"\\[, ]|~|--|\\[A-Za-z]+|\\(.)|[{}]", plain, latex)


def _atoms(latex: str) -> list[tuple[str, str]]:
    source = latex
    for pattern, replacement in _REWRITES:
        source = re.sub(pattern, replacement, source)
    if not source.strip():
        return []
    try:
        return list(_row(list(convert_to_element(source)[0])))
    except Exception:  # its errors share no base class
        return [(_error(latex), "")]


def _row(children: Sequence[Element]) -> Iterator[tuple[str, str]]:
    """Each child's markup, and its role in breaking lines."""
    after_operand = False
    for child in children:
        text = unescape(child.text or "")
        base = child[0] if child.tag in ("msub", "msup", "munder") and len(child) else child
        if _FUNCTION.fullmatch(base.text or "") and base.tag != "mtext":
            base.tag, base.attrib = "mtext", {}
            yield _THIN * after_operand + _element(child) + _THIN, ""
            after_operand = False
        elif child.tag == "mo" and (text in _SIGNS or text in _RELATIONS):
            binary = after_operand or text in _RELATIONS
            role = "relation" if text in _RELATIONS else "sum" if binary else ""
            child.set("form", "infix" if binary else "prefix")
            yield _element(child), role
            after_operand = False
        elif child.tag == "mspace":
            yield _element(child), "gap" if child.get("width") in ("1em", "2em") else ""
        else:
            yield _element(child), _BRACKETS.get(text, "") if child.tag == "mo" else ""
            if child.tag != "mtext" or text.strip():
                after_operand = child.tag != "mo" or text in _CLOSING


def _element(node: Element) -> str:
    if (node.text or "").startswith("\\") and node.tag == "mi":  # a command that it does not know
        return _error(node.text or "")
    tag = _tag(node)
    attributes = {name: value for name, value in node.attrib.items() if name in _KEPT}
    if node.tag == "menclose":
        attributes["class"] = "boxed"
    elif tag == "mover" and node[1].tag == "mo":
        attributes["accent"] = "true"
    text = unescape(node.text or "")
    if tag in ("mi", "mn") and node.get("mathvariant") in _ALPHABETS:
        text = "".join(_styled(letter, _ALPHABETS[node.attrib["mathvariant"]]) for letter in text)
    elif tag == "mi" and (node.get("mathvariant") == "normal" or re.fullmatch("[Α-Ω]", text)):
        attributes["mathvariant"] = "normal"
    elif tag == "mtext":
        text = _text(text)
    elif tag == "mo" and text in _TIGHT:
        attributes |= {"lspace": "0", "rspace": "0"}
    if tag == "mrow" and [child.tag for child in node] == ["mo"]:  # {\cdot} has no space round it
        node[0].attrib |= {"lspace": "0", "rspace": "0"}
        return _element(node[0])
    if tag == "mrow" and not any(inner.tag in _TALL for inner in node.iter()):
        for bracket in node.iterfind("mo[@fence]"):  # a stretched one has a gap on each side
            bracket.attrib = {"stretchy": "false"}
    if tag in ("msub", "msup", "msubsup"):
        for operator in (inner for script in node[1:] for inner in script.iter("mo")):
            operator.attrib |= {"lspace": "0", "rspace": "0"}
    if tag in ("mrow", "mstyle", "mtd", "msqrt", "mphantom", "mpadded"):
        inner = [markup for markup, _ in _row(list(node))]
        if tag == "mrow" and len(node) == 1 and not attributes and _THIN not in inner[0]:
            return inner[0]
    else:
        inner = [*map(_element, node)]
    written = "".join(f' {name}="{escape(value)}"' for name, value in attributes.items())
    return f"<{tag}{written}>{escape(text, quote=False)}{''.join(inner)}</{tag}>"


def _tag(node: Element) -> str:
    first, last = (unescape(node[n].text or "") if len(node) else "" for n in (0, -1))
    if first in ("∑", "∏"):
        return {"msub": "munder", "msubsup": "munderover"}.get(node.tag, node.tag)
    if node.tag == "menclose" or (node.tag == "msup" and last in ("′", "″")):  # raised already
        return "mrow"
    return node.tag


def _error(latex: str) -> str:
    return f"<merror><mtext>{escape(latex)}</mtext></merror>"


def _styled(letter: str, alphabet: str) -> str:
    """MathML Core has no bold or italic but the letters that Unicode sets aside for them."""
    name = re.sub(r"^(?:LATIN|GREEK) | LETTER|LUNATE ", "", unicodedata.name(letter, ""))
    with suppress(KeyError):
        return unicodedata.lookup(f"MATHEMATICAL {alphabet} {name}")
    return "ℎ" if letter == "h" else letter
