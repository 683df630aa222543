"""What is allowed, but is more often a slip than meant."""

from collections import Counter
from collections.abc import Iterator, Sequence

from examgen.records.record import Paper


def draw_warnings(file: object, papers: Sequence[Paper]) -> list[str]:
    return [f"{file}: question {number}: {doubt}" for number, doubt in _zero_passes(papers)]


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
