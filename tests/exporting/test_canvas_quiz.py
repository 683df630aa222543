import re
from decimal import Decimal

import pytest

from tests.exporting.platforms import canvas_passes, read_canvas
from tests.exporting.quizzes import Export
from tests.sitting import FIXED_THERMAL, questions


@pytest.fixture(scope="module")
def heated(tmp_path_factory):
    body = f"[marking]\nmistakes = {{ sign = 0.5 }}\n{FIXED_THERMAL}marks = 2.5\n"
    return Export(tmp_path_factory.mktemp("heated"), body)


def test_there_is_one_range_as_a_band_for_part_marks_would_earn_them_all(heated):
    group = heated.canvas("--part", "Q1.sigma2")["Q1"]
    (question,) = group.questions
    passes = {-240.5: True, -242.87: True, -242.88: False, -238.07: True, -238.06: False}
    assert {typed: canvas_passes(question, typed) for typed in passes} == passes
    assert len(question.ranges) == 1 and not canvas_passes(question, 240.5)
    assert (group.pick, group.points) == (1, Decimal("2.5"))
    assert re.search(r"Enter only this result: Stress in element 2, .*MPa", question.text.words)
    assert "no follow-through" in heated.said and "cannot ask several parts" in heated.said


def test_an_answer_of_four_figures_is_marked_as_on_paper(heated):
    (question,) = heated.canvas("--part", "Q1.u2")["Q1"].questions
    passes = {0.2225: True, 0.2226: False, 0.2182: True, 0.2181: False}
    assert {typed: canvas_passes(question, typed) for typed in passes} == passes


def test_a_key_that_canvas_would_round_to_zero_is_asked_in_a_smaller_unit(tmp_path):
    exam = Export(tmp_path, FIXED_THERMAL + 'ask = ["eps1"]')
    (question,) = exam.canvas()["Q1"].questions
    # u2 / L1 = 0.22030493 / 200
    assert r"as a multiple of \(10^{-3}\)" in question.text.words
    passes = {1.102: True, 1.112: True, 1.113: False, 0.001102: False, 0: False}
    assert {typed: canvas_passes(question, typed) for typed in passes} == passes
    assert "Q1.eps1 as a multiple of 1e-3" in exam.said
    assert r"was \(1.1015\)" in question.feedback.words


def test_a_problem_is_one_group_and_every_variant_asks_the_same_part(tmp_path):
    exam = Export(tmp_path, questions("penalty"), students=4)
    (group,) = exam.canvas("--part", "Q1.u1").values()
    requests = {q.text.words.partition("Enter only this result")[2] for q in group.questions}
    (power,) = (int(re.search(r"multiple of \\\(10\^\{(-\d+)", words)[1]) for words in requests)
    keys = [float(exam.keys(f"S00{n}")["Q1.u1"]) for n in range(1, 5)]
    assert max(map(abs, keys)) < 1e-3
    for question, key in zip(group.questions, keys, strict=True):
        assert canvas_passes(question, key / 10**power * 1.009)
        assert not canvas_passes(question, key / 10**power * 1.012)
        assert not canvas_passes(question, 0)


def test_the_key_passes_even_without_a_tolerance(tmp_path):
    exam = Export(tmp_path, FIXED_THERMAL + 'ask = ["u2"]\ntolerance = "0%"')
    (question,) = exam.canvas()["Q1"].questions
    assert canvas_passes(question, 0.22030493) and not canvas_passes(question, 0.2204)


def test_the_part_asked_depends_on_the_most_givens(tmp_path):
    exam = Export(tmp_path, questions("gap"), students=6)
    exam.canvas()
    # u3_free ignores the gap, and u3 is the gap.
    assert re.search(r"asking (u2|sigma1|sigma2|R1|R3)$", exam.said, re.MULTILINE)


def test_a_key_of_zero_is_pointed_out(tmp_path):
    exam = Export(tmp_path, questions("stiffness_matrix"))
    exam.canvas("--part", "Q1.K_1_3")
    assert "0 is right for Q1.K_1_3" in exam.said
    exam.canvas()
    assert "0 is right" not in exam.said


def test_the_quiz_is_unpublished_repeatable_and_overwrites_no_other(tmp_path):
    exam = Export(tmp_path, questions("concepts", "written"), students=3)
    exam.canvas()
    first, (quiz,) = exam.file.read_bytes(), read_canvas(exam.file).values()
    wanted = {"available": "false", "hide_results": "always", "points_possible": "6"}
    assert wanted.items() <= quiz.settings.items()
    assert len(set(quiz.identifiers)) == len(quiz.identifiers)
    assert all(re.fullmatch(r"[a-z]\w+", name, re.ASCII) for name in quiz.identifiers)
    exam.canvas()
    assert exam.file.read_bytes() == first
    exam.canvas("--variants", 1)
    assert not set(read_canvas(exam.file)["Test"].identifiers) & set(quiz.identifiers)


def test_a_text_that_canvas_would_discard_is_refused(tmp_path):
    exam = Export(tmp_path, questions("written") + f'options.text = "{"Why? " * 4000}"')
    exam.export("canvas-qti", status=2)
    assert "Q1 takes" in exam.said and not exam.file.exists()


@pytest.mark.parametrize(
    ("parts", "message"),
    [(["Q1.sigma"], "Did you mean 'Q1.sigma"), (["Q1.u2", "Q1.sigma1"], "Keep one")],
)
def test_a_part_that_cannot_be_asked_is_refused(heated, parts, message):
    heated.export("canvas-qti", *(word for part in parts for word in ("--part", part)), status=2)
    assert message in heated.said
