"""Students whose work is sound, but who misread one given or make one slip of units.

They are the template's own simulated student, handed a paper that differs from the one marked.
"""

import math

_BY_UNIT = {"ft": (1 / 12,), "in": (12, 1 / 12), "kip*ft": (1 / 12, 1e-3), "deg": (180 / math.pi,)}
_PREFIXED = ("k", "MPa", "MN", "GPa")


def misread(givens, random):
    """One given with two digits swapped, with one wrong digit, or taken for its neighbour."""
    name, value, unit = random.choice(_numbers(givens))
    text = f"{value:.10g}"
    places = [i for i, digit in enumerate(text.partition("e")[0]) if digit.isdigit()]
    figures = [i for i in places if text[: i + 1].strip("-0.")][:2]
    i = random.choice(figures)
    ways = [text[:i] + random.choice("123456789") + text[i + 1 :]]
    if len(figures) == 2:
        i, j = figures
        ways.append(text[:i] + text[j] + text[i + 1 : j] + text[i] + text[j + 1 :])
    others = [v for n, v, u in _numbers(givens) if (n[0], u) == (name[0], unit) and v != value]
    if others:
        ways.append(math.copysign(random.choice(others), value))
    return {name: float(random.choice(ways))}


def unit_slip(givens, random):
    """One given, or all that share its unit, left unconverted or converted wrongly."""
    with_units = [g for g in _numbers(givens) if g[2] not in ("", "degC", "degF", "K")]
    if not with_units:
        return {}
    name, _, unit = random.choice(with_units)
    factors = (1e-3, 1e-3, 1e3) if unit.startswith(_PREFIXED) else (1e-3, 1e3, 10, 0.1)
    factor, whole = random.choice(_BY_UNIT.get(unit, factors)), random.random() < 0.5
    return {n: v * factor for n, v, u in with_units if n == name or (whole and u == unit)}


def _numbers(givens):
    return [given for given in givens if given[1] and not isinstance(given[1], str)]
