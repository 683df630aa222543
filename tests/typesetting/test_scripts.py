"""Names in their owners' scripts. The names are invented."""

import subprocess
import sys

import numpy as np
import pypdfium2
import pytest

from examgen import documents
from examgen.tex import scripts
from examgen.tex.installed_fonts import font_for
from tests.typesetting.samples import FRONT, issued, outline, text

# DejaVu, which matplotlib brings, has the first five.
NAMES = [
    "Иван Sample", "Ana Γιώργου", "Məmmədov", "محمد", "שרה",
    "प्रिया शर्मा", "สมชาย ใจดี", "山田 太郎", "王伟", "김민준",
]  # fmt: skip


def needs_font(name):
    if not font_for(frozenset(name) - {" "}, ""):
        pytest.skip("no font for this script is installed")


@pytest.fixture(scope="module")
def papers(pdfs_of):
    built = [documents.paper(FRONT, issued(name), outline()) for name in NAMES]
    return dict(zip(NAMES, zip(built, pdfs_of(*built), strict=True), strict=True))


@pytest.mark.parametrize("name", NAMES)
def test_a_name_is_in_its_own_script_and_can_be_found(papers, name):
    if name not in NAMES[:5]:
        needs_font(name)
    document, pdf = papers[name]
    assert name in text(pdf)
    assert document.warnings == []
    assert len(pdf) < 200_000


def ink(pdfs_of, *names):
    """The columns of each name's picture, from its first ink to its last."""
    for pdf in pdfs_of(*(documents.paper(FRONT, issued(name), []) for name in names)):
        page = pypdfium2.PdfDocument(pdf)[0]
        words = page.get_textpage()
        left, bottom, _, _ = words.get_charbox(words.search("NAME").get_next()[0])
        crop = left - 3, bottom - 20, page.get_width() - left - 200, page.get_height() - bottom + 1
        dark = np.array(page.render(scale=8, crop=crop).to_pil().convert("L")) < 128
        yield np.trim_zeros(dark.sum(axis=0))


def test_arabic_letters_are_joined_and_hebrew_runs_from_the_right(pdfs_of):
    joined, hebrew = ink(pdfs_of, "محمد", "ש יי")
    assert joined.all()
    gap = np.flatnonzero(hebrew == 0)[-1]  # the large letter, which comes first, is on the right
    assert hebrew[gap:].sum() > hebrew[:gap].sum()


@pytest.mark.parametrize(
    ("name", "seen"),
    [("Ali علي Hassan", "Ali علي Hassan"), ("علي (Ali B) حسن", "حسن (Ali B) علي")],
)
def test_a_name_in_two_directions_is_in_order_from_the_left(monkeypatch, name, seen):
    monkeypatch.setattr(scripts, "_outlines", lambda run, _: run)
    latex = scripts.in_own_script(name, str)
    assert latex.replace("{", "").replace("}", "") == rf"\oneline{seen}"


def test_japanese_has_its_own_shapes(pdfs_of):
    needs_font("直さ")
    japanese, chinese = ink(pdfs_of, "直 さ", "直 伟")  # a character that the two draw differently
    first = [own[: np.flatnonzero(own == 0)[0]].tolist() for own in (japanese, chinese)]
    assert first[0] != first[1]
    languages = map(scripts._language, ["山田太郎", "田中 翔", "王伟", "陳美玲", "김민준"])
    assert list(languages) == ["ja", "ja", "zh-Hans", "zh-Hant", "ko"]


def test_without_a_font_the_paper_has_the_id_and_a_line(pdfs_of, monkeypatch):
    monkeypatch.setattr(scripts, "font_for", lambda *_: None)
    paper = documents.paper(FRONT, issued("李小龙", "s77"), [])
    [warning] = paper.warnings
    assert "李小龙" in warning
    assert r"{NAME}{\blank}" in paper.body
    assert "s77" in text(pdfs_of(paper)[0])


def test_a_font_of_boxes_is_no_font():
    assert font_for(frozenset("\u0378\u0379"), "") is None


def test_latin_names_load_no_font_library():
    program = (
        "import sys; from examgen import documents; from tests.typesetting.samples import *;"
        "documents.paper(FRONT, issued('Nguyễn Zoë'), []); sys.exit('uharfbuzz' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
