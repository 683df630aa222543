"""The words and symbols for the results of plates and of rings."""

from collections.abc import Mapping

from examgen.problems.mesh import MeshProblem
from examgen.problems.stresses import PRINCIPAL_PARTS, PRINCIPAL_SYMBOLS
from examgen.problems.structure import Structure

OF_ELEMENTS = {
    "eps_x": ("Strain along x", r"\varepsilon_x"),
    "eps_y": ("Strain along y", r"\varepsilon_y"),
    "gamma_xy": ("Engineering shear strain", r"\gamma_{xy}"),
    "sigma_x": ("Stress along x", r"\sigma_x"),
    "sigma_y": ("Stress along y", r"\sigma_y"),
    "tau_xy": ("Shear stress", r"\tau_{xy}"),
    "sigma_z": ("Stress normal to the plane", r"\sigma_z"),
    **{name: (words, PRINCIPAL_SYMBOLS[name]) for name, words in PRINCIPAL_PARTS.items()},
}
OF_RINGS = {
    "eps_x": ("Radial strain", r"\varepsilon_r"),
    "eps_y": ("Axial strain", r"\varepsilon_z"),
    "gamma_xy": ("Shear strain", r"\gamma_{rz}"),
    "eps_hoop": ("Hoop strain", r"\varepsilon_\theta"),
    "sigma_x": ("Radial stress", r"\sigma_r"),
    "sigma_y": ("Axial stress", r"\sigma_z"),
    "tau_xy": ("Shear stress", r"\tau_{rz}"),
    "sigma_hoop": ("Hoop stress", r"\sigma_\theta"),
}


def parts_of(of_elements: Mapping[str, tuple[str, str]], x: str, y: str) -> dict[str, str]:
    parts = {f"{name}#": f"{words} in element #" for name, (words, _) in of_elements.items()}
    for own, axis in zip("xy", (x, y), strict=True):
        parts[f"u{own}#"] = f"Displacement of node # in {axis}"
        parts[f"R{own}#"] = f"Reaction at node # in {axis}"
    return {**Structure.parts, **MeshProblem.parts, **parts}


def symbols_of(of_elements: Mapping[str, tuple[str, str]]) -> dict[str, str]:
    own = {f"{name}#": tex + "^{(#)}" for name, (_, tex) in of_elements.items()}
    return {**Structure.symbols, **MeshProblem.symbols, **own}
