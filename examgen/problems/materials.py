"""Real materials, with the round values that textbooks give."""

from dataclasses import dataclass

from examgen.quantities.units import System

# Young's modulus, shear modulus, expansion, weight per volume, yield strength, Poisson's ratio.
PROPERTY_UNITS: dict[System, dict[str, str]] = {
    "SI": {"E": "GPa", "G": "GPa", "alpha": "1/degC", "gamma": "kN/m^3", "strength": "MPa",
           "nu": ""},
    "US": {"E": "ksi", "G": "ksi", "alpha": "1/degF", "gamma": "lbf/in^3", "strength": "ksi",
           "nu": ""},
}  # fmt: skip
_HANDBOOK = {
    "Steel": ((200, 77, 11.7e-6, 77, 250, 0.3), (29000, 11200, 6.5e-6, 0.284, 36, 0.3)),
    "Aluminium": ((70, 26, 23e-6, 27, 240, 0.33), (10000, 3800, 13e-6, 0.098, 35, 0.33)),
    "Brass": ((105, 39, 20e-6, 83, 200, 0.34), (15000, 5600, 11e-6, 0.306, 29, 0.34)),
    "Copper": ((120, 44, 17e-6, 87, 250, 0.35), (17000, 6400, 9.4e-6, 0.322, 36, 0.35)),
    "Titanium": ((115, 43, 9.5e-6, 44, 800, 0.34), (16500, 6200, 5.3e-6, 0.16, 120, 0.34)),
    "Stainless steel": ((190, 75, 17.3e-6, 78, 260, 0.28), (28000, 10800, 9.6e-6, 0.286, 38, 0.28)),
}
MATERIALS = tuple(_HANDBOOK)

# For a material of unknown strength: few metals stay elastic beyond this.
_ELASTIC_STRAIN = 0.005


@dataclass(frozen=True, slots=True)
class Material:
    """In the problem's consistent units. `gamma` is weight per volume, `nu` Poisson's ratio."""

    E: float = 0
    alpha: float = 0
    gamma: float = 0
    G: float = 0
    name: str = ""
    strength: float = 0
    nu: float = 0

    @property
    def elastic_limit(self) -> float:
        return self.strength or _ELASTIC_STRAIN * self.E


def handbook(name: str, system: System) -> dict[str, float]:
    """A material's properties, in PROPERTY_UNITS."""
    return dict(zip(PROPERTY_UNITS[system], _HANDBOOK[name][system == "US"], strict=True))
