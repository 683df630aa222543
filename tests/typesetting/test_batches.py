import pickle
import shutil
import subprocess
import sys
from io import BytesIO

import pikepdf
import pytest
from PIL import Image

from examgen import documents
from examgen.documents import Document, Style
from examgen.errors import ExamgenError, InputError
from examgen.figures.drawing import Drawing, Shape
from examgen.problems.content import Paragraph, equation
from examgen.tex import engine as engines
from examgen.tex import (
    figure_images,
    find_engine,
    join_for_printing,
    page_images,
    standalone,
    typeset,
)

from .samples import DRAWING, FRONT, issued, narrowest_margin, outline, pages, posed, text


def paper(identifier, maths="x", lines=0):
    items = [posed(1), posed(2, statement=[equation(maths), *[Paragraph("A line.")] * lines])]
    return documents.paper(FRONT, issued(f"Student {identifier}", identifier, items), items)


@pytest.mark.parametrize("name", ["pdflatex", "xelatex", "lualatex"])
def test_a_system_engine_sets_the_same_pages(name, pdfs_of):
    if not shutil.which(name):
        pytest.skip(f"{name} is not installed")
    engine = pickle.loads(pickle.dumps(find_engine(shutil.which(name))))
    both = [documents.preview(FRONT, issued("Nguyễn Łoś"), outline()), paper("s2")]
    batch = typeset(engine, Style(), both)
    assert (batch.failures, batch.overfull) == ([], [])
    assert batch.pdfs == typeset(engine, Style(), both).pdfs
    assert [len(pages(pdf)) for pdf in batch.pdfs] == [len(pages(pdf)) for pdf in pdfs_of(*both)]
    assert "Nguyễn Łoś" in text(batch.pdfs[0])
    assert narrowest_margin(batch.pdfs[0]) > 20
    assert "Student s2" in text(join_for_printing(batch.pdfs))


def test_a_system_engine_steps_in_where_the_bundled_one_does_not_run(monkeypatch, tmp_path):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    (foreign := tmp_path / "pdflatex").write_bytes(b"\x7fELF for another processor")
    foreign.chmod(0o755)
    monkeypatch.setattr(engines, "_bundled", lambda: engines.Engine("pdflatex", foreign, True))
    assert not find_engine(None).bundled


def test_with_no_engine_the_message_gives_the_command(monkeypatch, tmp_path):
    monkeypatch.setattr(engines, "_bundled", lambda: None)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(ExamgenError, match=r"(apt-get|brew|winget) install"):
        find_engine(None)
    with pytest.raises(InputError, match="--tex xelatex: that program was not found"):
        find_engine("xelatex")
    with pytest.raises(InputError, match="Did you mean 'lualatex'"):
        find_engine("luatex")


def test_papers_are_reproducible_and_hold_only_their_own(pdfs_of):
    first, second = pdfs_of(paper("s111"), paper("s222", lines=40))
    assert [first, second] == pdfs_of(paper("s111"), paper("s222", lines=40))
    with pikepdf.open(BytesIO(first)) as opened:
        streams = [item for item in opened.objects if isinstance(item, pikepdf.Stream)]
        everything = b"".join(stream.read_bytes() for stream in streams)
    assert b"s111" in everything
    assert b"s222" not in everything


def test_a_kept_file_compiles_alone_in_one_pass(engine, tmp_path):
    source = standalone(Style("a4", tmp_path / "absent.png"), paper("s1", lines=40))
    (tmp_path / "s1.tex").write_text(source, "ascii")
    command = [engine.path, "-interaction=batchmode", "-halt-on-error", "s1.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert pages((tmp_path / "s1.pdf").read_bytes())[0].endswith("Page 1 of 2")


def test_a_failure_is_named_and_costs_no_other(engine):
    maths = ["x", r"y=\sigmaa+1", "x", r"\frac{1}{2", "x"]
    batch = typeset(engine, Style(), [paper(f"s{n}", m) for n, m in enumerate(maths)], joined=5)
    assert [pdf is None for pdf in batch.pdfs] == [False, True, False, True, False]
    assert all(f"Student s{n}" in text(batch.pdfs[n]) for n in (0, 2, 4))
    assert len(pages(batch.joined)) == 6
    undefined, unclosed = batch.failures
    for words in ("Student s1", "question 2", r"sequence \sigmaa", r"y=\sigmaa+1"):
        assert words in undefined
    for words in ("Student s3", "question 2", "never closed", "{1}{2"):
        assert words in unclosed


def test_a_run_that_hangs_is_stopped(engine):
    looping = paper("s1", r"\def\again{\again}\again")
    batch = typeset(engine, Style(), [looping, paper("s2")], patience=1.5)
    assert [pdf is None for pdf in batch.pdfs] == [True, False]
    assert "(s1), question 2: TeX made no progress" in batch.failures[0]


def test_tex_keeps_to_its_folder(engine, tmp_path):
    (private := tmp_path / "private.tex").write_text("1")
    written = tmp_path / "written.tex"
    maths = [
        rf"\input{{{private.as_posix()}}}",
        rf"\immediate\openout5={written.as_posix()} ",
        r"\text{escape \the\pdfshellescape.}",
    ]
    reading, writing, shell = typeset(engine, Style(), [paper("s1", m) for m in maths]).pdfs
    assert reading is writing is None
    assert not written.exists()
    assert "escape 0." in text(shell)


def test_what_leaves_the_margins_is_reported(engine):
    body = r"\begin{booklet}{}{}\progress{question 7}\hbox to\hsize{\kern200mm}\end{booklet}"
    [message] = typeset(engine, Style(), [Document("the test", "", body)]).overfull
    assert message.startswith("the test, question 7: Overfull")


def test_nothing_to_set(engine):
    assert typeset(engine, Style(), []).pdfs == []


def test_each_paper_starts_a_sheet_and_fonts_are_shared(engine, tmp_path):
    batch = typeset(engine, Style(), [paper("s1"), paper("s2", lines=40), paper("s3")], joined=3)
    (tmp_path / "s1.pdf").write_bytes(batch.pdfs[0])
    printed = join_for_printing([tmp_path / "s1.pdf", batch.joined, *batch.pdfs * 10])
    texts = pages(printed)
    starts = [number for number, page in enumerate(texts, start=1) if "Page 1 of" in page]
    assert starts == list(range(1, 68, 2))
    assert [page for page in texts[:4] if not page] == ["", ""]
    assert "Student s2" in texts[4]
    assert len(printed) < 2 * len(batch.pdfs[0])
    assert page_images(printed, 20)[0] == page_images(batch.pdfs[0], 20)[0]


def test_a_damaged_paper_is_named(tmp_path):
    (tmp_path / "s1.pdf").write_text("nonsense")
    with pytest.raises(ExamgenError, match=r"s1\.pdf"):
        join_for_printing([tmp_path / "s1.pdf"])


def test_figures_are_cropped_and_drawn_where_they_were_placed(engine):
    square = Drawing(40, 20, (Shape(((10, 20, 20 + 10j, 10 + 10j),), None, 0),), ())
    first, second = (
        Image.open(BytesIO(png)) for png in figure_images(engine, [DRAWING, square], 144)
    )
    assert first.size == pytest.approx((608, 148), abs=1)
    ink = second.convert("L").point(lambda grey: 255 * (grey < 128))
    assert ink.getbbox() == pytest.approx((24, 24, 44, 44), abs=1)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on a file's size")
def test_a_disk_that_fills_under_tex_is_not_blamed_on_a_student():
    program = """
import resource
from examgen.tex import Style, find_engine, typeset
from tests.typesetting.test_batches import paper
resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))
typeset(find_engine(None), Style(), [paper("s1")])
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert "ExamgenError" in result.stderr
    assert "disk" in result.stderr.splitlines()[-1]
