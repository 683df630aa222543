"""A reader who cannot see a figure is told all that it shows."""

from contextlib import suppress
from dataclasses import replace

import pytest

from examgen import Bar, Material, Segment
from examgen.authoring.bank import Bank
from examgen.authoring.instance import Numerical
from examgen.errors import InputError
from examgen.problems.content import Figure
from examgen.problems.figure_words import figure_in_words, unexplained_labels
from examgen.problems.show import Show
from examgen.quantities.units import Units
from examgen.workflow.load import load_exam_or_template

TEMPLATES = [template.name for template in Bank(()).templates()]


def draws(name, *options):
    plan = load_exam_or_template(name, options).plan(1)
    for n in range(3):
        with suppress(InputError):
            instance = plan.build(plan.given(str(n)))
            if isinstance(instance, Numerical) and instance.answers:
                yield plan, instance


def figures(instance):
    return [b for b in instance.problem.statement(instance.show) if isinstance(b, Figure)]


def heard(plan, instance):
    """The statement, with sentences in place of each figure."""
    return [
        figure_in_words(b, instance.problem, instance.show) if isinstance(b, Figure) else b
        for b in plan.pose(plan.variant(instance)).statement
    ]


@pytest.mark.parametrize("name", TEMPLATES)
def test_no_quantity_stands_in_a_figure_without_a_meaning(name):
    """If this fails, say what the label measures in the figure's `details`."""
    for plan, drawn in draws(name):
        instance = plan.replay(drawn.givens, None) if drawn.symbols else drawn
        for figure in figures(instance):
            assert unexplained_labels(figure, instance.problem, instance.show) == []


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_given_that_changes_an_answer_changes_the_words(name):
    """Turned round, too: an arrow's direction is in no label."""
    for plan, instance in list(draws(name))[:1]:
        if instance.symbols or not figures(instance):
            continue
        words = heard(plan, instance)
        for given in instance.givens:
            for factor in () if isinstance(given.value, str) else (1.25, -1):
                changed = replace(given, value=factor * given.value)
                try:
                    other = plan.replay([changed if g is given else g for g in instance.givens])
                    same, said = other.answers == instance.answers, heard(plan, other)
                except (InputError, ValueError):
                    continue
                assert same or said != words, f"{given.name} times {factor}"


def test_the_sentences_of_a_bar_with_a_gap():
    steel, show = Material(E=200e3), Show(Units())
    bar = Bar([Segment(steel, 300, 100), Segment(steel, 200, 50)]).fixed(1).loaded(2, -4000)
    bar.model.gaps[3] = 0.5
    said = " ".join(figure_in_words(bar.figure(show), bar, show))
    assert said.replace(r"\,\mathrm", " ").translate(str.maketrans("", "", "${}")) == (
        "Node 1 is at x = 0; node 2 is at x = 300 mm; node 3 is at x = 500 mm. "
        "Element 1 joins nodes 1 and 2. Element 2 joins nodes 2 and 3. Node 1 is held at u_1 = 0. "
        "A rigid wall stands 0.5 mm from node 3, along +x. "
        "A force of 4 kN acts at node 2, along -x."
    )
