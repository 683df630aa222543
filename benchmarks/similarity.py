"""How often similarity.csv lists an honest class, and finds a copy. See docs/report.md."""

import argparse
import random
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from examgen import generate
from examgen.marking.paper import settle
from examgen.records.record import Paper, Variant
from examgen.records.results import Answer, MarkedPaper
from examgen.reporting.similarity import similar_pairs
from examgen.variants.plan import ExamSetup, Instance
from examgen.workflow.folder import Folder
from examgen.workflow.grading.marker import Marker
from examgen.workflow.simulate import Sheet, simulated_answers
from examgen.workflow.start import starter_file

COPIERS = 0.04  # of a class
WAYS = {"as written": "{:.4g}", "rounded to three figures": "{:.3g}"}


@dataclass(frozen=True)
class Remembering(ExamSetup):
    """Each variant is sat in many classes, and solved once."""

    solved: dict[int, Instance | None] = field(default_factory=dict)

    def as_issued(self, variant: Variant) -> Instance | None:
        if id(variant) not in self.solved:
            self.solved[id(variant)] = super().as_issued(variant)
        return self.solved[id(variant)]


def draw_stock(folder: Path, count: int) -> tuple[ExamSetup, Sequence[Paper]]:
    exam = folder / "demo.toml"
    exam.write_bytes(starter_file(exam.name))
    generate(exam, out=folder, count=count, jobs=1, pdf=False)
    record, setup = Folder(folder).load()
    return Remembering(setup.exam, setup.file), record.papers


def deal(stock: Sequence[Paper], size: int, versions: int, chance: random.Random) -> list[Paper]:
    """A new class: each question's variants are chosen and dealt afresh."""
    columns = zip(*(paper.variants for paper in stock), strict=True)
    dealt = zip(*(chance.sample(column, size) for column in columns), strict=True)
    papers = [replace(paper, variants=own) for paper, own in zip(stock, dealt, strict=False)]
    return [replace(papers[n % versions], student=p.student) for n, p in enumerate(papers)]


def mark(setup: ExamSetup, paper: Paper, sheet: Sheet) -> MarkedPaper:
    answers = {part: Answer(text, (float(text),), figures=4) for part, text in sheet.items()}
    parts, _ = Marker(setup.exam, setup).mark(paper, answers)
    return settle(setup.exam, paper, parts, {})


def copy(
    papers: Sequence[Paper], sheets: Sequence[Sheet], form: str, chance: random.Random
) -> dict[int, tuple[int, Sheet]]:
    """Each copier's source and sheet. They take two questions that the source answered in full."""
    order = chance.sample(range(len(papers)), len(papers))
    count = max(1, round(COPIERS * len(papers)))
    finished = {
        n: [
            v.number
            for v in papers[n].variants
            if all((v.number, k.part) in sheets[n] for k in v.keys)
        ]
        for n in order[count:]
    }
    sources = [n for n, numbers in finished.items() if len(numbers) >= 2]
    copies = {}
    for student in order[:count]:
        source = chance.choice(sources)
        numbers = chance.sample(finished[source], 2)
        taken = {p: form.format(float(t)) for p, t in sheets[source].items() if p[0] in numbers}
        copies[student] = source, sheets[student] | taken
    return copies


def measure(
    setup: ExamSetup, stock: Sequence[Paper], size: int, classes: int, versions: int
) -> Counter[str]:
    tally: Counter[str] = Counter()
    for n in range(classes):
        seed = f"{size}|{n}"
        chance = random.Random(seed)
        papers = deal(stock, size, versions or size, chance)
        sheets = [simulated_answers(setup, paper, seed) for paper in papers]
        honest = [mark(setup, *own) for own in zip(papers, sheets, strict=True)]
        tally["honest classes listed"] += bool(similar_pairs(honest))
        for way, form in WAYS.items():
            copies, marked = copy(papers, sheets, form, chance), list(honest)
            for student, (_, sheet) in copies.items():
                marked[student] = mark(setup, papers[student], sheet)
            listed = [{pair.student.id, pair.other.id} for pair in similar_pairs(marked)]
            true = [{papers[s].student.id, papers[o].student.id} for s, (o, _) in copies.items()]
            # Where the source's paper is shared, its key is listed, and not one of its holders.
            keys = [
                {papers[s].student.id, f"paper {papers[o].code}"} for s, (o, _) in copies.items()
            ]
            tally[way] += sum(a in listed or b in listed for a, b in zip(true, keys, strict=True))
            tally["bystanders"] += len(set().union(*listed) - set().union(*true, *keys))
        tally["copiers"] += len(copies)
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[500, 30])
    parser.add_argument("--students", type=int, default=30_000, help="in all, at each size")
    parser.add_argument("--stock", type=int, default=1000, help="papers drawn to deal from")
    parser.add_argument("--versions", type=int, default=0, help="papers that a class shares")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        setup, stock = draw_stock(Path(folder), max(options.stock, *options.sizes))
    found = " | ".join(f"Copiers found, {way}" for way in WAYS)
    print(f"| Class | Honest classes with a pair listed | {found} | Bystanders listed |")
    print("|---" * (3 + len(WAYS)) + "|")
    for size in options.sizes:
        classes = min(max(options.students // size, 1), 200)
        tally = measure(setup, stock, size, classes, options.versions)
        copiers = tally["copiers"]
        found = " | ".join(f"{tally[w]} of {copiers} ({tally[w] / copiers:.1%})" for w in WAYS)
        honest = f"{tally['honest classes listed']} of {classes}"
        print(f"| {size} | {honest} | {found} | {tally['bystanders']} |", flush=True)


if __name__ == "__main__":
    main()
