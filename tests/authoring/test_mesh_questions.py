"""Questions on plane models, written with no code."""

import shutil
from pathlib import Path

import pytest

from tests.sitting import Sitting, pdf_text

CASES = Path(__file__).parent / "cases"

RECTANGLE = """
title = "Conductance"
text = "Find the matrix."
ask = ["ke1"]
[model]
kind = "heat"
nodes = [[0, 0], ["40 mm", 0], ["40 mm", "20 mm"], [0, "20 mm"]]
elements = [{ nodes = [2, 3, 4, 1], k = ["60 W/(m*degC)"], t = "100 mm" }]
"""


@pytest.mark.parametrize("name", ["cylinder", "conductance"])
def test_a_mesh_with_ranges_is_typeset_and_its_key_earns_full_marks(tmp_path, name):
    (tmp_path / "bank").mkdir()
    shutil.copy(CASES / f"{name}.toml", tmp_path / "bank")
    exam = Sitting(tmp_path, f'bank = "bank"\n[[question]]\ntemplate = "{name}"\n')
    assert "Warning" not in exam.generate(pdf=True).stderr
    assert set(exam.statuses(exam.keys()).values()) == {"correct"}


def test_an_elements_matrix_follows_the_order_of_nodes_that_the_paper_prints(tmp_path):
    (tmp_path / "bank").mkdir()
    (tmp_path / "bank/rectangle.toml").write_text(RECTANGLE)
    exam = Sitting(tmp_path, 'bank = "bank"\n[[question]]\ntemplate = "rectangle"\n')
    exam.generate(pdf=True)
    keys = {row["part"]: float(row["value"]) for row in exam.table("private/key.csv")}
    # k t / 6 = 1, and the first side is upright: a/b = 2 along it, and b/a = 1/2 across it.
    assert [keys[f"ke1_1_{j}"] for j in (1, 2, 3, 4)] == pytest.approx([5, -3.5, -2.5, 1])
    [paper] = tmp_path.glob("**/handout/papers/*.pdf")
    assert "has nodes 2, 3, 4, 1" in " ".join(pdf_text(paper).split())
