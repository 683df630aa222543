"""A seeded sample of the study that benchmarks/fairness.py runs in full."""

import pytest

from tests.students.study import TARGETS, students, study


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
