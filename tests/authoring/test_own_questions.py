from math import hypot, pi

import pytest
from PIL import Image

from tests.authoring.manual import commands, save_examples
from tests.sitting import Sitting, pdf_text, rows, run

GUIDES = ("docs/authoring.md", "docs/authoring_python.md")


@pytest.fixture
def desk(tmp_path, monkeypatch):
    for guide in GUIDES:
        save_examples(guide, tmp_path)
    Image.new("RGB", (300, 100), "grey").save(tmp_path / "questions/mesh.png")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def sitting(desk, template):
    return Sitting(desk, f'bank = "questions"\n[[question]]\ntemplate = "{template}"\n')


def givens(exam):
    return {row["name"]: float(row["value"]) for row in exam.table("private/givens.csv")}


def test_the_guides_commands_work(desk):
    results = [run(*command) for guide in GUIDES for command in commands(guide)]
    assert "bracket: Wall bracket" in results[1].stdout
    assert len(rows(desk / "output/quiz/handout/sheets/S001.csv")) == 1 + 2 + 1 + 5 + 4 + 1 + 1
    solution = pdf_text(desk / "output/quiz/private/solutions/S003.pdf")
    for words in ("Equilibrium check", "A rigid motion strains nothing"):
        assert words in solution
    assert "Euler load" in pdf_text(desk / "output/python_quiz/private/solutions/S001.pdf")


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
        ("buckling.py", "d**4 / 64", "d ^ 4", "a power is written d**4"),
        ("tie_rod.py", "carries {P2}", "carries $\\beta$", "line 17: these quotes would swallow"),
        ("bracket.toml", 'step = 2, unit = "kN"', "step = 2", "givens.P needs a unit"),
        ("bracket.toml", "[model]\n", "[model]\nmarks = 3\n", "'marks' stands under [model]"),
        ("tie_rod.py", "for n in (1, 2)", "for n (1, 2)", "tie_rod.py, line "),
        ("tie_rod.py", "fixed(1, 3)", "fixed(1, 4)", "line 16: A support or load names node 4"),
        ("tie_rod.py", 'unit="kN"', 'unit="KN"', "line 16: 'KN' is not a known unit"),
        ("tie_rod.py", "carries {P2}", "carries {P3}", "{P3}, which is no given"),
        ("tie_rod.py", '"R1"', '"R2"', "no part 'R2'"),
        ("tie_rod.py", "    return Q", "    Q", "must end with `return Question"),
        ("buckling.py", "lambda J:", "lambda I:", "needs 'I'"),
        ("bracket.toml", '"200 GPa", A', '"200 kN", A', "elements 1, E: kN is the wrong kind"),
        ("bracket.toml", '["span", 0]', '["spam", 0]', "nodes 2: in 'spam'"),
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


def own_python(desk, body, decorator="", head=""):
    (desk / "questions/own.py").write_text(
        "from examgen import *\n\n"
        f"@template(title='Own'{decorator})\ndef own(given):\n    return {body}\n"
    )
    return Sitting(desk, f'{head}bank = "questions"\n[[question]]\ntemplate = "own"\n')


def test_a_template_can_keep_to_its_own_system(desk):
    body = "Question('', steps=[Step('u', 'Stretch', lambda: 5.0, 'mm')], ask=['u'])"
    exam = own_python(desk, body, ", units='SI'", 'units = "US"\n')
    exam.generate()
    [key] = exam.table("private/key.csv")
    assert (key["value"], key["unit"]) == ("5", "mm")


def test_kelvin_stays_kelvin_and_is_never_mixed_with_celsius(desk):
    body = (
        "(T := given('T', 300, unit='K')) and "
        "Question('', steps=[Step('T2', 'Twice', lambda: 2 * T, 'K')], ask=['T2'])"
    )
    exam = own_python(desk, body)
    exam.generate(pdf=True)
    assert "600 K" in pdf_text(exam.out / "private/solutions/S001.pdf")
    assert exam.statuses({"Q1.T2": "326.85 degC"}) == {"Q1.T2": "correct"}
    mixed = own_python(desk, body.replace("2 * T, 'K'", "2 * T, 'degC'"))
    assert "givens.T is in K" in mixed.generate(1, "--force", status=2).stderr


def test_a_triangle_needs_poissons_ratio(desk):
    model = "Triangle(given.material(), [(0, 0), (9, 0), (0, 9)], [(0, 0), (0.001, 0), (0, 0)])"
    exam = own_python(desk, f"Question('', {model}, ['sigma_x'])")
    assert 'given.material("E", "nu")' in exam.generate(status=2).stderr


def test_the_list_names_a_broken_template_and_shows_the_rest(desk):
    own_python(desk, "1 / 0")
    result = run("list", "--bank", "questions", status=2)
    assert "own.py, line 5" in result.stderr
    assert "bracket: Wall bracket" in result.stdout
    assert "thermal" not in run("list", "bracket", "--bank", "questions").stdout


def test_new_keys_for_another_problem_than_was_posed_get_a_warning(desk):
    exam = sitting(desk, "bracket")
    exam.generate()
    file = desk / "questions/bracket.toml"
    file.write_text(file.read_text().replace('fy = "P"', 'fy = "2*P"'))
    assert "no longer posed as on the papers" in exam.grade({"S001": exam.keys()}, "--rekey").stderr
