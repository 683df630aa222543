import pytest

from examgen.exam.file import read_exam
from examgen.variants.by_hand import ByHand, hand_solutions
from examgen.workflow.folder import setup_of
from tests.sitting import questions

NAMES = ["gap", "penalty", "thermal", "truss", "beam", "heat_2d"]


@pytest.mark.parametrize("name", NAMES)
def test_sharing_the_assembly_changes_no_rounded_solution(tmp_path, name):
    (file := tmp_path / "exam.toml").write_text(f'title = "T"\n{questions(name)}')
    plan, compared = setup_of(read_exam(file)[0], file).plan(1), 0
    for n in range(15):
        draw = plan.build(plan.given(f"draw {n}"))
        _, *others = hand_solutions(draw.problem, draw.exact)
        for work in others:
            draw.problem.work(afresh := ByHand(draw.exact, work.forced))
            assert work.routes == afresh.routes
            compared += 1
    assert compared
