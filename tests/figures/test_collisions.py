"""No label touches anything, and the check that says so can fail."""

from dataclasses import replace
from math import sin
from random import Random

import pytest

from examgen.figures.canvas import Canvas
from examgen.figures.drawing import Drawing, Label, Pen, Shape
from examgen.figures.frameworks import framework_figure
from examgen.figures.plots import Curve, plot
from examgen.topics.bars.figure import bar_figure
from examgen.topics.interpolation.figure import interpolation_figure
from examgen.topics.springs.figure import spring_figure
from tests.figures import sketches
from tests.figures.collisions import collisions


def element(rng):
    xs = tuple(rf"$x_{{{n}}} = {rng.randrange(2000)}\,\mathrm{{mm}}$" for n in (1, 2))
    values = tuple(
        rf"$T_{{{n}}} = {rng.randrange(-99, 999)}\,{{}}^{{\circ}}\mathrm{{C}}$" for n in (1, 2)
    )
    point = rng.choice((0, 0.5, 1, rng.random(), rng.random()))
    return interpolation_figure(xs, values, point, rng.choice(("$P$", "", f"$P$, {xs[0]}")))


def graph(rng):
    x_size, y_size = (10 ** rng.uniform(-9, 9) for _ in "xy")
    offset = rng.choice((0, 0, 2, -2, 1000))
    curves = [
        Curve(
            [
                (x * x_size, (sin(x * n) + offset) * y_size)
                for x in range(rng.choice((0, 1, 3, 30)))
            ],
            rng.choice(("", "Exact", "Finite elements", f"$N_{{{n}}}$")),
            *(rng.random() < 0.3 for _ in range(3)),
        )
        for n in range(rng.randrange(6))
    ]
    size = {"width": rng.choice((180, 300, 430)), "height": rng.choice((80, 110, 180))}
    return plot(curves, "$x$ (mm)", r"$\sigma$ (MPa)", log=rng.random() < 0.3, **size)


FIGURES = {
    "bars": (500, lambda rng: bar_figure(sketches.bar(rng))),
    "springs": (300, lambda rng: spring_figure(sketches.springs(rng))),
    "trusses": (500, lambda rng: framework_figure(sketches.truss(rng))),
    "unruly bars": (150, lambda rng: bar_figure(sketches.unruly(rng, plane=False))),
    "unruly springs": (100, lambda rng: spring_figure(sketches.unruly(rng, plane=False))),
    "unruly trusses": (80, lambda rng: framework_figure(sketches.unruly(rng, plane=True))),
    "elements": (40, element),
    "plots": (400, graph),
}


@pytest.mark.parametrize("kind", FIGURES)
def test_nothing_collides(kind):
    count, draw = FIGURES[kind]
    assert collisions([draw(Random(seed)) for seed in range(count)]) == []


def test_one_chain_of_dimensions_keeps_clear_of_the_labels_of_the_other():
    assert collisions([framework_figure(sketches.unruly(Random(10198), plane=True))]) == []


def test_a_wide_first_tick_stays_inside_a_plot():
    curve = Curve([(1.0001e-7, 0), (1.0004e-7, 1)])
    assert collisions([plot([curve], "$x$", "$y$", width=430)]) == []


def test_the_check_finds_each_kind_of_fault():
    def stroke(*points, width=1, **more):
        return {"shapes": (Shape((points,), Pen(width), **more),)}

    # "Steel" is 20 pt wide and 6.2 pt high, so it covers x = 40 to 60 and y = 20 to 26.2.
    clean = Drawing(100, 50, labels=(Label(50, 20, "Steel"),), **stroke(10 + 10j, 90 + 10j))
    cases = [
        ({"labels": (*clean.labels, Label(61, 22, "2"))}, "Steel touches 2"),
        (stroke(30 + 5j, 70 + 45j), "Steel touches a stroke"),
        (stroke(10 + 17j, 90 + 17j, width=8), "Steel touches a stroke"),
        (stroke(10 + 5j, 30 + 30j, 70 + 30j, 90 + 5j, curved=True), "Steel touches a stroke"),
        (stroke(25, 25 + 40j) | {"origin": 25 + 5j}, "Steel touches a stroke"),
        (stroke(5 + 5j, 95 + 5j, 95 + 45j, 5 + 45j, fill=0.5), "Steel lies on a filled shape"),
        ({"labels": (Label(92, 20, "Steel"),)}, "Steel leaves the box"),
        (stroke(10 + 10j, 101 + 10j), "a stroke leaves the box"),
        ({"width": 431}, "it is 431 pt wide"),
    ]
    found = collisions([clean, *(replace(clean, **change) for change, _ in cases)])
    assert found == [f"drawing {n}: {fault}" for n, (_, fault) in enumerate(cases, start=1)]


def test_the_check_catches_a_placer_that_does_not_look(monkeypatch):
    monkeypatch.setattr(Canvas, "fits", lambda *_: True)
    assert collisions([framework_figure(sketches.truss(Random(seed))) for seed in range(30)])
