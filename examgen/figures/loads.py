"""Point loads, as the figures draw them."""

from collections.abc import Iterable
from dataclasses import replace

from examgen.figures.sketch import Force
from examgen.figures.space import unit


def distinct(forces: Iterable[Force]) -> list[Force]:
    """Forces that would share an arrow become one, labelled as a sum. Nil forces have no arrow."""
    arrows: dict[tuple[int, float, float], Force] = {}
    for force in forces:
        if force.dx or force.dy:
            direction = unit(complex(force.dx, force.dy))
            key = (force.node, round(direction.real, 6), round(direction.imag, 6))
            labels = [arrows[key].label, force.label] if key in arrows else [force.label]
            label = " + ".join(filter(None, labels))
            arrows[key] = replace(force, dx=direction.real, dy=direction.imag, label=label)
    return list(arrows.values())
