"""released/ was made by the first release, whose ranges and formulas were other ones."""

import shutil
from pathlib import Path

from tests.sitting import Sitting


def test_it_takes_late_students_and_follows_through(tmp_path):
    exam = Sitting(tmp_path, "")
    shutil.copytree(Path(__file__).parent / "released", tmp_path, dirs_exist_ok=True)
    warnings = exam.generate(3).stderr
    assert "it adds mm and a plain number" in warnings
    assert "A1 is asked" in warnings
    for student in ("S001", "S003"):
        keys = exam.keys(student)
        slips = ("Q2.A1", "Q5.delta1", "Q5.sigma1", "Q5.force1")
        answers = keys | {part: f"{1.1 * float(keys[part]):.5g}" for part in slips}
        answers["Q2.u2"] = f"{float(keys['Q2.u2']) / 1.1:.5g}"
        assert "no longer" not in exam.grade({student: answers}).stderr
        statuses = {part: row["status"] for part, row in exam.parts(student).items()}
        assert statuses["Q2.u2"] == statuses["Q5.sigma1"] == "follow_through"
        assert statuses["Q1.ux3"] == statuses["Q3.ux2"] == statuses["Q4.uy3"] == "correct"
