import re
from decimal import Decimal

import pytest

from examgen.exporting import moodle
from tests.exporting.platforms import cloze, read_moodle
from tests.exporting.quizzes import Export
from tests.sitting import FIXED_THERMAL, questions

HEATED = FIXED_THERMAL + 'ask = ["u2", "sigma1", "sigma2"]\n'


def gap_after(question, words):
    return question.gaps[int(re.search(rf"{words}.*?\{{#(\d+)\}}", question.text.words)[1]) - 1]


@pytest.fixture(scope="module")
def heated(tmp_path_factory):
    body = f"""[marking]\nmistakes = {{ sign = 0.5 }}\n{HEATED}marks = 4.75
        parts.u2 = {{ marks = 1.5 }}
        parts.sigma1 = {{ marks = 2, tolerance = "0.5 MPa" }}"""
    exam = Export(tmp_path_factory.mktemp("heated"), body)
    (exam.question,) = exam.moodle()["Q1"]
    return exam


def test_the_stand_in_shows_a_gap_with_a_fractional_weight():
    text, gaps = cloze("{1.5:NUMERICAL:=12.7:0.1} {2:NUMERICAL:=3:0}")
    assert text == "{1.5:NUMERICAL:=12.7:0.1} {#1}" and len(gaps) == 1


def test_fractional_marks_become_whole_weights_and_show_no_key(heated):
    assert [gap.weight for gap in heated.question.gaps] == [6, 8, 5]
    assert not re.search(r"0\.220|12\.7|240\.|NUMERICAL", heated.question.text.source)
    assert "(4.75 marks)" in heated.said and "weights are whole numbers" in heated.said


@pytest.mark.parametrize(
    ("marks", "expected"),
    [("2 4", [2, 4]), ("0.7 0.2 0.1", [7, 2, 1]), ("0.0001 9999", [1, 99996])],
)
def test_weights_keep_their_proportions_and_fit_moodles_column(marks, expected):
    assert moodle.weights([Decimal(mark) for mark in marks.split()]) == expected


@pytest.mark.parametrize(
    ("part", "shares"),
    [
        ("Displacement of node 2", {0.2203: 1, 0.2225: 1, 0.2226: 0, 0.2182: 1, 0.2181: 0}),
        ("Stress in element 1", {12.71: 1, 13.206: 1, 13.207: 0, 12.207: 1, 12.206: 0}),
        ("Stress in element 2", {-240.5: 1, -242.87: 1, -242.88: 0, 240.5: 0.5, 243: 0, 0: 0}),
    ],
)
def test_each_box_takes_its_own_key_within_the_exams_tolerance(heated, part, shares):
    gap = gap_after(heated.question, part)
    assert {typed: gap.share(typed) for typed in shares} == shares


def test_students_are_told_the_unit_the_tolerance_and_how_to_type(heated):
    words = heated.question.text.words
    assert re.search(r"\{#1\} \\\(\\mathrm\{mm\}\\\)", words)
    assert re.search(r"within 1%; for .*sigma.*0\.5.*MPa", words)
    assert "tension is positive" in words
    assert "Use a decimal point, and no comma, fraction or unit" in words  # 1,5 is read as 15


def test_the_figure_and_the_worked_solution_are_there(heated):
    assert len(heated.question.text.images) == 1
    assert "12.707" in heated.question.feedback.words
    assert "no follow-through" in heated.said


def test_a_matrix_is_a_grid_whose_boxes_do_not_betray_a_zero(tmp_path):
    exam = Export(tmp_path, questions("stiffness_matrix") + 'ask = ["K"]')
    (question,) = exam.moodle()["Q1"]
    grid = question.text.source.rpartition("Entries of the matrix")[2]
    found = {
        f"Q1.K_{row}_{column}": question.gaps[int(place[1]) - 1]
        for row, cells in enumerate(grid.split("<div>")[1:], start=1)
        for column, cell in enumerate(cells.split("<span style")[1:], start=1)
        if (place := re.search(r"\{#(\d+)\}", cell))
    }
    keys = exam.keys()
    assert found.keys() == keys.keys() and float(keys["Q1.K_1_3"]) == 0
    assert all(found[name].share(value) == 1 for name, value in keys.items())
    # Moodle makes a box as wide as its longest answer.
    assert len({max(len(number) for _, number, _ in gap.answers) for gap in question.gaps}) == 1


def test_a_matrix_too_wide_for_the_page_is_a_list(tmp_path, monkeypatch):
    monkeypatch.setattr(moodle, "_MOST_COLUMNS", 3)
    exam = Export(tmp_path, questions("stiffness_matrix") + 'ask = ["K"]')
    (question,) = exam.moodle()["Q1"]
    assert "Entries of the matrix" not in question.text.words
    assert gap_after(question, r"K_\{2,?3\}").share(exam.keys()["Q1.K_2_3"]) == 1


def test_an_authors_text_is_never_taken_for_markup_or_a_gap(tmp_path):
    (tmp_path / "bank").mkdir()
    (tmp_path / "bank" / "odd.toml").write_text(
        r"""
        title = "A/B ]]> <i>"
        text = 'Is it < 3 & ]]> \$5 {#1} {1:NUMERICAL:=4} <b> $a<b_{1:SA:x}$ \(5\) ~?'
        ask = ["u2"]
        [model]
        kind = "spring"
        nodes = [0, 100]
        elements = [{ nodes = [1, 2], k = { from = 20, to = 90, step = 5 } }]
        supports = [{ node = 1, ux = 0 }]
        loads = [{ node = 2, fx = 100 }]
        """
    )
    head = 'title = "/Test 1/2 ]]> \\u0007é/"\nseed = "s"\nbank = "bank"\n'
    exam = Export(tmp_path, questions("odd"), head=head)
    (question,) = exam.moodle()["Q1"]
    assert list(read_moodle(exam.file)) == [("Test 1/2 ]]>  é", "Q1 A/B ]]> <i> (7 marks)")]
    (canvas,) = exam.canvas()["Q1"].questions
    assert len(question.gaps) == 1
    for page in (question.text, canvas.text):
        assert "< 3 & ]]> $5 {#1} {1:NUMERICAL:=4} <b>" in page.words
        assert "a<b_{ 1:SA:x}" in page.maths and "5" not in page.maths
        assert not page.tags & {"b", "i"}
