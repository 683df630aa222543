"""Units as students type them, and conversion to the unit that was asked."""

import re
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

from examgen.reading.limits import UnreadableError

# The course's units, whatever their case, in pint's spelling. Left to itself pint takes kn for a
# knot and lb for a mass. Where there are two meanings, the dimension of the key decides.
_SPELLINGS = {
    "mm": "mm millimetre millimeter",
    "cm": "cm centimetre centimeter",
    "m": "m metre meter",
    "um": "um micron micrometre micrometer",
    "km": "km",
    "inch": 'in ins inch inches "',
    "ft": "ft foot feet",
    "thou": "mil thou",
    "N": "n newton",
    "kN": "kn kilonewton",
    "lbf|lb": "lb pound",
    "lbf": "lbf",
    "kip": "kip klbf klb",
    "Pa": "pa pascal",
    "kPa": "kpa kilopascal",
    "MPa": "mpa megapascal",
    "GPa": "gpa gigapascal",
    "psi": "psi",
    "ksi": "ksi kpsi",
    "degC": "degc c celsius centigrade",
    "degF": "degf f fahrenheit",
    "kelvin": "k degk kelvin",
    "radian": "rad radian",
    "degree": "deg degree",
    "W": "w watt",
    "kW": "kw kilowatt",
    "Btu": "btu",
    "hour": "h hr hour",
    "percent": "% percent pct",
    "ppm": "microstrain ue ustrain",
    "dimensionless": "strain unitless dimensionless none",
    "N*m|nm": "nm",
    "N*mm": "nmm",
    "kN*m": "knm",
    "kN*mm": "knmm",
    "lbf*inch": "lbin lbfin inlb inlbf",
    "lbf*ft": "lbft lbfft ftlb ftlbf",
    "kip*inch": "kipin",
    "kip*ft": "kipft",
}
_NAMES = {word: names.split("|") for names, words in _SPELLINGS.items() for word in words.split()}
_CYRILLIC = {
    "мкм": "um", "мм": "mm", "см": "cm", "м": "m", "н": "N", "кн": "kN", "па": "Pa", "кпа": "kPa",
    "мпа": "MPa", "гпа": "GPa", "рад": "rad", "вт": "W", "квт": "kW", "с": "C", "к": "K",
    "нм": "Nm", "кнм": "kNm",
}  # fmt: skip
_SIGNS = str.maketrans(
    dict.fromkeys("µμ", "u")
    | dict.fromkeys("·⋅∙•×.", "*")
    | dict.fromkeys("°º˚", " deg ")
    | dict.fromkeys("″”", '"')
    | dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−–", "0123456789---", strict=True))
    | {"㎜": "mm", "㎝": "cm", "㎫": "MPa", "㎪": "kPa", "㎬": "GPa"}
    | {"℃": " degC ", "℉": " degF ", "ε": "e", "\u212a": "K"}
)
_PIECE = re.compile(r'\s*(?:([A-Za-z_]+|%|")\^?(-?[1-9](?!\d))?|([/()*-]))')
_MAX_WORDS = 6

_Factors = tuple[tuple[str, int], ...]


class Conversion(NamedTuple):
    scale: float = 1.0
    offset: float = 0.0

    def __call__(self, value: float) -> float:
        if self == (1.0, 0.0):
            return value
        # Drop the conversion's binary noise, which could push an answer over the boundary.
        scaled = float(f"{value * self.scale:.14g}")
        return round(scaled + self.offset, 9) if self.offset else scaled


@lru_cache(maxsize=4096)
def conversion(typed: str, asked: str) -> Conversion:
    """From a typed unit to the key's. Nothing typed means the key's own unit."""
    if typed in ("", asked) or (typed in ("-", "–", "1", "[-]", "(-)") and not asked):
        return Conversion()
    sources, targets = _meanings(typed), _meanings(asked)
    if sources[:1] == [(("degree", 1),)] and asked in ("degC", "degF"):
        return Conversion()
    if set(sources) & set(targets[:1]):
        return Conversion()
    known = False
    for source, target in product(sources, targets[:1]):
        try:
            if found := _convert(source, target):
                return found
            known = True
        except UnreadableError:
            continue
    if known:
        raise UnreadableError(f"{typed} cannot be converted to {asked or 'a plain number'}")
    raise UnreadableError(f"'{typed}' is not a unit")


def converts(typed: str, asked: str) -> bool:
    try:
        conversion(typed, asked)
    except UnreadableError:
        return False
    return True


def is_course_unit(text: str) -> bool:
    """Whether the text is surely a unit, and not just words that pint happens to know."""
    factors = _factors(text)
    return bool(factors) and all(_listed(word) for word, *_ in factors or ())


def _listed(word: str) -> list[str]:
    if word in ("mN", "MN", "mW", "MW"):  # here alone the case decides
        return [word]
    lower = word.lower()
    return _NAMES.get(lower) or (_NAMES.get(lower.removesuffix("s"), []) if lower[2:] else [])


def _meanings(text: str) -> list[_Factors]:
    factors = _factors(text)
    if factors is None:
        return []
    choices = [
        [(name, power, side) for name in _listed(word) or [word]] for word, power, side in factors
    ]
    meanings = []
    for choice in product(*choices):
        spelt: list[tuple[str, int]] = []
        for name, power, side in choice:
            *first, last = name.split("*")  # the power of kNm2 belongs to the metre
            spelt += [*((unit, side) for unit in first), (last, power)]
        meanings.append(tuple(sorted(spelt)))
    return meanings


def _factors(text: str) -> tuple[tuple[str, int, int], ...] | None:
    """Each word with its power, and -1 below the line. All after a slash is, as in W/m2K."""
    if not text.isascii():
        text = re.sub("[А-я]+", lambda word: _CYRILLIC.get(word[0].lower(), word[0]), text)
    text = re.sub(r"(?i)\bsq(?:uare)?[. ]*([a-z]+)\b|\b([a-z]+) squared", r"\1\2^2", text)
    text = re.sub(r"\^[({](-?\d)[)}]", r"^\1", text.replace("**", "^").translate(_SIGNS))
    text = re.sub(r"(?i)\bdeg(?:rees?)?[\s*]*(c|f|k)(?:elsius|ahrenheit)?\b", r"deg\1", text)
    text = re.sub(r"(?i)\bper\b", "/", re.sub(r"^\s*1\s*/", "/", text)).strip()
    factors: list[tuple[str, int, int]] = []
    sign, at = 1, 0
    while at < len(text):
        piece = _PIECE.match(text, at)
        if not piece or len(factors) > _MAX_WORDS:
            return None
        if piece[1]:
            factors.append((piece[1], sign * int(piece[2] or 1), sign))
        elif piece[3] == "/":
            sign = -1
        at = piece.end()
    if text and (not factors or text[0] in "-*" or text[-1] in "-/"):
        return None
    return tuple(factors)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _unit(factors: _Factors, differences: bool) -> Any:
    import pint

    unit = _registry().Unit("")
    for name, power in factors:
        if name in ("degC", "degF") and differences:
            name = f"delta_{name}"
        try:
            unit *= _registry().Unit(name) ** power
        except (pint.PintError, ValueError) as error:
            raise UnreadableError(name) from error
    return unit


def _convert(source: _Factors, target: _Factors) -> Conversion | None:
    import pint

    absolute = target in ((("degC", 1),), (("degF", 1),), (("kelvin", 1),))
    start, end = _unit(source, not absolute), _unit(target, not absolute)
    try:
        # To pint an angle is a plain number, so that 5% would pass for 0.05 rad and 1 Hz for
        # 1 rad/s. Only a stiffness per radian may leave its angle out.
        ratio = _registry().get_root_units(start / end)[1]
        if "radian" in str(ratio) and ("radian", -1) not in target:
            return None
        offset = _registry().Quantity(0.0, start).to(end).magnitude
        if offset and not absolute:
            return None  # a logarithmic unit
        far = _registry().Quantity(1e6, start).to(end).magnitude
    except (pint.PintError, ArithmeticError):
        return None
    return Conversion((far - offset) / 1e6, offset)
