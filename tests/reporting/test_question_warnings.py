"""Warnings about the exam itself."""

import html
import re

import pytest

from examgen.reporting.item_analysis import analyse, answer_table
from examgen.reporting.question_warnings import question_warnings
from tests.reporting.invented import paper, part
from tests.reporting.page import section, source
from tests.sitting import FIXED_THERMAL, Sitting


def warnings(parts):
    """About the first question. The later a student, the better they do on the second."""
    papers = [paper(n, [own, part(2, "y", 20 + n, 40)]) for n, own in enumerate(parts)]
    return [c for c in question_warnings(analyse(answer_table(papers))) if c.question.number == 1]


def right(count):
    return [part(1, "x", 1, value=100.0)] * count


def wrong(count, value=50.0, **more):
    return [part(1, "x", 0, value=value, **more)] * count


@pytest.mark.parametrize(
    ("parts", "kinds"),
    [
        (right(20), []),
        (wrong(16) + right(4), ["too_hard"]),
        (wrong(15) + right(5), []),  # hard, but the strongest can do it
        (wrong(4), []),  # too few to judge by
        (right(14) + wrong(6), ["strongest"]),
        (wrong(6) + right(14), []),
        (wrong(3, 102.0) + right(17), ["near_misses"]),
        (wrong(3, 102.1) + right(17), []),
        (wrong(2, 101.5) + right(18), []),
        (wrong(20, status="pending"), []),
        (wrong(20, status="not_counted"), []),
    ],
)
def test_what_raises_a_warning(parts, kinds):
    assert [caution.kind for caution in warnings(parts)] == kinds


def test_a_warning_gives_its_figures_and_the_main_cause():
    (hard,) = warnings(wrong(12, mistakes=("the wrong sign",)) + wrong(6) + right(2))
    assert "earned 10%" in hard.finding
    assert "Of the 18 who lost marks, 12 made the same mistake: the wrong sign" in hard.finding
    (strongest,) = warnings(right(14) + wrong(6, None, status="blank"))
    assert re.findall(r"\d+%?", strongest.finding) == ["6", "0%", "100%", "6", "6"]
    assert strongest.finding.endswith("left it blank.")


def test_the_suggested_tolerance_adds_the_marks_that_it_promises(tmp_path):
    exam = Sitting(tmp_path, FIXED_THERMAL)
    exam.generate(8)
    # The key is 0.22030, so the first four are out by 1 to 2 %.
    typed = ["0.2235", "0.217", "0.224", "0.2165", "0.25", "0.2203", "0.22", "0.221"]
    answers = {f"S00{n}": {"Q1.u2": text} for n, text in enumerate(typed, start=1)}

    def earned():
        return sum(float(row["total"]) for row in exam.table("results/marks.csv"))

    exam.grade(answers)
    before, said = earned(), section(exam, "warnings")
    promised = re.search(r"accept 4 of the 5 wrong answers, and add ([\d.]+) marks", said)
    line = html.unescape(re.search(r"<pre>(parts = .*?)</pre>", source(exam))[1])
    exam.write(FIXED_THERMAL + line)
    exam.grade(answers, "--exam", exam.exam)
    assert earned() - before == float(promised[1]) > 0
    assert "just outside" not in section(exam, "warnings")
