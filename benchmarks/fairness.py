"""How fairly simulated students are marked, as Markdown tables. See docs/fairness.md."""

import argparse
import math
import statistics
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from tests.students.enrolment import students
from tests.students.findings import MEAN_TARGETS, OVERALL_TARGETS, TARGETS
from tests.students.study import study

HONEST = {
    "keys": "Keys",
    "sound": "Sound",
    "slip": "Slip",
    "alike": "Twin",
    "unnamed": "False name",
    "loses": "Loses",
    "named": "Named",
}
CAUSES_AND_GAMES = {
    "misread": "Misread",
    "unit": "Unit slip",
    "charged": "Charged",
    "told": "Told",
    "guess": "Guess",
    "blind": "Blind",
    "invented": "Invented",
}
# The study counts what goes well. These are shown the other way round.
INVERTED = ("unnamed", "guess", "blind", "invented")


def findings_of(template, count, seed, games_every):
    return study(students()[template], count, seed, games_every)


def cell(measure, share, targets):
    if share is None:
        return "–"
    # Rounded against us, so that 100 % means every trial.
    percent = math.floor(1000 * share + 1e-9) / 10
    text = f"{100 - percent if measure in INVERTED else percent:.1f}".removesuffix(".0") + " %"
    return text if share >= targets.get(measure, 0) else f"**{text}**"


def table(headings, results, overall):
    """Its lines. A figure that misses its target is bold."""
    yield "| Template | " + " | ".join(headings.values()) + " |"
    yield "|---|" + "--:|" * len(headings)
    for template, findings in results.items():
        cells = (cell(m, findings.share(m), TARGETS | MEAN_TARGETS) for m in headings)
        yield f"| `{template}` | {' | '.join(cells)} |"
    means = []
    for measure in headings:
        shares = [s for found in results.values() if (s := found.share(measure)) is not None]
        means.append(cell(measure, statistics.fmean(shares) if shares else None, overall))
    yield f"| Mean | {' | '.join(means)} |\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("templates", nargs="*", help="default: all that have a student")
    parser.add_argument("--count", type=int, default=300, help="accepted variants per template")
    parser.add_argument("--games-every", type=int, default=3, help="of which one in N is gamed")
    parser.add_argument("--seed", default="study")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--shortfalls", type=int, default=0, help="how many of each kind to show")
    flags = parser.parse_args()
    if unknown := set(flags.templates) - set(students()):
        parser.error(f"no student for {', '.join(unknown)}. Choose from {', '.join(students())}.")
    templates, results = flags.templates or list(students()), {}
    each = partial(findings_of, count=flags.count, seed=flags.seed, games_every=flags.games_every)
    with ProcessPoolExecutor(flags.jobs) as pool:
        for template, findings in zip(templates, pool.map(each, templates), strict=True):
            results[template] = findings
            print(f"{template}: {findings.variants} variants", file=sys.stderr, flush=True)
            for measure in HONEST | CAUSES_AND_GAMES:
                stories = [story for own, story in findings.shortfalls if own == measure]
                for story in stories[: flags.shortfalls]:
                    print(f"{measure}: {story}", file=sys.stderr)
    overall = {} if flags.templates else OVERALL_TARGETS
    lines = [*table(HONEST, results, overall), *table(CAUSES_AND_GAMES, results, overall)]
    print("\n".join(lines))
    return 1 if any("**" in line for line in lines) else 0


if __name__ == "__main__":
    sys.exit(main())
