from collections import Counter
from hashlib import sha256
from itertools import combinations

import pytest

from examgen.quantities.stable_random import stable_random
from tests.sitting import FIXED_THERMAL, Sitting, questions, run

SIX = questions("stepped_bar", "penalty", "thermal", "truss", "spring_cluster", "shape_function")
# Only P2 varies.
FEW = FIXED_THERMAL.replace("P2 = 300", "P2 = [80, 100, 120]")


def by_student(exam, file, question="1"):
    found = {}
    for row in exam.table(f"private/{file}.csv"):
        if row["question"] == question:
            found.setdefault(row["student_id"], []).append(row)
    return found


def test_the_roster_order_and_the_jobs_change_nothing(tmp_path):
    body = SIX + FEW
    roster = [f"{n},Invented {n}" for n in range(1, 41)]
    first, second = Sitting(tmp_path / "a", body), Sitting(tmp_path / "b", body)
    first.generate(roster)
    second.generate(roster[::-1], "--jobs", 2)
    for name in ("record.json", "key.csv", "givens.csv"):
        assert (first.out / "private" / name).read_bytes() == (
            second.out / "private" / name
        ).read_bytes()


def test_a_draw_is_a_standard_hash():
    digest = 0x71AEA641C31E3B597FBE9688CCB1D710  # printf 'seed|é' | b2sum -l 128
    assert stable_random("seed|é", 1000) == stable_random("seed|e\u0301", 1000) == digest % 1000


def test_every_machine_draws_the_same_givens(tmp_path):
    # Drawn on x86-64. Only a change to these templates or to what is fair may change it.
    exam = Sitting(tmp_path, SIX)
    exam.generate(20)
    givens = (exam.out / "private/givens.csv").read_bytes()
    assert sha256(givens).hexdigest()[:16] == "bb3829d0e7f0ee6c"


def test_a_secret_seed_is_drawn_and_kept(tmp_path):
    first, second = (Sitting(tmp_path / name, SIX, 'title = "T"\n') for name in "ab")
    first.generate()
    second.generate()
    keys = first.keys()
    assert keys != second.keys()
    first.generate(2)
    assert first.keys() == keys


def test_no_student_can_use_anothers_answers(tmp_path):
    narrow = FIXED_THERMAL.replace("P2 = 300", "P2 = { from = 60, to = 160, step = 0.1 }")
    exam = Sitting(tmp_path, narrow)
    assert "share" not in exam.generate(25).stderr
    for first, second in combinations(by_student(exam, "key").values(), 2):
        assert any(
            abs(float(a["value"]) - float(b["value"]))
            > max(float(a["tolerance"]), float(b["tolerance"]))
            for a, b in zip(first, second, strict=True)
        )


def test_too_few_variants_are_shared_evenly(tmp_path):
    exam = Sitting(tmp_path, FEW)
    assert "only 3 distinct fair variants" in exam.generate(10).stderr
    loads = Counter(row["value"] for row in exam.table("private/givens.csv") if row["name"] == "P2")
    assert sorted(loads.values()) == [3, 3, 4]


def test_ranges_with_no_fair_draw_are_refused(tmp_path):
    exam = Sitting(
        tmp_path, questions("thermal") + "givens = { P2 = { from = 9000, to = 9900, step = 100 } }"
    )
    error = exam.generate(status=2).stderr
    assert "question 1" in error
    assert "yield strength" in error
    assert "P2" in error
    assert not (exam.out / "private/record.json").exists()


def test_givens_fixed_on_purpose_get_a_warning(tmp_path):
    exam = Sitting(tmp_path, questions("thermal") + "givens = { P2 = 9000 }")
    assert "yield strength" in exam.generate().stderr
    assert [r["value"] for r in exam.table("private/givens.csv") if r["name"] == "P2"] == ["9000"]


def test_givens_are_taken_in_their_own_units(tmp_path):
    exam = Sitting(
        tmp_path,
        FIXED_THERMAL.replace("P2 = 300", 'P2 = "0.3 MN"').replace("L1 = 200", 'L1 = "0.2 m"'),
    )
    exam.generate()
    assert float(exam.keys()["Q1.u2"]) == pytest.approx(0.22030493)


@pytest.mark.parametrize(("modulus", "named"), [(70, ["Aluminium"]), (33, [])])
def test_an_instructors_modulus_is_not_given_another_materials_name(tmp_path, modulus, named):
    exam = Sitting(tmp_path, questions("stepped_bar") + f"givens = {{ E1 = {modulus} }}")
    exam.generate(8)
    names = {r["value"] for r in exam.table("private/givens.csv") if r["name"] == "material1"}
    assert sorted(names) == named


def test_both_cases_of_the_gap_occur_if_asked_for(tmp_path):
    exam = Sitting(tmp_path, questions("gap") + 'options.case = "either"')
    exam.generate(60)
    touches = Counter(r["value"] != "0" for r in exam.table("private/key.csv") if r["part"] == "R3")
    assert min(touches[True], touches[False]) >= 10


def test_a_pool_gives_different_templates_of_equal_marks(tmp_path):
    pool = '[[question]]\npool = ["thermal", { template = "shape_function" }]\nmarks = 6\n'
    exam = Sitting(tmp_path, pool * 2)
    exam.generate(12)
    firsts = {number: by_student(exam, "key", number) for number in "12"}
    pairs = {(firsts["1"][s][0]["part"], firsts["2"][s][0]["part"]) for s in firsts["1"]}
    assert pairs == {("u2", "xi"), ("xi", "u2")}
    exam.grade({student: exam.keys(student) for student in firsts["1"]})
    assert {row["total"] for row in exam.table("results/marks.csv")} == {"12"}


def test_no_theory_question_repeats_within_a_paper(tmp_path):
    exam = Sitting(
        tmp_path, (questions("concepts") + 'options = { topics = "steps", count = 2 }\n') * 3
    )
    exam.generate(10)
    items = [
        (r["student_id"], r["value"])
        for r in exam.table("private/givens.csv")
        if "item" in r["name"]
    ]
    assert len(set(items)) == len(items) == 60


def test_check_reports_rejections_and_spread():
    report = run("check", "thermal", "--draws", 100).stdout
    assert "100 draws" in report
    assert "yield strength" in report
    assert "sigma1" in report
    assert "median" in report


@pytest.mark.parametrize(
    ("units", "givens"),
    [
        # u3 = 0.2526 may be written 0.253, from which u2 = 0.170 and the error is 1.5 % out.
        ("SI", "material = 'Titanium', A = 2300, L1 = 15, L2 = 15, L3 = 7"),
        # K holds 152250, and rounding it up gives u2 = 0.0214 for 0.02148.
        ("US", "material = 'Brass', A = 3.8, L1 = 65, L2 = 60, L3 = 20"),
        # The error is 13 times as uncertain as sigma1.
        ("SI", "material = 'Titanium', A = 1300, L1 = 4, L2 = 8, L3 = 16"),
    ],
)
def test_roundings_that_cost_a_sound_student_marks_are_noticed(tmp_path, units, givens):
    body = f"options = {{ elements = 3 }}\ngivens = {{ {givens} }}\n"
    exam = Sitting(tmp_path, f'units = "{units}"\n' + questions("self_weight") + body)
    assert "rounded numbers misses the tolerance of error" in exam.generate().stderr
