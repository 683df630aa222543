"""Stresses in a plane, in words and symbols: the material's law, and the principal stresses."""

from collections.abc import Callable

from examgen.fem.working import Working
from examgen.problems.content import Block, Matrix, Paragraph, equation
from examgen.problems.show import Show

_SOLID = r"\frac{E}{(1 + \nu)(1 - 2\nu)}"
_NU, _REST, _SHEAR = r"\nu", r"1 - \nu", r"(1 - 2\nu)/2"
# D, as a factor and a matrix.
LAWS: dict[str, tuple[str, Matrix]] = {
    "stress": (
        r"\frac{E}{1 - \nu^2}",
        Matrix([["1", _NU, "0"], [_NU, "1", "0"], ["0", "0", r"(1 - \nu)/2"]]),
    ),
    "strain": (_SOLID, Matrix([[_REST, _NU, "0"], [_NU, _REST, "0"], ["0", "0", _SHEAR]])),
    "axisymmetric": (
        _SOLID,
        Matrix(
            [
                [_REST, _NU, "0", _NU],
                [_NU, _REST, "0", _NU],
                ["0", "0", _SHEAR, "0"],
                [_NU, _NU, "0", _REST],
            ]
        ),
    ),
}
PRINCIPAL_PARTS = {
    "sigma_max": "Greater principal stress",
    "sigma_min": "Lesser principal stress",
    "theta_p": "Direction of the greater principal stress",
    "sigma_vm": "Von Mises stress",
}
PRINCIPAL_SYMBOLS = {
    "sigma_max": r"\sigma_{\mathrm{max}}",
    "sigma_min": r"\sigma_{\mathrm{min}}",
    "theta_p": r"\theta_p",
    "sigma_vm": r"\sigma_{\mathrm{vM}}",
}


def principal_convention(axis: str = "x") -> Paragraph:
    return Paragraph(
        r"The principal stresses are the two in the plane. $\theta_p$ is measured anticlockwise "
        rf"from ${axis}$ to the greater one, and lies between $-90^{{\circ}}$ and $90^{{\circ}}$."
    )


def explain_principal(
    work: Working, show: Show, symbol: Callable[[str], str], n: int | str = ""
) -> list[Block]:
    x, y, shear, most, least = (
        work[f"{name}{n}"] for name in ("sigma_x", "sigma_y", "tau_xy", "sigma_max", "sigma_min")
    )
    normal = work.values.get(f"sigma_z{n}", work.values.get(f"sigma_hoop{n}", 0))
    centre, half, radius = (x + y) / 2, (x - y) / 2, (most - least) / 2
    pairs = ((most, least), (least, normal), (normal, most))
    squares = " + ".join(f"{show.factor(a - b)}^2" for a, b in pairs)

    def line(name: str, numbers: str) -> Block:
        name += str(n)
        return equation(f"{symbol(name)} = {numbers}", f"= {show.result(work, name)}")

    return [
        Paragraph(
            f"Mohr's circle has its centre at the mean of the direct stresses, "
            f"${show.number(centre)}$. Half of their difference and the shear give its radius,"
        ),
        equation(
            rf"\sqrt{{{show.factor(half)}^2 + {show.factor(shear)}^2}} = {show.number(radius)}"
        ),
        line("sigma_max", show.sum([centre, radius])),
        line("sigma_min", show.sum([centre, -radius])),
        line("theta_p", rf"\tfrac12\,\mathrm{{atan2}}({show.number(shear)},\ {show.number(half)})"),
        Paragraph(
            f"The third principal stress, normal to the plane, is ${show.number(normal)}$. The "
            "differences between the three give"
        ),
        line("sigma_vm", rf"\sqrt{{\tfrac12\left[{squares}\right]}}"),
    ]
