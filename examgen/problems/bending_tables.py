"""What the model files of beams and frames share."""

from typing import Any, Literal, Self

from pydantic import model_validator

from examgen.fem.model import ModelError
from examgen.files.validation import Number, Positive
from examgen.problems.model_tables import ElementTable, Spread
from examgen.problems.show import is_symbolic

UNITS = {
    "E": "GPa", "I": "mm^4", "q": "kN/m", "P": "kN", "at": "m", "uy": "mm", "rz": "rad",
    "ky": "kN/m", "fy": "kN", "mz": "kN*m",
}  # fmt: skip


class BendingTable(ElementTable):
    E: Positive
    second_moment: Number
    q: Spread = (0, 0)
    P: Number = 0
    at: Number | None = None
    hinge: Literal["i", "j", "both"] | None = None

    @model_validator(mode="after")
    def _has_a_load_to_place(self) -> Self:
        if self.at is not None and "P" not in self.model_fields_set:
            raise ValueError("'at' is the place of the point load 'P'. Add that.")
        return self

    def common(self, n: int, length: float) -> dict[str, Any]:
        return {
            "nodes": self.nodes,
            "E": self.E,
            "second_moment": self.second_moment,
            "length": length,
            "q": self.q[0] if self.q[0] == self.q[1] else self.q,
            "central": self.P,
            "place": within(self.at, length, n, "at"),
            "hinge": self.hinge or "" if self.second_moment else "both",
        }


def within(distance: float | None, length: float, n: int, key: str) -> float | None:
    if distance is None or is_symbolic(share := distance / length) or 0 <= share <= 1 + 1e-9:
        return distance
    raise ModelError(
        f"In element {n}, '{key}' is {distance:g}, but it is measured from the element's first "
        f"node and so lies between 0 and {length:g}."
    )
