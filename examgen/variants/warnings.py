"""What is allowed, but is more often a slip than meant."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from examgen.quantities.units import dimension, ratio
from examgen.records.record import Paper

# Beyond any real material, so the number was probably meant in a smaller unit.
_LARGEST = {"E": (2000, "GPa"), "G": (2000, "GPa"), "alpha": (0.001, "1/degC")}
_PROPERTY = re.compile(rf"({'|'.join(_LARGEST)})\d*")


def draw_warnings(file: object, papers: Sequence[Paper]) -> list[str]:
    found = [*_unreal_materials(papers[:1]), *_zero_passes(papers)]
    return [f"{file}: question {number}: {doubt}" for number, doubt in found]


def _unreal_materials(papers: Sequence[Paper]) -> Iterator[tuple[int, str]]:
    for number, given in ((v.number, g) for p in papers for v in p.variants for g in v.givens):
        if (named := _PROPERTY.fullmatch(given.name)) and not isinstance(given.value, str):
            most, unit = _LARGEST[named[1]]
            alike = dimension(given.unit) == dimension(unit)
            if alike and given.value * ratio(given.unit, unit) > most:
                value = f"{given.name} = {given.value:g} {given.unit}"
                yield number, f"no material has {value}. Check its unit."


def _zero_passes(papers: Sequence[Paper]) -> Iterator[tuple[int, str]]:
    lenient = Counter(
        (variant.number, key.part)
        for paper in papers
        for variant in paper.variants
        for key in variant.keys
        if key.kind == "number" and 0 < abs(key.number) <= key.tolerance
    )
    for (number, part), count in lenient.items():
        share = f"{count} of {len(papers)} papers"
        yield number, f"on {share}, the tolerance of {part} is so wide that 0 passes for it."
