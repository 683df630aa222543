"""Large print grows everything, stays on the page, and still scans."""

from dataclasses import replace

import numpy as np
import pypdfium2
import pytest

import examgen
from examgen import documents
from examgen.errors import InputError
from tests.scanning.conftest import HEAD, RIGHT, ROSTER, Hall
from tests.sitting import FIXED_THERMAL, run
from tests.typesetting.samples import FRONT, issued, marked, narrowest_margin, outline, text


def height_of(pdf, words):
    """Of the first letter of these words."""
    for page in pypdfium2.PdfDocument(pdf):
        letters = page.get_textpage()
        if found := letters.search(words, match_case=True).get_next():
            _, bottom, _, top = letters.get_charbox(found[0])
            return top - bottom
    raise AssertionError(f"{words} is not there")


@pytest.mark.parametrize("size", [9, 11, 14, 18, 24])
def test_every_document_stays_inside_the_margins(pdfs_of, size):
    front = replace(FRONT, font_size=size)
    built = pdfs_of(
        documents.practice(front, issued(), outline()),
        documents.solution(front, issued(), outline()),
        documents.feedback(front, marked("12.5 mm", "A note."), outline()),
    )
    assert all(narrowest_margin(pdf) > 13 for pdf in built)
    assert "END OF PAPER" in text(built[0])


def test_a_named_student_gets_it_in_an_issued_hall_and_the_pages_scan(tmp_path):
    hall = Hall(tmp_path, FIXED_THERMAL, HEAD)
    (roster := tmp_path / "roster.csv").write_text(ROSTER)
    command = "generate", hall.exam, "--roster", roster, "--out", hall.out, "--jobs", 1
    run(*command)
    papers = [hall.out / f"handout/papers/{n}.pdf" for n in (1, 2)]
    before, key = [path.read_bytes() for path in papers], hall.table("private/key.csv")
    hall.exam.write_text(hall.exam.read_text() + "\n[large_print]\n2 = 18\n")
    run(*command)
    assert hall.table("private/key.csv") == key
    assert text(papers[0].read_bytes()) == text(before[0])
    for words in ("Question 1", "Stress in element", "kN"):  # the last is in the figure
        grown = height_of(papers[1], words) / height_of(before[1], words)
        assert grown == pytest.approx(18 / 10.5, rel=0.02)

    pdf = pypdfium2.PdfDocument(papers[1])
    cells = [cell for cell in hall.table("private/cells.csv") if cell["student_id"] == "2"]
    assert {int(cell["page"]) for cell in cells} == {len(pdf)}
    page = np.array(pdf[len(pdf) - 1].render(scale=10 * 25.4 / 72).to_pil().convert("L"))
    for cell in cells:
        x, y, w, h = (round(10 * float(cell[name])) for name in ("x", "y", "width", "height"))
        assert page[y + 3 : y + h - 3, x + 3 : x + w - 3].min() == 255
        assert max(page[y, x + 9], page[y + h, x + 9], page[y + 9, x], page[y + 9, x + w]) < 240
    hall.mark(hall.scan("scan.png", hall.page("2", RIGHT)[1]))
    assert hall.results("2") == dict.fromkeys(RIGHT, "correct")


@pytest.mark.parametrize(
    ("lines", "said"),
    [("[large_print]\nS01 = 18", "line 3.*Did you mean 'S001'"), ("font_size = 40", "line 2.*24")],
)
def test_an_unknown_student_or_size_is_refused(tmp_path, lines, said):
    (file := tmp_path / "exam.toml").write_text(f'title = "T"\n{lines}\n{FIXED_THERMAL}')
    with pytest.raises(InputError, match=said):
        examgen.generate(file, count=1, out=tmp_path / "out")
