"""Every template that the bank lists, on both platforms, against key.csv."""

import json
import re
from decimal import Decimal
from io import BytesIO
from types import SimpleNamespace

import pytest
import sympy
from PIL import Image

from tests.exporting.platforms import canvas_passes
from tests.exporting.quizzes import Export
from tests.sitting import questions, run

TEMPLATES = [entry["name"] for entry in json.loads(run("list", "--json").stdout)]
# What Canvas's sanitiser and Moodle's editor both keep.
TAGS = {"div", "p", "h4", "span", "strong", "small", "br", "img", "ul", "ol", "li"}
TAGS |= {"table", "thead", "tbody", "tr", "th", "td"}


@pytest.fixture(scope="module")
def bank(tmp_path_factory):
    exam = Export(tmp_path_factory.mktemp("bank"), questions(*TEMPLATES))
    return SimpleNamespace(exam=exam, moodle=exam.moodle(), canvas=exam.canvas(), said=exam.said)


@pytest.fixture(params=TEMPLATES)
def case(request, bank):
    number = TEMPLATES.index(request.param) + 1
    (moodle,), (canvas,) = bank.moodle[f"Q{number}"], bank.canvas[f"Q{number}"].questions
    asked = re.search(rf"^  Q{number} .*, asking (\w+)$", bank.said, re.MULTILINE)
    rows = [row for row in bank.exam.key_rows(number) if Decimal(row["marks"])]
    return SimpleNamespace(rows=rows, moodle=moodle, canvas=canvas, asked=asked and asked[1])


def key_of(row, question):
    """The number and its tolerance. A formula's follow from the values in the question's text."""
    put = question.text.words.partition("Then put")[2].partition("into your result")[0]
    if not put:
        return float(row["value"]), float(row["tolerance"])
    values = {
        re.sub(r"\\math..|[\W_]", "", tex.replace(r"\Delta ", "d")): sympy.Rational(number)
        for tex, number in re.findall(r"\\\((.+?) = ([\d.]+)\\\)", put)
    }
    number = float(sympy.sympify(row["value"], values))
    return number, abs(number) / 100


def test_moodle_marks_as_the_key_does(case):
    question, marks = case.moodle, sum(Decimal(row["marks"]) for row in case.rows)
    if not case.asked:
        assert question.marks == marks
        assert question.kind == "essay" or sum(s for s in question.options.values() if s > 0) == (
            pytest.approx(1)
        )
        return
    unmatched = list(question.gaps)
    for row in case.rows:
        key, tolerance = key_of(row, question)
        inside = [key, key - 0.999 * tolerance, key + 0.999 * tolerance]
        outside = [key - 1.001 * tolerance, key + 1.001 * tolerance] if tolerance else [1, -1]
        fitting = [
            gap
            for gap in unmatched
            if all(gap.share(typed) == 1 for typed in inside)
            and not any(map(gap.share, outside))
            and gap.weight * marks == question.marks * Decimal(row["marks"])
        ]
        assert fitting, row
        unmatched.remove(fitting[0])
    assert unmatched == []


def test_canvas_marks_as_the_key_does(case):
    question = case.canvas
    assert question.marks == sum(Decimal(row["marks"]) for row in case.rows)
    if not case.asked:
        assert question.kind == "essay_question" or any(question.options.values())
        assert {words for words, share in question.options.items() if share} == {
            words for words, share in case.moodle.options.items() if share > 0
        }
        return
    (row,) = (row for row in case.rows if row["part"] == case.asked)
    power = re.search(r"as a multiple of \\\(10\^\{(-\d+)\}", question.text.words)
    key, tolerance = (n / 10 ** int(power[1] if power else 0) for n in key_of(row, question))
    assert len(question.ranges) == 1
    assert key != 0
    assert canvas_passes(question, key) and canvas_passes(question, f"{key:.4g}")
    for side in (-1, 1):  # one of Canvas's steps from each limit
        assert canvas_passes(question, key + side * (tolerance - 1e-4))
        assert not canvas_passes(question, key + side * (tolerance + 1e-4))


def test_the_pages_are_whole(case):
    for question in (case.moodle, case.canvas):
        for page in (question.text, question.feedback):
            assert len(page.words) > 20
            assert page.tags <= TAGS
            assert not re.search(r"[$\\]|\*\*|NUMERICAL", page.prose)
            for tex in page.maths:
                bare = re.sub(r"\\[\\{}]", "", tex)
                assert bare.count("{") == bare.count("}") and "{#" not in tex
                assert len(re.findall(r"\\left\b", tex)) == len(re.findall(r"\\right\b", tex))
            for image in page.images:
                assert image["alt"] and image["src"].isascii()
                pixels = Image.open(BytesIO(question.pictures[image["src"]])).width
                assert pixels / int(image["width"]) == pytest.approx(2, abs=0.05)
        assert r"\boxed" not in question.text.source
