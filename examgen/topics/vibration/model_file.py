"""Model files of vibration: any of the other kinds, with masses."""

from collections.abc import Mapping
from typing import Annotated, ClassVar

from pydantic import Field

from examgen.fem.model import ModelError
from examgen.fem.vibration import Mass
from examgen.files.validation import Number, Positive
from examgen.problems.axial_tables import MemberTable
from examgen.problems.model_tables import ModelTable, NodeTable
from examgen.problems.structure import Structure
from examgen.topics.bars import model_file as bars
from examgen.topics.beams import model_file as beams
from examgen.topics.frames import model_file as frames
from examgen.topics.springs import model_file as springs
from examgen.topics.trusses import model_file as trusses
from examgen.topics.vibration.problem import Vibration

_UNITS = {"rho": "kg/m^3", "m": "kg", "A": "mm^2"}
_Density = Annotated[Number, Field(ge=0)]


class _PointMass(NodeTable):
    m: Positive


class _Massive(ModelTable):
    mass: Mass = "consistent"
    masses: tuple[_PointMass, ...] = ()

    def structure(self) -> Structure:
        rows, masses = getattr(self, "elements"), dict[int, float]()  # noqa: B009
        for each in self.masses:
            masses[each.node] = masses.get(each.node, 0) + each.m
        given = ["rho" in row.model_fields_set for row in rows]
        if any(given) and not all(given):
            raise ModelError(
                f"Element {given.index(False) + 1} has no 'rho', though others have. Give it one, "
                "or rho = 0 if it has no mass."
            )
        densities = [getattr(row, "rho", 0) for row in rows]
        areas = [row.A or 0 for row in rows if isinstance(row, _Beam)]
        plain = super().structure()  # type: ignore[safe-super]
        return Vibration(plain, self.mass, densities, areas, masses)

    @classmethod
    def claims(cls, tables: Mapping[str, object]) -> bool:
        rows = tables.get("elements")
        keys = {"rho", "A"} if cls.name == "beam" else {"rho"}  # only its mass needs a beam's area
        dense = isinstance(rows, list) and any(isinstance(r, dict) and keys & {*r} for r in rows)
        return dense or "mass" in tables or "masses" in tables


class _Bar(bars.BarRow):
    rho: _Density = 0


class _Member(MemberTable):
    rho: _Density = 0


class _Beam(beams.BeamRow):
    rho: _Density = 0
    A: Positive | None = None


class _FrameMember(frames.FrameRow):
    rho: _Density = 0


class SpringsWithMass(_Massive, springs.SpringTable):
    name: ClassVar[str] = "spring"
    units: ClassVar[Mapping[str, str]] = {**springs.SpringTable.units, **_UNITS}


class BarWithMass(_Massive, bars.BarTable):
    name: ClassVar[str] = "bar"
    units: ClassVar[Mapping[str, str]] = {**bars.BarTable.units, **_UNITS}
    elements: Annotated[tuple[_Bar, ...], Field(min_length=1)]


class TrussWithMass(_Massive, trusses.TrussTable):
    name: ClassVar[str] = "truss"
    units: ClassVar[Mapping[str, str]] = {**trusses.TrussTable.units, **_UNITS}
    elements: Annotated[tuple[_Member, ...], Field(min_length=1)]


class BeamWithMass(_Massive, beams.BeamTable):
    name: ClassVar[str] = "beam"
    units: ClassVar[Mapping[str, str]] = {**beams.BeamTable.units, **_UNITS}
    elements: Annotated[tuple[_Beam, ...], Field(min_length=1)]


class FrameWithMass(_Massive, frames.FrameTable):
    name: ClassVar[str] = "frame"
    units: ClassVar[Mapping[str, str]] = {**frames.FrameTable.units, **_UNITS}
    elements: Annotated[tuple[_FrameMember, ...], Field(min_length=1)]
