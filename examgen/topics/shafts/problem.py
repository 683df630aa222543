"""Stepped round shafts in torsion."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import ClassVar, Self, cast

from examgen.fem.analysis import Analysis
from examgen.fem.assembly import Assembly
from examgen.fem.model import Model, ModelError, require_element
from examgen.fem.shaft import TORSION, ShaftElement
from examgen.fem.working import Working
from examgen.figures.sketch import Force, Member, Restraint, Sketch
from examgen.problems.content import Block, Figure, Heading, Paragraph, equation
from examgen.problems.method import Words
from examgen.problems.show import Show, table
from examgen.problems.structure import Structure
from examgen.topics.bars.problem import Segment
from examgen.topics.shafts.figure import shaft_figure

_SHEAR_STRENGTH = 0.577  # of the yield strength, after von Mises
_ELASTIC_SHEAR = 0.007  # the largest shear strain of a material of unknown strength
_SIGNS = (
    "A double-headed arrow is a torque, by the right-hand rule. Angles of twist and reaction "
    "torques are positive when their arrows point along $+x$."
)


class Shaft(Structure):
    """Segments end to end along +x. Each needs a diameter, and a material with a shear modulus."""

    parts: ClassVar[Mapping[str, str]] = {
        **Structure.parts,
        "J#": "Polar moment of area of element #",
        "k#": "Torsional stiffness of element #",
        "phi#": "Angle of twist of node #",
        "torque#": "Torque in element # (positive if the twist grows along x)",
        "tau#": "Largest shear stress in element # (magnitude)",
        "R#": "Reaction torque at node #",
    }
    symbols: ClassVar[Mapping[str, str]] = {**Structure.symbols, "torque#": "T^{(#)}"}
    words = Words(unknowns="Angles of twist", unknown=r"\phi", sums=(r"\sum T",))

    def __init__(self, segments: Sequence[Segment]) -> None:
        places = accumulate((segment.length for segment in segments), initial=0)
        super().__init__(Model(TORSION, [(x, 0) for x in places], []))
        self.materials = [segment.material for segment in segments]
        for n, segment in enumerate(segments, start=1):
            G, length, diameter = segment.material.G, segment.length, segment.diameter
            if segment.area or not all(value > 0 for value in (G, length, diameter)):
                raise ModelError(
                    f"Element {n} needs a shear modulus G, a length and a diameter, all greater "
                    "than zero, and no area."
                )
            self.shafts.append(
                ShaftElement(nodes=(n, n + 1), G=G, length=length, diameter=diameter)
            )

    @property
    def shafts(self) -> list[ShaftElement]:
        return cast("list[ShaftElement]", self.model.elements)

    def loaded(self, node: int, torque: float) -> Self:
        """Add a torque, right-handed about +x."""
        return self._load(node, torque)

    def bored(self, element: int, diameter: float) -> Self:
        """Make an element a tube with this inner diameter."""
        shaft = self.shafts[require_element(element, self.model) - 1]
        if not 0 < diameter < shaft.diameter:
            raise ModelError(f"The bore of element {element} must lie between 0 and its diameter.")
        self.shafts[element - 1] = replace(shaft, bore=diameter)
        return self

    def objection(self, work: Working) -> str | None:
        for n, material in enumerate(self.materials, start=1):
            limit = _SHEAR_STRENGTH * material.strength or _ELASTIC_SHEAR * material.G
            if work.values.get(f"tau{n}", 0) > limit:
                return "a stress exceeds the material's yield strength"
        return None

    def figure(self, show: Show) -> Figure:
        names = [material.name or material.G for material in self.materials]
        sketch = Sketch(
            [(show.size(x), 0) for x, _ in self.model.nodes],
            [
                Member(shaft.nodes, depth=show.size(shaft.diameter), shade=names.index(name))
                for shaft, name in zip(self.shafts, names, strict=True)
            ],
            [Restraint(node, "wall") for node, _ in self.model.supports],
            [
                Force(node, show.size(torque), 0, f"${show.given(abs(torque), 'kN*m')}$")
                for (node, _), torque in self.model.loads.items()
            ],
            show.length_labels(self.shafts[0].length, "mm"),
        )
        bores = [show.size(shaft.bore / shaft.diameter) for shaft in self.shafts]
        return Figure(shaft_figure(sketch, bores), f"A shaft of {len(self.shafts)} elements")

    def data(self, show: Show) -> list[Block]:
        shafts = self.shafts
        columns = [
            ["Element", *(str(n) for n in range(1, len(shafts) + 1))],
            show.data("G", [shaft.G for shaft in shafts], "GPa"),
            show.data(r"\text{Diameter } d", [shaft.diameter for shaft in shafts], "mm"),
            show.data("L", [shaft.length for shaft in shafts], "mm"),
        ]
        if any(shaft.bore for shaft in shafts):
            bores = [shaft.bore or None for shaft in shafts]
            columns.insert(3, show.some_data(r"\text{Inner diameter } d_i", bores, "mm"))
        if all(material.name for material in self.materials):
            columns.insert(1, ["Material", *(material.name for material in self.materials)])
        return [table(*columns), Paragraph(_SIGNS)]

    def explain_elements(self, assembly: Assembly, work: Working, show: Show) -> list[Block]:
        blocks = [
            *self.units_note(show, "N", "mm", "MPa", "rad"),
            Paragraph(
                "An element has the torsional stiffness $k = GJ/L$, where $J$ is the polar moment "
                "of its area. Its matrix holds $k$ on the diagonal and $-k$ off it."
            ),
        ]
        for n, shaft in enumerate(self.shafts, start=1):
            rule, powers = "d^4", rf"\times{show.factor(shaft.diameter)}^4"
            if shaft.bore:
                rule = r"\,(d^4 - d_i^4)"
                powers = rf"\,({show.factor(shaft.diameter)}^4 - {show.factor(shaft.bore)}^4)"
            product = rf"{show.factor(shaft.G, 7)}\times{show.factor(work[f'J{n}'])}"
            blocks += [
                equation(
                    rf"J_{{{n}}} = \frac{{\pi {rule}}}{{32}} = \frac{{\pi{powers}}}{{32}}",
                    f"= {show.result(work, f'J{n}')}",
                ),
                equation(
                    rf"k_{{{n}}} = \frac{{{product}}}{{{show.number(shaft.length)}}}",
                    f"= {show.result(work, f'k{n}')}",
                ),
                self.element_matrix(n, assembly, show),
            ]
        return blocks

    def explain_results(self, analysis: Analysis, work: Working, show: Show) -> list[Block]:
        blocks: list[Block] = [
            Heading("Torques and shear stresses"),
            Paragraph(
                "An element's torque is its stiffness times its twist. The shear stress is largest "
                r"at the outer surface, $r = d/2$, where $\tau = |T|\,r/J$."
            ),
        ]
        for n, shaft in enumerate(self.shafts, start=1):
            twist = f"{show.number(analysis.u[n])} - {show.factor(analysis.u[n - 1])}"
            top = rf"{show.factor(abs(work[f'torque{n}']))}\times{show.factor(shaft.diameter / 2)}"
            blocks += [
                equation(
                    rf"T^{{({n})}} = k_{{{n}}}(\phi_{{{n + 1}}} - \phi_{{{n}}})",
                    rf"= {show.factor(work[f'k{n}'])}\times({twist})",
                    f"= {show.result(work, f'torque{n}')}",
                ),
                equation(
                    rf"\tau_{{{n}}} = \frac{{{top}}}{{{show.number(work[f'J{n}'])}}}",
                    f"= {show.result(work, f'tau{n}')}",
                ),
            ]
        return blocks
