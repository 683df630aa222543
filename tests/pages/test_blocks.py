"""Blocks as HTML: maths, text and drawings."""

import re
from xml.etree import ElementTree

import pytest

from examgen.figures.drawing import Drawing, Label, Pen, Shape
from examgen.figures.svg import svg
from examgen.pages.blocks import blocks_html, prose_html
from examgen.problems.content import Matrix, equation
from examgen.quantities.mathml import mathml, unset_maths
from tests.pages.conftest import exported
from tests.sitting import FIXED_THERMAL, Sitting


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"x = -1", '<mo form="prefix">−</mo><mn>1</mn>'),
        (r"(x) - 1", '<mo form="infix">−</mo><mn>1</mn>'),
        (r"\mathrm{N}", "<mtext>N</mtext>"),
        (r"\mathbf{Bd}\bm{\sigma}", "<mi>𝐁</mi><mi>𝐝</mi></mrow><mi>𝝈</mi>"),
        (r"\Delta", '<mi mathvariant="normal">Δ</mi>'),
        (r"\boxed{5}", '<mrow class="boxed"><mn>5</mn></mrow>'),
        (r"5% + 1", "<mn>1</mn>"),
        (r"\text{a <b> \& c}", "<mtext>a\xa0&lt;b&gt;\xa0&amp;\xa0c</mtext>"),
        (r"\begin{aligned}a&=1\\b&=2\end{aligned}", "</mtr><mtr>"),
    ],
)
def test_maths(latex, expected):
    assert expected in mathml(latex)
    assert unset_maths(mathml(latex)) == []


def test_an_authors_text_stays_text():
    html = prose_html(r"<i>\$5 & **$a<b$** $\href{https://example.org}{x}$")
    assert html.startswith("&lt;i&gt;$5 &amp; <strong><math><mi>a</mi>")
    assert "href" not in html


def test_a_long_equation_loses_nothing_where_it_may_break():
    terms = " - ".join(f"{n}.5\\times{n}" for n in range(20))
    html = blocks_html([equation(f"x = {terms} =", Matrix([["7", "8"]]), "- y")])
    assert html.count("<math") > 8
    text = terms.replace(" - ", "−").replace("\\times", "×")
    assert re.sub("<.*?>", "", html) == f"x={text}=78−y"
    assert "prefix" not in html


def test_latex_that_cannot_be_set_is_reported(tmp_path):
    exam = Sitting(tmp_path, FIXED_THERMAL + r"text = 'Take $\sideways{x}$.'")
    exam.generate(1)
    exported(exam, "class-page")
    assert r"as written: \sideways" in " ".join(exam.said.split())


def test_a_drawing_is_turned_the_right_way_up():
    shapes = (
        Shape(((0j, 10 + 5j),), Pen(0.4, dashed=True)),
        Shape(((0j, 1j, 2 + 1j, 2 + 0j),), None, 0.5, curved=True),
    )
    picture = ElementTree.fromstring(svg(Drawing(30, 20, shapes, (Label(15, 2, "3"),), 1 + 2j)))
    line, curve = picture.iter("path")
    assert picture.get("viewBox") == "0 0 300 200"
    assert (line.get("d"), line.get("stroke-dasharray")) == ("M10 180l100 -50", "30 25")
    assert (curve.get("d"), curve.get("fill")) == ("M10 180c0 -10 20 -10 20 0z", "#808080")
    assert next(picture.iter("text")).attrib == {"x": "150", "y": "180"}
