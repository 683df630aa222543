import subprocess
import sys

from tests.sitting import pdf_text, rows, run


def test_the_demo_shows_the_whole_loop(tmp_path):
    said = run("demo", "--out", tmp_path).stdout
    assert "invented" in said
    assert "simulated" in said
    marks, parts = (rows(tmp_path / f"results/{name}.csv") for name in ("marks", "parts"))
    assert len(marks) == len(list((tmp_path / "handout/papers").glob("*.pdf"))) == 30
    assert {"correct", "follow_through", "wrong", "unreadable"} <= {row["status"] for row in parts}
    diagnosed = next(row for row in parts if row["note"].startswith("This is what you get with"))
    feedback = pdf_text(tmp_path / f"results/feedback/{diagnosed['student_id']}.pdf")
    assert "This is what you get with" in feedback
    assert "Equilibrium check" in feedback
    assert "Your answers are right for" in said
    assert "your paper says" in pdf_text(
        tmp_path / f"results/feedback/{marks[1]['student_id']}.pdf"
    )


def test_help_loads_no_large_library():
    command = [sys.executable, "-X", "importtime", "-m", "examgen", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
    assert "generate" in result.stdout
    assert "typer" in loaded
    assert not loaded & {"numpy", "pandas", "pydantic", "pylatex", "rich", "sympy"}
