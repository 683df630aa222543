"""What a heading says of its answers' sign: "(downward)", or "compression positive"."""

import re

from examgen.reading.answers import Entry
from examgen.reading.directions import directions_in, split_direction
from examgen.reading.numerals import plain_signs
from examgen.reading.remarks import qualifier

_PHRASE = re.compile(r"[^()\[\],;:.?]+")
_SIGN = re.compile(r"positive|negative|[-+]ve", re.IGNORECASE)
_PLACE = re.compile(r"left|right|[A-Z]|Left|Right")  # may name a support or a point
_SIZE = re.compile(r"\b(?:magnitude|absolute value)\b", re.IGNORECASE)
_SHORT = 6  # words; a longer phrase tells of the problem, not of the answer


def heading_sign(entry: Entry, words: str) -> str:
    """Apply a plain direction, or hold the answer up on a doubtful one. Returns the other words."""
    words, key = plain_signs(words[:500]), entry.key
    unsigned = not plain_signs(entry.typed).startswith("-")
    for phrase in map(str.strip, _PHRASE.findall(words)):
        if len(phrase) > 1 and phrase.casefold() in key.description.casefold():
            continue  # our own words, for which the key has the right sign
        found = directions_in(phrase, key)
        called = [sign for word, sign in found if _SIGN.fullmatch(word)]
        ways = [(word, sign) for word, sign in found if not _SIGN.fullmatch(word)]
        if called and ways:  # a convention, which may be the reverse of the paper's
            signs = [sign for _, sign in ways if sign]
            doubt = any(a != b for a, b in zip(called, signs, strict=False))
        elif found and (said := qualifier(phrase, key)) and said.sign:
            rest = split_direction(phrase, key)[0]
            words = re.sub(rf"(?<!\w){re.escape(phrase)}(?!\w)", rest, words)
            words = re.sub(r"[,; ]+(?=[)\]])|(?<=[(\[])[,; ]+", "", words)
            # A direction that is positive on the paper leaves a negative answer as it is.
            doubt = said.sign == "-" and unsigned and bool(_PLACE.fullmatch(phrase))
            if said.sign == "-" and phrase != "c" and not _PLACE.fullmatch(phrase):
                entry.beside += (phrase.removeprefix(rest).strip(),) * (not entry.blank)
        elif _SIZE.search(phrase) and len(phrase.split()) <= _SHORT:
            doubt = unsigned and isinstance(key.value, float) and key.value < 0
        else:
            doubt = unsigned and _may_reverse(phrase, ways)
        if doubt and not (entry.blank or entry.problem):
            entry.problem = f"'{phrase[:60]}' in its heading may change its sign"
    return re.sub(r"\(\)|\[\]", "", words)


def _may_reverse(phrase: str, ways: list[tuple[str, str]]) -> bool:
    """As "downward displacement" may, and "left support" or "tension or compression" do not."""
    signs = {sign for word, sign in ways if not _PLACE.fullmatch(word) and word not in "ct"}
    about_it = len(phrase.split()) <= _SHORT and not re.search(r"(?i)\bload", phrase)
    unsuited = signs == {""} and " " not in phrase  # as "(compression)" is to a reaction
    return unsuited or (about_it and "-" in signs and "+" not in signs)
