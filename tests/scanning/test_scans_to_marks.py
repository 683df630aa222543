"""From filled-in pages to marks."""

import zipfile
from io import BytesIO

import numpy as np
import pypdfium2
import pytest
from PIL import Image

from examgen.errors import InputError
from examgen.workflow.grading.open_exam import open_exam
from examgen.workflow.scans.keying import grid_for, key_in
from examgen.workflow.scans.pending import confirm, pending_queue
from tests.scanning import devices
from tests.scanning.conftest import RIGHT
from tests.sitting import pdf_text, run

CORRECT = dict.fromkeys(RIGHT, "correct")


def problems(hall, student):
    return " ".join(row["problem"] for row in hall.review() if row["student_id"] == student)


def test_right_answers_are_credited_and_the_rest_are_marked_once_confirmed(hall):
    # With u2 = 0.25, sigma1 = 70000 (0.25/200 - 23e-6 * 40) = 23.1 MPa.
    choice = hall.paper("1").variants[1].keys[0]
    written = RIGHT | {"u2": "0.25", "sigma1": "23.1", "R1": "11.44", "R3": ""}
    page, first = hall.page("1", written | {choice.part: choice.value})
    formula = next(row for row in page.rows if row.kind == "formula")
    first[round(8 * formula.y) + 40, 400:600] = first[round(8 * formula.y) + 41, 400:600] = 0
    random = np.random.default_rng(0)
    pages = [devices.scanned(each, random) for each in (hall.page("1", number=2)[1], first)]
    devices.write_pdf(scans := hall.folder / "scans.pdf", pages)
    hall.mark(scans)
    parts = hall.parts("1")
    assert [parts[f"Q1.{part}"]["status"] for part in RIGHT] == [
        *("pending", "pending", "correct", "pending", "blank")
    ]
    assert parts[f"Q2.{choice.part}"]["status"] == "correct"
    assert "None of this student's answer pages" in problems(hall, "2")

    exam = open_exam(hall.out, jobs=1)
    queue = pending_queue(exam)
    assert [(each.kind, each.reading) for each in queue] == [
        *(("number", "0.25"), ("number", "23.1"), ("number", "11.44")),
        *(("formula", ""), ("written", "")),
    ]
    assert Image.open(BytesIO(queue[0].picture())).width > 1000
    assert Image.open(queue[0].page_picture).size == (1260, 1782)
    with pytest.raises(InputError, match="cannot be read"):
        confirm(exam, queue[0], "0.2.5")
    for each in queue[:4]:
        confirm(exam, each, each.reading)
    undo = confirm(exam, queue[4], "1,5")
    assert not pending_queue(exam)
    exam.decide(*undo)
    assert pending_queue(exam) == queue[4:]

    run("grade", hall.out, "--jobs", 1)
    parts = hall.parts("1")
    assert [parts[f"Q1.{part}"]["status"] for part in ("u2", "sigma1")] == [
        "wrong",
        "follow_through",
    ]
    assert "wrong sign" in parts["Q1.R1"]["note"]
    assert "read as 23.1" in pdf_text(feedback := hall.out / "results/feedback/1.pdf")
    assert (
        len(
            list(pypdfium2.PdfDocument(feedback)[0].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
        )
        >= 4
    )


def test_missing_repeated_foreign_and_unreadable_pages_are_listed(hall, unnamed):
    ada, ben, other = (hall.page(s, RIGHT, seed=n)[1] for n, s in enumerate("122"))
    random = np.random.default_rng(1)
    question = pypdfium2.PdfDocument(hall.out / "handout/papers/3.pdf")[0].render(scale=2.5)
    passed_over = np.array(question.to_pil().convert("L")), np.full_like(ada, 250)
    foreign, codeless = unnamed.page("S001")[1], ada[300:2100]
    scans = hall.scan("scans.tif", np.rot90(ada, 2), ben, other, foreign, codeless, *passed_over)
    with zipfile.ZipFile(photos := hall.folder / "photos.zip", "w") as archive:
        archive.writestr("ada.jpg", devices.photographed(ada, random))
    (broken := hall.folder / "broken.pdf").write_bytes(b"%PDF-1.4 and no more")
    hall.mark(scans, photos, broken)
    assert [hall.parts("1")[f"Q1.{part}"]["status"] for part in RIGHT] == ["correct"] * 5
    assert "Answer page 1 was scanned twice" in problems(hall, "1")
    assert "Answer page 2 of 2 is missing" in problems(hall, "1")
    assert set(hall.results("2").values()) == {"pending"}
    assert "with other writing" in problems(hall, "2")
    strays = {
        row["row"]: row["problem"] for row in hall.review() if row["file"] and not row["student_id"]
    }
    assert strays.keys() == {"4", "5", ""}
    assert "another exam" in strays["4"]
    assert "no code" in strays["5"]
    assert "damaged" in strays[""]

    exam = open_exam(hall.out, jobs=1)
    confirm(exam, next(each for each in pending_queue(exam) if each.kind == "repeat"))
    assert [part.status for part in exam.papers["2"].parts[:5]] == ["correct"] * 5


def test_typed_answers_fill_gaps_and_do_not_silently_replace_ink(hall):
    scan = hall.scan("page.png", hall.page("1", RIGHT | {"R3": ""})[1])
    typed = "student_id,question,part,answer\n1,1,R3,-288.6\n1,1,u2,0.5\n2,1,u2,0.2203\n"
    (table := hall.folder / "typed.csv").write_text(typed)
    hall.mark(scan, table)
    assert [hall.parts("1")[f"Q1.{part}"]["status"] for part in ("u2", "R3")] == [
        "pending",
        "correct",
    ]
    assert "also typed, as '0.5'" in problems(hall, "1")
    assert hall.parts("2")["Q1.u2"]["status"] == "correct"


def test_handwritten_ids_wait_for_a_person(versions):
    pages = [versions.page("S001", RIGHT | {"id": s}, seed=int(s))[1] for s in ("40825", "40362")]
    roster = versions.folder / "class.csv"
    roster.write_text("student_id,name\n40825,Ada Invented\n40362,Ben Invented\n7,Cy Invented\n")
    said = versions.mark(versions.scan("scans.pdf", *pages), "--roster", roster).output
    assert "marked 0 of 3" in said
    exam = open_exam(versions.out, jobs=1)
    queue = pending_queue(exam)
    assert [(each.kind, each.reading) for each in queue] == [("id", "40825"), ("id", "40362")]
    for each in queue:
        confirm(exam, each, each.reading)
    exam, _ = key_in(exam, grid_for(exam, "S002", "7"), {(1, part): RIGHT[part] for part in RIGHT})
    versions.mark()
    assert all(versions.results(student) == CORRECT for student in ("40825", "40362", "7"))


def test_answers_are_keyed_in_by_paper_code(hall):
    exam = open_exam(hall.out, jobs=1)
    grid = grid_for(exam, hall.paper("2").code.lower())
    assert [(field.label, field.key.part) for field in grid.fields[:2]] == [
        ("(a)", "u2"),
        ("(b)", "sigma1"),
    ]
    key_in(exam, grid, {(1, "u2"): "0,2203", (1, "sigma1"): ""})
    assert [part.status for part in exam.papers["2"].parts[:2]] == ["correct", "blank"]
    assert grid_for(exam, "2").fields[0].answer == "0,2203"
    with pytest.raises(InputError, match="No paper has the code"):
        grid_for(exam, "BBB-222")


def test_a_confirmed_reading_keeps_its_value_where_commas_are_decimal(hall):
    hall.edit("[hall]", '[marking]\ndecimal = "comma"\n[hall]')
    hall.mark(hall.scan("page.png", hall.page("1", {"u2": "1.250"})[1]), "--exam", hall.exam)
    first = pending_queue(exam := open_exam(hall.out, jobs=1))[0]
    confirm(exam, first, first.reading)
    assert exam.papers["1"].parts[0].value == 1.25


def test_the_demo_shows_it(tmp_path, monkeypatch):
    monkeypatch.setattr("examgen.workflow.demo._SCANNED", 2)
    monkeypatch.chdir(tmp_path)
    said = run("demo", "--hall").output
    assert "examgen app" in said
    assert "marked 2 of 30" in said
    assert "pages are missing" in said
    assert "read as" in pdf_text(next(tmp_path.glob("output/hall_demo/results/feedback/*.pdf")))
