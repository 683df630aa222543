"""The functions that a notebook uses."""

import re
import subprocess
import sys

import pandas as pd
import pytest

import examgen
from tests.sitting import FIXED_THERMAL, ROOT, Sitting, questions, run

QUICK = {"pdf": False, "jobs": 1}


@pytest.fixture
def made(tmp_path):
    exam = Sitting(tmp_path, FIXED_THERMAL + questions("symbolic_bar"))
    (tmp_path / "class.csv").write_text("student_id,name\n007,Ada Invented\n010,Ben Invented\n")
    return examgen.generate(str(exam.exam), roster=tmp_path / "class.csv", out=exam.out, **QUICK)


def test_tables_are_those_of_the_files_and_nothing_is_printed(capfd, made):
    answers = pd.DataFrame({"student_id": ["007"], "Q1.u2": [0.2203], "Q1.sigma1": [float("nan")]})
    marked = examgen.grade(made.folder, answers, **QUICK)
    assert capfd.readouterr() == ("", "")
    for table, name in [
        (made.key, "private/key.csv"),
        (made.givens, "private/givens.csv"),
        (marked.marks, "results/marks.csv"),
        (marked.parts, "results/parts.csv"),
        (marked.review, "results/review.csv"),
    ]:
        stored = pd.read_csv(made.folder / name, dtype={"student_id": str})
        assert list(table) == list(stored)
        assert list(table["student_id"]) == list(stored["student_id"])
    assert made.key["value"][0] == pytest.approx(0.22030493)
    assert list(marked.parts["status"][:2]) == ["correct", "blank"]
    assert marked.marks["total"].dtype == made.key["marks"].dtype == float
    assert list(marked.marks["total"].isna()) == [False, True]


def test_mistakes_raise_input_error(made, tmp_path):
    with pytest.raises(examgen.InputError, match=r"nowhere\.csv"):
        examgen.grade(made.folder, [tmp_path / "nowhere.csv"], **QUICK)
    with pytest.raises(examgen.InputError, match="--count"):
        examgen.generate(tmp_path / "exam.toml", count=0, out=tmp_path / "other", **QUICK)
    with pytest.raises(examgen.InputError, match="kind"):
        examgen.solve({"kind": "sprung"})


def test_the_manual_s_script(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    run("init")
    [script] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    exec(script, {})
    printed = capsys.readouterr().out.split()
    assert (printed[0], printed[-1]) == ("100.0", "2.0")


def test_help_loads_no_large_library():
    code = "import sys, examgen.cli; print({'numpy', 'pandas', 'pydantic'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
