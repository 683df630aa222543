"""Pools, sections, alternatives, theory questions and the command's flags."""

import pytest

from examgen.exporting.mathjax import runs
from examgen.problems.content import Matrix
from examgen.workflow.exports import quiz
from tests.exporting.platforms import read_canvas, read_moodle
from tests.exporting.quizzes import Export
from tests.sitting import FIXED_THERMAL, questions

STOCK = "".join(
    f"""[[choice]]
    name = "q{n}"
    text = "Which of these is right in case {n}?"
    right = {["Yes", "Also"][: 1 + n % 2]}
    wrong = ["No", "Never"]
    explanation = "Because of {n}."
    """
    for n in range(6)
)


def with_stock(folder, body, students):
    (folder / "stock.toml").write_text(STOCK)
    return Export(folder, body, students, head='title = "Test"\nseed = "s"\nbank = "stock.toml"\n')


def test_no_draw_can_give_a_student_one_choice_question_twice(tmp_path):
    body = questions("stock") + "marks = 3\noptions.count = 2\n" + questions("stock")
    exam = with_stock(tmp_path, body, students=12)
    moodle, canvas = exam.moodle(), exam.canvas()
    assert {label: group.points for label, group in canvas.items()} == {
        "Q1.1": 1.5,
        "Q1.2": 1.5,
        "Q2": 2,
    }
    for slots in (moodle.values(), [group.questions for group in canvas.values()]):
        cases = [question.text.words.split("?")[0][-1] for slot in slots for question in slot]
        assert sorted(cases) == list("012345") and all(slots)


def test_the_right_options_earn_the_marks(tmp_path):
    # A question gives a class one kind of item, so the whole stock is asked.
    exam = with_stock(tmp_path, questions("stock") * 6, students=1)
    moodle = {q.kind: q.options for category in exam.moodle().values() for q in category}
    canvas = {q.kind: q.options for group in exam.canvas().values() for q in group.questions}
    one, two = {"Yes": 1, "No": 0, "Never": 0}, {"Yes": 0.5, "Also": 0.5, "No": 0, "Never": 0}
    assert canvas == {"multiple_choice_question": one, "multiple_answers_question": two}
    assert moodle == {"multichoice": one, "multiresponse": two | {"No": -1, "Never": -1}}
    assert "part marks for some of several right options" in exam.said


def test_a_pool_is_one_draw_among_all_its_members(tmp_path):
    body = '[[question]]\nmarks = 5\npool = ["shape_function", "symbolic_bar", "written"]\n'
    exam = Export(tmp_path, body, students=6)
    (group,) = exam.canvas().values()
    assert {question.kind for question in group.questions} == {
        "numerical_question",
        "essay_question",
    }
    assert {question.marks for question in group.questions} == {5}
    (category,) = exam.moodle().values()
    assert {question.kind for question in category} == {"cloze", "essay"}
    assert len(category) == len(group.questions)
    assert "cannot compare formulas" in exam.said and "yours to mark" in exam.said


def test_alternatives_are_set_apart_and_the_total_is_the_papers(tmp_path):
    body = f"""instructions = "No **notes**."\n{questions("concepts", "written", "written")}
        [[section]]
        title = "Part B"
        questions = [2, 3]
        instructions = "Be brief."
        [[choice]]
        between = [2, 3]"""
    exam = Export(tmp_path, body)
    exam.canvas()
    quizzes = read_canvas(exam.file)
    assert {title: [name[:2] for name in q.groups] for title, q in quizzes.items()} == {
        "Test": ["Q1", "Q2"],
        "Test (spare)": ["Q3"],
    }
    assert quizzes["Test"].settings["points_possible"] == "6"
    assert "Be brief." in quizzes["Test"].settings["description"]
    assert list(exam.moodle()) == ["Q1", "Q2", "Spare"]
    assert read_moodle(exam.file)["Test",][0].text.words == "No notes. Part B. Be brief."
    assert "maximum grade to 6." in exam.said and "cannot let students choose" in exam.said


def test_a_later_exam_file_sets_tolerances_and_drops_questions(tmp_path):
    exam = Export(tmp_path, FIXED_THERMAL + 'ask = ["u2"]\n' + questions("written"))
    exam.edit('ask = ["u2"]', 'ask = ["u2"]\ntolerance = "5%"')
    exam.edit('"written"', '"written"\ndrop = true')
    ((question,),) = exam.moodle("--exam", exam.exam).values()
    assert [question.gaps[0].share(typed) for typed in (0.2313, 0.2314)] == [1, 0]
    assert "Question 2 is dropped" in exam.said


def test_a_large_class_gets_fewer_variants_unless_more_are_asked_for(tmp_path, monkeypatch):
    monkeypatch.setattr(quiz, "_USUAL_VARIANTS", 2)
    exam = Export(tmp_path, questions("shape_function"), students=4)
    assert len(exam.moodle()["Q1"]) == 2
    assert "use --variants 4" in exam.said and "larger than" not in exam.said
    monkeypatch.setattr(quiz, "_LARGE", 1.2 * exam.file.stat().st_size)
    assert len(exam.moodle("--variants", 4)["Q1"]) == 4
    assert "With --variants 1," in exam.said and "at most" not in exam.said


def test_a_template_that_no_longer_gives_the_issued_keys_is_refused(tmp_path):
    exam = with_stock(tmp_path, questions("stock"), students=1)
    copy = exam.out / "private" / "bank" / "stock.toml"
    copy.write_text(STOCK.replace('name = "q', 'name = "other'))
    exam.export("moodle-xml", status=2)
    assert "no longer gives the keys" in exam.said and not exam.file.exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["moodle_xml"], "moodle-xml, canvas-qti (quizzes)"),
        (["moodle-xml", "--part", "Q1.u2"], "--part does nothing"),
        (["canvas-qti", "--column", "Test"], "--column does nothing"),
        (["canvas-grades", "--variants", 5], "--variants does nothing"),
    ],
)
def test_flags_that_do_not_apply_are_refused(tmp_path, arguments, message):
    exam = Export(tmp_path, questions("concepts"))
    exam.export(*arguments, status=2)
    assert message in exam.said


def test_a_long_equation_breaks_only_outside_brackets():
    inner = r"\left(" + "x + " * 12 + r"y = \frac{a = b}{c}\right)"
    pieces = runs([f"f = {inner} =", Matrix([["[1]"], ["[2]"]])])
    assert len(pieces) == 2 and inner in pieces[0]
    assert r"\\ {}[2]" in pieces[1]
