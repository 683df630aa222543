import re
from dataclasses import replace
from decimal import Decimal
from io import BytesIO

import pikepdf
import pytest
from PIL import Image

from examgen import documents
from examgen.documents import Front, Style
from examgen.documents.formulas import formula_tex
from examgen.documents.keys import accepted_tex
from examgen.documents.parts import parts_of
from examgen.errors import InputError
from examgen.figures.drawing import Drawing, Pen, Shape
from examgen.problems.content import Figure, Heading, Matrix, Paragraph, Table, equation
from examgen.records.record import Key
from examgen.records.results import MarkedPaper
from examgen.tex import standalone, typeset
from tests.sitting import FIXED_THERMAL, Sitting, pdf_text

from . import samples
from .samples import FRONT, issued, narrowest_margin, outline, pages, posed, text


def every_kind():
    return {
        "paper": documents.paper(FRONT, issued(), outline()),
        "solution": documents.solution(FRONT, issued(), outline()),
        "practice": documents.practice(FRONT, issued(), outline()),
        "preview": documents.preview(FRONT, issued(), outline()),
        "worked": documents.worked("A model", samples.bar().solution),
        "key": documents.key(FRONT, [issued(), issued("Ben Example", "s002")]),
        "feedback": documents.feedback(FRONT, samples.marked(), outline()),
    }


@pytest.fixture(scope="module")
def built(pdfs_of):
    kinds = every_kind()
    return dict(zip(kinds, pdfs_of(*kinds.values()), strict=True))


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_every_kind_keeps_inside_the_margins(pdfs_of, paper, size):
    for pdf in pdfs_of(*every_kind().values(), style=Style(paper)):
        assert narrowest_margin(pdf) > 20
        assert len(pdf) < 180_000
        with pikepdf.open(BytesIO(pdf)) as opened:
            assert {tuple(map(round, page.mediabox))[2:] for page in opened.pages} == {size}


def test_a_paper_says_all_that_a_student_needs(built):
    said = text(built["paper"])
    for words in (
        *("An Invented University", "Midterm Examination", "Ada Example", "s001", "K7Q-X4M"),
        *("Time allowed: 2 hours", "Total: 24 marks", "Tension is positive", "Section B", "OR"),
        *("Heated bar between two walls", "[7 marks]", "Stress in element 1", "sigma1", "MPa"),
        *("K_2_3", "in terms of", "type “rho”", "(c) symmetric", "Explain why"),
    ):
        assert words in said
    assert "K_3_2" not in said


def test_a_paper_does_not_depend_on_its_keys():
    def unanswered(item):
        if not hasattr(item, "variant"):
            return item
        keys = tuple(replace(key, value="", tolerance=0, scale=9) for key in item.variant.keys)
        return replace(item, variant=replace(item.variant, keys=keys), solution=())

    blank = [unanswered(item) for item in outline()]
    assert standalone(Style(), documents.paper(FRONT, issued(items=blank), blank)) == standalone(
        Style(), documents.paper(FRONT, issued(), outline())
    )


def test_every_page_knows_the_total(built):
    for kind in built.keys() - {"key"}:
        texts = pages(built[kind])
        for number, page in enumerate(texts, start=1):
            assert page.endswith(f"Page {number} of {len(texts)}")


def test_answers_come_after_the_paper(built):
    assert "0.21973" not in text(built["paper"])
    assert "0.21973" in text(built["solution"])
    for kind in ("practice", "preview"):
        front, back = text(built[kind]).split("END OF PAPER")
        assert "0.21973" not in front
        assert "0.21973" in back
        assert "Element matrices" in back


def test_the_key_gives_tolerances(built):
    said = text(built["key"]).replace(" ", "")
    assert "BenExample" in said
    assert said.count("(b)sigma112.607(12.481to12.733)MPa[2]") == 2


@pytest.mark.parametrize(
    ("value", "tolerance", "printed"),
    [
        (-0.00119, 0.0000119, r"-0.0011900 (-0.0012019 to -0.0011781)"),
        (386.79e-6, 3.8679e-6, r"386.79times10^-6 (382.93 to 390.65)times10^-6"),
        (0, 0.25, "0.000 (-0.250 to 0.250)"),
        (328570, 3285.7, "328570 (325285 to 331855)"),
    ],
)
def test_a_key_and_its_range_share_one_notation(value, tolerance, printed):
    tex = accepted_tex(Key("u2", "number", value, "mm", tolerance, Decimal(1), ""))
    assert re.sub(r"mathbf|hbox|[\\{}]", "", tex) == printed


def test_a_tight_tolerance_gets_more_figures():
    tight = [posed(1, [Key("u2", "number", 1.23456789, "mm", 1e-6, Decimal(1), "Displacement")])]
    assert "1.23456789" in documents.key(FRONT, [issued(items=tight)]).body


def test_feedback_explains_each_mark(built):
    first, *rest = pages(built["feedback"])
    for words in ("6 out of 16", "-2.88e5", "Follows through", "thermal load is left out"):
        assert words in first
    assert "may rise" in first
    assert "Element matrices" in " ".join(rest)


def test_no_submission_is_not_a_zero(pdfs_of):
    absent = MarkedPaper(issued(), False, (), Decimal(16))
    said = text(*pdfs_of(documents.feedback(FRONT, absent, [])))
    assert "No answers were received" in said
    assert "0 out of" not in said


def test_a_question_stays_on_one_page_unless_it_is_longer(pdfs_of):
    def question(number, lines):
        return posed(number, statement=[Paragraph(f"q{number}line{n}.") for n in range(lines)])

    items = [question(1, 20), question(2, 25), question(3, 25), question(4, 90)]
    texts = pages(*pdfs_of(documents.paper(FRONT, issued(items=items), items)))
    assert [sum(f"q{n}line" in page for page in texts) for n in (1, 2, 3)] == [1, 1, 1]
    assert all(f"q4line{n}." in " ".join(texts) for n in range(90))


def test_a_heading_never_ends_a_page(pdfs_of):
    tall = equation(Matrix([["x"]] * 5 + [[r"\text{Foot}"]]))
    built = pdfs_of(
        *(
            documents.worked(
                "T", [*[Paragraph("A line.")] * n, Heading("Step"), Paragraph("So"), tall]
            )
            for n in range(24, 38)
        )
    )
    places = [[("Step" in page, "Foot" in page) for page in pages(pdf)] for pdf in built]
    assert all(heading == foot for document in places for heading, foot in document)
    assert {document[0][0] for document in places} == {True, False}


def test_a_long_table_repeats_its_header(pdfs_of):
    table = Table(["Node", "Movement"], [[str(n), f"row{n}."] for n in range(130)])
    texts = pages(*pdfs_of(documents.worked("T", [table, *[Paragraph("After.")] * 40])))
    assert sum("row" in page for page in texts) == 3
    assert all(("Movement" in page) == ("row" in page) for page in texts)
    assert all(f"row{n}." in " ".join(texts) for n in range(130))


def test_what_is_too_large_breaks_or_shrinks(pdfs_of):
    blocks = [
        equation("K=", Matrix([["-12345"] * 60] * 60, [str(n) for n in range(60)])),
        equation(r"\frac{" + "a+" * 200 + "b}{2}", "=", "1+" * 200 + "1"),
        Table([f"Column {n}" for n in range(25)], [["123.45"] * 25]),
        Table(["A", "B"], [["many words " * 40, "more words " * 30], ["ragged"]]),
        Paragraph("W" * 400),
        Figure(Drawing(700, 900, (Shape(((0, 700, 700 + 900j, 900j),), Pen(1), 1),), ())),
    ]
    front = Front("Title " * 40, "Course " * 40, "W" * 200)
    items = [posed(1, statement=blocks, title="Long title " * 30)]
    [pdf] = pdfs_of(documents.paper(front, issued("W" * 500, "9" * 80, items), items))
    assert narrowest_margin(pdf) > 20


def test_many_parts_stand_two_to_a_line_in_order(pdfs_of):
    keys = [samples.number(f"u{n}", 1, "lbf/in", f"Displacement of node {n}") for n in range(1, 28)]
    items = [posed(1, keys)]
    [pdf] = pdfs_of(documents.paper(FRONT, issued(items=items), items))
    assert len(pages(pdf)) == 1
    assert re.findall(r"\bu\d+", text(pdf)) == [key.part for key in keys]
    assert "(aa)" in text(pdf)


def test_parts_are_not_lettered_like_options():
    assert [part.label for part in parts_of(samples.bar().variant.keys)] == ["(a)", "(b)", "(c)"]
    assert [part.label for part in parts_of(samples.theory().variant.keys)] == ["(i)", "(ii)"]
    assert [part.matrix for part in parts_of(samples.matrix().variant.keys)] == ["K"]


@pytest.mark.parametrize(
    ("stored", "latex"),
    [
        ("P*L/(3*A*E)", r"\frac{P L}{3 A E}"),
        ("-2*P/3", r"-\frac{2 P}{3}"),
        ("P/2/A", r"\frac{P}{2 A}"),
        ("L**2*g*rho/(2*E) + P/A", r"\frac{L^{2} g \rho}{2 E}+\frac{P}{A}"),
        ("P - (L - A)", r"P-\left(L-A\right)"),
        ("-(P + L)", r"-\left(P+L\right)"),
        ("(P + L)^2*3", r"\left(P+L\right)^{2}\times 3"),
        ("sqrt(2)*lambda/pi", r"\frac{\sqrt{2} \lambda}{\pi}"),
        ("P if L else A", None),
    ],
)
def test_formulas_are_set_as_fractions(stored, latex):
    assert formula_tex(stored) == latex


@pytest.mark.parametrize("name", ["our crest é.png", "crest.jpg", "crest.pdf"])
def test_a_large_logo_is_shown_small(pdfs_of, tmp_path, name):
    Image.effect_noise((1500, 700), 80).save(tmp_path / name)
    [pdf] = pdfs_of(every_kind()["paper"], style=Style("a4", tmp_path / name))
    with pikepdf.open(BytesIO(pdf)) as opened:
        assert len(opened.pages[0].Resources.XObject.keys()) == 1
    assert len(pdf) < 160_000


def test_a_logo_that_is_no_picture_is_named(engine, tmp_path):
    (tmp_path / "logo.png").write_text("not a picture")
    with pytest.raises(InputError, match=r"logo\.png cannot be read"):
        typeset(engine, Style("a4", tmp_path / "logo.png"), [every_kind()["paper"]])


def test_bold_mathematics_leaves_the_alphabets_working(pdfs_of):
    bold = Paragraph(r"$\mathbf{K}\boldsymbol{\phi} - \mathbf{F}$ and $\mathcal{L}\bm{u}$ remain")
    [pdf] = pdfs_of(documents.worked("T", [bold, equation(r"\mathbf{K}"), Heading("H"), bold]))
    assert text(pdf).count("remain") == 2


def test_feedback_says_why_its_total_is_not_the_sum_of_the_parts(tmp_path):
    exam = Sitting(tmp_path, FIXED_THERMAL)
    exam.generate(1)
    exam.override("S001,total,,-1.5,No working was shown.")
    exam.grade({"S001": exam.keys()}, pdf=True)
    text = pdf_text(exam.out / "results/feedback/S001.pdf")
    assert re.search(r"The total includes .?1.5 marks. No working was shown.", text)
