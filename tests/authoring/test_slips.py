"""A newcomer's slips, each made in a sound file: the line and the remedy that come back."""

import re

import pytest

from examgen.authoring.wording import worded
from examgen.errors import InputError
from examgen.quantities.units import dimension
from examgen.records.record import GivenValue
from tests.authoring.slips import assert_named, slipped
from tests.sitting import Sitting, pdf_text, questions, run

# The file, what stood there, what was written, and the line and words that come back.
ERRORS = [
    ("rod", "title =", "titel =", 1, "Did you mean 'title'"),
    ("rod", 'title = "Rod"\n', "", 1, "Add it"),
    ("rod", 'title = "Rod"', "title = 5", 1, "in quotes"),
    ("rod", 'title = "Rod"', 'title = "Rod"\nmarks = "five"', 2, "bare number"),
    ("rod", 'title = "Rod"', 'title = "Rod"\ntolerance = "2%"', 2, "in the exam file"),
    ("rod", 'title = "Rod"', 'title = "Rod"\nformula = "P/A"', 2, "under a [[step]]"),
    ("rod", "[givens]\n", "", 8, "under [givens]"),
    ("rod", "[givens]", "[[givens]]", 8, "single brackets"),
    ("rod", 'unit = "mm"', 'unit = "mm"\nmarks = 3', 26, "give weights"),
    ("rod", 'unit = "mm"', 'unit = "mm"\nask = ["delta"]', 26, "Move it to the top"),
    ("rod", 'unit = "mm"', 'unit = "mm"\nG = "80 GPa"', 26, "under [givens]"),
    ("rod", 'unit = "mm"', 'units = "mm"', 25, "Did you mean 'unit'"),
    ("rod", 'unit = "mm"\n', "", 24, "Mend the formula or the unit"),
    ("rod", 'E = "200 GPa"', 'E = "200 GPa"\nmarks = 4', 13, "Move it to the top"),
    ("rod", '"200 GPa"', "200 GPa", 12, "in quotes"),
    ("rod", '"200 GPa"', '"200,5 GPa"', 12, "Use a point"),
    ("rod", '"200 GPa"', "true", 12, 'such as "200 GPa"'),
    ("rod", '"200 GPa"', '"200 GPa"\nmu = "3 Pa.s"', 13, "'Pa*s'"),
    ("rod", '"200 GPa"', '"200 GPa"\nM = "3 kN m"', 13, "write *"),
    ("rod", "from = 1, to = 3", "from = 3, to = 1", 9, "Count upward"),
    ("rod", "from = 1,", 'from = "1 m",', 9, "needs a number"),
    ("rod", 'E = "200 GPa"', 'E = "200 GPa"\nE = "70 GPa"', 13, "Remove one"),
    ("rod", 'E = "200 GPa"', 'E = "200 GPa"\n"my load" = 3', 13, "Rename it"),
    ("rod", 'E = "200 GPa"', 'E = "200 GPa"\nb = "L/(L - L)"', 13, "divides by zero"),
    ("rod", 'E = "200 GPa"', 'E = "200 GPa"\nT = "20 degC"\nU = "300 K"', 14, "Give it in degC"),
    ("rod", "{L}", "{l}", 2, "Did you mean 'L'"),
    ("rod", "$E$", "$\\sigmaa$", 2, "Check the spelling"),
    ("rod", "$E$", "$\\frac{a}{b$", 2, "every brace"),
    ("rod", "$E$", "$E_1_2$", 2, "round each script"),
    ("rod", '"Stress"', '"Stress $\\tau$"', 16, "single quotes"),
    ("rod", '"Stress"', "\"Stress\"\nsymbol = '\\sigmaa'", 17, "Check the spelling"),
    ("rod", "of Hooke", "$\\epsilom$", 23, "Check the spelling"),
    ("rod", '"P/A"', '"P/a"', 17, "Did you mean 'A'"),
    ("rod", '"P/A"', '"delta*E/L"', 17, "Move its [[step]]"),
    ("rod", '"P/A"', '"P/A*sqrt(-L/1 m)"', 17, "not real"),
    ("rod", 'name = "delta"', 'name = "sigma"', 21, "Rename it"),
    ("rod", '"Rod"', '"Rod"\nask = ["delt"]', 2, "Did you mean 'delta'"),
    ("rod", "P > 1 kN", "P > 100 kN", 5, "Loosen that condition"),
    ("rod", "P > 1 kN", "P > 1", 5, "give a number its unit"),
    ("rod", "/(2*E)", "/(1.01*E)", 26, "Widen the ranges"),
    ("rod", '"Rod"', '"Rod"\nparts.delt.description = "Stretch"', 2, "Did you mean 'delta'"),
    ("truss", 'ask = ["uy2", "sigma1"]\n', "", 1, "List the results"),
    ("truss", '"Bracket"', '"Bracket"\nmass = "lumped"', 2, "under [model]"),
    ("truss", "[model]\n", "", 14, "Put the heading [model]"),
    ("truss", '"uy2"', '"omega1"', 3, "'rho'"),
    ("truss", "[2, 3]", "[2, 4]", 17, "numbered 1 to 3"),
    ("truss", '[0, "1.5 m"]', '["1.5 m"]', 13, "two coordinates"),
    ("truss", '[0, "1.5 m"]', '["2 m", 0]', 13, "Move one"),
    ("truss", "node = 3", "node = 5", 21, "numbered 1 to 3"),
    ("truss", "node = 2", "node = 9", 23, "numbered 1 to 3"),
    ("truss", "    { node = 3, ux = 0, uy = 0 },\n", "", 19, "Add a support"),
    ("truss", "node = 3, ux = 0,", 'node = 3, ux = "fixed",', 21, "write 0 to hold it"),
    (
        "truss",
        'loads = [{ node = 2, fy = "P" }]',
        'loads = { node = 2, fy = "P" }',
        23,
        "square brackets",
    ),
    ("truss", '"70 GPa"', '"70 kN"', 17, "such as MPa"),
    ("truss", '"30 mm"', '"3 mm"', 23, "lower the loads"),
    ("truss", '"truss"', '"frame"', 16, "I = 0"),
    ("truss", '"truss"', '"truss"\nE = "200 GPa"', 10, "each of the elements"),
    ("beam", '"1.5 m"', "1500", 15, "in m, as is any bare number"),
    ("beam", '"uy2"', '"v1"', 3, "its 'point'"),
    ("beam", '"uy2"', '"sigma1_i"', 3, "'depth'"),
    ("beam", ", rz = 0", "", 8, "Add a support"),
    (
        "beam",
        'at = "1.5 m"',
        'at = "1.5 m"\nloads = [{ node = 2, fy = "-3 kN" }]',
        16,
        "under [model]",
    ),
    ("picture", "mesh.png", "mesh.jpg", 5, "Give its path"),
    ("picture", "mesh.png", "broken.png", 5, "Give a PNG"),
    ("picture", "{D}", "{d}", 8, "Did you mean 'D'"),
    ("picture", '"At most {D}"', "'$\\foo$ {D}'", 8, "Check the spelling"),
    ("choice", '"banded"', '"singular"', 10, "Rename one"),
    ("choice", '"It is square."', '"Few nodes meet."', 9, "Remove one"),
    ("choice", '"It is square."', "'$\\foo$'", 13, "Check the spelling"),
    (
        "choice",
        '["It is square."]',
        '["It is square."]\n[[written]]\nname = "a"\ntext = "b"',
        14,
        "file of its own",
    ),
    ("written", "[[written]]", "[written]", 1, "[[written]]"),
    ("exam", "{dT}", "{dt}", 9, "Did you mean 'dT'"),
    (
        "exam",
        '"A strut carries {P2} and changes by {dT}."',
        "'A $\\foo$ strut.'",
        9,
        "Check the spelling",
    ),
    ("exam", "parts.u2", "parts.u9", 10, "Choose from: u2"),
    ("exam", '"Q"', '"Logan"', 2, "Choose from"),
    ("exam", '"Q"', '{ u# = "d_#" }', 2, "in quotes"),
    ("exam", '"Movement"', '"Movement"\nask = ["u9"]', 11, "Choose from"),
    ("rod", '"Stress"', '"Stress"\ntext = "Find it."', 17, "Choose from: name, description"),
    ("rod", '["300 mm^2", "400 mm^2"]', '["3 kN m", "4 kN m"]', 10, 'Write "3 kN*m"'),
    ("truss", '"The bracket carries {|P|}."', '"""It\ncarries\n{Q}."""', 4, "Choose from: P"),
    ("exam", '"gap"', '"gap"\ntext = """A\n{Z}\n"""', 7, "Choose from"),
    ("rod", '"200 GPa"', '"210,000 MPa"', 12, "thousands, write 210000"),
    ("rod", '"200 GPa"', '"1,210,000 kPa"', 12, "commas out: 1210000"),
    ("rod", '"200 GPa"', "210,000", 12, "thousands, write 210000"),
    ("rod", '"300 mm^2", "400', '"1,300 mm^2", "1,400', 10, "thousands, write 1300"),
    ("rod", '"400 mm^2"', '"1,400 mm^2"', 10, "thousands, write 1400"),
    ("rod", "0.25", "0,25", 9, "point for decimals: 0.25"),
    ("rod", '"200 GPa"', "200", 24, "E has no unit (line 12)"),
    ("rod", '"200 GPa"', '"2 h"', 24, "E is in h (line 12)"),
    ("rod", '"P/A"', '"3!*P/A"', 17, "factorial(n)"),
    ("rod", '"P/A"', '"factorial(2.5)*P/A"', 17, "not real"),
    ("rod", '"P/A"', '"factorial(1e12)*P/A"', 17, "too large"),
    ("truss", '"70 GPa"', '"70,000 MPa"', 17, "thousands, write 70000"),
    ("truss", '"kN"', '"kN/m"', 23, "P is in kN/m (line 6)"),
    ("truss", '"1.5 m"', "1.5", 13, "read as 1.5 mm"),
    ("truss", "[2, 3]", "[2, 1]", 17, "same nodes as an earlier one"),
    ("truss", "node = 3, ux = 0", 'node = 1, ux = "1 mm"', 21, "one support"),
    ("picture", "x = 50", "x = 300", 8, "in percent"),
    ("exam", 'notation = "Q"', '[notation]\nE = "A"', 3, "notation, E: in question"),
    ("exam", 'notation = "Q"', '[notation]\n"stress#" = "s_#"', 3, "Did you mean 'sigma#'"),
    ("exam", 'notation = "Q"', "[large_print]\nada.e = 18", 3, 'in quotes: "ada.e"'),
    ("exam", "u2.description", "u2", 10, '{ description = "Movement" }'),
]


@pytest.mark.parametrize(("name", "old", "new", "line", "remedy"), ERRORS)
def test_a_slip_gets_its_line_and_remedy(tmp_path, name, old, new, line, remedy):
    said = run("check", slipped(tmp_path, name, old, new), "--draws", 1, status=2).stderr
    assert_named(said, "Error", line, remedy)


def test_bad_latex_stops_preview_and_generate_before_anything_is_issued(tmp_path):
    file = slipped(tmp_path, "rod", "of Hooke", r"$\epsilom$")
    exam = Sitting(tmp_path, f'bank = "."\n{questions("mine")}')
    assert "mine.toml, line 23" in exam.generate(pdf=True, status=2).stderr
    assert not list(exam.out.rglob("*.json"))
    assert (
        "mine.toml, line 23" in run("preview", file, "--out", tmp_path / "p.pdf", status=2).stderr
    )


def test_bad_latex_in_a_folder_that_was_issued_costs_only_its_documents(tmp_path):
    slipped(tmp_path, "rod", "of Hooke", r"$\epsilom$")
    exam = Sitting(tmp_path, f'bank = "."\n{questions("mine")}')
    exam.generate()
    keys = exam.keys()
    assert re.search("Warning: .*mine.toml, line 23", exam.generate(2, pdf=True, status=1).stderr)
    assert (exam.out / "handout/papers/S002.pdf").exists()
    assert set(exam.statuses(keys).values()) == {"correct"}


def test_solve_names_the_line_of_a_model_file(tmp_path):
    model = 'kind = "spring"\nnodes = [0, 1]\nelements = [\n  { nodes = [1, 3], k = 5 },\n]\n'
    (file := tmp_path / "model.toml").write_text(model)
    assert "model.toml, line 4: Element 1" in run("solve", file, status=2).stderr


def test_a_question_file_rewords_a_part_and_the_exam_has_the_last_word(tmp_path):
    own = 'parts.uy2.description = "Sag"\nparts.sigma1.description = "Tie stress"\n[givens]'
    slipped(tmp_path, "truss", "[givens]", own)
    exam = Sitting(tmp_path, f'bank = "."\n{questions("mine")}parts.uy2.description = "Droop"')
    exam.generate(pdf=True)
    paper = pdf_text(exam.out / "handout/papers/S001.pdf")
    assert [words in paper for words in ("Tie stress", "Droop", "Sag")] == [True, True, False]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *((typed, "kN*m") for typed in ("kN.m", "kN-m", "kNm", "kN m", "kN·m", "KNm")),
        *((typed, "N/mm^2") for typed in ("N/mm²", "N mm^-2", "N/mm/mm", "N/mm**2")),
        *((typed, "W/(m^2*K)") for typed in ("W/m2K", "W/m²·K", "W m-2 K-1")),
        ("W/mK", "W/(m*K)"), ("°C", "degC"), ("/°C", "1/degC"), ("Mpa", "MPa"), ("kips", "kip"),
        *((typed, None) for typed in ("ms", "mN", "nm", "mPa", "rpm", "10^6 mm^4", "mm^44")),
    ],
)  # fmt: skip
def test_a_unit_is_offered_in_our_spelling_only_if_it_is_the_same_one(typed, meant):
    with pytest.raises(InputError) as error:
        dimension(typed)
    assert (f"Did you mean '{meant}'" if meant else "Build it with") in str(error.value)


@pytest.mark.parametrize(
    ("text", "value", "printed"),
    [
        ("${{c}}x^3 + {{c}}u$", 1, "$x^3 +u$"),
        ("${{c}}x^3 + {{c}}(1 - x)$", -1, "$-x^3 -(1 - x)$"),
        ("$u$ + {c}$u$", -4, "$u$ + ($-4$)$u$"),
        (r"$\frac{{c}}{2}x + \sqrt{{c}}x + {{c}}$", 1, r"$\frac12x + \sqrt1x +1$"),
        ("$L = {{c}} m, {{c}}x10^3, {{c}}Pa, {{c}} (kN)$", 1, "$L = 1 m, 1x10^3, 1Pa, 1 (kN)$"),
    ],
)
def test_a_coefficient_is_printed_as_by_hand(text, value, printed):
    assert re.sub("[{}]", "", worded(text, [GivenValue("c", value, "")])[0]) == printed
