"""An exam's own symbols and spelling reach all that students see, and nothing else."""

import re
from contextlib import suppress
from dataclasses import replace

import pytest

import examgen
from examgen.authoring.bank import Bank
from examgen.errors import InputError
from examgen.problems.content import Figure
from examgen.quantities.spelling import us_spelling
from examgen.variants.notation_check import check_notation
from examgen.workflow.exports.quiz_items import items_of
from examgen.workflow.exports.student_pages import describer
from examgen.workflow.folder import Folder
from examgen.workflow.load import load_exam_or_template
from tests.figures.collisions import collisions

TEMPLATES = [template.name for template in Bank(()).templates()]


def posed(name, notation, *options, units="SI", draws=1):
    setup = load_exam_or_template(name, options, units)
    setup = replace(setup, exam=setup.exam.model_copy(update={"notation": notation}))
    plan, found = setup.plan(1), []
    for seed in range(draws + 20):
        with suppress(InputError):
            found.append(plan.pose(plan.variant(plan.build(plan.given(str(seed))))))
        if len(found) == draws:
            break
    return setup, found


def figures(question):
    return [b for b in (*question.statement, *question.solution) if isinstance(b, Figure)]


def seen(setup, question):
    """All its words and LaTeX, on paper, in a quiz and for a reader who cannot see its figures."""
    describe = describer(setup, question.variant)
    blocks = [b for b in (*question.statement, *question.solution) if not isinstance(b, Figure)]
    drawn = [(b.description, b.drawing.labels) for b in figures(question)]
    heard = [describe(b) for b in question.statement if isinstance(b, Figure)]
    keys = [(key.symbol, key.description) for key in question.variant.keys]
    theory = [] if question.variant.keys[0].symbol else items_of(setup, question.variant)
    return repr([question.title, blocks, drawn, heard, keys, theory]).replace("\\\\", "\\")


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.parametrize("preset", ["Q", "d_1x"])
def test_no_nodal_displacement_keeps_its_old_symbol(name, preset):
    draws = 40 if name in ("concepts", "written") else 1
    setup, questions = posed(name, {"preset": preset}, draws=draws)
    check_notation(setup)
    old = r"(?<![A-Za-z\\])[uv]'?_\{?[xynt]?[\dij]\b|\\mathbf\{u\}|K ?u\b"
    assert [re.findall(old, seen(setup, question)) for question in questions] == [[]] * draws


@pytest.mark.parametrize(
    ("name", "options", "notation", "wanted", "gone"),
    [
        ("truss", [], {"ux#": "d_{#x}"}, ["d_{2x}", "d_{ix}", "u_{y2}"], ["u_{x"]),
        ("truss", [], {"preset": "Q"}, ["Q_{2j-1}", r"\mathbf{K}\mathbf{Q}"], ["R_{x"]),
        ("truss", [], {"preset": "u and F"}, ["v_{2}", "R_{1x}"], ["u_{y", "S_"]),
        ("axisymmetric", [], {"preset": "Q"}, ["u_r/r", "$Q_{2i-1}$"], ["Q_{2i-1}/r"]),
        ("convergence", [], {"K": "Z"}, [r"\mathbf{Z}"], [r"\mathbf{K}"]),
        ("heat_2d", [], {"N#": "H_#"}, ["H_{i}"], ["N_"]),
        ("rayleigh_ritz", [], {"preset": "Q"}, [r"\phi_i"], ["Q"]),
        ("gap", [], {"preset": "d_1x"}, [r"x,\mathrm{free}}"], []),
        ("quadratic_bar", [], {"preset": "d_1x"}, ["du/dx", "d_{ix}"], ["dd/", "N_"]),
        ("quadratic_bar", [], {"u#": "w_#"}, ["dw/dx", "w_{i}"], ["du/"]),
        ("stepped_bar", [], {"sigma#": "s_#"}, ["s_{1}"], [r"\sigma"]),
        ("stepped_bar", [], {"sigma2": "s_B"}, ["s_{B}", r"\sigma_{1}"], [r"\sigma_{2}"]),
        ("stepped_bar", [], {"K": "Z", "E": "Y"}, [r"\mathbf{Z}", "$Y$"], [r"\mathbf{K}", "$E$"]),
        ("heat_conduction", [], {"T#": r"\theta_#"}, [r"\boldsymbol{\theta}"], ["T_"]),
        # The transformation matrix and the transpose are no temperatures.
        ("frame", [], {"T#": r"\theta_#"}, [r"\mathbf{T}^{T}"], [r"\boldsymbol{\theta}"]),
        # Nor is a thermal force a rotation, or a metre a mass.
        ("thermal", [], {"preset": "d_1x"}, [r"\theta_{1}"], [r"\phi"]),
        ("vibration", [], {"mass#": r"\mu_#"}, [r"\mu_{1}", r"\mathrm{m"], ["m^{(1)}"]),
        # Students type these letters.
        ("symbolic_bar", [], {"L#": "h_#"}, ["h_{1}", "L$"], ["L_{1}"]),
    ],
)
def test_a_symbol_changes_where_it_has_that_meaning(name, options, notation, wanted, gone):
    setup, [question] = posed(name, notation, *options)
    check_notation(setup)
    text = seen(setup, question)
    assert [tex for tex in wanted if tex not in text] + [tex for tex in gone if tex in text] == []


@pytest.mark.parametrize(
    ("name", "freedoms"), [("truss", "ux uy"), ("beam", "uy rz"), ("frame", "ux uy rz")]
)
def test_q_is_numbered_by_freedom(name, freedoms):
    order = [f"{freedom}{node}" for node in range(1, 9) for freedom in freedoms.split()]
    _, [question] = posed(name, {"preset": "Q"})
    asked = {key.part: key.symbol for key in question.variant.keys if key.part in order}
    assert asked
    assert asked == {part: f"Q_{{{order.index(part) + 1}}}" for part in asked}


def test_two_symbols_can_change_places():
    _, [question] = posed("truss", {"ux#": "u_{y#}", "uy#": "u_{x#}"})
    key = next(key for key in question.variant.keys if key.part.startswith("ux"))
    assert key.symbol == f"u_{{y{key.part[2:]}}}"


def test_longer_labels_do_not_collide():
    long = {f"{name}#": rf"{name[0]}_{{\mathrm{{node}}\,#}}" for name in ("u", "T", "k", "x")}
    names = "shape_function", "spring_cluster", "heat_conduction", "quadratic_bar"
    questions = [question for name in names for question in posed(name, long, draws=4)[1]]
    drawings = [figure.drawing for question in questions for figure in figures(question)]
    assert sum("node" in label.tex for each in drawings for label in each.labels) > 20
    assert collisions(drawings) == []


def exam_file(folder, top, question='template = "truss"'):
    (folder / "exam.toml").write_text(f'title = "T"\nseed = 1\n{top}\n[[question]]\n{question}\n')
    return folder / "exam.toml"


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ('"sigmaa#" = "s_#"', "Did you mean 'sigma#'"),
        ('preset = "d1x"', "Did you mean 'd_1x'"),
        ('"ux#" = "d_{#x"', "close every brace"),
        ('"ux#" = "d_#_x"', "at most one _"),
        ("\"ux#\" = 'd_#\\hat'", "not a symbol"),
        ("\"ux#\" = '\\detla_#'", "Did you mean 'delta'"),
        ('"ux#" = ""', "not a symbol"),
        ('"ux#" = "d_x"', "Write a # in both"),
        ('"ux#" = "u_{y#}"', "would both be printed as u_{y"),
        ('E = "A"', "would both be printed as A."),
        ('"A#" = "E_#"', "would both be printed as E."),
        ('"ux#" = "k_#"', "would both be printed as k_{"),
    ],
)
def test_a_bad_line_is_named_with_its_remedy(tmp_path, line, said):
    with pytest.raises(InputError, match=rf"exam.toml, line 4: notation.*{re.escape(said)}"):
        examgen.generate(exam_file(tmp_path, f"[notation]\n{line}"), count=1, out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_lecturers_own_question_follows_it(tmp_path):
    (tmp_path / "bank").mkdir()
    (tmp_path / "bank" / "own.toml").write_text(
        'title = "Own"\ntext = "A bar has $u_1$ = {u1} and $u_2$ = {u2}."\nask = ["delta"]\n'
        "[givens]\nu1 = [1, 2, 3]\nu2 = [7, 8, 9]\n"
        '[[step]]\nname = "delta"\ndescription = "Stretch"\nformula = "u2 - u1"\nunit = ""\n'
    )
    top = 'bank = "bank"\n[notation]\npreset = "d_1x"\ndelta = "e"'
    setup = load_exam_or_template(str(exam_file(tmp_path, top, 'template = "own"')))
    check_notation(setup)
    plan = setup.plan(1)
    text = seen(setup, plan.pose(plan.variant(plan.build(plan.given("1")))))
    assert "has $d_{1x}$" in text
    assert not re.search(r"u_|\\delta", text)


def test_an_issued_folder_takes_a_notation_and_keeps_its_numbers(tmp_path):
    out = tmp_path / "out"
    before = examgen.generate(exam_file(tmp_path, ""), count=2, out=out, pdf=False, jobs=1)
    after = examgen.generate(exam_file(tmp_path, 'notation = "Q"'), count=2, out=out, pdf=False)
    assert after.key.equals(before.key)
    assert after.givens.equals(before.givens)
    keys = Folder(out).load()[0].papers[0].variants[0].keys
    assert {key.symbol[0] for key in keys if key.part[0] == "u"} == {"Q"}


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_us_paper_has_no_british_spelling(name):
    setup, questions = posed(
        name, {}, units="US", draws=40 if name in ("concepts", "written") else 2
    )
    british = r"aluminium|anticlock|[tb]re[sd]?\b|elled|elling|bour|[mlrt]is(?:e[sd]?|ing|ation)"
    text = " ".join(seen(setup, question) for question in questions).lower()
    words = re.findall(rf"\w*(?:{british})", text)
    assert set(words) <= {"rise", "rises", "arise", "arises", "rising", "mises"}


def test_us_spelling_leaves_other_words_alone():
    british = "Anticlockwise about the centre, MODELLED in millimetres: Discretisation, centred."
    us = "Counterclockwise about the center, MODELED in millimeters: Discretization, centered."
    assert us_spelling(british) == us
    assert us_spelling("An anticlockwise moment") == "A counterclockwise moment"
    same = r"Otherwise raise four analyses of a parameter, cancellation, realism \mathrm{m} McCoy"
    assert us_spelling(same) == same


@pytest.mark.parametrize("word", ["Aluminum", "Aluminium"])
def test_the_exam_file_takes_either_spelling(tmp_path, word):
    question = (
        f'template = "quadratic_bar"\ngivens = {{ material = "{word}" }}\n'
        '[[question]]\ntemplate = "concepts"\noptions = { topics = ["optimization"] }'
    )
    file = exam_file(tmp_path, 'units = "US"', question)
    made = examgen.generate(file, count=1, out=tmp_path / "out", pdf=False)
    givens = {given.name: given.value for given in made.papers[0].variants[0].givens}
    assert givens["E"] == 10000
