"""The geometry of a mesh's triangles and quadrilaterals, whatever is solved on them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from examgen.fem import quadrilateral, triangle
from examgen.fem.isoparametric import GRADIENT
from examgen.fem.model import ModelError, Point, require_node
from examgen.fem.working import AREA, Working

Edge = tuple[int, int]
GAUSS_POINTS = tuple((a / math.sqrt(3), b / math.sqrt(3)) for a, b in quadrilateral.CORNERS)
_FLAT = 1e-10  # twice the area of a corner, as a share of the longest side squared


class Sample(NamedTuple):
    """The shape functions at a point, their slopes, and the area that the point stands for."""

    N: Sequence[float]
    by_x: Sequence[float]
    by_y: Sequence[float]
    area: float


@dataclass(frozen=True, slots=True, kw_only=True)
class MeshElement:
    """A linear triangle in either order, or a bilinear quadrilateral anticlockwise."""

    nodes: tuple[int, ...]
    corners: tuple[Point, ...]
    thickness: float = 1

    # Where a triangle's B holds each dN/dx, and then each dN/dy.
    entries: ClassVar[tuple[str, ...]]

    @property
    def sense(self) -> int:
        """1 if its nodes run anticlockwise, and else -1."""
        return 1 if _turn(*self.corners[:3]) > 0 else -1

    @property
    def edges(self) -> list[Edge]:
        """Anticlockwise."""
        nodes = self.nodes[:: self.sense]
        return list(zip(nodes, (*nodes[1:], nodes[0]), strict=True))

    def place(self, node: int) -> Point:
        return self.corners[self.nodes.index(node)]

    def edge_length(self, edge: Edge) -> float:
        (xi, yi), (xj, yj) = map(self.place, edge)
        return math.sqrt((xj - xi) ** 2 + (yj - yi) ** 2)

    def outward(self, edge: Edge) -> Point:
        (xi, yi), (xj, yj) = map(self.place, edge)
        length = self.edge_length(edge) * (1 if edge in self.edges else -1)
        return (yj - yi) / length, (xi - xj) / length

    def differences(self) -> list[float]:
        """A triangle's b and then c, node by node: 2A times the slopes."""
        terms, sense = triangle.coefficients(self.corners), self.sense
        return [sense * term for term in (*terms.b, *terms.c)]

    def write_geometry(self, n: int, work: Working) -> None:
        if len(self.nodes) == 4:
            work.step(f"A{n}", AREA, self.centre(n, work).area)
            return
        doubled = 2 if work.slips(triangle.AREA_DOUBLED) else 1
        work.step(f"A{n}", AREA, doubled * abs(_turn(*self.corners)) / 2)
        names = work.matrices[f"B{n}"] = [f"B{n}_{entry}" for entry in self.entries]
        for name, slope in zip(names, self._slopes(n, work), strict=True):
            work.step(name, GRADIENT, slope)

    def _slopes(self, n: int, work: Working) -> list[float]:
        divisor = work[f"A{n}"] * (1 if work.slips(triangle.DIVIDED_BY_AREA) else 2)
        return [term / divisor for term in self.differences()]

    def centre(self, n: int, work: Working, from_area: bool = False) -> Sample:
        """A triangle's slopes are those written down, or else are found again from its area."""
        if len(self.nodes) == 4:
            return self._mapped((0, 0), 4)
        slopes = self._slopes(n, work) if from_area else [work[f"B{n}_{e}"] for e in self.entries]
        return Sample((1 / 3,) * 3, slopes[:3], slopes[3:], work[f"A{n}"])

    def samples(self, n: int, work: Working) -> list[Sample]:
        """The points of integration."""
        if len(self.nodes) == 3:
            return [self.centre(n, work)]
        return [self._mapped(at, 1) for at in GAUSS_POINTS]

    def _mapped(self, at: Point, weight: float) -> Sample:
        natural = quadrilateral.slopes(at)
        J = quadrilateral.jacobian(self.corners, natural)
        determinant = J[0][0] * J[1][1] - J[0][1] * J[1][0]
        by_x, by_y = quadrilateral.gradients(J, determinant, natural)
        return Sample(quadrilateral.shapes(at), by_x, by_y, weight * determinant)


def corners_of(points: Sequence[Point], nodes: Sequence[int], n: int) -> tuple[Point, ...]:
    """Those of element n, if they make a sound triangle or quadrilateral."""
    if len(nodes) not in (3, 4):
        raise ModelError(f"Element {n} has {len(nodes)} nodes. In a plane it needs three or four.")
    for node in nodes:
        require_node(node, len(points), f"Element {n}")
        if nodes.count(node) > 1:
            raise ModelError(f"Element {n} is degenerate: it names node {node} twice.")
    corners = tuple(points[node - 1] for node in nodes)
    bends = [(corners[i - 1], p, corners[(i + 1) % len(nodes)]) for i, p in enumerate(corners)]
    least = _FLAT * max(math.dist(a, b) for a, b, _ in bends) ** 2
    turns = [_turn(*bend) for bend in bends]
    for i, turn in enumerate(turns):
        if abs(turn) <= least:
            a, b, c = sorted(nodes[(i + step) % len(nodes)] for step in (-1, 0, 1))
            raise ModelError(
                f"Element {n} is degenerate: its nodes {a}, {b} and {c} lie in one line. "
                "Move one of them."
            )
    if len(nodes) == 4 and min(turns) < 0:
        fault = f"at node {nodes[turns.index(min(turns))]}" if max(turns) > 0 else "throughout"
        raise ModelError(
            f"Element {n} is inverted: its Jacobian is negative {fault}. List its four nodes "
            "anticlockwise round a convex outline."
        )
    return corners


def boundary(elements: Sequence[MeshElement]) -> dict[Edge, int]:
    """The outer edges, anticlockwise round the body, each with the number of its element."""
    owners: dict[Edge, int] = {}
    for n, element in enumerate(elements, start=1):
        for edge in element.edges:
            other = owners.setdefault(edge, n)
            if {*elements[other - 1].nodes} != {*element.nodes}:
                raise ModelError(
                    f"Element {n} overlaps element {other}, so one of them is inverted: both lie "
                    f"on the same side of the edge between nodes {edge[0]} and {edge[1]}. Check "
                    "their nodes and coordinates."
                )
    return {(i, j): n for (i, j), n in owners.items() if (j, i) not in owners}


def along_edge(length: float, depths: Point, values: Point) -> Iterator[float]:
    """The two nodes' shares of a load per area. It and the edge's depth both vary linearly."""
    for (d, other_d), (own, other) in ((depths, values), (depths[::-1], values[::-1])):
        yield length * ((3 * d + other_d) * own + (d + other_d) * other) / 12


def _turn(a: Point, b: Point, c: Point) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
