import string
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from examgen import documents
from examgen.problems.content import Paragraph, equation
from examgen.tex.characters import Setter, printable_name
from examgen.tex.glyphs import BUILT, LETTERS, MATHS

from .samples import FRONT, issued, marked, narrowest_margin, text

SET_AS_THEY_ARE = [
    "Zoë O'Brien-Müller",
    "Nguyễn Thị Phương",
    "Łukasz Żółć",
    "Ștefan Țăranu",
    "Gunārs Ķēniņš",
    "Đặng Þórðarson",
    "Ṣadé Ŵyn",
    "R&D_50% #1 {x} $y$ \\z ~^",
]


def test_latin_names_are_set_as_they_are(pdfs_of):
    papers = [documents.paper(FRONT, issued(name), []) for name in SET_AS_THEY_ARE]
    for name, paper, pdf in zip(SET_AS_THEY_ARE, papers, pdfs_of(*papers), strict=True):
        assert name in text(pdf)
        assert paper.warnings == []


def test_a_decomposed_name_is_the_same_name():
    assert printable_name(unicodedata.normalize("NFD", "Nguyễn")) == "Nguyễn"


def test_every_slot_holds_its_letter(pdfs_of):
    letters = [letter for letter in LETTERS if letter.isalpha() and letter != "µ"]
    [pdf] = pdfs_of(documents.worked("T", [Paragraph(" ".join(letters))]))
    assert " ".join(letters) in text(pdf)


def test_every_symbol_is_set_in_every_place(pdfs_of):
    symbols = " ".join([*MATHS, *BUILT, *LETTERS, "x⁻³", "u₁₂", "ά"])
    blocks = [Paragraph(f"{symbols} **{symbols}**"), equation(*symbols.split())]
    worked = documents.worked(symbols, blocks)
    feedback = documents.feedback(FRONT, marked(symbols, symbols), [])
    assert worked.warnings == feedback.warnings == []
    assert all(narrowest_margin(pdf) > 20 for pdf in pdfs_of(worked, feedback))


def test_typed_answers_stay_text(pdfs_of):
    answers = [
        r"\input{x} $y^2$ 50% #",
        "**a** -- <<b>> `c` 'd' ,,",
        "σ ≤ 5×10⁻³ °C, mm², µm",
        "^^5c }{ \\end{document}",
        string.punctuation,
    ]
    built = pdfs_of(*(documents.feedback(FRONT, marked(each, each), []) for each in answers))
    for answer, pdf in zip(answers, built, strict=True):
        assert answer.replace(" ", "") in text(pdf).replace(" ", "")


def test_any_length_is_set_inside_the_margins(pdfs_of):
    answers = ["9" * 400_000, "``````` " * 5000, "line\n\n" * 300, "ﷺ " * 600]
    built = pdfs_of(*(documents.feedback(FRONT, marked(each, each), []) for each in answers))
    assert all(narrowest_margin(pdf) > 20 for pdf in built)
    assert "390000 more characters" in text(built[0])


def test_no_text_stops_a_build(pdfs_of):
    drawn = []

    @settings(derandomize=True, max_examples=120, database=None)
    @given(st.text(st.characters(max_codepoint=0x2300) | st.characters(), min_size=1))
    def draw(words):
        drawn.append(words)

    draw()
    everything = "".join(map(chr, range(0x600)))
    drawn += [everything[start : start + 64] for start in range(0, 0x600, 64)]
    pdfs_of(
        documents.key(FRONT, [issued(words, words) for words in drawn]),
        documents.feedback(FRONT, marked(" ".join(drawn), " ".join(drawn)), []),
    )
    assert all(printable_name(words).strip() for words in drawn if words.strip())


@pytest.mark.parametrize(
    ("prose", "latex"),
    [
        (r"costs \$5 & **$x_1$ more**", r"costs \$5 \& \textbf{$x_1$ more}"),
        ("a lone $ and ** stay", r"a lone \$ and ** stay"),
        ("$5%$", r"$5\%$"),
        ("two\n\nlines", "two  lines"),
    ],
)
def test_prose(prose, latex):
    assert Setter().prose(prose) == latex
