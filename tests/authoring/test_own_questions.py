from math import hypot, pi

import pytest

from tests.authoring.manual import commands, save_examples
from tests.sitting import Sitting, pdf_text, rows, run

GUIDE = "docs/authoring.md"


@pytest.fixture
def desk(tmp_path, monkeypatch):
    save_examples(GUIDE, tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def sitting(desk, template):
    return Sitting(desk, f'bank = "questions"\n[[question]]\ntemplate = "{template}"\n')


def givens(exam):
    return {row["name"]: float(row["value"]) for row in exam.table("private/givens.csv")}


def test_the_guides_commands_work(desk):
    results = [run(*command) for command in commands(GUIDE)]
    assert "bracket: Wall bracket" in results[2].stdout
    assert len(rows(desk / "output/quiz/handout/sheets/S001.csv")) == 5 + 1 + 1 + 4 + 2
    solution = pdf_text(desk / "output/quiz/private/solutions/S003.pdf")
    for words in ("Equilibrium check", "A rigid motion strains nothing", "Euler load"):
        assert words in solution


def test_a_toml_model_agrees_with_statics_and_follows_through(desk):
    exam = sitting(desk, "bracket")
    exam.generate()
    g, keys = givens(exam), exam.keys()
    tie = -1000 * g["P"] * hypot(g["span"], g["y3"]) / g["y3"]
    assert float(keys["Q1.sigma2"]) == pytest.approx(tie / (pi * g["d2"] ** 2 / 4))
    assert float(keys["Q1.Ry3"]) == pytest.approx(-g["P"])
    doubled = {part: f"{2 * float(keys[part]):.4g}" for part in ("Q1.ux2", "Q1.sigma1")}
    assert exam.statuses(doubled) == {"Q1.ux2": "wrong", "Q1.sigma1": "follow_through"}


def test_a_formula_question_converts_its_units_and_follows_through(desk):
    exam = sitting(desk, "buckling")
    exam.generate()
    g = givens(exam)
    inertia = pi * g["d"] ** 4 / 64
    kilonewtons = pi**2 * (g["E"] * 1e9) * (inertia * 1e-12) / g["L"] ** 2 / 1000
    assert float(exam.keys()["Q1.P_cr"]) == pytest.approx(kilonewtons)
    polar = {"Q1.J": f"{2 * inertia:.4g}", "Q1.P_cr": f"{2 * kilonewtons:.4g}"}
    assert exam.statuses(polar) == {"Q1.J": "wrong", "Q1.P_cr": "follow_through"}


def test_a_python_model_inherits_the_named_mistakes(desk):
    exam = sitting(desk, "tie_rod")
    exam.generate()
    exam.grade({"S001": {"Q1.u2": float(exam.keys()["Q1.u2"]) / 4}})
    assert "the diameter used as the radius" in exam.parts()["Q1.u2"]["note"]


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("tie_rod.py", "Bar(segments)", "Bar(segment)", "line 16: NameError"),
        ("tie_rod.py", "for n in (1, 2)", "for n (1, 2)", "tie_rod.py, line "),
        ("tie_rod.py", "fixed(1, 3)", "fixed(1, 4)", "line 16: A support or load names node 4"),
        ("tie_rod.py", 'unit="kN"', 'unit="KN"', "line 16: 'KN' is not a known unit"),
        ("tie_rod.py", "carries {P2}", "carries {P3}", "{P3}, which is no given"),
        ("tie_rod.py", '"R1"', '"R2"', "no part 'R2'"),
        ("tie_rod.py", "    return Q", "    Q", "must end with `return Question"),
        ("buckling.py", "lambda J:", "lambda I:", "needs 'I'"),
        ("bracket.toml", '"200 GPa", A', '"200 kN", A', "elements 1, E: kN is the wrong kind"),
        ("bracket.toml", '["span", 0]', '["spam", 0]', "nodes 2: 'spam'"),
        ("bracket.toml", "nodes = [2, 3]", "nodes = [2, 4]", "Element 2 names node 4"),
        ("bracket.toml", "{ node = 3, ux = 0, uy = 0 }", "", "mechanism"),
        ("bracket.toml", "marks = 7", "mark = 7", "Did you mean 'marks'?"),
        ("bracket.toml", "fy =", "fz =", "'fz' is not a key"),
        ("my_concepts.toml", "right =", "rite =", "choice 1"),
    ],
)
def test_a_fault_in_a_question_names_its_file_and_place(desk, file, old, new, message):
    path = desk / "questions" / file
    path.write_text(path.read_text().replace(old, new))
    error = sitting(desk, path.stem).generate(status=2).stderr
    assert file in error
    assert message in error
