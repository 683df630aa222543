"""What a figure of springs, bars or a truss must show, before it is laid out.

Nodes and members are numbered from 1 in the order given. Labels are LaTeX in text mode.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

Load = tuple[float, str]  # its size, whose sign gives its sense, and the label of its magnitude


@dataclass(frozen=True, slots=True)
class Member:
    nodes: tuple[int, int]
    label: str = ""  # beside the element's number: a material, or a spring's stiffness
    depth: float = 1.0  # of a bar, relative to the others
    end_depth: float | None = None  # at its second node, if it tapers
    shade: int = 0  # members of one material share a shade
    # These act along its own +y in a beam or frame, and along +x in a bar.
    spread: tuple[Load, Load] | None = None  # at its first node and at its second
    central: Load | None = None
    place: float = 0.5  # of `central`, as a share of the way from its first node
    hinges: tuple[bool, bool] = (False, False)


@dataclass(frozen=True, slots=True)
class Restraint:
    node: int
    kind: Literal["wall", "pin", "roller", "gap", "spring", "guide"]
    angle: float = 0.0  # of a roller's or guide's track, or of a spring; anticlockwise from +x
    label: str = ""  # the width of a gap, a prescribed displacement, or a roller's acute angle


@dataclass(frozen=True, slots=True)
class Force:
    """An arrow along (dx, dy). The label gives its magnitude."""

    node: int
    dx: float
    dy: float
    label: str


@dataclass(frozen=True, slots=True)
class Sketch:
    nodes: Sequence[tuple[float, float]]
    members: Sequence[Member]
    restraints: Sequence[Restraint] = ()
    forces: Sequence[Force] = ()
    # Labels a distance between coordinates. Without it, no dimension lines are drawn.
    length_label: Callable[[float], str] | None = None
    hanging: bool = False  # a bar whose x axis points down
    couples: Sequence[tuple[int, Load]] = ()  # at nodes; anticlockwise is positive
    rigid: bool = False  # whether members are joined rigidly, and not by pins
    numbered: bool = True  # whether a bar shows its nodes and elements
    end_widths: tuple[str, str] | None = None  # labels for the two ends of a tapered plate
