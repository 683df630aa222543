import json
import re

import pikepdf
import pytest

from examgen.quantities.notation import plain
from tests.sitting import Sitting, pdf_text, questions, run

ROSTER = ["007,Ana Example", "008,Дарья Sample", "009,Nguyễn Invented"]
TWO = questions("thermal", "truss")


@pytest.fixture(scope="module", params=["SI", "US"])
def printed(tmp_path_factory, request):
    body = questions(
        "stepped_bar", "penalty", "thermal", "truss", "spring_cluster", "shape_function"
    )
    exam = Sitting(tmp_path_factory.mktemp("printed"), f'units = "{request.param}"\n{body}')
    exam.result = exam.generate(ROSTER, "--keep-tex", pdf=True)
    return exam


def test_every_given_can_be_read_back_from_the_paper(printed):
    for student in ("007", "008", "009"):
        by_question = re.split(
            r"Question \d", pdf_text(printed.out / f"handout/papers/{student}.pdf")
        )
        for row in printed.table("private/givens.csv"):
            if row["student_id"] == student:
                value = row["value"].lstrip("-")
                value = plain(float(value) * 1e6, 6) if row["name"].startswith("alpha") else value
                text = by_question[int(row["question"])].replace("Aluminum", "Aluminium")
                assert re.search(rf"(?<![\d.]){re.escape(value)}(?!\d|\.\d)", text), row


def test_the_solution_and_the_key_hold_the_answers_and_the_handout_none(printed):
    out, keys = printed.out, printed.keys("007")
    answers = [f"{abs(float(keys[part])):.5g}" for part in ("Q3.sigma1", "Q4.sigma2", "Q5.u2")]
    for file in ("private/solutions/007.pdf", "private/key.pdf"):
        assert all(answer in pdf_text(out / file) for answer in answers)
    for file in (out / "handout").rglob("*.*"):
        text = pdf_text(file) if file.suffix == ".pdf" else file.read_text(encoding="utf-8")
        assert not any(answer in text for answer in answers)


def test_a_paper_is_small_and_one_students_own(printed):
    paper = printed.out / "handout/papers/007.pdf"
    text = pdf_text(paper)
    assert paper.stat().st_size < 200_000
    assert "Ana Example" in text
    assert "Sample" not in text
    assert printed.table("handout/sheets/007.csv")[0]["paper"] in text
    assert "Дарья Sample" in pdf_text(printed.out / "handout/papers/008.pdf")


def test_each_paper_starts_a_new_sheet(printed):
    import pypdfium2

    pages = pypdfium2.PdfDocument((printed.out / "handout/print.pdf").read_bytes())
    starts = [
        n for n, page in enumerate(pages) if "Page 1 of" in page.get_textpage().get_text_range()
    ]
    assert len(starts) == 3
    assert all(start % 2 == 0 for start in starts)


def test_a_longer_roster_makes_only_the_new_papers(tmp_path):
    exam = Sitting(tmp_path, TWO)
    exam.generate(ROSTER[1:], pdf=True)
    paper = exam.out / "handout/papers/008.pdf"
    made, keys, dropped = paper.stat().st_mtime_ns, exam.keys("008"), exam.keys("009")
    result = exam.generate(ROSTER[:2], pdf=True)
    assert (paper.stat().st_mtime_ns, exam.keys("008"), exam.keys("009")) == (made, keys, dropped)
    assert "kept in the record: 009" in result.stderr
    printed = pdf_text(exam.out / "handout/print.pdf")
    assert "Ana Example" in printed
    assert "Invented" not in printed


def test_a_corrected_title_or_name_is_typeset_again_with_the_same_numbers(tmp_path):
    exam = Sitting(tmp_path, TWO)
    exam.generate(ROSTER[:1], pdf=True)
    keys, paper = exam.keys("007"), exam.out / "handout/papers/007.pdf"
    exam.generate(["007,Anna Example"], pdf=True)
    assert "Anna Example" in pdf_text(paper)
    exam.edit('"Test"', '"Resit"')
    exam.generate(["007,Anna Example"], pdf=True)
    assert all("Resit" in pdf_text(pdf) for pdf in exam.out.rglob("*.pdf"))
    assert exam.keys("007") == keys


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ('"s"', '"t"', "the seed"),
        ('"truss"', '"gap"', "question 2, template was truss and is now gap"),
        ('"truss"', '"truss"\ngivens = { h = 3 }', "question 2, givens.h was not set and is now 3"),
        ('"truss"', '"truss"\nmarks = 9', "question 2, marks"),
    ],
)
def test_a_change_to_issued_papers_needs_force(tmp_path, old, new, named):
    exam = Sitting(tmp_path, TWO)
    exam.generate(2)
    record = (exam.out / "private/record.json").read_bytes()
    exam.edit(old, new)
    assert named in exam.generate(2, status=2).stderr
    assert (exam.out / "private/record.json").read_bytes() == record
    exam.generate(1, "--force")
    assert [path.read_bytes() for path in exam.out.glob("private/backups/*/record.json")] == [
        record
    ]
    assert [path.name for path in exam.out.glob("handout/sheets/*")] == ["S001.csv"]


def test_a_sheet_from_replaced_papers_is_noticed(tmp_path):
    exam = Sitting(tmp_path, TWO)
    exam.generate()
    code = exam.table("handout/sheets/S001.csv")[0]["paper"]
    exam.edit('"truss"', '"truss"\ngivens = { h = 3 }')
    exam.generate(1, "--force")
    assert exam.table("handout/sheets/S001.csv")[0]["paper"] != code


def test_unsafe_ids_stay_inside_the_folder(tmp_path):
    exam = Sitting(tmp_path, TWO)
    exam.generate(["../../x,A", "ab,B", "AB,C", "CON,D"])
    sheets = [path for path in tmp_path.rglob("*.csv") if path.parent.name == "sheets"]
    assert len({path.name.casefold() for path in sheets}) == 4


# The LaTeX of a Python template is not tried beforehand, so this reaches the typesetting.
BAD_LATEX_ON_SOME_PAPERS = r"""
from examgen import Bar, Question, Segment, template

@template(title="Own")
def own(given):
    text = {"a": "Sound.", "b": r"$\nosuch$"}[given.pick("item", ["a", "b"])]
    load = given("P2", 10, 90, unit="kN")
    bar = Bar([Segment(given.material(), length=500, diameter=30)]).fixed(1).loaded(2, load)
    return Question(text, bar, ask=["u2"])
"""


def test_one_failing_document_costs_no_other(tmp_path):
    (tmp_path / "own.py").write_text(BAD_LATEX_ON_SOME_PAPERS)
    exam = Sitting(tmp_path, 'bank = "own.py"\n' + questions("thermal", "own"))
    error = exam.generate(6, pdf=True, status=1).stderr
    drawn = {
        r["student_id"]: r["value"] for r in exam.table("private/givens.csv") if r["name"] == "item"
    }
    assert set(drawn.values()) == {"a", "b"}
    for student, item in drawn.items():
        assert (exam.out / f"handout/papers/{student}.pdf").exists() == (item == "a")
        assert (student in error) == (item == "b")
    assert "question 2" in error
    assert "nosuch" in error
    assert not (exam.out / "handout/print.pdf").exists()


def test_a_practice_set_with_a_logo_and_instructions(tmp_path):
    from PIL import Image

    Image.new("RGB", (60, 30), "navy").save(tmp_path / "crest.png")
    head = 'practice = true\nlogo = "crest.png"\ninstructions = "No phones & no notes."\n'
    exam = Sitting(tmp_path, head + questions("thermal"))
    exam.generate(pdf=True)
    answer = f"{abs(float(exam.keys()['Q1.sigma1'])):.5g}"
    paper = exam.out / "handout/papers/S001.pdf"
    assert answer in pdf_text(exam.out / "practice/S001.pdf")
    assert answer not in pdf_text(paper)
    assert "No phones & no notes." in pdf_text(paper)
    with pikepdf.open(paper) as pdf:
        assert any(o.get("/Width") == 60 for o in pdf.objects if isinstance(o, pikepdf.Stream))


def test_init_then_generate(tmp_path):
    run("init", tmp_path)
    files = tmp_path / "exam.toml", "--roster", tmp_path / "roster.csv"
    run("generate", *files, "--out", tmp_path / "out", "--jobs", 1)
    assert len(list(tmp_path.glob("out/handout/papers/*.pdf"))) == 3
    assert "already there" in run("init", tmp_path, status=2).stderr


def test_list_shows_options_givens_and_parts():
    thermal = next(t for t in json.loads(run("list", "--json").stdout) if t["name"] == "thermal")
    assert thermal["options"]["elements"] == {"default": 2, "choices": [2, 3]}
    assert thermal["givens"]["P2"] == "50 to 250 kN"
    assert thermal["parts"] == ["u2", "sigma1", "sigma2", "R1", "R3"]
