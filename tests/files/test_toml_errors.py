import tomllib

import pytest

import examgen
from examgen.errors import InputError
from examgen.exam.file import read_exam
from examgen.files.toml_lines import key_lines
from tests.sitting import ROOT, run

START = 'title = "T"\n[[question]]\ntemplate = "thermal"\n'


@pytest.mark.parametrize(
    ("slip", "remedy"),
    [
        ("drop = True", "in small letters"),
        ("options = { heated = FALSE }", "in small letters"),
        ("drop = yes", "Write true or false"),
        ("givens = { dT = –40 }", "the dash '–'"),
        ("givens = { alpha1 = 23e−6 }", "the dash '−'"),
        ("title = “Bar – heated”", "curly quotation marks"),
        ('title = "Bar”', "curly quotation marks"),
        ("ask = [‘u2’]", "curly quotation marks"),
        ('title = "A “hot” bar – 2', "quotation"),
        ("givens = {\n  dT = 40,\n}", "on one line.*givens.name = value"),
        ("givens = { dT = 40,\n  P2 = 3 }", "on one line"),
        ("givens = { dT = 40, }", "comma before the closing brace"),
        ("givens = { dT: 40 }", "in place of the colon"),
        ("marks: 4", "in place of the colon"),
        ("marks = 4,5", "point for decimals: 4.5"),
        ("marks = .5", "each side of the point"),
        ("marks = 4,", "at the end of the line"),
        ("marks =", "value is missing"),
        ("tolerance = 1%", "in quotes"),
        ("givens = { E1 = 70 GPa }", "number with a unit"),
        ('title = "Bar', "not closed"),
        ('title = "$\\sigma$"', "single quotes"),
        ('title = """Bar\nand more', "not closed"),
        ('ask = ["u2",', "not closed"),
        ('ask = ["u2" "R1"]', "lacks a comma"),
        ("follow through = 1", "no spaces"),
        ("// harder", "starts with #"),
        ("[[question]", "heading stands alone"),
        ('template = "gap"', "stands twice"),
        ("due = 2026-10-09 17:00", "in full"),
        ('seed = "x"', "Move it to the top"),
        ("due = 2026-10-09T17:00:00Z", "Move it to the top"),
        ('late = "1% per day"', r"under \[marking\]"),
        ("mark = 3", "Did you mean 'marks'"),
        ("marks = -3", "question 1, marks"),
    ],
)
def test_a_slip_gets_its_line_and_its_own_remedy(tmp_path, slip, remedy):
    (file := tmp_path / "exam.toml").write_text(f"{START}{slip}\n", encoding="utf-8")
    with pytest.raises(InputError, match=f"(?s)exam.toml, line 4: .*{remedy}"):
        read_exam(file)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[[question]]\ntemplate = "gap"\ntitle = "T"', "line 3 belongs to the heading above"),
        (START + "[question.givens]\ndT = 4\npractice = true", "line 6: .*Move it to the top"),
        (START + '[marking]\nunits = "US"', "line 5: .*Move it to the top"),
    ],
)
def test_a_key_of_the_whole_exam_under_a_heading(tmp_path, text, message):
    (file := tmp_path / "exam.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_exam(file)


@pytest.mark.parametrize(
    ("lines", "line"),
    [
        ('[[question]]\nmarks = 3\ntemplate = "termal"', 6),
        ("marks = 3\n[question.givens]\nP2 = 100\ndt = 40", 7),
        ("marks = 3\noptions = { element = 3 }", 5),
        ("marks = 3\nparts.u2.marks = 1\nparts.sigm1.marks = 1", 6),
    ],
)
def test_a_fault_that_only_the_template_shows_has_its_line_too(tmp_path, lines, line):
    (file := tmp_path / "exam.toml").write_text(START + lines)
    error = run("generate", file, "--count", 1, "--out", tmp_path, "--no-pdf", status=2).stderr
    assert f"exam.toml, line {line}: question" in error


def test_a_model_past_the_limit_is_refused():
    with pytest.raises(InputError, match="60,000 nodes, and the limit is 50,000"):
        examgen.solve({"kind": "bar", "nodes": list(range(60_000))})


def test_lines_of_keys_however_they_are_written():
    text = '''a = """
[[q]] # not a heading
"""
[[q]]
b.'c d' = 1979-05-27 07:32:00
[[q]]
e = [ # first
  [1, 2],
  { f = "]" },
]
[q.g]
h = 1'''
    lines = key_lines(text)
    places = [("a",), ("q", 0, "b", "c d"), ("q", 1), ("q", 1, "e", 1, "f"), ("q", 1, "g", "h")]
    assert [lines[place] for place in places] == [1, 5, 6, 9, 12]


def test_every_key_of_the_shipped_files_has_a_line():
    def places(value, steps=()):
        inner = dict(enumerate(value)) if isinstance(value, list) else value
        for step, held in inner.items() if isinstance(inner, dict) else ():
            yield from [(*steps, step), *places(held, (*steps, step))]

    files = [*ROOT.glob("examples/**/*.toml"), *ROOT.glob("question_bank/*/*.toml")]
    assert files
    for text in (file.read_text("utf-8") for file in files):
        assert set(key_lines(text)) == set(places(tomllib.loads(text)))
