"""results/report.html: one file, which needs nothing else and fetches nothing."""

import base64
import math
import re
import statistics
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from examgen.exam.file import Exam
from examgen.records.results import MarkedPaper, ReviewItem
from examgen.reporting.histogram import bands, grid_lines
from examgen.reporting.item_analysis import analyse, answer_table, reliability
from examgen.reporting.mistakes import common_mistakes
from examgen.reporting.question_warnings import QuestionWarning, question_warnings
from examgen.reporting.similarity import SimilarPair
from examgen.reporting.students import marks_text, number_text, scripts_json, student_row
from examgen.reporting.tasks import tasks_of
from examgen.reporting.unexplained import unexplained_errors

_PAGE = Path(__file__).parent / "page"
_SMALL_CLASS = 50
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Results:
    exam: Exam
    titles: Mapping[tuple[int, int], str]  # by question and member of its pool
    papers: Sequence[MarkedPaper]
    review: Sequence[ReviewItem]
    similar: Sequence[SimilarPair]
    feedback: Collection[str]  # the stems of the students who have a PDF


def report_html(results: Results) -> bytes:
    papers = results.papers
    handed_in = [marked for marked in papers if marked.submitted]
    totals = [float(marked.total) for marked in handed_in]
    percentages = [marked.percent for marked in handed_in]
    table = answer_table(papers)
    questions = analyse(table)
    warnings: dict[tuple[int, int, str], list[QuestionWarning]] = defaultdict(list)
    for caution in question_warnings(questions):
        warnings[caution.question.number, caution.question.source, caution.kind].append(caution)
    script = (_PAGE / "report.js").read_text("utf-8")
    page = _environment().get_template("report.html.jinja")
    return page.render(
        results=results,
        exam=results.exam,
        places={marked.paper.student.id: n for n, marked in enumerate(papers)},
        tasks=tasks_of(results.review, papers),
        marked=len(handed_in),
        small_class=len(handed_in) < _SMALL_CLASS,
        spread=_spread(totals),
        bands=bands(percentages),
        grid_lines=grid_lines,
        median_percent=float(statistics.median(percentages)) if handed_in else None,
        questions=questions,
        reliability=reliability(table, results.exam),
        warnings=list(warnings.values()),
        warned={(*place[:2], c.part.name) for place, group in warnings.items() for c in group},
        mistakes=common_mistakes(papers),
        unexplained=unexplained_errors(papers),
        rows=map(student_row, papers),
        scripts=Markup(scripts_json(papers, results.titles, results.feedback)),
        style=Markup((_PAGE / "report.css").read_text("utf-8")),
        script=Markup(script),
        script_hash=base64.b64encode(sha256(script.encode()).digest()).decode(),
    ).encode("utf-8", "replace")


def compile_page() -> None:
    """For a caller with time to spare before the marks are known."""
    for name in _environment().list_templates(["jinja"]):
        _environment().get_template(name)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_PAGE),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "marks": marks_text,
        "share": lambda share: "–" if share is None else f"{share:.0%}",
        "coefficient": _coefficient,
        "figures": _figures,
        "odds": _odds,
        "counted": lambda count, noun: f"{count:,} {noun}{'s' * (count != 1)}",
        "short_path": lambda path: "/".join(re.split(r"[\\/]", path)[-2:]),
    }
    return environment


def _spread(totals: Sequence[float]) -> dict[str, float | None]:
    if not totals:
        return {}
    return {
        "mean": statistics.fmean(totals),
        "median": statistics.median(totals),
        "deviation": statistics.stdev(totals) if len(totals) > 1 else None,
        "lowest": min(totals),
        "highest": max(totals),
    }


def _coefficient(value: float | None) -> str:
    return "–" if value is None else f"{round(value, 2) + 0:.2f}".replace("-", "−")


def _figures(value: float) -> str:
    return "–" if math.isnan(value) else number_text(value).replace("-", "−")


def _odds(probability: float) -> str:
    """Rounded towards coincidence."""
    power = math.floor(-math.log10(probability))
    if power > 6:
        return f"1 in 10{str(power).translate(_SUPERSCRIPTS)}"
    return f"1 in {int(1 / probability / 10**power) * 10**power:,}"
