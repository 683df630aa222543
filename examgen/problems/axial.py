"""What bars and trusses share: the table of data, and the steps from stretch to stress."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, Self, cast

from examgen.fem.bar import AxialElement
from examgen.fem.model import Model, ModelError
from examgen.fem.working import Working
from examgen.problems.content import Block, Equation, equation
from examgen.problems.materials import Material
from examgen.problems.show import Show
from examgen.problems.structure import Structure


class AxialStructure(Structure):
    parts: ClassVar[Mapping[str, str]] = {
        **Structure.parts,
        "A#": "Area of element #",
        "k#": "Axial stiffness EA/L of element #",
        "theta#": "Thermal load EAαΔT of element #",
        "eps#": "Total strain in element #",
        "sigma#": "Stress in element #",
        "force#": "Axial force in element #",
    }
    symbols: ClassVar[Mapping[str, str]] = {**Structure.symbols, "force#": "S_{#}"}

    def __init__(self, model: Model, materials: Sequence[Material] = ()) -> None:
        super().__init__(model)
        self.materials = materials or [Material(member.E) for member in self.members]

    @property
    def members(self) -> list[AxialElement]:
        return cast("list[AxialElement]", self.model.elements)

    def heated(self, change: float, *elements: int) -> Self:
        """Change the temperature of these elements, or of all."""
        for n in elements or range(1, len(self.members) + 1):
            if not 1 <= n <= len(self.members) or not self.materials[n - 1].alpha:
                raise ModelError(f"Element {n} is heated, but has no material with an alpha.")
            alpha = self.materials[n - 1].alpha
            self.members[n - 1] = replace(self.members[n - 1], alpha=alpha, dT=change)
        return self

    def objection(self, work: Working) -> str | None:
        for n, material in enumerate(self.materials, start=1):
            if abs(work.values.get(f"sigma{n}", 0)) > material.elastic_limit:
                return "a stress exceeds the material's yield strength"
        return None

    def material_columns(self, show: Show) -> list[list[str]]:
        columns = [show.data("E", [member.E for member in self.members], "GPa")]
        if all(material.name for material in self.materials):
            columns.insert(0, ["Material", *(material.name for material in self.materials)])
        if any(member.dT for member in self.members):
            alphas = [
                member.alpha or material.alpha
                for member, material in zip(self.members, self.materials, strict=True)
            ]
            columns.append(show.data(r"\alpha", alphas, "1/degC"))
            columns.append(show.data(r"\Delta T", [m.dT for m in self.members], "degC"))
        return columns

    def section_columns(self, show: Show) -> list[list[str]]:
        columns = []
        sections = [member.section for member in self.members]
        for heading, values, unit in (
            ("A", [section.area for section in sections], "mm^2"),
            (r"\text{Diameter } d", [section.diameter for section in sections], "mm"),
        ):
            if any(values):
                heading, *cells = show.data(heading, values, unit)
                columns.append([heading, *("–" if cell == "$0$" else cell for cell in cells)])
        return columns

    def explain_area(self, n: int, work: Working, show: Show) -> list[Block]:
        section, result = self.members[n - 1].section, show.result(work, f"A{n}")
        if section.diameter:
            numbers = rf"\frac{{\pi\times{show.factor(section.diameter)}^2}}{{4}}"
            return [equation(rf"A_{{{n}}} = \frac{{\pi d^2}}{{4}} = {numbers}", f"= {result}")]
        if section.end_area is not None:
            numbers = rf"\frac{{{show.sum([section.area, section.end_area])}}}{{2}}"
            return [equation(f"A_{{{n}}} = {numbers}", f"= {result}")]
        return []

    def explain_stiffness(self, n: int, length: float, work: Working, show: Show) -> Equation:
        E, area = show.factor(self.members[n - 1].E, 7), show.factor(work[f"A{n}"])
        numbers = rf"\frac{{{E}\times{area}}}{{{show.number(length)}}}"
        return equation(f"k_{{{n}}} = {numbers}", f"= {show.result(work, f'k{n}')}")

    def explain_thermal_load(self, n: int, work: Working, show: Show) -> Equation:
        member = self.members[n - 1]
        factors = (member.E, work[f"A{n}"], member.alpha, member.dT)
        numbers = r"\times".join(show.factor(value, 6) for value in factors)
        return equation(rf"\theta_{{{n}}} = {numbers}", f"= {show.result(work, f'theta{n}')}")

    def explain_stress(self, n: int, work: Working, show: Show) -> list[Block]:
        member, strain = self.members[n - 1], work[f"eps{n}"]
        elastic = show.factor(strain)
        if member.alpha and member.dT:
            free = rf"{show.number(member.alpha)}\times{show.factor(member.dT)}"
            elastic = f"({show.number(strain)} - {free})"
        stress = show.result(work, f"sigma{n}")
        if sense := show.size(work[f"sigma{n}"]):
            stress += rf"\quad\text{{({'tension' if sense > 0 else 'compression'})}}"
        blocks: list[Block] = [
            equation(rf"\sigma_{{{n}}} = {show.factor(member.E, 7)}\times{elastic}", f"= {stress}")
        ]
        if not work.asked or f"force{n}" in work.asked:
            numbers = rf"{show.factor(work[f'sigma{n}'])}\times{show.factor(work[f'A{n}'])}"
            force = show.result(work, f"force{n}")
            blocks.append(equation(rf"S_{{{n}}} = \sigma A = {numbers}", f"= {force}"))
        return blocks

    def stress_rule(self) -> str:
        if any(member.dT for member in self.members):
            return (
                r"$\sigma = E\,(\varepsilon - \alpha\,\Delta T)$, because the free thermal strain "
                "causes no stress"
            )
        return r"$\sigma = E\varepsilon$"
