"""Rewrite examgen/figures/glyphs.json. Run as `python -m tests.figures.measure_glyphs`."""

import json
import string
from pathlib import Path

from tests.figures.typeset import true_sizes

PLAIN = string.ascii_letters + string.digits + "!()*+,-./:;<=>?[]|'"
ESCAPED = [r"\%", r"\&", r"\#", r"\_", r"\{", r"\}"]
TEXT = [*ESCAPED, r"\textdegree", r"\textmu"]
NAMES = """alpha beta gamma delta epsilon varepsilon zeta eta theta kappa lambda mu nu xi pi rho
sigma tau phi varphi chi psi omega Gamma Delta Theta Lambda Pi Sigma Phi Psi Omega ell infty
partial circ times cdot pm le ge leq geq ne approx to prime"""
MATH = ESCAPED + ["\\" + name for name in NAMES.split()]
# Each table's commands, and the LaTeX that sets one glyph of it.
TABLES = {
    "text": (TEXT, "%s"),
    "text_script": (TEXT, r"$\scriptstyle\text{%s}$"),
    "math": (MATH, "$%s$"),
    "math_script": (MATH, r"$\scriptstyle %s$"),
}


def glyph_tables():
    glyphs = {
        name: {glyph: form % glyph for glyph in [*PLAIN, *commands]}
        for name, (commands, form) in TABLES.items()
    }
    sizes = true_sizes(tex for table in glyphs.values() for tex in table.values())
    return {
        name: {glyph: [round(size, 2) for size in sizes[tex]] for glyph, tex in table.items()}
        for name, table in glyphs.items()
    }


if __name__ == "__main__":
    rows = [f'"{name}": {json.dumps(table)}' for name, table in glyph_tables().items()]
    target = Path(__file__).parents[2] / "examgen" / "figures" / "glyphs.json"
    target.write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")
