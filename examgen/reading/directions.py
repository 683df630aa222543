"""A sign given in words or by an arrow: tension, to the left, ↑, clockwise."""

import re

from examgen.reading.limits import UnreadableError
from examgen.reading.units import converts
from examgen.records.record import Key

_WORDS = {
    "tension": "t|tens|tension|tensile",
    "compression": "c|comp|compr|compression|compressive",
    "right": "right(?:wards?)?|[→⟶⇒➡►]|-+>",
    "left": "left(?:wards?)?|[←⟵⇐⬅◄]|<-+",
    "up": "up(?:wards?)?|[↑⇑⬆]",
    "down": "down(?:wards?)?|[↓⇓⬇]",
    "anticlockwise": "(?:anti|counter)[- ]?clockwise|[ac]cw|[↺⟲↶]",
    "clockwise": "clockwise|cw|[↻⟳↷]",
    "sagging": "sagging",
    "hogging": "hogging",
    "positive": r"positive|\+ve",
    "negative": "negative|-ve",
}
_ANY = "|".join(f"(?P<{name}>{words})" for name, words in _WORDS.items())
_AT_END = re.compile(
    r"(?:^|[ ,(\[]+|(?=[←-⬇<])|(?=-+>))(?:acting |directed )?(?:in |to(?:wards?)? )?(?:the )?"
    rf"(?:{_ANY})\ufe0f?\.?[)\]]?$",
    re.IGNORECASE,
)
_ANYWHERE = re.compile(rf"(?<!\w)(?:{_ANY})(?!\w)", re.IGNORECASE)
_ARROW_FIRST = re.compile(r"([←→↑↓↺↻]) ?(.+)")
# Tension says nothing of the sign of a reaction or a displacement, which goes by the axes.
_ALONG_AXES = re.compile(r"(?:R[xym]?|u[xy]?|rz)\d")
# The parts whose positive direction is the same on every paper. A bar lies along x, which points
# right, or down if the bar hangs.
_SIGNS = (
    (r"(?:u|R)\d+\|.* node", {"right": "+", "left": "-", "down": "+", "up": "-"}),
    (r"(?:ux|Rx)\d*\|", {"right": "+", "left": "-"}),
    (r"(?:uy|Ry)\d*\|", {"up": "+", "down": "-"}),
    (r"(?:rz|Rm)\d+\|", {"anticlockwise": "+", "clockwise": "-"}),
    (r"M\d+_[ij]\|Bending moment in element \d+ at node", {"sagging": "+", "hogging": "-"}),
)


def directions_in(text: str, key: Key) -> list[tuple[str, str]]:
    """Each word for a direction, with the sign that it gives this quantity, or ""."""
    signs = _signs(key)
    return [(word[0], signs.get(str(word.lastgroup), "")) for word in _ANYWHERE.finditer(text)]


def arrow_last(text: str) -> str:
    return f"{found[2]} {found[1]}" if (found := _ARROW_FIRST.fullmatch(text)) else text


def split_direction(text: str, key: Key) -> tuple[str, str]:
    """The text without the direction at its end, and the sign that this gives, or ""."""
    if not (found := _AT_END.search(text)):
        return text, ""
    word, rest = str(found.lastgroup), text[: found.start()]
    if sign := _signs(key).get(word):
        return rest, sign
    if len(found[word]) == 1 and found[word].isascii():
        return text, ""  # the C of a temperature
    raise UnreadableError(f"'{found[word]}' does not say which sign this quantity has")


def _signs(key: Key) -> dict[str, str]:
    signs = {"positive": "+", "negative": "-"}
    for pattern, own in _SIGNS:
        if re.match(pattern, f"{key.part}|{key.description}"):
            return signs | own
    return signs | ({"tension": "+", "compression": "-"} if _is_axial(key) else {})


def _is_axial(key: Key) -> bool:
    if key.unit in ("MPa", "GPa", "Pa", "psi", "ksi"):
        return True
    if _ALONG_AXES.match(key.part) or key.unit.startswith("deg"):
        return False
    if key.part.startswith("delta"):  # an elongation
        return True
    return key.unit in ("N", "kN", "lbf", "kip", "") or any(
        converts(unit, key.unit) for unit in ("MPa", "N")
    )
