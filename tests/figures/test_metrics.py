"""Label sizes, against TeX's own."""

from examgen.figures.metrics import measure
from tests.figures.typeset import true_sizes

USUAL = [
    r"$P_{2} = 150\,\mathrm{kN}$",
    r"$1\,250\,\mathrm{mm}$",
    r"$k_{3} = 40\,\mathrm{N/mm}$",
    r"$T_{1} = -20\,{}^{\circ}\mathrm{C}$",
    r"$\xi = -1$",
    r"$2.5\times10^{-3}$",
    r"$2A,\ E$",
    r"$A_1^2 = 600\,\mathrm{mm}^{2}$",
    r"$\Delta T$",
    r"$\frac{3}{2}L$",
    r"$\sigma_{xy}$ (MPa)",
    r"Error (\%)",
    "Aluminium",
]
UNUSUAL = [r"\textbf{Steel}", r"$\sqrt{2}\,L$", r"$\bar{u} \sim \aleph$", r"$P\cos\theta$", "Stål"]


def test_sizes_agree_with_tex():
    for tex, true in true_sizes(USUAL + UNUSUAL).items():
        for estimate, size in zip(measure(tex), true, strict=True):
            assert estimate > size - 0.5, tex
            assert tex in UNUSUAL or estimate < size + 1.5, tex
