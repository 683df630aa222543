"""Words of a question's text that the givens of its papers contradict."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence

from examgen.authoring.instance import Numerical
from examgen.authoring.own_words import Words
from examgen.quantities.expressions import Amount
from examgen.quantities.units import dimension, meant_unit, names_a_difference, ratio

_NEAR = 3  # a typed number further than this factor from a given is about something else
_UNIT = r"(?!in\s+\S)([A-Za-z°µμ][\w°/*^·⋅-]*(?:\([\w°*^·⋅ ]+\))?)"  # "in" is mostly a word
_TYPED = re.compile(rf"(?:([A-Za-z]+)\s+)?[-−]?(?<![\w.,^/])(\d+(?:\.\d+)?(?:e-?\d+)?)\s*{_UNIT}")
_PRINTED = r"\{\|?([A-Za-z]\w*)\|?\}"
_NUMBERED = ("node", "element", "nodes", "elements")
_HEATED = re.compile(r"\b(?:is|are) (?:then )?(?:heated|warmed)\b|\bwarms\b")
_COOLED = re.compile(r"\b(?:is|are) (?:then )?cooled\b|\bcools\b")

Drawn = Mapping[str, Sequence[Amount]]  # each given's values, over several draws


def text_doubts(text: Words, labels: Sequence[Words], draws: Sequence[Numerical]) -> Iterator[str]:
    drawn: dict[str, list[Amount]] = {}
    for given in (given for draw in draws for given in draw.givens):
        if given.unit and not isinstance(given.value, str):
            drawn.setdefault(given.name, []).append(Amount(given.value, given.unit))
    printed = {name for words in (text, *labels) for name in re.findall(_PRINTED, words.text)}
    unprinted = {name: values for name, values in drawn.items() if name not in printed}
    fixed = [*draws[0].template.constants, *(v[0] for v in drawn.values() if len(set(v)) == 1)]
    for words in (text, *labels):
        found = [
            *_typed_values(words.text, drawn, unprinted, fixed),
            *_units_twice(words.text, drawn),
        ]
        for piece, doubt in (*found, *_wrong_change(words.text, drawn)):
            yield f"{words.place.near(piece)}: {doubt}"


def _without_latex(text: str) -> str:
    """Maths stays only if it is a number, or holds a unit in upright type."""

    def plain(maths: re.Match[str]) -> str:
        if not re.search(r"\\mathrm|\\text|^\$[-\d.]+\$$", maths[0]):
            return " # "
        return re.sub(r"\\(?:mathrm|text|[, ;])|[$~{}]", "", maths[0])

    return re.sub(r"\$[^$]+\$", plain, text)


def _typed_values(
    text: str, drawn: Drawn, unprinted: Drawn, fixed: Sequence[Amount]
) -> Iterator[tuple[str, str]]:
    for before, number, written in _TYPED.findall(_without_latex(text)):
        if before.lower() in _NUMBERED or not (unit := meant_unit(written)):
            continue
        value = float(number)
        if any(math.isclose(value, size, rel_tol=1e-3) for size in _sizes(fixed, unit)):
            continue
        alike = [name for name in drawn if _sizes(drawn[name], unit)]
        for name in filter(unprinted.__contains__, alike):
            sizes = _sizes(drawn[name], unit)
            # Beside a fixed given, a text may well state another length, or a sum of loads.
            stands_for = len(set(sizes)) > 1 or (len(alike) == 1 and not _is_length(unit))
            stands_for &= before != "at" or not names_a_difference(name)  # fitted at 20 °C
            if stands_for and min(sizes) / _NEAR <= value <= max(sizes) * _NEAR:
                yield number, (
                    f"every paper says {number} {written}, whatever its {name} is. If it stands "
                    f"for that given, write {{{name}}} in its place. If not, print {{{name}}} too."
                )  # fmt: skip
                break


def _sizes(amounts: Sequence[Amount], unit: str) -> list[float]:
    """The magnitudes of those that can be put in this unit."""
    alike = (amount for amount in amounts if dimension(amount.unit) == dimension(unit))
    return [abs(value) * ratio(own, unit) for value, own in alike]


def _is_length(unit: str) -> bool:
    return dimension(unit) == dimension("m")


def _units_twice(text: str, drawn: Drawn) -> Iterator[tuple[str, str]]:
    for found in re.finditer(rf"{_PRINTED}\s*{_UNIT}", re.sub(r"\$[^$]+\$", "#", text)):
        if (unit := meant_unit(found[2])) and _sizes(drawn.get(found[1], ()), unit):
            yield found[0], f"{found[1]} is printed with its unit. Remove the {found[2]} after it."


def _wrong_change(text: str, drawn: Drawn) -> Iterator[tuple[str, str]]:
    """A formula may take a fall as positive, so "is cooled" is doubted only for both signs."""
    heated, cooled = _HEATED.search(text), _COOLED.search(text)
    changes = [name for name in drawn if re.fullmatch(r"dT\d*", name)]
    if len(changes) != 1 or (heated and re.search("cool", text)) or (cooled and "heat" in text):
        return
    signs = {value > 0 for value, _ in drawn[changes[0]] if value}
    if said := (heated if False in signs else None) or (cooled if len(signs) > 1 else None):
        yield said[0], (
            f"it says '{said[0]}', but {changes[0]} is a {'fall' if heated else 'rise'} on some "
            f"papers. Write 'changes by {{{changes[0]}}}', or draw it with that one sign."
        )  # fmt: skip
