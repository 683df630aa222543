"""The report's figures, against sums done by hand and the standard library's on the CSV files."""

import re
from collections import Counter
from decimal import Decimal
from statistics import correlation, covariance, mean, median, stdev

import pytest

from examgen.exam.file import Exam
from examgen.reporting.histogram import bands, grid_lines
from examgen.reporting.item_analysis import analyse, answer_table, reliability
from examgen.reporting.mistakes import common_mistakes
from tests.reporting.invented import paper, part, scored
from tests.reporting.page import figures, source

# The columns' variances are 2.5, 2.5 and 1.5, and that of the totals 1, 2, 6, 8, 8 is 11.
TABLE = [(0, 1, 0), (1, 0, 1), (2, 3, 1), (3, 2, 3), (4, 4, 0)]


def exam_of(*questions, **more):
    questions = [{"template": "t", **own} for own in questions]
    return Exam.model_validate({"title": "T", "question": questions, **more})


def number(text):
    return float(text.replace("−", "-").removesuffix("%"))


def shown(exam, name):
    return number(re.search(rf'id="{name}">(.*?)<', source(exam))[1])


def test_figures_worked_by_hand():
    table = answer_table(scored(TABLE, 4))
    first = analyse(table)[0].item
    assert first.facility == 10 / 20
    # Against the rest, 1, 1, 4, 5, 4: the sum of products is 10, and those of squares 10 and 14.
    assert first.discrimination == pytest.approx(10 / 140**0.5)
    found = reliability(table, exam_of({}, {}, {}))
    assert found.alpha == pytest.approx(3 / 2 * (1 - 6.5 / 11))
    assert found.error == pytest.approx((11 * 17 / 44) ** 0.5)


def test_an_absent_student_changes_no_figure():
    papers = scored(TABLE, 4)
    absent = paper(9, papers[0].parts, submitted=False)
    with_them, without = (analyse(answer_table(own)) for own in ([absent, *papers], papers))
    assert [q.item for q in with_them] == [q.item for q in without]


@pytest.mark.parametrize("table", [[(1, 2)], [(1, 2), (2, 4)], [(4, 4)] * 6])
def test_figures_that_do_not_exist_are_not_given(table):
    table = answer_table(scored(table, 4))
    assert [q.item.discrimination for q in analyse(table)] == [None, None]
    assert reliability(table, exam_of({}, {})).alpha is None


@pytest.mark.parametrize("rule", ["drop", "give_to_all", "pending"])
def test_alpha_leaves_out_a_question_that_measures_nothing(rule):
    status = {"drop": "not_counted", "give_to_all": "override", "pending": "pending"}[rule]
    extra = part(4, "x", 4 * (rule == "give_to_all"), 4, status=status)
    papers = [paper(n, [*own.parts, extra]) for n, own in enumerate(scored(TABLE, 4))]
    exam = exam_of({}, {}, {}, {} if rule == "pending" else {rule: True})
    assert reliability(answer_table(papers), exam).alpha == pytest.approx(27 / 44)


def test_alternatives_are_judged_by_those_who_chose_them():
    papers = []
    for n, own in enumerate(scored(TABLE, 4)):
        chosen, other = (3, 4) if n < 3 else (4, 3)
        last = part(chosen, "x", TABLE[n][2], 4), part(other, "x", 0, 4, status="not_counted")
        papers.append(paper(n, [*own.parts[:2], *last]))
    table = answer_table(papers)
    assert [(q.item.students, q.item.facility) for q in analyse(table)[2:]] == [
        (3, 2 / 12),
        (2, 3 / 8),
    ]
    exam = exam_of({}, {}, {}, {}, choice=[{"between": [3, 4]}])
    assert reliability(table, exam).alpha == pytest.approx(27 / 44)


def test_members_of_a_pool_are_judged_apart():
    papers = [paper(n, [part(1, "x", n % 2)], sources={1: n % 2}) for n in range(6)]
    found = [(q.source, q.item.students, q.item.facility) for q in analyse(answer_table(papers))]
    assert found == [(0, 3, 0), (1, 3, 1)]


def test_a_band_holds_its_lower_end_and_the_last_one_full_marks():
    found = bands([Decimal(text) for text in ("0", "9.99", "10", "90", "100")])
    assert [band for band in found if band[2]] == [(0, 10, 2), (10, 20, 1), (90, 100, 2)]


def test_grid_lines_are_few_and_at_round_numbers_of_students():
    assert list(grid_lines(1)) == [0, 1]
    assert list(grid_lines(7)) == [0, 2, 4, 6]
    assert list(grid_lines(100)) == [0, 20, 40, 60, 80, 100]
    assert list(grid_lines(1234)) == [0, 500, 1000]


def test_mistakes_count_students_and_not_parts():
    papers = [
        paper(0, [part(1, name, 0, mistakes=("sign",)) for name in "abc"]),
        paper(1, [part(1, "a", 0, mistakes=("unit",))]),
        paper(2, [part(1, "a", 0, mistakes=("unit",))]),
        paper(3, [part(1, "a", 0, mistakes=("sign",), status="not_counted")]),
    ]
    found = [(mistake.title, len(mistake.students)) for mistake in common_mistakes(papers)]
    assert found == [("unit", 2), ("sign", 1)]


def test_the_demo_summary_follows_from_marks_csv(demo):
    marks = [row for row in demo.table("results/marks.csv") if row["submitted"] == "yes"]
    totals = [float(row["total"]) for row in marks]
    columns = [[float(row[f"Q{n}"]) for row in marks] for n in range(1, 7)]
    # Alpha in its other form, from the mean variance and the mean covariance.
    own = mean(covariance(a, a) for a in columns)
    shared = mean(covariance(a, b) for a in columns for b in columns if a is not b)
    expected = mean(totals), median(totals), stdev(totals), 6 * shared / (own + 5 * shared)
    found = [shown(demo, name) for name in ("mean", "median", "deviation", "alpha")]
    assert found == pytest.approx(expected, abs=0.00501)


def test_every_row_of_the_demo_follows_from_parts_csv(demo):
    items, totals = {}, Counter()
    for row in demo.table("results/parts.csv"):
        totals[row["student_id"]] += float(row["marks"])
        for item in (f"Q{row['question']}", f"Q{row['question']}.{row['part']}"):
            items.setdefault(item, []).append(row)
    assert len(items) > 40
    for item, rows in items.items():
        earned = Counter()
        for row in rows:
            earned[row["student_id"]] += float(row["marks"])
        ((_, facility, discrimination, *shares),) = figures(demo, item)
        most = sum(float(row["max_marks"]) for row in rows)
        assert number(facility) == pytest.approx(100 * earned.total() / most, abs=0.501), item
        rest = [totals[student] - marks for student, marks in earned.items()]
        expected = correlation(list(earned.values()), rest)
        assert number(discrimination) == pytest.approx(expected, abs=0.00501), item
        counts = Counter(row["status"] for row in rows)
        statuses = ("correct", "follow_through", "wrong", "blank")
        expected = [100 * counts[status] / len(rows) for status in statuses]
        assert list(map(number, shares)) == pytest.approx(expected, abs=0.501), item
