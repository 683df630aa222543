"""The manual's examples, run as a reader would run them."""

import re
from importlib import import_module
from pkgutil import walk_packages

import pytest

import examgen
from examgen.authoring.bank import Bank
from examgen.fem.working import Mistake
from tests.authoring.manual import commands, save_examples
from tests.sitting import ROOT, Sitting, pdf_text, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "made", "words"),
    [
        ("exam_file.md", "output/midterm/handout/papers/S004.pdf", "Answer question 2 or 3"),
        ("solve.md", "truss.pdf", "83.333"),
        ("templates.md", "output/theory-preview.pdf", "[3] Rigid-body motion"),
    ],
)
def test_commands(name, made, words, tmp_path, monkeypatch):
    save_examples(f"docs/{name}", tmp_path)
    monkeypatch.chdir(tmp_path)
    for command in commands(f"docs/{name}"):
        run(*command)
    assert words in pdf_text(tmp_path / made)


@pytest.mark.parametrize(("name", "most"), [("university", "42"), ("final", "60")])
def test_an_example_exam_generates_and_grades(name, most, tmp_path):
    text = (ROOT / f"examples/{name}.toml").read_text(encoding="utf-8")
    exam = Sitting(tmp_path, text, head='seed = "example"\n')
    assert "Warning" not in exam.generate(2, pdf=True).stderr
    written = [row for row in exam.table("private/key.csv") if row["part"] == "answer"]
    exam.override(*(f"{r['student_id']},{r['question']},answer,{r['marks']}," for r in written))
    exam.grade({"S001": exam.keys(), "S002": exam.keys()}, pdf=True)
    assert (exam.marks()["total"], exam.marks()["max"]) == (most, most)
    assert float(exam.marks("S002")["percent"]) < 50


def test_every_name_that_users_need_is_in_the_manual():
    for module in walk_packages(examgen.__path__, "examgen."):
        if module.name != "examgen.__main__":
            import_module(module.name)
    assert [name for name in Mistake.known if f"`{name}`" not in page("marking.md")] == []
    manual = page("authoring_python.md") + page("python.md")
    assert [n for n in examgen.__all__ if f"{n}(" not in manual and f".{n}`" not in manual] == [
        "Given"
    ]
    for template in Bank().templates():
        assert f"images/templates/{template.name}.png" in page("templates.md")
        assert [name for name in template.options if f"`{name}`" not in page("templates.md")] == []


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text("utf-8")):
        linked = path.parent / target if target else path
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
