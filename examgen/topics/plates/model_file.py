"""Model files in plane stress, in plane strain or about an axis."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from examgen.fem.model import PLANE, ModelError
from examgen.fem.plane import RINGS, PlaneElement, State, Traction
from examgen.files.validation import Number, Positive
from examgen.problems.mesh_tables import MeshRow, shapes_of
from examgen.problems.model_tables import ElementTable, ModelTable, NodeTable, Spread
from examgen.topics.plates.problem import PlateProblem, RingProblem


class _Element(MeshRow):
    E: Positive
    nu: Number
    t: Positive | None = None
    wx: Number = 0
    wy: Number = 0
    alpha: Number = 0
    dT: Number = 0


class _Support(NodeTable):
    ux: Number | None = None
    uy: Number | None = None
    kx: Positive | None = None
    ky: Positive | None = None

    @model_validator(mode="after")
    def _holds_something(self) -> Self:
        if self.model_fields_set == {"node"}:
            raise ValueError("give 'ux', 'uy' or both, or 'kx' or 'ky' for a spring.")
        return self


class _Load(NodeTable):
    fx: Number = 0
    fy: Number = 0


class _Traction(ElementTable):
    p: Spread = (0, 0)
    tx: Spread = (0, 0)
    ty: Spread = (0, 0)


class PlaneTable(ModelTable):
    name: ClassVar[str] = "plane"
    units: ClassVar[Mapping[str, str]] = {
        "E": "MPa", "t": "mm", "wx": "N/mm^3", "wy": "N/mm^3", "alpha": "1/degC", "dT": "degC",
        "ux": "mm", "uy": "mm", "kx": "N/mm", "ky": "N/mm", "fx": "N", "fy": "N",
        "p": "MPa", "tx": "MPa", "ty": "MPa",
    }  # fmt: skip
    pairs: ClassVar[tuple[str, ...]] = ("p", "tx", "ty")
    plane: State
    elements: Annotated[tuple[_Element, ...], Field(min_length=1)]
    supports: tuple[_Support, ...] = ()
    loads: tuple[_Load, ...] = ()
    tractions: tuple[_Traction, ...] = ()

    def structure(self) -> PlateProblem:
        elements, thin = [], self.plane == "stress"
        for n, (row, shape) in enumerate(
            zip(self.elements, shapes_of(self, self.elements), strict=True), 1
        ):
            if not (-1 < row.nu < 0.5 or (thin and row.nu == 0.5)):
                raise ModelError(f"Element {n} has nu = {row.nu:g}. Give one between -1 and 0.5.")
            if thin and row.t is None:
                raise ModelError(f"Element {n} is in plane stress, so it needs its thickness 't'.")
            if row.dT and not row.alpha:
                raise ModelError(f"Element {n} has 'dT', so it needs its expansion 'alpha'.")
            elements.append(
                PlaneElement(
                    **shape, thickness=row.t or 1, E=row.E, nu=row.nu, state=self.plane,
                    body=(row.wx, row.wy), alpha=row.alpha, dT=row.dT,
                )
            )  # fmt: skip
        rings = self.plane == "axisymmetric"
        model = self.assembled(
            RINGS if rings else PLANE,
            elements,
            [(each.node, [each.ux, each.uy]) for each in self.supports],
            [(load.node, [load.fx, load.fy]) for load in self.loads],
            [(each.node, [each.kx, each.ky]) for each in self.supports],
        )
        problem = RingProblem(model) if rings else PlateProblem(model)
        for n, own in enumerate(self.tractions, start=1):
            traction = Traction(own.nodes, own.p, own.tx, own.ty)
            problem.add_to_edge(own.nodes, f"Traction {n}", "tractions", traction)
        return problem
