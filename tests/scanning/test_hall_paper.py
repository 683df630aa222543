import subprocess
import sys
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pypdfium2
import pytest

from examgen.errors import InputError
from examgen.records.record import GivenValue, Key, Paper, Student, Variant
from examgen.scanning.codes import PageCode, Printed, check_of
from examgen.scanning.extra import require_scan_libraries
from examgen.scanning.layout import SIZES
from tests.sitting import pdf_text, run


def test_the_instructions_suit_a_hall(named, unnamed):
    text = pdf_text(named.out / "handout/papers/1.pdf")
    assert "answer pages at the back" in text
    assert "WORKING" in text
    assert "Room: B" in text
    assert not any(typed in text for typed in ("answer sheet", "1.234e-5", "Your id"))
    text = pdf_text(unnamed.out / "handout/papers/S001.pdf")
    assert "booklet provided" in text
    assert "Write your student id" in text


def test_cells_csv_gives_the_printed_cells_and_the_answer_pages_start_a_sheet(named):
    cells = [row for row in named.table("private/cells.csv") if row["student_id"] == "2"]
    roles = [cell["role"] for cell in cells if cell["part"] == "R1"][:11]
    assert roles == ["sign", *["digit"] * 7, "exponent_sign", "exponent", "exponent"]
    assert int(cells[0]["page"]) % 2 == 1
    pdf = pypdfium2.PdfDocument(named.out / "handout/papers/2.pdf")
    for number in {cell["page"] for cell in cells}:
        bitmap = pdf[int(number) - 1].render(scale=10 * 25.4 / 72, grayscale=True)
        page = np.array(bitmap.to_pil().convert("L"))
        for cell in (c for c in cells if c["page"] == number and c["role"] != "written"):
            x, y, w, h = (round(10 * float(cell[name])) for name in ("x", "y", "width", "height"))
            assert page[y + 3 : y + h - 3, x + 3 : x + w - 3].min() == 255
            assert max(page[y, x + 9], page[y + h, x + 9], page[y + 9, x], page[y + 9, x + w]) < 240


def test_papers_and_the_sign_in_list_follow_the_seats(hall):
    def order(file):
        text = pdf_text(hall.out / "handout" / file)
        return sorted(["Ada", "Ben", "Cy "], key=text.index)

    assert order("print.pdf") == order("sign_in.pdf") == ["Cy ", "Ben", "Ada"]
    assert len(pypdfium2.PdfDocument(hall.out / "handout/sign_in.pdf")) == 2  # rooms
    roster = hall.folder / "roster.csv"
    roster.write_text(roster.read_text().replace("B,2", "A,1"))
    run("generate", hall.exam, "--roster", roster, "--out", hall.out, "--jobs", 1)
    assert order("print.pdf") == order("sign_in.pdf") == ["Ada", "Cy ", "Ben"]
    assert "Room: A" in pdf_text(hall.out / "handout/papers/1.pdf")


def test_papers_that_are_already_printed_keep_their_codes_and_boxes():
    """If this fails, such papers can no longer be read."""
    key = Key("u2", "number", 1.0, "mm", 0.01, Decimal(1), "")
    variant = Variant(1, "bar", (GivenValue("E", 200.0, "GPa"),), (key,))
    paper, size = Paper(Student("1", "Ada"), "K7Q-X4M", "1", (variant,)), SIZES["a4"]
    code, corner = PageCode.read("E1K7QX4MH7G54ROFA012")
    assert corner == 2
    assert Printed([paper]).page(code).rows[0].box() == (34.75, 84.5, 72, 9)
    assert PageCode(paper.code, check_of(paper, size), size, 1) == code
    assert Printed([replace(paper, student=Student("2", "Ben"))]).page(code) is None


def test_without_the_extra_papers_print_and_grade_says_what_to_install(versions):
    def without_extra(*arguments):
        hidden = "sys.modules.update(dict.fromkeys(['cv2', 'onnxruntime', 'rapidocr', 'zxingcpp']))"
        program = f"import sys; {hidden}; from examgen.cli import main; main()"
        command = [sys.executable, "-c", program, *map(str, arguments), "--jobs", "1"]
        return subprocess.run(command, capture_output=True, text=True)

    assert not without_extra(
        "generate", versions.exam, "--count", 3, "--out", versions.out
    ).returncode
    scan = versions.scan("scan.pdf", versions.page("S003")[1])
    refused = without_extra("grade", versions.out, scan)
    assert refused.returncode
    assert refused.stderr.count('pip install "fea-examgen[scan]"') == 1
    assert "Traceback" not in refused.stderr


@pytest.mark.parametrize(
    ("mark", "command"), [("pipx_metadata.json", "pipx"), ("uv-receipt.toml", "uv tool")]
)
def test_the_extra_is_installed_by_whatever_installed_examgen(tmp_path, monkeypatch, mark, command):
    (tmp_path / mark).touch()
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.setitem(sys.modules, "cv2", None)
    with pytest.raises(InputError, match=f"{command} install --force"):
        require_scan_libraries()
