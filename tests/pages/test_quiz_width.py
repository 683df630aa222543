"""A Moodle question's text is 617 px wide, and what lies beyond is hidden."""

import re
from html import unescape
from xml.etree import ElementTree

from examgen.pages.resources import sheet_style
from examgen.quantities.mathml import mathml
from tests.sitting import run

# A stand-in for Moodle's theme. MathJax sets maths at about this size.
_STYLE = """
body { width: 617px; margin: 0; font: 15px/1.5 Arial, sans-serif; }
math { font: 17px "Examgen Maths"; }
input { font: inherit; padding: 6px 12px; border: 1px solid; }"""


def as_shown(text):
    def box(gap):
        longest = max(map(len, re.findall(r"[=%](-?[\d.]+):", gap[0])))
        return f'<input size="{round(1.15 * longest)}">'  # Moodle adds up to 15% at random

    text = re.sub(r"\{\d+:NUMERICAL:.*?\}", box, text)
    return re.sub(r"\\\((.*?)\\\)", lambda maths: mathml(unescape(maths[1])), text)


def test_no_question_of_any_template_needs_more_room(every, visit):
    quiz, file = every.folder / "quiz.xml", every.folder / "quiz.html"
    run("export", every.out, "--to", "moodle-xml", "--out", quiz, "--jobs", 1)
    questions = ElementTree.parse(quiz).iterfind("question[@type='cloze']")
    body = "".join(
        f'<section title="{each.findtext("name/text")}">{as_shown(text)}</section>'
        for each in questions
        if (text := each.findtext("questiontext/text").replace('src="@@', 'data-src="'))
    )
    file.write_text(f"<!doctype html><style>{sheet_style()}{_STYLE}</style>{body}", "utf-8")
    page = visit(file)
    page.evaluate("document.fonts.ready")
    beyond = """[...document.querySelectorAll("section *")]
        .filter((each) => each.getBoundingClientRect().right > 617.5)
        .map((each) => each.closest("section").title)"""
    assert page.locator("input").count() > 200
    assert set(page.evaluate(beyond)) == set()
    # The rows of a matrix stay whole.
    rows = """[...document.querySelectorAll("div:has(> span > input)")]
        .map((row) => new Set([...row.children].map((cell) => cell.offsetTop)).size)"""
    assert set(page.evaluate(rows)) == {1}
