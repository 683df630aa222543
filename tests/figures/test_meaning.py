"""A figure says what its sketch says: students solve from it."""

from collections import Counter
from dataclasses import replace
from itertools import combinations, product
from math import nan
from random import Random

import pytest

from examgen.figures.frameworks import framework_figure
from examgen.figures.lanes import assign_lanes
from examgen.figures.plots import Curve, plot
from examgen.figures.sketch import Force, Member, Restraint, Sketch
from examgen.topics.bars.figure import bar_figure
from examgen.topics.interpolation.figure import interpolation_figure
from examgen.topics.springs.figure import spring_figure
from tests.figures import sketches
from tests.figures.collisions import painted

KINDS = [
    (sketches.bar, bar_figure),
    (sketches.springs, spring_figure),
    (sketches.truss, framework_figure),
]
TWO_BARS = Sketch(
    [(0, 0), (4000, 0), (0, 3000)],
    [Member((1, 2)), Member((2, 3))],
    [Restraint(1, "pin"), Restraint(3, "pin")],
    length_label=lambda length: f"{length:g} mm",
)


def texts(drawing):
    return [label.tex for label in drawing.labels]


def dots(drawing, radius):
    shapes = painted(drawing)
    return [
        complex(*p[0]) for p, half, _ in shapes if p[0] == p[1] and half == pytest.approx(radius)
    ]


def only_load(drawing):
    """The tail and the tip of the one heavy arrow."""
    shapes = painted(drawing)
    (index,) = (n for n, (_, half, _) in enumerate(shapes) if half == pytest.approx(0.65))
    return complex(*shapes[index][0][0]), complex(*shapes[index + 1][0][0])


@pytest.mark.parametrize(("make", "draw"), KINDS)
def test_every_number_and_label_is_shown_and_always_alike(make, draw):
    for seed in range(100):
        sketch = make(Random(seed))
        drawing = draw(sketch)
        numbers = [*range(1, len(sketch.nodes) + 1), *range(1, len(sketch.members) + 1)]
        assert Counter(filter(str.isdigit, texts(drawing))) == Counter(map(str, numbers))
        rejoined = "".join(texts(drawing)).replace("=$$", "= ")
        for part in (*sketch.members, *sketch.restraints, *sketch.forces):
            assert part.label in rejoined
        assert draw(make(Random(seed))) == drawing


@pytest.mark.parametrize(("node", "sign", "hanging"), [*product((1, 2, 3), (1, -1), (False, True))])
def test_a_load_on_a_bar_touches_its_node_and_points_its_way(node, sign, hanging):
    members, wall = [Member((2, 1)), Member((2, 3))], [Restraint(1, "wall")]
    loads = [Force(node, sign, 0, "$P$")]
    drawing = bar_figure(Sketch([(0, 0), (5, 0), (900, 0)], members, wall, loads, hanging=hanging))
    tail, tip = only_load(drawing)
    assert (tip - tail) / abs(tip - tail) == pytest.approx(sign * (-1j if hanging else 1))
    gaps = [min(abs(dot - tail), abs(dot - tip)) for dot in dots(drawing, 2.1)]
    assert gaps.pop(node - 1) < 2.5
    assert min(gaps) > 12


@pytest.mark.parametrize(("node", "way"), [*product((1, 2, 3), (1, -1, 1j, -1j, 0.6 - 0.8j))])
def test_a_load_on_a_truss_is_at_its_node_and_points_its_way(node, way):
    drawing = framework_figure(replace(TWO_BARS, forces=[Force(node, way.real, way.imag, "$P$")]))
    tail, tip = only_load(drawing)
    joint = dots(drawing, 3.1)[node - 1]
    assert (tip - tail) / abs(tip - tail) == pytest.approx(way, abs=0.01)
    assert min(abs(joint - tail), abs(joint - tip)) < 7.5


def test_a_truss_is_to_scale_and_dimensioned_or_says_that_it_is_not():
    drawing = framework_figure(TWO_BARS)
    first, second, third = dots(drawing, 3.1)
    assert (third - first) / (second - first) == pytest.approx(0.75j, abs=0.002)
    assert {"4000 mm", "3000 mm"} <= {*texts(drawing)}
    assert "Not to scale" not in "".join(texts(drawing))
    flat = framework_figure(replace(TWO_BARS, nodes=[(0, 0), (4000, 0), (0, 3)]))
    assert "Not to scale" in "".join(texts(flat))
    assert "3 mm" in texts(flat)


@pytest.mark.parametrize(
    ("angle", "label", "shown"),
    [
        (30, "", [r"$30^{\circ}$"]),
        (150, r"$150^{\circ}$", [r"$30^{\circ}$"]),
        (-45, r"$\theta$", [r"$\theta$"]),
        (60, r"$\delta$", [r"$60^{\circ}$", r"$\delta$"]),
        (90, "", []),
    ],
)
def test_a_roller_is_marked_with_the_angle_that_its_arc_spans(angle, label, shown):
    drawing = framework_figure(replace(TWO_BARS, restraints=[Restraint(2, "roller", angle, label)]))
    assert [tex for tex in texts(drawing) if "\\" in tex] == shown


def test_many_equal_steps_share_one_dimension():
    members = [Member((n, n + 1)) for n in range(1, 20)]
    sketch = Sketch([(50 * n, 0) for n in range(20)], members, length_label=TWO_BARS.length_label)
    assert [tex for tex in texts(bar_figure(sketch)) if "mm" in tex] == [r"$19\times{}$50 mm"]


def test_no_spring_passes_through_a_node_that_it_skips():
    pairs = list(combinations(range(4), 2))
    for counts in product(range(3), repeat=len(pairs)):
        spans = [pair for pair, count in zip(pairs, counts, strict=True) for _ in range(count)]
        springs = list(zip(spans, assign_lanes(spans, [])[0], strict=True))
        for (left, right), lane in springs:
            for node in range(left + 1, right):
                own = [y for span, y in springs if node in span]
                assert not own or lane >= max(own) + 1 or lane <= min(own) - 1, spans
        for ((a, b), y), ((c, d), z) in combinations(springs, 2):
            assert b <= c or d <= a or abs(y - z) >= 1, spans


def test_the_point_in_an_element_cannot_be_measured():
    def draw(point):
        return interpolation_figure(("$a$", "$b$"), ("$c$", "$d$"), point, "$P$")

    assert draw(0.1) == draw(0.4) != draw(0.6) == draw(0.9)


@pytest.mark.parametrize(
    ("points", "log", "x", "y"),
    [
        ([(0, 0), (200, 30), (nan, 1), (600, 37)], False, "$200$", "$30$"),
        ([(1, 100), (10, 1), (1000, 0.01), (2000, 0)], True, "$10$", "$1$"),
    ],
)
def test_a_plotted_point_lines_up_with_its_ticks(points, log, x, y):
    drawing = plot([Curve(points, marked=True)], "$x$", "$y$", log=log)
    marks = dots(drawing, 1.9)
    assert len(marks) == 3
    assert any(label.tex == x and abs(label.x - marks[1].real) < 0.2 for label in drawing.labels)
    assert any(label.tex == y and 1 < marks[1].imag - label.y < 4 for label in drawing.labels)
    assert drawing.width <= 300
    assert drawing.height <= 110
