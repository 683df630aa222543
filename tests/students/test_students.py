"""A seeded sample of the study that benchmarks/fairness.py runs in full."""

import pytest

from tests.students.enrolment import students
from tests.students.findings import TARGETS
from tests.students.study import study


@pytest.mark.parametrize("template", students())
def test_simulated_students_are_marked_fairly(template):
    student = students()[template]
    findings = study(student, max(12, len(student.setups)))
    for measure, target in TARGETS.items():
        # A sample this small cannot tell one miss from a share of 1 %, so it may hold one.
        if findings.share(measure) is None:
            continue
        misses = [story for own, story in findings.shortfalls if own == measure]
        allowed = target < 1 and len(misses) <= 1
        assert allowed or findings.share(measure) >= target, f"{measure}: " + "\n".join(misses[:3])


@pytest.mark.parametrize("template", ["spring_cluster", "truss_stress", "convergence"])
def test_one_cause_costs_little_and_gaming_earns_little(template):
    findings = study(students()[template], 8, games_every=1)
    assert min(findings.share("misread"), findings.share("unit")) >= 0.6
    assert findings.share("charged") == 1
    assert findings.share("invented") >= 0.6
