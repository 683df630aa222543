"""A tapered plate that hangs under its own weight."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import ClassVar

from examgen.fem.assembly import Assembly
from examgen.fem.bar import Section
from examgen.fem.working import Working
from examgen.figures.sketch import Sketch
from examgen.problems.content import Block, Figure, Paragraph
from examgen.problems.materials import Material
from examgen.problems.show import Show, listing, table
from examgen.topics.bars.problem import Bar, Segment


class TaperedPlate(Bar):
    """Equal elements, each with its mean area. `widths` are those at the first and last node."""

    parts: ClassVar[Mapping[str, str]] = {**Bar.parts, "A#": "Mean area of element #"}

    def __init__(
        self,
        material: Material,
        *,
        length: float,
        widths: tuple[float, float],
        thickness: float,
        elements: int = 2,
    ) -> None:
        first, last = widths
        self.thickness = thickness
        self.widths = [first + (last - first) * n / elements for n in range(elements + 1)]
        areas = [width * thickness for width in self.widths]
        super().__init__([Segment(material, length / elements, area) for area in areas[1:]])
        for index, (area, end_area) in enumerate(pairwise(areas)):
            self.bars[index] = replace(self.bars[index], section=Section(area, end_area=end_area))

    def sketch(self, show: Show) -> Sketch:
        sketch = super().sketch(show)
        members = [
            replace(member, depth=depth, end_depth=end_depth)
            for member, (depth, end_depth) in zip(
                sketch.members, pairwise(self.widths), strict=True
            )
        ]
        first, last = (f"${show.given(self.widths[end], 'mm')}$" for end in (0, -1))
        return replace(sketch, members=members, end_widths=(first, last))

    def figure(self, show: Show) -> Figure:
        first, last = (f"${show.given(self.widths[end], 'mm')}$" for end in (0, -1))
        widths = f"The plate is {first} wide at node 1 and {last} at node {len(self.widths)}."
        return replace(super().figure(show), details=[widths])

    def data(self, show: Show) -> list[Block]:
        columns = [column[:2] for column in self.material_columns(show)]
        columns.append(show.data(r"\text{Thickness } t", [self.thickness], "mm"))
        if self.hangs:
            columns.append(show.data(r"\text{Unit weight }\gamma", [self.bars[0].body], "kN/m^3"))
        return [table(*columns)]

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        widths = listing([f"${show.number(width)}$" for width in self.widths])
        text = (
            rf"The widths at the nodes are {widths}${show.unit('mm')}$. Times the thickness, they "
            "give the areas at the nodes, and each element takes the mean of its two."
        )
        return [Paragraph(text), *super().explain_elements(assembly, work, show)]
