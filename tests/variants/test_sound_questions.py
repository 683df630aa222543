"""Every student gets the same work, on a structure that could be built."""

from contextlib import suppress
from math import hypot, pi
from pathlib import Path

import pytest

from examgen.authoring.bank import Bank
from examgen.authoring.given import Given
from examgen.authoring.instance import instantiate
from examgen.errors import InputError
from examgen.quantities.units import Units
from tests.sitting import Sitting, questions, run

CASES = Path(__file__).parent / "cases"
WITH_OPTIONS = [t for t in Bank().templates() if t.options and t.topic != "theory"]


def values(exam, file, column):
    found = {}
    for row in exam.table(f"private/{file}.csv"):
        found.setdefault((row["student_id"], row["question"]), {})[row[column]] = row["value"]
    return found


@pytest.mark.parametrize("template", WITH_OPTIONS, ids=lambda template: template.name)
def test_every_switch_changes_a_key_whatever_the_other_options(template):
    def keys(options):
        units = Units("SI", template.scale)
        draws = (instantiate(template, options, Given(units, key), units, ()) for key in "abc")
        return [{part: f"{key:.6g}" for part, key in draw.answers.items()} for draw in draws]

    choices = {name: option.choices for name, option in template.options.items() if option.choices}
    defaults = {name: template.options[name].default for name in choices}
    for name, own in choices.items():
        others = [{}, *({n: v} for n in choices if n != name for v in choices[n])]
        for value in set(own) - {defaults[name]}:
            changes = []
            for other in others:
                with suppress(InputError):  # options that contradict each other
                    changes.append(keys(other | {name: value}) != keys(other))
            # A switch must matter beside each value of each other option, and the rest beside one.
            assert any(changes), (name, value)
            assert all(changes) or own != (False, True), name


def test_a_settlement_that_changes_no_key_gets_a_warning(tmp_path):
    body = questions("truss") + 'options = { layout = "four_bar", settlement = true }\n'
    assert "Warning" not in Sitting(tmp_path / "a", body).generate().stderr
    idle = Sitting(tmp_path / "b", body + "givens.uy4 = -2")
    assert "changes none of the answers" in idle.generate().stderr


@pytest.mark.parametrize(("option", "closes"), [("", True), ('options.case = "stays_open"', False)])
def test_the_gap_closes_for_everyone_or_for_nobody(tmp_path, option, closes):
    exam = Sitting(tmp_path, questions("gap") + option)
    exam.generate(40)
    assert {keys["R3"] != "0" for keys in values(exam, "key", "part").values()} == {closes}


def test_everyone_gets_as_many_multiple_answer_items(tmp_path):
    exam = Sitting(tmp_path, questions("concepts") + "options.count = 4\n" + questions("concepts"))
    exam.generate(30)
    counts = {
        (number, sum("," in key for key in keys.values()))
        for (_, number), keys in values(exam, "key", "part").items()
    }
    assert len(counts) == 2
    assert len({given["item1"] for given in values(exam, "givens", "name").values()}) > 10


def test_a_question_can_be_the_same_for_all_and_late_students_too(tmp_path):
    theory = questions("concepts") + 'options = { topics = "steps", count = 3 }\n'
    shared = "same_for_all = true\n"
    exam = Sitting(tmp_path, theory + theory + shared + questions("thermal") + shared)
    exam.generate(8)
    assert "Warning" not in exam.generate(12).stderr
    givens = values(exam, "givens", "name")
    kinds = [len({str(own) for (_, q), own in givens.items() if q == n}) for n in "123"]
    assert kinds == [12, 1, 1]
    for student in {student for student, _ in givens}:
        assert len({givens[student, q][f"item{n}"] for q in "12" for n in "123"}) == 6


def test_no_default_strut_would_buckle_as_a_solid_rod(tmp_path):
    exam = Sitting(tmp_path, questions("truss", "truss_stress"))
    exam.generate(40)
    keys, struts = values(exam, "key", "part"), 0
    for place, given in values(exam, "givens", "name").items():
        assert given.pop("material") in ("Steel", "Stainless steel", "Aluminium")
        g = {name: float(value) for name, value in given.items()}
        length = 1000 * hypot(g["a"], g["h"] * (place[1] == "2"))
        radius = (g["A1"] / pi) ** 0.5
        euler = pi**2 * 1000 * g["E"] * (pi * radius**4 / 4) / length**2
        assert -float(keys[place]["sigma1"]) * g["A1"] < euler
        struts += float(keys[place]["sigma1"]) < 0
    assert struts > 40


@pytest.mark.parametrize(
    ("givens", "words"),
    [
        ("L1 = 0.5", "L1 is 0.5 mm, which is far from any real length. Without a unit"),
        ("L1 = 0.5", 'write "0.5 m"'),
        ("E1 = 200000", 'write "200000 MPa"'),
    ],
)
def test_an_absurd_given_gets_a_warning_that_names_the_unit(tmp_path, givens, words):
    exam = Sitting(tmp_path, questions("stepped_bar") + f"givens = {{ {givens} }}")
    assert words in exam.generate().stderr


def test_bare_numbers_in_the_wrong_units_get_a_warning():
    warnings = run("check", CASES / "bare_numbers.toml", "--draws", 5).stderr
    assert "the length of element 1 is 1000 m" in warnings
    assert 'write "200000 MPa"' in warnings


def test_a_given_cannot_be_asked(tmp_path):
    exam = Sitting(tmp_path, questions("stepped_bar") + 'ask = ["A1", "u2"]')
    assert "A1 is asked, but the paper must print it" in exam.generate(status=2).stderr


def test_too_few_fair_draws_are_told_at_once(tmp_path):
    exam = Sitting(tmp_path, f"bank = '{CASES}'\n" + questions("few_fair_draws"))
    error = exam.generate(60, status=2).stderr
    assert "too few for 60 papers" in error
    assert "misses the tolerance of Q1" in error
    assert "figures = 6" in error
    mended = "figures = 6\n" + (CASES / "few_fair_draws.toml").read_text()
    (tmp_path / "mended.toml").write_text(mended)
    exam.write("bank = '.'\n" + questions("mended"))
    assert "Warning" not in exam.generate(60).stderr
