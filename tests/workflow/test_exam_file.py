import subprocess
import sys

import pytest

from tests.sitting import Sitting, questions, run

THERMAL = questions("thermal")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('cours = "x"\n' + THERMAL, "'cours' is not a key here. Did you mean 'course'?"),
        ("", "question: this is missing"),
        ('[question]\ntemplate = "thermal"', "[[question]]"),
        ("units = 'metric'\n" + THERMAL, "Choose from: SI, US"),
        ("course = “x”\n" + THERMAL, "curly quotation marks"),
        ("course\u00a0= 'x'\n" + THERMAL, "special space"),
        ('logo = "none.png"\n' + THERMAL, "logo: there is no file"),
        ('bank = "nowhere"\n' + THERMAL, "nowhere"),
        (
            questions("thermal", "termal"),
            "question 2: there is no template 'termal'. Did you mean 'thermal'?",
        ),
        (
            THERMAL + "tolerence = '1%'",
            "question 1: 'tolerence' is not a key here. Did you mean 'tolerance'?",
        ),
        (THERMAL + "tolerance = 0.01", "does not say what it measures"),
        (THERMAL + "tolerance = '-1%'", "does not say what it measures"),
        (THERMAL + "tolerance = '1 W'", "does not measure anything asked here"),
        (THERMAL + "tolerance = 1%", "line 5"),
        (THERMAL + "elements = 3", "go in options = { ... }"),
        (THERMAL + "givens = { dT = '40 C' }", "Did you mean 'degC'?"),
        (THERMAL + 'title = "Find $\\theta$"', "line 5: these quotes would swallow"),
        (questions("shape_function") + "givens = { T1 = '400 K' }", "Give it in degC"),
        (questions("heat_conduction") + "givens = { Tinf = '70 degF' }", "Give it in degC"),
        (questions("mine"), "its folder as the 'bank'"),
        (questions("written") + "options = { text = 'Why?', scheme = ['A'] }", "should be a table"),
        (THERMAL + "marks = 0", "question 1, marks"),
        (THERMAL + "options = { element = 3 }", "Did you mean 'elements'?"),
        (THERMAL + "options = { elements = 9 }", "Choose from: 2, 3"),
        (THERMAL + "givens = { dt = 40 }", "Did you mean 'dT'?"),
        (THERMAL + "givens = { A1 = 0 }", "greater than zero"),
        (THERMAL + "givens = { A1 = '5 kN' }", "A1"),
        (THERMAL + "givens = { A1 = 'big' }", "givens.A1 needs a number"),
        (THERMAL + "givens = { P2 = { from = 9, to = 1, step = 1 } }", "givens, P2"),
        (THERMAL + "givens = { P2 = { from = 1, to = 9, stepp = 1 } }", "Did you mean 'step'?"),
        (THERMAL + "givens = { material1 = 'Steal' }", "Did you mean 'Steel'?"),
        (THERMAL + "ask = ['sigma3']", "no part 'sigma3'"),
        (THERMAL + "parts = { sigm1 = { marks = 1 } }", "Did you mean 'sigma1'?"),
        (THERMAL + "parts = { u2 = { tolerance = '1 MPa' } }", "parts.u2.tolerance"),
        (THERMAL + "marks = 3\nparts = { u2 = { marks = 4 } }", "parts are given 4 marks"),
        ("[marking]\nfollow_through = 2\n" + THERMAL, "marking, follow_through"),
        ("[marking]\nmistakes = { sing = 1 }\n" + THERMAL, "Did you mean 'sign'?"),
        (THERMAL + "[[choice]]\nbetween = [1, 2]", "choice 1: list consecutive questions"),
        (THERMAL + THERMAL + "marks = 3\n[[choice]]\nbetween = [1, 2]", "worth 7, 3 marks"),
        ('[[question]]\npool = ["thermal", "shape_function"]', "different marks"),
    ],
)
def test_a_mistake_is_named_with_its_remedy(tmp_path, body, message):
    error = Sitting(tmp_path, body).generate(status=2).stderr
    assert message in error
    assert "exam.toml" in error or "nowhere" in error


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_by_notepad(tmp_path, encoding):
    exam = Sitting(tmp_path, "")
    text = f'title = "Prüfung"\ndate = 2027-01-15\nseed = 7\nunits = "us"\n{THERMAL}'
    exam.exam.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert "Prüfung" in exam.generate().stdout
    assert exam.table("private/key.csv")[0]["unit"] == "in"


def test_an_empty_title(tmp_path):
    exam = Sitting(tmp_path, THERMAL, head='title = ""\n')
    assert "title: this is empty" in exam.generate(status=2).stderr


def test_an_extension_in_capitals(tmp_path):
    exam = Sitting(tmp_path, THERMAL).exam.rename(tmp_path / "EXAM.TOML")
    assert " 0 errors" in run("check", exam, "--draws", 5).stdout


def test_a_seed_draws_the_same_however_its_accents_are_encoded(tmp_path):
    composed, decomposed = (Sitting(tmp_path / name, THERMAL) for name in "ab")
    composed.generate(1, "--seed", "\u00e9t\u00e9")
    decomposed.generate(1, "--seed", "e\u0301te\u0301")
    assert composed.keys() == decomposed.keys()


def test_a_share_for_a_mistake_of_another_topic(tmp_path):
    exam = Sitting(tmp_path, "[marking]\nmistakes = { shear_halved = 0.5 }\n" + THERMAL)
    # In a process of its own, where no other test has loaded the triangle.
    command = ["generate", exam.exam, "--count", "1", "--out", exam.out, "--no-pdf"]
    assert subprocess.run([sys.executable, "-m", "examgen", *command]).returncode == 0
