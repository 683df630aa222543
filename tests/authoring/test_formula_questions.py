"""The guide's TOML questions, against answers worked by hand."""

import shutil
import zipfile
from math import pi
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image

from examgen.authoring.bank import Bank
from examgen.workflow.copy_template import copy_template
from tests.authoring.manual import save_examples
from tests.sitting import Sitting, pdf_text, questions, run


@pytest.fixture
def desk(tmp_path):
    save_examples("docs/authoring.md", tmp_path)
    shutil.copytree(Path(__file__).parent / "cases", tmp_path / "questions", dirs_exist_ok=True)
    Image.new("RGB", (300, 100), "red").save(tmp_path / "questions/mesh.png")
    return tmp_path


def sit(desk, template, more="", **how):
    """The exam, and the first paper's givens and keys."""
    exam = Sitting(desk, f'bank = "questions"\n{questions(template)}{more}')
    exam.generate(**how)
    rows = [row for row in exam.table("private/givens.csv") if "material" not in row["name"]]
    keys = {part[3:]: key for part, key in exam.keys().items()}
    return exam, {row["name"]: float(row["value"]) for row in rows}, keys


def edit(desk, template, old, new):
    path = desk / f"questions/{template}.toml"
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def paper(exam, kind="handout/papers"):
    return pdf_text(exam.out / kind / "S001.pdf").replace(" ", "")


def test_the_shortest_question_shows_its_numbers_put_in(desk):
    exam, g, keys = sit(desk, "stretch", pdf=True)
    assert float(keys["delta"]) == pytest.approx(1e3 * g["P"] * 1e3 * g["L"] / g["A"] / 200e3)
    assert f"{g['P']:g}kN×{g['L']:g}m" in paper(exam, "private/solutions")


@pytest.mark.parametrize("area", ['[givens]\nA = "600 mm^2"', 'symbols = { A = "mm^2" }\n[givens]'])
def test_a_factorial_is_computed_and_printed(desk, area):
    (desk / "questions/integral.toml").write_text(
        'title = "Integral"\ntext = "Integrate $L_1^{{m}} L_2$."\n'
        'step = [{ name = "I", formula = "2*A*factorial(m)/factorial(m + 3)", unit = "mm^2" }]\n'
        f"{area}\nm = [2]"
    )
    exam, _, keys = sit(desk, "integral", pdf=True)
    assert keys["I"] in ("20", "A/30")
    assert "(m+3)!" in paper(exam, "private/solutions")
    assert exam.statuses({"Q1.I": keys["I"]}) == {"Q1.I": "correct"}
    assert exam.statuses({"Q1.I": "37"}) == {"Q1.I": "wrong"}


def test_spaces_in_a_given_do_not_matter(desk):
    edit(desk, "stretch", '["300 mm^2", "400 mm^2", "500 mm^2"]', '["300mm^2"]')
    edit(desk, "stretch", '"200 GPa"', '"200 kN / mm^2"')
    _, g, keys = sit(desk, "stretch")
    assert float(keys["delta"]) == pytest.approx(g["P"] * g["L"] / 60)


def test_a_wrong_formula_is_named_earns_its_share_and_follows_through(desk):
    exam, g, keys = sit(desk, "galerkin", "[marking.mistakes]\ngalerkin_a_1 = 0.5\n")
    assert float(keys["a"]) == pytest.approx((g["f"] / 6) / (1 / 3 - g["c"] / 30))
    a = g["f"] / (2 - g["c"] / 4)
    answers = {"Q1.a": f"{a:.4g}", "Q1.u": f"{a * g['x'] * (1 - g['x']):.4g}"}
    assert exam.statuses(answers) == {"Q1.a": "wrong", "Q1.u": "follow_through"}
    assert "collocation at the middle" in exam.parts()["Q1.a"]["note"]
    assert exam.parts()["Q1.a"]["marks"] == "1"


def test_conditions_hold_and_signs_merge(desk):
    exam, _, _ = sit(desk, "galerkin", "givens = { c = -4, f = [7, 9, 11, 13] }", pdf=True)
    assert "−4u+" in paper(exam)
    assert "+−" not in paper(exam)
    exam.generate(12)
    assert "0.5" not in {row["value"] for row in exam.table("private/givens.csv")}


def test_answers_in_symbols(desk):
    exam, g, _ = sit(desk, "ritz")
    factor = 2 * g["m"] * g["n"] ** 3
    for typed, status in ((f"{factor / pi**4:.4g}PL^3/EI", "correct"), ("PL^3/48EI", "wrong")):
        assert exam.statuses({"Q1.v": typed}) == {"Q1.v": status}


def test_the_number_e_is_not_taken_for_the_modulus(desk):
    edit(desk, "ritz", "2*m*P*(n*L)^3/(pi^4*E*I)", "exp(1)*P*L^3/(E*I)")
    exam, _, _ = sit(desk, "ritz")
    assert exam.statuses({"Q1.v": "2.718*P*L^3/(E*I)"}) == {"Q1.v": "correct"}


def test_a_matrix_of_formulas(desk):
    exam, g, keys = sit(desk, "jacobian", pdf=True)
    corners = [complex(g[f"x{n}"], g[f"y{n}"]) for n in "123"]
    shoelace = sum((corners[n - 1].conjugate() * corners[n]).imag for n in range(3)) / 2
    assert float(keys["A"]) == pytest.approx(shoelace)
    assert list(keys) == ["J_1_1", "J_1_2", "J_2_1", "J_2_2", "A"]
    assert f"{g['x1']:g}mm{g['y1']:g}mm".replace("-", "−") in paper(exam)


def test_conductances_are_derived_and_not_printed(desk):
    exam, g, keys = sit(desk, "wall", pdf=True)
    resistance = g["t"] / 1000 / g["k"] + 1 / g["h"]
    assert float(keys["flux"]) == pytest.approx((g["Ti"] - g["To"]) / resistance)
    assert f"{g['t']:g}mm" in paper(exam)
    assert f"{keys['c2']}W" not in paper(exam)


def test_a_slip_in_an_early_step_follows_through_the_model(desk):
    edit(desk, "answer_printed", '"35 kN" }]', '"f" }]\n[[step]]\nname = "f"\nunit = "kN"')
    edit(desk, "answer_printed", 'name = "f"', 'name = "f"\nformula = "Aa*70 MPa"')
    edit(desk, "answer_printed", '["A1", "u2"]', '["f", "A1", "u2"]')
    exam, _, keys = sit(desk, "answer_printed", "givens.Aa = 500", pdf=True)
    assert float(keys["u2"]) == pytest.approx(35e3 * 1000 / (325 * 200e3))
    assert "325" not in paper(exam)
    assert "35kN" not in paper(exam)
    slipped = {"Q1.f": "38", "Q1.A1": "325", "Q1.u2": f"{38e6 / (325 * 200e3):.4g}"}
    assert list(exam.statuses(slipped).values()) == ["wrong", "correct", "follow_through"]


def test_degrees_are_degrees(desk):
    _, _, keys = sit(desk, "degrees", "givens = { theta = 30, P = -60 }")
    assert float(keys["sigma1"]) == pytest.approx(200, rel=2e-4)


def test_the_key_uses_the_length_that_is_printed(desk):
    exam, g, keys = sit(desk, "ten_digits", pdf=True)
    assert "3.464m" in paper(exam)
    length = (2000**2 + 3464**2) ** 0.5
    stiffness = 2 * 200e3 * 500 / length * (2000 / length) ** 2
    assert float(keys["ux3"]) == pytest.approx(1000 * g["P3"] / stiffness)


def test_a_temperature_difference_converts_as_one(desk):
    edit(desk, "wall", 'T = "Ti"', 'T = "To + dT"')
    edit(desk, "wall", 'A = "2 m^2"', 'A = "2 m^2"\ndT = "900 degF"')
    edit(desk, "wall", '"T2", "flux"]', '"T2", "across"]')
    edit(desk, "wall", "[[step]]", '[[step]]\nname="across"\nformula="T1 - T3"\nunit="K"\n[[step]]')
    exam, _, keys = sit(desk, "wall")
    assert float(keys["across"]) == pytest.approx(500)
    for typed in ("500 degC", "900 degF"):
        assert exam.statuses({"Q1.across": typed}) == {"Q1.across": "correct"}


@pytest.mark.parametrize(
    ("template", "old", "new", "message"),
    [
        ("stretch", "(A*E)", "A", "line 14: step 1, formula: in 'P*L/A', it gives N/mm, where mm"),
        ("stretch", "(A*E)", "AE", "line 14: step 1, formula: in 'P*L/AE', 'AE' is not known"),
        ("stretch", "(A*E)", "(A*E - E*A)", "line 14: step 1, formula: 'P*L/(A*E - E*A)' divides"),
        ("stretch", 'unit = "mm"', 'unit = "mmm"', "line 15: step 1, unit: 'mmm' is not a known"),
        ("stretch", "{E}", "{G}", "line 3: The text uses {G}"),
        ("stretch", '"delta"', '"L"', "line 12: step 1, name: L is a given"),
        ("stretch", 'E = "200 GPa"', 'E = "200 GPa"\nask = "x"', "line 10: 'ask' stands under"),
        ("galerkin", "5*f/", "u*f/", "u is not an earlier step"),
        ("galerkin", "x != 0.5", "x > 1", "the condition x > 1 is not met"),
        ("galerkin", "x != 0.5", "x = 1", "line 5: conditions 1: in 'x = 1', '=' cannot stand"),
        ("ritz", "^3", "^30", "degree in the symbols is above 16"),
        ("ritz", "(n*L)^3", "L^3*sqrt((P*L^2/(E*I) - n)^2)", "which no student could type"),
        ("wall", '"T2", "flux"', '"T9"', "line 5: There is no part 'T9'"),
        ("wall", '"h*A"', '"h*t"', "line 18: model, elements 2, k: in 'h*t', it gives"),
        ("wall", '"h*A"', '"9 W/degC"', "c2 is asked, but the paper must print it"),
        ("wall", 'name = "flux"', 'name = "T2"', "the model has a result of its own called T2"),
        ("degrees", ', unit = "deg"', "", "the angle theta has no unit"),
        ("degrees", '"-L"', '"-L*L"', "line 10: model, nodes 3: in '-L*L', it gives mm^2"),
        ("bandwidth", "mesh.png", "none.png", "line 6: image, file: there is no file"),
        ("bandwidth", "mesh.png", "wall.toml", "cannot be read as a picture"),
    ],
)
def test_an_error_names_the_line_and_the_remedy(desk, template, old, new, message):
    edit(desk, template, old, new)
    exam = Sitting(desk, f'bank = "questions"\n{questions(template)}')
    assert message in exam.generate(status=2).stderr


def test_a_factor_that_converts_units_gets_a_warning(desk):
    edit(desk, "stretch", "P*L", "1000*P*L")
    assert "converted for you" in run("check", desk / "questions/stretch.toml", "--draws", 1).stderr


@pytest.mark.parametrize("suffix", ["png", "jpg", "pdf"])
def test_a_picture_is_on_the_paper_and_in_the_quiz_without_the_bank(desk, suffix):
    Image.new("RGB", (300, 100), "red").save(desk / f"outside.{suffix}")
    edit(desk, "bandwidth", "mesh.png", f"../outside.{suffix}")
    exam, g, _ = sit(desk, "bandwidth", pdf=True)
    assert f"atmost{g['D']:g}" in paper(exam)
    page = pypdfium2.PdfDocument((exam.out / "handout/papers/S001.pdf").read_bytes())[0]
    colours = page.render().to_pil().convert("RGB").getcolors(1 << 20)
    assert sum(count for count, (red, green, _) in colours if red - green > 200) > 30_000
    shutil.rmtree(desk / "questions")
    (desk / f"outside.{suffix}").unlink()
    run("export", exam.out, "--to", "canvas-qti", "--out", desk / "quiz.zip")
    assert any(name.endswith(".png") for name in zipfile.ZipFile(desk / "quiz.zip").namelist())


def test_rewording_keeps_every_given_on_the_paper(desk):
    head = 'standard_instructions = false\ninstructions = "Be brief."\n'
    own = 'text = "My words."\ngivens.T_target = 90\nparts.xi.description = "Local place"\n'
    exam = Sitting(desk, head + questions("shape_function") + own)
    exam.generate(pdf=True)
    for words in ("Mywords.", "90◦C", "Localplace", "Bebrief."):
        assert words in paper(exam)
    assert "tensionispositive" not in paper(exam)
    assert "Thenlocate" not in paper(exam)


def test_faults_in_ones_own_wording(desk):
    exam = Sitting(desk, questions("thermal") + 'text = "It warms by {|dT|}."')
    assert "negative on some papers" in exam.generate().stderr
    exam.edit("|dT|", "dt")
    assert "exam.toml, line 5: question 1, text" in exam.generate(status=2).stderr


def test_every_shipped_template_can_be_copied_and_stands_alone(tmp_path):
    for template in Bank().templates():
        copied = copy_template(template.name, tmp_path)
        assert copied.path.is_dir() or "question_bank" not in copied.path.read_text("utf-8")
    copies = {t.name: t for t in Bank([tmp_path]).templates()}
    assert all(copies[f"my_{t.name}"].title == t.title for t in Bank().templates())
    own = Sitting(tmp_path / "_own", "bank = '..'\n" + questions("my_stiffness_matrix", "my_truss"))
    own.generate()
    shipped = Sitting(tmp_path / "_shipped", questions("stiffness_matrix", "truss"))
    shipped.generate()
    assert own.keys() == shipped.keys()
    assert "already has" in run("copy", "truss", "--bank", tmp_path, status=2).stderr


def gauss_2d(g):
    points = [(1 + sign / 3**0.5) / 2 for sign in (-1, 1)]
    places = [(g["p"] * s, g["q"] * t) for s in points for t in points]
    return (
        g["p"]
        * g["q"]
        / 4
        * sum(g["a"] * x**4 + g["b"] * x * y + g["c"] * y * y for x, y in places)
    )


@pytest.mark.parametrize(
    ("template", "part", "by_hand"),
    [
        ("gauss_2d", "I", gauss_2d),
        ("inverse_spring", "u2", lambda g: g["u"] / (1 + g["k1"] / g["k2"])),
        ("inside_a_beam", "v_mid", lambda g: 5e12 * g["Py2"] * g["L"] ** 3 / 48 / 2e5 / g["I1"]),
        (
            "edge_pressure",
            "f_1",
            lambda g: g["t"] * abs(g["a"] + 1j * g["b"]) * (g["p1"] / 3 + g["p2"] / 6) / 1000,
        ),
        ("locate_point", "x", lambda g: g["x3"] * (1 - g["N1"]) + g["N2"] * (g["x2"] - g["x3"])),
    ],
)
def test_problems_from_real_papers_take_under_thirty_lines(desk, template, part, by_hand):
    assert len((desk / f"questions/{template}.toml").read_text().splitlines()) < 30
    _, g, keys = sit(desk, template)
    assert float(keys[part]) == pytest.approx(by_hand(g))


def test_a_misread_given_is_charged_once(desk):
    exam, _, _ = sit(desk, "edge_pressure", "givens = { a = 30, b = 50, t = 8, p1 = 25, p2 = 4 }")
    length = (30**2 + 50**2) ** 0.5
    forces = [8 * length * (p * 52 + q * 4) / 6000 for p, q in ((2, 1), (1, 2))]
    answers = zip(("Q1.l", "Q1.f_1", "Q1.f_2"), (length, *forces), strict=True)
    exam.grade({"S001": {part: f"{value:.4g}" for part, value in answers}})
    assert "right for p1 = 52 MPa" in exam.parts()["Q1.f_1"]["note"]
    assert 3 <= float(exam.marks()["total"]) < 4
