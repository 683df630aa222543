"""Numbers as people write them."""

import math
import re
from decimal import Decimal
from functools import lru_cache

_GREEK = {
    "alpha", "beta", "gamma", "delta", "eta", "theta", "lambda", "mu", "nu", "xi", "rho", "sigma",
    "tau", "phi", "omega",
}  # fmt: skip


@lru_cache(maxsize=1024)
def significant(value: float, figures: int) -> float:
    """Rounded to so many significant figures."""
    return float(f"{value:.{figures}g}") + 0.0  # never -0.0, which the cache takes for 0.0


def half_step(value: float, figures: int) -> float:
    """The most that rounding to so many figures can have moved `value`."""
    if not value:
        return 0.0
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(value)) + 1e-12) + 1 - figures)


def plain(value: float | Decimal, figures: int = 12) -> str:
    """Without an exponent or trailing zeros."""
    text = f"{value + 0:.{figures}g}"
    if "e" in text.lower():
        text = f"{Decimal(text):f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


@lru_cache(maxsize=4096)
def number_tex(value: float, figures: int = 5) -> str:
    """LaTeX maths, with a power of ten in steps of three for the very large and small."""
    value = significant(value, figures)
    if value == 0:
        return "0"
    if 1e-3 <= abs(value) < 1e5:
        return plain(value, figures)
    if 1e5 <= abs(value) < 1e6 and value.is_integer():
        return f"{value:,.0f}".replace(",", r"\,")
    power = 3 * math.floor(math.log10(abs(value)) / 3 + 1e-12)
    return rf"{plain(value / 10.0**power, figures)}\times10^{{{power}}}"


@lru_cache(maxsize=1024)
def symbol_tex(name: str) -> str:
    """LaTeX maths for a name such as sigma1, ux2, dT or u3_free."""
    found = re.fullmatch(r"([A-Za-z]+)(\d*)((?:_[A-Za-z0-9]+)*)", name)
    if not found:
        return r"\mathrm{" + re.sub(r"\W|_", "", name) + "}"
    stem, index, rest = found.groups()
    below = [index] if index else []
    below += [rf"\mathrm{{{word}}}" if len(word) > 1 else word for word in rest.split("_")[1:]]
    if len(stem) == 2 and stem[1] in "xyztn":
        stem, below = stem[0], [stem[1] + "".join(below[:1]), *below[1:]]
    if stem in _GREEK:
        stem = "\\" + stem
    elif len(stem) > 1:
        stem = {"dT": r"\Delta T", "eps": r"\varepsilon"}.get(stem, rf"\mathit{{{stem}}}")
    return f"{stem}_{{{','.join(below)}}}" if below else stem
