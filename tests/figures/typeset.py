"""Labels measured, and drawings set, by a real TeX."""

import re
import subprocess
import tempfile
from functools import cache
from pathlib import Path

from examgen.figures.pdf import pdf_operators
from examgen.tex import find_engine

PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,bm}
\usepackage[paperwidth=900pt,paperheight=1000pt,margin=10pt]{geometry}
\DeclareMathSizes{9}{9}{6.4}{5}% as in examgen/tex/preamble/fonts.tex
\pagestyle{empty}\parindent=0pt
\begin{document}\fontsize{9}{11}\selectfont
"""


@cache
def _engine():
    return find_engine()


def run(body, folder):
    """Typeset `body` as figures.pdf in `folder`, and return the log."""
    Path(folder, "figures.tex").write_text(PREAMBLE + body + "\n\\end{document}\n", "utf-8")
    command, environment = _engine().command("figures.tex"), _engine().environment()
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=False)
    log = Path(folder, "figures.log").read_text("latin-1")
    assert done.returncode == 0, log[-1500:]
    return log


def true_sizes(labels):
    """Each label's width, height and depth in PDF points, from one run of TeX."""
    labels = sorted(set(labels))
    body = "\n".join(rf"\sbox0{{{tex}}}\wlog{{BOX \the\wd0,\the\ht0,\the\dp0}}" for tex in labels)
    with tempfile.TemporaryDirectory() as folder:
        boxes = re.findall(r"^BOX (\S+)pt,(\S+)pt,(\S+)pt", run(body, folder), re.MULTILINE)
    return {
        tex: tuple(float(size) * 72 / 72.27 for size in box)
        for tex, box in zip(labels, boxes, strict=True)
    }


def contact_sheet(drawings, folder):
    """Set drawings side by side, each framed by its box, to be looked at (pdflatex only)."""
    pictures = [
        rf"\fbox{{\begin{{picture}}({d.width},{d.height})"
        rf"\put(0,0){{\pdfliteral{{{pdf_operators(d)}}}}}"
        + "".join(
            rf"\put({label.x},{label.y}){{\hbox to 0pt{{\hss {label.tex}\hss}}}}"
            for label in d.labels
        )
        + r"\end{picture}}"
        for d in drawings
    ]
    setup = r"\unitlength=1bp \fboxrule=0.05pt \lineskip=6pt \raggedright "
    run(setup + "\n".join(pictures), folder)
    return Path(folder, "figures.pdf")
