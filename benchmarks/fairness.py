"""How fairly simulated students are marked, as a Markdown table. See docs/fairness.md."""

import argparse
import math
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from tests.students.study import TARGETS, students, study

HEADINGS = {
    "keys": "Keys",
    "sound": "Sound",
    "slip": "Slip",
    "alike": "Twin",
    "loses": "Loses",
    "named": "Named",
    "guess": "Guess",
}


def findings_of(template, count, seed):
    return study(students()[template], count, seed)


def cell(measure, share):
    if share is None:
        return "–"
    # Rounded against us, so that 100 % means every trial.
    percent = math.floor(1000 * share + 1e-9) / 10
    text = f"{100 - percent if measure == 'guess' else percent:.1f}".removesuffix(".0") + " %"
    return text if share >= TARGETS.get(measure, 0) else f"**{text}**"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("templates", nargs="*", help="default: all that have a student")
    parser.add_argument("--count", type=int, default=1000, help="accepted variants per template")
    parser.add_argument("--seed", default="study")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--shortfalls", type=int, default=0, help="how many of each kind to show")
    flags = parser.parse_args()
    if unknown := set(flags.templates) - set(students()):
        parser.error(f"no student for {', '.join(unknown)}. Choose from {', '.join(students())}.")
    templates, met = flags.templates or list(students()), True
    print("| Template | Variants |", " | ".join(HEADINGS.values()), "|")
    print("|---|" + "--:|" * (len(HEADINGS) + 1), flush=True)
    with ProcessPoolExecutor(flags.jobs) as pool:
        results = pool.map(partial(findings_of, count=flags.count, seed=flags.seed), templates)
        for template, findings in zip(templates, results, strict=True):
            shares = {measure: findings.share(measure) for measure in HEADINGS}
            cells = " | ".join(cell(*pair) for pair in shares.items())
            print(f"| `{template}` | {findings.variants:,} | {cells} |", flush=True)
            for measure, share in shares.items():
                met &= share is None or share >= TARGETS.get(measure, 0)
                stories = [story for own, story in findings.shortfalls if own == measure]
                for story in stories[: flags.shortfalls]:
                    print(f"{measure}: {story}", file=sys.stderr)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
