"""Model files of heat conduction in a plane."""

from collections.abc import Mapping
from typing import Annotated, ClassVar

from pydantic import Field

from examgen.fem.heat import CONDUCTION, NETWORK, Fluid
from examgen.fem.heat_2d import HeatElement
from examgen.files.validation import Number, Positive
from examgen.problems.mesh_tables import MeshRow, shapes_of
from examgen.problems.model_tables import ElementTable, ModelTable
from examgen.quantities.units import Scale
from examgen.topics.heat.model_file import FixedRow, SuppliedRow
from examgen.topics.heat_2d.problem import PlaneHeatProblem


class _Element(MeshRow):
    k: Positive
    t: Positive = 1
    source: Number = 0


class _Film(ElementTable):
    h: Number = Field(ge=0)
    T: Number


class _Flux(ElementTable):
    q: Number


class PlaneHeatTable(ModelTable):
    name: ClassVar[str] = "heat"
    scale: ClassVar[Scale] = "W-m"
    units: ClassVar[Mapping[str, str]] = {
        "k": "W/(m*degC)", "t": "m", "source": "W/m^3", "T": "degC", "Q": "W",
        "h": "W/(m^2*degC)", "q": "W/m^2",
    }  # fmt: skip
    pairs: ClassVar[tuple[str, ...]] = ()
    elements: Annotated[tuple[_Element, ...], Field(min_length=1)]
    supports: tuple[FixedRow, ...] = ()
    loads: tuple[SuppliedRow, ...] = ()
    convection: tuple[_Film, ...] = ()
    fluxes: tuple[_Flux, ...] = ()

    @classmethod
    def claims(cls, tables: Mapping[str, object]) -> bool:
        rows = tables.get("elements")
        return isinstance(rows, list | tuple) and any(
            isinstance(nodes := row.get("nodes"), list | tuple) and len(nodes) > 2
            for row in rows
            if isinstance(row, Mapping)
        )

    def structure(self) -> PlaneHeatProblem:
        elements = [
            HeatElement(**shape, thickness=row.t, conductivity=row.k, source=row.source)
            for row, shape in zip(self.elements, shapes_of(self, self.elements), strict=True)
        ]
        model = self.assembled(
            CONDUCTION if self.convection else NETWORK,
            elements,
            [(support.node, [support.T]) for support in self.supports],
            [(load.node, [load.Q]) for load in self.loads],
        )
        problem = PlaneHeatProblem(model)
        for n, film in enumerate(self.convection, start=1):
            item = film.nodes, Fluid(film.h, film.T)
            problem.add_to_edge(film.nodes, f"Convection {n}", "films", item)
        for n, flux in enumerate(self.fluxes, start=1):
            problem.add_to_edge(flux.nodes, f"Flux {n}", "fluxes", (flux.nodes, flux.q))
        return problem
