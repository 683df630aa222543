"""Every shipped template, in both systems of units, and with each value of each option in one."""

import pytest

from examgen.authoring.bank import Bank
from examgen.problems.content import Figure
from examgen.processes.workers import Workers
from examgen.records.record import Student
from examgen.variants.assign import assign
from examgen.workflow.issuing.outline import outline_of
from examgen.workflow.load import load_exam_or_template
from tests.figures.collisions import collisions
from tests.sitting import Sitting, run

TEMPLATES = {template.name: template for template in Bank().templates()}
DRAWS = 12


def settings(name, units):
    """The defaults, and then each option changed alone. The two systems take those in turn."""
    changes = [
        {option_name: value}
        for option_name, option in TEMPLATES[name].options.items()
        for value in option.choices
        if value != option.default
    ]
    return [{}, *changes[units == "US" :: 2]]


def toml(value):
    return str(value).lower() if isinstance(value, bool) else repr(value)


@pytest.mark.parametrize("name", TEMPLATES)
def test_check_passes(name):
    assert " 0 errors" in run("check", name, "--draws", 40).stdout


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("name", TEMPLATES)
def test_every_option_typesets_inside_the_margins_and_its_key_earns_full_marks(
    tmp_path, name, units
):
    body = "".join(
        f'[[question]]\ntemplate = "{name}"\n'
        + "".join(f"options.{key} = {toml(value)}\n" for key, value in options.items())
        for options in settings(name, units)
    )
    exam = Sitting(tmp_path, f'units = "{units}"\n{body}')
    assert "Warning" not in exam.generate(pdf=True).stderr
    wanted = "pending" if name == "written" else "correct"
    assert set(exam.statuses(exam.keys()).values()) == {wanted}


@pytest.mark.parametrize("name", [name for name, t in TEMPLATES.items() if t.topic != "theory"])
def test_no_label_collides_in_real_draws(name):
    drawings = []
    students = [Student(str(n)) for n in range(DRAWS)]
    for units in ("SI", "US"):
        for options in settings(name, units):
            setup = load_exam_or_template(
                name, [f"{k}={toml(v)}" for k, v in options.items()], units
            )
            with Workers(1) as workers:
                papers = assign(setup, "figures", students, (), workers).papers
            for paper in papers:
                [posed] = outline_of(setup, paper.variants)
                blocks = [*posed.statement, *posed.solution]
                drawings += [block.drawing for block in blocks if isinstance(block, Figure)]
    assert len(drawings) >= 2 * DRAWS
    assert collisions(drawings) == []
