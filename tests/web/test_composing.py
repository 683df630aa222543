"""The forms, and what they do to the exam file."""

import re
import tomllib
from itertools import chain

import pytest

from examgen.authoring.bank import Bank
from examgen.errors import InputError
from examgen.workflow.editing import forms
from examgen.workflow.editing.drafts import Draft, version_of
from examgen.workflow.editing.sample import draw_of
from examgen.workflow.editing.settings import Setting
from examgen.workflow.folder import setup_of
from tests.sitting import ROOT, questions
from tests.web.conftest import Client

COMMENTED = """\
# Checked in March.
title = "Quiz"  # short

[marking]
mistakes = { sign = 0.5 }  # agreed

# The easy one
[[question]]
template = "thermal"

[question.givens]
dT = 40  # as last year

[[section]]
title = "A"
questions = [1, 2]

# The hard one
[[question]]
template = "gap"

[[question]]
template = "penalty"

[[choice]]
between = [2, 3]
"""


@pytest.fixture
def file(tmp_path):
    (tmp_path / "quiz.toml").write_text(COMMENTED)
    return tmp_path / "quiz.toml"


@pytest.fixture
def post(file):
    client = Client(file.parent, file.name)

    def send(form, q=0, path="/compose"):
        return client.text(path, {"version": version_of(file)} | form, q=q)

    send.client = client
    return send


def test_saving_keeps_comments_and_what_no_form_covers(file, post):
    post({"question.0.givens.P2": "100 to 250 step 10", "question.0.givens.dT": "50"}, q=1)
    post({"marking.tolerance": "2%", "title": "Quiz"})
    assert file.read_text() == COMMENTED.replace(
        "40  # as last year", "50  # as last year\nP2 = { from = 100, to = 250, step = 10 }"
    ).replace("# agreed", '# agreed\ntolerance = "2%"')


def test_a_question_moves_with_its_comment_and_groups_follow_a_removal(file, post):
    post({"action": "up"}, 2, "/compose/arrange")
    text = file.read_text()
    assert text.index('# The hard one\n[[question]]\ntemplate = "gap"') < text.index("# The easy")
    assert sorted(text.splitlines()) == sorted(COMMENTED.splitlines())
    post({"action": "remove"}, 2, "/compose/arrange")
    tables = tomllib.loads(file.read_text())
    assert [each["template"] for each in tables["question"]] == ["gap", "penalty"]
    assert (tables["section"][0]["questions"], "choice" in tables) == ([1], False)
    for _ in range(2):
        post({"action": "undo"}, 0, "/compose/arrange")
    assert file.read_text() == COMMENTED


def test_an_edit_made_elsewhere_is_not_overwritten(file, post):
    shown = version_of(file)
    file.write_text(edited := COMMENTED.replace("Quiz", "Test"))
    assert "changed in another" in post({"version": shown, "title": "Quiz", "course": "C"})
    assert "changed in another" in post(
        {"version": shown, "action": "remove"}, 1, "/compose/arrange"
    )
    assert file.read_text() == edited


def test_a_fault_is_not_saved_and_an_unfair_range_is_shown(file, post):
    typed = {"course": "C", "marking.tolerance": "2", "marking.follow_through": "0.5"}
    assert "Tolerance: &#39;2&#39; does not say what it measures" in post(typed)
    assert file.read_text() == COMMENTED
    assert "No fairness warnings" in post.client.text("/compose/sample", q=1)
    post({"question.0.givens.P2": "90000 to 99000 step 1000"}, q=1)
    assert "draws is fair" in post.client.text("/compose/sample", q=1)


def test_sections_choices_and_the_hall(file, post):
    file.write_bytes(f'title = "T"\n{questions("gap", "thermal")}'.replace("\n", "\r\n").encode())
    post({"action": "add choice", "choice.-1.between": "1 or 2"}, "groups", "/compose/arrange")
    section = {"section.-1.title": "A", "section.-1.questions": "1-2"}
    post({"action": "add section"} | section, "groups", "/compose/arrange")
    post({"section.0.title": "B"}, "groups")
    post({"sitting": "hall"})
    post({"hall.order": "Room, Seat"})
    tables = tomllib.loads(file.read_text())
    assert tables["choice"] == [{"between": [1, 2]}]
    assert tables["section"] == [{"title": "B", "questions": [1, 2]}]
    assert tables["hall"] == {"order": ["Room", "Seat"]}
    post({"sitting": "online"})
    assert "hall" not in file.read_text()
    assert not re.search(rb"(?<!\r)\n", file.read_bytes())


def test_questions_in_an_inline_list(tmp_path):
    text = (
        'title = "T"\nquestion = [\n  { template = "gap" },  # first\n  { template = "beam" },\n]\n'
    )
    marks = Setting(("question", 0, "marks"), "Marks", "number")
    draft = Draft(tmp_path, text).filled([marks], {marks.name: "5"}).with_question("cst")
    assert "# first" in draft.text
    assert draft.moved(1, 2).without("question", 0).tables["question"] == [
        {"template": "gap", "marks": 5},
        {"template": "cst"},
    ]


@pytest.mark.parametrize("name", ["university", "final"])
def test_the_examples_survive_editing(name):
    draft = Draft.read(ROOT / f"examples/{name}.toml")
    count = len(draft.exam.questions)
    edited = draft.with_question("gap").moved(count + 1, 1).moved(1, count + 1)
    assert edited.without("question", count).tables == draft.tables
    assert set(re.findall("#.*", draft.text)) == set(re.findall("#.*", edited.text))


@pytest.mark.parametrize(
    ("kind", "text", "value"),
    [
        ("values", "-5 to 2.5 step 0.5 kN", {"from": -5, "to": 2.5, "step": 0.5, "unit": "kN"}),
        ("values", "40, 60 kN", ["40 kN", "60 kN"]),
        ("values", "1.2e-5", 1.2e-5),
        ("values", "Steel, Brass", ["Steel", "Brass"]),
        ("tolerance", "1%, 0.5 MPa", ["1%", "0.5 MPa"]),
        ("points", "2: Says: why", [{"marks": 2, "for": "Says: why"}]),
        ("alternatives", "5-6 or 7", [[5, 6], 7]),
    ],
)
def test_typed_values(kind, text, value):
    setting = Setting(("key",), "Key", kind)
    assert setting.value(text) == value == setting.value(setting.text(value))


@pytest.mark.parametrize("text", ["1,5", "10-20", "10 to 20"])
def test_a_doubtful_range_is_refused(text):
    with pytest.raises(InputError):
        Setting(("key",), "Key", "values").value(text)


def test_every_template_has_a_picture_and_a_box_for_each_option_and_given(file, post):
    templates = Bank().templates()
    gallery = post.client.text("/questions")
    assert all(f'value=":{template.name}"' in gallery for template in templates)
    assert gallery.count("<svg") > 20
    file.write_text('title = "T"\n' + questions(*(template.name for template in templates)))
    setup = setup_of(Draft.read(file).exam, file)
    for plan in setup.plans:
        form = forms.question_form(setup.exam, plan.number, plan.template, draw := draw_of(plan))
        boxes = {each.steps[2:]: each for each in chain(*form.values())}
        for name, option in plan.template.options.items():
            box = boxes["options", name]
            assert box.kind != "toml" or plan.template.topic != "theory"
            for choice in option.choices:
                assert box.value(box.text(choice)) == (None if choice == option.default else choice)
        assert draw.verbal or all(("givens", name) in boxes for name in draw.offered)


def test_an_own_question_is_written_tried_and_set(file, post):
    client, own = post.client, file.parent / "questions/my_gap.toml"
    client.text("/questions/new", {"name": "Gap", "kind": "formula"})
    text, where = own.read_text(), {"file": "questions/my_gap.toml"}
    assert "Elongation" in client.text("/questions/try", {"text": text}, **where)
    faulty = client.text("/questions/try", {"text": text.replace("P/A", "P/B")}, **where)
    assert (
        f"my_gap.toml, line {text.splitlines().index('formula = ' + chr(34) + 'P/A' + chr(34)) + 1}"
        in faulty
    )
    assert [path.name for path in own.parent.iterdir()] == [own.name]
    edit = {"text": text.replace("Elongation", "Growth"), "version": version_of(own)}
    client.text("/questions/edit", edit, **where)
    assert "changed in another" in client.text("/questions/edit", edit | {"text": ""}, **where)
    client.text("/questions/add", {"question": "questions/my_gap.toml:my_gap"})
    assert "Growth" in client.text("/compose/sample", q=4)


@pytest.mark.parametrize("kind", ["choice", "written"])
def test_the_other_starters_have_a_sample(file, post, kind):
    post.client.text("/questions/new", {"name": "Own", "kind": kind})
    text = (file.parent / "questions/own.toml").read_text()
    sample = post.client.text("/questions/try", {"text": text}, file="questions/own.toml")
    assert "No fairness warnings" in sample
