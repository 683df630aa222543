"""Principal and von Mises stresses."""

import math

from examgen.fem.working import STRESS, Kind, Mistake, Working, total

ANGLE_NOT_HALVED = Mistake("angle_not_halved", "the angle on Mohr's circle, not half of it")
RADIUS_NOT_HALVED = Mistake(
    "radius_not_halved", "the difference of the direct stresses not halved in Mohr's circle"
)

DIRECTION = Kind("direction", "deg")
PRINCIPAL = ("sigma_max", "sigma_min", "theta_p", "sigma_vm")


def von_mises(x: float, y: float, z: float, shear: float = 0) -> float:
    return math.sqrt(((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / 2 + 3 * shear**2)


def write_principal(
    work: Working, x: float, y: float, shear: float, z: float = 0, n: int | str = ""
) -> None:
    """The two in the plane and their direction. `z` is the stress normal to that plane."""
    centre, half = (x + y) / 2, total((x, -y)) / 2
    leg = 2 * half if work.slips(RADIUS_NOT_HALVED) else half
    radius = math.sqrt(leg * leg + shear * shear)
    most = work.step(f"sigma_max{n}", STRESS, total((centre, radius)))
    least = work.step(f"sigma_min{n}", STRESS, total((centre, -radius)), x + y - most)
    angle = math.degrees(math.atan2(shear + 0.0, half))
    work.step(f"theta_p{n}", DIRECTION, angle if work.slips(ANGLE_NOT_HALVED) else angle / 2)
    work.step(f"sigma_vm{n}", STRESS, von_mises(most, least, z), von_mises(x, y, z, shear))
